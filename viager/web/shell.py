"""Draws what surrounds every page (styles, menu, language switch and error boundary), then runs the page asked for."""

from dataclasses import replace

import streamlit as st

from exercises import Text
from viager.web.elements import add_styles, asset, notice, run_script
from viager.web.errors import boundary
from viager.web.language import choose_language, language, language_switch, say
from viager.web.pages import PAGES, Page, for_streamlit, link
from viager.web.performance import forget_removed_widgets
from viager.web.visitor import has_course, identify_visitor

_CLOSED = Text(
    "La page demandée ne vous est pas ouverte : voici les exercices.",
    "The page that you asked for is not open to you: here are the exercises.",
)


def navigate() -> None:
    forget_removed_widgets()
    choose_language()
    identify_visitor()
    pages = [page for page in PAGES if page.available()]
    # An unavailable page keeps its address; without it, Streamlit would show its own dialog, in English.
    closed = {page.path: replace(PAGES[0], path=page.path) for page in PAGES if page not in pages}
    chosen = st.navigation([for_streamlit(page) for page in (*pages, *closed.values())], position="hidden")
    current = next((page for page in pages if page.path == chosen.url_path), PAGES[0])
    st.set_page_config(page_title=f"{say(current.title)} · Viager", page_icon=asset("icon.svg"))
    _add_style_and_scripts()
    _masthead(pages, current)
    with boundary():
        if has_course():
            from viager.web.course.sign_in import finish_openid

            finish_openid()
        if chosen.url_path in closed:
            notice(_CLOSED)
        chosen.run()


def _add_style_and_scripts() -> None:
    add_styles("style")
    with st.container(key="scripts"):
        run_script(asset("page.js"))
        run_script(f"document.documentElement.lang = '{language()}';")
        # Hidden: page.js presses it after a lost connection.
        st.button("Rerun", key="rerun")


def _masthead(pages: list[Page], current: Page) -> None:
    with st.container(key="masthead", horizontal=True, vertical_alignment="center"):
        with st.container(key="wordmark", width="content"):
            link(PAGES[0].path, "Viager")
        with st.container(key="menu", horizontal=True, vertical_alignment="center"):
            for page in pages:
                if page.in_menu:
                    link(page.path, f"**{say(page.title)}**" if page is current else say(page.title))
        language_switch()
