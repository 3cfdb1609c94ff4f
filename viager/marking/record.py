"""Keeps a record of a marking, so that the next one starts from its decisions and can say whose mark changes."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from exercises import Text, UserError
from grader.tables import Place
from viager.marking.decisions import DAMAGED, NEWER, Decisions
from viager.marking.marks import Marks, Override
from viager.sets import IssuedSet

FILE_NAME = "marking.json"
FORMAT = "viager-marking"
VERSION = 1

_OTHER_SET = Text(
    "Cette correction est celle d’une autre série. Choisissez un autre dossier.",
    "This marking is of another set. Choose another folder.",
)


class RecordedMark(NamedTuple):
    """A student's result. `items` holds the points of each, as text such as `2/3`."""

    status: str
    score: Fraction | None
    out_of: Fraction
    items: Mapping[str, str]


class Move(NamedTuple):
    """A student whose result changes, and the items that change. A student missing from a marking counts as absent."""

    student: str
    before: RecordedMark
    after: RecordedMark
    items: tuple[str, ...]

    @property
    def change(self) -> Fraction | None:
        """The change in score, or None unless both markings give a score."""
        return None if self.before.score is None or self.after.score is None else self.after.score - self.before.score


@dataclass(frozen=True)
class Record:
    """What is kept of a marking.

    `revisions` are the decisions, from the first marking to the latest. `seen` is the answer that each override was
    first applied to.
    """

    set: str
    revisions: tuple[Decisions, ...]
    standings: Mapping[str, RecordedMark]
    seen: Mapping[str, str]

    @property
    def decisions(self) -> Decisions:
        return self.revisions[-1]

    def remembering(self, overrides: Iterable[Override]) -> list[Override]:
        """Give each override the answer that it was first applied to, so that a changed answer is noticed."""
        return [o if o.answer is not None else replace(o, answer=self.seen.get(_signature(o))) for o in overrides]

    def dump(self) -> bytes:
        stored = {
            "format": FORMAT,
            "version": VERSION,
            "set": self.set,
            "revisions": [each.to_json() for each in self.revisions],
            "seen": self.seen,
            "students": {
                id: [status, None if score is None else str(score), str(out_of), items]
                for id, (status, score, out_of, items) in self.standings.items()
            },
        }
        fields = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in stored.items())
        return ("{" + ",\n".join(fields) + "}\n").encode()


def record_of(marks: Marks, earlier: Record | None = None) -> Record:
    revisions = earlier.revisions if earlier else ()
    if not revisions or revisions[-1] != marks.decisions:
        revisions = (*revisions, marks.decisions)
    standings = {
        s.student: RecordedMark(s.status, s.score, s.out_of, {item.name: str(item.points) for item in s.items})
        for s in marks.students
    }
    applied = {item.override.place: item.typed for s in marks.students for item in s.items if item.override}
    seen = {
        _signature(each): applied[each.place] if each.answer is None else each.answer
        for each in marks.overrides
        if each.place.file and each.place in applied
    }
    return Record(_fingerprint(marks.issued), revisions, standings, seen)


def load_record(data: bytes, issued: IssuedSet, name: str = FILE_NAME) -> Record:
    """Read a record. Raises `UserError` if it is damaged, from a newer release, or of another set."""
    try:
        record = _parsed(json.loads(data))
        if record.set != _fingerprint(issued):
            raise UserError(_OTHER_SET)
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise UserError(Place(name).says(error.text if isinstance(error, UserError) else DAMAGED)) from error
    return record


def moves(before: Marks | Record, after: Marks | Record) -> list[Move]:
    """Return the students whose result differs between two markings, the largest change first."""
    old, new = ((each if isinstance(each, Record) else record_of(each)).standings for each in (before, after))
    found = []
    for student in {**new, **old}:
        unlisted = RecordedMark("absent", None, (new.get(student) or old[student]).out_of, {})
        was, now = old.get(student, unlisted), new.get(student, unlisted)
        if was != now and not (was.status == now.status and now.score is None):
            items = tuple(item for item, points in now.items.items() if was.items.get(item, points) != points)
            found.append(Move(student, was, now, items))
    return sorted(found, key=lambda move: (move.change is not None, -abs(move.change or 0)))


def _parsed(stored: dict[str, Any]) -> Record:
    if stored["version"] > VERSION:
        raise UserError(NEWER)
    if stored["format"] != FORMAT or not stored["revisions"]:
        raise UserError(DAMAGED)
    standings = {
        id: RecordedMark(str(status), None if score is None else Fraction(score), Fraction(out_of), dict(items))
        for id, (status, score, out_of, items) in stored["students"].items()
    }
    seen = {signature: str(answer) for signature, answer in stored["seen"].items()}
    return Record(stored["set"], tuple(map(Decisions.from_json, stored["revisions"])), standings, seen)


def _fingerprint(issued: IssuedSet) -> str:
    """Identify an issued set without revealing its secret. Adding late students does not change the result."""
    return hashlib.sha256(f"marking {issued.secret}".encode()).hexdigest()[:16]


def _signature(override: Override) -> str:
    """Identify an override. Editing its points or comment makes it a new one, which is how a grader confirms it."""
    return "|".join([override.student.lstrip("0"), override.item, f"{float(override.points):.6g}", override.comment])
