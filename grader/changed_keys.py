"""Replaces today's key with the one that was issued, or gives it an instructor's tolerance."""

from dataclasses import replace

from exercises import Problem
from exercises.engine.keys import ChoiceKey, Key, NumberKey

SAME = 1e-9  # relative: the last digits of an answer vary from one computer to another


def with_key(problem: Problem, part: str, answer: float | str, tolerance: float) -> Problem:
    """Return the problem with one part's answer and tolerance replaced."""
    return replace(problem, keys={**problem.keys, part: rekeyed(problem.keys[part], answer, tolerance)})


def rekeyed(key: Key, answer: float | str, tolerance: float) -> Key:
    """Return the key with this answer and tolerance. A formula is text, in the form of `FormulaKey.answer`."""
    if isinstance(key, NumberKey):
        return key.replaced(float(answer), tolerance)
    if answer == key.answer and tolerance == key.tolerance:
        return key
    if isinstance(key, ChoiceKey):
        return replace(key, answer=str(answer), traps=[trap for trap in key.traps if trap.value != answer])
    from grader.grading import read_answer  # slow to import, and seldom needed to print papers

    formula = read_answer(key, str(answer), "en")[0]
    values = [formula.at({v.name: point[v] for v in key.step.variables}) for point in key.points]
    today = [key.formula.at(point) for point in key.points]
    noise = SAME * max(map(abs, today))
    is_todays = all(abs(a - b) <= noise for a, b in zip(values, today, strict=True))
    return replace(key, values=values, tolerance=tolerance, issued="" if is_todays else str(answer))
