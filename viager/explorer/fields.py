"""Reads one typed field as a number or a function of time. If the field is invalid, the error names it."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

from exercises import Language, Text, UserError
from exercises.engine.numbers import decimals_for, format_number, round_half_up
from grader.reading import Reading, Unreadable, read

VARIABLES = ("t", "x", "age")
_SAMPLES = 240

_COLON = Text("{field} : {reason}", "{field}: {reason}")
_BLANK = Text("il manque la valeur.", "the value is missing.")
_OUT_OF_RANGE = Text("écrivez un nombre de {low} à {high}.", "type a number from {low} to {high}.")
_UNDEFINED = Text(
    "la formule n’a pas de valeur finie à t = {time}. Vérifiez les divisions, les puissances et les logarithmes.",
    "the formula has no finite value at t = {time}. Check its divisions, powers and logarithms.",
)
_NEGATIVE = Text(
    "la valeur est négative à t = {time}. Elle doit rester positive ou nulle jusqu’au terme.",
    "the value is negative at t = {time}. It must stay at or above zero up to the term.",
)
_TOO_LOW = Text(
    "la valeur est inférieure à {low} à t = {time}. Augmentez-la.",
    "the value is below {low} at t = {time}. Raise it.",
)
_TOO_HIGH = Text(
    "la valeur dépasse la limite de {high} à t = {time}. Réduisez-la, ou raccourcissez la durée.",
    "the value passes the limit of {high} at t = {time}. Lower it, or shorten the term.",
)
_READ_AS = Text("Lu : ${tex}$", "Read as ${tex}$")
_CONSTANT = Text("Lu : ${tex}$, soit {first} en tout temps", "Read as ${tex}$, which is {first} at all times")
_VARYING = Text(
    "Lu : ${tex}$, de {first} au départ à {last} au terme",
    "Read as ${tex}$, from {first} at issue to {last} at the term",
)


def figure(value: float) -> Text:
    """Write a number in both languages for a message, to about four significant digits."""
    rounded = round_half_up(value, max(0, decimals_for(value, 4))) if abs(value) > 1e-12 else 0
    return Text(format_number(rounded, "fr"), format_number(rounded, "en"))


def split_dates(typed: str) -> list[str]:
    """Split a list of dates at semicolons, and at commas followed by a space, which cannot be decimal marks."""
    return [date.strip() for date in re.split(r";|,\s", typed) if date.strip()]


@dataclass(frozen=True)
class Period:
    """The age at issue and the term, which give a formula's variables their values."""

    age: float
    term: float

    def value(self, reading: Reading, time: float) -> float:
        return reading.at({"t": time, "x": self.age, "age": self.age + time})


@dataclass(frozen=True)
class Field:
    """One field: its label, the text typed in it, and the range of values allowed."""

    name: Text
    typed: str
    language: Language
    low: float
    high: float

    @property
    def is_blank(self) -> bool:
        return not self.typed.strip()

    def refusal(self, reason: Text, time: float = 0) -> UserError:
        filled = reason.format(low=figure(self.low), high=figure(self.high), time=figure(time))
        return UserError(_COLON.format(field=self.name, reason=filled))

    def number(self) -> float:
        value = self._reading(()).value
        if not self.low <= value <= self.high:
            raise self.refusal(_OUT_OF_RANGE)
        return value

    def rate(self, period: Period) -> float | Callable[[float], float]:
        """Read the field as a constant or as a function of time.

        A constant is returned as a number, which the solver handles exactly. A function checks the range of each value
        that it returns.
        """
        reading = self._reading(VARIABLES)

        def at(time: float) -> float:
            value = period.value(reading, time)
            if self.low <= value <= self.high:
                return value
            if math.isnan(value):
                raise self.refusal(_UNDEFINED, time)
            raise self.refusal(_TOO_HIGH if value > self.high else _TOO_LOW if self.low else _NEGATIVE, time)

        if not math.isnan(reading.value):
            return at(0)
        for sample in range(_SAMPLES + 1):
            at(period.term * sample / _SAMPLES)
        return at

    def tex(self) -> Text:
        reading, symbols = self._reading(VARIABLES), {"age": "(x + t)"}
        return Text(reading.tex("fr", symbols), reading.tex("en", symbols))

    def how_read(self, period: Period) -> Text:
        """Say in Markdown how a field that `rate` accepts was read.

        Its first and last values are shown, so that the visitor notices an `x` typed in place of the age reached.
        """
        reading = self._reading(VARIABLES)
        first, middle, last = (period.value(reading, period.term * share) for share in (0, 0.37, 1))
        line = _READ_AS if reading.is_plain else _CONSTANT if first == middle == last else _VARYING
        return line.format(tex=self.tex(), first=figure(first), last=figure(last))

    def _reading(self, variables: tuple[str, ...]) -> Reading:
        try:
            readings = read(self.typed, self.language, variables)
        except Unreadable as error:
            raise UserError(_COLON.format(field=self.name, reason=error.text)) from None
        if not readings:
            raise self.refusal(_BLANK)
        return readings[0]
