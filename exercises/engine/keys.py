"""The key to a step: its exact answer, how far honest rounding can move it, and where each mistake leads."""

import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import Any, Generic, TypeVar

from exercises.engine.expressions import Changes, Expr, Quantity
from exercises.engine.hand_rounding import rounded_results
from exercises.engine.kinds import Kind
from exercises.engine.numbers import format_number
from exercises.engine.parts import Mistake
from exercises.engine.printing import folded, typed
from exercises.engine.rounding import Rounding
from exercises.engine.work import Decision, Step, Work, replay
from exercises.engine.wrong_methods import WrongMethod, WrongMethods

RELATIVE_TOLERANCE = 5e-4
FORMULA_TOLERANCE = 1e-9
_CLEARANCE = 2.2  # over twice the tolerance apart, two values cannot be typed alike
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


class _OnFirstUse(Sequence[Outcome]):
    """A list that is made when it is first read: a right answer never reads its traps."""

    def __init__(self, make: Callable[[], list[Outcome]]) -> None:
        self._items = cache(make)

    def __getitem__(self, index: Any) -> Any:
        return self._items()[index]

    def __len__(self) -> int:
        return len(self._items())


class NumberKey:
    """All but the answer is worked out when first wanted: a right answer to an issued question wants none of it."""

    def __init__(self, step: Step, maker: "KeyMaker") -> None:
        self.step = step
        self.answer = step.result.number
        self.kind = step.result.kind
        self.decimals = step.result.decimals or 0
        self._maker = maker

    @cached_property
    def rounding(self) -> float:
        """The summed effect of every rounded figure and step before it."""
        return self._maker.rounding(self.step)

    @cached_property
    def tolerance(self) -> float:
        """Absolute."""
        if self.kind.whole:
            return 0.0
        usual = self._usual_tolerance
        if not self._maker.is_strict(self.step) or not self._near:
            return usual
        least = min(usual, self._maker.least_rounding(self.step) + 0.5 * 10.0**-self.decimals)
        gaps = [abs(value - self.answer) for _, value in self._near]
        return max(least, min([usual, *(gap / _CLEARANCE for gap in gaps if gap > least)]))

    @property
    def _usual_tolerance(self) -> float:
        # The student's last rounding comes on top of the earlier ones.
        rounding = self.rounding + 0.5 * 10.0**-self.decimals
        return max(RELATIVE_TOLERANCE * self.kind.size(self.answer), rounding)

    @cached_property
    def _near(self) -> list[tuple[WrongMethod, float]]:
        """The wrong methods that the usual tolerance, or a rounding on top of it, could let through."""
        return [] if self.kind.whole else self._maker.wrong_methods.within(self.step, 3 * self._usual_tolerance)

    def passing(self) -> list[WrongMethod]:
        """The wrong methods that earn the marks, from exact figures or from printed ones."""
        tolerance = self.tolerance * (1 + 1e-9)
        return [
            m for m, value in self._near if any(abs(typed - self.answer) <= tolerance for typed in self._typed(value))
        ]

    def passing_for_rounding(self) -> list[Mistake]:
        """The mistakes that only a strict tolerance refuses, and whose answer hasty rounding gives too."""
        usual = self._usual_tolerance
        near = [(m, value) for m, value in self._near if isinstance(m, Mistake) and abs(value - self.answer) <= usual]
        if not near:
            return []
        hasty = {round(value, self.decimals) for value, _ in rounded_results(self._maker.work, self.step, {})}
        return [mistake for mistake, value in near if not hasty.isdisjoint(self._typed(value))]

    def _typed(self, value: float) -> tuple[float, float]:
        shift = self.step.result.at(self._maker.from_printed) - self.step.result.number
        return round(value, self.decimals), round(value + shift, self.decimals)

    @cached_property
    def traps(self) -> Sequence[Trap[float]]:
        return self._maker.traps(self.step)

    def replaced(self, answer: float, tolerance: float) -> "NumberKey":
        """With another answer and tolerance, but the same rounding and traps."""
        key = NumberKey(self.step, self._maker)
        key.answer, key.tolerance = answer, tolerance
        return key

    def tolerance_at(self, value: float) -> float:
        """The tolerance around another value, such as a mistake's or one that follows through."""
        kind, tolerance = self.kind, self.tolerance
        if kind.whole or not self.answer:
            return tolerance
        scaled = tolerance * kind.size(value) / (kind.size(self.answer) or 1)
        if scaled >= tolerance:
            return scaled
        return max(min(tolerance, self.rounding + 0.5 * 10.0**-self.decimals), scaled)

    def confuses(self, first: float, second: float) -> bool:
        """Whether one typed number could pass for both."""
        return not abs(first - second) > 2 * max(self.tolerance_at(first), self.tolerance_at(second))


@dataclass(frozen=True)
class FormulaKey:
    """A formula is known by its `values` at `points`. `issued` is its text, if the solution now reaches another."""

    step: Step
    points: Sequence[Point]
    values: Sequence[float]
    traps: Sequence[Trap[Sequence[float]]] = ()
    tolerance: float = FORMULA_TOLERANCE
    issued: str = ""

    @property
    def kind(self) -> Kind:
        return self.step.result.kind

    @cached_property
    def columns(self) -> dict[str, list[float]]:
        """Each variable, by name, at every point."""
        return {variable.name: [point[variable] for point in self.points] for variable in self.step.variables}

    @cached_property
    def formula(self) -> Expr:
        return folded(self.step.expression, sum(variable.bit for variable in self.step.variables))

    @cached_property
    def answer(self) -> str:
        """As a student could type it, at full precision."""
        if self.issued:
            return self.issued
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


