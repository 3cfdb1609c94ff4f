"""Works out how far honest rounding can move a result, which sets its tolerance."""

import math
from collections.abc import Sequence

from exercises.engine.expressions import Changes, Quantity
from exercises.engine.hand_rounding import HONEST_DECIMALS, rounded_throughout
from exercises.engine.kinds import LIVES, MONEY
from exercises.engine.work import Step, Work, replay, value_or_nan

_Nudge = tuple[Quantity, dict[Quantity, float]]
"""A quantity that was moved by half its last digit, and the results that moved with it."""


class Rounding:
    """Nudges each rounded quantity by half its last digit, and replays only the steps that are asked about."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self._nudged: dict[Quantity, _Nudge | None] = {}
        self._kept: dict[Quantity, float] = {}
        self._reached: dict[Quantity, float] = {}
        self._effects: dict[tuple[Quantity, int], float] = {}

    def effect(self, step: Step) -> float:
        """Return how far rounding can move a step.

        That is the largest of: the summed effects of all nudges, the same sum along each route, and the drift of
        working by hand.
        """
        ways = step.result, len(step.routes)  # `KeyMaker.for_draws` asks about the same steps with fewer routes
        if ways not in self._effects:
            self._effects[ways] = self._most(step, {}, [self._by_hand(step.result)])
        return self._effects[ways]

    def least_effect(self, step: Step) -> float:
        """Return the same for a student who keeps only five decimals, or fewer where an answer asks for fewer."""
        half = 0.5 * 10.0**-HONEST_DECIMALS
        weights = {
            result: half / result.half_unit
            for result, part in ((other.result, other.part) for other in self._work.steps)
            if result.kind not in (MONEY, LIVES) and result.half_unit and not (part and result.half_unit > half)
        }
        effect = self._most(step, weights, rounded_throughout(self._work, step, {}, HONEST_DECIMALS))
        # A result that the solution prints exactly has no nudge, but may have more than five decimals.
        steps = self._work.steps_towards(step)
        for result in (other.result for other in steps[:-1] if not other.variables):
            if not result.half_unit and abs((kept := round(result.number, HONEST_DECIMALS)) - result.number) > 1e-12:
                effect += abs(step.result.at(replay(steps, {result: kept})) - step.result.number)
        return effect

    def _most(self, step: Step, weights: Changes, by_hand: Sequence[float]) -> float:
        result = step.result
        answer = result.number
        earlier = [nudge for nudge in self._nudges(step.reach) if nudge[0] is not result]
        moved = [abs(changes[result] - answer) * weights.get(q, 1) for q, changes in earlier if q.bit & result.reach]
        effect = max(sum(moved), *[abs(value - answer) for value in by_hand])
        for route in step.routes:
            exact = route.value
            moved = [
                abs(value_or_nan(route, changes) - exact) * weights.get(q, 1)
                for q, changes in earlier
                if q.bit & route.reach
            ]
            effect = max(effect, sum(moved) + abs(exact - answer))
        return effect if math.isfinite(effect) else abs(answer)

    def _nudges(self, reach: int) -> list[_Nudge]:
        """Return a nudge for each rounded figure and result within `reach`, replayed through the steps within it."""
        nudges: list[_Nudge] = []
        for quantity in (*self._work.figures, *[step.result for step in self._work.steps]):
            if not quantity.bit & reach:
                continue
            if quantity not in self._nudged:
                if expression := quantity.expression:
                    for nudged, changes in nudges:
                        if nudged.bit & expression.reach:
                            changes[quantity] = value_or_nan(expression, changes)
                half_unit = quantity.half_unit
                # Threads may share a problem, and must then fill the same replay.
                nudge = (quantity, {quantity: quantity.number + half_unit}) if half_unit else None
                self._nudged.setdefault(quantity, nudge)
            if nudge := self._nudged[quantity]:
                nudges.append(nudge)
        return nudges

    def _by_hand(self, wanted: Quantity) -> float:
        """Return what a step gives a student who has rounded every earlier step as if it were an answer."""
        kept, reach = self._kept, wanted.reach
        for figure in self._work.figures:
            if figure.bit & reach and figure not in kept:
                kept[figure] = round(figure.number, figure.decimals or 0)
        for step in self._work.steps:
            result = step.result
            if result.bit & reach and result not in kept:
                self._reached[result] = value = value_or_nan(step.expression, kept)
                if result.decimals is not None and math.isfinite(value):
                    value = round(value, result.decimals if step.part else result.kind.asked_decimals(value))
                kept[result] = value
        return self._reached[wanted]
