import csv
import json
import math
import re
import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.harness import (
    PHONE,
    badly_typeset,
    keyed,
    overflow,
    running_app_py,
    serious_violations,
    settle,
)

ROOT = Path(__file__).parents[2]
OWN_EXERCISES = ROOT / "tests" / "viager" / "web" / "own_exercises"
# Exercise 2.11 (a) with one force only, 0.1 over 10 years.
MISTAKEN = f"{1 - math.exp(-1):.5f}"


def box(page, letter):
    return page.get_by_label(re.compile(rf"(Answer|Réponse) \({letter}\)"))


def write(page, letter, typed):
    """Type, and wait until the server has read it back."""
    box(page, letter).fill(typed)
    holder = keyed(page, "answer-").filter(has=box(page, letter))
    expect(keyed(holder, "reading-")).to_contain_text(re.findall(r"\d+", typed)[-1])


def answer(page, letter, typed):
    box(page, letter).fill(typed)
    box(page, letter).press("Enter")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def go(page, name):
    page.locator(".st-key-menu").get_by_role("link", name=name, exact=True).click()


def amount(page):
    """The one given of exercise X1, whose answers are 2b, 2b + 7, bt and "positive"."""
    statement = page.get_by_text(re.compile(r"^(From|De) \$?\d+"))
    return int(re.search(r"\d+", statement.first.text_content())[0])


def looks_right(page):
    settle(page)
    page.wait_for_function("document.getAnimations().length === 0")
    return (badly_typeset(page), overflow(page), serious_violations(page)) == ([], 0, [])


def kill_and_restart(server, start_server, *arguments):
    server.process.kill()
    server.process.wait()
    start_server(*arguments, port=int(server.url.rpartition(":")[2]), environment={"VIAGER_DATA": str(server.data)})


def test_a_restart_loses_nothing_and_another_visitor_sees_nothing(start_server, visit):
    server = start_server()
    page = visit(f"{server.url}/?exercise=2.11")
    answer(page, "a", MISTAKEN)
    expect(keyed(page, "verdict-mistake")).to_be_visible()
    press(page, "Hint")
    expect(keyed(page, "hints-")).to_be_visible()
    write(page, "b", "1/8")
    page.get_by_text("Guided mode").click()
    answer(page, "1", "0.5")
    write(page, "2", "0.987")

    kill_and_restart(server, start_server)
    page.goto(f"{server.url}/?exercise=2.11&guided=1&lang=fr")
    expect(keyed(page, "step-found")).to_have_count(1)
    expect(box(page, "2")).to_have_value("0.987")
    page.get_by_text("Mode guidé").click()
    expect(keyed(page, "verdict-mistake")).to_contain_text("force d’une seule cause")
    expect(keyed(page, "hints-")).to_contain_text("Indice 1 de 3")
    expect(box(page, "a")).to_have_value(MISTAKEN)
    expect(box(page, "b")).to_have_value("1/8")
    go(page, "Exercices")
    expect(page.get_by_role("link", name="Deux forces constantes")).to_contain_text("À retravailler")

    other = visit(f"{server.url}/?exercise=2.11")
    expect(box(other, "a")).to_have_value("")
    expect(keyed(other, "verdict-")).to_have_count(0)
    go(other, "Progress")
    expect(other.get_by_text("Nothing yet.")).to_be_visible()


@pytest.fixture
def plain_streamlit(tmp_path):
    with running_app_py(tmp_path) as server:
        yield server.url


def test_plain_streamlit_remembers_each_browser_too(plain_streamlit, visit):
    page = visit(f"{plain_streamlit}/?exercise=2.11")
    answer(page, "a", MISTAKEN)
    expect(keyed(page, "verdict-mistake")).to_be_visible()
    page.reload()
    expect(box(page, "a")).to_have_value(MISTAKEN)
    page.context.clear_cookies()
    page.reload()
    expect(box(page, "a")).to_have_value("")


def test_practice_goes_on_while_nothing_can_be_saved_and_catches_up(start_server, visit, tmp_path):
    # A file in the folder's place stops even root, whom permissions would not.
    blocked = tmp_path / "data"
    blocked.touch()
    page = visit(f"{start_server(environment={'VIAGER_DATA': str(blocked)}).url}/?exercise=2.11")
    answer(page, "a", MISTAKEN)
    expect(keyed(page, "verdict-mistake")).to_be_visible()
    expect(page.get_by_role("alert")).to_contain_text("cannot be saved")
    blocked.unlink()
    write(page, "b", "1/8")
    expect(page.get_by_role("alert")).to_have_count(0)
    page.reload()
    expect(keyed(page, "verdict-mistake")).to_be_visible()
    expect(box(page, "b")).to_have_value("1/8")


