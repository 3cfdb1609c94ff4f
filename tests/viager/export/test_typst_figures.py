"""A figure whose labels Typst sets looks like the same figure left as SVG."""

import io

import numpy as np
import pytest
import typst
from PIL import Image

from tests.viager.figures.samples import SAMPLES, sayer
from viager.export.paper_content import Drawing
from viager.export.typst import preamble
from viager.export.typst_figures import figure, size
from viager.figures import svg
from viager.sets import make_set
from viager.typeset import typst_figure

FONTS = typst.Fonts(include_system_fonts=False)
TOP = (
    preamble(make_set({"question": [{"exercise": "2.11"}]}))
    + "\n#set page(width: 18cm, height: auto, margin: 0pt, numbering: none)\n"
)


def picture(markup):
    png = typst.compile((TOP + markup).encode(), font_paths=FONTS, format="png", ppi=216)
    return np.asarray(Image.open(io.BytesIO(png)).convert("L").reduce(3), dtype=int)


def assert_alike(drawing):
    ours, theirs = picture(figure(drawing)), picture(typst_figure(*drawing))
    assert abs(ours - theirs).max() < 80  # an SVG is moved to the nearest pixel, and text is not


@pytest.mark.parametrize("name", SAMPLES)
def test_labels_fall_where_the_svg_has_them(name):
    drawing = Drawing(svg(SAMPLES[name], sayer("fr"), "fr"), "A figure")
    assert figure(drawing).count("<text") < drawing.svg.count("<text") or size(drawing)[0] > 600
    assert_alike(drawing)


@pytest.mark.parametrize("label", ['#a "b" \\ <c> & $d$', 'viewBox="1 2 3 4"'])
def test_a_label_stays_text(label):
    assert_alike(Drawing(svg(SAMPLES["triangle"], lambda _: label, "en"), label))
