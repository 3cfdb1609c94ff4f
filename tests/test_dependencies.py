"""pyproject.toml says what Viager really needs. scripts/check-lowest runs this and more on the lowest versions."""

import ast
import os
import re
import sys
from functools import cache
from importlib.metadata import packages_distributions, version

import pytest
from packaging.utils import canonicalize_name
from packaging.version import Version
from typer.main import get_command
from typer.testing import CliRunner

from tests.requirements import REQUIRED, ROOT, bound
from viager.cli.application import app

OURS = ("solvers", "exercises", "grader", "viager")
# The files that lean on what a library does not document. Raise its cap once the tests pass on the new version.
INTERNALS = {
    "lark": {"grader/reading/parser.py"},  # the LALR table
    "math-core": {"viager/typeset/mathml.py"},  # the elements and styles of its MathML
    "psycopg": {"viager/store/postgres_timeouts.py"},  # Connection.wait
    # Besides these: the names of its cookies and routes, and the page's markup in page.js and the style sheets.
    "streamlit": {"viager/web/server.py", "viager/web/performance.py", "viager/web/settings.py"},
}


@cache
def imports():
    """Each file, with each dotted name that it takes from a library."""
    found = set()
    for path in (path for package in OURS for path in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                found |= {(path.relative_to(ROOT).as_posix(), start + alias.name) for alias in node.names}
    return {(file, name) for file, name in found if name.split(".")[0] not in (*OURS, *sys.stdlib_module_names)}


def test_every_library_imported_is_required():
    distributions = packages_distributions()
    for library in {name.split(".")[0] for _, name in imports()}:
        assert REQUIRED.keys() & set(map(canonicalize_name, distributions[library])), library


@pytest.mark.parametrize("name", REQUIRED)
def test_the_version_under_test_is_within_bounds(name):
    installed, lowest = Version(version(name)), Version(bound(name, ">="))
    assert installed == lowest if os.environ.get("VIAGER_LOWEST") else installed in REQUIRED[name].specifier


@pytest.mark.parametrize("name", INTERNALS)
def test_a_library_whose_internals_we_use_is_capped_at_the_release_tested(name):
    pins = (ROOT / "constraints.txt").read_text(encoding="utf-8")
    tested = Version(re.search(rf"^{name}==(.+)", pins, re.MULTILINE)[1])
    assert bound(name, "<") == f"{tested.major}.{tested.minor + 1}"


def test_no_other_file_reaches_inside_a_library():
    def reaches_inside(name):
        library = name.split(".")[0]
        return "._" in name or (library in INTERNALS and name != "streamlit")

    reaching = {(name.split(".")[0], file) for file, name in imports() if reaches_inside(name)}
    assert reaching - {(library, file) for library, files in INTERNALS.items() for file in files} == set()


def commands(command, *words):
    yield words
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, *words, name)


@pytest.mark.parametrize("words", list(commands(get_command(app))), ids=" ".join)
def test_every_command_explains_itself(words):
    assert CliRunner().invoke(app, [*words, "--help"]).exit_code == 0
    assert CliRunner().invoke(app, [*words, "--no-such-option"]).exit_code == 2


def test_a_missing_option_is_named():
    """Some pairs of Typer and Click pass None in its place."""
    assert "Missing option '--out'" in CliRunner().invoke(app, ["export", "homework", "--format", "pdf"]).output


def test_nothing_installs_viager_by_name():
    """On the package index, that name is not ours."""
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md"), *(ROOT / "viager").rglob("*.py")]
    by_name = re.compile(r"""(install|uv add|uvx|pipx run)( +-\S+)* +["']?viager\b(?![-/])""")
    assert [page.name for page in pages if by_name.search(page.read_text(encoding="utf-8"))] == []
