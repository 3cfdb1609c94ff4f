"""What the commands that take seconds have in common: a progress bar, and a process tuned for speed."""

import gc
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from exercises import Bank, load_bank
from viager.cli.options import open_bank

if TYPE_CHECKING:
    from viager.system.processes import Pool

_M_TOP_PAD = -2  # from glibc's malloc.h


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """Show a progress bar, and yield the function that moves it. Nothing shows unless the output is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@contextmanager
def at_full_speed(folders: list[Path] | None, *modules: str) -> Iterator[tuple[Bank, "Pool"]]:
    """Prepare this process for a long job, and yield the bank and the pool.

    With `modules`, another process starts at once and imports them while this one reads its input.
    """
    from viager.system.processes import Pool

    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and idle threads spin
    pool = Pool(folders or ())
    with ExitStack() as stack:
        if modules:
            stack.enter_context(pool.started_early(*modules))
        from grader.tables.garbage_collection import seldom_collecting

        stack.enter_context(seldom_collecting())
        stack.callback(gc.freeze)  # or Python walks every object as it exits
        # Looking for faults imports every exercise, so it is done only for an instructor's folders.
        yield open_bank(folders) if folders else load_bank(), pool


def grow_heaps_at_once() -> None:
    """Stop glibc from growing the heap of each of Typst's threads one page, and so one system call, at a time."""
    if sys.platform == "linux":
        with suppress(ImportError, AttributeError):
            import ctypes

            ctypes.CDLL(None).mallopt(_M_TOP_PAD, 64 << 20)
