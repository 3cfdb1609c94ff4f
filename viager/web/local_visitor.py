"""Whether a visitor sits at the machine that runs the server. Without a course, nothing else tells who they are."""

from collections.abc import Mapping
from ipaddress import ip_address
from urllib.parse import urlsplit

_PROXY_HEADERS = ("forwarded", "via", "x-forwarded-", "x-real-ip")


def is_local(peer: object, headers: Mapping[str, str]) -> bool:
    """Streamlit gives the `peer` as text unless it is this machine. A proxy here is told by its headers."""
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
