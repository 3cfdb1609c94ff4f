import math
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.harness import PHONE, badly_typeset, keyed, overflow, serious_violations, settle

OWN_EXERCISES = Path(__file__).parents[1] / "viager" / "web" / "own_exercises"
# Exercise 2.11 (a), with forces 0.1 and 0.4 over 10 years: the answer, and the same with one force only.
RIGHT = f"{0.1 / 0.5 * (1 - math.exp(-5)):.5f}"
MISTAKEN = f"{1 - math.exp(-1):.5f}"


def answer(page, letter, typed):
    box = page.get_by_label(re.compile(rf"(Answer|Réponse) \({letter}\)"))
    box.fill(typed)
    box.press("Enter")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def click_while_leaving_a_box(page, label):
    """On a slow device the two fall in one instant, and page.js holds the click back."""
    page.evaluate(
        """() => addEventListener('click', () => document.querySelector('[class*="st-key-box-"] input')
            .dispatchEvent(new FocusEvent('focusout', {bubbles: true})), {capture: true, once: true})"""
    )
    page.get_by_text(label).click()


def menu_lines(page):
    return page.locator(".st-key-menu a").evaluate_all("all => new Set(all.map(a => a.getBoundingClientRect().y)).size")


@pytest.mark.parametrize(
    ("locale", "mark", "title", "diagnosis", "correct", "solution"),
    [
        ("en-CA", ".", "Two constant forces", "one cause’s force", "Correct.", "Show the solution"),
        ("fr-CA", ",", "Deux forces constantes", "force d’une seule cause", "Exact.", "Voir la solution"),
    ],
)
def test_from_a_mistake_to_the_solution(server, visit, locale, mark, title, diagnosis, correct, solution):
    page = visit(server.url, locale=locale, color_scheme="dark" if mark == "," else "light")
    expect(page.locator("html")).to_have_attribute("lang", locale[:2])
    assert menu_lines(page) == 1 and page.locator(".st-key-menu").get_attribute("data-more") == ""
    page.keyboard.press("Tab")
    expect(page.locator(":focus")).to_have_text("Aller au contenu" if mark == "," else "Skip to main content")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_be_focused()
    page.get_by_role("link", name=title).click()
    answer(page, "a", MISTAKEN.replace(".", mark))
    expect(keyed(page, "verdict-mistake")).to_contain_text(diagnosis)
    answer(page, "a", RIGHT.replace(".", mark))
    expect(keyed(page, "verdict-correct")).to_contain_text(correct)
    press(page, solution)
    expect(page.locator(".st-key-solution")).to_contain_text(RIGHT.replace(".", mark))
    expect(page.locator(".st-key-solution").get_by_role("img")).to_be_visible()


def test_typing_is_read_at_once_and_survives_a_change_of_language(server, visit):
    page = visit(f"{server.url}/?exercise=2.11")
    page.get_by_label("Answer (b)").fill("1/8")
    expect(keyed(page, "reading-2-11-None-q2")).to_contain_text("0.125")
    expect(keyed(page, "verdict-")).to_have_count(0)
    answer(page, "a", MISTAKEN)
    expect(keyed(page, "verdict-")).to_contain_text("Known mistake")
    page.get_by_label("Answer (c)").fill("0.5")
    press(page, "Français")
    expect(keyed(page, "verdict-")).to_contain_text("Erreur reconnue")
    for letter, typed in zip("abc", (MISTAKEN, "1/8", "0.5"), strict=True):
        expect(page.get_by_label(f"Réponse ({letter})")).to_have_value(typed)
    expect(page).to_have_url(re.compile("lang=fr"))

    page.get_by_role("link", name="Viager").click()
    expect(page.get_by_role("searchbox")).to_be_visible()
    page.go_back()
    expect(page.get_by_label("Réponse (c)")).to_have_value("0.5")


def test_a_reload_keeps_the_problem_and_the_browser_id(server, visit):
    page = visit(f"{server.url}/?exercise=2.4&lang=fr")
    press(page, "Nouvelles données")
    expect(page.get_by_text("Variante")).to_be_visible()
    settle(page)
    expect(page.locator(".st-key-statement .katex").first).to_be_visible()
    statement = page.locator(".st-key-statement").text_content()
    [before] = [cookie for cookie in page.context.cookies() if cookie["name"] == "viager_browser"]
    page.reload()
    expect(page.locator(".st-key-statement")).to_have_text(statement)
    assert before["httpOnly"] and before["value"] in [cookie["value"] for cookie in page.context.cookies()]


