"""Makes PostgreSQL connections give up on a frozen server. TCP timeouts do not, since its kernel still answers."""

import time
from typing import Any

import psycopg
from sqlalchemy import Engine, event, exc

PING_SECONDS = 3.0
# Longer than the wait for a lock, which the server itself ends.
ANSWER_SECONDS = 12.0


class _Connection(psycopg.Connection[Any]):
    """A connection whose waits have a time limit. It uses psycopg's internals, hence the cap in pyproject.toml."""

    timeout: float | None = None
    has_answered = False

    def wait(self, gen: Any, *arguments: Any, **options: Any) -> Any:
        try:
            return super().wait(_until(time.monotonic() + (self.timeout or ANSWER_SECONDS), gen), *arguments, **options)
        except TimeoutError:
            self.close()
            raise psycopg.OperationalError("the server did not answer in time") from None


def _until(deadline: float, steps: Any) -> Any:
    """Run the driver's steps until a deadline. The driver resumes them ten times a second while no data arrives."""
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
    """Check a connection as it leaves the pool, like `pool_pre_ping` but with a shorter wait."""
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
