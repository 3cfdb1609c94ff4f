"""The pictures of the manual are those that scripts/screenshots.py makes, and each is shown on some page."""

import re
import runpy
from pathlib import Path

ROOT = Path(__file__).parents[1]
FILES = set((ROOT / "docs" / "images").iterdir())
WRITTEN_BY_HAND = {"flow.svg"}


def test_the_script_makes_every_picture_and_no_other():
    made = {f"{name}.png" for name in runpy.run_path(str(ROOT / "scripts" / "screenshots.py"))["PICTURES"]}
    assert {file.name for file in FILES} == made | WRITTEN_BY_HAND


def test_every_picture_is_shown_with_a_description():
    shown = [
        ((page.parent / path).resolve(), description)
        for page in [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]
        for description, path in re.findall(r"!\[([^]]*)\]\(([^)]+)\)", page.read_text(encoding="utf-8"))
    ]
    assert {file for file, _ in shown} == {file.resolve() for file in FILES}
    assert [file.name for file, description in shown if len(description.split()) < 5] == []


def test_no_picture_is_heavy():
    assert [file.name for file in FILES if file.stat().st_size > 80_000] == []
