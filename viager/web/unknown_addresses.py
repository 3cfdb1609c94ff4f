"""An address that is no page's. At /a Streamlit would say so in English; at /a/b its page would stay blank."""

from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import RedirectResponse
from starlette.routing import Match, Route
from starlette.types import Scope

from viager.web.base_path import inside, way_home
from viager.web.pages import PAGES

_STREAMLITS_OWN = {"_stcore", "app", "auth", "component", "media", "oauth2callback", "static"}


class StrayAddress(Route):
    """Leads home, query kept."""

    def __init__(self) -> None:
        super().__init__("/{address:path}", _go_home)

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        if scope["type"] != "http":
            return Match.NONE, {}
        stray = not _is_known(inside(scope["path"])) and "text/html" in Headers(scope=scope).get("accept", "")
        return super().matches(scope) if stray else (Match.NONE, {})


def _is_known(path: str | None) -> bool:
    if path is None:
        return False
    first, _, rest = path[1:].partition("/")
    return first in _STREAMLITS_OWN or (not rest and first in ("", *(page.path for page in PAGES)))


def _go_home(request: Request) -> RedirectResponse:
    home = way_home(request.scope["path"]) or "./"
    return RedirectResponse(f"{home}?{request.url.query}")
