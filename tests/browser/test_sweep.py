"""Every exercise with its solution, in both languages, at a phone's width."""

from exercises import Wording, load_bank, make_problem
from exercises.engine.language import LANGUAGES
from tests.browser.harness import PHONE, badly_typeset, overflow, settle

_EXERCISE_FILE = """
from dataclasses import replace
from exercises import Text
from exercises.bank.decrements.two_constant_forces import EXERCISE as MODEL
EXERCISE = replace(MODEL, id={id!r}, statement=Text({fr!r}, {en!r}))
"""


def click(page, selector):
    """Without Playwright's scrolling and waiting, which would double the sweep's time."""
    page.evaluate("selector => document.querySelector(selector).click()", selector)


def wait_for(page, selector, text):
    condition = "([selector, text]) => document.querySelector(selector)?.textContent.includes(text)"
    page.wait_for_function(condition, arg=[selector, text])
    settle(page)


def go_to_next(page):
    """The id of the exercise reached; None after the last."""
    id = page.evaluate("new URLSearchParams(document.querySelector('.st-key-next a')?.search).get('exercise')")
    if id:
        click(page, ".st-key-next a")
        wait_for(page, "h1", f"{id} ")
    return id


def faults_in_both_languages(page):
    """Of the exercise on the page, which is left in the other language."""
    click(page, ".st-key-solution-switch button")
    wait_for(page, ".st-key-solution .katex", "")
    first = page.evaluate("document.documentElement.lang")
    faults = [f"{first}: {fault}" for fault in _faults(page)]
    click(page, ".st-key-language-switch button")
    second, again = ("fr", "Refaire") if first == "en" else ("en", "Try again")
    wait_for(page, ".st-key-again", again)
    return faults + [f"{second}: {fault}" for fault in _faults(page)]


def _faults(page):
    return badly_typeset(page) + (["wider than the screen"] if overflow(page) else [])


def test_every_exercise_is_well_typeset(server, visit):
    bank = load_bank()
    id = bank.in_topic(bank.topics[0].id)[0].id
    page = visit(f"{server.url}/?exercise={id}", viewport=PHONE)
    faults = {}
    while id:
        faults[id] = faults_in_both_languages(page)
        id = go_to_next(page)
    assert {id: found for id, found in faults.items() if found} == {}
    assert set(faults) == {exercise.id for exercise in bank}


def test_every_diagnosis_is_well_typeset_and_the_sweep_can_fail(start_server, visit, tmp_path):
    """No page shows all diagnoses, so they are made the statement of an exercise."""
    problems = [make_problem(exercise) for exercise in load_bank()]
    lessons = {
        language: "\n\n".join(
            dict.fromkeys(
                Wording(problem, language).markdown(trap.mistake.lesson)
                for problem in problems
                for key in problem.keys.values()
                for trap in key.traps
            )
        )
        for language in LANGUAGES
    }
    (tmp_path / "lessons.py").write_text(_EXERCISE_FILE.format(id="2.11a", **lessons), encoding="utf-8")
    broken = {"fr": r"Voici $\inconnu{x}$, puis bien plus loin \frac{1}{2}.", "en": "Here is $x^{2$."}
    (tmp_path / "broken.py").write_text(_EXERCISE_FILE.format(id="2.11b", **broken), encoding="utf-8")

    page = visit(f"{start_server('--exercises', tmp_path).url}/?exercise=2.11a", viewport=PHONE)
    assert faults_in_both_languages(page) == []
    assert go_to_next(page) == "2.11b"
    kinds = {tuple(fault.split(": ")[:2]) for fault in faults_in_both_languages(page)}
    assert kinds >= {("fr", "error"), ("fr", "raw"), ("en", "error")}
