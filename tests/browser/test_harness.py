from types import SimpleNamespace

import pytest

from tests.browser import harness


def test_the_guard_aborts_and_notes_all_but_loopback():
    """On a stand-in for the browser, so that nothing is aimed at another host."""
    routes, outside, aborted = [], [], []
    harness.guard(SimpleNamespace(route=lambda *route: routes.append(route), on=lambda *_: None), outside)
    [(pattern, handle)] = routes
    foreign = ["https://fonts.invalid/a.css", "http://127.0.0.1.invalid/", "http://localhost:80@other.invalid/"]
    for url in ["http://127.0.0.1:8501/static/a.js", "http://localhost/", *foreign]:
        if pattern.search(url):
            handle(SimpleNamespace(request=SimpleNamespace(url=url), abort=lambda url=url: aborted.append(url)))
    assert outside == aborted == foreign


@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip.Exception), ("true", pytest.fail.Exception)])
def test_without_chromium_tests_skip_but_never_in_ci(monkeypatch, ci, outcome):
    for name, value in {"PATH": "", "VIAGER_CHROMIUM": "", "CI": ci}.items():
        monkeypatch.setenv(name, value)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match="no Chromium") as raised:
        harness.chromium_path()
    assert raised.type is outcome
