"""A table that the export does not have Typst measure really fits on the page."""

import json

import pytest
import typst

from tests.viager.export.test_typst_figures import picture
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


@pytest.mark.parametrize("last", ["| 110 | −1,234.5 | none |", "| 110 | $x^2$ | 3 |", "| 110 | | 3 |"])
def test_a_table_set_by_column_looks_the_same(last):
    table = blocks([f"| $x$ | $A_x$ | Note |\n|:-:|--:|---|\n| 9 | 0.25 | first |\n| 10 | 12.5 | age two |\n{last}"])
    assert "narrow: true" in table
    by_column = picture(table.replace("narrow: true", "narrow: true, by-column: true"))
    assert by_column.shape == picture(table).shape and abs(by_column - picture(table)).max() < 10
