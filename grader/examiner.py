"""Why an answer that has been read is right or wrong."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

from exercises import PROBABILITY, Mistake, Problem, Text, Wording
from exercises.engine.expressions import Changes, Quantity
from exercises.engine.keys import FormulaKey, Key, NumberKey, formula_values
from exercises.engine.language import Language
from exercises.engine.work import Step, replay
from grader import messages
from grader.comparing import IMPRECISE_DIGITS, TypedFormula, is_rounded_answer, within
from grader.reading import Reading
from grader.verdicts import Result, Rules, Verdict

_ORDER = {verdict: rank for rank, verdict in enumerate(Verdict)}


@dataclass(slots=True)
class _Carried:
    """An earlier answer that the student may have built on."""

    value: float
    part: str
    right: bool


@dataclass(slots=True)
class Finding:
    verdict: Verdict
    mistake: Mistake | None = None
    built_on: Sequence[_Carried] = ()


class Examiner:
    """Rules on one student's answers to one problem, in the order of the solution."""

    def __init__(self, problem: Problem, language: Language, rules: Rules, parts: Sequence[str] | None) -> None:
        self.problem = problem
        self.language = language
        self.rules = rules
        self.parts = parts
        self.carried: dict[Quantity, _Carried] = {}

    @cached_property
    def wording(self) -> Wording:
        return Wording(self.problem, self.language, self.parts)

    def best(self, key: NumberKey | FormulaKey, readings: Sequence[Reading]) -> tuple[int, Finding]:
        """Which reading does best, and how. Later parts may then build on it."""
        if isinstance(key, FormulaKey):
            findings = [self._formula(key, reading) for reading in readings]
        else:
            findings = [self._number(key, reading.value) for reading in readings]
        best = 0 if len(findings) == 1 else min(range(len(findings)), key=lambda k: _ORDER[findings[k].verdict])
        value, finding = readings[best].value, findings[best]
        if isinstance(key, NumberKey) and key.step.part and _may_be_built_on(key, value, finding):
            self.carried[key.step.result] = _Carried(value, key.step.part.id, finding.verdict is Verdict.CORRECT)
        return best, finding

    def _number(self, key: NumberKey, value: float) -> Finding:
        if within(value, key.answer, key.tolerance):
            return Finding(Verdict.CORRECT)

        # No tolerance grows faster than this with its target, so most targets are ruled out without computing theirs.
        growth = key.tolerance / (key.kind.size(key.answer) or 1)

        def matches(target: float) -> bool:
            near = abs(value - target) <= 2 * (key.tolerance + growth * abs(target)) + 1e-9 * abs(target)
            return near and math.isfinite(target) and within(value, target, key.tolerance_at(target))

        def replayed(pinned: Changes, mistake: Mistake | None) -> float:
            return key.step.result.at(replay(self.problem.work.steps, pinned, mistake))

        if finding := self._explained(key, matches, replayed):
            return finding
        general = [(messages.SIGN, -value)]
        if key.kind is PROBABILITY or key.kind.name == "rate":
            general += [(messages.PERCENT, value / 100), (messages.PERCENT, value * 100)]
        if key.kind is PROBABILITY:
            general.append((messages.COMPLEMENT, 1 - value))
        for mistake, meant in general:
            if within(meant, key.answer, key.tolerance):
                return Finding(Verdict.MISTAKE, mistake)
        return Finding(Verdict.IMPRECISE if is_rounded_answer(value, key) else Verdict.WRONG)

    def _formula(self, key: FormulaKey, reading: Reading) -> Finding:
        formula = TypedFormula(reading, key)
        if formula.equals(key.values):
            return Finding(Verdict.CORRECT)

        def replayed(pinned: Changes, mistake: Mistake | None) -> Sequence[float]:
            return formula_values(self.problem.work.steps, key.step, key.points, pinned, mistake)

        if finding := self._explained(key, formula.equals, replayed):
            return finding
        if formula.equals([-value for value in key.values]):
            return Finding(Verdict.MISTAKE, messages.SIGN)
        return Finding(Verdict.IMPRECISE if formula.equals(key.values, IMPRECISE_DIGITS) else Verdict.WRONG)

    def _explained(
        self,
        key: NumberKey | FormulaKey,
        matches: Callable[[Any], bool],
        replayed: Callable[[Changes, Mistake | None], Any],
    ) -> Finding | None:
        """A replay that leads to the answer typed: on the student's earlier answers, with a named mistake, or both."""
        own = {q: carried for q, carried in self.carried.items() if q.bit & key.step.result.reach}
        for used in _likely_subsets(list(own)) if own else ():
            if matches(replayed({quantity: own[quantity].value for quantity in used}, None)):
                return Finding(Verdict.FOLLOW_THROUGH, built_on=[own[quantity] for quantity in used])
        for trap in key.traps:
            if matches(trap.value):
                return Finding(Verdict.MISTAKE, trap.mistake)
        # The mistake may have been made at this part only, after earlier answers that were right or their own.
        earlier = [s.result for s in self.problem.work.answers.values() if isinstance(s, Step) and not s.variables]
        exact = {q: q.number for q in earlier if q.bit & key.step.result.reach and q is not key.step.result}
        if exact:
            for pinned in (exact, {q: carried.value for q, carried in own.items()}) if own else (exact,):
                for mistake in self.problem.key_maker.reaching(key.step.result):
                    target = replayed(pinned, mistake)
                    if matches(target) and not key.confuses(target, replayed({}, None)):
                        return Finding(Verdict.MISTAKE, mistake)
        return None

    def result(self, key: Key, typed: str, finding: Finding, read_as: str, value: float | None = None) -> Result:
        verdict, language = finding.verdict, self.language
        if verdict is Verdict.CORRECT:
            return Result(typed, verdict, 1.0, messages.CORRECT[language], read_as, value=value)
        if finding.mistake:
            lesson = self.wording.markdown(finding.mistake.lesson)
            return Result(typed, verdict, 0.0, lesson, read_as, finding.mistake.id, value=value)
        credit, message = 0.0, _why_wrong(key, value)
        if verdict is Verdict.FOLLOW_THROUGH:
            blamed = [carried for carried in finding.built_on if not carried.right]
            # Building on an answer that was itself accepted is honest rounding, and never costs marks.
            credit = self.rules.follow_through if blamed else 1.0
            letters = sorted(f"({self.wording.letter(carried.part)})" for carried in blamed or finding.built_on)
            message = messages.FOLLOW_THROUGH.format(letters=", ".join(letters))
        elif verdict is Verdict.IMPRECISE:
            credit = self.rules.imprecise
            formula = isinstance(key, FormulaKey)
            message = messages.IMPRECISE_FORMULA if formula else messages.IMPRECISE.format(form=self.wording.form(key))
        return Result(typed, verdict, credit, message[language], read_as, value=value)


def _likely_subsets(earlier: Sequence[Quantity]) -> Iterator[Sequence[Quantity]]:
    """Which earlier answers went into this one: all of them, else one or two, else all but one."""
    for size in dict.fromkeys([len(earlier), 1, 2, len(earlier) - 1]):
        if 0 < size <= len(earlier):
            yield from combinations(earlier, size)


def _may_be_built_on(key: NumberKey, value: float, finding: Finding) -> bool:
    """A trivial answer, such as 0, would make the later parts trivial too."""
    if finding.verdict in (Verdict.CORRECT, Verdict.FOLLOW_THROUGH):
        return True
    if finding.mistake and finding.mistake not in (messages.SIGN, messages.PERCENT, messages.COMPLEMENT):
        return True
    return bool(key.answer) and key.kind.low <= value <= key.kind.high and 0.5 <= value / key.answer <= 2


def _why_wrong(key: Key, value: float | None) -> Text:
    if value is not None and key.kind is PROBABILITY and not 0 <= value <= 1:
        return messages.WRONG + messages.NOT_A_PROBABILITY
    if value is not None and key.kind.whole and value != int(value):
        return messages.WRONG + messages.NOT_WHOLE
    return messages.WRONG
