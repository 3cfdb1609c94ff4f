"""The last steps of the Build page: choosing who gets a paper and in which formats, then downloading the zip."""

from functools import partial

import streamlit as st

from exercises import Text, UserError
from viager.export import FORMATS
from viager.export.zip_file import SetZip, build
from viager.web.building.session import BuildSession
from viager.web.elements import aside, notice, show_notes
from viager.web.errors import boundary
from viager.web.forms import tied, tied_choice
from viager.web.jobs import long_job
from viager.web.language import PAPERS, counted, say
from viager.web.pages import switch
from viager.web.rosters import show_roster, show_students
from viager.web.settings import bank
from viager.web.uploads import MOST_PAPERS, SIZE_LIMITS, TABLE_MEGABYTES, uploader
from viager.web.visitor import is_instructor

_FOR = Text("Une copie pour", "A paper for")
_AUDIENCES = {
    "file": Text("chaque étudiant d’un fichier", "each student in a file"),
    "paste": Text("chaque étudiant d’une liste collée", "each student in a pasted list"),
    "versions": Text("chaque version (A, B, …)", "each version (A, B, …)"),
}
_FILE = Text(
    f"Liste de classe, ou export du registraire ou d’une plateforme (CSV ou classeur, {TABLE_MEGABYTES} Mo au plus)",
    f"Roster, or a registrar’s or a platform’s export (CSV or workbook, up to {TABLE_MEGABYTES} MB)",
)
_PASTE = Text("Un étudiant par ligne : matricule, nom ou courriel", "One student a line: an id, a name or an e-mail")
_VERSIONS = Text("Nombre de versions", "Number of versions")
_SPLIT = Text("Un fichier par étudiant", "A file for each student")
_ONLY_NEW = Text("N’imprimer que les copies ajoutées", "Print only the papers added")
_KEEP_NUMBERS = Text("Garder les données déjà tirées pour chacun", "Keep the numbers already drawn for each student")
_BUILD = Text("Préparer les copies", "Make the papers")
_DOWNLOAD = Text("Télécharger le zip ({papers})", "Download the zip ({papers})")
_PUBLISH = Text("Publier dans le cours…", "Publish to the course…")
_KEEP = Text(
    "Conservez ce zip : la correction exige son fichier issued.json, dont ce site ne garde aucune copie. Il contient "
    "les réponses : ne remettez aux étudiants que leurs copies.",
    "Keep this zip: marking needs its file issued.json, and this site keeps no copy. It holds the answers, so give "
    "students only their papers.",
)


def show_audience(session: BuildSession) -> None:
    kinds = [k for k in _AUDIENCES if not session.issued or (k == "versions") != bool(session.issued.students)]
    names = {kind: say(_AUDIENCES[kind]) for kind in kinds}
    bound = tied_choice(f"audience-{len(kinds)}", session.audience, partial(setattr, session, "audience"))
    st.radio(say(_FOR), kinds, format_func=names.__getitem__, **bound)
    if session.audience == "versions":
        bound = tied("versions", session.versions, partial(setattr, session, "versions"))
        st.number_input(say(_VERSIONS), 1, MOST_PAPERS, step=1, width=200, **bound)
        return
    if session.audience == "paste":
        bound = tied("pasted", session.pasted, partial(setattr, session, "pasted"))
        st.text_area(say(_PASTE), max_chars=200_000, **bound)
    else:
        uploader(_FILE, "roster", (), lambda uploads: session.take_roster(uploads[0]))
        notice(session.faults.get("roster"))
    with boundary():
        if upload := session.roster_upload():
            show_roster(upload)
        elif students := session.students():
            show_students(students)


def _switch(session: BuildSession, name: str, label: Text) -> None:
    st.checkbox(say(label), **tied(f"tick-{name}", getattr(session, name), partial(setattr, session, name)))


def show_formats(session: BuildSession) -> None:
    def keep(name: str, ticked: bool) -> None:
        session.formats = session.formats | {name} if ticked else session.formats - {name}

    with st.container(key="ticks-formats", horizontal=True):
        for name, format in FORMATS.items():
            st.checkbox(say(format.title), **tied(f"format-{name}", name in session.formats, partial(keep, name)))
    with st.container(gap=None):
        _switch(session, "split", _SPLIT)
        if session.issued:
            _switch(session, "only_new", _ONLY_NEW)


def show_download(session: BuildSession) -> None:
    try:
        order, missing = session.order(bank(), tuple(FORMATS)), None
    except UserError as error:
        order, missing = None, error.text
    place = st.empty()
    if not session.built or session.built.order != order:
        with place.container():
            if session.built and not session.issued:
                _switch(session, "keep_numbers", _KEEP_NUMBERS)
            # The button is never disabled, or a click made straight from the last box would be lost.
            pressed = st.button(say(_BUILD), key="build", type="primary")
            if missing:
                (notice if pressed else aside)(missing)
        if not pressed or not order:
            aside(SIZE_LIMITS)
            return
        earlier = session.built.issued if session.built and session.keep_numbers else None
        with long_job() as stages:
            session.built = build(order, bank(), earlier, stages)
    with place.container():
        _offer(session.built)


def _offer(set_zip: SetZip) -> None:
    label = say(_DOWNLOAD, papers=counted(len(set_zip.issued.papers), *PAPERS))
    st.download_button(label, set_zip.data, set_zip.name, "application/zip", "zip", on_click="ignore", type="primary")
    if is_instructor() and st.button(say(_PUBLISH), key="to-publish"):
        switch("publish", built="1")
    notice(_KEEP)
    show_notes(set_zip.notes)
