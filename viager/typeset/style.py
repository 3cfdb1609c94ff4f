"""Gives every printed document the same look, by writing its preamble and the markup of its figures."""

from pathlib import Path
from typing import Literal

from exercises import Language
from viager.typeset.literals import typst_string

Paper = Literal["letter", "a4"]


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def typst_preamble(language: Language, paper: Paper = "letter", title: str = "") -> str:
    """Return the start of a Typst document. `title` goes in the PDF's metadata only.

    Documents may use its `accent`, `muted`, `hairline`, `fit(body)` and `data-table(align:, wrap:, ..cells)`.
    """
    size = {"letter": "us-letter", "a4": "a4"}[paper]
    settings = f'paper: "{size}", lang: "{language}", title: {typst_string(title) if title else "none"}'
    return f"{_source('style.typ')}\n#show: viager.with({settings})\n\n"


def typst_figure(svg: str, description: str = "") -> str:
    """Return Typst markup for an SVG, centred and never wider than the text."""
    return f"#drawing({typst_string(svg)}, alt: {typst_string(description) if description else 'none'});"


def latex_preamble(language: Language, paper: Paper = "letter") -> str:
    """Return all that comes before `\\begin{document}`. It suits LuaLaTeX, and pdfLaTeX for Latin alphabets."""
    babel = "\\usepackage[french]{babel}\n" if language == "fr" else ""
    page = f"\\documentclass[11pt,{paper}paper]{{article}}\n\\usepackage[margin=2.3cm]{{geometry}}\n"
    return "% !TeX program = lualatex\n" + page + babel + _source("style.tex")
