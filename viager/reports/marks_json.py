"""Describes a marking as JSON: see docs/file-formats.md."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from viager.marking.marks import ItemMark, Marks, Review, StudentMark
from viager.marking.record import Move


def describe_marks(marks: Marks, moves: Sequence[Move] = ()) -> dict[str, Any]:
    return {
        "students": [_student(student) for student in marks.students],
        "review": [_review(line) for line in marks.to_review],
        "moves": [
            {"student": m.student, "before": _number(m.before.score), "after": _number(m.after.score), "items": m.items}
            for m in moves
        ],
        "decisions": marks.decisions.to_json(),
    }


def _number(points: Fraction | None) -> float | None:
    return None if points is None else points.numerator if points.denominator == 1 else float(points)


def _student(student: StudentMark) -> dict[str, Any]:
    return {
        "student": student.student,
        "name": student.name,
        "status": student.status,
        "score": _number(student.score),
        "out_of": _number(student.out_of),
        "items": {item.name: _item(item) for item in student.items},
    }


def _item(item: ItemMark) -> dict[str, Any]:
    described = {
        "typed": item.typed,
        "verdict": item.verdict.value,
        "points": _number(item.points),
        "out_of": _number(item.out_of),
        "read_as": item.read_as,
        "key": item.key,
    }
    return described | {"override": item.override.comment} if item.override else described


def _review(line: Review) -> dict[str, Any]:
    described = {"student": line.student, "item": line.item, "reason": line.text.en, "kind": line.kind}
    return described | line.place._asdict()
