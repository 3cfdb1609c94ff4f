import json
import math
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from viager.cli import main
from viager.cli.application import app


@pytest.fixture
def viager(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["viager", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit:
            main()
        return exit.value.code, *capsys.readouterr()

    return run


def test_the_version_is_the_projects(viager):
    project = tomllib.loads((Path(__file__).parents[3] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert viager("--version") == (0, f"viager {project['version']}\n", "")


def test_list_prints_one_object_a_line(viager):
    _, out, _ = viager("list", "--topic", "decrements", "--json")
    listed = {row["exercise"]: row for row in map(json.loads, out.splitlines())}
    assert (listed["2.11"]["title"], listed["2.11"]["topic"]) == ("Two constant forces", "decrements")
    assert "2.4" not in listed


def test_solve_takes_givens_and_seeds(viager):
    _, out, _ = viager("solve", "2.11", "--seeds", "4-5", "--set", "mu1=0.2", "--set", "mu2=0.3", "--json")
    first, second = map(json.loads, out.splitlines())
    assert (first["seed"], second["seed"]) == (4, 5)
    assert first["parts"][0]["answer"] == pytest.approx(0.4 * (1 - math.exp(-0.5 * first["givens"]["n"])))
    assert first["parts"][3]["mistakes"][0] == {"id": "one_force_only", "value": "0.2*exp(-0.2*t)"}


def test_solve_prints_a_page(viager):
    code, out, _ = viager("solve", "2.4", "--lang", "fr")
    assert code == 0
    assert "10\u00a0816,19" in out
    assert r"\angl" not in out


def test_check_takes_ids_and_letters(viager):
    _, out, _ = viager("check", "2.11", "q1=P = 0.199", "e=2", "--json")
    assert [(part["id"], part["verdict"], part["credit"]) for part in json.loads(out)["parts"]] == [
        ("q1", "imprecise", 0.5),
        ("expectation", "correct", 1),
    ]


def test_audit_exits_1_on_a_fault(viager, tmp_path):
    assert viager("audit", "2.11", "--seeds", "1-3")[0] == 0
    (tmp_path / "broken.py").write_text("oops")
    code, out, _ = viager("audit", "2.11", "--seeds", "1-3", "--exercises", tmp_path)
    assert (code, "broken.py:1" in out) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "2.111"], "Did you mean '2.11'"),
        (["solve", "2.11", "--set", "mu1=-1"], "'mu1' cannot be negative"),
        (["solve", "2.11", "--set", "mu1=0,1"], "JSON number"),
        (["solve", "2.4", "--set", "p_hh=0.95"], "more than 1"),
        (["solve", "2.11", "--seeds", "9-1"], "rising range"),
        (["solve", "2.11", "--seed", "1", "--seeds", "1-2"], "keep one"),
        (["check", "2.11", "densty=1"], "Did you mean 'density'"),
        (["check", "2.11", "0.5"], "has no '='"),
        (["list", "--topic", "decrement"], "Did you mean 'decrements'"),
        (["list", "--exercises", "no such folder"], "does not exist"),
    ],
)
def test_a_users_error_is_one_line_and_exit_2(viager, arguments, cause):
    code, out, err = viager(*arguments)
    assert (code, out, len(err.splitlines())) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize("command", app.registered_commands, ids=lambda command: command.callback.__name__)
def test_every_help_has_an_example(viager, command):
    assert "Example" in viager(command.name or command.callback.__name__, "--help")[1]


def test_solving_imports_nothing_heavy():
    program = (
        "import sys; from viager.cli.application import app;"
        "app(['solve', 'all', '--seed', '1'], standalone_mode=False);"
        "sys.exit(' '.join({'scipy', 'sympy', 'pandas', 'streamlit', 'sqlalchemy'} & set(sys.modules)) or None)"
    )
    run = subprocess.run([sys.executable, "-X", "utf8", "-c", program], capture_output=True, encoding="utf-8")
    assert (run.returncode, run.stderr) == (0, "")
