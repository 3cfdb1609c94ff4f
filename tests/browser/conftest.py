from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.browser.campus import Tab
from tests.browser.harness import PATIENCE, guard, running_chromium, serving, settle


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="package")
def chromium():
    with running_chromium() as browser:
        yield browser


@pytest.fixture(scope="package")
def server(chromium, tmp_path_factory):
    """The app as it comes, shared by the tests that need nothing else."""
    with serving(tmp_path_factory.mktemp("server")) as started:
        yield started


@pytest.fixture
def start_server(chromium, tmp_path_factory):
    """`start_server("--exercises", folder, environment={...})`: a server for this test alone."""
    with ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(
            serving(tmp_path_factory.mktemp("server"), *arguments, **options)
        )


@pytest.fixture
def visit(chromium):
    """`visit(url, locale="fr-CA", viewport=PHONE)`: a new visitor's page, drawn. An outside request fails the test."""
    contexts, outside = [], []

    def open_page(url, **options):
        context = chromium.new_context(**{"locale": "en-CA", **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE * 1000)
        guard(context, outside)
        page = context.new_page()
        page.goto(url)
        settle(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not outside, "the page made requests outside this machine"


@pytest.fixture
def tab(chromium, site):
    """`tab("001", "course")`: that page in a new browser, signed in as this person; `None` is anonymous."""
    contexts, outside = [], []

    def open_tab(id, path, **options):
        contexts.append(context := chromium.new_context(**{"locale": "en-CA", **options}))
        context.set_default_timeout(PATIENCE * 1000)
        guard(context, outside)
        opened = Tab(context, site.url)
        if id:
            opened.sign_in(site.campus.token(id))
        return opened.go(path) if path else opened

    yield open_tab
    for context in contexts:
        context.close()
    assert not outside
