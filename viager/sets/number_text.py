"""Reads and writes a set file's numbers as a person types them, in French or English.

Pages use this with a text box, because Streamlit's own number box would read `0,05` as 5.
"""

from collections.abc import Callable
from typing import Any

from exercises import Language, Text, UserError
from exercises.engine.numbers import format_number
from grader.reading import Unreadable, read

Reader = Callable[[str, Language], Any]

_NO_NUMBER = Text("Il manque un nombre.", "A number is missing.")


def number(typed: str, language: Language) -> float:
    try:
        readings = read(typed, language)
    except Unreadable as error:
        raise UserError(error.text) from None
    if not readings:
        raise UserError(_NO_NUMBER)
    value = float(f"{readings[0].value:.12g}")
    return int(value) if value.is_integer() else value


def numbers(typed: str, language: Language) -> float | list[float]:
    """Read one number, or a list of numbers separated by semicolons."""
    pieces = typed.strip(" []").split(";")
    return [number(p, language) for p in pieces if p.strip()] if len(pieces) > 1 else number(typed, language)


def tolerance(typed: str, language: Language) -> float | str:
    """Read a tolerance: a number, or a percentage, which is returned as a set file writes it, such as "0.5%"."""
    if "%" not in typed:
        return number(typed, language)
    return f"{number(typed.replace('%', ''), language):.12f}".rstrip("0").rstrip(".") + "%"


def shown(value: Any, language: Language) -> str:
    """Write a value as text that the readers above would read back as the same value."""
    if value is None:
        return ""
    if isinstance(value, list | tuple):
        return "; ".join(shown(each, language) for each in value) + ";" * (len(value) == 1)
    if isinstance(value, str):
        return shown(float(value.removesuffix("%")), language) + Text("\u00a0%", "%")[language]
    return format_number(value, language)
