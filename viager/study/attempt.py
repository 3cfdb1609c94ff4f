"""Tracks a student's practice on one problem: what is typed and checked, and which hints and solutions were opened."""

from dataclasses import dataclass, field

from exercises import Language, Problem
from exercises.engine.keys import Key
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

    def note_check(self, boxes: dict[str, str], verdict: Verdict, changed: bool) -> bool:
        """Keep the outcome of a check, and return whether it is a new one. Pressing Enter twice is one attempt."""
        is_new = changed or verdict != self.verdict
        self.checked, self.verdict = boxes, verdict
        if is_new:
            self.attempts += verdict.costs_attempt
        return is_new


@dataclass
class Attempt:
    """A student's work on one problem. The `on_` methods do nothing here: a subclass uses them to save the work."""

    problem: Problem
    parts: dict[str, PartState] = field(default_factory=dict)
    steps: dict[str, PartState] = field(default_factory=dict)
    solution_opened: bool = False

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
        if self.part(part).note_check(boxes, result.verdict, self.is_outdated(part)):
            self.on_check(part, result, language)

    def result(self, part: str, language: Language) -> Result | None:
        """Return the result of the part's last check, or None if it was never checked."""
        checked = self.part(part).checked
        return grade(self.problem, checked, language)[part] if checked else None

    def take_hint(self, part: str, language: Language) -> None:
        self.part(part).hints += 1
        self.on_help(part, language)

    def check_step(self, number: str, key: Key, language: Language) -> None:
        state = self.step(number)
        result = grade_step(self.problem, key, state.typed, language)
        boxes = {number: state.typed}
        if state.note_check(boxes, result.verdict, state.checked != boxes):
            self.on_help(f"step {number}", language)

    def step_result(self, number: str, key: Key, language: Language) -> Result | None:
        checked = self.step(number).checked
        return grade_step(self.problem, key, checked[number], language) if checked else None

    def reveal_step(self, number: str, language: Language) -> None:
        self.step(number).revealed = True
        self.on_help(f"step {number}", language)

    def open_solution(self, language: Language) -> None:
        if not self.solution_opened:
            self.solution_opened = True
            self.on_solution(language)

    def on_typing(self) -> None:
        """Called after the text of a box has changed."""

    def on_check(self, part: str, result: Result, language: Language) -> None:
        """Called after a part is checked, unless the check repeats the last one."""

    def on_help(self, name: str, language: Language) -> None:
        """Called after a hint, with the part's id, and after a step is checked or revealed, as in "step 2"."""

    def on_solution(self, language: Language) -> None:
        """Called when the solution is first opened."""

    def _type(self, state: PartState, typed: str) -> None:
        if typed != state.typed:
            state.typed = typed
            self.on_typing()
