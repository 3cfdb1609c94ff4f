import pytest

from tests.viager.web.screen import links, text
from viager.web import visitor
from viager.web.local_visitor import is_local


@pytest.mark.parametrize(
    ("peer", "headers", "local"),
    [
        (None, {"Host": "127.0.0.1:8501", "Origin": "http://127.0.0.1:8501"}, True),
        (None, {"Host": "localhost:9000", "Origin": "http://localhost:9000"}, True),
        (None, {"Host": "[::1]:8501"}, True),
        ("192.0.2.7", {"Host": "localhost"}, False),
        (None, {"Host": "viager.example"}, False),
        (None, {"Host": "127.0.0.1:8501", "Origin": "https://viager.example"}, False),
        (None, {"Host": "localhost", "X-Forwarded-Proto": "https"}, False),
        (None, {"Host": "localhost", "Forwarded": "for=192.0.2.7"}, False),
        (None, {"Host": "[", "Origin": "null"}, False),
    ],
)
def test_only_a_direct_visit_from_this_machine_is_local(peer, headers, local):
    assert is_local(peer, headers) == local


def test_without_a_course_a_private_exercise_is_for_this_machine_alone(open_app, monkeypatch):
    assert "Private: students cannot" in text(open_app(exercise="X1"))
    monkeypatch.setattr(visitor, "is_local", lambda *_: False)
    app = open_app(exercise="X1")
    assert "There is no exercise" in text(app)
    assert not any("X1" in label for label in links(app))
