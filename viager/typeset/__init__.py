"""Typesetting: Markdown with LaTeX mathematics to Typst and PDF, to HTML and to LaTeX.

typst = convert([statement, solution], "typst")
pdf = compile_pdf(typst_preamble("fr") + literal(name, "typst") + "\\n\\n" + typst[statement])
"""

from viager.typeset.literals import literal, typst_string
from viager.typeset.markdown import convert
from viager.typeset.pdf import Pdf, compile_each, compile_parts, compile_pdf, svg_to_pdf, svg_to_png
from viager.typeset.style import Paper, latex_preamble, typst_figure, typst_preamble
