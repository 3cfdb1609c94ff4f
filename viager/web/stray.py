"""An address that is no page's. At /a Streamlit would say so in English; at /a/b its page would stay blank."""

import streamlit as st
from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import RedirectResponse
from starlette.routing import Match, Route
from starlette.types import Scope

from viager.web.pages import PAGES

_STREAMLITS_OWN = {"_stcore", "app", "auth", "component", "media", "oauth2callback", "static"}


class StrayAddress(Route):
    """Leads home, query kept."""

    def __init__(self) -> None:
        super().__init__("/{address:path}", _go_home)

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        if scope["type"] != "http" or st.get_option("server.baseUrlPath"):
            return Match.NONE, {}
        first, _, rest = scope["path"][1:].partition("/")
        known = first in _STREAMLITS_OWN or (not rest and first in ("", *(page.path for page in PAGES)))
        stray = not known and "text/html" in Headers(scope=scope).get("accept", "")
        return super().matches(scope) if stray else (Match.NONE, {})


def _go_home(request: Request) -> RedirectResponse:
    # Relative, so that it holds behind a proxy that adds a prefix.
    home = "../" * (request.scope["path"].count("/") - 1) or "./"
    return RedirectResponse(f"{home}?{request.url.query}")
