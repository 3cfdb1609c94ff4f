import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select

from exercises import UserError, load_bank
from tests.postgres import blank_url
from viager.course import Course
from viager.course.config import config_from
from viager.course.operating import operator
from viager.store import Database, NewerData
from viager.store.backup import back_up, backed_up_config, restore
from viager.store.schema import courses, metadata
from viager.study import Study

# Both hold the same invented class. They stand for data already in use, so they are never made again.
BACKUP = Path(__file__).with_name("sample-0001.backup")
DUMP = BACKUP.with_suffix(".sql")


def contents(database):
    with database.reading() as connection:
        return {t.name: sorted(connection.execute(select(t)), key=repr) for t in metadata.sorted_tables}


def test_the_samples_open_whole(database, tmp_path, clock):
    with closing(sqlite3.connect(tmp_path / "dump.sqlite")) as connection:
        connection.executescript(DUMP.read_text(encoding="utf-8"))
    restore(BACKUP, database)
    with closing(Database(tmp_path / "dump.sqlite")) as dumped:
        assert contents(dumped) == contents(database)
    assert all(contents(database).values())
    course = Course(config_from(backed_up_config(BACKUP)), database, load_bank(), clock)
    collected = course.marking.collect(operator(course), 1)
    assert [each.answers["Q1a"] for each in collected.hand_ins] == ["0,25\x00é"]
    assert (collected.overrides[0].points, collected.decisions.content) == (0.5, {"dropped": ["Q1b"]})
    study = Study(database, "the sample's browser", clock)
    assert [event.kind for event in study.history()] == ["check"]
    assert (study.saved().state, len(study.exams.all())) == ({"q1": "0,1"}, 1)


def test_a_backup_crosses_to_the_other_engine_which_goes_on_numbering(engine, database, tmp_path, clock):
    restore(BACKUP, database)
    back_up(database, tmp_path / "copy", {"title": "é"})
    with closing(Database(blank_url("sqlite" if engine == "postgresql" else "postgresql", tmp_path))) as other:
        restore(tmp_path / "copy", other)
        assert contents(other) == contents(database)
        assert Study(other, "another new browser", clock).exams.start(load_bank(), ["decrements"], 30, "fr").id == 2
    assert backed_up_config(tmp_path / "copy") == {"title": "é"}


def test_nothing_is_replaced_without_force(database, tmp_path):
    with database.writing() as connection:
        connection.execute(courses.insert().values(id="mine"))
    with pytest.raises(UserError, match="--force"):
        restore(BACKUP, database)
    assert contents(database)["courses"] == [("mine",)]
    back_up(database, tmp_path / "copy", {})
    with pytest.raises(UserError, match="--force"):
        back_up(database, tmp_path / "copy", {})
    restore(BACKUP, database, force=True)
    assert ("mine",) not in contents(database)["courses"]


def test_a_damaged_or_newer_backup_changes_nothing(database, tmp_path):
    restore(BACKUP, database)
    before, whole = contents(database), BACKUP.read_bytes()
    header, *rows = gzip.decompress(whole).splitlines(keepends=True)

    def packed(rows, **changes):
        return gzip.compress(json.dumps(json.loads(header) | changes).encode() + b"\n" + b"".join(rows))

    damaged = [b"", b"text", whole[:-20], packed(rows[:-1]), packed(rows[1:]), packed([b"[1]\n", *rows[1:]])]
    newer = [packed(rows, version=2), packed(rows, schema="9999")]
    for data in damaged + newer:
        (tmp_path / "bad").write_bytes(data)
        with pytest.raises(UserError) as caught:
            restore(tmp_path / "bad", database, force=True)
        assert isinstance(caught.value, NewerData) == (data in newer)
    assert contents(database) == before


@pytest.mark.parametrize(
    ("written", "edited"),
    [(b'"other_ids":[]', b'"other_ids":2'), (b'"name":"001"', b'"x":"001"'), (b'"closes_at"', b'"closes"')],
)
def test_a_row_of_another_shape_is_refused(written, edited, database, tmp_path):
    (tmp_path / "bad").write_bytes(gzip.compress(gzip.decompress(BACKUP.read_bytes()).replace(written, edited, 1)))
    with pytest.raises(UserError, match="not a whole Viager backup"):
        restore(tmp_path / "bad", database)
    assert not any(contents(database).values())
