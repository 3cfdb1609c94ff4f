"""The points of a chart's curves, and round numbers for its axes."""

import math
from collections.abc import Callable

from exercises.engine.figures import Chart
from exercises.engine.language import Text, UserError

Point = tuple[float, float]
Function = Callable[[float], float]

_INTERVALS = 80
_MOST_STEPS = 2000
_BAD_RANGE = Text(
    "Un graphique doit finir après son début, en 1 à {most} pas.",
    "A chart must stop after it starts, in 1 to {most} steps.",
).format(most=_MOST_STEPS)


def abscissas(chart: Chart) -> list[float]:
    span = chart.stop - chart.start
    step = span / _INTERVALS if chart.step is None else chart.step
    if not (0 < span < math.inf and step >= span / _MOST_STEPS):
        raise UserError(_BAD_RANGE)
    return [min(chart.start + index * step, chart.stop) for index in range(math.floor(span / step + 1e-9) + 1)]


def value(function: Function, x: float) -> float:
    """NaN where the function has no value, as a force of mortality at the limiting age."""
    try:
        y = float(function(x))
    except (ArithmeticError, ValueError):
        return math.nan
    return y if math.isfinite(y) else math.nan


def _jump(function: Function, left: Point, right: Point) -> tuple[Point, Point] | None:
    """The two sides of a jump between two points: a rise that halving the interval does not shrink."""
    rise = abs(right[1] - left[1])
    for _ in range(10):
        x = (left[0] + right[0]) / 2
        middle = (x, value(function, x))
        left, right = (left, middle) if abs(middle[1] - left[1]) > abs(right[1] - middle[1]) else (middle, right)
        if not abs(right[1] - left[1]) > rise / 3:
            return None
    return left, right


def pieces(function: Function, xs: list[float], smooth: bool) -> list[list[Point]]:
    """The unbroken stretches of a curve."""
    points = [(x, value(function, x)) for x in xs]
    heights = [y for _, y in points if not math.isnan(y)]
    visible = (max(heights, default=0) - min(heights, default=0)) / 100
    stretches: list[list[Point]] = [[]]
    slope = 0.0
    for point in points:
        if math.isnan(point[1]):
            stretches.append([])
            continue
        if smooth and stretches[-1]:
            last = stretches[-1][-1]
            rise = point[1] - last[1]
            if abs(rise - slope) > visible and (sides := _jump(function, last, point)):
                stretches[-1].append(sides[0])
                stretches.append([sides[1]])
            else:
                slope = rise
        stretches[-1].append(point)
    return [stretch for stretch in stretches if stretch]


def round_step(span: float, most: int) -> float:
    """The least of 1, 2 or 5 times a power of ten that cuts `span` into `most` intervals or fewer."""
    power = 10.0 ** math.floor(math.log10(span / most))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power * most >= span * (1 - 1e-9))


def multiples(step: float, low: float, high: float) -> list[float]:
    return [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
