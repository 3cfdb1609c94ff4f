"""Recognizes a returning browser without an account, by a random id in a cookie that scripts cannot read."""

import re
import secrets
from collections.abc import Callable

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from viager.web.base_path import cookie_path

COOKIE = "viager_browser"
_WELL_FORMED = re.compile(r"[0-9a-f]{32}")
# The longest that browsers allow; each visit renews it.
_SECONDS = 400 * 24 * 3600


def _checked(value: object) -> str | None:
    return value if isinstance(value, str) and _WELL_FORMED.fullmatch(value) else None


def visitor_id() -> str:
    """Return this browser's id. If the browser refuses cookies, return an id that lasts for this session only."""
    kept = _checked(st.context.cookies.get(COOKIE))
    return kept or str(st.session_state.setdefault("visitor-id", secrets.token_hex(16)))


class BrowserCookie:
    """Middleware that sets the cookie on every HTML page, so that it exists before the page opens its session."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = HTTPConnection(scope) if scope["type"] == "http" else None
        if request is None or "text/html" not in request.headers.get("accept", ""):
            await self._app(scope, receive, send)
            return
        value = _checked(request.cookies.get(COOKIE)) or secrets.token_hex(16)
        cookie = f"{COOKIE}={value}; Max-Age={_SECONDS}; Path={cookie_path()}; HttpOnly; SameSite=Lax"
        if "https" in (scope["scheme"], request.headers.get("x-forwarded-proto")):
            cookie += "; Secure"

        def add_cookie(headers: MutableHeaders) -> None:
            headers.append("set-cookie", cookie)
            # A shared cache would give the same id to a whole class.
            headers["cache-control"] = "private, no-store"

        await self._app(scope, receive, editing_headers(send, add_cookie))


def editing_headers(send: Send, edit: Callable[[MutableHeaders], None]) -> Send:
    """Wrap an ASGI `send` so that `edit` can change the response's headers before they go out."""

    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            edit(MutableHeaders(scope=message))
        await send(message)

    return sending
