"""Turns the text of exercises, which is Markdown with LaTeX formulas, into PDF, HTML and LaTeX.

A PDF is compiled from Typst markup. `convert` gives the markup for Markdown, and `literal` for text that a user typed:

    pdf = compile_pdf(typst_preamble("fr") + literal(name, "typst") + convert(statement, "typst"))
"""

from viager.typeset.literals import literal, printable, typst_string
from viager.typeset.markdown import convert
from viager.typeset.pdf import Pdf, compile_each, compile_parts, compile_pdf, svg_to_pdf, svg_to_png
from viager.typeset.style import Paper, latex_preamble, typst_figure, typst_preamble
