import json
import sys
from pathlib import Path

import pytest

from exercises import load_bank
from grader.roster import read_roster
from viager.cli import main
from viager.marking import mark_files
from viager.sets import issue, read_set, save_issued

BATCH = Path(__file__).parent / "marking" / "batch"


@pytest.fixture(scope="session")
def bank():
    return load_bank()


@pytest.fixture(scope="session")
def batch():
    return BATCH


@pytest.fixture(scope="session")
def issued(bank):
    """Five invented students on the course's numbers: Q1a, Q1b, Q2a, Q2b and Q3a, each worth 2."""
    return issue(read_set(BATCH / "set.toml", bank), read_roster(BATCH / "roster.csv"), bank, secret="tests").issued


@pytest.fixture
def marked(issued, bank):
    """Marks lines typed under the header of the five items; with none, the sample responses."""

    def run(*lines, header="student,Q1a,Q1b,Q2a,Q2b,Q3a", of=issued, **options):
        source = ("r.csv", "\n".join([header, *lines]).encode()) if lines else BATCH / "responses.csv"
        return mark_files(of, [source], bank, **options)

    return run


@pytest.fixture
def viager(issued, tmp_path, monkeypatch, capsys):
    """Runs a command in a folder that holds `hw` and `r.csv`, checks its exit status, and gives its output."""
    monkeypatch.chdir(tmp_path)
    save_issued(issued, Path("hw"))
    Path("r.csv").write_bytes((BATCH / "responses.csv").read_bytes())

    def run(line, *more, status=0):
        monkeypatch.setattr(sys, "argv", ["viager", *line.split(), *map(str, more)])
        with pytest.raises(SystemExit) as ending:
            main()
        printed = capsys.readouterr()
        assert ending.value.code == status, printed.err
        return json.loads(printed.out) if "--json" in line else printed.out + printed.err

    return run
