"""How far honest rounding can move a result."""

import math

from exercises.engine.expressions import Quantity
from exercises.engine.work import Step, Work, value_or_nan

_Nudge = tuple[int, dict[Quantity, float]]
"""The bit of a quantity that was moved by half its last digit, and the results that moved with it."""


class Rounding:
    """Replays only what leads to the results asked about, and each step once for each nudge."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self._nudged: dict[Quantity, _Nudge | None] = {}
        self._kept: dict[Quantity, float] = {}
        self._reached: dict[Quantity, float] = {}

    def effect(self, step: Step) -> float:
        """The most of: every nudge's effect summed, the same along each route, and the drift of work by hand."""
        result = step.result
        answer, reach = result.number, result.reach
        for route in step.routes:
            reach |= route.reach
        earlier = [(bit, changes) for bit, changes in self._nudges(reach) if bit != result.bit]
        effect = sum([abs(changes[result] - answer) for bit, changes in earlier if bit & result.reach])
        effect = max(effect, abs(self._by_hand(result) - answer))
        for route in step.routes:
            exact = route.value
            moved = sum([abs(value_or_nan(route, changes) - exact) for bit, changes in earlier if bit & route.reach])
            effect = max(effect, moved + abs(exact - answer))
        return effect if math.isfinite(effect) else abs(answer)

    def _nudges(self, reach: int) -> list[_Nudge]:
        """One for each rounded figure and result within `reach`, carried through every step within it."""
        nudges: list[_Nudge] = []
        for quantity in (*self._work.figures, *[step.result for step in self._work.steps]):
            if not quantity.bit & reach:
                continue
            if quantity not in self._nudged:
                if expression := quantity.expression:
                    for bit, changes in nudges:
                        if bit & expression.reach:
                            changes[quantity] = value_or_nan(expression, changes)
                half_unit = quantity.half_unit
                # Threads may share a problem, and must then fill the same replay.
                nudge = (quantity.bit, {quantity: quantity.number + half_unit}) if half_unit else None
                self._nudged.setdefault(quantity, nudge)
            if nudge := self._nudged[quantity]:
                nudges.append(nudge)
        return nudges

    def _by_hand(self, wanted: Quantity) -> float:
        """What a step gives a student who has rounded every earlier one as if it were an answer."""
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
