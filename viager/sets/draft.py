"""Holds a set while it is being edited, when it may still be incomplete or invalid.

The draft keeps the set file's own keys, so an option that nobody touches is never lost.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple, Self

from exercises import Bank, Exercise, Language, Text, UserError
from viager.sets.checks import QUESTION, SetError, candidates, check_set
from viager.sets.definition import Question, QuestionSet
from viager.sets.number_text import Reader
from viager.sets.set_file import make_set

_serials = count(1)
_SOURCES = ("exercise", "pick", "topic")
_LABELLED = Text("{label} :", "{label}:")
_EMPTY = Text("Ajoutez au moins une question.", "Add at least one question.")


class Refusal(NamedTuple):
    """Text that could not be read, and why."""

    typed: str
    reason: Text


@dataclass(eq=False)
class TomlTable:
    """The keys of the set, or of one question. A path is a key, or `key.name` for an entry in a nested table."""

    values: dict[str, Any] = field(default_factory=dict)
    refused: dict[str, Refusal] = field(default_factory=dict)
    serial: int = field(default_factory=_serials.__next__)

    def get(self, path: str, default: Any = None) -> Any:
        key, _, name = path.partition(".")
        value = self.values.get(key, default)
        return (value.get(name) if isinstance(value, dict) else None) if name else value

    def put(self, path: str, value: Any) -> None:
        """Set the value at a path. None removes it, which restores the default."""
        key, _, name = path.partition(".")
        if name:
            entries = self.values[key] if isinstance(self.values.get(key), dict) else {}
            value = {n: each for n, each in (entries | {name: value}).items() if each is not None}
        self.values = {k: each for k, each in (self.values | {key: value}).items() if each is not None}
        self.refused = {p: refusal for p, refusal in self.refused.items() if path not in (p, p.partition(".")[0])}

    def type(self, path: str, typed: str, label: Text, reader: Reader, language: Language) -> None:
        """Read typed text into a path.

        Unreadable text is kept in `refused`, and blocks the set until it is corrected.
        """
        try:
            self.put(path, reader(typed, language) if typed.strip() else None)
        except UserError as error:
            self.refused[path] = Refusal(typed, _LABELLED.format(label=label) + error.text)


class QuestionDraft(TomlTable):
    def exercises(self, bank: Bank) -> list[Exercise]:
        """Return the exercises from which this question may be drawn."""
        return candidates(Question.model_validate({key: self.values[key] for key in _SOURCES if self.get(key)}), bank)

    def offered(self, bank: Bank) -> list[str]:
        """Return the ids of the parts that all of the question's exercises have."""
        first, *others = self.exercises(bank)
        return [p.id for p in first.parts if all(p.id in (part.id for part in other.parts) for other in others)]

    def asked(self, bank: Bank) -> list[str]:
        return list(self.get("parts") or [part.id for part in self.exercises(bank)[0].parts])

    def ask(self, parts: Sequence[str], bank: Bank) -> None:
        """Choose the parts to ask; an empty list means all. Points and tolerances set by part stay with their parts."""
        before = self.asked(bank)
        whole = all(list(parts) == [part.id for part in exercise.parts] for exercise in self.exercises(bank))
        self.put("parts", None if whole or not parts else list(parts))
        if isinstance(points := self.get("points"), list | tuple):
            by_part = dict(zip(before, points, strict=False))
            self.put("points", [by_part.get(part, 1) for part in self.asked(bank)])
        for part in set(before) - set(self.asked(bank)):
            if isinstance(self.get("tolerance"), dict):
                self.put(f"tolerance.{part}", None)

    def tick(self, part: str, ticked: bool, bank: Bank) -> None:
        """Add or remove one part. The last part cannot be removed."""
        asked, usual = [each for each in self.asked(bank) if each != part], self.offered(bank)
        if ticked:
            later = usual[usual.index(part) :]
            asked.insert(next((at for at, each in enumerate(asked) if each in later), len(asked)), part)
        if asked:
            self.ask(asked, bank)

    def draw_from(self, ids: Sequence[str], bank: Bank) -> None:
        """Choose the question's exercises, and drop any setting for a part or a given that one of them lacks."""
        if not ids:
            return
        for key, value in zip(_SOURCES, (None, list(ids), None) if ids[1:] else (ids[0], None, None), strict=True):
            self.put(key, value)
        if not set(self.get("parts", ())) <= set(self.offered(bank)):
            self.put("parts", None)
        counts = {len(self.get("parts") or exercise.parts) for exercise in self.exercises(bank)}
        if isinstance(points := self.get("points"), list | tuple) and counts != {len(points)}:
            self.put("points", round(sum(points), 12))
        for key, known in (("givens", self.givens(bank)), ("tolerance", self.offered(bank))):
            named = self.get(key) if isinstance(self.get(key), dict) else {}
            for path in [*(f"{key}.{name}" for name in named), *self.refused]:
                if path.startswith(f"{key}.") and path.partition(".")[2] not in known:
                    self.refused.pop(path, None)
                    if named:
                        self.put(path, None)

    def givens(self, bank: Bank) -> list[str]:
        """Return the names of the givens that all of the question's exercises have."""
        first, *others = self.exercises(bank)
        return [name for name in first.givens if all(name in other.givens for other in others)]


@dataclass
class SetDraft:
    top: TomlTable
    questions: list[QuestionDraft] = field(default_factory=list)

    @classmethod
    def of(cls, question_set: QuestionSet) -> Self:
        values = question_set.model_dump(exclude_defaults=True)
        values["language"] = question_set.language
        questions = [QuestionDraft(question) for question in values.pop("questions")]
        return cls(TomlTable(values), questions)

    def move(self, question: QuestionDraft, by: int) -> None:
        if question in self.questions:
            place = self.questions.index(question)
            self.questions.insert(max(0, place + by), self.questions.pop(place))

    def remove(self, question: QuestionDraft) -> None:
        self.questions = [each for each in self.questions if each is not question]

    def _refusals(self) -> Iterator[Text]:
        for number, question in enumerate(self.questions, 1):
            yield from (QUESTION.format(number=number) + refusal.reason for refusal in question.refused.values())
        yield from (refusal.reason for refusal in self.top.refused.values())

    def question_set(self, bank: Bank) -> QuestionSet:
        """Check the draft and return it as a set. Raises `UserError` at the first fault."""
        if fault := next(self._refusals(), None if self.questions else _EMPTY):
            raise UserError(fault)
        questions = [{key: value for key, value in each.values.items() if value != {}} for each in self.questions]
        try:
            question_set = make_set({**self.top.values, "question": questions})
        except SetError as error:
            raise UserError(QUESTION.format(number=error.number) + error.text if error.number else error.text) from None
        check_set(question_set, bank)
        return question_set
