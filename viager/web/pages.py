"""Lists the app's pages, and links between them. To add a page, write a module with `show()` and add it to `PAGES`."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, NoReturn

import streamlit as st

from exercises import Text
from viager.web.language import language, say
from viager.web.visitor import has_course, is_instructor, may_use_staff_tools


@dataclass(frozen=True)
class Page:
    """One page of the app. Its `module` is imported on the first visit.

    While `available()` is false, the page has no link, and its address shows the home page.
    """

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
    Page("course", Text("Cours", "Course"), "viager.web.course.home", has_course),
    Page("progress", Text("Progression", "Progress"), "viager.web.study.progress"),
    Page("exam", Text("Examen blanc", "Mock exam"), "viager.web.study.exam"),
    Page("reference", Text("Aide-mémoire", "Reference"), "viager.web.reference"),
    Page("explorer", Text("Explorateur", "Explorer"), "viager.web.explorer"),
    Page("build", Text("Composer", "Build"), "viager.web.building", may_use_staff_tools),
    Page("mark", Text("Corriger", "Mark"), "viager.web.marking", may_use_staff_tools),
    Page("publish", Text("Publier", "Publish"), "viager.web.course.publishing", is_instructor, in_menu=False),
    Page("people", Text("Personnes", "People"), "viager.web.course.enrolment", is_instructor, in_menu=False),
]


def for_streamlit(page: Page) -> Any:
    return st.Page(page.show, title=say(page.title), url_path=page.path, default=page is PAGES[0])


def switch(path: str, **address: str) -> NoReturn:
    """Go to one of our pages now."""
    page = next(page for page in PAGES if page.path == path)
    st.switch_page(for_streamlit(page), query_params={**address, "lang": language()})


def link(path: str, label: str, **address: str) -> None:
    """Show a link to one of our pages that keeps the session and the language. `label` is Markdown."""
    page = next(page for page in PAGES if page.path == path)
    st.page_link(for_streamlit(page), label=label, query_params={**address, "lang": language()})
