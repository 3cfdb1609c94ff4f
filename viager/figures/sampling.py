"""Computes the points of a chart's curves, finds where a curve jumps, and picks round numbers for the axes."""

import math
from collections.abc import Callable
from contextlib import suppress

from exercises import Text, UserError
from exercises.engine.figures import Chart, WholeCurve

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


def _height(function: Function, x: float) -> float:
    """Return the value at `x`, or NaN if there is none, as for a force of mortality at the limiting age."""
    try:
        y = float(function(x))
    except (ArithmeticError, ValueError):
        return math.nan
    return y if math.isfinite(y) else math.nan


def sample(function: Function, xs: list[float]) -> list[Point]:
    """Return the point of the curve at each abscissa. A `WholeCurve` is asked for them all in one call."""
    if isinstance(function, WholeCurve):
        with suppress(ArithmeticError, ValueError):  # one bad point must not hide the others
            ys = map(float, function.heights(xs))
            return [(x, y if math.isfinite(y) else math.nan) for x, y in zip(xs, ys, strict=True)]
    return [(x, _height(function, x)) for x in xs]


def _midpoints(low: float, high: float, halvings: int) -> list[float]:
    """Return every abscissa that this many halvings of the interval can reach."""
    x = (low + high) / 2
    return [*_midpoints(low, x, halvings - 1), x, *_midpoints(x, high, halvings - 1)] if halvings else []


def _jump(function: Function, left: Point, right: Point) -> tuple[Point, Point] | None:
    """Return the two sides of a jump between two points, if any. A jump is a rise that halving does not shrink."""
    rise = abs(right[1] - left[1])
    known: dict[float, float] = {}
    for _ in range(10):
        x = (left[0] + right[0]) / 2
        if isinstance(function, WholeCurve) and x not in known:
            known = dict(sample(function, _midpoints(left[0], right[0], 5)))
        middle = (x, known[x] if known else _height(function, x))
        left, right = (left, middle) if abs(middle[1] - left[1]) > abs(right[1] - middle[1]) else (middle, right)
        if not abs(right[1] - left[1]) > rise / 3:
            return None
    return left, right


def pieces(function: Function, points: list[Point], smooth: bool) -> list[list[Point]]:
    """Split the points of a curve into unbroken stretches: where a value is missing and, if `smooth`, at jumps."""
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
    """Return the least of 1, 2 or 5 times a power of ten that cuts `span` into `most` intervals or fewer."""
    power = 10.0 ** math.floor(math.log10(span / most))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power * most >= span * (1 - 1e-9))


def multiples(step: float, low: float, high: float) -> list[float]:
    return [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
