"""Reads digits with their decimal and grouping marks, as English and French write them."""

import re

from exercises import Language
from grader.reading.tree import Number

# Anything that could be one number; `spelt` decides whether it is.
LITERAL = r"[.,]?[0-9]+(?:[.,' ][0-9]+)*"


def _convention(decimal: str, grouping: str) -> re.Pattern[str]:
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}([ '{grouping}])[0-9]{{3}}(?:\2[0-9]{{3}})*"
    fraction = r"[0-9]+|(?:[0-9]{3} )+[0-9]{1,3}"
    return re.compile(rf"({whole})(?:[{decimal}]({fraction}))?")


_CONVENTIONS = {".": _convention(".", ","), ",": _convention(",", ".")}


def spelt(literal: str, mark: str, rank: int = 0, power_of_ten: int = 0) -> Number | None:
    """Return the number that `literal` spells with `mark` as its decimal mark, or None."""
    if not power_of_ten and literal.isdigit():
        return Number(float(literal), literal.lstrip("0") or "0")
    match = _CONVENTIONS[mark].fullmatch(literal)
    if not match:
        return None
    whole, grouping, fraction = match.groups("")
    whole = (whole.replace(grouping, "") if grouping else whole).lstrip("0") or "0"
    fraction = fraction.replace(" ", "")
    value = float(f"{whole}.{fraction}e{power_of_ten}")
    return Number(value, whole, fraction, power_of_ten, rank if fraction else None)


def decimal_marks(literals: list[str], language: Language) -> list[str]:
    """Return the decimal marks under which all of `literals` are numbers, the likelier one first."""
    digits = "".join(literals)
    if digits.isdigit():
        return ["."]
    has_comma, has_point = "," in digits, "." in digits
    fitting = []
    for mark in ",." if has_comma and language == "fr" else ".,":
        if all(map(_CONVENTIONS[mark].fullmatch, literals)):
            fitting.append(mark)
            # In English, a point that can be decimal is decimal.
            if (has_point and language == "en") or not (has_point or has_comma):
                break
    return fitting
