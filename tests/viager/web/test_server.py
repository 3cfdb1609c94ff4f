import asyncio
import socket
from pathlib import Path

import pytest
import streamlit
from starlette.responses import HTMLResponse
from starlette.routing import Match
from streamlit import config, net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from exercises import UserError
from viager.cli import serve
from viager.web import server
from viager.web.cookies import BrowserCookie
from viager.web.unknown_addresses import UnknownAddress

ROOT = Path(__file__).parents[3]


def test_a_clone_and_an_installed_package_have_the_same_options():
    assert (ROOT / ".streamlit/config.toml").read_bytes() == (ROOT / "viager/web/assets/streamlit.toml").read_bytes()


def test_options_are_private_and_known_to_streamlit():
    options = server.options("127.0.0.1", 8501)
    assert set(options) <= set(config._config_options_template)
    assert options["browser.gatherUsageStats"] is False
    assert options["client.showErrorDetails"] == "none"
    assert options["client.toolbarMode"] == "minimal"
    assert options["server.maxUploadSize"] <= 50


def test_the_hidden_option_against_full_collections_is_set_and_still_read():
    assert server.options("127.0.0.1", 8501)["runner.postScriptGC"] is False
    runner = Path(streamlit.__file__).parent / "runtime/scriptrunner/script_runner.py"
    assert 'get_option("runner.postScriptGC")' in runner.read_text(encoding="utf-8")


def test_a_foreign_origin_starts_no_lookup(monkeypatch):
    lookups = []
    for name in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, name, lambda: lookups.append(1))
    assert not is_url_from_allowed_origins("http://other.invalid") and len(lookups) == 2
    server.forbid_address_lookups()
    assert not is_url_from_allowed_origins("http://other.invalid") and len(lookups) == 2


def cookie_set(**headers):
    sent = []

    async def send(message):
        sent.append(message)

    pairs = [(name.replace("_", "-").encode(), value.encode()) for name, value in headers.items()]
    asyncio.run(BrowserCookie(HTMLResponse(""))({"type": "http", "scheme": "http", "headers": pairs}, None, send))
    return dict(sent[0]["headers"]).get(b"set-cookie", b"").decode()


def test_a_browser_keeps_its_id_and_a_malformed_one_is_replaced():
    first = cookie_set(accept="text/html")
    assert "HttpOnly" in first and "Secure" not in first
    assert cookie_set(accept="text/html") != first
    assert cookie_set(accept="text/html", cookie=first.split(";")[0]) == first
    assert "mangled" not in cookie_set(accept="text/html", cookie="viager_browser=mangled")
    assert cookie_set(accept="text/html", x_forwarded_proto="https").endswith("; Secure")
    assert cookie_set(accept="*/*") == ""


def is_stray(path, accept=b"text/html"):
    scope = {"type": "http", "method": "GET", "path": path, "headers": [(b"accept", accept)]}
    return UnknownAddress().matches(scope)[0] is Match.FULL


def test_only_an_address_that_is_no_pages_leads_home():
    assert all(map(is_stray, ["/nope", "/nope/", "/a/b", "/progress/b"]))
    assert not any(map(is_stray, ["/", "/progress", "/progress/", "/people", "/oauth2callback", "/auth/login"]))
    assert not is_stray("/favicon.png", b"image/*")


def test_a_busy_port_is_refused_if_asked_for_and_else_passed_over(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        with socket.create_server(("127.0.0.1", 0)) as other:
            free = other.getsockname()[1]
        with pytest.raises(UserError, match=f"Port {port} is in use"):
            serve.free_port("127.0.0.1", port)
        monkeypatch.setattr(serve, "_USUAL_PORTS", [port, free])
        assert serve.free_port("127.0.0.1", None) == free


@pytest.mark.parametrize(
    ("host", "port", "cause"), [("127.0.0.1", 70000, "--port"), ("", None, "--host"), ("a\0", None, "--host")]
)
def test_a_bad_host_or_port_is_named(host, port, cause):
    with pytest.raises(UserError, match=cause):
        serve.free_port(host, port)
