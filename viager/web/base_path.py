"""Keeps addresses and cookies right when the app is served under a folder, as in https://host/viager/.

That folder is Streamlit's `server.baseUrlPath` option.
"""

from urllib.parse import urlsplit

import streamlit as st


def base_path() -> str:
    """Return the folder, such as "/viager", or "" if the app is served at the root."""
    folder = str(st.get_option("server.baseUrlPath") or "").strip("/")
    return f"/{folder}" if folder else ""


def cookie_path() -> str:
    """Return the path to set on our cookies, so that other apps on the same host do not receive them."""
    return base_path() or "/"


def without_base_path(path: str) -> str | None:
    """Remove the base path from a request's path. Returns None if the request is outside the base path."""
    base = base_path()
    return path[len(base) :] if path.startswith(f"{base}/") else None


def path_to_home(path: str) -> str:
    """Return the path from a request to the home page.

    It is relative, so it works behind a proxy that adds a prefix.
    """
    if (within := without_base_path(path)) is not None:
        return "../" * (within.count("/") - 1)
    return "../" * (path.count("/") - 1) + f"{base_path()[1:]}/"


def with_base_path(address: str) -> str:
    """Add the base path to a course's address, unless the address already ends with it."""
    address = address.rstrip("/")
    return address if urlsplit(address).path.endswith(base_path()) else address + base_path()
