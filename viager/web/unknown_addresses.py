"""An address that is no page's. At /a Streamlit would say so in English; at /a/b its page would stay blank."""

from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import RedirectResponse
from starlette.routing import Match, Route
from starlette.types import Scope

from viager.web.base_path import path_to_home, without_base_path
from viager.web.pages import PAGES

_STREAMLITS_OWN = {"_stcore", "app", "auth", "component", "media", "oauth2callback", "static"}


class UnknownAddress(Route):
    """Leads home, query kept."""

    def __init__(self) -> None:
        super().__init__("/{address:path}", _go_home)

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        if scope["type"] != "http":
            return Match.NONE, {}
        unknown = not _is_known(without_base_path(scope["path"])) and "text/html" in Headers(scope=scope).get(
            "accept", ""
        )
        return super().matches(scope) if unknown else (Match.NONE, {})


def _is_known(path: str | None) -> bool:
    if path is None:
        return False
    first, _, rest = path[1:].partition("/")
    return first in _STREAMLITS_OWN or (not rest and first in ("", *(page.path for page in PAGES)))


def _go_home(request: Request) -> RedirectResponse:
    home = path_to_home(request.scope["path"]) or "./"
    return RedirectResponse(f"{home}?{request.url.query}")
