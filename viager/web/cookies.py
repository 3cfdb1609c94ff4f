"""A random id for each browser, kept in a cookie. Under `viager serve`, scripts cannot read it."""

import re
import secrets

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

COOKIE = "viager_browser"
_WELL_FORMED = re.compile(r"[0-9a-f]{32}")
# The longest that browsers allow; each visit renews it.
_SECONDS = 400 * 24 * 3600


def _checked(value: object) -> str | None:
    return value if isinstance(value, str) and _WELL_FORMED.fullmatch(value) else None


def browser_id() -> str | None:
    """This browser's id; None under plain `streamlit run`, or when cookies are refused."""
    return _checked(st.context.cookies.get(COOKIE))


def visitor_id() -> str:
    """The browser's id, or else one for this session, which `cookie_script` asks the browser to keep."""
    return browser_id() or str(st.session_state.setdefault("visitor-id", secrets.token_hex(16)))


def cookie_script() -> str:
    """JavaScript that sets the cookie where `BrowserCookie` did not, as under plain `streamlit run`."""
    if browser_id():
        return ""
    cookie = f"{COOKIE}={visitor_id()}; Max-Age={_SECONDS}; Path=/; SameSite=Lax"
    return f"document.cookie = '{cookie}' + (location.protocol === 'https:' ? '; Secure' : '');"


class BrowserCookie:
    """Middleware that sets the cookie with each page, before the page opens its session."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = HTTPConnection(scope) if scope["type"] == "http" else None
        if request is None or "text/html" not in request.headers.get("accept", ""):
            await self._app(scope, receive, send)
            return
        value = _checked(request.cookies.get(COOKIE)) or secrets.token_hex(16)
        cookie = f"{COOKIE}={value}; Max-Age={_SECONDS}; Path=/; HttpOnly; SameSite=Lax"
        if "https" in (scope["scheme"], request.headers.get("x-forwarded-proto")):
            cookie += "; Secure"

        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.append("set-cookie", cookie)
                # A shared cache would hand one id to a whole class.
                headers["cache-control"] = "private, no-store"
            await send(message)

        await self._app(scope, receive, send_with_cookie)
