"""Work shared with another process comes out as if one had done it."""

from dataclasses import replace

from exercises import Bank
from tests.viager.sets.classroom import BANK, issued_set, revised_bank
from viager.export import export, variants
from viager.export.destination import export_to
from viager.system.processes import Pool


def test_a_command_on_two_cores_writes_the_same_file_and_notes(monkeypatch, tmp_path):
    own = replace(BANK["2.11"], id="mine")
    # Issued with a faulty 2.11, so that the other process has changed keys to report.
    issued = issued_set({"exercise": "2.11"}, {"exercise": "mine"}, bank=Bank([*revised_bank(), own]))
    bank = Bank([*BANK, own])
    files, notes = export(issued, "moodle", bank)
    monkeypatch.setattr("viager.system.processes.usable_cores", lambda: 2)
    monkeypatch.setattr(variants, "_VARIANTS_A_PROCESS", 1)
    monkeypatch.setattr(variants, "_BATCH", 1)
    written = export_to(tmp_path / "moodle.xml", issued, "moodle", bank, pool=Pool())
    assert written.paths[0].read_bytes() == files["moodle.xml"]
    assert written.notes == notes and "Papers affected: 3" in notes[0].en
