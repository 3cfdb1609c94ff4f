"""The problems that a visitor has open."""

from functools import lru_cache

import streamlit as st

from exercises import Exercise, Problem, make_problem
from viager.web.practice.attempt import Attempt

_MOST_KEPT = 100


@lru_cache(maxsize=256)
def _problem(exercise: Exercise, seed: int | None) -> Problem:
    return make_problem(exercise, seed)


def widget_key(problem: Problem) -> str:
    return f"{problem.exercise.id}-{problem.seed}"


def open_attempt(exercise: Exercise, seed: int | None) -> Attempt:
    """The visitor's work on this problem, kept while they move about the app."""
    attempts: dict[tuple[str, int | None], Attempt] = st.session_state.setdefault("attempts", {})
    attempt = attempts.pop((exercise.id, seed), None) or _begin(_problem(exercise, seed))
    attempts[exercise.id, seed] = attempt
    if len(attempts) > _MOST_KEPT:
        del attempts[next(iter(attempts))]
    return attempt


def _begin(problem: Problem) -> Attempt:
    """The one place where an attempt is made: saved work is restored, and `on_event` set, here."""
    return Attempt(problem)
