"""Shows a grader one student's answers and verdicts, with a form to override the points of each item."""

import html
from datetime import UTC, datetime
from fractions import Fraction

import streamlit as st

from exercises import Text, UserError, Wording
from grader import Verdict
from grader.grading import as_markdown
from viager.marking import ItemMark, Marks, Override, StudentMark, restore_as_marked
from viager.marking.overrides import highest_typed
from viager.sets import FrozenQuestion
from viager.sets.number_text import number
from viager.web.blocks import show_blocks, show_markdown
from viager.web.elements import aside
from viager.web.errors import boundary
from viager.web.forms import folded
from viager.web.language import language, say
from viager.web.marking.actions import Actions
from viager.web.points import out_of, points
from viager.web.settings import bank

_TYPED, _KEY, _READ = Text("Réponse", "Answer"), Text("Clé", "Key"), Text("Lue ainsi", "Read as")
_POINTS, _OVERRIDE = Text("Points", "Points"), Text("Ajustement", "Override")
_WAS = Text("au lieu de {points}.", "in place of {points}.")
_DECISIONS = {"dropped": Text("annulée", "dropped"), "credited": Text("accordée à tous", "credited to all")}
_NEW_POINTS = Text("Points, sur {most}", "Points, out of {most}")
_COMMENT = Text("Commentaire, que l’étudiant lira", "Comment, which the student will read")
_SAVE, _LIFT = Text("Enregistrer", "Save"), Text("Retirer l’ajustement", "Remove the override")
_RANGE = Text("Donnez des points de 0 à {most}.", "Give points from 0 to {most}.")
_CHANGE = Text("Ajuster {item}", "Override {item}")
_SOLUTION = Text("Énoncé et solution sur ses données", "Statement and solution on their numbers")
_ATTEMPT = Text("Remise {number} sur {count}.", "Submission {number} of {count}.")
_NOT_MARKED = Text("Aucune copie de cette personne n’est corrigée.", "No paper of this student’s is marked.")
_BY_HAND = Text("Saisir une note à la main", "Enter a mark by hand")
_ITEM = Text("Partie", "Item")


def _wording(marks: Marks, question: FrozenQuestion) -> Wording:
    problem = restore_as_marked(question, marks.issued.definition, bank(), marks.decisions).problem
    return Wording(problem, marks.language, question.parts)


def show_item(marks: Marks, item: ItemMark, key: str, wording: Wording | None = None) -> None:
    wording = wording or _wording(marks, item.question)
    options = [f"{at}. {text}" for at, text in enumerate(wording.options(item.part).values(), 1)]
    show_markdown("\n\n".join([f"**{item.name}** {wording.prompt(item.part)}", "\n".join(options)]))
    worth = out_of(item.points, item.out_of) + (f" ({say(_DECISIONS[item.decision])})" if item.decision else "")
    facts = [(_TYPED, f"<code>{html.escape(item.typed[:1000])}</code>"), (_KEY, html.escape(item.shown))]
    if item.second_reading:
        facts.insert(1, (_READ, html.escape(item.read_as)))
    facts.append((_POINTS, f"{worth} {say(_WAS, points=points(item.earned))}" if item.override else worth))
    if item.override:
        signed = ", ".join(filter(None, (item.override.by, item.override.when)))
        facts.append((_OVERRIDE, html.escape(item.override.comment + f" ({signed})" * bool(signed))))
    with st.container(key=f"verdict-{item.verdict.value}-{key}", gap="xsmall"):
        reason = "" if item.verdict in (Verdict.CORRECT, Verdict.BLANK) else item.reason
        show_markdown(f"**{say(item.verdict.label)}.** {reason}")
        entries = "".join(f"<dt>{say(name)}</dt><dd>{fact}</dd> " for name, fact in facts)
        st.html(f'<dl class="facts">{entries}</dl>')


def read_points(typed: str, most: Fraction) -> float:
    """Read typed points, from 0 to `most`. The limit is rounded up, so that 0.67 is accepted out of two thirds."""
    value = number(typed, language())
    if not 0 <= value <= float(highest_typed(most)):
        raise UserError(_RANGE.format(most=points(most)))
    return value


def _form(student: str, name: str, most: Fraction, item: ItemMark | None, actions: Actions, key: str) -> None:
    earlier, current = item.override if item else None, points(item.points) if item else ""
    # A form keeps what was typed in it, so another mark needs another form.
    key = f"{key}-{hash((student, name, current, earlier.comment if earlier else None))}"
    with st.form(f"override-{key}", border=False):
        with st.container(key=f"row-override-{key}", horizontal=True, vertical_alignment="bottom"):
            typed = st.text_input(say(_NEW_POINTS, most=points(most)), current, 30, f"points-{key}", width=150)
            comment = st.text_input(say(_COMMENT), earlier.comment if earlier else "", 1000, f"comment-{key}")
        with st.container(horizontal=True, vertical_alignment="center"):
            saved = st.form_submit_button(say(_SAVE), key=f"save-{key}")
            lifted = earlier and st.form_submit_button(say(_LIFT), key=f"lift-{key}", type="tertiary")
    with boundary():
        if lifted:
            actions.lift(student, name)
        elif saved:
            # A third of a point that is shown as 0.33 and left alone stays a third.
            given = item.points if item and typed == current else read_points(typed, most)
            when = f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC"
            actions.override(Override(student, name, given, comment.strip(), "", when, item.typed if item else ""))
        if saved or lifted:
            st.rerun()


def show_override_form(student: str, item: ItemMark, actions: Actions, key: str) -> None:
    if item.decision != "dropped":
        _form(student, item.name, item.out_of, item, actions, key)


def _show_unmarked(marks: Marks, student: StudentMark, actions: Actions, key: str) -> None:
    """Show a student who has no marked submission. One who answered on paper can be given points through overrides."""
    aside(_NOT_MARKED)
    paper = marks.issued.by_owner.get(student.paper)
    if paper and not student.attempts and all(each.student != student.student for each in marks.held):
        with st.expander(say(_BY_HAND), key=f"fold-by-hand-{key}"):
            worth = {i.name: i.points for i in paper.items if marks.decisions.fate_of(i.in_set) != "dropped"}
            if name := st.selectbox(say(_ITEM), worth, key=f"item-{key}", width=150):
                _form(student.student, name, worth[name], None, actions, key)


def show_student(marks: Marks, student: StudentMark, actions: Actions, key: str) -> None:
    if not student.items:
        _show_unmarked(marks, student, actions, key)
    if sent := student.submission:
        attempt = _ATTEMPT.format(number=student.attempt, count=student.attempts)
        aside(sent.place.says(attempt) if student.attempts > 1 else sent.place.text)
    for position, (question, items) in enumerate(student.questions, 1):
        wording = _wording(marks, question)
        st.subheader(as_markdown(f"Q{position} · {wording.title()} ({question.exercise})"), anchor=False)
        with (fold := folded(say(_SOLUTION), f"solution-{position}-{key}")):
            if fold.open:
                show_blocks(wording, [*wording.statement(), "---", *wording.solution()])
        for item in items:
            with st.container(gap="xsmall"):
                show_item(marks, item, f"{item.name}-{key}", wording)
                if item.decision != "dropped":
                    with (fold := folded(say(_CHANGE, item=item.name), f"change-{item.name}-{key}")):
                        if fold.open:
                            show_override_form(student.student, item, actions, key)
