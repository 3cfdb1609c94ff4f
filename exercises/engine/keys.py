"""Makes the key of a step: its exact answer, how far honest rounding can move it, and where each mistake leads."""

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
    """A list that is made when it is first read, because grading a right answer needs no traps."""

    def __init__(self, make: Callable[[], list[Outcome]]) -> None:
        self._items = cache(make)

    def __getitem__(self, index: Any) -> Any:
        return self._items()[index]

    def __len__(self) -> int:
        return len(self._items())


class NumberKey:
    """The key of a numerical step. Its tolerance and traps are computed on first use, as marking seldom needs them."""

    def __init__(self, step: Step, maker: "KeyMaker") -> None:
        self.step = step
        self.answer = step.result.number
        self.kind = step.result.kind
        self.decimals = step.result.decimals or 0
        self._maker = maker

    @cached_property
    def rounding(self) -> float:
        """How far the rounding of all earlier figures and steps can move the answer."""
        return self._maker.rounding.effect(self.step)

    @cached_property
    def tolerance(self) -> float:
        """How far a typed number may be from the answer, as an absolute amount."""
        if self.kind.whole:
            return 0.0
        usual = self.usual_tolerance
        if not self._maker.is_strict(self.step) or not self._near:
            return usual
        least = min(usual, self._maker.rounding.least_effect(self.step) + 0.5 * 10.0**-self.decimals)
        gaps = [abs(value - self.answer) for _, value in self._near]
        return max(least, min([usual, *(gap / _CLEARANCE for gap in gaps if gap > least)]))

    @property
    def usual_tolerance(self) -> float:
        # The student's last rounding comes on top of the earlier ones.
        rounding = self.rounding + 0.5 * 10.0**-self.decimals
        return max(RELATIVE_TOLERANCE * self.kind.size(self.answer), rounding)

    @cached_property
    def _near(self) -> list[tuple[WrongMethod, float]]:
        """The wrong methods that the usual tolerance, or a rounding on top of it, could let through."""
        return [] if self.kind.whole else self._maker.wrong_methods.within(self.step, 3 * self.usual_tolerance)

    def passing(self) -> list[WrongMethod]:
        """Return the wrong methods that would be graded correct, from exact figures or from printed ones."""
        tolerance = self.tolerance * (1 + 1e-9)
        return [
            m for m, value in self._near if any(abs(typed - self.answer) <= tolerance for typed in self._typed(value))
        ]

    def passing_for_rounding(self) -> list[Mistake]:
        """Return the mistakes that only a strict tolerance refuses, and whose answer hasty rounding also gives."""
        usual = self.usual_tolerance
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
        """Return a key with another answer and tolerance, but the same rounding and traps."""
        key = NumberKey(self.step, self._maker)
        key.answer, key.tolerance = answer, tolerance
        return key

    def tolerance_at(self, value: float) -> float:
        """Return the tolerance around another value, such as a mistake's result or a follow-through answer."""
        kind, tolerance = self.kind, self.tolerance
        if kind.whole or not self.answer:
            return tolerance
        scaled = tolerance * kind.size(value) / (kind.size(self.answer) or 1)
        if scaled >= tolerance:
            return scaled
        return max(min(tolerance, self.rounding + 0.5 * 10.0**-self.decimals), scaled)

    def confuses(self, first: float, second: float) -> bool:
        """Tell whether one typed number could be within tolerance of both values."""
        return not abs(first - second) > 2 * max(self.tolerance_at(first), self.tolerance_at(second))


@dataclass(frozen=True)
class FormulaKey:
    """The key of a formula, which is compared by its `values` at `points`.

    `issued` is the text of the formula that was issued, if the solution gives a different one today.
    """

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
        """The values of each variable at all the points, by the variable's name."""
        return {variable.name: [point[variable] for point in self.points] for variable in self.step.variables}

    @cached_property
    def formula(self) -> Expr:
        return folded(self.step.expression, sum(variable.bit for variable in self.step.variables))

    @cached_property
    def answer(self) -> str:
        """The formula as a student could type it, at full precision."""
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
    """Return a formula step's value at each point."""
    needed = steps[: steps.index(step) + 1]
    return [step.result.at(replay(needed, {**pinned, **point}, mistake)) for point in points]


