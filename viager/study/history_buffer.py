"""Lets a student carry on while the database is down, by holding their history's writes in memory until it is back."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from exercises import UserError
from viager.store import DatabaseUnavailable
from viager.study.study import Study

_Result = TypeVar("_Result")
_MOST_WAITING = 1000
# After a call takes 3 s to fail, wait 30 s before the next. Otherwise every keystroke would wait for it.
_PAUSE_FACTOR = 10
_QUICK_SECONDS = 0.5


class HistoryBuffer:
    """Queues writes, in order, until the database accepts them. `failing` is true if the last use of it failed."""

    def __init__(self, open_study: Callable[[], Study], timer: Callable[[], float] = time.monotonic) -> None:
        self._open_study = open_study
        self._timer = timer
        self._waiting: deque[Callable[[Study], object]] = deque(maxlen=_MOST_WAITING)
        self._turn = threading.Lock()  # a page's new run may start before the last has stopped
        self._paused_until = 0.0
        self._reason = ""
        self.failing = False

    def write(self, job: Callable[[Study], object]) -> None:
        """Do `job` now, or with the first later call that reaches the database."""
        self._waiting.append(job)
        with suppress(DatabaseUnavailable):
            self.use(lambda study: None)

    def use(self, job: Callable[[Study], _Result]) -> _Result:
        """Do `job` after the writes that were waiting, or raise `DatabaseUnavailable`."""
        with self._turn:
            started = self._timer()
            if started < self._paused_until:
                raise DatabaseUnavailable(self._reason)
            try:
                study = self._caught_up()
                result = job(study)
            except DatabaseUnavailable as error:
                self._note(error, self._timer() - started)
                raise
            self.failing = False
            return result

    def _caught_up(self) -> Study:
        try:
            study = self._open_study()
        except UserError as error:  # a bad URL or a newer database is not the student's to mend
            raise DatabaseUnavailable(str(error)) from None
        while self._waiting:
            job = self._waiting.popleft()
            try:
                job(study)
            except DatabaseUnavailable:
                self._waiting.appendleft(job)
                raise
            except UserError:
                continue  # refused for good, like an answer to an exam that is over
        return study

    def _note(self, error: DatabaseUnavailable, seconds: float) -> None:
        if not self.failing:
            logging.getLogger("viager").warning("Study history is not being saved: %s", error.reason)
        self.failing, self._reason = True, error.reason
        if seconds > _QUICK_SECONDS:
            self._paused_until = self._timer() + _PAUSE_FACTOR * seconds
