"""Judges every answer against its own frozen numbers, solving each variant once."""

import math
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, cached_property

from exercises import Bank, Problem, Text, Wording
from exercises.engine.keys import ChoiceKey, NumberKey
from grader import Result, Verdict, grade
from grader.comparing import within
from grader.grading import as_markdown, read_answer
from grader.reading import Unreadable
from grader.rekeying import with_key
from grader.responses.damage import DAMAGE
from grader.tables import Cell
from viager.marking.attempts import Answered
from viager.marking.decisions import Decisions
from viager.marking.model import NOWHERE, ItemMark, Review, ReviewKind
from viager.sets import FrozenQuestion, KeyChange, Progress, QuestionSet, Restored, restore, tolerance_for
from viager.sets.issued import item_name

_ZERO = Fraction(0)
_LIKE_THOUSANDS = re.compile(r"(-?[1-9]\d{0,2}\.\d{3})(%?)")
_ESCAPED = re.compile(r"\\([\\`*_$<>\[\]~|&#])")

_UNREADABLE = Text("« {typed} » est illisible.", "'{typed}' could not be read.")
_IMPRECISE = Text(
    "« {typed} » est juste, mais trop arrondi; la clé est {key}.",
    "'{typed}' is right but has too few digits; the key is {key}.",
)
_SECOND = Text(
    "« {typed} » a deux lectures; on a retenu la moins usuelle, {reading}.",
    "'{typed}' can be read in two ways, and was marked as the less usual one, {reading}.",
)
_FITS_TODAY = Text(
    "« {typed} » est juste selon la clé d’aujourd’hui, mais non selon celle qui a été distribuée.",
    "'{typed}' is right by today's key, but not by the one issued.",
)
_ISSUED_STANDS = Text(
    "Variantes touchées : {count}. La clé distribuée a servi; pour en changer, acceptez la clé corrigée de {item}.",
    "Variants affected: {count}. The key issued was used; to change that, accept the corrected key of {item}.",
)
_TODAY_STANDS = Text(
    "Variantes touchées : {count}. La clé corrigée a servi, comme décidé.",
    "Variants affected: {count}. The corrected key was used, as decided.",
)


def as_plain(markdown: str) -> str:
    """A reason, for where Markdown is not drawn."""
    return _ESCAPED.sub(r"\1", markdown)


def restore_as_marked(question: FrozenQuestion, definition: QuestionSet, bank: Bank, decisions: Decisions) -> Restored:
    """As `restore`, but `problem` has the keys and tolerances that the decisions call for."""
    problem, current, changes = restore(question, bank)
    for index, part in enumerate(question.parts):
        item = item_name(question.number, index)
        if decisions.is_corrected(item):
            today = current.keys[part]
            tolerance = tolerance_for(today, definition.tolerance_of(question.number, part))
            problem = with_key(problem, part, today.answer, tolerance)
        if (setting := decisions.tolerance_of(item)) is not None:
            key = problem.keys[part]
            problem = with_key(problem, part, key.answer, tolerance_for(key, setting))
    return Restored(problem, current, changes)


def judge(
    answered: Iterable[Answered], definition: QuestionSet, bank: Bank, decisions: Decisions, progress: Progress | None
) -> list[Review]:
    """Fill in each question's items and review lines. Returns a line for each key changed since its issue."""
    alike: dict[tuple[int, str, str], list[Answered]] = {}
    for each in answered:
        question = each.question
        alike.setdefault((question.number, question.exercise, repr(question[1:])), []).append(each)
    changed: dict[tuple[str, str], list[KeyChange]] = {}
    for done, group in enumerate(alike.values(), 1):
        variant = _Variant(group[0].question, definition, bank, decisions)
        for each in group:
            variant.judge(each)
        for change in variant.changes:
            item = variant.in_set[variant.question.parts.index(change.part)]
            changed.setdefault((item, change.exercise), []).append(change)
        if progress:
            progress(done, len(alike))
    return [_key_line(item, changes, decisions.is_corrected(item)) for (item, _), changes in changed.items()]


def _key_line(item: str, changes: Sequence[KeyChange], corrected: bool) -> Review:
    outcome = (_TODAY_STANDS if corrected else _ISSUED_STANDS).format(count=len(changes), item=item)
    return Review("key_changed", NOWHERE, changes[0].text + outcome, "", item, corrected)


@cache
def _share(credit: float) -> Fraction:
    return Fraction(str(credit))


def _one_reading(cell: Cell) -> str:
    """A stored 6.204 is never six thousand: a fourth decimal rules that reading out."""
    doubtful = cell.is_number and _LIKE_THOUSANDS.fullmatch(cell.text)
    return f"{doubtful[1]}0{doubtful[2]}" if doubtful else cell.text