def test_an_open_page_keeps_its_text_and_works_after_a_restart_of_the_server(start_server, visit):
    first = start_server()
    page = visit(f"{first.url}/?exercise=2.11")
    page.get_by_label("Answer (a)").fill(RIGHT)
    press(page, "Français")
    expect(page.get_by_label("Réponse (a)")).to_have_value(RIGHT)
    settle(page)
    first.process.terminate()
    first.process.wait()
    expect(page.get_by_label("Réponse (a)")).to_be_disabled()
    start_server(port=int(first.url.rpartition(":")[2]))
    # A press is ignored until the new session has drawn the page.
    for _ in range(60):
        if keyed(page, "verdict-").count():
            break
        press(page, "Vérifier")
        page.wait_for_timeout(300)
    expect(keyed(page, "verdict-correct")).to_be_visible()


def test_mangled_addresses_lead_to_a_working_page(server, visit):
    page = visit(f"{server.url}/?exercise=2.111%3Cb%3E&seed=%FF&lang=%00")
    expect(page.get_by_role("alert")).to_contain_text("There is no exercise '2.111<b>'.")
    expect(page.get_by_role("link", name="Two constant forces")).to_be_visible()
    unknown = page.request.get(f"{server.url}/nope?lang=fr", headers={"accept": "text/html"})
    assert unknown.url == f"{server.url}/?lang=fr"
    page.goto(f"{server.url}/no/such/page?exercise=2.11&seed=x")
    expect(page.get_by_role("alert")).to_contain_text("not valid")
    answer(page, "a", RIGHT)
    expect(keyed(page, "verdict-correct")).to_be_visible()


def test_hints_and_the_guided_mode(server, visit):
    page = visit(f"{server.url}/?exercise=2.11")
    press(page, "Hint")
    expect(keyed(page, "hints-")).to_contain_text("Hint 1 of 3")
    expect(keyed(page, "hints-")).not_to_contain_text("Hint 2")
    press(page, "Next hint")
    expect(keyed(page, "hints-")).to_contain_text("Hint 2 of 3")

    click_while_leaving_a_box(page, "Guided mode")
    answer(page, "1", "0.3")
    expect(keyed(page, "verdict-")).to_contain_text("Not correct")
    answer(page, "1", "0.1 + 0.4")
    expect(page.get_by_label("Answer (2)")).to_be_focused()
    press(page, "Show the step")
    expect(keyed(page, "step-shown")).to_contain_text(f"{1 - math.exp(-5):.7f}")
    expect(page.get_by_label("Answer (3)")).to_be_visible()


def test_an_instructors_exercise_on_a_phone_in_light_and_dark(start_server, visit):
    page = visit(start_server("--exercises", OWN_EXERCISES).url, viewport=PHONE)
    page.get_by_role("searchbox").fill("kind")
    expect(page.get_by_role("link", name="Two constant forces")).to_have_count(0)
    assert overflow(page) == 0 and menu_lines(page) == 1 and serious_violations(page) == []
    page.get_by_role("link", name="Every <b>kind</b>").click()
    page.get_by_label("Answer (a)").fill("300")
    answer(page, "b", "307")
    expect(keyed(page, "verdict-follow_through")).to_contain_text("(b) Right method")
    press(page, "Hint")
    answer(page, "c", "100t)")
    expect(keyed(page, "verdict-unreadable")).to_be_visible()
    # The verdict says why, so the line under the box does not say it again.
    expect(keyed(page, "reading-").last.locator("p")).to_be_hidden()
    click_while_leaving_a_box(page, "Positive")
    expect(page.get_by_role("radio", name="Positive")).to_be_checked()
    page.get_by_role("radio", name="Positive").press("Enter")
    expect(keyed(page, "verdict-correct")).to_be_visible()
    press(page, "Français")
    expect(page.get_by_role("radio", name="Positif")).to_be_checked()
    press(page, "Voir la solution")
    expect(page.locator(".st-key-solution")).to_be_visible()
    expect(page.locator("table")).to_have_attribute("tabindex", "0")
    assert overflow(page) == 0 and badly_typeset(page) == [] and serious_violations(page) == []
    page.emulate_media(color_scheme="dark")
    expect(page.locator(".stApp")).to_have_css("color-scheme", "dark")
    page.wait_for_function("document.getAnimations().length === 0")
    assert serious_violations(page) == []
