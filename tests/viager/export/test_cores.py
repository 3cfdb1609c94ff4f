"""Work shared with another process comes out as if one had done it."""

import math
import multiprocessing
from dataclasses import replace

import pytest

from exercises import Bank
from tests.viager.sets.classroom import BANK, issued_set, revised_bank
from viager.export import cores, export, variants
from viager.export.destination import export_to


def test_outcomes_keep_their_order_and_a_failure_elsewhere_is_done_here():
    roots = range(3, 20)
    outcomes = list(cores.shared([4, -1, *(root**2 for root in roots)], lambda n: f"here {n}", math.sqrt, 1))
    assert outcomes[:4] == [2, "here -1", 3, 4]
    assert all(outcome in (root, f"here {root**2}") for root, outcome in zip(roots, outcomes[2:], strict=True))


def test_an_error_is_raised_as_usual_and_leaves_no_process():
    before = multiprocessing.active_children()
    with pytest.raises(ValueError):
        list(cores.shared([-1], math.sqrt, math.sqrt, 1))
    assert multiprocessing.active_children() == before


def test_a_system_that_starts_no_process_still_gets_its_work_done(monkeypatch):
    def refuse(*_):
        raise OSError

    monkeypatch.setattr(cores, "ProcessPoolExecutor", refuse)
    assert list(cores.shared([4, 9], math.sqrt, str, 1)) == [2, 3]


def test_a_command_on_two_cores_writes_the_same_file_and_notes(monkeypatch, tmp_path):
    own = replace(BANK["2.11"], id="mine")
    # Issued with a faulty 2.11, so that the other process has changed keys to report.
    issued = issued_set({"exercise": "2.11"}, {"exercise": "mine"}, bank=Bank([*revised_bank(), own]))
    bank = Bank([*BANK, own])
    files, notes = export(issued, "moodle", bank)
    monkeypatch.setattr(variants, "usable_cores", lambda: 2)
    monkeypatch.setattr(variants, "_VARIANTS_A_PROCESS", 1)
    monkeypatch.setattr(variants, "_BATCH", 1)
    written = export_to(tmp_path / "moodle.xml", issued, "moodle", bank)
    assert written.paths[0].read_bytes() == files["moodle.xml"]
    assert written.notes == notes and "Papers affected: 3" in notes[0].en
