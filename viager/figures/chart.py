"""Draws line charts. Each series has its own dashes as well as its colour, for black-and-white printing."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import cycle, pairwise
from typing import NamedTuple

from exercises import Language
from exercises.engine.figures import Chart
from exercises.engine.numbers import exact_decimals, format_number
from viager.figures.lettering import SIZE, SMALL, TextBlock, block
from viager.figures.sampling import Point, abscissas, multiples, pieces, round_step, sample
from viager.figures.svg import COLOURS, WIDTH, Canvas, Say
from viager.figures.timeline import short_number

_DASHES = ("", "7 3.5", "2 2.5", "9 3 2 3", "13 4", "8 3 2 3 2 3", "2 6", "4 2 4 8")
# Colours and dashes come round at different times, so that forty curves all differ.
_STYLES = tuple(zip(COLOURS * len(_DASHES), _DASHES * len(COLOURS), strict=True))
_HEIGHT = 190.0
_RIGHT = WIDTH - 22
_STROKE = 1.9
_SWATCH = 28.0
_MOST_DOTS = 41
_Curves = list[list[Point]]


class _Frame(NamedTuple):
    start: float
    stop: float
    left: float
    low: float
    high: float

    def at(self, x: float, y: float) -> complex:
        across = (x - self.start) / (self.stop - self.start)
        return complex(self.left + across * (_RIGHT - self.left), _HEIGHT * (self.high - y) / (self.high - self.low))


def _levels(heights: Sequence[float]) -> tuple[float, list[float]]:
    """Return a round step, and its multiples that enclose the curves: from zero, unless that would flatten them."""
    low, high = min(heights, default=0.0), max(heights, default=0.0)
    size = max(abs(low), abs(high))
    if not size * 1e-9 < high - low < size / 2:
        low, high = min(low, 0.0), max(high, 0.0)
    if high - low < 1e-12:
        high = low + 1
    step = round_step(high - low, 6)
    # A reserve of -1e-12 at issue must not open a row below zero.
    return step, multiples(step, step * math.floor(low / step + 1e-3), step * math.ceil(high / step - 1e-3))


def _numbers(values: Sequence[float], step: float, language: Language) -> list[TextBlock]:
    return [block(format_number(number, language, exact_decimals(step)), SMALL) for number in values]


@lru_cache(maxsize=1024)  # variants often share their axes
def _axes(
    start: float, stop: float, is_yearly: bool, title: str, language: Language, step: float, *levels: float
) -> tuple[Canvas, _Frame]:
    canvas, labels = Canvas(), _numbers(levels, step, language)
    frame = _Frame(start, stop, max(label.width for label in labels) + 7, levels[0], levels[-1])
    for level, label in zip(levels, labels, strict=True):
        left = frame.at(start, level)
        canvas.line((left, frame.at(stop, level)), width=0.7, opacity=0.16 if level else 0.7)
        canvas.text(label, left - 7 - label.width / 2, "end")
    _draw_x_axis(canvas, frame, is_yearly, title, language)
    return canvas, frame


def _draw_x_axis(canvas: Canvas, frame: _Frame, is_yearly: bool, title: str, language: Language) -> None:
    span = frame.stop - frame.start
    for most in (8, 5, 3, 2):
        step = max(round_step(span, most), 1 if is_yearly else 0)
        ticks = multiples(step, frame.start, frame.stop)
        labels = _numbers(ticks, step, language)
        if all(label.width + 10 < (_RIGHT - frame.left) * step / span for label in labels):
            break
    canvas.line((complex(frame.left, 0), complex(frame.left, _HEIGHT), complex(_RIGHT, _HEIGHT)), width=0.9)
    for tick, label in zip(ticks, labels, strict=True):
        foot = frame.at(tick, frame.low)
        canvas.line((foot, foot + 4j), width=0.9)
        canvas.text(label, foot + 14j)
    caption = block(title, SMALL, _RIGHT - frame.left)
    canvas.text(caption, complex((frame.left + _RIGHT) / 2, _HEIGHT + 25 + caption.height / 2))


def _draw_marks(canvas: Canvas, frame: _Frame, marks: list[float], dots: _Curves, language: Language) -> float:
    """Draw a dotted upright at each mark, and each series' dot on it. Return the top of what is drawn."""
    taken = frame.left - 4
    slack = 1e-9 * (frame.high - frame.low)  # a reserve of -1e-12 keeps its dot
    for index, mark in enumerate(marks):
        top = frame.at(mark, frame.high)
        canvas.line((top - 3j, top + 1j * _HEIGHT), width=0.9, dashes="1.5 3", opacity=0.7)
        label = block(short_number(mark, language), SMALL - 1)
        if top.real - label.width / 2 >= taken:
            canvas.text(label, top - 12j, style=' font-style="italic"')
            taken = top.real + label.width / 2 + 4
        for points, (colour, _) in zip(dots, cycle(_STYLES)):
            if frame.low - slack <= (y := points[index][1]) <= frame.high + slack:
                canvas.dot(frame.at(mark, y), colour, 3.6)
    return -22 if marks else -10


