"""Keeps a visitor's edits to the explorer's models, so that they are still there after a visit to another page."""

from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st

from exercises import Text
from viager.explorer.design import Design
from viager.explorer.presets import PRESETS, in_language
from viager.web.errors import keeping_error
from viager.web.language import language


@dataclass
class DesignDraft:
    """One model as the visitor has edited it.

    Every widget's key includes `revision`, so increasing it refills the boxes from `design`.
    """

    preset: str
    design: Design
    revision: int = 0
    refusals: dict[str, Text] = field(default_factory=dict)

    def key(self, name: str) -> str:
        return f"{name}-{self.preset}-{self.revision}"

    def rebuild(self, change: Callable[[Design], Design], place: str = "") -> None:
        """Apply a change, such as adding a state, and refill the boxes.

        If it is refused, keep why in `refusals[place]`.
        """
        with keeping_error(self.refusals, place):
            self.design = change(self.design)
            self.revision += 1

    def reset(self) -> None:
        self.rebuild(lambda _: PRESETS[self.preset].design)


def open_draft(preset: str) -> DesignDraft:
    drafts: dict[str, DesignDraft] = st.session_state.setdefault("explorer-drafts", {})
    draft = drafts.setdefault(preset, DesignDraft(preset, PRESETS[preset].design))
    if draft.design.language != language():
        draft.rebuild(lambda design: in_language(design, language()))
    return draft
