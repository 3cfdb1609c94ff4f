import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import CheckConstraint, inspect, select

from exercises import UserError
from tests.postgres import PASSWORD, blank_url, server
from tests.viager.store.processes import together
from viager.store import Database, DatabaseUnavailable, NewerData, study_database
from viager.store.schema import courses, metadata, people


def ids(database):
    with database.reading() as connection:
        return connection.scalars(select(courses.c.id)).all()


def add(database, id):
    with database.writing() as connection:
        connection.execute(courses.insert().values(id=id))


def test_migrations_give_the_models(database):
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
        for table in metadata.sorted_tables:  # which Alembic does not compare
            checks = {each.name for each in table.constraints if isinstance(each, CheckConstraint)}
            assert {each["name"] for each in inspect(connection).get_check_constraints(table.name)} == checks


def test_processes_that_start_at_once_migrate_once(engine, tmp_path):
    url = blank_url(engine, tmp_path)
    together(lambda number: add(Database(url), str(number)), 3)
    with closing(Database(url)) as database:
        assert sorted(ids(database)) == ["0", "1", "2"]


def test_threads_share_one_database(database):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda number: add(database, str(number)), range(40)))
    assert len(ids(database)) == 40


def test_a_failed_write_is_undone_and_a_read_is_a_snapshot(database):
    with pytest.raises(ZeroDivisionError), database.writing() as connection:
        connection.execute(courses.insert().values(id="undone"))
        raise ZeroDivisionError
    with database.reading() as connection:
        assert connection.execute(select(courses)).all() == []
        add(database, "later")
        assert connection.execute(select(courses)).all() == []
    assert ids(database) == ["later"]


def test_any_text_comes_back(database):
    odd = "a\x00b \x1b0000 \ud800 \udfff😀 \\u0000 '); --\r\n\uffff"
    row = {"identifier": odd, "folded": odd, "name": "", "email": odd, "other_ids": [odd], "role": "student"}
    with database.writing() as connection:
        connection.execute(people.insert(), row)
        assert row.items() <= connection.execute(select(people).filter_by(folded=odd)).one()._asdict().items()


def test_a_newer_database_is_refused(engine, tmp_path):
    url = blank_url(engine, tmp_path)
    with closing(Database(url)) as database, database.writing() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with closing(Database(url)) as database, pytest.raises(NewerData, match="Upgrade"):
        add(database, "x")


def test_a_newer_file_keeps_every_byte(tmp_path):
    path = tmp_path / "newer.sqlite"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("CREATE TABLE alembic_version(version_num); INSERT INTO alembic_version VALUES('9')")
    before = path.read_bytes()
    with closing(Database(path)) as database, pytest.raises(NewerData):
        database.prepare()
    assert path.read_bytes() == before


def test_sqlite_is_durable_and_lives_in_the_data_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("VIAGER_DATABASE_URL", raising=False)
    monkeypatch.setenv("VIAGER_DATA", str(tmp_path / "é ?%#"))
    with closing(study_database()) as database, database.reading() as connection:
        settings = [connection.exec_driver_sql(f"PRAGMA {name}").scalar() for name in ("journal_mode", "synchronous")]
    assert settings == ["wal", 2]
    assert (tmp_path / "é ?%#" / "study.sqlite").is_file()


@pytest.mark.parametrize("name", ["text", "text/under.sqlite"])
def test_an_unusable_file_is_explained_and_left_alone(tmp_path, name):
    (tmp_path / "text").write_text("not a database" * 20)
    with closing(Database(tmp_path / name)) as database, pytest.raises(DatabaseUnavailable):
        database.prepare()
    assert (tmp_path / "text").read_text() == "not a database" * 20


@pytest.mark.postgresql
def test_an_outage_is_explained_and_passes():
    url = server().new_database()
    with closing(Database(url)) as running, closing(Database(url)) as starting:
        add(running, "before")
        server().stop()
        try:
            for database in (running, starting):
                with pytest.raises(DatabaseUnavailable) as caught:
                    add(database, "during")
                assert PASSWORD not in repr(caught.value) + caught.value.reason
                assert "rien n’a été enregistré" in caught.value.text.fr
        finally:
            server().start()
        add(running, "later")
        assert sorted(ids(starting)) == ["before", "later"]


@pytest.mark.parametrize("url", ["secret", "mysql://a:secret@127.0.0.1/x", "postgresql://a:secret@x:y/z", "sqlite://"])
def test_a_bad_url_is_not_repeated(url):
    with pytest.raises(UserError, match="must look like") as caught:
        Database(url.replace("secret", PASSWORD))
    assert PASSWORD not in str(caught.value)


def test_a_missing_driver_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(UserError, match=r'pip install "\.\[postgresql\]"'):
        Database("postgresql://127.0.0.1/never_reached")


def test_a_write_waits_for_the_disk_even_after_one_that_did_not(tmp_path):
    database, normal, full = Database(tmp_path / "course.sqlite"), 1, 2
    for options, expected in [({}, full), ({"wait_for_disk": False}, normal)] * 2:
        with database.writing(**options) as connection:
            assert connection.exec_driver_sql("PRAGMA synchronous").scalar() == expected
    database.close()
