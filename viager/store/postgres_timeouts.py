"""PostgreSQL connections that give up on a frozen server, whose kernel still answers every TCP probe."""

import time
from typing import Any

import psycopg
from sqlalchemy import Engine, event, exc

PING_SECONDS = 3.0
# Longer than the wait for a lock, which the server itself ends.
ANSWER_SECONDS = 12.0


class _Connection(psycopg.Connection[Any]):
    """`wait` and the generators that it drives are psycopg's internals, hence the cap in pyproject.toml."""

    timeout: float | None = None
    has_answered = False

    def wait(self, gen: Any, *arguments: Any, **options: Any) -> Any:
        try:
            return super().wait(_until(time.monotonic() + (self.timeout or ANSWER_SECONDS), gen), *arguments, **options)
        except TimeoutError:
            self.close()
            raise psycopg.OperationalError("the server did not answer in time") from None


def _until(deadline: float, steps: Any) -> Any:
    """The driver's steps, which it resumes ten times a second while nothing comes."""
    try:
        wanted = next(steps)
        while True:
            ready = yield wanted
            if not ready and time.monotonic() > deadline:
                raise TimeoutError
            wanted = steps.send(ready)
    except StopIteration as end:
        return end.value


def add_timeouts(engine: Engine) -> Engine:
    event.listen(engine, "do_connect", lambda _dialect, _record, given, named: _Connection.connect(*given, **named))
    event.listen(engine, "checkout", _ping)
    return engine


def _ping(connection: _Connection, *_: object) -> None:
    """As `pool_pre_ping`, with a shorter wait."""
    try:
        connection.timeout, connection.autocommit = PING_SECONDS, True
        connection.execute(";")
        connection.timeout, connection.autocommit = None, False
    except psycopg.Error as error:
        # A pooler accepts a new connection even while its server is down, and another try would fare no better.
        if not connection.has_answered:
            raise
        raise exc.InvalidatePoolError from error
    connection.has_answered = True
