"""Keeps long jobs, such as printing a class's papers, from holding up a shared server.

Only a few jobs run at once, and each has a progress bar and a time limit.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Literal

import streamlit as st

from exercises import Text, UserError
from viager.sets import Progress
from viager.web.language import say

MOST_SECONDS = 300
AT_ONCE = 2

Stages = Callable[[Text], Progress]
"""Announces a stage of the work, and returns what to call as it advances."""

# Marking takes seconds, and must not wait behind minutes of printing.
_places = {kind: threading.BoundedSemaphore(AT_ONCE) for kind in ("printing", "marking")}
_WAIT_SECONDS = 10
_BUSY = Text(
    "Le serveur prépare déjà d’autres documents. Réessayez dans une minute : rien n’est perdu.",
    "The server is already preparing other documents. Try again in a minute: nothing is lost.",
)
_TOO_LONG = Text(
    f"Ce travail dépasse les {MOST_SECONDS // 60} minutes permises ici. Demandez moins de documents à la fois, ou "
    "utilisez la commande « viager ».",
    f"This is over the {MOST_SECONDS // 60} minutes allowed here. Ask for fewer documents at a time, or use the "
    "'viager' command.",
)
_REDRAW_SECONDS = 0.2


@contextmanager
def long_job(kind: Literal["printing", "marking"] = "printing") -> Iterator[Stages]:
    """Wait for a free slot, then yield a function that starts each stage of the job on a progress bar.

    Raises `UserError` if no slot comes free, or at the first report of progress after the time limit.
    """
    bar, end, drawn = st.empty(), time.monotonic() + MOST_SECONDS, 0.0

    def advance(title: Text, done: int, total: int) -> None:
        nonlocal drawn
        now = time.monotonic()
        if now > end:
            raise UserError(_TOO_LONG)
        if not done or now - drawn > _REDRAW_SECONDS:
            drawn = now
            bar.progress(min(1.0, done / max(total, 1)), say(title) + (f" · {done} / {total}" if done else "…"))

    def stage(title: Text) -> Progress:
        advance(title, 0, 1)
        return partial(advance, title)

    if not _places[kind].acquire(timeout=_WAIT_SECONDS):
        raise UserError(_BUSY)
    try:
        yield stage
    finally:
        _places[kind].release()
        bar.empty()
