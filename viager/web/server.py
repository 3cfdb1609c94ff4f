"""The server behind `viager serve`: Streamlit with our options, routes and cookie."""

import sys
import tomllib
from collections.abc import AsyncIterator, Callable, Iterator, Mapping
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.middleware import Middleware
from streamlit import net_util

from viager.web.cookies import BrowserCookie
from viager.web.course.visitor import course, has_course
from viager.web.stray import StrayAddress
from viager.web.tuning import spare_the_collector, write_the_theme_once

_HERE = Path(__file__).parent


def _dotted(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _dotted(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def options(host: str, port: int) -> dict[str, Any]:
    """Streamlit's options, which override any config.toml of the user's."""
    shipped = tomllib.loads((_HERE / "assets" / "streamlit.toml").read_text(encoding="utf-8"))
    ours = {"server.address": host, "server.port": port, "server.headless": True, "logger.hideWelcomeMessage": True}
    return dict(_dotted(shipped)) | ours | {"logger.level": "warning"}


def forbid_address_lookups() -> None:
    """On meeting a foreign origin, Streamlit would ask an outside service for this machine's address."""
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)


def run(host: str, port: int, on_ready: Callable[[], None]) -> None:
    """Serve until interrupted."""
    path = list(sys.path)

    @asynccontextmanager
    async def lifespan(_app: object) -> AsyncIterator[None]:
        # Streamlit has put the launcher's folder first, where a module of ours could hide one of Python's.
        sys.path[:] = path
        spare_the_collector()
        on_ready()
        yield

    forbid_address_lookups()
    write_the_theme_once()
    routes = [StrayAddress()]
    middleware, secrets = [Middleware(BrowserCookie)], None
    if has_course():
        from viager.web.course.door import Door, openid_secrets

        middleware, secrets = [Middleware(Door), *middleware], openid_secrets(course().config) or None
    app = st.App(_HERE / "script.py", routes=routes, middleware=middleware, lifespan=lifespan, secrets=secrets)
    app.run(config=options(host, port))
