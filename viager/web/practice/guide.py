"""Draws the guided mode, in which the student works out each step of the solution before it is shown."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from exercises import Text, Wording
from exercises.engine.wording import GuidedStep
from grader import Verdict
from viager.study.attempt import Attempt, PartState
from viager.web.answers import answer_row, show_verdict, typed_now
from viager.web.asked_parts import AskedPart
from viager.web.blocks import show_markdown
from viager.web.errors import fragment
from viager.web.history import update_unsaved_notice
from viager.web.language import say
from viager.web.practice.parts import CHECK, headed
from viager.web.practice.session import fresh_seed, refuse_if_now_reserved, widget_key

_STEP = Text("**Étape {number} de {count}.**", "**Step {number} of {count}.**")
_FOUND = Text("**Étape {number} : réussie.**", "**Step {number}: correct.**")
_SHOWN = Text("**Étape {number} : dévoilée.**", "**Step {number}: shown.**")
_YOUR_TURN = Text("À vous *({form})* :", "Your turn *({form})*:")
_REVEAL = Text("Voir l’étape", "Show the step")
_DONE = Text("**Terminé.** Étapes réussies : {found} sur {count}.", "**Done.** You found {found} of the {count} steps.")
_UNGUIDED = Text("Refaire sans guide, avec de nouvelles données", "Try it unguided, with new numbers")


def show_guide(attempt: Attempt, wording: Wording) -> None:
    show_markdown("\n\n".join(map(wording.question, wording.parts)))
    _steps(attempt, wording, wording.guide())


def _is_over(state: PartState) -> bool:
    return state.revealed or state.verdict is Verdict.CORRECT


@fragment
def _steps(attempt: Attempt, wording: Wording, steps: Sequence[GuidedStep]) -> None:
    refuse_if_now_reserved(attempt)
    update_unsaved_notice()
    past, present = st.container(key="past-steps"), st.container(key="present-step")
    for number, step in enumerate(steps, 1):
        state = attempt.step(str(number))
        if not _is_over(state):
            with present:
                _ask(attempt, wording, step, str(number), len(steps))
            return
        with past, st.container(key=f"step-{'shown' if state.revealed else 'found'}-{number}"):
            show_markdown(headed(say(_SHOWN if state.revealed else _FOUND, number=number), step.worked))
    with present:
        show_markdown(say(_DONE, found=sum(not state.revealed for state in attempt.steps.values()), count=len(steps)))
        if st.button(say(_UNGUIDED), key="unguided", type="primary"):
            st.query_params.pop("guided", None)
            st.query_params["seed"] = str(fresh_seed())
            st.rerun()


def _ask(attempt: Attempt, wording: Wording, step: GuidedStep, number: str, count: int) -> None:
    state, language = attempt.step(number), wording.language
    guide_key = f"step-{widget_key(attempt.problem)}"
    key = f"{guide_key}-{number}"
    asked = AskedPart(wording, step.key, number, number, step.hint, guided=True)

    def check() -> None:
        # In a callback, so that a right answer brings the next step in the same run.
        attempt.write_step(number, typed_now(asked, guide_key))
        attempt.check_step(number, step.key, language)

    with st.container(key=f"part-{key}", gap="xsmall"):
        task = headed(say(_STEP, number=number, count=count), asked.prompt)
        show_markdown(f"{task}\n\n{say(_YOUR_TURN, form=asked.form)}")
        with st.container(key=f"work-{key}", horizontal=True):
            typed = answer_row([asked], guide_key, {number: state.typed}, attempt.write_step)
            attempt.write_step(number, typed[number])
            with st.container(key=f"actions-{key}", horizontal=True, vertical_alignment="center", width="content"):
                st.button(say(CHECK), key=f"check-{key}", type="primary", on_click=check)
                reveal = partial(attempt.reveal_step, number, language)
                st.button(say(_REVEAL), key=f"reveal-{key}", type="tertiary", on_click=reveal)
        with st.container(key=f"feedback-{key}"):
            if result := attempt.step_result(number, step.key, language):
                show_verdict(result, key, outdated=result.typed != state.typed)
