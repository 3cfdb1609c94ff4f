"""Holds the Typst helpers that the class report and the feedback PDFs share."""

from fractions import Fraction
from pathlib import Path

from exercises import Text
from exercises.engine.language import Language
from viager.export import typst
from viager.export.paper_content import UNTITLED
from viager.marking.marks import in_both_languages
from viager.sets import QuestionSet
from viager.typeset import typst_string


def preamble(definition: QuestionSet) -> str:
    return typst.preamble(definition) + Path(__file__).with_name("reports.typ").read_text(encoding="utf-8")


def titled(definition: QuestionSet, subtitle: Text) -> str:
    return f"{definition.title or UNTITLED[definition.language]} – {subtitle[definition.language]}"


def short(value: Fraction | float, language: Language) -> str:
    """Write a number to two decimals at most."""
    return in_both_languages(value)[language]


def out_of(points: Fraction | float, most: Fraction | float, language: Language) -> str:
    return f"{short(points, language)}\u00a0/\u00a0{short(most, language)}"


def call(function: str, *texts: str) -> str:
    """A Typst function applied to plain texts."""
    return f"#{function}({', '.join(map(typst_string, texts))})"
