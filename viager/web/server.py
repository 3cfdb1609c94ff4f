"""Starts Streamlit with Viager's options, routes and cookie, for both `viager serve` and app.py."""

import gc
import os
import sys
import tomllib
from collections.abc import AsyncIterator, Callable, Iterator, Mapping
from contextlib import asynccontextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import streamlit as st
from starlette.middleware import Middleware
from streamlit import config, net_util

from exercises import UserError
from viager.web.base_path import with_base_path
from viager.web.cookies import BrowserCookie
from viager.web.performance import cache_the_theme
from viager.web.settings import course_folder
from viager.web.unknown_addresses import UnknownAddress

if TYPE_CHECKING:
    from viager.course import Config

_HERE = Path(__file__).parent


def _dotted(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _dotted(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def options(host: str, port: int) -> dict[str, Any]:
    """Return the options to give Streamlit. They override any config.toml of the user's."""
    shipped = tomllib.loads((_HERE / "assets" / "streamlit.toml").read_text(encoding="utf-8"))
    ours = {"server.address": host, "server.port": port, "server.headless": True, "logger.hideWelcomeMessage": True}
    return dict(_dotted(shipped)) | ours | {"logger.level": "warning"}


def forbid_address_lookups() -> None:
    """Stop Streamlit from asking an outside service for this machine's address when a request has a foreign origin."""
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)


def app_arguments(on_ready: Callable[[], None] = lambda: None) -> dict[str, Any]:
    """Return the arguments for `st.App`, whether `viager serve` or `streamlit run app.py` starts it."""
    path = list(sys.path)

    @asynccontextmanager
    async def lifespan(_app: object) -> AsyncIterator[None]:
        # Streamlit has put the launcher's folder first, where a module of ours could hide one of Python's.
        sys.path[:] = path
        gc.freeze()  # the garbage collector need not scan the bank and the libraries again
        on_ready()
        yield

    forbid_address_lookups()
    cache_the_theme()
    middleware, secrets = [Middleware(BrowserCookie)], None
    if folder := course_folder():
        from viager.web.course.http_routes import CourseRoutes, openid_secrets

        middleware, secrets = [Middleware(CourseRoutes), *middleware], openid_secrets(_course_settings(folder)) or None
    served = {"script_path": _HERE / "script.py", "routes": [UnknownAddress()], "middleware": middleware}
    return served | {"lifespan": lifespan, "secrets": secrets}


def _course_settings(folder: Path) -> "Config":
    """Read course.toml, and print any setting that would stop people from signing in. The database is not needed."""
    from viager.course.config import read_config
    from viager.course.openid_claims import issuer_fault

    try:
        settings = read_config(folder)
    except UserError as error:
        raise SystemExit(str(error)) from None
    if (address := with_base_path(settings.address)) != settings.address.rstrip("/"):
        print(f'server.baseUrlPath is set: put address = "{address}" in course.toml.', file=sys.stderr)
    if fault := issuer_fault(settings):
        print(fault.en, file=sys.stderr)
    return settings


def run(host: str, port: int, on_ready: Callable[[], None]) -> None:
    """Serve until interrupted."""
    chosen = options(host, port)
    # Streamlit reads this variable only under its own command. It is set now, as the OpenID redirect depends on it.
    if folder := os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH"):
        chosen["server.baseUrlPath"] = folder
        config.set_option("server.baseUrlPath", folder)
    st.App(**app_arguments(on_ready)).run(config=chosen)
