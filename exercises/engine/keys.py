"""The key to a step: its exact answer, how far honest rounding can move it, and where each mistake leads."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from exercises.engine.exercise import Mistake
from exercises.engine.expressions import Changes, Expr, Quantity
from exercises.engine.kinds import Kind
from exercises.engine.numbers import format_number
from exercises.engine.printing import folded, typed
from exercises.engine.work import Decision, Step, Work, replay, value_or_nan

RELATIVE_TOLERANCE = 5e-4
FORMULA_TOLERANCE = 1e-9
_POINTS = 8
# Multiples of these irrationals spread evenly, and never fall on a value where two formulas merely cross.
_STRIDES = [math.sqrt(prime) for prime in (2, 3, 7, 11, 19, 31, 43, 53, 59, 71)]

Outcome = TypeVar("Outcome")
Point = Changes


@dataclass(frozen=True)
class Trap(Generic[Outcome]):
    """The answer that a named mistake leads to."""

    mistake: Mistake
    value: Outcome


@dataclass(frozen=True)
class NumberKey:
    """`rounding` is the summed effect of every rounded figure and step before it; `tolerance` is absolute."""

    step: Step
    answer: float
    rounding: float
    tolerance: float
    traps: Sequence[Trap[float]] = ()

    @property
    def kind(self) -> Kind:
        return self.step.result.kind

    @property
    def decimals(self) -> int:
        return self.step.result.decimals or 0

    def tolerance_at(self, value: float) -> float:
        """The tolerance around another value, such as a mistake's or one that follows through."""
        if self.kind.whole or not self.answer:
            return self.tolerance
        floor = min(self.tolerance, self.rounding + 0.5 * 10.0**-self.decimals)
        return max(floor, self.tolerance * self.kind.size(value) / (self.kind.size(self.answer) or 1))

    def confuses(self, first: float, second: float) -> bool:
        """Whether one typed number could pass for both."""
        return not abs(first - second) > 2 * max(self.tolerance_at(first), self.tolerance_at(second))


@dataclass(frozen=True)
class FormulaKey:
    """A formula is known by its `values` at `points`."""

    step: Step
    points: Sequence[Point]
    values: Sequence[float]
    traps: Sequence[Trap[Sequence[float]]] = ()
    tolerance: float = FORMULA_TOLERANCE

    @property
    def kind(self) -> Kind:
        return self.step.result.kind

    @cached_property
    def formula(self) -> Expr:
        return folded(self.step.expression, sum(variable.bit for variable in self.step.variables))

    @property
    def answer(self) -> str:
        """As a student could type it, at full precision."""
        return typed(self.formula, lambda value: format_number(value, "en").replace(",", "").replace("−", "-"))

    def confuses(self, first: Sequence[float], second: Sequence[float]) -> bool:
        return not any(abs(a - b) > 1e-2 * max(abs(a), abs(b)) for a, b in zip(first, second, strict=True))


@dataclass(frozen=True)
class ChoiceKey:
    step: Decision
    answer: str
    traps: Sequence[Trap[str]]
    tolerance: float = 0.0

    @property
    def kind(self) -> Kind:
        return self.step.part.kind


Key = NumberKey | FormulaKey | ChoiceKey


def formula_values(
    steps: Sequence[Step], step: Step, points: Sequence[Point], pinned: Changes, mistake: Mistake | None = None
) -> list[float]:
    """A formula step's value at each point, in one replay."""
    needed = steps[: steps.index(step) + 1]
    return [step.result.at(replay(needed, {**pinned, **point}, mistake)) for point in points]


def mistaken_formula(steps: Sequence[Step], step: Step, mistake: Mistake) -> Expr:
    """The formula that a named mistake leads to, its arithmetic done."""
    swapped = {other.result: other.mistakes[mistake] for other in steps if mistake in other.mistakes}
    variables = sum(variable.bit for variable in step.variables)
    return folded(step.result, variables, replay(steps, {}, mistake), swapped)


