"""Holds the Typst helpers that the class report and the feedback PDFs share."""

from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path

from exercises import Language
from viager.export import typst
from viager.marking.marks import in_both_languages
from viager.sets import QuestionSet
from viager.typeset import typst_string


def preamble(definition: QuestionSet) -> str:
    return typst.preamble(definition) + Path(__file__).with_name("reports.typ").read_text(encoding="utf-8")


def short(value: Fraction | float, language: Language) -> str:
    """Write a number to two decimals at most."""
    return in_both_languages(value)[language]


def out_of(points: Fraction | float, most: Fraction | float, language: Language) -> str:
    return f"{short(points, language)}\u00a0/\u00a0{short(most, language)}"


def call(function: str, *texts: str) -> str:
    """A Typst function applied to plain texts."""
    return f"#{function}({', '.join(map(typst_string, texts))})"


def named_figures(figures: Iterable[tuple[str, str]]) -> str:
    """Write figures side by side, each under its name. Each is given as its name and its value."""
    return call("figures", *(text for pair in figures for text in pair))
