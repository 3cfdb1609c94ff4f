"""Freezes a solved problem into a question of a paper, and restores a frozen question to grade or print it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from exercises import Bank, Problem, Text, UserError, make_problem
from exercises.engine.keys import ChoiceKey, FormulaKey, Key, NumberKey
from grader.changed_keys import SAME, rekeyed
from viager.sets.definition import QuestionSet
from viager.sets.issued import Form, FrozenQuestion

_CHANGED = Text(
    "Exercice {exercise}, partie « {part} » : la réponse distribuée est {issued}, mais on calcule maintenant {now}.",
    "Exercise {exercise}, part '{part}': the answer issued is {issued}, but it now comes out as {now}.",
)
_GONE = Text(
    "L’exercice {id} n’est plus celui qui a été distribué, ou son dossier manque (--exercises).",
    "Exercise {id} is no longer the one that was issued, or its folder is missing (--exercises).",
)
_OTHER_KIND = Text("La partie « {part} » n’admet plus sa réponse.", "Part '{part}' no longer admits its answer.")


class KeyChange(NamedTuple):
    """An issued answer that differs from what the exercise and solvers give today."""

    exercise: str
    part: str
    issued: float | str
    now: float | str

    @property
    def text(self) -> Text:
        issued, now = (value if isinstance(value, str) else f"{value:.10g}" for value in (self.issued, self.now))
        return _CHANGED.format(exercise=self.exercise, part=self.part, issued=issued, now=now)


class Restored(NamedTuple):
    """A frozen question solved again. `problem` has the keys that were issued, and `current` has today's."""

    problem: Problem
    current: Problem
    changes: tuple[KeyChange, ...]


def tolerance_for(key: Key, setting: float | str | None) -> float:
    """Return a key's tolerance under an instructor's setting. The answer rounded as asked always passes."""
    if setting is None or not isinstance(key, NumberKey) or key.kind.whole:
        return key.tolerance
    amount = abs(key.answer) * float(setting.removesuffix("%")) / 100 if isinstance(setting, str) else setting
    return float(max(amount, 0.5 * 10.0**-key.decimals))


def freeze(problem: Problem, question_set: QuestionSet, number: int, parts: Sequence[str]) -> FrozenQuestion:
    """Freeze a problem as the set's question with this number."""
    points = question_set.questions[number - 1].shares(len(parts))
    keys = [problem.keys[part] for part in parts]
    return FrozenQuestion(
        Form(number, problem.exercise.id, tuple(problem.givens), tuple(parts), points),
        tuple(problem.givens.values()),
        tuple(float(key.answer) if isinstance(key, NumberKey) else key.answer for key in keys),
        tuple(float(tolerance_for(problem.keys[part], question_set.tolerance_of(number, part))) for part in parts),
    )


def restore(question: FrozenQuestion, bank: Bank) -> Restored:
    """Solve a frozen question again on its givens, then put back the key that was issued.

    Raises `UserError` if the exercise is missing, or no longer has those givens or parts.
    """
    try:
        current = make_problem(bank[question.exercise], None, question.givens)
        keys, changes = dict(current.keys), []
        for part, answer, tolerance in zip(question.parts, question.answers, question.tolerances, strict=True):
            key = current.keys[current.exercise.part(part).id]
            if not _admits(key, answer):
                raise UserError(_OTHER_KIND.format(part=part))
            keys[part] = rekeyed(key, answer, tolerance)
            if answer != key.answer and _differ(keys[part], key):
                changes.append(KeyChange(question.exercise, part, answer, key.answer))
    except UserError as error:
        raise UserError(_GONE.format(id=question.exercise) + error.text) from error
    solution = current.errata, current.work, current.key_maker
    issued = Problem(current.exercise, None, current.givens, keys, *solution, question.trial_round)
    return Restored(issued, current, tuple(changes))


def _admits(key: Key, answer: float | str) -> bool:
    if isinstance(key, ChoiceKey):
        return answer in key.step.part.options
    return isinstance(key, FormulaKey) == isinstance(answer, str)


def _differ(issued: Key, now: Key) -> bool:
    """Tell whether two keys differ by more than the last digits, which vary from one computer to another."""
    if isinstance(issued, FormulaKey) and isinstance(now, FormulaKey):
        return bool(issued.issued)
    if isinstance(issued, NumberKey) and isinstance(now, NumberKey):
        return not math.isclose(issued.answer, now.answer, rel_tol=SAME, abs_tol=1e-4 * now.tolerance)
    return issued.answer != now.answer
