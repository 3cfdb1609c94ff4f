"""Reads the numbers of a gradebook export, where `7,500` may be seven and a half or seven thousand five hundred."""

import re
from collections.abc import Iterable
from contextlib import suppress

LARGEST = 1e9
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")


def readings(text: str) -> list[float]:
    """Return the values that `text` may have: none, one, or two for a number like `7,500`, the smaller first."""
    digits = "".join(text.split())
    spellings = [digits] if not (grouped := _GROUPED.fullmatch(digits)) else [digits.replace(grouped[1], "")]
    if _AMBIGUOUS.fullmatch(digits):
        spellings.insert(0, digits)
    with suppress(ValueError):
        return [value for each in spellings if abs(value := float(each.replace(",", "."))) < LARGEST]
    return []


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """Return the decimal marks that these texts prove to be in use, as `7,50` and `1.000,00` both prove the comma."""
    found = ((re.search(r"([.,])\d+$", text), readings(text)) for text in set(texts))
    return {end[1] for end, values in found if end and len(values) == 1 and end.string.count(end[1]) == 1}


def settled(text: str, marks: set[str], hints: set[str], sizes: Iterable[bool] = ()) -> list[float]:
    """Return the readings of `text` that remain: one if the evidence agrees, both if it conflicts or is lacking.

    `marks` are the decimal marks that the file is known to use. `hints` are signs that are unlikely to group its
    thousands. Each of `sizes` is a clue from the column: true for the larger reading, and false for the smaller.
    """
    if len(values := readings(text)) < 2:
        return values
    sign = "," if "," in text else "."
    is_large = {*sizes, *(mark != sign for mark in marks), *([False] if sign in hints else [])}
    return [values[is_large.pop()]] if len(is_large) == 1 else values