def mistaken_formula(steps: Sequence[Step], step: Step, mistake: Mistake) -> Expr:
    """Return the formula that a named mistake leads to, with its constants worked out."""
    swapped = {other.result: other.mistakes[mistake] for other in steps if mistake in other.mistakes}
    variables = sum(variable.bit for variable in step.variables)
    return folded(step.result, variables, replay(steps, {}, mistake), swapped)


class KeyMaker:
    """Makes the keys of one solution, and shares replays between them. `errata` are figures misprinted in a source.

    It keeps no key, because that cycle would hold every problem of a class in memory while the collector is paused.
    """

    def __init__(self, work: Work, errata: Sequence[tuple[Step, Trap[float]]] = ()) -> None:
        self.work = work
        self.steps = work.steps
        self.named_at: dict[Mistake, int] = {}
        for step in self.steps:
            for mistake in step.mistakes:
                self.named_at[mistake] = self.named_at.get(mistake, 0) | step.result.bit
        self.wrong_methods = WrongMethods(work)
        self.rounding = Rounding(work)
        self._errata = errata
        self._told_apart: dict[Step, list[Trap[float]]] = {}

    def for_draws(self) -> "KeyMaker":
        """Return a maker that ignores `also` and `strict`, so that adding those changes no seed's numbers."""
        return self._without_additions if self.work.as_drawn or self.work.strict_parts else self

    @cached_property
    def _without_additions(self) -> "KeyMaker":
        work = copy(self.work)
        drawn = {s: replace(s, mistakes=mistakes, routes=routes) for s, (mistakes, routes) in work.as_drawn.items()}
        work.steps = [drawn.get(step, step) for step in work.steps]
        work.answers = {part: drawn.get(s, s) if isinstance(s, Step) else s for part, s in work.answers.items()}
        work.as_drawn, work.strict_parts = {}, set()
        maker = KeyMaker(work)
        maker.rounding = self.rounding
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
        """Return the mistakes that change this answer and no earlier one."""
        if not step.part:
            return []
        earlier = 0
        for other in self.work.answers.values():
            if isinstance(other, Step):
                if other.result is step.result:
                    break
                earlier |= other.result.reach
        return [mistake for mistake, bits in self.named_at.items() if bits & step.result.reach and not bits & earlier]

    def key(self, step: Step | Decision) -> Key:
        if isinstance(step, Decision):
            return ChoiceKey(step, step.option, [Trap(*pair) for pair in step.mistakes.items()])
        return self._formula_key(step) if step.variables else NumberKey(step, self)

    def traps(self, step: Step) -> list[Trap[float]]:
        """Return the traps of a numerical step. An erratum replaces any mistake that gives nearly the same number."""
        traps = self.told_apart(step)
        for notes in self.errata(step):
            key = NumberKey(step, self)
            traps = [notes, *(trap for trap in traps if not key.confuses(trap.value, notes.value))]
        return traps

    def errata(self, step: Step) -> list[Trap[float]]:
        return [notes for where, notes in self._errata if where is step]

    def told_apart(self, step: Step) -> list[Trap[float]]:
        """Return the mistakes whose results differ clearly from the answer and from each other."""
        if step in self._told_apart:
            return self._told_apart[step]
        key = NumberKey(step, self)
        traps: list[Trap[float]] = []
        # A strict tolerance is slow to find, and only matters for values that the usual one confuses.
        taken, usual = [key.answer], key.replaced(key.answer, key.usual_tolerance)
        for mistake in self.by_priority(step):
            value = step.result.at(self.wrong_methods.mistaken(mistake))
            if math.isfinite(value) and not any(usual.confuses(value, x) and key.confuses(value, x) for x in taken):
                traps.append(Trap(mistake, value))
                taken.append(value)
        self._told_apart[step] = traps
        return traps

    def by_priority(self, step: Step) -> list[Mistake]:
        """Order the mistakes that reach a step: those made at this part first, and those added by `also` last."""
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
        key = FormulaKey(step, points, formula_values(self.steps, step, points, {}))
        return replace(key, traps=_OnFirstUse(partial(self._formula_traps, key)))

    def _formula_traps(self, key: FormulaKey) -> list[Trap[Sequence[float]]]:
        traps: list[Trap[Sequence[float]]] = []
        for mistake in self.by_priority(key.step):
            values = formula_values(self.steps, key.step, key.points, {}, mistake)
            taken = (key.values, *(trap.value for trap in traps))
            if all(map(math.isfinite, values)) and not any(key.confuses(values, other) for other in taken):
                traps.append(Trap(mistake, values))
        return traps
