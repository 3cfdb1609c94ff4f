"""Shares batches of work with other processes, so that a command uses every core.

Only a command may start them: a new process imports the main program again, which a server or a user's script may not
bear. The command does by itself whatever another process has not delivered in time, so one that is slow, fails or is
killed only costs time. `concurrent.futures` gives no such promise: its pool can hang when a process is killed.
"""

import multiprocessing
import os
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from importlib import import_module
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from pathlib import Path
from queue import SimpleQueue
from threading import Event, Semaphore, Thread
from typing import Any, Generic, TypeVar

from exercises import Bank, load_bank

Batch = TypeVar("Batch")
Done = TypeVar("Done")

# A process holds a spare batch, so that it need not wait for its next one.
_IN_HAND = 2
# At the usual 5 ms, the threads that carry batches seldom run, and the other processes wait on a full pipe.
_SECONDS_A_THREAD = 0.0002


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass
class Pool:
    """Lets a command use other cores. Each process loads the bank from `folders`, as exercises cannot be pickled."""

    folders: Sequence[Path] = ()
    _early: list["_Helper"] = field(default_factory=list, init=False)

    @contextmanager
    def started_early(self, *modules: str) -> Iterator[None]:
        """Keep one process for all the jobs of this block. It imports `modules` while the command reads its input."""
        with ExitStack() as stack:
            stack.callback(self._early.clear)
            self._early += self._started(stack, 1, modules)
            yield

    def map(
        self, job: Callable[[Batch, Bank], Done], batches: Sequence[Batch], bank: Bank, processes: int
    ) -> Iterator[Done]:
        """Yield `job(batch, bank)` for each batch in order, helped by at most `processes` others.

        A batch that fails in another process is done again here, where its error is raised as usual.
        """
        queue: _Queue[Done] = _Queue(job, batches)
        with self._sharing(queue, processes):
            for index, batch in enumerate(batches):
                while index not in queue.done and index not in queue.failed and (free := queue.claim()) is not None:
                    queue.done[free] = job(batches[free], bank)
                yield queue.done.pop(index) if index in queue.done else job(batch, bank)

    def as_completed(
        self, job: Callable[[Batch, Bank], Done], batches: Sequence[Batch], bank: Bank, processes: int
    ) -> Iterator[tuple[int, Done]]:
        """Do the work of `map`, but yield each outcome as soon as it is ready, with the number of its batch.

        The other processes start from the last batch, so what neighbouring batches cache is computed only once.
        """
        queue: _Queue[Done] = _Queue(job, batches)
        queue.free.reverse()
        waiting = dict(enumerate(batches))
        with self._sharing(queue, processes):
            while waiting:
                index = min(waiting.keys() & queue.done.copy(), default=next(iter(waiting)))
                batch = waiting.pop(index)
                yield index, queue.done.pop(index) if index in queue.done else job(batch, bank)

    def submit(self, call: Callable[[], Done]) -> Callable[[], Done]:
        """Hand `call` to the process that started early, if any. Return a function that gives its outcome.

        That function waits at most as long again as the process has had, then makes the call itself.
        """
        queue: _Queue[Done] = _Queue(_called, [call])
        if not self._early:
            outcome = call()
            return lambda: outcome
        self._early[0].queues.put(queue)
        start = time.monotonic()
        return lambda: queue.done[0] if queue.answered.wait(time.monotonic() - start) and queue.done else call()

    @contextmanager
    def _sharing(self, queue: "_Queue[Any]", processes: int) -> Iterator[None]:
        with ExitStack() as stack:
            stack.callback(queue.free.clear)
            for helper in (*self._early, *self._started(stack, processes)):
                helper.queues.put(queue)
            yield

    def _started(self, stack: ExitStack, wanted: int, modules: Sequence[str] = ()) -> list["_Helper"]:
        """Start processes up to the number `wanted`, as far as the system allows. They end with `stack`."""
        helpers = []
        for _ in range(min(wanted, usable_cores() - 1) - len(self._early)):
            with suppress(OSError):
                helpers.append(_Helper(self.folders, modules))
                stack.callback(helpers[-1].stop)
        return helpers


