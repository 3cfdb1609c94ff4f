"""PostgreSQL behind a real PgBouncer, and the settings that every transaction gets with or without one."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import text

from tests.postgres import Bouncer, server
from tests.viager.course.classroom import Classroom
from viager.course import open_course
from viager.course.administration import acting_instructor, back_up, restore
from viager.store import Database, DatabaseUnavailable, engines, postgres_timeouts
from viager.store.database import take_turns

pytestmark = pytest.mark.postgresql

SETTINGS = ("lock_timeout", "idle_in_transaction_session_timeout", "synchronous_commit")


@pytest.fixture(params=["session", "transaction"])
def pooled(request, monkeypatch):
    """A blank database. In transaction pooling, its few connections are shared, and change at each transaction."""
    monkeypatch.delenv("VIAGER_DATABASE_URL", raising=False)
    few = {"default_pool_size": 3, "server_round_robin": 1} if request.param == "transaction" else {}
    with closing(Bouncer(request.param, **few)) as bouncer:
        yield bouncer.before(server().new_database())


def settings(connection):
    return [connection.exec_driver_sql(f"SHOW {name}").scalar() for name in SETTINGS]


def test_a_class_hands_in_at_once_and_is_backed_up_and_restored(pooled, clock, tmp_path):
    room = Classroom(tmp_path / "course", pooled, clock)
    room.change(attempts=12)

    def hand_in(turn):
        try:
            return room.hand_in([room.zoe, room.an][turn % 2], f"token {turn}")
        except DatabaseUnavailable:
            raise
        except ValueError:  # no attempt is left
            return None

    with closing(room.course), ThreadPoolExecutor(6) as threads:
        assert sum(map(bool, threads.map(hand_in, range(40)))) == 24
        back_up(room.course, tmp_path / "backup")
    restore(tmp_path / "backup", tmp_path / "restored", pooled, force=True)
    with closing(open_course(tmp_path / "restored")) as course:
        assert len(course.marking.collect(acting_instructor(course), room.id).hand_ins) == 24


def test_each_transaction_has_our_settings_and_leaves_none_behind(pooled):
    import psycopg

    with closing(Database(pooled)) as database:
        for transaction in (database.reading, database.writing) * 3:
            with transaction() as connection:
                assert settings(connection) == ["10s", "1min", "on"]
        with database.reading() as connection:
            assert connection.exec_driver_sql("SHOW transaction_isolation").scalar() == "repeatable read"
    with psycopg.connect(pooled, autocommit=True) as another:
        assert {another.execute("SHOW lock_timeout").fetchone() for _ in range(4)} == {("0",)}


def test_a_statement_run_often_is_not_prepared(pooled):
    with closing(Database(pooled)) as one, closing(Database(pooled)) as other:
        for number in range(12):
            with one.writing() as first, other.writing() as second:
                assert [each.scalar(text("SELECT :n + 0"), {"n": number}) for each in (first, second)] == [number] * 2


def test_a_wait_for_a_lock_ends_and_the_lock_goes_with_its_transaction(pooled, monkeypatch):
    monkeypatch.setitem(engines._TRANSACTION_SETTINGS, "lock_timeout", "50ms")
    with closing(Database(pooled)) as database:
        with database.writing() as holder:
            take_turns(holder, "staff")
            with pytest.raises(DatabaseUnavailable) as caught, database.writing() as waiter:
                take_turns(waiter, "staff")
        assert "lock timeout" in caught.value.reason
        for _ in range(4):
            with database.writing() as connection:
                take_turns(connection, "staff")


def answers(database):
    try:
        with database.writing() as connection:
            return bool(settings(connection))
    except DatabaseUnavailable:
        return False


def test_an_outage_behind_the_pooler_is_an_outage(monkeypatch):
    with closing(Bouncer("transaction", server_login_retry=0)) as bouncer:
        database = Database(bouncer.before(server().new_database()))
        database.prepare()
        server().stop()
        try:
            with monkeypatch.context() as patch:
                patch.setattr(postgres_timeouts, "PING_SECONDS", 0.2)
                assert not answers(database) and not answers(database)
        finally:
            server().start()
        # PgBouncer turns clients away until one of its own attempts has succeeded.
        deadline = time.monotonic() + 60
        while not answers(database):
            assert time.monotonic() < deadline
            time.sleep(0.1)
        database.close()


@pytest.mark.parametrize(
    ("options", "expected"),
    [("-c%20lock_timeout%3D3s", "3s"), ("--lock-timeout%3D4s", "4s"), ("-c%20search_path%3Dpublic", "10s")],
)
def test_a_urls_own_options_stand(options, expected):
    with (
        closing(Database(f"{server().new_database()}?options={options}")) as database,
        database.reading() as connection,
    ):
        assert settings(connection) == [expected, "1min", "on"]
