"""Chooses the digits that a solution prints, so that each line can be redone on a calculator.

The work starts from the figures as the statement rounds them. A result gets as many digits as the lines that use it
need, so rounding does not build up and the work ends where a calculator's memory would.
"""

import math

from exercises.engine.expressions import Changes, Quantity, quantities_in
from exercises.engine.kinds import MONEY
from exercises.engine.numbers import decimals_for, round_half_up
from exercises.engine.work import Step, Work, replay, value_or_nan

_MOST_DIGITS = 10
_ALLOWED_GAP = 0.99  # of a unit of the last digit


def shown_results(work: Work) -> dict[Quantity, Quantity]:
    """Map the result of each numerical step to the value and the decimals to print for it."""
    steps = [step for step in work.steps if not step.variables]
    lines = _Lines(steps, replay(steps, work.as_printed))
    while any([lines.widen_operands(step) for step in reversed(steps)]):  # noqa: C419 (every line gets its turn)
        pass
    for step in steps:
        lines.settle(step)
    return {
        result: Quantity(result.symbol, lines.values[result], result.kind, decimals, expression=result.expression)
        for result, decimals in lines.decimals.items()
    }


class _Lines:
    def __init__(self, steps: list[Step], from_printed: Changes) -> None:
        self.values = dict(from_printed)
        self.decimals: dict[Quantity, int] = {}
        self._asked = {step.result: step.result.decimals or 0 for step in steps if step.part}
        for step in steps:
            result = step.result
            value = result.at(from_printed)
            self.values[result] = value = value if math.isfinite(value) else result.number
            working = min(result.kind.working_decimals(result.number), _most_decimals(result.number) - 1)
            fewest = (result.decimals or 0) if step.part else result.kind.decimals if result.kind is MONEY else 0
            self._give_decimals(result, max(working, fewest))
        self._printed = self.values | {result: self._rounded(result) for result in self.decimals}

    def _give_decimals(self, result: Quantity, decimals: int) -> None:
        """Give a result this many decimals, or more if a line ending in 221.025 would lead to the answer 221.02."""
        value, asked = self.values[result], self._asked.get(result)
        while asked is not None and round_half_up(round_half_up(value, decimals), asked) != round_half_up(value, asked):
            decimals += 1
        self.decimals[result] = decimals

    def _rounded(self, result: Quantity) -> float:
        return round_half_up(self.values[result], self.decimals[result])

    def _adds_up(self, step: Step) -> bool:
        gap = value_or_nan(step.expression, self._printed) - self._printed[step.result]
        return abs(gap) <= _ALLOWED_GAP * 10.0 ** -self.decimals[step.result]

    def widen_operands(self, step: Step) -> bool:
        """Add digits to the operands whose rounding matters most, until the line adds up. Say if any were added."""
        widened = False
        while not self._adds_up(step):
            open_to_more = [
                operand
                for operand in quantities_in(step.expression)
                if self.decimals.get(operand, math.inf) < _most_decimals(operand.number)
                and self._printed[operand] != self.values[operand]
            ]
            if not open_to_more:
                break
            operand = max(open_to_more, key=lambda operand: self._weight(step, operand))
            if self._weight(step, operand) < 0.01 * 10.0 ** -self.decimals[step.result]:
                break
            self._give_decimals(operand, self.decimals[operand] + 1)
            self._printed[operand] = self._rounded(operand)
            widened = True
        return widened

    def _weight(self, step: Step, operand: Quantity) -> float:
        moved = value_or_nan(step.expression, self.values | {operand: self._printed[operand]})
        return abs(moved - self.values[step.result]) if math.isfinite(moved) else math.inf

    def settle(self, step: Step) -> None:
        """If a line still does not add up, print the result that its printed operands give."""
        if not self._adds_up(step) and math.isfinite(value := value_or_nan(step.expression, self._printed)):
            self.values[step.result] = value
            self._printed[step.result] = self._rounded(step.result)


def _most_decimals(value: float) -> int:
    return decimals_for(value, _MOST_DIGITS) if value else _MOST_DIGITS
