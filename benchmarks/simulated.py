"""A student with no browser, who speaks Streamlit's websocket protocol to a server on this machine."""

import random
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection

from exercises import Bank, Wording, make_problem
from exercises.engine.keys import ChoiceKey, NumberKey
from exercises.engine.language import LANGUAGES
from viager.web.asked_parts import part_rows

_SHARE_OF_MISTAKES = 0.3
_SHARE_OF_HINTS = 0.15
_SHARE_OF_SOLUTIONS = 0.5


class Fault(Exception):
    """The page is not what a student should have seen."""


class Tab:
    """What a browser does: it sends every box's text with each request, and keeps the messages it may reuse."""

    def __init__(self, socket: ClientConnection) -> None:
        self._socket = socket
        self._query = self._page = ""
        self._widgets: dict[str, tuple[str, str]] = {}
        self._texts: dict[str, str] = {}
        self._cache: dict[str, ForwardMsg] = {}

    async def open(self, **address: object) -> list[str]:
        self._query, self._widgets, self._texts = urlencode(address), {}, {}
        return await self._run()

    async def type(self, key: str, text: str) -> list[str]:
        id, fragment = self._widget(key)
        self._texts[id] = text
        return await self._run(fragment)

    async def press(self, key: str) -> list[str]:
        id, fragment = self._widget(key)
        return await self._run(fragment, id)

    def _widget(self, key: str) -> tuple[str, str]:
        if key not in self._widgets:
            raise Fault(f"no widget {key}")
        return self._widgets[key]

    async def _run(self, fragment: str = "", pressed: str = "") -> list[str]:
        """Returns the keys of the containers drawn."""
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.fragment_id, state.page_script_hash = self._query, fragment, self._page
        state.cached_message_hashes.extend(self._cache)
        for id, text in self._texts.items():
            state.widget_states.widgets.add(id=id, string_value=text)
        if pressed:
            state.widget_states.widgets.add(id=pressed, trigger_value=True)
        await self._socket.send(request.SerializeToString())
        messages = [await self._receive()]
        while not _is_last(messages[-1]):
            messages.append(await self._receive())
        return [key for message in messages if (key := self._take_in(message))]

    async def _receive(self) -> ForwardMsg:
        message = ForwardMsg.FromString(await self._socket.recv(decode=False))
        if message.metadata.cacheable and not message.ref_hash:
            self._cache[message.hash] = message
            if len(self._cache) > 8:
                del self._cache[next(iter(self._cache))]
        return self._cache.get(message.ref_hash, message)

    def _take_in(self, message: ForwardMsg) -> str:
        self._page = message.navigation.page_script_hash or self._page
        element = message.delta.new_element
        kind = element.WhichOneof("type")
        if kind in ("button", "text_input"):
            id = getattr(element, kind).id
            self._widgets[_key(id)] = (id, message.delta.fragment_id)
        elif kind == "exception" or element.html.body.startswith('<p class="notice'):
            raise Fault(element.html.body or "an exception on the page")
        return _key(message.delta.add_block.id)


def _is_last(message: ForwardMsg) -> bool:
    return message.HasField("script_finished") and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN


def _key(id: str) -> str:
    """An id is `$$ID-hash-key`."""
    return id.split("-", 2)[-1]


class Student:
    """Works through random exercises on new numbers, part by part, with some mistakes, hints and solutions."""

    def __init__(self, tab: Tab, bank: Bank, chance: random.Random) -> None:
        self._tab = tab
        self._exercises = [exercise for exercise in bank if any(not part.options for part in exercise.parts)]
        self._chance = chance
        self._language = chance.choice(LANGUAGES)
        self._left: list[tuple[str, str, str, str]] = []  # part, row, text and the verdict due
        self._opened = False

    @property
    def needs_exercise(self) -> bool:
        return not self._left

    async def change_exercise(self) -> None:
        if self._opened and self._chance.random() < _SHARE_OF_SOLUTIONS:
            _expect("solution", await self._tab.press("solution-switch"))
        if not self._opened or self._chance.random() < 0.25:
            _expect("view-contents", await self._tab.open(lang=self._language))
        exercise, seed = self._chance.choice(self._exercises), self._chance.randrange(1, 10**6)
        _expect("statement", await self._tab.open(exercise=exercise.id, seed=seed, lang=self._language))
        self._opened = True
        self._plan(Wording(make_problem(exercise, seed), self._language), f"{exercise.id}-{seed}")

    def _plan(self, wording: Wording, name: str) -> None:
        for row in part_rows(wording):
            for question in row:
                key, place = wording.problem.keys[question.id], (f"{name}-{question.id}", f"{name}-{row[0].id}")
                if isinstance(key, NumberKey) and key.traps and self._chance.random() < _SHARE_OF_MISTAKES:
                    self._left.append((*place, wording.mistaken(key, key.traps[0]), "mistake"))
                if not isinstance(key, ChoiceKey):
                    self._left.append((*place, wording.shown(key), "correct"))

    async def type_answer(self) -> None:
        """In two bursts, each of which the server reads back."""
        part, row, text, _ = self._left[0]
        if self._chance.random() < _SHARE_OF_HINTS:
            await self._tab.press(f"hint-{row}")
        for typed in (text[: len(text) // 2], text):
            _expect(f"reading-{part}", await self._tab.type(f"box-{part}", typed))

    async def check(self) -> None:
        part, row, _, verdict = self._left.pop(0)
        _expect(f"verdict-{verdict}-{part}", await self._tab.press(f"check-{row}"))


def _expect(key: str, drawn: list[str]) -> None:
    if key not in drawn:
        raise Fault(f"no {key} on the page")