def test_progress_from_empty_to_mastered_to_erased(start_server, visit):
    url = start_server("--exercises", OWN_EXERCISES).url
    page = visit(f"{url}/?exercise=X1&seed=1", viewport=PHONE)
    for _ in range(2):
        answer(page, "a", str(3 * amount(page)))
        expect(keyed(page, "verdict-mistake")).to_be_visible()
        go(page, "Progress")
        page.locator(".st-key-suggestions").get_by_role("link", name="You missed a part").click()
        expect(box(page, "a")).to_have_value("")
    b = amount(page)
    write(page, "a", str(2 * b))
    answer(page, "b", str(2 * b + 7))
    expect(keyed(page, "verdict-correct")).to_have_count(2)
    answer(page, "c", f"{b}t")
    expect(keyed(page, "verdict-correct")).to_have_count(3)
    page.get_by_text("Positive").click()
    page.keyboard.press("Enter")
    expect(keyed(page, "verdict-correct")).to_have_count(4)

    go(page, "Exercises")
    page.get_by_role("link", name=re.compile("X1.*Mastered")).click()
    expect(box(page, "c")).to_have_value(f"{b}t")
    go(page, "Progress")
    expect(keyed(page, "lesson-")).to_contain_text("Twice. You tripled it.")
    expect(page.get_by_role("listitem").filter(has_text="My topic")).to_contain_text("1 of 1")
    assert looks_right(page)
    page.emulate_media(color_scheme="dark")
    press(page, "Français")
    expect(keyed(page, "lesson-")).to_contain_text("2 fois. Vous avez triplé.")
    assert looks_right(page)

    files = {}
    for kind in ("CSV", "JSON"):
        with page.expect_download() as download:
            press(page, f"Télécharger ({kind})")
        files[kind] = Path(download.value.path()).read_text(encoding="utf-8-sig")
    assert [row["verdict"] for row in csv.DictReader(files["CSV"].splitlines())] == ["mistake"] * 2 + ["correct"] * 4
    assert len(json.loads(files["JSON"])["saved"]) == 3

    press(page, "Effacer mon historique")
    press(page, "Annuler")
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(keyed(page, "lesson-")).to_be_visible()
    press(page, "Effacer mon historique")
    press(page, "Tout effacer")
    expect(page.get_by_text("Rien pour l’instant.")).to_be_visible()
    assert looks_right(page)
    # Back in the same session, which must have forgotten too.
    page.go_back()
    expect(page.get_by_text("Nothing yet.")).to_be_visible()
    page.go_back()
    expect(box(page, "c")).to_have_value("")


def end_exams_in(server, seconds):
    deadline = datetime.now(UTC) + timedelta(seconds=seconds)
    with closing(sqlite3.connect(server.data / "study.sqlite")) as database, database:
        database.execute("UPDATE exams SET deadline = ?", [f"{deadline:%Y-%m-%d %H:%M:%S.%f}"])


def test_a_mock_exam_outlasts_a_restart_and_keeps_its_keys_until_the_end(start_server, visit):
    server = start_server("--exercises", OWN_EXERCISES)
    page = visit(f"{server.url}/exam", viewport=PHONE)
    page.get_by_text("My topic").click()
    page.get_by_text("30 min").click()
    assert looks_right(page)
    press(page, "Start the exam")
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"29:\d\d"))
    b = amount(page)
    write(page, "a", str(3 * b))
    page.get_by_text("Positive").click()
    write(page, "c", f"{b}t")
    assert looks_right(page)

    kill_and_restart(server, start_server, "--exercises", OWN_EXERCISES)
    end_exams_in(server, 600)
    received = []
    page.on("websocket", lambda websocket: websocket.on("framereceived", lambda frame: received.append(frame)))
    page.goto(f"{server.url}/exam?exam=1")
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"^9:\d\d"))
    expect(box(page, "a")).to_have_value(str(3 * b))
    expect(page.get_by_role("radio", name="Positive")).to_be_checked()
    press(page, "Finish the exam")
    expect(page.get_by_role("dialog")).to_contain_text("3 of 4")
    secrets = [rf"[ =]{2 * b + 7:,}\b".encode(), b"tripled", b"By definition"]
    assert received and not any(re.search(secret, b"".join(received)) for secret in secrets)

    press(page, "Hand in")
    expect(page.locator("h1")).to_have_text("Your mark: 1.5 / 3")
    expect(keyed(page, "verdict-mistake")).to_contain_text("You tripled it.")
    press(page, "Show the solution")
    expect(keyed(page, "worked-")).to_contain_text("By definition")
    assert [secret for secret in secrets if not re.search(secret, b"".join(received))] == []
    assert looks_right(page)
    expect(visit(page.url).get_by_role("alert")).to_contain_text("no such exam")


def test_the_servers_clock_ends_an_exam(server, visit):
    page = visit(f"{server.url}/exam?lang=fr", viewport=PHONE, color_scheme="dark")
    press(page, "Commencer l’examen")
    page.get_by_role("textbox").first.fill("1/8")
    expect(keyed(page, "reading-").first).not_to_be_empty()
    assert looks_right(page)
    # The browser's own clock jumps two hours: it shows zero and asks the server, which says to go on.
    page.evaluate("() => { const now = performance.now.bind(performance); performance.now = () => now() + 7.2e6 }")
    page.wait_for_timeout(500)
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"5\d:\d\d"))
    end_exams_in(server, 3)
    page.evaluate("document.querySelector('.st-key-rerun button').click()")
    expect(page.get_by_text("Le temps est écoulé")).to_be_visible()
    expect(page.get_by_text("Votre réponse : 1/8")).to_be_visible()
    assert looks_right(page)
    page.get_by_role("link", name="Faire un autre examen").click()
    expect(page.locator(".st-key-entries-exams a")).to_have_count(1)
