"""Tells whether a visitor is on the machine that runs the server.

Without a course nobody signs in, so this alone decides who may open private exercises.
"""

from collections.abc import Mapping
from ipaddress import ip_address
from urllib.parse import urlsplit

_PROXY_HEADERS = ("forwarded", "via", "x-forwarded-", "x-real-ip")


def is_local(peer: object, headers: Mapping[str, str]) -> bool:
    """Return whether a request comes straight from this machine.

    Streamlit gives `peer` as text only for other machines. A proxy on this machine is recognized by its headers.
    """
    sent = {name.lower(): value for name, value in headers.items()}
    if isinstance(peer, str) or any(name.startswith(_PROXY_HEADERS) for name in sent):
        return False
    return _is_loopback(f"//{sent.get('host', 'localhost')}") and _is_loopback(sent.get("origin", "//localhost"))


def _is_loopback(url: str) -> bool:
    try:
        host = urlsplit(url).hostname or ""
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False
