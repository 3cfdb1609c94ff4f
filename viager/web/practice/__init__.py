"""The practice page. It shows the problem that the address names with `exercise` and `seed`, or else the contents."""

import re
from contextlib import suppress

import streamlit as st

from exercises import Bank, Exercise, Text, UserError
from viager.study.attempt import Attempt
from viager.web.elements import notice
from viager.web.errors import boundary
from viager.web.history import show_unsaved_notice
from viager.web.practice.contents import show_contents
from viager.web.practice.exercise import show_exercise
from viager.web.practice.session import fresh_seed, open_attempt
from viager.web.reserved_numbers import Reserved
from viager.web.settings import bank

_BAD_SEED = Text(
    "Le numéro de variante de l’adresse n’est pas valide : voici les données de départ.",
    "The variant number in the address is not valid: here are the starting numbers.",
)
_REPLACED = Text(
    "Les données demandées servent dans un travail du cours : en voici d’autres.",
    "The numbers asked for are used in a set for this course: here are others.",
)
_DRAWS = 20


def show() -> None:
    attempt = None
    with st.container(key="notices"), boundary():
        attempt = _attempt_in_address()
    if attempt:
        show_unsaved_notice()
        show_exercise(attempt)
    else:
        show_contents()


def _attempt_in_address() -> Attempt | None:
    asked = st.query_params.get("exercise", "").strip().replace(",", ".")
    if not asked:
        return None
    # A bare copy of the bank raises the error, which would otherwise quote the paths of files that fail to load.
    exercise = (bank() if asked in bank() else Bank(bank()))[asked]
    try:
        return _attempt_on(exercise)
    except Reserved:
        for _ in range(_DRAWS):
            with suppress(Reserved):
                attempt = open_attempt(exercise, seed := fresh_seed())
                st.query_params["seed"] = str(seed)
                notice(_REPLACED)
                return attempt
        raise


def _attempt_on(exercise: Exercise) -> Attempt:
    if seed := st.query_params.get("seed", "").strip():
        try:
            if not re.fullmatch(r"-?[0-9]{1,18}", seed):
                raise UserError(_BAD_SEED)
            return open_attempt(exercise, int(seed))
        except Reserved:
            raise
        except UserError as error:
            notice(error.text)
            del st.query_params["seed"]
    return open_attempt(exercise, None)
