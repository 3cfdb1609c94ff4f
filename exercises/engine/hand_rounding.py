"""Finds the values that the right method gives a student who rounds along the way."""

import math

from exercises.engine.expressions import OPERATIONS, Binary, Changes, Constant, Expr, Function, Quantity, Rounded
from exercises.engine.kinds import MONEY
from exercises.engine.work import Step, Work, or_nan, replay, value_or_nan

HONEST_DECIMALS = 5
HASTY_DECIMALS = 4
_HALF_UNIT = 0.5 * 10.0**-HASTY_DECIMALS


def rounded_throughout(work: Work, step: Step, own: Changes, decimals: int) -> list[float]:
    """Return the step's value by its formula, then by each route, when every earlier step is rounded.

    `own` are earlier answers that the student builds on.
    """
    kept = {**work.as_printed, **own}
    for earlier in _before(work, step, own):
        result = earlier.result
        value = value_or_nan(earlier.expression, kept)
        as_asked = earlier.part and (result.kind is MONEY or decimals == HONEST_DECIMALS)
        kept[result] = round(value, min(result.decimals or 0, decimals) if as_asked else decimals)
    return [value_or_nan(way, kept) for way in (step.expression, *step.routes)]


def rounded_results(work: Work, step: Step, own: Changes) -> list[tuple[float, float]]:
    """Return each value that rounding to four or five decimals can give, paired with the unrounded value.

    A student may round every step, one step alone, the figures too, or all that the calculator shows.
    """
    ways, earlier = (step.expression, *step.routes), _before(work, step, own)
    start = {**work.as_printed, **own}
    clean = replay(work.steps, start)
    unrounded = [value_or_nan(way, clean) for way in ways]
    outcomes = []
    for decimals in (HASTY_DECIMALS, HONEST_DECIMALS):
        outcomes.append(rounded_throughout(work, step, own, decimals))
        cut = {quantity: round(value, decimals) for quantity, value in start.items()}
        for figures in (start,) if cut == start else (start, cut):
            kept = dict(figures)
            for other in earlier:
                kept[other.result] = round(or_nan(_keyed_in, other.expression, kept, decimals), decimals)
            outcomes.append([or_nan(_keyed_in, way, kept, decimals) for way in ways])
        if cut != start:
            outcomes.append(rounded_throughout(work, step, cut, decimals))
    for quantity in (*start, *(other.result for other in earlier)):
        value = quantity.at(clean)
        if quantity.bit & step.reach and quantity.kind is not MONEY and round(value, HASTY_DECIMALS) != value:
            changes = replay(earlier, {**start, quantity: round(value, HASTY_DECIMALS)})
            outcomes.append([value_or_nan(way, changes) for way in ways])
    return [pair for values in outcomes for pair in zip(values, unrounded, strict=True) if math.isfinite(sum(pair))]


def most_drift(step: Step, own: Changes) -> float:
    """Return a first-order bound on how far any of those roundings can move the step. It is quick to work out."""
    known: dict[Expr, tuple[float, float]] = {quantity: (value, _HALF_UNIT) for quantity, value in own.items()}
    try:
        return max([_bounded(way, known)[1] for way in (step.expression, *step.routes)])
    except (ArithmeticError, ValueError):
        return math.inf


def _bounded(inner: Expr, known: dict[Expr, tuple[float, float]]) -> tuple[float, float]:
    """Return the value of an expression and its greatest error. `known` remembers those of the quantities."""
    if inner in known:
        return known[inner]
    if isinstance(inner, Binary):
        (a, left), (b, right) = _bounded(inner.left, known), _bounded(inner.right, known)
        operation = OPERATIONS[type(inner)]
        value = operation(a, b)
        return value, abs(operation(a + left, b) - value) + abs(operation(a, b + right) - value) + _HALF_UNIT
    if isinstance(inner, Quantity):
        value, error = _bounded(inner.expression, known) if inner.expression else (inner.number, 0)
        known[inner] = value, error + inner.half_unit + (_HALF_UNIT if inner.bit else 0)
        return known[inner]
    if isinstance(inner, Function):
        arguments = [_bounded(argument, known) for argument in inner.arguments]
        value = inner.function(*[a for a, _ in arguments])
        return value, abs(inner.function(*[a + error for a, error in arguments]) - value) + _HALF_UNIT
    return inner.value, 0


def _before(work: Work, step: Step, own: Changes) -> list[Step]:
    return [other for other in work.steps_towards(step)[:-1] if other.result not in own]


def _keyed_in(inner: Expr, kept: Changes, decimals: int) -> float:
    """Return the value when the result of every operation but the last is written down rounded."""
    if isinstance(inner, Rounded):
        return _keyed_in(inner.left, kept, decimals)
    if isinstance(inner, Binary):
        return OPERATIONS[type(inner)](_operand(inner.left, kept, decimals), _operand(inner.right, kept, decimals))
    if isinstance(inner, Function):
        return float(inner.function(*[_operand(argument, kept, decimals) for argument in inner.arguments]))
    return inner.at(kept)


def _operand(inner: Expr, kept: Changes, decimals: int) -> float:
    return (
        inner.at(kept) if isinstance(inner, (Quantity, Constant)) else round(_keyed_in(inner, kept, decimals), decimals)
    )
