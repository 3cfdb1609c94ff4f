"""A table that the export does not have Typst measure really fits on the page."""

import json

import pytest
import typst

from viager.export.typst import blocks, preamble
from viager.sets import make_set

FONTS = typst.Fonts(include_system_fonts=False)
TOP = preamble(make_set({"question": [{"exercise": "2.11"}]}))
A4_TEXT_WIDTH_CM = 21 - 2 * 2.3


@pytest.mark.parametrize("cell", ["1", "0.12345", "WWW WWW", "hand on hand", r"$\ddot{a}_{[x]+1}$", "$1+2+3=6$"])
@pytest.mark.parametrize(("left", "between", "right"), [("| ", " | ", " |"), ("|", "|", "|"), ("| ", " | ", "")])
def test_the_widest_table_called_narrow_fits(cell, left, between, right):
    rows = ([left + between.join([text] * n) + right for text in (cell, "--:", cell)] for n in range(1, 30))
    tables = [blocks(["\n".join(lines)]) for lines in rows]
    narrow = [table for table in tables if "narrow: true" in table]
    assert 0 < len(narrow) < len(tables)
    table = f"{narrow[-1].removeprefix('#')}.child.body"  # without its block, which is as wide as the page
    source = f"{TOP}#context [#metadata(measure({table}).width.cm())<width>]"
    width = json.loads(typst.query(source.encode(), "<width>", field="value", one=True, font_paths=FONTS))
    assert A4_TEXT_WIDTH_CM / 3 < width < A4_TEXT_WIDTH_CM


def test_a_last_column_counts_without_a_closing_bar():
    assert "narrow" not in blocks([f"| a | b\n|-|-\n| {'1' * 30} | {'W' * 30}"])
