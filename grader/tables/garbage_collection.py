"""Keeps the garbage collector from walking a large table again and again while it is being built."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collection_paused() -> Iterator[None]:
    """Turn the garbage collector off for a block. Cells hold no cycles, and searching them nearly doubles the time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Collect after 50,000 new objects. At the usual 700, the collector takes a twelfth of an export."""
    usual = gc.get_threshold()
    gc.set_threshold(50_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
