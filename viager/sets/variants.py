"""Draws the variants of an exercise for a class, so that no variant repeats while an unused one is left."""

import hmac
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar

from exercises import Exercise, Text, UserError
from exercises.engine.givens import GivensError, Value, checked_values, draw_values
from viager.sets.definition import Question

# With n variants seen and one left, 12 n misses in a row have a chance of about 1 in 160,000.
_MISSES_PER_VARIANT = 12
_FEWEST_MISSES = 200
_MOST_REFUSALS = 300
_NO_DRAW = Text(
    "Aucun tirage de l’exercice {id} n’est acceptable; changez les données fixées à la main.",
    "No draw of exercise {id} is acceptable; change the givens set by hand.",
)

Signature = tuple[object, ...]
Values = Mapping[str, Value]
Solved = TypeVar("Solved")


def derived(secret: str, *label: object) -> bytes:
    """Return bytes that depend on `label`, and that nobody can predict without the secret."""
    return hmac.digest(secret.encode(), "\x1f".join(map(str, label)).encode(errors="replace"), "sha256")


def _signature(values: Values) -> Signature:
    return tuple(tuple(value) if isinstance(value, list) else value for _, value in sorted(values.items()))


class Deck:
    """The variants of one exercise that a question allows, and how often each has been issued.

    `spent` becomes true once no unused variant is left.
    """

    def __init__(self, exercise: Exercise, question: Question) -> None:
        self.exercise = exercise
        self.dealt = 0
        by_hand = checked_values(exercise.givens, question.givens)
        # Fixed before the draw, so that givens which depend on these are drawn to suit them.
        self._givens = {
            name: replace(given, course=by_hand[name], draw=None) if name in by_hand else given
            for name, given in exercise.givens.items()
        }
        self.uses: Counter[Signature] = Counter()
        self._values: dict[Signature, Values] = {}
        self._again: list[Signature] = []
        # The course's numbers are solved in the notes.
        self._refused = {_signature(exercise.course_values)}
        self._last_resort: Values | None = None if by_hand and question.numbers != "course" else exercise.course_values
        self._by_hand = by_hand
        self._reason = Text("", "")
        self.spent = question.numbers == "course"

    def take(self, values: Values) -> None:
        """Count a variant as given to someone."""
        signature = _signature(values)
        self.dealt += 1
        self.uses[signature] += 1
        self._values[signature] = values

    def fresh(self, seed: str, solve: Callable[[Values], Solved | None]) -> Solved | None:
        """Draw and solve a variant that nobody has, or return None once there is none.

        `solve` refuses a draw by returning None if it has a flaw, or by raising `GivensError` if it is impossible.
        """
        misses = refusals = attempt = 0
        while not self.spent:
            attempt += 1
            values = self._draw(seed, attempt)
            if values is None or (signature := _signature(values)) in self.uses or signature in self._refused:
                misses += 1
            elif solved := self._acceptable(values, solve):
                return solved
            else:
                refusals += 1
                self._refused.add(signature)
            most_misses = _FEWEST_MISSES + _MISSES_PER_VARIANT * (len(self.uses) + len(self._refused))
            self.spent = misses > most_misses or refusals > _MOST_REFUSALS
        return None

    def _draw(self, seed: str, attempt: int) -> Values | None:
        try:
            return draw_values(self._givens, self.exercise.id, seed, attempt)
        except GivensError as error:
            self._reason = error.text
            return None

    def _acceptable(self, values: Values, solve: Callable[[Values], Solved | None]) -> Solved | None:
        try:
            solved = solve(values)
        except GivensError as error:
            self._reason = error.text
            return None
        if not solved:
            self._last_resort = self._last_resort or values
        return solved

    def least_used(self) -> Values:
        """Return the givens to issue when no unused variant is left."""
        if not self.uses:
            if self._last_resort is None and self._reason.en:
                raise UserError(_NO_DRAW.format(id=self.exercise.id) + self._reason)
            return {**(self._last_resort or {}), **self._by_hand}
        if not self._again:
            fewest = min(self.uses.values())
            self._again = [signature for signature, uses in self.uses.items() if uses == fewest]
        return self._values[self._again.pop()]
