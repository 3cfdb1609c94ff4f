"""Grades every answer of a class against the student's own frozen key, and solves each variant only once."""

import gc
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial

from exercises import Bank, Text
from exercises.engine.writer import shown_answer
from viager.marking.attempts import Answered
from viager.marking.decisions import Decisions, Fate
from viager.marking.marks import NOWHERE, ItemMark, Review
from viager.marking.variant_verdicts import GradedVariant, grade_variants
from viager.sets import KeyChange, Progress, QuestionSet, item_name
from viager.system.processes import Pool

_Spelling = Callable[[str, str], Callable[[float], str]]
_ZERO = Fraction(0)
_BATCH = 20
_LARGE_CLASS = 5000  # variants
# A process takes 80 MB, and a second to start, which this many batches repay.
_BATCHES_A_PROCESS = 100
_MOST_PROCESSES = 2

_ISSUED_STANDS = Text(
    "Variantes touchées : {count}. La clé distribuée a servi; pour en changer, acceptez la clé corrigée de {item}.",
    "Variants affected: {count}. The key issued was used; to change that, accept the corrected key of {item}.",
)
_TODAY_STANDS = Text(
    "Variantes touchées : {count}. La clé corrigée a servi, comme décidé.",
    "Variants affected: {count}. The corrected key was used, as decided.",
)


def mark_questions(
    answered: Sequence[Answered],
    definition: QuestionSet,
    bank: Bank,
    decisions: Decisions,
    progress: Progress | None,
    pool: Pool | None,
    solve_all: bool = False,
) -> list[Review]:
    """Fill in each question's items and review lines. Return a line for each key that changed since its issue.

    A large class's variant is not solved if its answers are all blank or match the issued key, since a solution could
    change none of those marks. If the other variants show that a key has changed, all are solved. A change that
    affects only unsolved variants is not reported.
    """
    alike: dict[tuple[object, ...], list[Answered]] = {}
    for each in answered:
        form, values, answers, tolerances = each.question
        variant = form.number, form.exercise, each.question.trial_round, repr(values), answers, tolerances
        alike.setdefault(variant, []).append(each)
    groups = list(alike.values())
    solve_all = solve_all or len(groups) < _LARGE_CLASS or bool(decisions.corrected or decisions.tolerances)
    batches = _batches(groups)
    work = [[(groups[n][0].question, [(a.cells, a.asked_online) for a in groups[n]]) for n in ns] for ns in batches]
    job = partial(grade_variants, definition, decisions, solve_all)
    processes = min(len(work) // _BATCHES_A_PROCESS, _MOST_PROCESSES) if pool else 0
    outcomes = (pool or Pool()).as_completed(job, work, bank, processes)
    fate_of, changes, done = cache(decisions.fate_of), {}, 0
    spelling = cache(lambda exercise, part: partial(shown_answer, bank[exercise].part(part), definition.language))
    for batch, outcome in outcomes:
        for number, graded in zip(batches[batch], outcome, strict=True):
            _enter(groups[number], graded, fate_of, spelling)
            if graded.changes:
                changes[number] = graded.changes
        gc.collect(0)  # the collector is paused, and some solutions leave cycles
        done += len(outcome)
        if progress:
            progress(done, len(groups))
    if changes and not solve_all:
        for each in answered:
            each.items, each.review = [], []
        return mark_questions(answered, definition, bank, decisions, progress, pool, solve_all=True)
    changed: dict[tuple[str, str], list[KeyChange]] = {}
    for number in sorted(changes):
        question = groups[number][0].question
        for change in changes[number]:
            item = item_name(question.number, question.parts.index(change.part))
            changed.setdefault((item, change.exercise), []).append(change)
    return [_key_line(item, found, decisions.is_corrected(item)) for (item, _), found in changed.items()]


def _batches(groups: Sequence[Sequence[Answered]]) -> list[list[int]]:
    """Split the groups' numbers into batches, one exercise after another, so that its tables stay cached."""
    by_exercise: dict[str, list[int]] = {}
    for number, group in enumerate(groups):
        by_exercise.setdefault(group[0].question.exercise, []).append(number)
    ordered = [number for numbers in by_exercise.values() for number in numbers]
    return [ordered[start : start + _BATCH] for start in range(0, len(ordered), _BATCH)]


def _key_line(item: str, changes: Sequence[KeyChange], corrected: bool) -> Review:
    outcome = (_TODAY_STANDS if corrected else _ISSUED_STANDS).format(count=len(changes), item=item)
    return Review("key_changed", NOWHERE, changes[0].text + outcome, "", item, corrected)


@cache
def _share(credit: float) -> Fraction:
    return Fraction(str(credit))


def _enter(
    group: Sequence[Answered], graded: GradedVariant, fate_of: Callable[[str], Fate], spelling: _Spelling
) -> None:
    """Turn a variant's results into the marks and review lines of the students who had it."""
    question = group[0].question
    form = question.form
    for answered, results in zip(group, graded.sheets, strict=True):
        for index, (result, doubt) in enumerate(results):
            name, in_set = item_name(answered.position, index), item_name(form.number, index)
            cell, worth, fate = answered.cells[index], form.points[index], fate_of(in_set)
            earned = worth if result.credit == 1 else worth * _share(result.credit) if result.credit else _ZERO
            out_of = _ZERO if fate == "dropped" else worth
            item = ItemMark(
                name=name,
                in_set=in_set,
                question=question,
                part=form.parts[index],
                place=cell.place,
                typed=cell.text,
                verdict=result.verdict,
                earned=earned,
                points=out_of if fate else earned,
                out_of=out_of,
                key=graded.answers[index],
                tolerance=graded.tolerances[index],
                spelling=graded.shown[index] or spelling(form.exercise, form.parts[index]),
                reason=result.message,
                read_as=result.read_as,
                value=result.value,
                mistake=result.mistake,
                second_reading=result.second_reading,
                decision=fate,
            )
            answered.items.append(item)
            if doubt:
                answered.review.append(Review(doubt[0], cell.place, doubt[1], answered.student, name))
