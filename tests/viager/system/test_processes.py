"""Work shared with another process comes out as if this one had done it all."""

import multiprocessing
import os
import subprocess
import sys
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


def test_unordered_work_is_taken_from_both_ends_and_each_batch_comes_once(tmp_path, bank):
    outcomes = list(Pool().as_completed(partial(square, tmp_path / "signal"), range(9), bank, 1))
    assert sorted((index, value) for index, (value, _) in outcomes) == [(n, n**2) for n in range(9)]
    assert [dict(outcomes)[index][1] for index in (0, 3, 7, 8)] == [False, False, True, True]


def test_a_process_started_early_serves_a_job_then_calls_and_ends_with_the_block(tmp_path, bank):
    before, pool = multiprocessing.active_children(), Pool()
    with pool.started_early():
        assert dict(pool.as_completed(partial(square, tmp_path / "first"), range(9), bank, 0))[8] == (64, True)
        done, failing = (pool.submit(partial(square, tmp_path, number, None)) for number in (4, 3))
        pool.submit(partial(square, tmp_path / "last", 6, None))
        square(tmp_path / "last", 0, None)  # waits until the other process has reached that call
        assert (done(), failing()) == ((16, True), (9, False))
        assert len(multiprocessing.active_children()) == len(before) + 1
    assert multiprocessing.active_children() == before
    assert pool.submit(partial(square, tmp_path, 5, None))() == (25, False)


def test_a_call_that_the_other_process_never_answers_is_made_here():
    pool = Pool()
    with pool.started_early():
        pool.submit(partial(time.sleep, 600))
        assert pool.submit(partial(pow, 2, 5))() == 32


def dying(signal, number, bank):
    """Ends the other process on its first batch. This process waits for that."""
    if multiprocessing.parent_process():
        signal.touch()
        os._exit(1)
    return square(signal, number, bank)


def test_the_batches_of_a_process_that_dies_are_done_here(tmp_path, bank):
    outcomes = Pool().map(partial(dying, tmp_path / "signal"), range(200), bank, 1)
    assert list(outcomes) == [(number**2, False) for number in range(200)]
    assert (tmp_path / "signal").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_the_very_first_process_starts_with_ctrl_c_blocked():
    program = """
import multiprocessing
from viager.system import processes
processes.usable_cores = lambda: 2
with processes.Pool().started_early():
    print(open(f"/proc/{multiprocessing.active_children()[0].pid}/status").read())
"""
    status = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    blocked = int(status.split("SigBlk:")[1].split()[0], 16)
    assert blocked & 0b10  # SIGINT is signal 2
