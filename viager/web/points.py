"""Writes points in the visitor's language, for every page that shows marks."""

from fractions import Fraction

from viager.marking.marks import in_both_languages
from viager.web.language import language


def points(value: Fraction | float) -> str:
    return in_both_languages(value)[language()]


def out_of(earned: Fraction | float, most: Fraction) -> str:
    return f"{points(earned)}\u00a0/\u00a0{points(most)}"
