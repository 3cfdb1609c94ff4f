"""Combines one student's rows from all the files into attempts. Rows that fill different items make one attempt."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from exercises import Text
from grader.responses.file_names import moment_in
from grader.responses.model import Rank, Submission
from grader.responses.order import in_order, is_unsettled
from grader.responses.times import latest
from grader.roster.headers import fold
from grader.tables import Cell

_LEFT_TO_ANOTHER = ("", "x", "n a", "na", "s o", "n d", "nd")  # as `fold` gives them: a dash or dots leave nothing


def as_attempts(sent: Sequence[Submission], personal: Collection[str]) -> tuple[list[Submission], Text]:
    """Return a student's attempts, earliest first, and a phrase that says how they were ordered.

    `personal` names the files that hold only one student.
    """
    if any(each.variants for each in sent) or len({each.paper for each in sent}) > 1:
        return in_order(sent, personal)
    groups = [_agreed(group, personal) for group in _overlapping(sent, personal)]
    pieces = sorted((in_order(group, personal) for group in groups), key=lambda piece: len(piece[0]))
    most, how = pieces[-1]
    if len(pieces) == 1:
        return most, how
    # A piece that was sent again makes a new attempt, in which the other pieces stay.
    attempts = [_joined([own[min(turn, len(own) - 1)] for own, _ in pieces]) for turn in range(len(most))]
    if any(is_unsettled(own) for own, _ in pieces[:-1]):
        attempts = [replace(each, rank=Rank(True, True)) for each in attempts]
    elif any(own[0].rank.by_rows for own, _ in pieces[:-1]):
        attempts = [replace(each, rank=each.rank._replace(by_rows=True)) for each in attempts]
    return attempts, how


def filled(submission: Submission) -> dict[str, Cell]:
    return {item: cell for item, cell in submission.answers.items() if fold(cell.text) not in _LEFT_TO_ANOTHER}


def clashes(sent: Sequence[Submission]) -> list[str]:
    """Return the items to which these submissions give different answers."""
    texts: dict[str, set[str]] = {}
    for each in sent:
        for item, cell in filled(each).items():
            texts.setdefault(item, set()).add(however_saved(cell.text))
    return [item for item, found in texts.items() if len(found) > 1]


def however_saved(text: str) -> str:
    """Return one spelling for a number, since a spreadsheet changes its decimal mark and drops its last zeros."""
    return text.replace(",", ".").rstrip("0").rstrip(".") if re.fullmatch(r"[-+$]?\d*[.,]\d*", text) else text


def _is_whole(submission: Submission, personal: Collection[str]) -> bool:
    """Tell whether a platform recorded the submission as one attempt, so that its blanks were left by the student."""
    file = submission.place.file
    return submission.stamp.whole or (file in personal and bool(moment_in(PurePosixPath(file).parts[-2:-1])))


def _overlapping(sent: Sequence[Submission], personal: Collection[str]) -> list[list[Submission]]:
    """Group the submissions that fill a same item. Each group keeps the order of the files."""
    groups: list[tuple[set[str], list[int]]] = []
    for at, each in enumerate(sent):
        items, members = set(each.answers if _is_whole(each, personal) else filled(each)), [at]
        for group in [group for group in groups if not items.isdisjoint(group[0])]:
            groups.remove(group)
            items, members = items | group[0], members + group[1]
        groups.append((items, members))
    return [[sent[at] for at in sorted(members)] for _, members in groups]


def _agreed(group: list[Submission], personal: Collection[str]) -> list[Submission]:
    """Merge submissions from different sheets if they agree wherever they overlap. Otherwise return them unchanged."""
    sheets = {each.place[:2] for each in group}
    apart = len({(each.place[:2], frozenset(filled(each))) for each in group}) == len(sheets) > 1
    if not apart or any(_is_whole(each, personal) for each in group) or clashes(group):
        return group
    # A later copy that only takes answers away is a correction.
    ordered, _ = in_order(group, personal)
    is_correction = not is_unsettled(ordered) and filled(ordered[-1]).keys() < filled(ordered[0]).keys()
    return group if is_correction else [_joined(group)]


def _joined(pieces: Sequence[Submission]) -> Submission:
    """Merge the pieces into one submission, which takes the place of the last piece."""
    answers = {item: cell for piece in pieces for item, cell in piece.answers.items()}
    answers |= {item: cell for piece in pieces for item, cell in filled(piece).items()}
    rows = sorted((row for piece in pieces for row in piece.pieces or (piece,)), key=lambda row: row.place)
    return replace(pieces[-1], answers=answers, time=latest([piece.time for piece in pieces]), pieces=tuple(rows))
