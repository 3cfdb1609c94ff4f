"""The problems that a visitor has open."""

import secrets
from functools import lru_cache

import streamlit as st

from exercises import Exercise, Problem, make_problem
from viager.study.attempt import Attempt
from viager.study.saved_attempt import restore_attempt
from viager.web.history import history_buffer
from viager.web.reserved_numbers import refuse_newly_reserved, refuse_reserved
from viager.web.visitor import has_course

# Few, since the others are in the history: a class's sessions would otherwise grow all evening.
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
    """The visitor's work on this problem, kept while they move about the app. Raises `Reserved` in a course."""
    if has_course():
        refuse_reserved(_problem(exercise, seed))
    attempts: dict[tuple[str, int | None], Attempt] = st.session_state.setdefault("attempts", {})
    attempt = attempts.pop((exercise.id, seed), None) or restore_attempt(_problem(exercise, seed), history_buffer())
    attempts[exercise.id, seed] = attempt
    while len(attempts) > (_MOST_KEPT_UNSAVED if history_buffer().failing else _MOST_KEPT):
        del attempts[next(iter(attempts))]
    return attempt


def refuse_if_now_reserved(attempt: Attempt) -> None:
    """For each fragment that checks or solves: a set may have been published since its page was drawn."""
    refuse_newly_reserved(attempt.problem, database_is_down=history_buffer().failing)


def forget_attempts() -> None:
    st.session_state.pop("attempts", None)
    st.session_state.pop("solution-shown", None)
