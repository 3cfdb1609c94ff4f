"""Stops practice and mock exams from grading or solving numbers that are on a student's paper in the course."""

from collections.abc import Mapping
from contextlib import suppress

from exercises import Problem, Text, UserError
from exercises.engine.givens import Value
from viager.store import DatabaseUnavailable
from viager.web.visitor import course, has_course, session_error, visitor

_UNCHECKED = Text(
    "Les exercices sont inaccessibles tant que la base de données du cours ne répond pas. Réessayez dans un moment.",
    "Practice is unavailable while the course's database is not answering. Try again in a moment.",
)


class Reserved(UserError):
    """Raised when a problem's numbers are on a student's paper."""


def is_reserved(exercise: str, givens: Mapping[str, Value]) -> bool:
    return has_course() and course().sets.is_reserved(visitor(), exercise, givens)


def refuse_reserved(problem: Problem) -> None:
    """Raise `Reserved` if the numbers are on a paper, or `UserError` if the database cannot be reached to check."""
    if session_error():
        raise UserError(_UNCHECKED)
    try:
        _refuse(problem)
    except DatabaseUnavailable:
        raise UserError(_UNCHECKED) from None


def refuse_newly_reserved(problem: Problem) -> None:
    """Check again numbers that were free when the page was drawn. During a database outage, they stay allowed."""
    with suppress(DatabaseUnavailable):
        _refuse(problem)


def _refuse(problem: Problem) -> None:
    if is_reserved(problem.exercise.id, problem.givens):
        from viager.course import RESERVED

        raise Reserved(RESERVED)
