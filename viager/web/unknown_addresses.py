"""Redirects an address that matches no page to the home page.

Streamlit would show an error in English at /a, and a blank page at /a/b.
"""

from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import RedirectResponse
from starlette.routing import Match, Route
from starlette.types import Scope

from viager.web.base_path import path_to_home, without_base_path
from viager.web.pages import PAGES

_STREAMLITS_OWN = {"_stcore", "app", "auth", "component", "media", "oauth2callback", "static"}


class UnknownAddress(Route):
    """A route that matches only unknown addresses, and redirects them to the home page with their query."""

    def __init__(self) -> None:
        super().__init__("/{address:path}", _go_home)

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        wants_page = scope["type"] == "http" and "text/html" in Headers(scope=scope).get("accept", "")
        unknown = wants_page and not _is_known(without_base_path(scope["path"]))
        return super().matches(scope) if unknown else (Match.NONE, {})


def _is_known(path: str | None) -> bool:
    if path is None:
        return False
    first, _, rest = path[1:].partition("/")
    return first in _STREAMLITS_OWN or (not rest and first in ("", *(page.path for page in PAGES)))


def _go_home(request: Request) -> RedirectResponse:
    home = path_to_home(request.scope["path"]) or "./"
    return RedirectResponse(f"{home}?{request.url.query}")