def _worked_by_hand(work: Work) -> dict[Quantity, float]:
    """What each step gives a student who has rounded every earlier one as if it were an answer."""
    kept: dict[Quantity, float] = {figure: round(figure.number, figure.decimals or 0) for figure in work.figures}
    reached = {}
    for step in work.steps:
        result = step.result
        kept[result] = reached[result] = value = value_or_nan(step.expression, kept)
        if result.decimals is not None and math.isfinite(value):
            kept[result] = round(value, result.decimals if step.part else result.kind.asked_decimals(value))
    return reached


class KeyMaker:
    """Makes the keys of one worked solution, sharing the replays between them."""

    def __init__(self, work: Work) -> None:
        self.steps = work.steps
        rounded = [*work.figures, *(step.result for step in self.steps)]
        self._nudged = [
            (quantity, replay(self.steps, {quantity: quantity.number + half_unit}))
            for quantity in rounded
            if (half_unit := quantity.half_unit)
        ]
        self._by_hand = _worked_by_hand(work)
        self.named_at: dict[Mistake, int] = {}
        for step in self.steps:
            for mistake in step.mistakes:
                self.named_at[mistake] = self.named_at.get(mistake, 0) | step.result.bit
        self._mistaken = {mistake: replay(self.steps, {}, mistake) for mistake in self.named_at}

    def reaching(self, result: Quantity) -> list[Mistake]:
        return [mistake for mistake, bits in self.named_at.items() if bits & result.reach]

    def key(self, step: Step | Decision, first_here: Iterable[Mistake] = ()) -> Key:
        """The key, with the mistakes that can be told apart; those of `first_here` have priority."""
        if isinstance(step, Decision):
            return ChoiceKey(step, step.option, [Trap(*pair) for pair in step.mistakes.items()])
        mistakes = dict.fromkeys([*first_here, *self.reaching(step.result)])
        return self._formula_key(step, mistakes) if step.variables else self._number_key(step, mistakes)

    def _number_key(self, step: Step, mistakes: Iterable[Mistake]) -> NumberKey:
        result = step.result
        answer = result.number
        earlier = [nudged for nudged in self._nudged if nudged[0] is not result]
        rounding = sum(abs(changes[result] - answer) for _, changes in earlier if result in changes)
        rounding = max(rounding, abs(self._by_hand[result] - answer))
        for route in step.routes:
            exact = route.value
            moved = sum(abs(value_or_nan(route, changes) - exact) for q, changes in earlier if q.bit & route.reach)
            rounding = max(rounding, moved + abs(exact - answer))
        rounding = rounding if math.isfinite(rounding) else abs(answer)
        # The student's last rounding comes on top of the earlier ones.
        honest = rounding + 0.5 * 10.0 ** -(result.decimals or 0)
        tolerance = 0.0 if result.kind.whole else max(RELATIVE_TOLERANCE * result.kind.size(answer), honest)
        traps: list[Trap[float]] = []
        key = NumberKey(step, answer, rounding, tolerance, traps)
        for mistake in mistakes:
            value = result.at(self._mistaken[mistake])
            if math.isfinite(value) and not any(key.confuses(value, v) for v in (answer, *(t.value for t in traps))):
                traps.append(Trap(mistake, value))
        return key

    def _formula_key(self, step: Step, mistakes: Iterable[Mistake]) -> FormulaKey:
        points: list[Point] = [
            {v: v.low + (v.high - v.low) * (k * _STRIDES[j] % 1) for j, v in enumerate(step.variables)}
            for k in range(1, _POINTS + 1)
        ]
        traps: list[Trap[Sequence[float]]] = []
        key = FormulaKey(step, points, formula_values(self.steps, step, points, {}), traps)
        for mistake in mistakes:
            values = formula_values(self.steps, step, points, {}, mistake)
            taken = (key.values, *(trap.value for trap in traps))
            if all(map(math.isfinite, values)) and not any(key.confuses(values, other) for other in taken):
                traps.append(Trap(mistake, values))
        return key
