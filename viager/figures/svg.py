"""Builds an SVG drawing that grows to hold whatever is put on it, so that nothing is clipped."""

import math
from collections.abc import Callable, Sequence
from typing import Literal

from exercises.engine.figures import Label
from viager.figures.geometry import Box
from viager.figures.lettering import FONTS, LEADING, TextBlock, attribute, markup

Say = Callable[[Label], str]
Anchor = Literal["start", "middle", "end"]

INK = "currentColor"
# Near Okabe and Ito's colours, at a lightness that shows on white and on a dark page.
COLOURS = ("#2a7ab9", "#d55e00", "#009a70", "#b5679a", "#a68400")
BLUE, ORANGE = COLOURS[:2]
# With 14-unit text, this is still legible when shrunk to a phone's width.
WIDTH = 400.0

_MARGIN = 6.0
_HEAD = 8.5


def xy(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


class Canvas:
    def __init__(self) -> None:
        self._elements: list[str] = []
        self._corners: list[complex] = []

    def _hold(self, box: Box) -> None:
        self._corners += (complex(box.left, box.top), complex(box.right, box.bottom))

    def add(self, other: "Canvas") -> None:
        self._elements += other._elements
        self._corners += other._corners

    def path(self, data: str, colour: str = INK, width: float = 1.1, dashes: str = "", opacity: float = 1) -> None:
        """Add a stroke without growing the drawing, so it must lie within what else is drawn."""
        style = f' stroke-dasharray="{dashes}"' if dashes else ""
        style += f' stroke-opacity="{opacity}"' if opacity < 1 else ""
        self._elements.append(f'<path d="{data}" fill="none" stroke="{colour}" stroke-width="{width}"{style}/>')

    def line(
        self, points: Sequence[complex], colour: str = INK, width: float = 1.1, dashes: str = "", opacity: float = 1
    ) -> None:
        self._corners += points
        self.path("M" + "L".join(map(xy, points)), colour, width, dashes, opacity)

    def head(self, tip: complex, way: complex, colour: str = INK) -> None:
        back = -_HEAD * way / abs(way)
        points = (tip, tip + back * (1 + 0.38j), tip + back * 0.75, tip + back * (1 - 0.38j))
        self._corners += points
        self._elements.append(f'<path d="M{"L".join(map(xy, points))}Z" fill="{colour}"/>')

    def arrow(self, start: complex, tip: complex) -> None:
        way = tip - start
        self.line((start, tip - 0.6 * _HEAD * way / abs(way)))
        self.head(tip, way)

    def dot(self, centre: complex, colour: str, radius: float = 2.6) -> None:
        self._elements.append(f'<circle cx="{centre.real:.1f}" cy="{centre.imag:.1f}" r="{radius}" fill="{colour}"/>')

    def box(self, box: Box, fill: str, opacity: float, stroke: str = "none", radius: float = 0) -> None:
        self._hold(box)
        self._elements.append(
            f'<rect x="{box.left:.1f}" y="{box.top:.1f}" width="{box.right - box.left:.1f}" '
            f'height="{box.bottom - box.top:.1f}" rx="{radius}" fill="{fill}" fill-opacity="{opacity}" '
            f'stroke="{stroke}" stroke-width="1.1"/>'
        )

    def text(self, label: TextBlock, centre: complex, anchor: Anchor = "middle", style: str = "") -> None:
        """Write `label` in a box of its own size around `centre`, its lines flush as `anchor` says."""
        box = Box.around(centre, label.width, label.height)
        self._hold(box)
        x = centre.real if anchor == "middle" else box.left if anchor == "start" else box.right
        for index, line in enumerate(label.lines):
            y = box.top + label.size * (LEADING * index + 0.9)
            self._elements.append(
                f'<text x="{x:.1f}" y="{y:.1f}" font-size="{label.size:g}" text-anchor="{anchor}"{style}>'
                f"{markup(line, label.size)}</text>"
            )

    def svg(self, description: str, inline: bool) -> str:
        corners = self._corners or [0j]
        xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
        left, top = math.floor(min(xs) - _MARGIN), math.floor(min(ys) - _MARGIN)
        width, height = math.ceil(max(xs) + _MARGIN) - left, math.ceil(max(ys) + _MARGIN) - top
        body = f'<g fill="{INK}" font-family="{FONTS}" stroke-linejoin="round">{"".join(self._elements)}</g>'
        if inline:
            style = ' style="max-width:100%;height:auto"'
        else:
            style = ""
            paper = f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>'
            body = paper + body.replace(f'="{INK}"', '="#1a1a1a"')
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="{left} {top} {width} {height}" role="img" aria-label="{attribute(description)}"{style}>'
            f"{body}</svg>"
        )
