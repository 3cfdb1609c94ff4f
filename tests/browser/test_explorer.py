import pytest
from playwright.sync_api import expect

from tests.browser.harness import PHONE, badly_typeset, overflow, serious_violations, settle
from viager.explorer.presets import PRESETS


def enter(page, label, typed):
    box = page.get_by_label(label, exact=True)
    box.fill(typed)
    box.press("Enter")


@pytest.mark.parametrize(("language", "edit"), [("fr", "Modifier les états"), ("en", "Edit the states")])
def test_every_model_is_well_typeset_on_a_phone(server, visit, language, edit):
    page = visit(f"{server.url}/explorer?lang={language}&model=nothing", viewport=PHONE)
    page.get_by_text(edit).click()
    for id, preset in PRESETS.items():
        page.get_by_role("radiogroup").get_by_text(preset.title[language]).click()
        page.wait_for_selector(f'[class*="st-key-box-step-0-{id}"]')
        settle(page)
        expect(page.locator(".figures svg")).to_have_count(6)
        assert f"model={id}" in page.url
        assert (badly_typeset(page), overflow(page)) == ([], 0), id
    assert language == "en" or serious_violations(page) == []


def test_edits_are_solved_refused_clearly_and_kept(server, visit):
    page = visit(f"{server.url}/explorer?model=life")
    outcome = page.locator(".st-key-outcome")
    page.get_by_text("Edit the states").click()
    enter(page, "Lump sum in 0", "")
    enter(page, "Force from 0 to 1", "0,02")
    # At a constant force, the premium for a term insurance is the force times the benefit.
    expect(outcome).to_contain_text("$2,000.00 a year")

    enter(page, "Euler’s step, in years", "3")
    expect(page.locator(".st-key-euler")).to_contain_text("do not land on t = 20")
    expect(outcome).to_contain_text("$2,000.00 a year")

    name = "<b>x</b> $a$ **b** {c}"
    enter(page, "Name of state 0", name)
    expect(page.locator(".figures svg").first).to_contain_text("<b>x</b>")
    expect(page.locator(".st-key-view-explorer b")).to_have_count(0)

    enter(page, "Force from 0 to 1", "0.1 - 0.01t")
    expect(outcome).to_contain_text("Force from 0 to 1: the value is negative")
    expect(outcome).to_be_in_viewport()
    for number in range(2, 6):
        page.get_by_role("button", name="Add a state").click()
        expect(page.get_by_label(f"Name of state {number}")).to_be_visible()
    page.get_by_role("button", name="Add a state").click()
    expect(page.get_by_text("at most 6 states")).to_be_visible()

    page.get_by_role("link", name="Reference").click()
    expect(page.locator("h1")).to_have_text("Reference")
    page.get_by_role("link", name="Explorer").click()
    expect(outcome).to_contain_text("negative")
    page.get_by_role("button", name="Français").click()
    expect(outcome).to_contain_text("Force de 0 vers 1 : la valeur est négative")
    expect(page.get_by_label("Force de 0 vers 1")).to_have_value("0,1 - 0,01*t")
    expect(page.get_by_label("Nom de l’état 0")).to_have_value(name)


def test_a_transition_can_be_added_redirected_and_undone(server, visit):
    page = visit(f"{server.url}/explorer?model=illness")
    page.get_by_text("Edit the states").click()
    page.get_by_role("button", name="Add a transition").click()
    enter(page, "Force from 1 to 0", "0.25")
    expect(page.locator(".st-key-summary")).to_contain_text("0.25")
    settle(page)
    target = page.locator(".st-key-card-move-3").get_by_role("combobox").last

    # The list closes when the page scrolls, as it may just after the click that brings the box into view.
    def opened():
        target.click()
        page.wait_for_timeout(300)
        return page.get_by_role("option", name="2 · Dead").is_visible()

    assert any(opened() for _ in range(10))
    page.get_by_role("option", name="2 · Dead").click()
    expect(page.locator(".st-key-outcome")).to_contain_text("from 1 to 2 is there twice")
    page.get_by_role("button", name="Back to the starting model").click()
    expect(page.locator(".st-key-outcome")).to_contain_text("Equivalence premium")
    expect(page.locator(".st-key-card-move-3")).to_have_count(0)
