import math
import random
import statistics

import pytest

from grader.analysis import cronbach_alpha, item_statistics, score_distribution

# Worked in fractions. Totals are 4, 3, 2, 1, 0, of variance 2; the items' variances are 6/25, 6/25 and 4/5.
POINTS = {
    student: dict(zip("abc", earned, strict=True))
    for student, earned in zip("VWXYZ", [(1, 1, 2), (1, 0, 2), (1, 0, 1), (0, 1, 0), (0, 0, 0)], strict=True)
}
OUT_OF = {"a": 1, "b": 1, "c": 2}


def test_worked_example():
    found = item_statistics(POINTS, OUT_OF)
    assert [item.difficulty for item in found] == pytest.approx([3 / 5, 2 / 5, 1 / 2])
    # Sums of products about the means, of each item and the rest: Sxy / sqrt(Sxx Syy).
    expected = [1.8 / math.sqrt(1.2 * 5.2), -0.2 / math.sqrt(1.2 * 9.2), 2 / math.sqrt(4 * 2)]
    assert [item.discrimination for item in found] == pytest.approx(expected)
    assert cronbach_alpha(POINTS) == pytest.approx(3 / 2 * (1 - (6 / 25 + 6 / 25 + 4 / 5) / 2))


def test_agrees_with_the_standard_library_and_with_alpha_from_covariances():
    generator = random.Random(1)
    rows = [[generator.random() * skill for _ in range(6)] for skill in (generator.random() for _ in range(80))]
    columns = list(zip(*rows, strict=True))
    points = {str(number): dict(zip("abcdef", row, strict=True)) for number, row in enumerate(rows)}
    for found, column in zip(item_statistics(points, dict.fromkeys("abcdef", 1)), columns, strict=True):
        rest = [sum(row) - own for row, own in zip(rows, column, strict=True)]
        assert found.discrimination == pytest.approx(statistics.correlation(column, rest))
    between = statistics.mean(statistics.covariance(x, y) for x in columns for y in columns if x is not y)
    within = statistics.mean(map(statistics.variance, columns))
    assert cronbach_alpha(points) == pytest.approx(6 * between / (within + 5 * between))


def test_an_item_that_only_some_were_asked_is_not_a_zero_for_the_others():
    points = {**POINTS, "V": {**POINTS["V"], "d": 3}}
    last = item_statistics(points, {**OUT_OF, "d": 3, "never asked": 1})[-1]
    assert (last.item, last.students, last.difficulty, last.discrimination) == ("d", 1, 1, None)
    assert cronbach_alpha(points) == cronbach_alpha(POINTS)


@pytest.mark.parametrize("size", [0, 1, 5])
def test_what_is_undefined_is_none(size):
    points = {str(number): {"a": 1, "b": 1 / 3} for number in range(size)}
    assert cronbach_alpha(points) is None
    assert [item.discrimination for item in item_statistics(points, OUT_OF)] == [None, None][: 2 * size]


def test_distribution():
    found = score_distribution([0, 0.1 * 3, 0.7 - 0.2, 0.8, 1], out_of=1)
    assert found.counts == (1, 0, 0, 1, 0, 1, 0, 0, 1, 1)
    assert (found.mean, found.lower_quartile, found.median, found.upper_quartile) == pytest.approx(
        (0.52, 0.3, 0.5, 0.8)
    )
    assert found.deviation == pytest.approx(math.sqrt(0.628 / 4))
    assert score_distribution([], 10) is None
    assert score_distribution([4], 10).deviation is None
