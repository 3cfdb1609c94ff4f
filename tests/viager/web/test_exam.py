from unittest.mock import patch

import pytest

from tests.viager.web.screen import text, works
from viager.store import Database, DatabaseUnavailable
from viager.web.study import exam, progress


def outage():
    return patch.object(Database, "prepare", side_effect=DatabaseUnavailable("down"))


def test_an_exam_goes_on_through_an_outage_and_marks_what_was_typed_in_it(open_app, monkeypatch):
    monkeypatch.setattr("viager.web.practice.show", exam.show)
    app = open_app()
    app.checkbox(key="topic-own").check()
    app.button(key="start-exam").click().run()
    with outage():
        app.radio(key="choice-exam1-0-sign-en").set_value("positive").run()
        assert works(app.run()) and "cannot be saved" in text(app) and app.radio[0].value == "positive"
    assert "cannot be saved" not in text(app.run())
    app.button(key="finish-exam").click().run()
    app.button(key="finish-exam").click()
    app.button(key="confirm").click().run()
    # One part of four, on a question of three points.
    assert "Your mark: 0.8\u00a0/\u00a03" in text(app)


def test_a_box_uses_the_symbols_and_an_earlier_box(open_app, monkeypatch):
    monkeypatch.setattr("viager.web.practice.show", exam.show)
    app = open_app()
    app.checkbox(key="topic-own").check()
    app.button(key="start-exam").click().run()
    app.text_input(key="box-exam1-0-line").set_value("(a)t").run()
    assert "which is blank" in text(app)
    app.text_input(key="box-exam1-0-double").set_value("3b/b").run()
    assert works(app) and r"\text{(a)} = 3" in text(app)


@pytest.mark.parametrize("page", [exam, progress])
def test_a_page_that_needs_the_database_says_so(open_app, monkeypatch, page):
    monkeypatch.setattr("viager.web.practice.show", page.show)
    with outage():
        app = open_app(lang="fr")
    assert works(app) and "Réessayez plus tard" in text(app)
