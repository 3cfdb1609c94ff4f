"""One course on SQLite, behind one server: its whole life, and who gets what."""

import csv
import io
import logging
import re
import zipfile
from types import SimpleNamespace

import httpx
import pytest
from playwright.sync_api import expect

from tests.browser.campus import Campus, issued, shown_key
from tests.browser.harness import PATIENCE, PHONE, free_port, keyed, overflow, serious_violations, serving
from viager.course import Role, When
from viager.sets import dump_issued

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")  # of the mock provider


@pytest.fixture(scope="module")
def site(chromium, tmp_path_factory):
    from oidc_provider_mock import run_server_in_thread

    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    folder, port = tmp_path_factory.mktemp("site"), free_port()
    with pytest.MonkeyPatch.context() as patch, run_server_in_thread() as provider:
        patch.delenv("VIAGER_DATABASE_URL", raising=False)
        issuer = f"http://127.0.0.1:{provider.server_port}"
        openid = {"openid_issuer": issuer, "openid_client_id": "viager", "openid_client_secret": "mock"}
        campus = Campus(folder / "course", address=f"http://127.0.0.1:{port}", language="en", **openid)
        with serving(folder, "--course", campus.folder, port=port, environment={"NO_PROXY": "127.0.0.1"}) as server:
            yield SimpleNamespace(campus=campus, url=server.url, issuer=issuer)
        campus.course.close()
    assert "Traceback" not in server.log.read_text(encoding="utf-8")


def downloaded(tab, act):
    with tab.page.expect_download() as download:
        act()
    return download.value.path().read_bytes()


def test_publish_hand_in_close_grade_release(site, tab):
    teacher, key = tab("instructor", "course"), shown_key("Homework", "001")
    teacher.page.get_by_text("Publish a set").click()
    file = {"name": "issued.json", "mimeType": "application/json", "buffer": dump_issued(issued("Homework"))}
    teacher.page.locator("input[type=file]").set_input_files(file)
    teacher.press("publish")
    teacher.sees("Opens at once")
    teacher.press("confirm")
    teacher.sees("The set is published.")

    zoe = tab(None, f"?link={site.campus.token('001')}", viewport=PHONE)
    assert "link=" not in zoe.page.url
    assert "viager_course" not in zoe.page.evaluate("document.cookie")
    zoe.page.get_by_text("Homework").click()
    zoe.type("0.123", 1)
    zoe.page.reload()
    expect(zoe.box(1)).to_have_value("0.123")
    assert not overflow(zoe.page)
    assert serious_violations(zoe.page) == []
    assert not zoe.has_heard(key)
    zoe.box().fill(key)
    zoe.confirm("hand-in")
    number = int(re.search(r"set=(\d+)", zoe.page.url)[1])
    receipt, [stored] = zoe.receipt(), site.campus.hand_ins(number)
    assert (stored.receipt, stored.answers) == (receipt, {"Q1a": key, "Q1b": "0.123"})
    assert not zoe.has_heard("Expected answer") and not zoe.has_heard("Your mark:")

    teacher.confirm("close")
    teacher.sees("Closed ")
    teacher.sees("mean 1 / 2")
    teacher.choose("student-set", "Zo")
    teacher.unfold("Override Q1b")
    keyed(teacher.page, "points-").locator("input").fill("0.5")
    keyed(teacher.page, "comment-").locator("input").fill("Right <b>method</b>")
    teacher.press("save-")
    teacher.sees("mean 1.5 / 2")
    teacher.sees("(instructor, 20")
    teacher.unfold("Change a tolerance")
    teacher.page.get_by_text("Drop: it counts for nobody").click()
    expect(keyed(teacher.page, "box-amount")).to_have_count(0)
    teacher.choose("target-", "Q1a")
    teacher.press("see-")
    teacher.press("apply-")
    teacher.sees("mean 0.5 / 1")
    teacher.press("make-")
    marks = zipfile.ZipFile(io.BytesIO(downloaded(teacher, lambda: teacher.press("zip-"))))
    assert "instructor" in marks.read("overrides.csv").decode()
    teacher.confirm("release")
    teacher.sees("Results released")

    zoe.page.reload()
    for words in ("Your mark: 0.5 / 1", "Right <b>method</b>", "This part counts for nobody", "Expected answer"):
        zoe.sees(words)
    assert downloaded(zoe, zoe.page.get_by_text("Solutions (PDF)").click).startswith(b"%PDF")
    assert not zoe.has_heard("An Fictif")


