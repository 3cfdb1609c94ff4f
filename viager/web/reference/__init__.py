"""The Reference page. It shows the section that the address names with `section`, or else the list of sections."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from exercises import Text
from viager.reference.formulas import SHEETS
from viager.web.blocks import show_prose
from viager.web.elements import notice, titled_view
from viager.web.language import say
from viager.web.pages import link
from viager.web.reference.sections import show_chuard, show_errata, show_formulas, show_tables

_TITLE = Text("Aide-mémoire", "Reference")
_INTRODUCTION = Text(
    "Les formules de chaque thème, dans la notation des exercices, et les tables sur lesquelles ils reposent.",
    "The formulas of each topic, in the notation of the exercises, and the tables on which they rest.",
)
_UNKNOWN = Text(
    "La section demandée n’existe pas : choisissez-en une ci-dessous.", "There is no such section: choose one below."
)
_BACK = Text("← Toutes les sections", "← All sections")
_CHUARD = Text("Tables d’actifs et d’invalides de Chuard", "Chuard’s tables of active and disabled lives")
_Sections = dict[str, tuple[Text, Callable[[], None]]]
_FORMULAS: _Sections = {id: (sheet.topic.title, partial(show_formulas, sheet)) for id, sheet in SHEETS.items()}
_OTHERS: _Sections = {
    "tables": (Text("Tables de mortalité", "Life tables"), show_tables),
    "chuard": (_CHUARD, show_chuard),
    "errata": (Text("Erreurs dans les sources", "Errors in the sources"), show_errata),
}
_GROUPS = {Text("Formules", "Formulas"): _FORMULAS, Text("Tables et sources", "Tables and sources"): _OTHERS}


def show() -> None:
    section, sections = st.query_params.get("section", ""), _FORMULAS | _OTHERS
    if section not in sections:
        _contents(unknown=bool(section))
        return
    title, draw = sections[section]
    st.set_page_config(page_title=f"{say(title)} · {say(_TITLE)} · Viager")
    with titled_view(f"reference-{section}", title, above=_TITLE):
        draw()
        _neighbours(section, sections)


def _contents(unknown: bool) -> None:
    with titled_view("reference", _TITLE):
        if unknown:
            notice(_UNKNOWN)
        show_prose(_INTRODUCTION)
        for key, (heading, sections) in enumerate(_GROUPS.items()):
            st.header(say(heading), anchor=False)
            with st.container(key=f"sections-{key}", gap=None):
                for id, (title, _) in sections.items():
                    link("reference", say(title), section=id)


def _neighbours(section: str, sections: _Sections) -> None:
    ids = list(sections)
    with st.container(key="neighbours", horizontal=True, wrap=False):
        with st.container(key="previous"):
            link("reference", f"*{say(_BACK)}*")
        with st.container(key="next"):
            for id in ids[ids.index(section) + 1 :][:1]:
                link("reference", f"*{say(sections[id][0])}\u00a0→*", section=id)
