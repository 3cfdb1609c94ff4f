"""Shares batches of work with other processes, so that a command uses every core.

Only a command may start them: a new process imports the main program again, which a server or a user's script may not
bear. The command never waits for another process, so one that is slow, fails or is killed only costs time.
`concurrent.futures` gives no such promise: its pool can hang when a process is killed.
"""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Condition, Semaphore, Thread
from typing import Any, Generic, NamedTuple, TypeVar

from exercises import Bank, load_bank
from grader.tables.garbage_collection import seldom_collecting

Batch = TypeVar("Batch")
Done = TypeVar("Done")

# How many outcomes may wait for the caller, which bounds memory.
_MOST_AHEAD = 100
# A process holds a spare batch, so that it need not wait for its next one.
_IN_HAND = 2
# At the usual 5 ms, the threads that carry batches seldom run, and the other processes wait on a full pipe.
_SECONDS_A_THREAD = 0.0002


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Pool(NamedTuple):
    """Permission to use other cores. Each process loads the bank from `folders`, as exercises cannot be pickled."""

    folders: Sequence[Path] = ()

    def map(
        self, job: Callable[[Batch, Bank], Done], batches: Sequence[Batch], bank: Bank, processes: int
    ) -> Iterator[Done]:
        """Yield `job(batch, bank)` for each batch in order, helped by at most `processes` others.

        A batch that fails in another process is done again here, where its error is raised as usual.
        """
        queue: _Queue[Done] = _Queue(len(batches))
        with ExitStack() as stack:
            stack.callback(queue.close)
            for _ in range(min(processes, usable_cores() - 1)):
                with suppress(OSError):
                    stack.enter_context(_helper((job, self.folders), batches, queue))
            for index, batch in enumerate(batches):
                while index not in queue.done and index not in queue.failed and (free := queue.claim()) is not None:
                    queue.done[free] = job(batches[free], bank)
                yield queue.done.pop(index) if index in queue.done else job(batch, bank)
                queue.advance()


class _Queue(Generic[Done]):
    """Which batches are taken, and the outcomes that the caller has not had yet."""

    def __init__(self, count: int) -> None:
        self.done: dict[int, Done] = {}
        self.failed: set[int] = set()
        self._count, self._next, self._delivered = count, 0, 0
        self._moved = Condition()

    def claim(self, *, wait: bool = False) -> int | None:
        """Take the next batch, unless there is none or it is too far ahead of the caller."""
        with self._moved:
            while self._next < self._count:
                if self._next < self._delivered + _MOST_AHEAD:
                    self._next += 1
                    return self._next - 1
                if not wait:
                    break
                self._moved.wait()
            return None

    def advance(self) -> None:
        with self._moved:
            self._delivered += 1
            self._moved.notify_all()

    def close(self) -> None:
        with self._moved:
            self._count = 0
            self._moved.notify_all()


@contextmanager
def _helper(orders: object, batches: Sequence[object], queue: _Queue[Any]) -> Iterator[None]:
    """Run another process, which takes batches from the queue until the block ends."""
    context = multiprocessing.get_context("spawn")  # as on Windows; and the progress bar has a thread
    (its_inbox, outbox), (inbox, its_outbox) = context.Pipe(duplex=False), context.Pipe(duplex=False)
    room = Semaphore(0)

    def send() -> None:
        with outbox, suppress(OSError):
            outbox.send(orders)
            while room.acquire() and (index := queue.claim(wait=True)) is not None:
                outbox.send((index, batches[index]))

    def receive() -> None:
        with inbox, suppress(OSError, EOFError):
            inbox.recv()  # it has started: until then, its batches are better done here
            room.release(_IN_HAND)
            while True:
                index, *outcome = inbox.recv()
                if outcome:
                    [queue.done[index]] = outcome
                else:
                    queue.failed.add(index)
                room.release()
        room.release()  # lets the other thread end

    process = context.Process(target=_work, args=(its_inbox, its_outbox), daemon=True)
    with its_inbox, its_outbox, _interrupts_held():
        process.start()
    for carry in (send, receive):
        Thread(target=carry, daemon=True).start()
    usual = sys.getswitchinterval()
    sys.setswitchinterval(_SECONDS_A_THREAD)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)
        process.kill()
        process.join()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Block Ctrl-C. A process started meanwhile inherits this, or it would print a traceback during its imports."""
    with ExitStack() as stack:
        if hasattr(signal, "pthread_sigmask"):
            usual = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, usual)
        yield


def _work(inbox: Connection, outbox: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # An error here means that the command has ended, or that it will meet the same error itself and report it.
    with suppress(Exception), seldom_collecting():
        job, folders = inbox.recv()
        bank = load_bank(*folders)
        outbox.send("ready")
        while True:
            index, batch = inbox.recv()
            try:
                outbox.send((index, job(batch, bank)))
            except Exception:
                outbox.send((index,))