def test_no_key_and_no_work_reaches_the_wrong_browser(site, tab):
    campus = site.campus
    number = campus.publish("Secret", feedback=When.HAND_IN)
    campus.course.work.hand_in(campus.who("002"), number, {"Q1a": "0.424242"}, "token")
    secrets = [shown_key("Secret", "001"), shown_key("Secret", "002"), "0.424242", "An Fictif"]
    paper = f"course?set={number}&student=002"
    zoe = tab("001", paper)
    zoe.type("0.515151")
    zoe.confirm("hand-in")
    zoe.sees("Your mark: 0 / 2")
    anonymous = tab(None, paper)
    anonymous.sees("Open the personal link")
    for visitor in (zoe, anonymous):
        assert [secret for secret in secrets if visitor.has_heard(secret)] == []
    assert not anonymous.has_heard("Secret")

    # The same search finds all of them where they belong.
    grader = tab("grader", paper)
    for name, typed in (("Zo", "0.515151"), ("An F", "0.424242")):
        grader.choose("student-set", name)
        grader.sees(typed)
    assert all(map(grader.has_heard, secrets))

    grader.press("make-")
    with grader.page.expect_download() as download:
        grader.press("zip-")
    names = ("paper.pdf", "feedback.pdf", "student.pdf?student=002", "issued.json")
    addresses = [*(f"{site.url}/course/files/{number}/{name}" for name in names), download.value.url]
    assert "/media/" in addresses[-1]
    campus.course.people.add(campus.instructor, "revoked", Role.GRADER)
    allowed = {None: [], "revoked": [], "001": [0], "002": [0], "grader": [2, 3, 4], "instructor": [2, 3, 4]}
    for id, expected in allowed.items():
        with httpx.Client(trust_env=False, timeout=PATIENCE) as client:
            client.get(f"{site.url}/?link={campus.token(id) if id else 'unknown'}")
            if id == "revoked":
                campus.course.access.revoke(campus.instructor, id)
            answers = [client.get(address) for address in addresses]
        assert [answer.status_code for answer in answers] == [200 if n in expected else 403 for n in range(5)], id
        assert all("no-store" in answer.headers["cache-control"] for answer in answers)


def test_each_visitor_against_each_page(site, tab):
    titles = {"build": "Build a", "mark": "Mark a", "people": "People and links", "publish": "Publish a set"}
    visitor = tab(None, None)
    visitor.page.goto(f"{site.url}/_stcore/health")  # any page of this origin will do
    for id, expected in {None: [], "001": [], "grader": ["build", "mark"], "instructor": list(titles)}.items():
        if id:
            visitor.sign_in(site.campus.token(id))
        sent = {path: visitor.ask_for(path) for path in titles}
        assert [path for path, title in titles.items() if f'tabindex="-1">{title}' in sent[path]] == expected, id
        assert expected or "An Fictif" not in "".join(sent.values())


def test_an_instructor_adds_a_late_student_and_revokes_them_as_they_type(site, tab):
    number = site.campus.publish("Late")
    teacher = tab("instructor", "people")
    roster = {"name": "class.csv", "mimeType": "text/csv", "buffer": b"id,name\n003,Lou Tardif\n"}
    teacher.page.locator("input[type=file]").set_input_files(roster)
    teacher.sees("Id: column A ('id'). Name: column B ('name').")
    teacher.press("course-roster-add")
    teacher.sees("People added: 1")
    sent = downloaded(teacher, lambda: teacher.press("links-missing")).decode("utf-8-sig")
    [link] = [row["link"] for row in csv.DictReader(io.StringIO(sent)) if row["name"] == "Lou Tardif"]
    lou = tab(None, link.removeprefix(f"{site.url}/"))
    lou.page.get_by_text("Late").click()
    lou.type("0.25")
    teacher.choose("person ", "Lou")
    teacher.confirm("revoke")
    expect(teacher.page.locator("tr", has_text="Lou Tardif")).to_contain_text("none")
    lou.box().fill("0.5")
    lou.sees("Open the personal link")
    assert site.campus.course.marking.drafts(site.campus.instructor, number)["003"].answers["Q1a"] == "0.25"
    assert httpx.get(link, trust_env=False, timeout=PATIENCE).headers["location"] == "course?refused=1"


def test_openid_lets_in_the_roster_alone(site, tab):
    def authorize(email):
        claims = {"email": email, "email_verified": True}
        httpx.put(f"{site.issuer}/users/{email}", json=claims, trust_env=False, timeout=PATIENCE)
        visitor.page.locator("input[name=sub]").fill(email)
        visitor.page.get_by_role("button", name="Authorize").first.click()

    visitor = tab(None, "course")
    # The mock's own page takes its style from elsewhere.
    visitor.page.route(re.compile(r"^https://"), lambda route: route.abort())
    visitor.press("openid")
    authorize("stranger@example.invalid")
    visitor.sees("'stranger@example.invalid' is not on this course's roster")
    visitor.press("other-account")
    authorize("zoe@example.invalid")
    visitor.sees("Zoé Inventée · Student")
    assert "ticket" not in visitor.page.url
    visitor.press("sign-out")
    visitor.sees("Open the personal link")
    visitor.go("course").sees("Open the personal link")


def test_the_cookie_is_secure_behind_https(site):
    def cookie(**headers):
        link = f"{site.url}/?link={site.campus.token('001')}"
        answer = httpx.get(link, headers=headers, trust_env=False, timeout=PATIENCE)
        assert (answer.status_code, answer.headers["location"]) == (303, "course?lang=en")
        return answer.headers["set-cookie"]

    assert "HttpOnly" in cookie() and "Secure" not in cookie()
    assert "Secure" in cookie(**{"x-forwarded-proto": "https"})
