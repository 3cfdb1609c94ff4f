"""Shares the solving of a large class with other processes, which only a command may start.

Nothing here waits for them, so one that is slow, fails or is killed only costs time. A `ProcessPoolExecutor` can hang
in that last case.
"""

import gc
import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Thread
from typing import NamedTuple, TypeVar

from exercises import Bank, load_bank
from grader.tables.memory import collection_paused

Batch = TypeVar("Batch")
Done = TypeVar("Done")

# A process takes a second to start, which this many batches repay, and 80 MB.
_BATCHES_A_PROCESS = 20
_MOST_PROCESSES = 2


class Cores(NamedTuple):
    """Allows the use of other cores. Their processes load the bank from `folders`, as exercises cannot be pickled."""

    folders: Sequence[Path]

    def map(self, job: Callable[[Batch, Bank], Done], batches: Sequence[Batch], bank: Bank) -> Iterator[Done]:
        """Each batch's outcome, in order. This process works from the first, and the others from the last."""
        others = min(_usable_cores() - 1, len(batches) // _BATCHES_A_PROCESS, _MOST_PROCESSES)
        backwards = list(enumerate(batches))[::-1]
        done: dict[int, Done] = {}
        with ExitStack() as stack:
            for first in range(others):
                with suppress(OSError):
                    stack.enter_context(_process([(job, self.folders), *backwards[first::others]], done))
            for index, batch in enumerate(batches):
                yield done.pop(index) if index in done else job(batch, bank)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _process(messages: Sequence[object], done: dict[int, Done]) -> Iterator[None]:
    """Another process, which is sent the messages and fills `done` until the block ends."""
    context = multiprocessing.get_context("spawn")  # as on Windows; and the progress bar has a thread
    (its_inbox, outbox), (inbox, its_outbox) = context.Pipe(duplex=False), context.Pipe(duplex=False)

    def send() -> None:
        with outbox, suppress(OSError):
            for message in messages:
                outbox.send(message)

    def receive() -> None:
        with inbox, suppress(OSError, EOFError):
            while True:
                index, outcome = inbox.recv()
                done[index] = outcome

    process = context.Process(target=_work, args=(its_inbox, its_outbox), daemon=True)
    with its_inbox, its_outbox:
        process.start()
    for carry in (send, receive):
        Thread(target=carry, daemon=True).start()
    try:
        yield
    finally:
        process.kill()
        process.join()


def _work(inbox: Connection, outbox: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Either the command has nothing more to send, or it will meet the same error itself and report it.
    with suppress(Exception):
        job, folders = inbox.recv()
        bank = load_bank(*folders)
        with collection_paused():
            while True:
                index, batch = inbox.recv()
                outbox.send((index, job(batch, bank)))
                gc.collect(0)  # some solutions leave cycles
