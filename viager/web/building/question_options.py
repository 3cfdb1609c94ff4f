"""Draws the options of one question on the Build page.

The common ones come first, and the rare ones are folded away.
"""

from functools import partial

import streamlit as st

from exercises import Exercise, Text
from viager.sets import number_text
from viager.sets.draft import QuestionDraft, TomlTable
from viager.web.blocks import for_katex
from viager.web.building import widgets
from viager.web.building.preview import plain_title, sample_wording, show_preview
from viager.web.elements import aside
from viager.web.forms import folded, tied, tied_choice
from viager.web.language import language, plain, say
from viager.web.settings import bank

_PARTS = Text(
    "Parties demandées. Les points se partagent également ; pour les répartir, tapez par exemple « 3; 1 ».",
    "Parts asked. Points are shared equally; to share them otherwise, type for example “3; 1”.",
)
_NUMBERS = Text("Données", "Numbers")
_SOURCES = {
    "random": Text("tirées pour chaque copie", "drawn for each paper"),
    "course": Text("celles du cours, pour tous", "the course’s, for everyone"),
}
_MORE = Text("Autres options", "More options")
_PICK = Text("Exercices : un seul est tiré pour chaque copie", "Exercises: one is drawn for each paper")
_ORDER = Text("Parties, dans l’ordre où elles sont posées", "Parts, in the order asked")
_ALL = Text("toutes", "all")
_GIVENS = Text(
    "Données fixées à la main ; une case vide reste tirée. En gris, les valeurs du cours.",
    "Numbers set by hand; an empty box is still drawn. The course’s values are in grey.",
)
_GRADING = Text(
    "Correction ; une case vide suit la série. Une tolérance est un écart (0,01) ou un pourcentage (0,5 %).",
    "Grading; an empty box follows the set. A tolerance is an amount (0.01) or a percentage (0.5%).",
)
_BY_PART = Text("Une tolérance par partie", "A tolerance for each part")
_ARITHMETIC = {None: Text("comme la série", "as in the set"), True: Text("oui", "yes"), False: Text("non", "no")}


def show_question_options(question: QuestionDraft, top: TomlTable) -> None:
    exercises = question.exercises(bank())
    show_preview(str(question.serial), question, top.get("language"))
    if len(exercises) == 1:
        _parts(question, exercises[0])
    widgets.choice(question, "numbers", _NUMBERS, _SOURCES)
    with (fold := folded(say(_MORE), f"more-{question.serial}")):
        if fold.open:
            _sources(question, exercises)
            _givens(question, exercises[0])
            _grading(question, top, exercises[0])


def _parts(question: QuestionDraft, exercise: Exercise) -> None:
    drawn = question.get("numbers") != "course"
    wording, asked = sample_wording(exercise, language(), drawn), question.asked(bank())
    aside(_PARTS)
    with st.container(gap="xsmall"):
        for part in exercise.parts:
            keep = partial(question.tick, part.id, bank=bank())
            bound = tied(f"tick-part-{part.id}-{question.serial}", part.id in asked, keep)
            st.checkbox(for_katex(wording.prompt(part.id)), **bound)


def _sources(question: QuestionDraft, exercises: list[Exercise]) -> None:
    titles = {exercise.id: plain_title(exercise) for exercise in bank()}
    chosen, keep = [exercise.id for exercise in exercises], partial(question.draw_from, bank=bank())
    bound = tied_choice(f"pick-{question.serial}", chosen, keep)
    st.multiselect(say(_PICK), titles, format_func=titles.__getitem__, select_all=False, **bound)
    if offered := question.offered(bank()):
        parts = list(question.get("parts", ()))
        bound = tied(f"order-{question.serial}", parts, partial(question.ask, bank=bank()))
        st.multiselect(say(_ORDER), offered, placeholder=say(_ALL), select_all=False, **bound)


def _givens(question: QuestionDraft, exercise: Exercise) -> None:
    if not (names := question.givens(bank())):
        return
    aside(_GIVENS)
    with st.container(key=f"row-givens-{question.serial}", horizontal=True):
        for name in names:
            course = number_text.shown(exercise.givens[name].course, language())
            label = plain(f"`{name}`")
            widgets.number_box(question, f"givens.{name}", label, number_text.numbers, course, name=plain(name))


def _grading(question: QuestionDraft, top: TomlTable, exercise: Exercise) -> None:
    aside(_GRADING)
    by_part = isinstance(question.get("tolerance"), dict)
    kinds = {part: exercise.part(part).kind for part in question.asked(bank()) if part in question.offered(bank())}
    numeric = [part for part, kind in kinds.items() if not kind.whole and kind.name not in ("formula", "choice")]
    with st.container(key=f"row-grading-{question.serial}", horizontal=True, vertical_alignment="bottom"):
        inherited = number_text.shown(top.get("tolerance"), language())
        for part in numeric if by_part else [""]:
            label = widgets.TOLERANCE + plain(part)
            widgets.number_box(question, f"tolerance.{part}".rstrip("."), label, number_text.tolerance, inherited)
        widgets.credit_boxes(question, inherited=top)

    def split(ticked: bool) -> None:
        common = question.get("tolerance")
        question.put("tolerance", {part: common for part in numeric if common is not None} if ticked else None)

    st.checkbox(say(_BY_PART), **tied(f"tick-by-part-{question.serial}", by_part, split))
    widgets.choice(question, "arithmetic", widgets.ARITHMETIC, _ARITHMETIC)
