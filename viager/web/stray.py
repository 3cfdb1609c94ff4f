"""An address such as /a/b, from which Streamlit's page cannot find its scripts and stays blank."""

import streamlit as st
from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import RedirectResponse
from starlette.routing import Match, Route
from starlette.types import Scope

_STREAMLITS_OWN = {"_stcore", "app", "auth", "component", "media", "static"}


class StrayAddress(Route):
    """Leads home, query kept. It goes after every other route of ours."""

    def __init__(self) -> None:
        super().__init__("/{first}/{rest:path}", _go_home)

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        if scope["type"] != "http" or st.get_option("server.baseUrlPath"):
            return Match.NONE, {}
        first, _, rest = scope["path"][1:].partition("/")
        stray = rest and first not in _STREAMLITS_OWN and "text/html" in Headers(scope=scope).get("accept", "")
        return super().matches(scope) if stray else (Match.NONE, {})


def _go_home(request: Request) -> RedirectResponse:
    # Relative, so that it holds behind a proxy that adds a prefix.
    home = "../" * (request.scope["path"].count("/") - 1)
    return RedirectResponse(f"{home}?{request.url.query}")
