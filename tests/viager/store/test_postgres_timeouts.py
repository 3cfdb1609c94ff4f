import os
import signal
from contextlib import closing, contextmanager

import pytest

from tests.postgres import server
from viager.store import Database, DatabaseUnavailable, postgres_timeouts

pytestmark = pytest.mark.postgresql


@contextmanager
def frozen(pid):
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


def backend(connection):
    return connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()


def test_the_driver_still_lets_us_give_up(monkeypatch):
    """Before psycopg 3.2.11 it did not. This fails where the next test would hang."""
    with closing(Database(server().new_database())) as database:
        database.prepare()
        monkeypatch.setattr(postgres_timeouts, "ANSWER_SECONDS", 0.2)
        with pytest.raises(DatabaseUnavailable), database.reading() as connection:
            connection.exec_driver_sql("SELECT pg_sleep(10)")


def test_a_frozen_postgresql_holds_up_no_call(monkeypatch):
    with closing(Database(server().new_database())) as database:
        with database.reading() as connection:
            first = backend(connection)
        monkeypatch.setattr(postgres_timeouts, "PING_SECONDS", 0.5)
        with frozen(first), database.writing() as connection:
            assert backend(connection) != first
        with pytest.raises(DatabaseUnavailable) as caught, database.writing() as connection:  # noqa: SIM117
            with frozen(backend(connection)), monkeypatch.context() as patch:
                patch.setattr(postgres_timeouts, "ANSWER_SECONDS", 0.2)
                backend(connection)
        assert "in time" in caught.value.reason
        with database.writing() as connection:
            assert backend(connection)
