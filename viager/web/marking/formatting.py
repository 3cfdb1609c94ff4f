"""Marks as words and tables. Whatever a student or a file supplied is escaped here."""

import html
from collections.abc import Iterable, Sequence
from fractions import Fraction

import streamlit as st

from exercises import Text
from viager.marking import Marks, Move, StudentMark
from viager.marking.marks import STATUS_LABELS, in_both_languages
from viager.marking.record import RecordedMark
from viager.web.language import language, say

STUDENT, NAME = Text("Matricule", "Student"), Text("Nom", "Name")
_MOVES = Text("Notes qui changent", "Marks that change")
_MOVE_COLUMNS = (Text("Étudiant", "Student"), Text("Avant", "Before"), Text("Après", "After"), Text("Écart", "Change"))


def points(value: Fraction | float) -> str:
    return in_both_languages(value)[language()]


def out_of(earned: Fraction | float, most: Fraction) -> str:
    return f"{points(earned)}\u00a0/\u00a0{points(most)}"


def result(of: StudentMark | RecordedMark) -> str:
    if of.score is None:
        return next((say(label) for status, label in STATUS_LABELS.items() if status == of.status), of.status)
    return out_of(of.score, of.out_of)


def named(marks: Marks, id: str) -> str:
    student = marks.by_student.get(id)
    return f"{student.name} ({id})" if student and student.name not in ("", id) else id


def show_table(title: Text, header: Sequence[Text], rows: Iterable[Sequence[str]], left: int = 1) -> None:
    """The first `left` columns are words, and the others figures. Streamlit's own table is a canvas."""

    def line(cells: Sequence[str], tag: str) -> str:
        classes = ["words" if column < left else "figure" for column in range(len(cells))]
        return "".join(
            f'<{tag} class="{c}">{html.escape(cell)}</{tag}>' for c, cell in zip(classes, cells, strict=True)
        )

    body = "".join(f"<tr>{line(row, 'td')}</tr>" for row in rows)
    table = f"<table><thead><tr>{line(list(map(say, header)), 'th')}</tr></thead><tbody>{body}</tbody></table>"
    st.html(f'<div class="ledger" tabindex="0" role="region" aria-label="{html.escape(say(title))}">{table}</div>')


def show_moves(marks: Marks, moves: Sequence[Move]) -> None:
    def change(move: Move) -> str:
        return "+" * (move.change > 0) + points(move.change) if move.change else ""

    rows = ((named(marks, move.student), result(move.before), result(move.after), change(move)) for move in moves)
    show_table(_MOVES, _MOVE_COLUMNS, rows)
