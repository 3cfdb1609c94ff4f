"""No hand-in with a receipt is lost, and none is accepted beyond the terms, whatever fails."""

import re
import time
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests import postgres
from tests.browser.campus import RECEIPT, Campus, Tab
from tests.browser.harness import PATIENCE, PHONE, guard, keyed

_HAND_IN_FOR_EVER = """setInterval(() => {
    const find = (key) => document.querySelector(`.st-key-${key} button`);
    const idle = document.querySelector('.stApp[data-test-script-state="notRunning"]');
    if (idle) (find("confirm") ?? find("hand-in"))?.click();
}, 60)"""


@pytest.fixture
def context(chromium, monkeypatch):
    monkeypatch.delenv("VIAGER_DATABASE_URL", raising=False)
    outside = []
    with closing(chromium.new_context(locale="en-CA", viewport=PHONE)) as context:
        context.set_default_timeout(PATIENCE * 1000)
        guard(context, outside)
        yield context
    assert not outside


def test_two_servers_on_one_postgresql_that_goes_down_and_comes_back(context, start_server, tmp_path):
    database = postgres.server()
    campus = Campus(tmp_path / "course", database_url=database.new_database())
    number, servers = campus.publish("Quiz", attempts=2), [start_server("--course", campus.folder) for _ in range(2)]
    one = Tab(context, servers[0].url).sign_in(campus.token("001")).go(f"course?set={number}")
    one.type("0.1")
    database.stop()
    try:
        one.type("0.2", 1)
        one.sees("Your latest answers are NOT saved")
        keyed(one.page, "sign-out").scroll_into_view_if_needed()
        expect(one.page.get_by_text("Your latest answers are NOT saved")).to_be_in_viewport(ratio=0.9)
        one.confirm("hand-in")
        one.sees("Your hand-in was NOT saved")
        expect(one.box(1)).to_have_value("0.2")
        assert not one.has_heard("Receipt")
    finally:
        database.start()
    expect(one.page.get_by_text("Your latest answers are NOT saved")).to_have_count(0)
    one.press("confirm")
    receipt, [stored] = one.receipt(), campus.hand_ins(number)
    assert (stored.receipt, stored.answers) == (receipt, {"Q1a": "0.1", "Q1b": "0.2"})

    # The last attempt, from a tab on each server at the same instant.
    two = Tab(context, servers[1].url).go(f"course?set={number}")
    for tab, text in ((one, "0.3"), (two, "0.4")):
        tab.type(text)
        tab.press("hand-in")
        tab.sees("This is your last attempt")
    instant = time.time() * 1000 + 400
    for tab in (one, two):
        button = keyed(tab.page, "confirm").locator("button")
        button.evaluate("(button, at) => { setTimeout(() => button.click(), at - Date.now()) }", instant)
    for tab in (one, two):
        tab.sees(re.compile("Hand-in 2 received|You have no attempt left"))
    [winner] = [text for tab, text in ((one, "0.3"), (two, "0.4")) if not tab.has_heard("no attempt left")]
    assert [each.answers["Q1a"] for each in campus.hand_ins(number)] == ["0.1", winner]
    campus.course.close()


def test_killing_the_server_loses_no_hand_in_that_had_a_receipt(context, start_server, tmp_path):
    campus = Campus(tmp_path / "course")
    number, server = campus.publish("Stream", attempts=100), start_server("--course", campus.folder)
    first = Tab(context, server.url).sign_in(campus.token("001"))
    tabs = [first, Tab(context, server.url)]
    campus.course.close()

    def shown():
        return {code.decode() for tab in tabs for code in re.findall(f"<code>({RECEIPT})".encode(), tab.heard)}

    deadline, restart = time.monotonic() + 3 * PATIENCE, 0
    while len(shown()) < 6:
        assert time.monotonic() < deadline
        # Clicks this quick can leave a dialog that Streamlit has forgotten, so the pages are reloaded now and then.
        if time.monotonic() > restart:
            for tab in tabs:
                tab.go(f"course?set={number}").page.evaluate(_HAND_IN_FOR_EVER)
            restart = time.monotonic() + 10
        first.page.wait_for_timeout(20)
    server.process.kill()
    server.process.wait()
    first.page.wait_for_timeout(100)
    assert shown() <= {each.receipt for each in campus.hand_ins(number)}
    campus.course.close()
