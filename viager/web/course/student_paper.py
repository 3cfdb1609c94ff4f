"""Draws the questions of a student's paper in a course.

While the paper can be handed in, each part has a box. After that, each part shows what was handed in, with whatever
marks and solutions the set's terms allow.
"""

import html
from collections.abc import Mapping, Sequence
from fractions import Fraction

import streamlit as st

from exercises import Text
from grader import Verdict
from grader.grading import as_markdown
from viager.course import ItemFeedback, NotOpen, StudentQuestion
from viager.course.draft_paper import DraftPaper
from viager.export.paper_content import points_text
from viager.store import DatabaseUnavailable
from viager.web.answers import answer_row, redraw_citing_rows, show_answer
from viager.web.asked_parts import AskedPart, part_rows, symbols_hint
from viager.web.blocks import show_blocks, show_markdown
from viager.web.elements import aside, notice
from viager.web.errors import boundary, fragment
from viager.web.forms import folded
from viager.web.language import language, say
from viager.web.points import out_of
from viager.web.settings import whole_bank
from viager.web.visitor import signed_in, visitor

_RETRY_SECONDS = 3
_UNSAVED = Text(
    "Vos dernières réponses ne sont PAS enregistrées : la base de données ne répond pas. Vous pouvez continuer, mais "
    "gardez cette page ouverte : elles le seront dès son retour.",
    "Your latest answers are NOT saved: the database is not answering. You can carry on, but keep this page open: "
    "they will be saved as soon as it is back.",
)
_TOO_LATE = Text(
    "Cette série n’accepte plus vos réponses : vos dernières modifications ({items}) n’ont pas été enregistrées.",
    "This set no longer takes your answers: your latest changes ({items}) were not saved.",
)
_NO_ARITHMETIC = Text(
    "Effectuez les calculs : une réponse numérique est un nombre ou une fraction.",
    "Carry out the arithmetic: a numerical answer is a number or a fraction.",
)
_MARKED = Text("Remis : {typed}", "Handed in: {typed}")
_DECISIONS = {
    "dropped": Text("Cette partie ne compte pour personne.", "This part counts for nobody."),
    "credited": Text("Les points de cette partie sont accordés à tous.", "Everyone gets the points for this part."),
}
_BY_GRADER = Text("Points attribués par le correcteur.", "Points set by the grader.")
_SOLUTION = Text("Solution de la question {number}", "Solution to question {number}")


def show_saving(draft: DraftPaper) -> None:
    """Save the draft, and warn if that fails. While the database is down, the save is tried again every few seconds."""

    @boundary()
    def status() -> None:
        draft.save(signed_in())
        st.session_state["shown-trouble"] = type(draft.save_error)
        if isinstance(draft.save_error, NotOpen):
            notice(_TOO_LATE.format(items=", ".join(draft.unsaved)))
        elif draft.save_error:
            notice(_UNSAVED if isinstance(draft.save_error, DatabaseUnavailable) else draft.save_error.text)

    st.fragment(status, run_every=_RETRY_SECONDS if isinstance(draft.save_error, DatabaseUnavailable) else None)()


def show_questions(draft: DraftPaper) -> None:
    for position, question in enumerate(draft.paper.questions, 1):
        with st.container(key=f"exam-question-{position}"), boundary():
            _question(draft, position, question)


def _question(draft: DraftPaper, position: int, question: StudentQuestion) -> None:
    wording, items = draft.wording(position, whole_bank()), dict(zip(question.parts, question.items, strict=True))
    marks = (draft.feedback and draft.feedback.items) or {}
    worth = points_text(sum(question.points, Fraction(0)), language())
    if own := [marks[item] for item in question.items if item in marks]:
        worth = out_of(sum(each.points for each in own), sum((each.out_of for each in own), Fraction(0)))
    st.html(f'<h2 class="question">Question {position} <small>{worth}</small></h2>')
    show_blocks(wording, wording.statement())
    if draft.standing.can_hand_in and (hint := symbols_hint(wording) if question.arithmetic else _NO_ARITHMETIC):
        aside(hint)
    given = draft.last_hand_in.answers if draft.last_hand_in else draft.typed
    solved = bool(draft.feedback and draft.feedback.solved)
    # Each `DraftPaper` gets its own widget keys. Otherwise a tab that reconnects would send its old text over a later
    # draft, or over another person's on a shared computer, while appearing to show that draft.
    key = f"set{draft.name}-{position}"
    for row in part_rows(wording):
        if draft.standing.can_hand_in:
            with st.container(key=f"{'retry' if marks else 'try'}-{items[row[0].id]}", gap="xsmall"):
                _boxes(draft, key, row, items, question.arithmetic)
                for part in row if marks else ():
                    _show_mark(part, items[part.id], marks[items[part.id]], quote=True)
            continue
        for part in row:
            item = items[part.id]
            expected = wording.shown_markdown(wording.problem.keys[part.id]) if solved else ""
            with st.container(key=f"marked-{item}", gap="xsmall"):
                typed = marks[item].typed if marks else given[item]
                show_answer(part.letter, part.prompt, _quoted(part, typed), expected)
                if marks:
                    _show_mark(part, item, marks[item], quote=False)
    if solved:
        with (fold := folded(say(_SOLUTION, number=position), f"solution-{position}")):
            if fold.open:
                with st.container(key=f"worked-{position}"):
                    show_blocks(wording, wording.solution())


@fragment
def _boxes(draft: DraftPaper, key: str, row: Sequence[AskedPart], items: Mapping[str, str], calculator: bool) -> None:
    def write(part: str, text: str) -> None:
        if who := visitor():
            draft.write(who, items[part], text)

    saved, reading = {part: draft.typed[item] for part, item in items.items()}, draft.paper.language
    with st.container(key=f"part-{key}-{row[0].id}", gap="xsmall"):
        show_markdown("\n\n".join(part.text for part in row))
        answer_row(row, key, saved, write, calculator=calculator, read_in=reading)
    if type(draft.save_error) is not st.session_state.get("shown-trouble"):
        st.rerun()
    redraw_citing_rows(row, key, saved)


def _quoted(part: AskedPart, typed: str) -> str:
    return part.options.get(typed) or as_markdown(typed.strip()[:1000])


def _show_mark(part: AskedPart, item: str, mark: ItemFeedback, quote: bool) -> None:
    """Show an item's verdict and points.

    `quote` repeats the marked answer, for a box that may have been edited since.
    """
    reason = "" if mark.verdict in (Verdict.CORRECT, Verdict.BLANK) else mark.reason
    heading = f"({part.letter}) " * quote + say(mark.verdict.label)
    said_above = mark.verdict is Verdict.BLANK and not quote
    lines = [] if said_above else [f"**{heading}.** {reason}"]
    if quote and mark.typed:
        lines.append(say(_MARKED, typed=_quoted(part, mark.typed)))
    word = f"{say(_BY_GRADER)} {mark.comment}" if mark.comment is not None else ""
    word = word or (say(_DECISIONS[mark.decision]) if mark.decision else "")
    with st.container(key=f"verdict-{mark.verdict}-{item}", gap="xsmall"):
        if lines:
            show_markdown("\n\n".join(lines))
        st.html(f'<p class="earned"><b>{out_of(mark.points, mark.out_of)}</b> {html.escape(word)}</p>')
