"""Draws the options of the whole set on the Build page: its heading, its language and its grading rules."""

import streamlit as st

from exercises import Text
from grader import Rules
from viager.sets import number_text
from viager.sets.draft import TomlTable
from viager.web.building import widgets
from viager.web.elements import aside, notice
from viager.web.language import say

_TITLE = Text("Titre", "Title")
_COURSE = Text("Cours", "Course")
_DATE = Text("Date", "Date")
_LANGUAGE = Text("Langue des copies", "Language of the papers")
_LANGUAGES = {"en": Text("anglais", "English"), "fr": Text("français", "French")}
_MORE = Text("Consignes, papier et règles de correction", "Instructions, paper size and grading rules")
_INSTRUCTIONS = Text("Consignes", "Instructions")
_PAPER = Text("Papier", "Paper size")
_PAPERS = {"letter": Text("lettre", "Letter"), "a4": Text("A4", "A4")}
_SHUFFLE = Text("Changer l’ordre des questions d’une copie à l’autre", "Shuffle the questions on each paper")
_COMPUTED = Text("calculée", "computed")
_RULES = Text(
    "La tolérance calculée couvre l’arrondi des tables ; la vôtre est un pourcentage, comme 0,5 %. Un crédit va de 0 à "
    "1. Une démarche juste part d’une réponse précédente erronée.",
    "The computed tolerance covers rounded table values; your own is a percentage, such as 0.5%. A credit is from 0 to "
    "1. Follow-through is right work from an earlier wrong answer.",
)


def show_set_options(top: TomlTable) -> None:
    widgets.text_box(top, "title", _TITLE, 200)
    with st.container(key="row-heading", horizontal=True):
        widgets.text_box(top, "course", _COURSE, 200)
        widgets.text_box(top, "date", _DATE, 100)
    widgets.choice(top, "language", _LANGUAGE, _LANGUAGES)
    with st.expander(say(_MORE), key="fold-rules"):
        widgets.text_box(top, "instructions", _INSTRUCTIONS, 5000, st.text_area)
        widgets.choice(top, "paper", _PAPER, _PAPERS)
        with st.container(gap=None):
            widgets.tick_box(top, "shuffle", _SHUFFLE, False)
            widgets.tick_box(top, "arithmetic", widgets.ARITHMETIC, Rules.arithmetic)
        with st.container(key="row-rules", horizontal=True, vertical_alignment="bottom"):
            widgets.number_box(top, "tolerance", widgets.TOLERANCE, number_text.tolerance, say(_COMPUTED))
            widgets.credit_boxes(top)
        aside(_RULES)
    notice(*(refusal.reason for refusal in top.refused.values()))
