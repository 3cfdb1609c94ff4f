"""Draws the sections of the reference, for both the Reference page and the dialog on the practice page."""

from collections.abc import Mapping

import streamlit as st

from exercises import Text
from viager.reference import chuard
from viager.reference.errata import errors_by_source
from viager.reference.formulas import FormulaSheet
from viager.reference.tables import BASES, AgeTable, life_table, percent, read_rate
from viager.web.blocks import show_figures, show_markdown, show_prose
from viager.web.errors import boundary, fragment
from viager.web.forms import radio_row
from viager.web.language import language, say
from viager.web.pages import link

_TABLE = Text("Table", "Table")
_RATE = Text("Taux d’intérêt effectif annuel", "Effective annual rate of interest")
_AT_RATE = Text("Valeurs à **{rate}**.", "Values at **{rate}**.")
_DOWNLOAD = Text("Télécharger (CSV)", "Download (CSV)")
_EXERCISE = Text("Exercice {id} →", "Exercise {id} →")
_ERRATA = Text(
    "Ces erreurs sont dans les sources du cours, du fait des auteurs ou de la numérisation. Chaque lien mène à "
    "l'exercice correspondant, qui suit la version corrigée.",
    "These errors are in the course's sources, from their authors or from the scans. Each link leads to the matching "
    "exercise, which follows the corrected version.",
)
_CHUARD = Text(
    "Seuls les taux viennent de l'article : les effectifs et la mortalité générale $q_x$ sont recalculés. Les trois "
    "modèles décrivent presque le même groupe, avec des taux d'invalidité différents.",
    "Only the rates come from the paper: the numbers of lives and the general mortality $q_x$ are rebuilt. The three "
    "models describe nearly the same group, with different disablement rates.",
)
_SOURCE = Text("Source : {credit}", "Source: {credit}")
_NUMBERED = Text("Table {number} : {title}", "Table {number}: {title}")
_SYMBOLS = Text("Notation et formules de ces modèles →", "Notation and formulas of these models →")


def show_formulas(sheet: FormulaSheet) -> None:
    with st.container(key="formulas"):
        st.header("Notation", anchor=False)
        show_markdown(sheet.notation_markdown(language()))
        st.header(say(Text("Formules", "Formulas")), anchor=False)
        show_markdown(sheet.formulas_markdown(language()))


def _choice(name: str, options: Mapping[str, Text]) -> str:
    """Draw a choice of table. It is kept in the session, as the browser would forget it when the language changed."""
    labels = {id: say(title) for id, title in options.items()}
    st.session_state[name] = chosen = radio_row(_TABLE, labels, f"{name}-{language()}", st.session_state.get(name))
    return chosen


def _show_table(table: AgeTable, file_name: str) -> None:
    st.download_button(say(_DOWNLOAD), table.csv(language()), file_name, "text/csv", on_click="ignore", key="download")
    with st.container(key="age-table"):
        show_markdown(table.markdown(language()))


@fragment
def show_tables() -> None:
    id = _choice("life-table", {id: basis.title for id, basis in BASES.items()})
    basis, rates = BASES[id], st.session_state.setdefault("table-rates", {})
    usual = percent(basis.usual_rate, language())
    rates[id] = st.text_input(say(_RATE), rates.get(id, usual), max_chars=200, key=f"box-rate-{id}", width=280)
    with boundary():
        rate = read_rate(rates[id], language())
        show_prose(basis.definition + _AT_RATE.format(rate=percent(rate, language())))
        _show_table(life_table(basis, rate), f"{id}-{100 * rate:g}.csv")


def show_chuard() -> None:
    show_prose(_CHUARD)
    show_prose(_SOURCE.format(credit=chuard.credit()))
    with st.container(key="sections-symbols"):
        link("reference", say(_SYMBOLS), section="disability")
    _chuard_table()
    show_figures(chuard.charts())


@fragment
def _chuard_table() -> None:
    tables = {str(table.number): table for table in chuard.rebuilt_tables()}
    number = _choice("chuard-table", {n: _NUMBERED.format(number=n, title=table.title) for n, table in tables.items()})
    _show_table(tables[number].table, f"chuard-1993-table-{number}.csv")


def show_errata() -> None:
    show_prose(_ERRATA)
    for group, (source, errors) in enumerate(errors_by_source(language()).items()):
        st.header(source, anchor=False)
        for number, error in enumerate(errors):
            with st.container(key=f"slip-{group}-{number}", gap=None):
                link("practice", say(_EXERCISE, id=error.exercise), exercise=error.exercise)
                show_markdown(error.text)
