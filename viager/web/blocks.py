"""Shows Markdown with mathematics, tables and figures on a page, working round the quirks of Streamlit and KaTeX."""

from collections.abc import Iterable
from functools import lru_cache, partial
from itertools import groupby

import streamlit as st

from exercises import Text, Wording
from exercises.engine.figures import Figure
from exercises.engine.templates import replace_angles, split_mathematics
from exercises.engine.wording import Block
from viager.figures import svg
from viager.reference import prose
from viager.web.language import language


@lru_cache(maxsize=4096)
def for_katex(markdown: str) -> str:
    """Rewrite the formulas in our Markdown so that Streamlit's KaTeX renders them. The result also works in a label."""
    pieces = split_mathematics(markdown)
    pieces[1::2] = [_formula(formula) for formula in pieces[1::2]]
    return "".join(pieces)


def _formula(tex: str) -> str:
    if r"\frac" in tex and r"\begin{aligned}" in tex:
        # KaTeX would let the fractions of two lines touch. It counts a gap from the baseline, not from a denominator.
        *lines, last = tex.split("\\\\\n")
        tex = "".join(line + ("\\\\[1em]\n" if r"\frac" in line else "\\\\[0.3em]\n") for line in lines) + last
    # An escaped dollar sign would still close the formula, and KaTeX sets the term of an angle as text.
    return replace_angles(tex.replace(r"\$", r"\text{\textdollar}"), lambda term: rf"\angl{{\(\scriptstyle {term}\)}}")


def show_markdown(markdown: str) -> None:
    """Show Markdown with mathematics. Any HTML in it is shown as text."""
    st.markdown(for_katex(markdown), anchors=False)


def show_blocks(wording: Wording, blocks: Iterable[Block]) -> None:
    """Show the text and figures of a problem, such as `wording.statement()` or `wording.solution()`."""
    for is_text, run in groupby(blocks, key=lambda block: isinstance(block, str)):
        pieces = [b if isinstance(b, str) else svg(b, wording.plain, wording.language, inline=True) for b in run]
        if is_text:
            show_markdown("\n\n".join(pieces))
        else:
            _show_svg(pieces)


def show_figures(figures: Iterable[Figure]) -> None:
    """Show figures that belong to no exercise, in the visitor's language."""
    _show_svg(svg(figure, partial(prose.plain, language=language()), language(), inline=True) for figure in figures)


def _show_svg(drawings: Iterable[str]) -> None:
    # st.html would strip the SVG.
    st.markdown(f'<div class="figures">{"".join(drawings)}</div>', unsafe_allow_html=True)


def show_prose(text: Text) -> None:
    """Show Markdown that belongs to no exercise, with the typography of the visitor's language."""
    show_markdown(prose.markdown(text, language()))
