"""Keeps a visitor's latest attempts in memory, and restores older ones from their history."""

import secrets
from functools import lru_cache

import streamlit as st

from exercises import Exercise, Problem, make_problem
from viager.study.attempt import Attempt
from viager.study.saved_attempt import restore_attempt
from viager.web.history import history_buffer
from viager.web.reserved_numbers import refuse_newly_reserved, refuse_reserved
from viager.web.visitor import has_course

# Older attempts are in the history. Keeping them all would make a class's sessions grow without end.
_MOST_KEPT = 2
_MOST_KEPT_UNSAVED = 100
_SEEDS = 999_999


@lru_cache(maxsize=256)
def _problem(exercise: Exercise, seed: int | None) -> Problem:
    return make_problem(exercise, seed)


def fresh_seed() -> int:
    return 1 + secrets.randbelow(_SEEDS)


def widget_key(problem: Problem) -> str:
    return f"{problem.exercise.id}-{problem.seed}"


def open_attempt(exercise: Exercise, seed: int | None) -> Attempt:
    """Return the visitor's attempt at a problem. Raises `Reserved` if its numbers are on a paper of the course."""
    if has_course():
        refuse_reserved(_problem(exercise, seed))
    attempts: dict[tuple[str, int | None], Attempt] = st.session_state.setdefault("attempts", {})
    attempt = attempts.pop((exercise.id, seed), None) or restore_attempt(_problem(exercise, seed), history_buffer())
    attempts[exercise.id, seed] = attempt
    while len(attempts) > (_MOST_KEPT_UNSAVED if history_buffer().failing else _MOST_KEPT):
        del attempts[next(iter(attempts))]
    return attempt


def refuse_if_now_reserved(attempt: Attempt) -> None:
    """Raise `Reserved` if a set published since the page was drawn uses these numbers.

    Every fragment that grades an answer or shows a solution calls this.
    """
    if not history_buffer().failing:
        refuse_newly_reserved(attempt.problem)


def forget_attempts() -> None:
    st.session_state.pop("attempts", None)
    st.session_state.pop("solution-shown", None)
