"""Tracks a student's practice on one problem: what is typed and checked, and which hints and solutions were opened."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum

from exercises import Problem
from exercises.engine.keys import Key
from exercises.engine.language import Language
from grader import Result, Verdict, grade
from grader.boxes import cited_by
from grader.grading import grade_step


@dataclass
class PartState:
    """The state of one part, or of one step of the guided mode, as plain data.

    `checked` holds the text of every box at the last check, from which the verdict can be worded again in either
    language.
    """

    typed: str = ""
    checked: dict[str, str] = field(default_factory=dict)
    verdict: Verdict | None = None
    attempts: int = 0
    hints: int = 0
    revealed: bool = False


class Action(StrEnum):
    CHECK = "check"
    HINT = "hint"
    CHECK_STEP = "check_step"
    REVEAL_STEP = "reveal_step"
    OPEN_SOLUTION = "open_solution"


@dataclass(frozen=True)
class AttemptEvent:
    """Something that the student did. `name` is a part's id or a step's number. Only a check has a `result`."""

    action: Action
    language: Language
    name: str = ""
    result: Result | None = None


@dataclass
class Attempt:
    """A student's work on one problem. `on_event` is called after each action, and `on_typing` after each edit."""

    problem: Problem
    parts: dict[str, PartState] = field(default_factory=dict)
    steps: dict[str, PartState] = field(default_factory=dict)
    solution_opened: bool = False
    on_event: Callable[["Attempt", AttemptEvent], None] = lambda attempt, event: None
    on_typing: Callable[["Attempt"], None] = lambda attempt: None

    def part(self, part: str) -> PartState:
        return self.parts.setdefault(part, PartState())

    def step(self, number: str) -> PartState:
        return self.steps.setdefault(number, PartState())

    @property
    def boxes(self) -> dict[str, str]:
        """The text of each part's box, in order."""
        return {part: self.parts[part].typed if part in self.parts else "" for part in self.problem.keys}

    def is_outdated(self, part: str) -> bool:
        """Return whether a part's text, or an earlier answer that it refers to, has changed since its last check."""
        checked, boxes = self.part(part).checked, self.boxes
        return any(checked.get(each, "") != boxes[each] for each in {part, *cited_by(part, checked, list(boxes))})

    def write(self, part: str, typed: str) -> None:
        self._type(self.part(part), typed)

    def write_step(self, number: str, typed: str) -> None:
        self._type(self.step(number), typed)

    def check(self, part: str, language: Language) -> None:
        """Grade a part. The other boxes, checked or not, are passed too, so that follow-through can be credited."""
        boxes = {name: state.typed for name, state in self.parts.items() if state.typed} | {part: self.part(part).typed}
        result = grade(self.problem, boxes, language)[part]
        self._record(self.part(part), boxes, AttemptEvent(Action.CHECK, language, part, result), self.is_outdated(part))

    def result(self, part: str, language: Language) -> Result | None:
        """Return the result of the part's last check, or None if it was never checked."""
        checked = self.part(part).checked
        return grade(self.problem, checked, language)[part] if checked else None

    def take_hint(self, part: str, language: Language) -> None:
        self.part(part).hints += 1
        self.on_event(self, AttemptEvent(Action.HINT, language, part))

    def check_step(self, number: str, key: Key, language: Language) -> None:
        state = self.step(number)
        result = grade_step(self.problem, key, state.typed, language)
        boxes = {number: state.typed}
        self._record(state, boxes, AttemptEvent(Action.CHECK_STEP, language, number, result), state.checked != boxes)

    def step_result(self, number: str, key: Key, language: Language) -> Result | None:
        checked = self.step(number).checked
        return grade_step(self.problem, key, checked[number], language) if checked else None

    def reveal_step(self, number: str, language: Language) -> None:
        self.step(number).revealed = True
        self.on_event(self, AttemptEvent(Action.REVEAL_STEP, language, number))

    def open_solution(self, language: Language) -> None:
        if not self.solution_opened:
            self.solution_opened = True
            self.on_event(self, AttemptEvent(Action.OPEN_SOLUTION, language))

    def _type(self, state: PartState, typed: str) -> None:
        if typed != state.typed:
            state.typed = typed
            self.on_typing(self)

    def _record(self, state: PartState, boxes: dict[str, str], event: AttemptEvent, changed: bool) -> None:
        assert event.result
        verdict = event.result.verdict
        # Pressing Enter twice is one attempt.
        repeated = state.verdict == verdict and not changed
        state.checked, state.verdict = boxes, verdict
        if not repeated:
            state.attempts += verdict.costs_attempt
            self.on_event(self, event)
