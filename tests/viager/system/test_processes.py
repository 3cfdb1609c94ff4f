"""Work shared with another process comes out as if this one had done it all."""

import multiprocessing
import time
from functools import partial

import pytest

from viager.system import processes
from viager.system.processes import Pool


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(processes, "usable_cores", lambda: 2)


def square(signal, number, bank):
    """Fails on 3 in another process. This process holds its first batch until the other has reached 6."""
    elsewhere = multiprocessing.parent_process() is not None
    if elsewhere and number == 6:
        signal.touch()
    deadline = time.monotonic() + 60
    while not elsewhere and not signal.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    if number < 0 or (elsewhere and number == 3):
        raise ValueError(number)
    return number**2, elsewhere


def test_outcomes_keep_their_order_and_a_failure_elsewhere_is_done_here(tmp_path, bank):
    outcomes = list(Pool().map(partial(square, tmp_path / "signal"), range(300), bank, 1))
    assert [value for value, _ in outcomes] == [number**2 for number in range(300)]
    assert [elsewhere for _, elsewhere in outcomes[:4]] == [False, True, True, False]


def test_an_error_is_raised_as_usual_and_leaves_no_process(tmp_path, bank):
    before = multiprocessing.active_children()
    with pytest.raises(ValueError):
        list(Pool().map(partial(square, tmp_path), [2, -1], bank, 1))
    assert multiprocessing.active_children() == before


def test_a_system_that_starts_no_process_still_gets_its_work_done(monkeypatch, tmp_path, bank):
    def refuse(*_):
        raise OSError

    monkeypatch.setattr(multiprocessing.context.SpawnProcess, "start", refuse)
    assert list(Pool().map(partial(square, tmp_path), [2, 3], bank, 1)) == [(4, False), (9, False)]
