"""Figures and prose that belong to no exercise."""

import html
from collections.abc import Iterable
from functools import partial

import streamlit as st

from exercises import Text
from exercises.engine.figures import Figure
from viager.figures import svg
from viager.reference.prose import markdown, plain
from viager.web.blocks import show_markdown
from viager.web.language import language


def show_figures(figures: Iterable[Figure]) -> None:
    drawn = [svg(figure, partial(plain, language=language()), language(), inline=True) for figure in figures]
    # st.html would strip the SVG.
    st.markdown(f'<div class="figures">{"".join(drawn)}</div>', unsafe_allow_html=True)


def show_prose(text: Text) -> None:
    show_markdown(markdown(text, language()))


def show_title(title: Text, above: Text | None = None) -> None:
    topic = f'<p class="topic">{html.escape(above[language()])}</p>' if above else ""
    st.html(f'{topic}<h1 tabindex="-1">{html.escape(title[language()])}</h1>')
