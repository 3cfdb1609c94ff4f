"""Writes students' names and results for the marking panel, and shows the table of marks that have changed."""

from collections.abc import Sequence

from exercises import Text
from viager.marking import Marks, Move, StudentMark
from viager.marking.marks import STATUS_LABELS
from viager.marking.record import RecordedMark
from viager.web.elements import show_table
from viager.web.language import say
from viager.web.points import out_of, points

STUDENT, NAME = Text("Matricule", "Student"), Text("Nom", "Name")
_MOVES = Text("Notes qui changent", "Marks that change")
_MOVE_COLUMNS = (Text("Étudiant", "Student"), Text("Avant", "Before"), Text("Après", "After"), Text("Écart", "Change"))


def result(of: StudentMark | RecordedMark) -> str:
    if of.score is None:
        return next((say(label) for status, label in STATUS_LABELS.items() if status == of.status), of.status)
    return out_of(of.score, of.out_of)


def named(marks: Marks, id: str) -> str:
    student = marks.by_student.get(id)
    return f"{student.name} ({id})" if student and student.name not in ("", id) else id


def show_moves(marks: Marks, moves: Sequence[Move]) -> None:
    def change(move: Move) -> str:
        return "+" * (move.change > 0) + points(move.change) if move.change else ""

    rows = ((named(marks, move.student), result(move.before), result(move.after), change(move)) for move in moves)
    show_table(_MOVES, _MOVE_COLUMNS, rows)
