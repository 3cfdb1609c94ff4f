"""Declares the numbers of a statement, draws new ones, and refuses those that make no sense."""

import hashlib
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from exercises.engine.expressions import Quantity
from exercises.engine.kinds import Kind
from exercises.engine.language import Text, UserError, suggestion
from exercises.engine.numbers import format_number
from exercises.engine.templates import bind

Value = float | list[float]
Seed = int | str
_LARGEST = 1e12


class GivensError(UserError):
    """The givens make no sense, alone or together."""


class Givens:
    """The givens by name, as `g.benefit`. One that has a symbol is an expression; any other is a plain number."""

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"no given is named '{name}'. {suggestion(name, vars(self)).en}")


@dataclass(frozen=True)
class Choices:
    """Equally likely values. For a list, each item is drawn, then all are sorted if `ordered`."""

    count: int
    nth: Callable[[int], Any]
    ordered: bool = False


def between(low: float, high: float, step: float = 1, *, ordered: bool = False) -> Choices:
    """Draw from `low` to `high`, both included, in steps."""
    count = math.floor((high - low) / step + 1e-9) + 1
    return Choices(count, lambda index: _tidy(low + index * step), ordered)


def one_of(*values: float | Sequence[float]) -> Choices:
    """Draw one of these values. For a given that is a list, the values may be whole lists."""
    return Choices(len(values), values.__getitem__)


Draw = Choices | Callable[[Givens], "Choices | float | Sequence[float]"]


@dataclass(frozen=True)
class Given:
    """One given: its course value, kind, draw and symbol.

    `draw` may be a function of the givens listed before it, as plain numbers; None keeps the course value.
    In a list's symbol, `<<k>>` is the index. `limits` narrows what may be set by hand.
    """

    course: Value
    kind: Kind
    draw: Draw | None
    symbol: str | Text = ""
    limits: tuple[float, float] | None = None

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest value allowed: `limits`, or else those of its kind."""
        return self.limits or (0 if self.kind.low == -math.inf else self.kind.low, min(self.kind.high, _LARGEST))


def _tidy(value: float) -> float:
    """Remove floating-point noise, so that answers come from the givens exactly as printed."""
    return value if isinstance(value, int) else _to_twelve_digits(value) if value else float(value)


@lru_cache(maxsize=4096)
def _to_twelve_digits(value: float) -> float:
    return float(f"{value:.12g}")


def _pick(choices: Choices, *label: object) -> Any:
    if choices.count < 1:
        raise GivensError(Text("Aucune valeur ne peut être tirée.", "There is no value to draw from."))
    digest = hashlib.sha256("\x1f".join(map(str, label)).encode()).digest()
    return choices.nth(int.from_bytes(digest[:8], "big") % choices.count)


def _draw_after(drawn: Givens, name: str, given: Given) -> Choices | float | Sequence[float]:
    if not callable(given.draw):
        return given.course if given.draw is None else given.draw
    try:
        return given.draw(drawn)
    except GivensError:
        raise
    except (ArithmeticError, ValueError) as error:  # an earlier given may have been set by hand
        refusal = Text(
            "« {name} » ne peut pas être tiré avec ces données : changez-les, ou fixez-le aussi.",
            "'{name}' cannot be drawn with these givens: change them, or set it too.",
        )
        raise GivensError(refusal.format(name=name)) from error


def draw_values(givens: Mapping[str, Given], exercise: str, seed: Seed, attempt: int) -> dict[str, Value]:
    """Draw a value for each given. A hash makes the draw the same on every version of Python and NumPy."""
    drawn = Givens()
    for name, given in givens.items():
        draw = _draw_after(drawn, name, given)
        value: Any = _pick(draw, exercise, seed, attempt, name) if isinstance(draw, Choices) else draw
        if isinstance(value, Sequence):
            value = [_tidy(item) for item in value]
        elif isinstance(given.course, list) and isinstance(draw, Choices):
            value = [value, *(_pick(draw, exercise, seed, attempt, name, k) for k in range(1, len(given.course)))]
            value = sorted(value) if draw.ordered else value
        else:
            value = _tidy(value)
        setattr(drawn, name, value)
    return vars(drawn)


def checked_values(givens: Mapping[str, Given], values: Mapping[str, object]) -> dict[str, Value]:
    """Return the values, or raise `GivensError` if one has the wrong shape or is out of its limits."""
    checked: dict[str, Value] = {}
    for name, value in values.items():
        if name not in givens:
            unknown = Text("Aucune donnée ne s’appelle « {name} ».", "No given is named '{name}'.").format(name=name)
            raise GivensError(unknown + suggestion(name, givens))
        given = givens[name]
        if not isinstance(given.course, list):
            checked[name] = _checked_number(name, given, value)
        elif isinstance(value, list | tuple) and len(value) == len(given.course):
            checked[name] = [_checked_number(name, given, item) for item in value]
        else:
            shape = Text(
                "« {name} » doit être une liste de {count} nombres, comme {course}.",
                "'{name}' must be a list of {count} numbers, such as {course}.",
            )
            raise GivensError(shape.format(name=name, count=len(given.course), course=given.course))
    return checked


def _checked_number(name: str, given: Given, value: object) -> float:
    kind, (low, high) = given.kind, given.bounds
    if type(value) is float and value and low <= value <= high and not kind.whole:  # the usual case, kept quick
        return _to_twelve_digits(value)
    if isinstance(value, bool) or not isinstance(value, (int, float)) or value != value:
        reason = Text("doit être un nombre", "must be a number")
    elif value < low and low == 0:
        reason = Text("ne peut pas être négatif", "cannot be negative")
    elif not low <= value <= high:
        bounds = Text("doit être compris entre {low} et {high}", "must be between {low} and {high}")
        reason = bounds.format(low=_both(low), high=_both(high))
    elif kind.whole and value != int(value):
        reason = Text("doit être un nombre entier", "must be a whole number")
    else:
        return int(value) if kind.whole else _tidy(value)
    refusal = Text("« {name} » {reason} ; valeur reçue : {value}.", "'{name}' {reason}, but {value} was given.")
    raise GivensError(refusal.format(name=name, reason=reason, value=repr(value)[:40]))


def _both(value: float) -> Text:
    return Text(format_number(value, "fr"), format_number(value, "en"))


def quantities(givens: Mapping[str, Given], values: Mapping[str, Value]) -> tuple[Givens, dict[str, Any]]:
    """Return the givens as `solve` sees them, and as template fields, which keep their kind even with no symbol."""
    for_solving = Givens()
    fields: dict[str, Any] = {}
    for name, given in givens.items():
        value, symbol = values[name], given.symbol
        if isinstance(value, list):
            fields[name] = [Quantity(bind(symbol, k=k), item, given.kind) for k, item in enumerate(value)]
        elif given.kind.whole and not symbol:
            fields[name] = value
        else:
            fields[name] = Quantity(symbol, value, given.kind)
        setattr(for_solving, name, fields[name] if symbol else value)
    return for_solving, fields
