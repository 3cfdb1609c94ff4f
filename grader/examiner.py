"""Gives a verdict to each answer that has been read, allowing for the student's own earlier answers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from exercises import Language, Mistake, Problem, Wording
from exercises.engine.expressions import Changes, Quantity
from exercises.engine.keys import ChoiceKey, FormulaKey, Key, NumberKey, formula_values
from exercises.engine.work import Step, replay, value_or_nan
from grader import messages
from grader.bounds import why_impossible
from grader.comparison import IMPRECISE_DIGITS, TypedFormula, TypedNumber, within
from grader.diagnosis import Diagnosis, earlier_answers
from grader.reading import Reading
from grader.slips.kinds import PREFIX
from grader.slips.slip import told
from grader.verdicts import Finding, Result, Rules, Verdict

_ORDER = {verdict: rank for rank, verdict in enumerate(Verdict)}
_CORRECT = Finding(Verdict.CORRECT)
_EARNED = (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)


@dataclass(slots=True)
class _Carried:
    """An earlier answer that the student may have built on."""

    value: float
    part: str
    right: bool


class Examiner:
    """Grades one student's answers to one problem, in the order of the solution."""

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
        """Return the index and the finding of the reading that does best, and remember it for follow-through."""
        findings = [
            self._number(key, reading) if isinstance(key, NumberKey) else self._formula(key, reading)
            for reading in readings
        ]
        best = 0 if len(findings) == 1 else min(range(len(findings)), key=lambda k: _ORDER[findings[k].verdict])
        value, finding = readings[best].value, findings[best]
        # The search comes last, and on one reading: it must not outbid an honest second reading.
        if finding.is_open:
            finding = self._slip(key, readings[best], finding) or finding
        if isinstance(key, NumberKey) and key.step.part and _may_be_built_on(key, value, finding):
            self.carried[key.step.result] = _Carried(value, key.step.part.id, finding is _CORRECT)
        return best, finding

    def _own(self, step: Step) -> dict[Quantity, float]:
        reach = step.reach if self.carried else 0
        return {result: carried.value for result, carried in self.carried.items() if result.bit & reach}

    def _starts(self, own: dict[Quantity, float]) -> list[Changes]:
        """Return the earlier answers that the student may have used: their own, and those with errors corrected."""
        wrong = [result for result in own if not self.carried[result].right]
        if not wrong:
            return [own]
        return [own, own | {result: result.at(self.problem.key_maker.from_printed) for result in wrong}]

    def _number(self, key: NumberKey, reading: Reading) -> Finding:
        if within(reading.value, key.answer, key.tolerance):
            return _CORRECT
        typed, step, own, work = TypedNumber(reading, key), key.step, self._own(key.step), self.problem.work
        steps = work.steps_towards(step)
        for pinned in _likely_subsets(own):
            bits = sum([result.bit for result in pinned])
            ways = [way for way in (step.expression, *step.routes) if bits & way.reach]
            # Exact figures would not cancel the rounding that the student's earlier answer took from the printed ones.
            for start in (
                (pinned, {**work.as_printed, **own}) if len(pinned) == len(own) and work.figures else (pinned,)
            ):
                changes = replay(steps, start)
                for way in ways:
                    if typed.passes_for(value_or_nan(way, changes)):
                        return Finding(Verdict.FOLLOW_THROUGH, built_on=list(pinned))
        return Diagnosis(self.problem, key, typed, self._starts(own), steps).finding()

    def _formula(self, key: FormulaKey, reading: Reading) -> Finding:
        formula = TypedFormula(reading, key)
        if formula.equals(key.values):
            return _CORRECT
        steps, own = self.problem.work.steps, self._own(key.step)
        for pinned in _likely_subsets(own):
            if formula.equals(formula_values(steps, key.step, key.points, pinned)):
                return Finding(Verdict.FOLLOW_THROUGH, built_on=list(pinned))
        for trap in key.traps:
            if formula.equals(trap.value):
                return Finding(Verdict.MISTAKE, trap.mistake)
        # The mistake may have been made at this part only, after earlier answers that were right or their own.
        for pinned in filter(None, (earlier_answers(self.problem, key.step), own)):
            for mistake in self.problem.key_maker.reaching(key.step.result):
                values = formula_values(steps, key.step, key.points, pinned, mistake)
                if formula.equals(values) and not key.confuses(values, key.values):
                    return Finding(Verdict.MISTAKE, mistake)
        if formula.equals([-value for value in key.values]):
            return Finding(Verdict.MISTAKE, messages.SIGN)
        if formula.equals(key.values, IMPRECISE_DIGITS):
            return Finding(Verdict.IMPRECISE, remark=messages.IMPRECISE_FORMULA)
        return Finding(Verdict.WRONG, is_open=True)

    def _slip(self, key: NumberKey | FormulaKey, reading: Reading, so_far: Finding) -> Finding | None:
        from grader.slips.search import formula_slips, number_slips  # NumPy loads on the first wrong answer

        if isinstance(key, FormulaKey):
            matches = formula_slips(self.problem, key, TypedFormula(reading, key), self._own(key.step))
        else:
            matches = number_slips(self.problem, key, TypedNumber(reading, key), self._own(key.step))
        # Honest work gets the benefit of the doubt, unless a slip gives every digit typed.
        convincing = matches and (so_far.verdict is Verdict.WRONG or matches[0].exact)
        found = told([match.slip for match in matches], self.wording) if convincing else None
        return Finding(Verdict.MISTAKE, found[0], lesson=found[1]) if found else None

    def result(self, key: Key, typed: str, finding: Finding, read_as: str, value: float | None = None) -> Result:
        verdict, language = finding.verdict, self.language
        if verdict is Verdict.CORRECT:
            return correct_result(typed, language, read_as, value)
        built_on = [self.carried[result] for result in finding.built_on]
        blamed = [carried for carried in built_on if not carried.right]
        # Building on an answer that was itself accepted is honest rounding, and never costs marks.
        share = self.rules.follow_through if blamed else 1.0
        lesson = finding.lesson or (lesson_of(self.wording, key, finding.mistake) if finding.mistake else "")
        if finding.twin:
            lesson += f" {messages.OR_ANOTHER[language]} {lesson_of(self.wording, key, finding.twin)}"
        letters = ", ".join(sorted([f"({self.wording.letter(carried.part)})" for carried in blamed or built_on]))
        remark = finding.remark.format(form=self.wording.form(key))[language] if finding.remark else ""
        if verdict is Verdict.FOLLOW_THROUGH:
            credit, said = share, [messages.FOLLOW_THROUGH[language].format(letters=letters)]
        elif verdict is Verdict.IMPRECISE:
            start = messages.STARTING_FROM[language].format(letters=letters) if blamed else ""
            credit, said = share * self.rules.imprecise, [start, remark, lesson and messages.OR_ELSE[language], lesson]
        else:
            credit, said = 0.0, [lesson, remark] if lesson or remark else [messages.WRONG[language]]
            if isinstance(key, NumberKey) and value is not None and (impossible := why_impossible(key, value)):
                said.append(impossible[language])
        mistake = finding.mistake.id if finding.mistake and verdict is Verdict.MISTAKE else ""
        return Result(typed, verdict, credit, " ".join(filter(None, said)), read_as, mistake, value=value)


