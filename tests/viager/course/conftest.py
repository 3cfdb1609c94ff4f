import pytest

from tests.postgres import clock, engine, url  # noqa: F401
from tests.viager.course.classroom import Classroom


@pytest.fixture
def room(tmp_path, url, clock):  # noqa: F811
    room = Classroom(tmp_path / "course", url, clock)
    yield room
    room.course.close()
