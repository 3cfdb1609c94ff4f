from unittest.mock import patch

import pytest
from streamlit.util import calc_hash

from exercises import Text, UserError
from tests.viager.web.screen import links, text, works
from viager.web import pages
from viager.web.settings import bank


def test_a_first_visit_lists_every_exercise_with_its_effort(open_app):
    entries = [label for label in links(open_app()) if label.endswith("min*")]
    assert len(entries) == len(bank())
    assert "**X1** Every \\<b\\>kind\\</b\\> *easy, 3\u00a0min*" in entries


def test_search(open_app):
    app = open_app(lang="fr")
    app.text_input(key="query").input("2,11").run()
    assert [label.split()[0] for label in links(app) if label.endswith("min*")] == ["**2.11**"]
    app.text_input(key="query").input("<img>zzz").run()
    assert "Aucun exercice ne correspond à « &lt;img&gt;zzz »" in text(app)


@pytest.mark.parametrize(
    ("address", "shown"),
    [
        ({"exercise": "X11"}, "Did you mean &#x27;X1&#x27;?"),
        ({"exercise": "<script>"}, "&lt;script&gt;"),
        ({"exercise": "{id}\0" * 999}, "There is no exercise"),
        ({"exercise": " x1 ", "lang": "xx", "guided": "?"}, "From \\$100"),
        ({"exercise": "2,11", "lang": "FR-ca"}, "Deux forces constantes"),
        ({"exercise": "X1", "seed": "²"}, "not valid"),
        ({"exercise": "X1", "seed": "9" * 5000}, "not valid"),
        ({"exercise": ["?", "X1"], "seed": ["x", "3"]}, "Variant 3"),
    ],
)
def test_a_mangled_address_gives_a_working_page(open_app, address, shown):
    app = open_app(**address)
    assert works(app) and shown in text(app) and app.text_input


def test_nothing_typed_raises(open_app):
    app = open_app(exercise="X1")
    for typed in ("9^9^9^9", "1e308*1", "1e-320/3", "(" * 900, "__import__('os')", "$$ {x} <b> \0", "0/5", "t/0"):
        app.text_input(key="box-X1-None-double").input(typed)
        app.text_input(key="box-X1-None-line").input(typed)
        app.button(key="check-X1-None-double").click()
        assert works(app.button(key="check-X1-None-line").click().run()), typed


def test_a_grid_is_checked_at_once_and_follows_through(open_app):
    app = open_app(exercise="X1")
    app.text_input(key="box-X1-None-double").input("300")
    app.text_input(key="box-X1-None-more").input("307")
    app.button(key="check-X1-None-double").click().run()
    assert "**(a) Known mistake.** You tripled it." in text(app)
    assert "**(b) Right method.**" in text(app)
    app.text_input(key="box-X1-None-double").input("200").run()
    assert "*Previous try: 300*" in text(app)


def test_the_empty_boxes_of_a_grid_get_no_verdict(open_app):
    app = open_app(exercise="X1")
    app.text_input(key="box-X1-None-more").input("207")
    shown = text(app.button(key="check-X1-None-double").click().run())
    assert "**(b) Correct.**" in shown and "No answer" not in shown


def test_new_numbers_start_afresh_and_the_old_work_is_kept(open_app):
    app = open_app(exercise="X1")
    app.text_input(key="box-X1-None-double").input("300").run()
    app.button(key="new-numbers").click().run()
    assert "From \\$100" not in text(app) and app.text_input[0].value == ""
    app.button(key="course-numbers").click().run()
    assert "From \\$100" in text(app) and app.text_input[0].value == "300"


def test_the_solution_is_not_sent_until_asked_for(open_app):
    app = open_app(exercise="X1")
    assert "207" not in text(app)
    assert "207" in text(app.button(key="solution-switch").click().run())
    assert app.session_state["attempts"]["X1", None].solution_opened
    assert "207" not in text(app.button(key="solution-switch").click().run())


def test_only_an_original_exercise_says_that_it_is_ours(open_app):
    assert "Viager's own" in text(open_app(exercise="X1"))
    assert "Viager's own" not in text(open_app(exercise="2.11"))


def test_the_guide_goes_through_every_kind_of_step(open_app):
    app = open_app(exercise="X1", guided="1")
    app.text_input[0].input("300")
    assert "You tripled it." in text(app.button(key="check-step-X1-None-1").click().run())
    app.text_input[0].input("200")
    app.button(key="check-step-X1-None-1").click().run()
    app.button(key="reveal-step-X1-None-2").click().run()
    app.text_input[0].input("100t")
    app.button(key="check-step-X1-None-3").click().run()
    app.radio[0].set_value("positive")
    assert "You found 3 of the 4 steps" in text(app.button(key="check-step-X1-None-4").click().run())
    app.button(key="unguided").click().run()
    assert "Variant" in text(app) and not app.toggle(key="guided").value


@pytest.mark.parametrize("exercise", ["2.11", "M3"])
def test_the_digits_to_keep_are_said_once(open_app, exercise):
    assert text(open_app(exercise=exercise)).count("six significant digits") == 1


@pytest.mark.parametrize(
    ("error", "shown"), [(UserError(Text("Trop *long*.", "")), "Trop *long*."), (KeyError("secret"), "erreur imprévue")]
)
@pytest.mark.parametrize("place", ["exercise.show_blocks", "parts.answer_row"])
def test_an_error_is_one_plain_sentence(open_app, place, error, shown):
    with patch(f"viager.web.practice.{place}", side_effect=error):
        app = open_app(exercise="X1", lang="fr")
    assert not app.exception and shown in text(app) and "secret" not in text(app)


def test_a_page_is_in_the_menu_only_while_available(open_app, monkeypatch):
    added = [
        pages.Page("open", Text("Ouverte", "Open"), "viager.web.practice"),
        pages.Page("closed", Text("Fermée", "Closed"), "viager.web.practice", available=lambda: False),
    ]
    monkeypatch.setattr("viager.web.shell.PAGES", [*pages.PAGES, *added])
    monkeypatch.setattr(pages, "PAGES", [*pages.PAGES, *added])
    app = open_app(exercise="X1")
    menu = links(app)
    assert "Open" in menu and "Closed" not in menu
    assert "not open to you" not in text(app)
    app._page_hash = calc_hash("closed")  # `switch_page` takes only files
    assert "not open to you" in text(app.run()) and works(app)


def test_a_bad_database_url_stops_no_practice_and_is_not_shown(open_app, monkeypatch):
    monkeypatch.setenv("VIAGER_DATABASE_URL", "secret")
    app = open_app(exercise="X1", lang="fr")
    app.text_input(key="box-X1-None-double").input("200")
    shown = text(app.button(key="check-X1-None-double").click().run())
    assert works(app) and "Exact." in shown and "ne peut pas être enregistré" in shown and "secret" not in shown
