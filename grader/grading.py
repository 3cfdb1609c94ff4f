"""From the text typed for each part of a problem to a verdict."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

from exercises import PROBABILITY, Mistake, Problem, Text, Wording
from exercises.engine.expressions import Changes, Quantity
from exercises.engine.keys import ChoiceKey, FormulaKey, Key, NumberKey, formula_values
from exercises.engine.language import Language
from exercises.engine.work import Step, replay
from grader import messages
from grader.choices import chosen_option
from grader.comparing import IMPRECISE_DIGITS, TypedFormula, is_rounded_answer, within
from grader.reading import Reading, Unreadable, read
from grader.verdicts import Result, Rules, Verdict

_ORDER = {verdict: rank for rank, verdict in enumerate(Verdict)}
_MARKDOWN_SIGNS = re.compile(r"([\\`*_$<>\[\]~|&#])")
_DEFAULT_RULES = Rules()


def grade(
    problem: Problem,
    typed: Mapping[str, str],
    language: Language,
    rules: Rules = _DEFAULT_RULES,
    parts: Sequence[str] | None = None,
) -> dict[str, Result]:
    """The result of each part in `typed`. `parts` are those on the paper, if not all: they give the letters."""
    for part in typed:
        if part not in problem.keys:
            problem.exercise.part(part)  # raises, with the nearest name
    sheet = _Sheet(problem, language, rules, parts)
    results = {part: sheet.judge(problem.keys[part], typed[part]) for part in problem.work.answers if part in typed}
    return results if len(results) < 2 else {part: results[part] for part in problem.keys if part in results}


def grade_step(problem: Problem, key: Key, typed: str, language: Language) -> Result:
    """The result of one step of the guided solution."""
    return _Sheet(problem, language, _DEFAULT_RULES, None).judge(key, typed)


def read_answer(key: NumberKey | FormulaKey, typed: str, language: Language) -> tuple[Reading, ...]:
    """The readings that grading will try, the one to preview first. Raises `Unreadable`."""
    return read(typed, language, [variable.name for variable in key.step.variables])


def as_markdown(plain: str) -> str:
    """Text that may echo what a student typed, kept as text."""
    return _MARKDOWN_SIGNS.sub(r"\\\1", plain)


@dataclass(slots=True)
class _Carried:
    """An earlier answer that the student may have built on."""

    value: float
    part: str
    right: bool


@dataclass(slots=True)
class _Finding:
    verdict: Verdict
    mistake: Mistake | None = None
    built_on: Sequence[_Carried] = ()


class _Sheet:
    """One student's answers to one problem, judged in the order of the solution."""

    def __init__(self, problem: Problem, language: Language, rules: Rules, parts: Sequence[str] | None) -> None:
        self.problem = problem
        self.language = language
        self.rules = rules
        self.parts = parts
        self.carried: dict[Quantity, _Carried] = {}

    @cached_property
    def wording(self) -> Wording:
        return Wording(self.problem, self.language, self.parts)

    def judge(self, key: Key, typed: str) -> Result:
        try:
            result = self._choice(key, typed) if isinstance(key, ChoiceKey) else self._typed(key, typed)
        except Unreadable as error:
            return Result(typed, Verdict.UNREADABLE, 0.0, as_markdown(error.text[self.language]))
        return result or Result(typed, Verdict.BLANK, 0.0, messages.BLANK[self.language])

    def _choice(self, key: ChoiceKey, typed: str) -> Result | None:
        option = chosen_option(self.problem, key, typed)
        if option is None:
            return None
        mistake = next((trap.mistake for trap in key.traps if trap.value == option), None)
        verdict = Verdict.CORRECT if option == key.answer else Verdict.MISTAKE if mistake else Verdict.WRONG
        return self._result(key, typed, _Finding(verdict, mistake), self.wording.plain(key.step.part.options[option]))

    def _typed(self, key: NumberKey | FormulaKey, typed: str) -> Result | None:
        readings = read_answer(key, typed, self.language)
        if not readings:
            return None
        if isinstance(key, FormulaKey):
            findings = [self._formula(key, reading) for reading in readings]
        elif self.rules.arithmetic or readings[0].is_plain or readings[0].is_fraction:
            findings = [self._number(key, reading.value) for reading in readings]
        else:
            raise Unreadable(messages.NO_ARITHMETIC)
        best = 0 if len(findings) == 1 else min(range(len(findings)), key=lambda k: _ORDER[findings[k].verdict])
        reading, finding = readings[best], findings[best]
        value = reading.value if isinstance(key, NumberKey) else None
        result = self._result(key, typed, finding, reading.plain(self.language), value)
        if best:
            result.second_reading = True
            result.message += " " + messages.SECOND_READING[self.language].format(reading=as_markdown(result.read_as))
        if isinstance(key, NumberKey) and key.step.part and _may_be_built_on(key, reading.value, finding):
            right = finding.verdict is Verdict.CORRECT
            self.carried[key.step.result] = _Carried(reading.value, key.step.part.id, right)
        return result

    def _number(self, key: NumberKey, value: float) -> _Finding:
        if within(value, key.answer, key.tolerance):
            return _Finding(Verdict.CORRECT)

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
                return _Finding(Verdict.MISTAKE, mistake)
        return _Finding(Verdict.IMPRECISE if is_rounded_answer(value, key) else Verdict.WRONG)

    def _formula(self, key: FormulaKey, reading: Reading) -> _Finding:
        formula = TypedFormula(reading, key)
        if formula.equals(key.values):
            return _Finding(Verdict.CORRECT)

        def replayed(pinned: Changes, mistake: Mistake | None) -> Sequence[float]:
            return formula_values(self.problem.work.steps, key.step, key.points, pinned, mistake)

        if finding := self._explained(key, formula.equals, replayed):
            return finding
        if formula.equals([-value for value in key.values]):
            return _Finding(Verdict.MISTAKE, messages.SIGN)
        return _Finding(Verdict.IMPRECISE if formula.equals(key.values, IMPRECISE_DIGITS) else Verdict.WRONG)

    def _explained(
        self,
        key: NumberKey | FormulaKey,
        matches: Callable[[Any], bool],
        replayed: Callable[[Changes, Mistake | None], Any],
    ) -> _Finding | None:
        """A replay that leads to the answer typed: on the student's earlier answers, with a named mistake, or both."""
        own = {q: carried for q, carried in self.carried.items() if q.bit & key.step.result.reach}
        for used in _likely_subsets(list(own)) if own else ():
            if matches(replayed({quantity: own[quantity].value for quantity in used}, None)):
                return _Finding(Verdict.FOLLOW_THROUGH, built_on=[own[quantity] for quantity in used])
        for trap in key.traps:
            if matches(trap.value):
                return _Finding(Verdict.MISTAKE, trap.mistake)
        # The mistake may have been made at this part only, after earlier answers that were right or their own.
        earlier = [s.result for s in self.problem.work.answers.values() if isinstance(s, Step) and not s.variables]
        exact = {q: q.number for q in earlier if q.bit & key.step.result.reach and q is not key.step.result}
        if exact:
            for pinned in (exact, {q: carried.value for q, carried in own.items()}) if own else (exact,):
                for mistake in self.problem.key_maker.reaching(key.step.result):
                    target = replayed(pinned, mistake)
                    if matches(target) and not key.confuses(target, replayed({}, None)):
                        return _Finding(Verdict.MISTAKE, mistake)
        return None

    def _result(self, key: Key, typed: str, finding: _Finding, read_as: str, value: float | None = None) -> Result:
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


def _may_be_built_on(key: NumberKey, value: float, finding: _Finding) -> bool:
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
