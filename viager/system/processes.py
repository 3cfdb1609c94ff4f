"""Shares batches of work with other processes, so that a command uses every core.

Only a command may start them: a new process imports the main program again, which a server or a user's script may not
bear. The command never waits for another process, so one that is slow, fails or is killed only costs time.
`concurrent.futures` gives no such promise: its pool can hang when a process is killed.
"""

import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Condition, Semaphore, Thread
from typing import Any, Generic, TypeVar

from exercises import Bank, load_bank

Batch = TypeVar("Batch")
Done = TypeVar("Done")
_Pipes = tuple[Connection, Connection]
"""The pipe to another process, and the pipe back."""

# How many outcomes may wait for the caller, which bounds memory.
_MOST_AHEAD = 100
# A process holds a spare batch, so that it need not wait for its next one.
_IN_HAND = 2
# At the usual 5 ms, the threads that carry batches seldom run, and the other processes wait on a full pipe.
_SECONDS_A_THREAD = 0.0002
# At the usual 700, the garbage collector takes a twelfth of an export.
_OBJECTS_A_COLLECTION = 50_000


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass
class Pool:
    """Lets a command use other cores. Each process loads the bank from `folders`, as exercises cannot be pickled."""

    folders: Sequence[Path] = ()
    _idle: list[_Pipes] = field(default_factory=list, init=False)

    @contextmanager
    def started_early(self, *modules: str) -> Iterator[None]:
        """Start a process for the next job of this block. It imports `modules` while the command reads its input."""
        with ExitStack() as stack:
            stack.callback(self._idle.clear)
            with suppress(OSError):
                self._idle += [stack.enter_context(_process(self.folders, modules))] if usable_cores() > 1 else []
            yield

    def map(
        self, job: Callable[[Batch, Bank], Done], batches: Sequence[Batch], bank: Bank, processes: int
    ) -> Iterator[Done]:
        """Yield `job(batch, bank)` for each batch in order, helped by at most `processes` others.

        A batch that fails in another process is done again here, where its error is raised as usual.
        """
        queue: _Queue[Done] = _Queue(len(batches))
        with self._sharing(job, batches, queue, processes):
            for index, batch in enumerate(batches):
                while index not in queue.done and index not in queue.failed and (free := queue.claim()) is not None:
                    queue.done[free] = job(batches[free], bank)
                yield queue.done.pop(index) if index in queue.done else job(batch, bank)
                queue.advance()

    def as_completed(
        self, job: Callable[[Batch, Bank], Done], batches: Sequence[Batch], bank: Bank, processes: int
    ) -> Iterator[tuple[int, Done]]:
        """Do the work of `map`, but yield each outcome as soon as it is ready, with the number of its batch.

        The other processes start from the last batch, so what neighbouring batches cache is computed only once.
        """
        queue: _Queue[Done] = _Queue(len(batches), backwards=True)
        waiting = dict(enumerate(batches))
        with self._sharing(job, batches, queue, processes):
            while waiting:
                index = min(waiting.keys() & queue.done.copy(), default=next(iter(waiting)))
                batch = waiting.pop(index)
                yield index, queue.done.pop(index) if index in queue.done else job(batch, bank)

    @contextmanager
    def _sharing(self, job: object, batches: Sequence[object], queue: "_Queue[Any]", processes: int) -> Iterator[None]:
        """Have other processes take batches from the queue until the block ends."""
        with ExitStack() as stack:
            stack.callback(queue.close)
            stack.callback(sys.setswitchinterval, sys.getswitchinterval())
            for _ in range(max(len(self._idle), min(processes, usable_cores() - 1))):
                with suppress(OSError):
                    pipes = self._idle.pop() if self._idle else stack.enter_context(_process(self.folders))
                    _feed(*pipes, job, batches, queue)
                    sys.setswitchinterval(_SECONDS_A_THREAD)
            yield


class _Queue(Generic[Done]):
    """Tracks which batches are taken, and holds the outcomes that the caller has not had yet."""

    def __init__(self, count: int, *, backwards: bool = False) -> None:
        self.done: dict[int, Done] = {}
        self.failed: set[int] = set()
        self._count, self._next, self._delivered, self._backwards = count, 0, 0, backwards
        self._moved = Condition()

    def claim(self, *, wait: bool = False) -> int | None:
        """Take the next batch, unless there is none or it is too far ahead of the caller."""
        with self._moved:
            while self._next < self._count:
                if self._backwards or self._next < self._delivered + _MOST_AHEAD:
                    self._next += 1
                    return self._count - self._next if self._backwards else self._next - 1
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


def _feed(outbox: Connection, inbox: Connection, job: object, batches: Sequence[object], queue: _Queue[Any]) -> None:
    """Start the two threads that send batches to another process and collect its outcomes."""
    room = Semaphore(0)

    def send() -> None:
        with outbox, suppress(OSError):
            outbox.send(job)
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

    for carry in (send, receive):
        Thread(target=carry, daemon=True).start()


@contextmanager
def _process(folders: Sequence[Path], modules: Sequence[str] = ()) -> Iterator[_Pipes]:
    """Run another process until the block ends."""
    context = multiprocessing.get_context("spawn")  # as on Windows; and the progress bar has a thread
    (its_inbox, outbox), (inbox, its_outbox) = context.Pipe(duplex=False), context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(its_inbox, its_outbox, folders, modules), daemon=True)
    with its_inbox, its_outbox, _interrupts_held():
        process.start()
    try:
        yield outbox, inbox
    finally:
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


def _work(inbox: Connection, outbox: Connection, folders: Sequence[Path], modules: Sequence[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    # An error here means that the command has ended, or that it will meet the same error itself and report it.
    with suppress(Exception):
        bank = load_bank(*folders)
        for module in modules:
            import_module(module)
        job = inbox.recv()
        outbox.send("ready")
        while True:
            index, batch = inbox.recv()
            try:
                outbox.send((index, job(batch, bank)))
            except Exception:
                outbox.send((index,))
