"""An installed Viager, used far from the checkout. Run by scripts/check-install, which sets VIAGER_PYTHON."""

import csv
import json
import os
import pty
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.harness import badly_typeset, keyed, serving, settle

EXAMPLES = Path(__file__).parents[2] / "examples"
# Loaded by every process of the installed Python: notes and stops any look-up or connection beyond loopback.
WATCH = """
import os, sys
def watch(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in ("127.0.0.1", "::1", "localhost", None):
        with open(os.environ["OUTSIDE_LOG"], "a") as log:
            log.write(f"{host}\\n")
        raise OSError("outside request")
sys.addaudithook(watch)
"""


@pytest.fixture
def python(tmp_path, monkeypatch):
    python, log = Path(os.environ["VIAGER_PYTHON"]), tmp_path / "outside.log"
    monkeypatch.setenv("OUTSIDE_LOG", str(log))
    packages = next(python.parents[1].glob("lib/*/site-packages"))
    (packages / "watch_sockets.py").write_text(WATCH, encoding="utf-8")
    (packages / "watch_sockets.pth").write_text("import watch_sockets\n")
    # Only the event is raised: no socket is opened.
    subprocess.run([python, "-c", "import sys; sys.audit('socket.gethostbyname', 'probe')"], capture_output=True)
    yield python
    assert log.read_text() == "probe\n"


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(EXAMPLES, tmp_path / "Été 2027 (à l’essai)"))


def test_it_issues_prints_and_grades(python, folder):
    def viager(*arguments):
        done = subprocess.run([python.with_name("viager"), *arguments], cwd=folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    viager("new", "mes exercices/à moi.py")
    viager("issue", "devoir.toml", "--roster", "roster.csv", "--out", "devoir n° 1")
    for name, out in (("pdf", "copies.pdf"), ("key", "clé.csv"), ("moodle", "moodle.xml"), ("latex", "copies.tex")):
        viager("export", "devoir n° 1", "--format", name, "--out", out)
    assert "Deux forces constantes" in subprocess.check_output(["pdftotext", folder / "copies.pdf", "-"], text=True)

    with (folder / "clé.csv").open(encoding="utf-8-sig") as key:
        rows = [(row["student"], row["item"], row["answer"]) for row in csv.DictReader(key)]
    with (folder / "réponses.csv").open("w", newline="") as responses:
        csv.writer(responses).writerows([("student", "item", "answer"), *rows])
    marks = json.loads(viager("grade", "devoir n° 1", "réponses.csv", "--out", "notes", "--feedback", "--json"))
    assert {(student["score"], student["out_of"]) for student in marks["students"]} == {(20, 20)}

    viager("course", "init", "cours d’hiver", "--roster", "roster.csv")
    viager("course", "publish", "cours d’hiver", "devoir n° 1")


@pytest.mark.parametrize("code_page", ["cp850", "cp1252"])
def test_a_console_with_a_windows_code_page_gets_its_accents(python, folder, code_page):
    console, terminal = pty.openpty()
    command = [python, "-m", "viager", "solve", "2.20", "--lang", "fr"]
    subprocess.run(command, cwd=folder, stdout=terminal, env=os.environ | {"PYTHONIOENCODING": code_page}, check=True)
    assert "Départs en fin d" in os.read(console, 200).decode(code_page)


def test_it_serves_with_its_theme_and_both_languages(python, folder, visit):
    with serving(folder, python=python) as server:
        page = visit(f"{server.url}/?exercise=2.11", locale="fr-CA")
        assert "serif" in page.get_by_role("heading").first.evaluate("title => getComputedStyle(title).fontFamily")
        page.get_by_label("Réponse (d)").fill("0,1e^(-0,5t)")
        page.keyboard.press("Enter")
        expect(keyed(page, "verdict-correct")).to_contain_text("Exact")
        for path in ("progress", "exam", "reference", "explorer", "mark", "build"):
            page.goto(f"{server.url}/{path}?lang=en")
            settle(page)
            assert badly_typeset(page) == []
            if path == "mark":
                expect(page.get_by_role("button", name="invented class")).to_be_visible()
        if not keyed(page, "row-examples").is_visible():
            page.get_by_text("Start from an example").click()
        expect(keyed(page, "row-examples").get_by_role("button")).to_have_count(3)
