"""The manual is run as a reader would follow it: each page from the top, in a new folder that holds `examples/`.

- Python blocks share their names. Figures in a comment, as in `life.insurance(40)  # 0.16132`, are checked.
- In `sh`, `bash` and `console` blocks each `viager` command must exit 0; other programs are not run. A synopsis that is
  not meant to be typed goes in a `text` block.
- Two kinds of command are only parsed: `viager serve`, which never returns, and one that names a PostgreSQL server.
- An audit of the whole bank runs on one seed.
"""

import ast
import os
import re
import shlex
import shutil
import sys
from contextlib import redirect_stdout
from itertools import takewhile
from pathlib import Path
from textwrap import dedent
from unittest import mock
from urllib.parse import unquote, urlsplit

import pytest
import typer

from exercises import load_bank
from grader import audit
from viager.cli import application

ROOT = Path(__file__).parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())

FENCE = re.compile(r"^ *(?P<fence>```+) *(?P<language>\w*).*\n(?P<code>(?s:.*?))^ *(?P=fence) *$", re.MULTILINE)
COMMAND = re.compile(r"\s*(?:\$ )?(?P<settings>(?:\w+=\S+ +)*)(?:\S*/|\S*python3? -m )?viager(?P<rest>\s.*)?")
FIGURES = re.compile(r"  # (True|-?\d+(?:\.\d+)?(?:, -?\d+(?:\.\d+)?)*)(?:$|, [a-z])")
LINK = re.compile(r"\]\(<?([^)\s>]+)|(?:src|href)=\"([^\"]+)|^\[[^]^]+\]: *(\S+)", re.MULTILINE)


@pytest.fixture
def desk(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    with mock.patch.dict(os.environ, VIAGER_DATA=str(tmp_path / "user data")):
        os.environ.pop("VIAGER_DATABASE_URL", None)
        yield tmp_path


def follow(page):
    text, names = page.read_text(encoding="utf-8"), {"__name__": "__main__"}
    for block in FENCE.finditer(text):
        code = dedent(block["code"])
        if block["language"] in ("python", "py"):
            run_python("\n" * text.count("\n", 0, block.start("code")) + code, page, names)
        elif block["language"] in ("sh", "bash", "shell", "console"):
            for command in commands(code, prompted=block["language"] == "console"):
                run_command(command)
        elif not block["language"]:
            assert not commands(code), "mark this block as sh, or as text if it is not meant to be typed"


def run_python(code, page, names):
    lines = code.split("\n")
    for statement in ast.parse(code, page).body:
        printed = FIGURES.search(lines[statement.end_lineno - 1])
        if not (printed and isinstance(statement, ast.Expr)):
            exec(compile(ast.Module([statement], []), page, "exec"), names)
            continue
        result = eval(compile(ast.Expression(statement.value), page, "eval"), names)
        for value, figure in zip(
            result if isinstance(result, tuple) else [result], printed[1].split(", "), strict=True
        ):
            shown = str(value) if figure == "True" else f"{value:.{len(figure.partition('.')[2])}f}"
            assert shown == figure, f"{page.name}, line {statement.lineno}"


def commands(code, prompted=False):
    lines = code.replace("\\\n", " ").splitlines()
    if prompted and any(line.startswith("$ ") for line in lines):
        lines = [line for line in lines if line.startswith("$ ")]
    return [found for line in lines for piece in line.split(" && ") if (found := COMMAND.fullmatch(piece))]


def run_command(command):
    words = shlex.split(command["rest"] or "", comments=True)
    arguments = list(takewhile(lambda word: word not in (">", "|", "&"), words))
    output = words[len(arguments) + 1] if words[len(arguments) :][:1] == [">"] else os.devnull
    app = typer.main.get_command(application.app)
    serves = not arguments or arguments[0] == "serve" or arguments[0].startswith("-")
    if serves or re.search(r"postgres\S*://", command[0]):
        parse_only(app)
    elif arguments[0] == "audit" and not any(re.fullmatch(r"\d\.\d+|[A-Z]\d+", word) for word in arguments):
        arguments += ["--seeds", "1"]
    with (
        mock.patch.dict(os.environ, [setting.split("=", 1) for setting in shlex.split(command["settings"])]),
        mock.patch.object(sys, "argv", ["viager", *arguments]),
        mock.patch.object(application, "app", app),
        open(output, "w", encoding="utf-8") as file,
        redirect_stdout(file),
        pytest.raises(SystemExit) as ending,
    ):
        application.main()
    assert not ending.value.code, f"exit {ending.value.code}: {command[0]}"


def parse_only(command):
    command.callback = None
    for inner in getattr(command, "commands", {}).values():
        parse_only(inner)


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ +(.*?) *$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    broken = []
    for found in LINK.finditer(re.sub(r"`[^`\n]*`", "", prose(page))):
        link = urlsplit(found[found.lastindex])
        target = page.parent / unquote(link.path) if link.path else page
        if link.scheme or link.netloc:
            continue
        if not target.exists() or (target.suffix == ".md" and unquote(link.fragment) not in {"", *anchors(target)}):
            broken.append(link.geturl())
    return broken


@each_page
def test_the_code_and_the_commands_run(page, desk):
    follow(page)


@pytest.mark.parametrize("page", sorted(ROOT.glob("tests/manual_*/*.md")), ids=lambda page: "/".join(page.parts[-2:]))
def test_the_python_examples_of_a_released_manual_still_run(page, desk):
    """These files hold a release's Python blocks, and the commands that precede them, as they were. Never edit one."""
    follow(page)


@each_page
def test_the_links_resolve(page):
    assert broken_links(page) == []


def test_the_example_exercise_passes_the_audit(tmp_path):
    blocks = FENCE.finditer((ROOT / "docs/writing-exercises.md").read_text(encoding="utf-8"))
    (tmp_path / "example.py").write_text(next(b["code"] for b in blocks if b["language"] == "python"), encoding="utf-8")
    assert list(audit(load_bank(tmp_path)["X1"], range(1, 21))) == []


@pytest.mark.parametrize(
    ("language", "code", "complaint"),
    [
        ("python", "1 / 4, 1 / 3  # 0.25, 0.34", "line 2"),
        ("sh", "viager solve 2.11 \\\n  --seed seven", "exit 2"),
        ("console", "$ .venv/bin/viager solve 9.99\nsome output", "exit 2"),
        ("bash", "cd somewhere && viager serve --prot 80", "exit 2"),
        ("sh", "viager --port eighty", "exit 2"),
        ("sh", "viager course init c --database-url postgresql://db.invalid/c", "exit 2"),
        ("", "viager list", "mark this block"),
    ],
)
def test_a_wrong_page_is_caught(language, code, complaint, desk):
    (desk / "page.md").write_text(f"```{language}\n{code}\n```\n")
    with pytest.raises(AssertionError, match=complaint):
        follow(desk / "page.md")


def test_a_broken_link_is_caught(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# L'été, 2\n[a](#lété-2) [b](page.md#winter) ![c](no.png) [d](https://x.invalid)", "utf-8")
    assert broken_links(page) == ["page.md#winter", "no.png"]
