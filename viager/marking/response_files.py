"""Marks response files, after applying the grader's assignments of the rows whose student was unclear."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from exercises import Bank, Text, UserError
from grader.responses import Responses, Submission, read_responses
from grader.responses.order import is_unsettled
from grader.tables import Place, TableSource
from grader.tables.files import as_list
from viager.marking.decisions import Assignment, Decisions
from viager.marking.marker import mark
from viager.marking.marks import Marks, Override, Review
from viager.sets import IssuedSet, Item, Progress
from viager.system.processes import Pool

_SAMPLE = 30
_STALE = Text(
    "Aucune ligne en attente n’est plus signée « {typed} » : son attribution à {student} est sans effet.",
    "No held row is signed '{typed}' any more, so its assignment to {student} has no effect.",
)
_WHICH_ROW = Text(
    "« {typed} » désigne {count} lignes en attente; il en faut une. Choix possibles : {choices}.",
    "'{typed}' names {count} held rows, and must name one. Choose from: {choices}.",
)
_NONE = Text("aucune", "none")
_NO_STUDENT = Text(
    "« {typed} » n’est ni un étudiant ni une version de cette série.",
    "'{typed}' is neither a student nor a version of this set.",
)


def read_files(
    issued: IssuedSet, sources: Iterable[TableSource], decisions: Decisions
) -> tuple[Responses, list[Review]]:
    """Read the responses and apply the assignments. Also return a review line for each that fits no row."""
    read = partial(read_responses, as_list(sources), issued.items, issued.directory, worth=_worth(issued))
    responses, words, stale = read(), {}, []
    for each in decisions.assigned:
        if place := _still_there(each, responses) or _place_now(each, responses.held):
            words[place] = each.student
        else:
            stale.append(Review("stale_assignment", each.place, _STALE.format(typed=each.typed, student=each.student)))
    return read(words) if words else responses, stale


def assignable(issued: IssuedSet, sources: Sequence[TableSource], decisions: Decisions) -> list[Submission]:
    """Return the submissions that a grader can assign: held ones, and those whose order is unknown."""
    unassigned, _ = read_files(issued, sources, Decisions())
    now = read_files(issued, sources, decisions)[0] if decisions.assigned else unassigned
    held = {each.place: each for each in unassigned.held}
    for sent in now.submissions.values():
        if is_unsettled(sent):
            held = {each.place: each for each in sent} | held
    return list(held.values())


def _worth(issued: IssuedSet) -> dict[str, float]:
    """Return the points of each item, except those whose answer could itself be taken for points."""
    items = [item for paper in issued.papers[:_SAMPLE] for item in paper.items]
    alike = {item.name for item in items if _looks_like_points(item)}
    most = sorted(items, key=lambda item: float(item.points))
    return {item.name: float(item.points) for item in most if item.name not in alike}


def _looks_like_points(item: Item) -> bool:
    if isinstance(item.answer, str):
        return not item.tolerance  # a choice
    return 0 <= item.answer <= item.points and abs(item.answer - round(item.answer, 2)) <= item.tolerance


def mark_files(
    issued: IssuedSet,
    sources: Iterable[TableSource],
    bank: Bank,
    *,
    decisions: Decisions | None = None,
    overrides: Iterable[Override] = (),
    progress: Progress | None = None,
    pool: Pool | None = None,
) -> Marks:
    """Mark the responses in `sources`: paths, uploads given as (file name, bytes), or pandas DataFrames.

    Only a command gives a `pool`, which shares the grading with other processes and changes no mark.
    """
    decisions = decisions or Decisions()
    responses, stale = read_files(issued, sources, decisions)
    marks = mark(issued, responses, bank, decisions=decisions, overrides=overrides, progress=progress, pool=pool)
    return replace(marks, review=(*marks.review, *stale))


def assign(decisions: Decisions, issued: IssuedSet, held: Sequence[Submission], row: str, student: str) -> Decisions:
    """Assign a held row to a student, or take that back if `student` is empty.

    `row` is `FILE:ROW`, a row's number, a file, or the identity as typed.
    """
    named = [each for each in held if row.strip() in _names(each)]
    if len(named) != 1:
        choices = ", ".join(_names(each)[0] for each in held[:12]) or _NONE
        raise UserError(_WHICH_ROW.format(typed=row[:80], count=len(named), choices=choices))
    if student and issued.students:
        matched = issued.directory.match(student).student
        if matched is None:
            raise UserError(_NO_STUDENT.format(typed=student[:80]))
        student = matched.id
    kept = tuple(each for each in decisions.assigned if _place_now(each, held) != named[0].place)
    return decisions.model_copy(update={"assigned": kept}).assigning(named[0], student)


def _names(held: Submission) -> tuple[str, ...]:
    file, sheet, row, _ = held.place
    in_full = ":".join(str(piece) for piece in (file, sheet, row) if piece)
    return in_full, f"{file}:{row}", file, str(row), held.typed_identity


def _place_now(assignment: Assignment, held: Sequence[Submission]) -> Place | None:
    """Find an assigned row. If it has moved, it is recognised by the identity typed, provided that is unique."""
    places = [each.place for each in held if each.typed_identity == assignment.typed]
    if assignment.place in places:
        return assignment.place
    return places[0] if len(places) == 1 and assignment.typed else None


def _still_there(assignment: Assignment, responses: Responses) -> Place | None:
    """Return the place of a submission that was chosen to count, if it is still there with the same identity."""
    sent = (each for own in responses.submissions.values() for each in own)
    there = any((each.place, each.typed_identity) == (assignment.place, assignment.typed) for each in sent)
    return assignment.place if there else None
