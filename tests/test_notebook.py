"""The example notebook runs from its own folder, and its two plots hold the right data."""

import json
import math
from pathlib import Path

import matplotlib
import pytest

EXAMPLES = Path(__file__).parents[1] / "examples"
CELLS = json.loads((EXAMPLES / "reserves-and-marks.ipynb").read_text(encoding="utf-8"))["cells"]
CODE = [cell for cell in CELLS if cell["cell_type"] == "code"]


@pytest.fixture(scope="module")
def names():
    matplotlib.use("agg")
    found = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(EXAMPLES)
        for cell in CODE:
            exec("".join(cell["source"]), found)
    return found


def term_reserves(multiple):
    """By backward recursion, from the Makeham law behind the Standard Ultimate Life Table."""
    insurance, annuity = [0], [0]
    for age in range(64, 39, -1):
        q = multiple * (1 - math.exp(-0.00022 - 2.7e-6 * 1.124**age * 0.124 / math.log(1.124)))
        insurance.insert(0, (100_000 * q + (1 - q) * insurance[0]) / 1.05)
        annuity.insert(0, 1 + (1 - q) * annuity[0] / 1.05)
    return [
        benefits - insurance[0] / annuity[0] * premiums for benefits, premiums in zip(insurance, annuity, strict=True)
    ]


def test_it_is_stored_without_outputs():
    assert CODE and not any(cell["outputs"] or cell["execution_count"] for cell in CODE)


def test_the_reserve_plot_has_a_curve_for_each_table(names):
    lines = {line.get_label(): line for line in names["reserve_plot"].get_lines()}
    for label, multiple in (("Standard lives", 1), ("Impaired lives", 3)):
        assert list(lines[label].get_xdata()) == list(range(26))
        assert list(lines[label].get_ydata()) == pytest.approx(term_reserves(multiple), abs=1e-6)


def test_the_histogram_counts_the_five_marks_and_not_the_absence(names):
    scores = [student.score for student in names["marks"].graded]
    expected = {low: sum(low <= min(score, 9) < low + 2 for score in scores) for low in range(0, 10, 2)}
    assert {bar.get_x(): bar.get_height() for bar in names["histogram"].patches} == expected
    assert sum(expected.values()) == 5 and expected[0] == 0
