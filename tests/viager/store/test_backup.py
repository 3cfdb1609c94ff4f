import gzip
import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

import pytest
from sqlalchemy import MetaData, select

from exercises import UserError, load_bank
from tests.postgres import blank_url
from viager.course import Course
from viager.course.administration import acting_instructor
from viager.course.config import config_from
from viager.store import Database, NewerData
from viager.store.backup import back_up, config_and_rows, restore
from viager.store.columns import Instant
from viager.store.engines import database_url, make_engine
from viager.store.schema import courses, metadata
from viager.store.upgrade import upgrade
from viager.study import Study

# A backup and the dump beside it hold the same invented class. They stand for data already in use, so they are never
# made again.
BACKUP = Path(__file__).with_name("sample-0001.backup")
LATEST = BACKUP.with_name("sample-0002.backup")


def contents(database):
    with database.reading() as connection:
        return {t.name: sorted(connection.execute(select(t)), key=repr) for t in metadata.sorted_tables}


def opened(backup, database, tmp_path, clock):
    with closing(sqlite3.connect(tmp_path / "dump.sqlite")) as connection:
        connection.executescript(backup.with_suffix(".sql").read_text(encoding="utf-8"))
    restore(backup, database)
    with closing(Database(tmp_path / "dump.sqlite")) as dumped:
        assert contents(dumped) == contents(database)
    return Course(config_from(config_and_rows(backup, courses)[0]), database, load_bank(), clock)


def test_the_first_samples_open_whole(database, tmp_path, clock):
    course = opened(BACKUP, database, tmp_path, clock)
    assert [name for name, rows in contents(database).items() if not rows] == ["exercise_folders", "redraws"]
    inputs = course.marking.collect(acting_instructor(course), 1)
    assert [each.answers["Q1a"] for each in inputs.hand_ins] == ["0,25\x00é"]
    assert (inputs.overrides[0].points, inputs.decisions.content) == (0.5, {"dropped": ["Q1b"]})
    study = Study(database, "the sample's browser", clock)
    assert [event.kind for event in study.history()] == ["check"]
    assert (study.all_saved()[-1].state, len(study.exams.all())) == ({"q1": "0,1"}, 1)


def test_the_second_samples_open_whole(database, tmp_path, clock):
    course = opened(LATEST, database, tmp_path, clock)
    assert all(contents(database).values())
    clock.advance(hours=2)
    who = acting_instructor(course)
    [redraw] = course.sets.redraws(who, 1)
    assert (redraw.student, redraw.draft["Q1a"]) == ("001", "unsent")
    zoe = course.marking.marks(who, 1).marks.by_student["001"]
    assert (zoe.score, zoe.attempt, zoe.attempts) == (1, 2, 2)
    assert [warning.en.partition(": ")[2][:3] for warning in course.sets.warnings(who, 1)] == ["An ", "003"]
    assert [list(copy.exercises) for copy in course.own_exercises.kept()] == [["X1"]]


@pytest.mark.parametrize(
    ("links", "since"),
    [
        pytest.param({2: 1, 3: 3, 4: 1}, [None, None], id="a later arrival was there in time"),
        pytest.param({2: 1, 4: 1}, [None, None], id="likewise with no link"),
        pytest.param({2: 1, 3: 3, 4: 4}, [None, 3], id="first known after closing"),
        pytest.param({2: 1, 4: 4}, [None, 4], id="dated by a later arrival"),
        pytest.param({2: 1}, [None, 1], id="never known"),
        pytest.param({2: 3, 3: 3}, [None, None], id="the whole class got its links late"),
        pytest.param({}, [None, None], id="no trace of anyone"),
    ],
)
def test_a_first_database_is_migrated_as_its_backup_is_restored_and_its_late_student_found(
    engine, database, tmp_path, monkeypatch, links, since
):
    """`links` has the month of each person's first link. The set is published and closes in January."""
    monkeypatch.setattr("viager.store.old_rows.system_clock", lambda: datetime(2027, 6, 1, tzinfo=UTC))
    header, *lines, end = map(json.loads, gzip.decompress(BACKUP.read_bytes()).splitlines())
    lines = [line for line in lines if line[0] in ("courses", "people", "publications", "papers", "assignments")]
    for person, month in links.items():
        made = f"2027-{month:02}-01T00:00:00+00:00"
        lines.append(["links", {"hash": str(person), "person_id": person, "made_at": made, "revoked_at": None}])
    end = ["end", len(lines)]
    (tmp_path / "old").write_bytes(gzip.compress("\n".join(map(json.dumps, [header, *lines, end])).encode()))
    restore(tmp_path / "old", database)

    url, tables = blank_url(engine, tmp_path), MetaData()
    with (old := make_engine(database_url(url))).begin() as connection:
        upgrade(connection, "0001")
        tables.reflect(connection)
        for table, row in lines:
            stored = {name: as_stored(metadata.tables[table].c[name], value) for name, value in row.items()}
            connection.execute(tables.tables[table].insert(), stored)
    old.dispose()
    with closing(Database(url)) as migrated:
        assert contents(migrated) == contents(database)
    assert [row.since and row.since.month for row in contents(database)["assignments"]] == since


def as_stored(column, value):
    if value and isinstance(column.type, Instant):
        value = datetime.fromisoformat(value)
    return column.type.process_bind_param(value, None) if hasattr(column.type, "process_bind_param") else value


@pytest.mark.postgresql
def test_a_backup_crosses_to_the_other_engine_which_goes_on_numbering(engine, database, tmp_path, clock):
    restore(LATEST, database)
    back_up(database, tmp_path / "copy", {"title": "é"})
    with closing(Database(blank_url("sqlite" if engine == "postgresql" else "postgresql", tmp_path))) as other:
        restore(tmp_path / "copy", other)
        assert contents(other) == contents(database)
        assert Study(other, "another new browser", clock).exams.start(load_bank(), ["decrements"], 30, "fr").id == 2
    assert config_and_rows(tmp_path / "copy", courses)[0] == {"title": "é"}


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