def correct_result(typed: str, language: Language, read_as: str, value: float | None) -> Result:
    return Result(typed, Verdict.CORRECT, 1.0, messages.CORRECT[language], read_as, value=value)


def lesson_of(wording: Wording, key: Key, mistake: Mistake) -> str:
    """Return a mistake's lesson. If the mistake was made in an earlier part, the lesson first says so."""
    lesson = wording.markdown(mistake.lesson)
    if isinstance(key, ChoiceKey):
        return lesson
    named_at = [step for step in wording.problem.work.steps_towards(key.step) if mistake in step.mistakes]
    if not named_at or not all(step.part and step is not key.step for step in named_at):
        return lesson
    symbol = wording.tex(named_at[0].result.symbol)
    return f"{messages.MADE_EARLIER[wording.language].format(symbol=symbol)} {lesson}"


def _likely_subsets(own: Changes) -> Iterator[Changes]:
    """Yield the sets of earlier answers that may have been used: all, each one, each pair, then all but one."""
    for size in dict.fromkeys([len(own), 1, 2, len(own) - 1]):
        if 0 < size <= len(own):
            yield from map(dict, combinations(own.items(), size))


def _may_be_built_on(key: NumberKey, value: float, finding: Finding) -> bool:
    """Tell whether later parts may follow through from this answer. A guess such as 0 would make them trivial."""
    if finding.verdict in _EARNED:
        return True
    possible = key.kind.low <= value <= key.kind.high
    if finding.mistake and finding.mistake not in (messages.SIGN, messages.PERCENT, messages.COMPLEMENT):
        return possible or not finding.mistake.id.startswith(PREFIX)
    return bool(key.answer) and possible and 0.5 <= value / key.answer <= 2
