"""Solves frozen questions again, and grades the answers typed for them.

This work may be done in another process, so its arguments and results can all be pickled.
"""

import math
import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from exercises import Bank, Language, Problem, Text, Wording
from exercises.engine.keys import ChoiceKey, Key, NumberKey
from grader import Result, Verdict, grade
from grader.boxes import SYMBOL_ALONE, Boxes
from grader.changed_keys import with_key
from grader.comparison import within
from grader.grading import as_markdown, grade_by_key
from grader.reading import Unreadable
from grader.responses.damaged_cells import damage_of
from grader.tables import Cell
from grader.tables.garbage_collection import collection_paused
from viager.marking.decisions import Decisions
from viager.marking.marks import ReviewKind
from viager.sets import FrozenQuestion, KeyChange, QuestionSet, Restored, item_name, restore, tolerance_for
from viager.typeset.plain import plain_text

_LIKE_THOUSANDS = re.compile(r"(-?[1-9]\d{0,2}\.\d{3})(%?)")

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

Doubt = tuple[ReviewKind, Text]
Sheet = tuple[Sequence[Cell], bool]
"""One student's cell for each part, and whether an online quiz asked them, with formulas at a trial point."""
_Batch = Sequence[tuple[FrozenQuestion, Sequence[Sheet]]]


class GradedVariant(NamedTuple):
    """The keys of a variant's parts, and for each student's sheet, each part's result and any doubt about it.

    `shown` holds the text of each key, except a number that `shown_answer` can write.
    """

    answers: Sequence[float | str]
    tolerances: Sequence[float]
    shown: Sequence[str]
    changes: Sequence[KeyChange]
    sheets: Sequence[Sequence[tuple[Result, Doubt | None]]]


def restore_as_marked(question: FrozenQuestion, definition: QuestionSet, bank: Bank, decisions: Decisions) -> Restored:
    """Restore a question as `restore` does, then apply the grader's decisions to its keys and tolerances."""
    problem, current, changes = restored = restore(question, bank)
    if not decisions.corrected and not decisions.tolerances:
        return restored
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


@collection_paused()
def grade_variants(
    definition: QuestionSet, decisions: Decisions, solve_all: bool, batch: _Batch, bank: Bank
) -> list[GradedVariant]:
    """Grade the sheets of each variant in a batch. Unless `solve_all`, those that need no solution get none."""

    def solved(question: FrozenQuestion) -> _SolvedVariant:
        return _SolvedVariant(question, restore_as_marked(question, definition, bank, decisions), definition)

    keyed = [None if solve_all else _graded_by_key(*each, definition.language) for each in batch]
    if all(keyed):
        keyed[0] = None  # so that a changed key still shows
    # Doing one kind of work for the whole batch keeps its code in the processor's caches, which saves a tenth.
    variants = [graded or solved(question) for graded, (question, _) in zip(keyed, batch, strict=True)]
    return [
        variant if isinstance(variant, GradedVariant) else variant.grade(sheets)
        for variant, (_, sheets) in zip(variants, batch, strict=True)
    ]


def _graded_by_key(question: FrozenQuestion, sheets: Sequence[Sheet], language: Language) -> GradedVariant | None:
    """Grade a variant from its issued key alone, if each answer is blank or matches it."""
    graded = []
    for cells, _ in sheets:
        results: list[tuple[Result, Doubt | None]] = []
        for cell, answer, tolerance in zip(cells, question.answers, question.tolerances, strict=True):
            if isinstance(answer, str) or cell.is_damaged:
                return None
            if not (result := grade_by_key(_one_reading(cell), answer, tolerance, language)):
                return None
            results.append((result, None))
        graded.append(results)
    return GradedVariant(question.answers, question.tolerances, [""] * len(question.answers), (), graded)


def _one_reading(cell: Cell) -> str:
    """Return a cell's text. A stored number such as 6.204 gets a fourth decimal, so it cannot be read as 6,204."""
    doubtful = cell.is_number and _LIKE_THOUSANDS.fullmatch(cell.text)
    return f"{doubtful[1]}0{doubtful[2]}" if doubtful else cell.text


class _SolvedVariant:
    """One question on one set of numbers."""

    def __init__(self, question: FrozenQuestion, restored: Restored, definition: QuestionSet) -> None:
        self.question = question
        self.problem, self._current, self.changes = restored
        self._language, self._rules = definition.language, definition.rules(question.number)
        self._keys = [self.problem.keys[part] for part in question.parts]
        self._answers = [key.answer for key in self._keys]

    def grade(self, sheets: Sequence[Sheet]) -> GradedVariant:
        results = [self._results(*sheet) for sheet in sheets]
        shown = [self._shown(key) if self.changes or not isinstance(key, NumberKey) else "" for key in self._keys]
        return GradedVariant(self._answers, [key.tolerance for key in self._keys], shown, self.changes, results)

    def _shown(self, key: Key) -> str:
        return Wording(self.problem, self._language).shown(key)

    def _results(self, cells: Sequence[Cell], asked_online: bool) -> list[tuple[Result, Doubt | None]]:
        parts = self.question.parts
        typed = {part: _one_reading(cell) for part, cell in zip(parts, cells, strict=True) if not cell.is_damaged}
        results = self._graded_online(typed) if asked_online else self._graded(self.problem, typed)
        today = self._graded(self._current, typed) if self.changes else {}
        return [
            (result, self._doubt(index, cells[index].text, typed, result, today.get(part)))
            if (result := results.get(part))
            else (self._damaged(cells[index]), None)
            for index, part in enumerate(parts)
        ]

    def _graded(self, problem: Problem, typed: dict[str, str]) -> dict[str, Result]:
        return grade(problem, typed, self._language, self._rules, self.question.parts)

    @cached_property
    def _online(self) -> Problem:
        from viager.sets.trial_points import as_asked_online

        return as_asked_online(self.problem)

    def _graded_online(self, typed: dict[str, str]) -> dict[str, Result]:
        """Grade as an online quiz asks: a formula by its value at a point, a rate with or without a percent sign."""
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
        reason = damage_of(cell)[self._language]
        return Result(cell.text, Verdict.UNREADABLE, 0.0, as_markdown(reason))

    def _doubt(
        self, index: int, text: str, sheet: dict[str, str], result: Result, today: Result | None
    ) -> Doubt | None:
        verdict, typed = result.verdict, text[:80]
        if verdict is Verdict.UNREADABLE:
            return "unreadable", _UNREADABLE.format(typed=typed) + self._why_unreadable(index, sheet, result)
        if today and today.verdict is Verdict.CORRECT and verdict is not Verdict.CORRECT:
            part, answer = self.question.parts[index], self._answers[index]
            if any(change.part == part and change.now != answer for change in self.changes):
                return "key_changed", _FITS_TODAY.format(typed=typed)
        if result.second_reading:
            return "second_reading", _SECOND.format(typed=typed, reading=result.read_as)
        if verdict is Verdict.IMPRECISE:
            return "imprecise", _IMPRECISE.format(typed=typed, key=self._shown(self._keys[index]))
        return None

    def _why_unreadable(self, index: int, sheet: dict[str, str], result: Result) -> Text:
        """Say why an answer cannot be read, in both languages if possible: the grader's may not be the paper's."""
        key = self._keys[index]
        boxes = Boxes(self.problem, self._language, sheet, self.question.parts, self._rules.arithmetic)
        try:
            if not isinstance(key, ChoiceKey) and any(each.is_symbol for each in boxes.accepted(key, result.typed)):
                return SYMBOL_ALONE
        except Unreadable as error:
            return error.text
        return Text(plain_text(result.message), plain_text(result.message))
