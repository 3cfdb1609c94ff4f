import re

import pytest
from playwright.sync_api import expect

from tests.browser.harness import PHONE, badly_typeset, keyed, overflow, settle

# Exercise 7.4: a premium of 13.10, a benefit of 1000, 6% of interest, and rates of 0.005 then 0.01.
FIRST = (13.10 * 1.06 - 5) / 0.995


def second(first):
    return ((first + 13.10) * 1.06 - 10) / 0.99


@pytest.mark.parametrize(
    ("locale", "mark", "hint", "blank"),
    [("en-CA", ".", "the statement’s symbols", "which is blank"), ("fr-CA", ",", "symboles de l’énoncé", "est vide")],
)
def test_the_preview_gives_each_symbol_and_follows_an_earlier_box(server, visit, locale, mark, hint, blank):
    page = visit(f"{server.url}/?exercise=7.4", locale=locale, viewport=PHONE)
    a, b = (page.get_by_label(re.compile(rf"(Answer|Réponse) \({letter}\)")) for letter in "ab")
    preview = keyed(page, "reading-7-4-None-v2")
    expect(page.locator(".st-key-statement")).to_contain_text(hint)

    b.fill("(((a)+P)(1+i)-b*q51)/(1-q51)")
    expect(preview).to_contain_text(blank)
    a.fill("(P(1+i)-b*q50)/(1-q50)")
    for value in (f"{second(FIRST):.6f}", f"{FIRST:.7f}", "13.10"):
        expect(preview).to_contain_text(value.replace(".", mark))
    expect(a).to_be_focused()
    b.press("Enter")
    expect(keyed(page, "verdict-correct")).to_have_count(1)
    settle(page)
    assert overflow(page) == 0 and badly_typeset(page) == []

    a.fill("10")
    a.press("Enter")
    expect(preview).to_contain_text(f"{second(10):.6f}".replace(".", mark))
    expect(keyed(page, "verdict-outdated-7-4-None-v2")).to_be_visible()
    expect(keyed(page, "verdict-")).to_have_count(2)