def _draw_curve(canvas: Canvas, frame: _Frame, curve: _Curves, style: tuple[str, str], is_stepwise: bool) -> None:
    colour, dashes = style
    stretches = [[frame.at(*point) for point in stretch] for stretch in curve]
    dotted = is_stepwise and sum(map(len, stretches)) <= _MOST_DOTS
    for stretch in stretches:
        canvas.line(stretch, colour, 1.4 if dotted else _STROKE, dashes)
        if dotted or len(stretch) == 1:
            for point in stretch:
                canvas.dot(point, colour, 2.3)
    for before, after in pairwise(stretches):
        if after[0].real - before[-1].real < 0.1:
            canvas.line((before[-1], after[0]), colour, 0.8, opacity=0.5)


def _draw_legend(canvas: Canvas, names: Sequence[str], top: float) -> None:
    rows: list[list[tuple[TextBlock, tuple[str, str]]]] = []

    def width(labels: Sequence[TextBlock]) -> float:
        return sum(_SWATCH + 22 + label.width for label in labels) - 16

    for name, style in zip(names, cycle(_STYLES)):
        if name:
            label = block(name, SMALL, _RIGHT - _SWATCH - 6)
            if not rows or width([*(other for other, _ in rows[-1]), label]) > _RIGHT:
                rows.append([])
            rows[-1].append((label, style))
    for row in rows:
        x, height = (_RIGHT - width([label for label, _ in row])) / 2, max(label.height for label, _ in row)
        for label, (colour, dashes) in row:
            start = complex(x, top + height / 2)
            canvas.line((start, start + _SWATCH), colour, _STROKE, dashes)
            canvas.text(label, start + _SWATCH + 6 + label.width / 2, "start")
            x += _SWATCH + 22 + label.width
        top += height + 3


def draw_chart(canvas: Canvas, chart: Chart, say: Say, language: Language) -> None:
    xs, marks = abscissas(chart), sorted({mark for mark in chart.marks if chart.start <= mark <= chart.stop})
    curves, dots = [], []
    for series in chart.series:
        points = sample(series.function, xs + marks)
        curves.append(pieces(series.function, points[: len(xs)], chart.step is None))
        dots.append(points[len(xs) :])
    step, levels = _levels([y for curve in curves for stretch in curve for _, y in stretch])
    x_label = say(chart.x_label)
    axes, frame = _axes(chart.start, chart.stop, chart.step == 1, x_label, language, step, *levels)
    canvas.add(axes)
    for curve, style in zip(curves, cycle(_STYLES)):
        _draw_curve(canvas, frame, curve, style, chart.step is not None)
    top = _draw_marks(canvas, frame, marks, dots, language)
    title = block(say(chart.title), SIZE, _RIGHT)
    canvas.text(title, complex(_RIGHT / 2, top - 3 - title.height / 2))
    legend_top = _HEIGHT + 32 + block(x_label, SMALL, _RIGHT - frame.left).height
    _draw_legend(canvas, [say(series.label) for series in chart.series], legend_top)
