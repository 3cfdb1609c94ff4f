"""The Build page, on which an instructor puts a set together and downloads its papers. See docs/instructors.md."""

from contextlib import suppress
from functools import cache

import streamlit as st

from exercises import Bank, Text, UserError
from grader.grading import as_markdown
from viager.export.paper_content import points_text
from viager.export.zip_file import stem
from viager.sets import QuestionSet, minutes, read_set, write_set
from viager.sets.draft import SetDraft, TomlTable
from viager.web.building.download import show_audience, show_download, show_formats
from viager.web.building.questions import show_picker, show_question
from viager.web.building.session import BuildSession
from viager.web.building.set_options import show_set_options
from viager.web.elements import add_styles, aside, notice, paragraph, step, titled_view
from viager.web.errors import boundary
from viager.web.forms import send_file
from viager.web.language import PAPERS, QUESTIONS, counted, language, say
from viager.web.settings import bank
from viager.web.uploads import ZIP_MEGABYTES, examples_folder, uploader
from viager.web.visitor import course_roster

_TITLE = Text("Composer un devoir ou un examen", "Build an assignment or an exam")
_INTRODUCTION = Text(
    "Choisissez des exercices et donnez votre liste de classe : chaque étudiant reçoit une copie avec ses propres "
    "données. Le site ne conserve rien.",
    "Choose exercises and give your roster: each student gets a paper with numbers of their own. The site keeps "
    "nothing.",
)
_START = Text(
    "Partir d’un exemple, rouvrir une série ou ajouter un retardataire",
    "Start from an example, reopen a set or add a late student",
)
_OPEN = Text(
    f"Fichier de série (.toml) ; pour un retardataire, issued.json ou le zip des copies ({ZIP_MEGABYTES} Mo au plus)",
    f"A set file (.toml); for a late student, issued.json or the papers’ zip (up to {ZIP_MEGABYTES} MB)",
)
_REPLACES = Text("Cela remplace les questions ci-dessous.", "This replaces the questions below.")
_MINUTES = Text("environ {minutes}\u00a0min", "about {minutes}\u00a0min")
_SAVE = Text("Enregistrer le fichier de série", "Save the set file")
_ISSUED = Text(
    "Série déjà distribuée : {title} ({papers}). Ajoutez les retardataires ci-dessous ; aucune autre copie ne change.",
    "Already issued: {title} ({papers}). Add the late students below; no other paper changes.",
)
_REUSE = Text("Reprendre ces questions dans une nouvelle série", "Use these questions in a new set")


@cache
def _examples(exercises: Bank) -> list[QuestionSet]:
    found = []
    for path in sorted(examples_folder().glob("*.toml")):
        with suppress(UserError):  # not every TOML file there is a set
            found.append(read_set(path, exercises))
    return found


def show() -> None:
    if "building" not in st.session_state:
        draft = SetDraft(TomlTable({"language": language()}))
        st.session_state["building"] = BuildSession(draft, roster=course_roster())
    session: BuildSession = st.session_state["building"]
    add_styles("forms")
    with titled_view("staff-building", _TITLE):
        st.markdown(say(_INTRODUCTION))
        _start(session)
        step(1, Text("Questions", "Questions"))
        with st.container(key="list-of-questions"):
            _questions(session)
        if not session.issued:
            step(2, Text("En-tête et règles", "Heading and rules"))
            with st.container():
                show_set_options(session.draft.top)
        step(2 if session.issued else 3, Text("Étudiants", "Students"))
        with st.container():
            show_audience(session)
        step(3 if session.issued else 4, Text("Documents", "Documents"))
        show_formats(session)
        with st.container(key="feedback-delivery"), boundary():
            show_download(session)


def _start(session: BuildSession) -> None:
    with st.expander(say(_START), key="fold-start"):
        with st.container(key="row-examples", horizontal=True):
            for index, example in enumerate(_examples(bank())):
                st.button(as_markdown(example.title), f"example-{index}", on_click=session.start_from, args=(example,))
        uploader(_OPEN, "set", (), lambda uploads: session.open(uploads[0], bank()), megabytes=ZIP_MEGABYTES)
        notice(session.faults.get("open"))
        if session.draft.questions:
            aside(_REPLACES)


def _questions(session: BuildSession) -> None:
    if issued := session.issued:
        text = say(_ISSUED, title=issued.definition.title or "–", papers=counted(len(issued.papers), *PAPERS))
        paragraph("tally", text)
        st.button(say(_REUSE), "reuse", on_click=session.start_from, args=(issued.definition,), type="tertiary")
        return
    with st.container():
        for number, question in enumerate(session.draft.questions, 1):
            show_question(session.draft, question, number)
    with st.container():
        show_picker(session.draft)
    if session.draft.questions:
        with st.container(key="feedback-tally", horizontal=True, vertical_alignment="center"), boundary():
            _tally(session.draft)


def _tally(draft: SetDraft) -> None:
    exercises = bank()
    question_set = draft.question_set(exercises)
    figures = [
        say(counted(len(question_set.questions), *QUESTIONS)),
        points_text(question_set.total, language()),
        say(_MINUTES, minutes=minutes(question_set, exercises)),
    ]
    st.html(f'<p class="tally">{" · ".join(figures)}</p>')
    if st.button(say(_SAVE), key="save"):
        send_file(f"{stem(question_set)}.toml", write_set(question_set))
