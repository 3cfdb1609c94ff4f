import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.harness import PHONE, badly_typeset, overflow, serious_violations, settle
from viager.reference.formulas import SHEETS

SECTIONS = [*SHEETS, "tables", "chuard", "errata"]


def row_of(scope, age):
    return scope.locator(f'tr:has(td:first-child:text-is("{age}"))')


@pytest.mark.parametrize(("language", "audited"), [("fr", ("two_lives", "chuard")), ("en", ("errata",))])
def test_every_section_is_well_typeset_on_a_phone(server, visit, language, audited):
    page = visit(f"{server.url}/reference?section=nothing&lang={language}", viewport=PHONE)
    expect(page.get_by_role("alert")).to_be_visible()
    page.locator(".st-key-sections-0 a").first.click()
    for section in SECTIONS:
        page.wait_for_selector(f".st-key-view-reference-{section} .katex", state="attached")
        settle(page)
        assert f"section={section}" in page.url
        assert (badly_typeset(page), overflow(page)) == ([], 0), section
        assert section not in audited or serious_violations(page) == []
        page.evaluate("document.querySelector('.st-key-next a')?.click()")
    page.get_by_role("link", name=re.compile(r"7\.17")).click()
    expect(page.locator("h1")).to_contain_text("7.17")


def test_a_table_at_a_typed_rate_and_its_download(server, visit):
    page = visit(f"{server.url}/reference?section=tables&lang=fr")
    page.get_by_text("Illustrative (ILT)").click()
    expect(row_of(page, 43)).to_contain_text("14,4102")
    rate = page.get_by_label("Taux d’intérêt effectif annuel")
    rate.fill("5")
    rate.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("500 %")
    assert serious_violations(page) == []
    rate.fill("0,0 %")
    rate.press("Enter")
    # With no interest, an insurance is worth its benefit.
    expect(row_of(page, 43)).to_contain_text("1\u00a0000,00")
    with page.expect_download() as download:
        page.get_by_role("button", name="Télécharger").click()
    assert download.value.suggested_filename == "illustrative-0.csv"
    assert "\n1;97957,83;" in Path(download.value.path()).read_text(encoding="utf-8")
    page.get_by_role("button", name="English").click()
    expect(page.get_by_label("Effective annual rate")).to_have_value("0,0 %")


def test_the_reference_opens_over_an_exercise_and_loses_nothing(server, visit):
    page = visit(f"{server.url}/?exercise=2.11&seed=3", viewport=PHONE, color_scheme="dark")
    assert "Distribution of the cause" not in page.content()
    page.get_by_label("Answer (a)").fill("0.123")
    for _ in range(2):
        page.get_by_role("button", name="Formulas and tables").click()
        dialog = page.get_by_role("dialog")
        dialog.get_by_text("Multiple decrements").click()
        expect(dialog).to_contain_text("Distribution of the cause")
        expect(dialog.locator(".katex-error")).to_have_count(0)
        dialog.get_by_text("Life tables").click()
        expect(row_of(dialog, 45)).to_contain_text("17.8162")
        expect(dialog.locator("table")).to_have_css("color-scheme", "dark")
        page.keyboard.press("Escape")
        expect(dialog).to_have_count(0)
    expect(page.get_by_label("Answer (a)")).to_have_value("0.123")
    assert "seed=3" in page.url
