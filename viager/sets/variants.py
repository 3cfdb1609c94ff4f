"""Dealing out the variants of an exercise, so that none repeats while another is left."""

import hmac
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from exercises import Exercise, Problem, Text, UserError, make_problem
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


def derived(secret: str, *label: object) -> bytes:
    """Bytes that depend on `label`, and that nobody can foresee without the secret."""
    return hmac.digest(secret.encode(), "\x1f".join(map(str, label)).encode(errors="replace"), "sha256")


def _signature(values: Mapping[str, Value]) -> Signature:
    return tuple(tuple(value) if isinstance(value, list) else value for _, value in sorted(values.items()))


class Deck:
    """The variants of one exercise under one question's choice of numbers."""

    def __init__(self, exercise: Exercise, question: Question) -> None:
        self.exercise = exercise
        self.dealt = 0
        self.repeats = 0
        by_hand = checked_values(exercise.givens, question.givens)
        # Fixed before the draw, so that givens which depend on these are drawn to suit them.
        self._givens = {
            name: replace(given, course=by_hand[name], draw=None) if name in by_hand else given
            for name, given in exercise.givens.items()
        }
        self._uses: Counter[Signature] = Counter()
        self._values: dict[Signature, Mapping[str, Value]] = {}
        self._again: list[Signature] = []
        # The course's numbers are solved in the notes.
        self._refused = {_signature(exercise.course_values)}
        self._last_resort = exercise.course_values if question.numbers == "course" or not by_hand else None
        self._by_hand = by_hand
        self._reason = Text("", "")
        self.spent = question.numbers == "course"

    def take(self, values: Mapping[str, Value]) -> None:
        """Count a variant as given to someone."""
        signature = _signature(values)
        self.dealt += 1
        self.repeats += signature in self._uses
        self._uses[signature] += 1
        self._values[signature] = values

    def fresh(self, seed: str) -> Problem | None:
        """A variant that nobody has, or None once there is none."""
        misses = refusals = attempt = 0
        while not self.spent:
            attempt += 1
            values = self._draw(seed, attempt)
            if values is None or _signature(values) in self._uses or _signature(values) in self._refused:
                misses += 1
            elif problem := self._acceptable(values):
                return problem
            else:
                refusals += 1
                self._refused.add(_signature(values))
            most_misses = _FEWEST_MISSES + _MISSES_PER_VARIANT * (len(self._uses) + len(self._refused))
            self.spent = misses > most_misses or refusals > _MOST_REFUSALS
        return None

    def _draw(self, seed: str, attempt: int) -> dict[str, Value] | None:
        try:
            return draw_values(self._givens, self.exercise.id, seed, attempt)
        except GivensError as error:
            self._reason = error.text
            return None

    def _acceptable(self, values: dict[str, Value]) -> Problem | None:
        try:
            problem = make_problem(self.exercise, None, values)
        except GivensError as error:
            self._reason = error.text
            return None
        if problem.flaws:
            self._last_resort = self._last_resort or values
            return None
        return problem

    def least_used(self) -> Problem:
        """When no fresh variant is left."""
        if not self._uses:
            if self._last_resort is None and self._reason.en:
                raise UserError(_NO_DRAW.format(id=self.exercise.id) + self._reason)
            return make_problem(self.exercise, None, {**(self._last_resort or {}), **self._by_hand})
        if not self._again:
            fewest = min(self._uses.values())
            self._again = [signature for signature, uses in self._uses.items() if uses == fewest]
        return make_problem(self.exercise, None, self._values[self._again.pop()])