class KeyMaker:
    """Makes the keys of one worked solution, sharing the replays between them. `errata` are a source's figures.

    It keeps no key: a cycle would hold every problem of a class in memory while the collector is paused.
    """

    def __init__(self, work: Work, errata: Sequence[tuple[Step, Trap[float]]] = ()) -> None:
        self.work = work
        self.steps = work.steps
        self.named_at: dict[Mistake, int] = {}
        for step in self.steps:
            for mistake in step.mistakes:
                self.named_at[mistake] = self.named_at.get(mistake, 0) | step.result.bit
        self.wrong_methods = WrongMethods(work)
        self._answers = work.answers
        self._errata = errata
        self._rounding = Rounding(work)
        self._effects: dict[tuple[Quantity, int], float] = {}
        self._told_apart: dict[Step, list[Trap[float]]] = {}

    def for_draws(self) -> "KeyMaker":
        """The keys without what `also` and `strict` add, so that adding those changes no seed's numbers."""
        return self._without_additions if self.work.as_drawn or self.work.strict_parts else self

    @cached_property
    def _without_additions(self) -> "KeyMaker":
        work = copy(self.work)
        drawn = {s: replace(s, mistakes=mistakes, routes=routes) for s, (mistakes, routes) in work.as_drawn.items()}
        work.steps = [drawn.get(step, step) for step in work.steps]
        work.answers = {part: drawn.get(s, s) if isinstance(s, Step) else s for part, s in work.answers.items()}
        work.as_drawn, work.strict_parts = {}, set()
        maker = KeyMaker(work)
        maker._rounding, maker._effects = self._rounding, self._effects
        return maker

    @cached_property
    def from_printed(self) -> Changes:
        """The figures and results of a student who works from the figures as the statement rounds them."""
        return replay(self.steps, self.work.as_printed)

    def is_strict(self, step: Step) -> bool:
        return step.part is not None and step.part.id in self.work.strict_parts

    def reaching(self, result: Quantity) -> list[Mistake]:
        return [mistake for mistake, bits in self.named_at.items() if bits & result.reach]

    def first_at(self, step: Step) -> list[Mistake]:
        """The mistakes that reach this answer and no earlier one."""
        if not step.part:
            return []
        earlier = 0
        for other in self._answers.values():
            if isinstance(other, Step):
                if other.result is step.result:
                    break
                earlier |= other.result.reach
        return [mistake for mistake, bits in self.named_at.items() if bits & step.result.reach and not bits & earlier]

    def key(self, step: Step | Decision) -> Key:
        if isinstance(step, Decision):
            return ChoiceKey(step, step.option, [Trap(*pair) for pair in step.mistakes.items()])
        return self._formula_key(step) if step.variables else NumberKey(step, self)

    def least_rounding(self, step: Step) -> float:
        return self._rounding.least_effect(step)

    def rounding(self, step: Step) -> float:
        ways = step.result, len(step.routes)  # shared with `for_draws`, whose steps may have fewer routes
        if ways not in self._effects:
            self._effects[ways] = self._rounding.effect(step)
        return self._effects[ways]

    def traps(self, step: Step) -> list[Trap[float]]:
        """Those of a number. A source's figure comes before any mistake that it could pass for."""
        traps = self.told_apart(step)
        for notes in self.errata(step):
            key = NumberKey(step, self)
            traps = [notes, *(trap for trap in traps if not key.confuses(trap.value, notes.value))]
        return traps

    def errata(self, step: Step) -> list[Trap[float]]:
        return [notes for where, notes in self._errata if where is step]

    def told_apart(self, step: Step) -> list[Trap[float]]:
        """The mistakes that lead to a number of their own."""
        if step in self._told_apart:
            return self._told_apart[step]
        key = NumberKey(step, self)
        traps: list[Trap[float]] = []
        taken = [key.answer]
        for mistake in self.by_priority(step):
            value = step.result.at(self.wrong_methods.mistaken(mistake))
            if math.isfinite(value) and not any(key.confuses(value, other) for other in taken):
                traps.append(Trap(mistake, value))
                taken.append(value)
        self._told_apart[step] = traps
        return traps

    def by_priority(self, step: Step) -> list[Mistake]:
        """Those made at this part come first, and one added with `also` never displaces one that was there."""
        reaching = self.reaching(step.result)
        if len(reaching) < 2:
            return reaching
        drawn = self.for_draws().by_priority(step) if self.work.as_drawn else []
        return list(dict.fromkeys([*drawn, *self.first_at(step), *reaching]))

    def _formula_key(self, step: Step) -> FormulaKey:
        points: list[Point] = [
            {v: v.low + (v.high - v.low) * (k * _STRIDES[j] % 1) for j, v in enumerate(step.variables)}
            for k in range(1, _POINTS + 1)
        ]
        values = formula_values(self.steps, step, points, {})
        return FormulaKey(
            step, points, values, _OnFirstUse(partial(self._formula_traps, FormulaKey(step, points, values)))
        )

    def _formula_traps(self, key: FormulaKey) -> list[Trap[Sequence[float]]]:
        traps: list[Trap[Sequence[float]]] = []
        for mistake in self.by_priority(key.step):
            values = formula_values(self.steps, key.step, key.points, {}, mistake)
            taken = (key.values, *(trap.value for trap in traps))
            if all(map(math.isfinite, values)) and not any(key.confuses(values, other) for other in taken):
                traps.append(Trap(mistake, values))
        return traps
