"""An invented course for browser tests, and a record of all that a page's websocket receives."""

import time
from functools import cache

from playwright.sync_api import TimeoutError as Timeout
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from exercises import Wording, load_bank
from grader.roster import Student
from tests.browser.harness import PATIENCE, keyed, settle
from viager.course import Config, Role, Terms, open_course
from viager.course.administration import acting_instructor, create_course
from viager.sets import QuestionSet, issue, restore

ROSTER = (Student("001", "Zoé Inventée", "zoe@example.invalid"), Student("002", "An Fictif", "an@example.invalid"))
RECEIPT = r"[A-Z0-9]{4}-[A-Z0-9]{4}-[A-Z0-9]{4}"
_SCROLL_AND_WAIT = """box => new Promise(done => {
    box.scrollIntoView({block: "center", behavior: "instant"});
    requestAnimationFrame(() => requestAnimationFrame(done));
})"""
_ASK = """message => {
    const socket = new WebSocket(`ws://${location.host}/_stcore/stream`);
    socket.onopen = () => socket.send(Uint8Array.from(message));
}"""


@cache
def issued(title, numbers="random"):
    question = {"exercise": "2.11", "parts": ["q1", "density"], "points": 2, "numbers": numbers}
    definition = QuestionSet(title=title, language="en", instructions="Work alone.", question=[question])
    return issue(definition, ROSTER, load_bank(), secret=title).issued


def shown_key(title, student, numbers="random"):
    """The first answer, as a solution displays it."""
    problem = restore(issued(title, numbers).by_owner[student].questions[0], load_bank()).problem
    return Wording(problem, "en").shown(problem.keys["q1"])


class Campus:
    def __init__(self, folder, roster=ROSTER, **settings):
        create_course(folder, Config(title="ACT-0000", **settings), roster)
        self.folder, self.course = folder, open_course(folder)
        self.instructor = acting_instructor(self.course)
        self.course.people.add(self.instructor, "grader", Role.GRADER)

    def token(self, id):
        return self.course.access.make_links(self.instructor, [id])[id].partition("link=")[2]

    def who(self, id):
        return self.course.access.signed_in(self.course.access.sign_in(self.token(id)))

    def publish(self, title, numbers="random", **terms):
        return self.course.sets.publish(self.instructor, issued(title, numbers), Terms(**terms)).publication.id

    def hand_ins(self, number):
        return self.course.marking.collect(self.instructor, number).hand_ins


class Tab:
    """`heard` is every frame that the page has received."""

    def __init__(self, context, url):
        self.page, self.url, self.heard = context.new_page(), url, bytearray()
        self._runs = 0
        self.page.on("websocket", lambda socket: socket.on("framereceived", self._hear))

    def _hear(self, frame):
        self.heard += frame.encode() if isinstance(frame, str) else frame
        self._runs += isinstance(frame, bytes) and ForwardMsg.FromString(frame).HasField("script_finished")

    def has_heard(self, text):
        return text.encode() in self.heard

    def go(self, path):
        self.page.goto(f"{self.url}/{path}")
        settle(self.page)
        return self

    def ask_for(self, path):
        """What the server sends this browser for an address, without the time that drawing it takes."""
        start, runs, deadline = len(self.heard), self._runs, time.monotonic() + PATIENCE
        self.page.evaluate(_ASK, list(BackMsg(rerun_script={"page_name": path}).SerializeToString()))
        while self._runs == runs:
            assert time.monotonic() < deadline
            self.page.wait_for_timeout(20)
        return self.heard[start:].decode(errors="replace")

    def sign_in(self, token):
        """Takes the link's cookie without loading a page, which is what a test spends its time on."""
        assert self.page.request.get(f"{self.url}/?link={token}", max_redirects=0).status == 303
        return self

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    def press(self, key):
        keyed(self.page, key).locator("button:visible").first.click()

    def choose(self, key, option):
        box = keyed(self.page, key).get_by_role("combobox").first
        wanted, deadline = self.page.get_by_role("option", name=option), time.monotonic() + PATIENCE
        box.evaluate(_SCROLL_AND_WAIT)
        settle(self.page)
        # A scroll closes the list, and a page may still be moving.
        while True:
            box.fill("")
            box.fill(option)
            try:
                return wanted.click(timeout=3000)
            except Timeout:
                if time.monotonic() > deadline:
                    raise
                if option in box.input_value() and box.input_value() != option:
                    return None  # the click landed, but was slow to say so

    def unfold(self, title):
        self.page.locator("summary", has_text=title).first.click()

    def box(self, index=0):
        return keyed(self.page, "box-set").locator("input").nth(index)

    def type(self, text, index=0):
        self.box(index).fill(text)
        expect(keyed(self.page, "reading-set").nth(index)).to_contain_text(text)

    def confirm(self, key):
        self.press(key)
        self.press("confirm")

    def receipt(self):
        return self.page.locator(".receipts code").last.inner_text()
