"""Puts one student's submissions in order, by every clue there is, and says how sure that order is."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import PurePosixPath

from exercises import Text
from grader.responses.file_names import copy_of, moment_in
from grader.responses.model import Rank, Submission
from grader.responses.times import compare

_BY_ATTEMPT = Text("selon leur numéro de tentative", "by their attempt numbers")
_BY_TIME = Text("selon leur heure", "by their times")
_BY_NAME = Text("selon la date inscrite dans le nom du fichier", "by the dates in their file names")
_BY_COPY = Text("selon le numéro de copie du fichier", "by their files' copy numbers")
_BY_ROW = Text("selon leur ligne, faute d’heures", "by their rows, for want of times")
_UNKNOWN = Text("dans un ordre que rien n’établit", "in a way that nothing confirms")


def in_order(sent: Sequence[Submission], personal: Collection[str]) -> tuple[list[Submission], Text]:
    """Return the submissions, earliest first and each with its `rank`, and a phrase that says how they were ordered.

    `personal` are the files that hold one student alone.
    """
    files = {each.place.file for each in sent}
    originals = {copy.original for copy in map(copy_of, files) if not copy.number}
    earlier: list[set[int]] = [set() for _ in sent]
    used: dict[Text, None] = {}
    for one, other in combinations(range(len(sent)), 2):
        for sign, clue in _clues(sent[one], sent[other], personal, originals):
            if sign:
                first, second = (one, other) if sign < 0 else (other, one)
                earlier[second].add(first)
                used[clue] = None
                break
    everyone = set(range(len(sent)))
    # Clues that contradict each other may leave no first or no last, and then settle nothing.
    firsts = {at for at in everyone if not earlier[at]} or everyone
    lasts = everyone.difference(*earlier) or everyone
    ordered = [
        replace(sent[at], rank=Rank(at in firsts, at in lasts, _BY_ROW in used))
        for at in sorted(everyone, key=lambda at: (at not in firsts, at in lasts, len(earlier[at]), at))
    ]
    if len(firsts) > 1 or len(lasts) > 1:
        return ordered, _UNKNOWN
    return ordered, Text(" et ".join(clue.fr for clue in used), " and ".join(clue.en for clue in used))


def is_unsettled(ordered: Sequence[Submission]) -> bool:
    """Whether more than one of a student's submissions may be the first, or the last."""
    return sum(each.rank.may_be_first + each.rank.may_be_last for each in ordered) > 2


def _clues(
    one: Submission, other: Submission, personal: Collection[str], originals: Collection[str]
) -> Iterator[tuple[int, Text]]:
    """Yield each clue to the order, the most trusted first: negative if `one` came first, 0 if the clue cannot tell."""
    mine, theirs = one.stamp, other.stamp
    if mine.attempt and theirs.attempt:
        yield mine.attempt - theirs.attempt, _BY_ATTEMPT
    yield compare(mine.moment, theirs.moment), _BY_TIME
    if one.place[:2] == other.place[:2]:
        yield mine.turn - theirs.turn, _BY_TIME
        if mine.rows_in_order and theirs.rows_in_order:
            yield one.place.row - other.place.row, _BY_ROW
        return
    paths = [(*PurePosixPath(each.place.file).parts, each.place.sheet) for each in (one, other)]
    own = [tuple(name for name in path if name not in rest) for path, rest in zip(paths, paths[::-1], strict=True)]
    yield compare(moment_in(own[0]), moment_in(own[1])), _BY_NAME
    first, second = copy_of(one.place.file), copy_of(other.place.file)
    are_copies = first.original in originals or one.place.file in personal or (first.version and second.version)
    if first.original == second.original and are_copies:
        yield first.number - second.number, _BY_COPY
