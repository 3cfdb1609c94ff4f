"""Batches of work shared with other processes, and handed back in order, a few at a time."""

import atexit
import gc
import multiprocessing
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from threading import Thread
from typing import TypeVar

_Batch = TypeVar("_Batch")
_Done = TypeVar("_Done")

_QUEUED_A_PROCESS = 8
_MOST_WAITING = 100
# At its usual 700 new objects, the garbage collector takes a twelfth of an export.
_OBJECTS_A_COLLECTION = 50_000
# At the usual 5 ms, the thread that collects outcomes seldom runs, and the other processes wait on a full pipe.
_SECONDS_A_THREAD = 0.0002
_NO_PROCESS = OSError, NotImplementedError, BrokenExecutor


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def seldom_collecting() -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def shared(
    batches: Iterable[_Batch], here: Callable[[_Batch], _Done], elsewhere: Callable[[_Batch], _Done], processes: int
) -> Iterator[_Done]:
    """Each batch's outcome. This process takes a batch whenever the other `processes` have enough to do.

    Whatever fails elsewhere is done again here, where a real error is raised as usual.
    """
    waiting: deque[tuple[_Batch, Future[_Done]]] = deque()
    pool: ProcessPoolExecutor | None = None

    def oldest() -> _Done:
        batch, future = waiting.popleft()
        return here(batch) if future.exception() else future.result()

    def has_room() -> bool:
        return pool is not None and sum(not each.done() for _, each in waiting) < _QUEUED_A_PROCESS * processes

    with ExitStack() as stack:
        if processes > 0:
            with suppress(*_NO_PROCESS):
                # Not forked: the progress bar has a thread, and Windows cannot.
                pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start)
                stack.callback(pool.shutdown, cancel_futures=True)
                stack.callback(sys.setswitchinterval, sys.getswitchinterval())
                sys.setswitchinterval(_SECONDS_A_THREAD)
        for batch in batches:
            # The others are served first, or they would idle while the caller uses an outcome.
            while waiting and (len(waiting) > _MOST_WAITING or (waiting[0][1].done() and not has_room())):
                yield oldest()
            future = None
            if pool and has_room():
                with suppress(*_NO_PROCESS), _interrupts_held():
                    future = pool.submit(elsewhere, batch)
            if future is None:
                future = Future()
                future.set_result(here(batch))
            waiting.append((batch, future))
        while waiting:
            yield oldest()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process started meanwhile inherits this, or Ctrl-C during its imports would print a traceback."""
    with ExitStack() as stack:
        if hasattr(signal, "pthread_sigmask"):
            usual = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, usual)
        yield


def _start() -> None:
    """Leave Ctrl-C to the command, and end with it even if it is killed."""
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    atexit.register(gc.freeze)  # or the command waits for a last collection
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=watch, daemon=True).start()
