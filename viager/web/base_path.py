"""Streamlit's `server.baseUrlPath`: the folder under which it serves the app, as in https://host/viager/."""

from urllib.parse import urlsplit

import streamlit as st


def base_path() -> str:
    """As "/viager", or "" at the root."""
    folder = str(st.get_option("server.baseUrlPath") or "").strip("/")
    return f"/{folder}" if folder else ""


def cookie_path() -> str:
    """The host's other apps get none of our cookies."""
    return base_path() or "/"


def without_base_path(path: str) -> str | None:
    """A request's path as it would be at the root; None if it is not under the base path."""
    base = base_path()
    return path[len(base) :] if path.startswith(f"{base}/") else None


def path_to_home(path: str) -> str:
    """From a request's path to the home page. Relative, so that it holds behind a proxy that adds a prefix."""
    if (within := without_base_path(path)) is not None:
        return "../" * (within.count("/") - 1)
    return "../" * (path.count("/") - 1) + f"{base_path()[1:]}/"


def with_base_path(address: str) -> str:
    """A course's `address`, which may or may not end with the base path."""
    address = address.rstrip("/")
    return address if urlsplit(address).path.endswith(base_path()) else address + base_path()