class _Variant:
    """One question on one set of numbers."""

    def __init__(self, question: FrozenQuestion, definition: QuestionSet, bank: Bank, decisions: Decisions) -> None:
        self.question = question
        self.problem, self._current, self.changes = restore_as_marked(question, definition, bank, decisions)
        self.in_set = [item_name(question.number, index) for index in range(len(question.parts))]
        self._language, self._rules = definition.language, definition.rules(question.number)
        wording, keys = Wording(self.problem, self._language, question.parts), self.problem.keys
        self._shown = [wording.shown(keys[part]) for part in question.parts]
        self._answers = [keys[part].answer for part in question.parts]
        self._fates = [decisions.fate_of(item) for item in self.in_set]

    def judge(self, answered: Answered) -> None:
        cells = dict(zip(self.question.parts, answered.cells, strict=True))
        typed = {part: _one_reading(cell) for part, cell in cells.items() if not cell.is_damaged}
        results = self._graded_online(typed) if answered.from_moodle else self._graded(self.problem, typed)
        today = self._graded(self._current, typed) if self.changes else {}
        for index, (part, cell) in enumerate(cells.items()):
            item = self._item(answered.position, index, cell, results.get(part) or self._damaged(cell))
            answered.items.append(item)
            if not cell.is_damaged and (doubt := self._doubt(item, today.get(part))):
                answered.review.append(Review(doubt[0], cell.place, doubt[1], answered.student, item.name))

    def _graded(self, problem: Problem, typed: dict[str, str]) -> dict[str, Result]:
        return grade(problem, typed, self._language, self._rules, self.question.parts)

    @cached_property
    def _online(self) -> Problem:
        from viager.export.trial import as_asked_online

        return as_asked_online(self.problem, self.question._replace(answers=tuple(self._answers)))

    def _graded_online(self, typed: dict[str, str]) -> dict[str, Result]:
        """As our Moodle export asks: a formula by its value at a point, and a rate with or without its percent sign."""
        results = self._graded(self._online, typed)
        percentages = {
            part: f"{typed[part]}%"
            for part, result in results.items()
            if isinstance(key := self.problem.keys[part], NumberKey)
            and key.kind.percent
            and result.verdict is not Verdict.CORRECT
            and within((result.value or math.nan) / 100, key.answer, key.tolerance)
        }
        return self._graded(self._online, typed | percentages) if percentages else results

    def _damaged(self, cell: Cell) -> Result:
        reason = DAMAGE[cell.kind].format(text=cell.text[:80])[self._language]
        return Result(cell.text, Verdict.UNREADABLE, 0.0, as_markdown(reason))

    def _item(self, position: int, index: int, cell: Cell, result: Result) -> ItemMark:
        part, worth, fate = self.question.parts[index], self.question.points[index], self._fates[index]
        earned = worth if result.credit == 1 else worth * _share(result.credit) if result.credit else _ZERO
        out_of = _ZERO if fate == "dropped" else worth
        return ItemMark(
            name=item_name(position, index),
            in_set=self.in_set[index],
            question=self.question,
            part=part,
            place=cell.place,
            typed=cell.text,
            verdict=result.verdict,
            earned=earned,
            points=out_of if fate else earned,
            out_of=out_of,
            key=self._answers[index],
            tolerance=self.problem.keys[part].tolerance,
            shown=self._shown[index],
            reason=result.message,
            read_as=result.read_as,
            value=result.value,
            mistake=result.mistake,
            second_reading=result.second_reading,
            decision=fate,
        )

    def _doubt(self, item: ItemMark, today: Result | None) -> tuple[ReviewKind, Text] | None:
        typed = item.typed[:80]
        if item.verdict is Verdict.UNREADABLE:
            return "unreadable", _UNREADABLE.format(typed=typed) + self._why_unreadable(item)
        fits_today = today and today.verdict is Verdict.CORRECT and item.verdict is not Verdict.CORRECT
        if fits_today and any(change.part == item.part and change.now != item.key for change in self.changes):
            return "key_changed", _FITS_TODAY.format(typed=typed)
        if item.second_reading:
            return "second_reading", _SECOND.format(typed=typed, reading=item.read_as)
        if item.verdict is Verdict.IMPRECISE:
            return "imprecise", _IMPRECISE.format(typed=typed, key=item.shown)
        return None

    def _why_unreadable(self, item: ItemMark) -> Text:
        """In both languages where it can be had, since the grader's may not be the paper's."""
        key = self.problem.keys[item.part]
        try:
            if not isinstance(key, ChoiceKey):
                read_answer(key, item.typed, self._language)
        except Unreadable as error:
            return error.text
        return Text(as_plain(item.reason), as_plain(item.reason))
