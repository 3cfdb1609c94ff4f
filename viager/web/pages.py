"""The list of pages. To add one, write a module with a `show()` function, and give it a line in `PAGES`."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import streamlit as st

from exercises import Text
from viager.web.language import language, say


@dataclass(frozen=True)
class Page:
    """`module` is imported on the first visit. While `available()` is false, the page has no link and no address."""

    path: str
    title: Text
    module: str
    available: Callable[[], bool] = lambda: True
    in_menu: bool = True

    def show(self) -> None:
        import_module(self.module).show()


# The first is the home page.
PAGES = [
    Page("practice", Text("Exercices", "Exercises"), "viager.web.practice"),
    Page("progress", Text("Progression", "Progress"), "viager.web.study.progress"),
    Page("exam", Text("Examen blanc", "Mock exam"), "viager.web.study.exam"),
    Page("reference", Text("Aide-mémoire", "Reference"), "viager.web.reference"),
    Page("explorer", Text("Explorateur", "Explorer"), "viager.web.explorer"),
    Page("build", Text("Composer", "Build"), "viager.web.building"),
    Page("mark", Text("Corriger", "Mark"), "viager.web.marking"),
]


def for_streamlit(page: Page) -> Any:
    return st.Page(page.show, title=say(page.title), url_path=page.path, default=page is PAGES[0])


def link(path: str, label: str, **address: str) -> None:
    """A link to one of our pages, which keeps the session and the language. `label` is Markdown."""
    page = next(page for page in PAGES if page.path == path)
    st.page_link(for_streamlit(page), label=label, query_params={**address, "lang": language()})
