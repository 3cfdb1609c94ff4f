"""What browser tests share: a server of their own, and a browser that may reach nothing else."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

PATIENCE = 30  # seconds: a busy machine is slow, not wrong
PHONE = {"width": 390, "height": 844}
_LOOPBACK = ("127.0.0.1", "localhost", "::1")
# Anything but loopback goes to the guard. Loopback does not, which would slow each of the page's many requests.
_NOT_LOOPBACK = re.compile(r"^(?!\w+://(127\.0\.0\.1|localhost|\[::1\])(:\d+)?/)")

expect.set_options(timeout=PATIENCE * 1000)


def chromium_path():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    if path := os.environ.get("VIAGER_CHROMIUM") or next(filter(None, map(shutil.which, names)), None):
        return path
    reason = "no Chromium: put one on the PATH, or name it in VIAGER_CHROMIUM"
    return pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)


@contextmanager
def running_chromium():
    path = chromium_path()
    # Behind the guard, a second lock: no name but the machine's own resolves.
    arguments = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost", "--no-proxy-server"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=arguments)
        yield browser
        browser.close()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@dataclass
class Server:
    url: str
    data: Path
    log: Path
    process: subprocess.Popen


@contextmanager
def serving(folder, *arguments, environment=None, port=None, python=sys.executable):
    """`viager serve` with `arguments`, started in `folder`, where it keeps its data and its log."""
    port = port or free_port()
    command = [python, "-m", "viager", "serve", "--no-browser", "--port", str(port), *map(str, arguments)]
    with _started(command, "Viager is at", folder, port, environment) as server:
        yield server


@contextmanager
def running_app_py(folder, *, environment=None, port=None):
    """As `serving`, with `streamlit run app.py`."""
    port = port or free_port()
    command = [sys.executable, "-m", "streamlit", "run", Path(__file__).parents[2] / "app.py", f"--server.port={port}"]
    with _started([*command, "--server.headless=true"], "You can now view", folder, port, environment) as server:
        yield server


@contextmanager
def _started(command, ready, folder, port, environment):
    log = folder / "server.log"
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("VIAGER_")}
    variables = inherited | {"VIAGER_DATA": str(folder / "data")} | (environment or {})
    with log.open("w") as output:
        process = subprocess.Popen(command, cwd=folder, env=variables, stdout=output, stderr=subprocess.STDOUT)
    try:
        deadline = time.monotonic() + PATIENCE
        while ready not in log.read_text(encoding="utf-8"):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text(encoding="utf-8")
            time.sleep(0.05)
        yield Server(f"http://127.0.0.1:{port}", Path(variables["VIAGER_DATA"]), log, process)
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def is_outside(url):
    parts = urlsplit(url)
    return parts.scheme in ("http", "https", "ws", "wss") and parts.hostname not in _LOOPBACK


def guard(context, outside):
    """Abort every request that would leave this machine, and note it in `outside`."""

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    def watch(page):
        page.on("websocket", lambda websocket: is_outside(websocket.url) and outside.append(websocket.url))

    context.route(_NOT_LOOPBACK, refuse)
    context.on("page", watch)


def keyed(scope, prefix):
    """The containers and widgets whose Streamlit key starts with `prefix`."""
    return scope.locator(f'[class*="st-key-{prefix}"]')


def settle(page):
    """Wait until the script has run and all that it sent is drawn."""
    page.wait_for_function(
        """() => document.querySelector('.stApp[data-test-script-state="notRunning"] .st-key-masthead a')
            && !document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')"""
    )


def overflow(page):
    """By how many pixels the page can be scrolled sideways."""
    return page.evaluate(
        """Math.max(...[document.documentElement, document.querySelector('[data-testid="stMain"]')]
            .map(element => element.scrollWidth - element.clientWidth))"""
    )


def serious_violations(page):
    """What axe finds serious or critical in the page's own content."""
    from axe_playwright_python.sync_playwright import Axe

    found = Axe().run(page, context='[data-testid="stMain"]').response["violations"]
    serious = [rule for rule in found if rule["impact"] in ("serious", "critical")]
    return [(rule["id"], node["html"][:200]) for rule in serious for node in rule["nodes"]]


def badly_typeset(page):
    """KaTeX's errors, LaTeX or fields left in the text, and errors of the page itself."""
    return page.evaluate(
        r"""() => {
            const main = document.querySelector('[data-testid="stMain"]').cloneNode(true);
            const errors = '.katex-error, .katex [mathcolor="#cc0000"], .notice.failure, [data-testid="stException"]';
            const faults = [...main.querySelectorAll(errors)].map(error => `error: ${error.textContent}`);
            main.querySelectorAll('.katex, script, style').forEach(element => element.replaceWith('□'));
            main.querySelectorAll('p, td, th, text').forEach(element => element.append(' '));
            const raw = /.{0,30}(\\[a-zA-Z,;(\[$]|[_^]\{|\$\$|\$[a-zA-Z{]|\{,\}|<<|\*\*|\| *:?--).{0,30}/g;
            return [...faults, ...(main.textContent.match(raw) ?? []).map(text => `raw: ${text}`)];
        }"""
    )
