"""Solves an exercise on one set of numbers: the course's, drawn ones, or ones set by hand."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from exercises.engine.exercise import Erratum, Exercise
from exercises.engine.givens import GivensError, Seed, Value, checked_values, draw_values, quantities
from exercises.engine.keys import FormulaKey, Key, KeyMaker, NumberKey, Trap
from exercises.engine.kinds import PROBABILITY
from exercises.engine.language import Text
from exercises.engine.parts import Mistake
from exercises.engine.work import Decision, Step, Work
from solvers import InputError

MOST_ROUNDING = 5e-3
NOTES_ERROR = "notes_error"
_ATTEMPTS = 200
_SMALLEST_PROBABILITY = 1e-5


@dataclass(frozen=True, eq=False)
class Problem:
    """A solved variant. `keys` follow the order of the parts.

    `trial_round` says at which points a platform asks for the values of its formulas.
    """

    exercise: Exercise
    seed: Seed | None
    givens: Mapping[str, Value]
    keys: Mapping[str, Key]
    errata: tuple[Erratum, ...]
    work: Work
    key_maker: KeyMaker
    trial_round: int = 0

    @cached_property
    def flaws(self) -> tuple[str, ...]:
        """The reasons to refuse these numbers as a draw.

        The course's numbers and those set by hand are never refused.
        """
        maker = self.key_maker.for_draws()
        flaws = [] if self.work.preferred else ["the exercise prefers other numbers"]
        for part_id, answer in maker.work.answers.items():
            key = self.keys[part_id] if maker is self.key_maker else maker.key(answer)
            if isinstance(key.step, Step) and (first_here := maker.first_at(key.step)):
                traps = maker.told_apart(key.step) if isinstance(key, NumberKey) else key.traps
                diagnosed = [trap.mistake for trap in traps]
                flaws += [f"'{m.id}' cannot be told apart at '{part_id}'" for m in first_here if m not in diagnosed]
            if isinstance(key, NumberKey):
                flaws += _numerical_flaws(part_id, key)
        return tuple(flaws or (f"a wrong method passes at '{part_id}'" for part_id in self.lenient_parts()))

    def lenient_parts(self) -> list[str]:
        """Return the strict parts in which these numbers let a wrong method earn points."""
        strict = [(part_id, key) for part_id, key in self.keys.items() if part_id in self.work.strict_parts]
        return [
            id for id, key in strict if isinstance(key, NumberKey) and (key.passing() or key.passing_for_rounding())
        ]

    def step_key(self, step: Step | Decision) -> Key:
        """Return the key of any step, so that a student's work can be checked line by line."""
        return self.keys[step.part.id] if step.part else self.key_maker.key(step)


def make_problem(exercise: Exercise, seed: Seed | None = None, givens: Mapping[str, object] | None = None) -> Problem:
    """Solve an exercise on the course's numbers, or on those that `seed` draws.

    `givens` replace some or all of them.
    """
    by_hand = checked_values(exercise.givens, givens or {})
    if seed is None:
        return _solved(exercise, None, exercise.course_values | by_hand)
    drawn = _drawn(exercise, seed)
    return _solved(exercise, seed, {**drawn.givens, **by_hand}) if by_hand else drawn


def _drawn(exercise: Exercise, seed: Seed) -> Problem:
    refusals: Counter[str] = Counter()
    for attempt in range(_ATTEMPTS):
        try:
            values = checked_values(exercise.givens, draw_values(exercise.givens, exercise.id, seed, attempt))
            problem = _solved(exercise, seed, values)
        except GivensError as error:
            refusals[str(error)] += 1
            continue
        if not problem.flaws:
            return problem
        refusals.update(problem.flaws)
    failure = Text(
        "Aucun tirage de l’exercice {id} n’est acceptable ; le plus souvent : {reason}",
        "No draw of exercise {id} is acceptable; most often: {reason}",
    )
    raise GivensError(failure.format(id=exercise.id, reason=refusals.most_common(1)[0][0]))


def worked(exercise: Exercise, values: Mapping[str, Value]) -> Work:
    """Run `solve` on these givens and return its record, without making any key."""
    for_solving, fields = quantities(exercise.givens, values)
    work = Work(exercise, fields)
    try:
        exercise.solve(for_solving, work)
    except InputError as error:
        raise GivensError(Text(f"Ces données sont refusées : {error}", str(error))) from error
    except (ArithmeticError, ValueError) as error:
        if isinstance(error, GivensError):
            raise
        zero = isinstance(error, ZeroDivisionError)
        cause = Text("divise par zéro", "divides by zero") if zero else Text("n’est pas définie", "is undefined")
        refusal = Text(
            "Avec ces données, l’étape {number} de la solution {cause} : choisissez-en d’autres.",
            "With these givens, step {number} of the solution {cause}: choose others.",
        )
        raise GivensError(refusal.format(number=len(work.steps) + 1, cause=cause)) from error
    if unanswered := [part.id for part in exercise.parts if part.id not in work.answers]:
        raise TypeError(f"exercise {exercise.id} does not answer {', '.join(unanswered)}")
    return work


def _solved(exercise: Exercise, seed: Seed | None, values: Mapping[str, Value]) -> Problem:
    work = worked(exercise, values)
    errata = tuple(exercise.errata) if exercise.errata and values == exercise.course_values else ()
    printed = [
        (step, Trap(Mistake(NOTES_ERROR, erratum.text), erratum.printed))
        for erratum in errata
        if erratum.printed is not None and isinstance(step := work.answers[erratum.part], Step)
    ]
    maker = KeyMaker(work, printed)
    keys: dict[str, Key] = {}
    for part_id, answer in work.answers.items():
        keys[part_id] = key = maker.key(answer)
        _refuse_impossible(part_id, key)
    return Problem(exercise, seed, values, {part.id: keys[part.id] for part in exercise.parts}, errata, work, maker)


def _refuse_impossible(part_id: str, key: Key) -> None:
    if isinstance(key, NumberKey):
        possible = key.kind.low - 1e-12 <= key.answer <= key.kind.high + 1e-12
    else:
        possible = not isinstance(key, FormulaKey) or all(map(math.isfinite, key.values))
    if not possible:
        refusal = Text(
            "Ces données sont incohérentes : elles donnent à « {part} » une valeur impossible.",
            "These givens are inconsistent: they give '{part}' an impossible value.",
        )
        raise GivensError(refusal.format(part=part_id))


def _numerical_flaws(part_id: str, key: NumberKey) -> list[str]:
    if not key.answer and key.step.part and key.step.part.may_be_zero:
        return []
    size = key.kind.size(key.answer)
    if size < (_SMALLEST_PROBABILITY if key.kind is PROBABILITY else 1e-7):
        return [f"'{part_id}' is degenerate"]
    if key.rounding > MOST_ROUNDING * size:
        return [f"rounding moves '{part_id}' by more than 0.5%"]
    return []
