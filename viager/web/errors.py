"""Shows errors to a visitor as one plain sentence, never as a traceback."""

import logging
from collections.abc import Callable, Iterator, MutableMapping
from contextlib import contextmanager
from typing import Any, ParamSpec

import streamlit as st

from exercises import Text, UserError
from viager.web.elements import notice

_Arguments = ParamSpec("_Arguments")
_UNEXPECTED = Text(
    "Une erreur imprévue empêche d’afficher ceci. Rechargez la page ; si elle persiste, signalez-la avec l’adresse "
    "de la page.",
    "An unexpected error keeps this from showing. Reload the page; if it persists, report it with the page’s address.",
)


@contextmanager
def boundary() -> Iterator[None]:
    """Show an error where it happened, and go on with the rest of the page."""
    try:
        yield
    except UserError as error:
        notice(error.text)
    except Exception:
        logging.getLogger("viager").exception("A page failed")
        notice(_UNEXPECTED, kind="failure")


def fragment(draw: Callable[_Arguments, None]) -> Callable[_Arguments, None]:
    """Like `st.fragment`, with an error boundary of its own, because a fragment reruns outside the page's boundary."""
    return st.fragment(boundary()(draw))


@contextmanager
def keeping_error(faults: MutableMapping[Any, Any], place: str) -> Iterator[None]:
    """Store the text of a `UserError` in `faults[place]`, for a callback whose error the page must show later."""
    faults.pop(place, None)
    try:
        yield
    except UserError as error:
        faults[place] = error.text
