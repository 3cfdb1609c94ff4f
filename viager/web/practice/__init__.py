"""The practice page: the table of contents, or the exercise that the address names."""

import streamlit as st

from viager.web.errors import boundary
from viager.web.practice.contents import show_contents
from viager.web.practice.exercise import show_exercise
from viager.web.settings import bank

__all__ = ["show"]


def show() -> None:
    exercise = None
    with st.container(key="notices"), boundary():
        if asked := st.query_params.get("exercise", "").strip().replace(",", "."):
            exercise = bank()[asked]
    if exercise:
        show_exercise(exercise)
    else:
        show_contents()
