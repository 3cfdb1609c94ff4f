"""Puts a figure on a Typst page, with its plain labels set by Typst instead of left in the SVG.

Typst's SVG reader opens the font again for each label, which took a fifth of the time to print a class.
"""

import re
from functools import lru_cache
from html import unescape

from viager.export.paper_content import Drawing
from viager.typeset import typst_figure, typst_string

_VIEW = re.compile(r'viewBox="(\S+) (\S+) (\d+) (\d+)"')
# The labels that `viager.figures` writes, except those with raised or lowered characters.
_LABEL = re.compile(r'<text x="(\S+)" y="(\S+)" font-size="(\S+)" text-anchor="(\w+)"([^>]*)>([^<]*)</text>')
_SIDES = {"start": "left", "middle": "center", "end": "right"}
_STYLES = {'"italic"': ', style: "italic"', '"bold"': ', weight: "bold"', '"0.75"': ", fill: faint-ink"}
# In pixels. A wider figure may be shrunk to fit the page, and its labels must shrink with it.
_WIDEST = 600


def size(drawing: Drawing) -> tuple[int, int]:
    """Return the figure's width and height in pixels."""
    view = next(_VIEW.finditer(drawing.svg))
    return int(view[3]), int(view[4])


def figure(drawing: Drawing) -> str:
    """Return the Typst markup that centres the figure on the page."""
    if size(drawing)[0] > _WIDEST:
        return typst_figure(*drawing)
    labels = []

    def taken_out(label: re.Match[str]) -> str:
        labels.append(f"({label[1]}, {label[2]}, {_lettering(*label.groups()[2:])}), ")
        return ""

    shapes = _LABEL.sub(taken_out, drawing.svg)
    view = next(_VIEW.finditer(shapes)).groups()
    return f"#labelled(({', '.join(view)}), ({''.join(labels)}))[{typst_figure(shapes, drawing.description)}];"


@lru_cache(maxsize=4096)
def _lettering(font_size: str, anchor: str, attributes: str, words: str) -> str:
    style = "".join(argument for value, argument in _STYLES.items() if value in attributes)
    return f"{_SIDES[anchor]}, text({typst_string(unescape(words))}, size: {float(font_size) * 0.75}pt{style})"