def _called(call: Callable[[], Done], bank: Bank) -> Done:
    return call()


class _Queue(Generic[Done]):
    """Tracks which batches of a job are free, and holds the outcomes that the caller has not had yet."""

    def __init__(self, job: Callable[[Any, Bank], Done], batches: Sequence[object]) -> None:
        self.job, self.batches = job, batches
        self.free = deque(range(len(batches)))
        self.done: dict[int, Done] = {}
        self.failed: set[int] = set()
        self.answered = Event()

    def claim(self) -> int | None:
        """Take the next free batch, if there is one. Several threads may call this at once."""
        try:
            return self.free.popleft()
        except IndexError:
            return None


class _Helper:
    """Another process, with a thread that sends it the batches of `queues` and one that collects its outcomes."""

    def __init__(self, folders: Sequence[Path], modules: Sequence[str]) -> None:
        self.queues: SimpleQueue[_Queue[Any] | None] = SimpleQueue()
        self._in_hand: deque[tuple[_Queue[Any], int]] = deque()
        self._room = Semaphore(0)
        context = multiprocessing.get_context("spawn")  # as on Windows; and the progress bar has a thread
        (its_inbox, outbox), (inbox, its_outbox) = context.Pipe(duplex=False), context.Pipe(duplex=False)
        self._process = context.Process(target=_work, args=(its_inbox, its_outbox, folders, modules), daemon=True)
        with its_inbox, its_outbox, _interrupts_held():
            self._process.start()
        Thread(target=self._send, args=[outbox], daemon=True).start()
        Thread(target=self._receive, args=[inbox], daemon=True).start()
        self._usual_interval = sys.getswitchinterval()
        sys.setswitchinterval(_SECONDS_A_THREAD)

    def stop(self) -> None:
        sys.setswitchinterval(self._usual_interval)
        self.queues.put(None)
        self._process.kill()
        self._process.join()

    def _send(self, outbox: Connection) -> None:
        with outbox, suppress(OSError):
            while queue := self.queues.get():
                outbox.send(queue.job)
                while self._room.acquire() and (index := queue.claim()) is not None:
                    self._in_hand.append((queue, index))
                    outbox.send([queue.batches[index]])
                self._room.release()

    def _receive(self, inbox: Connection) -> None:
        with inbox, suppress(OSError, EOFError):
            inbox.recv()  # it has started: until then, its batches are better done here
            self._room.release(_IN_HAND)
            while True:
                outcome = inbox.recv()
                queue, index = self._in_hand.popleft()
                if outcome:
                    [queue.done[index]] = outcome
                else:
                    queue.failed.add(index)
                queue.answered.set()
                self._room.release()
        self._room.release()  # lets the other thread end


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Block Ctrl-C. A process started meanwhile inherits this, or it would print a traceback during its imports."""
    with ExitStack() as stack:
        if hasattr(signal, "pthread_sigmask"):
            resource_tracker.ensure_running()  # or the first process would start it, which unblocks Ctrl-C
            usual = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, usual)
        yield


def _work(inbox: Connection, outbox: Connection, folders: Sequence[Path], modules: Sequence[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    from grader.tables.garbage_collection import seldom_collecting  # at the top, it would delay an early start

    # An error here means that the command has ended, or that it will meet the same error itself and report it.
    with suppress(Exception), seldom_collecting():
        bank = load_bank(*folders)
        for module in modules:
            import_module(module)
        job = inbox.recv()
        outbox.send("ready")
        while True:
            # A batch comes in a list, and so does its outcome. Any other message is the next job.
            if not isinstance(message := inbox.recv(), list):
                job = message
                continue
            try:
                outbox.send([job(*message, bank)])
            except Exception:
                outbox.send([])
