"""Grades the text typed for each part of a problem."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property

from exercises import Language, Problem
from exercises.engine.keys import ChoiceKey, FormulaKey, Key, NumberKey
from exercises.engine.work import Step
from grader import messages
from grader.boxes import SYMBOL_ALONE, Boxes, cited_by
from grader.choices import chosen_option
from grader.comparison import within
from grader.examiner import Examiner, Finding, correct_result
from grader.reading import Reading, Unreadable, read
from grader.reading.errors import MAX_LENGTH
from grader.reading.reader import read_ordinary_number
from grader.verdicts import Result, Rules, Verdict

_MARKDOWN_SIGNS = re.compile(r"([\\`*_$<>\[\]~|&#])")
_DEFAULT_RULES = Rules()
_EARNING = (Verdict.CORRECT, Verdict.FOLLOW_THROUGH, Verdict.IMPRECISE)


def grade(
    problem: Problem,
    typed: Mapping[str, str],
    language: Language,
    rules: Rules = _DEFAULT_RULES,
    parts: Sequence[str] | None = None,
) -> dict[str, Result]:
    """Return the result of each part in `typed`. `parts` are those on the paper, if not all: they set the letters."""
    for part in typed:
        if part not in problem.keys:
            problem.exercise.part(part)  # raises, with the nearest name
    sheet = _TypedAnswers(problem, language, rules, parts, typed)
    results = {part: sheet.grade(problem.keys[part], typed[part]) for part in problem.work.answers if part in typed}
    return results if len(results) < 2 else {part: results[part] for part in problem.keys if part in results}


def grade_by_key(typed: str, answer: float, tolerance: float, language: Language) -> Result | None:
    """Return what `grade` would for a blank or a right plain number. Other texts need the solution: they give None."""
    if not typed:
        return _blank_result(typed, language)
    readings = read_ordinary_number(typed, language)
    if not readings or not within(value := readings[0].value, answer, tolerance):
        return None
    return correct_result(typed, language, readings[0].plain(language), value)


def grade_step(problem: Problem, key: Key, typed: str, language: Language) -> Result:
    """Grade one step of the guided solution."""
    return _TypedAnswers(problem, language, _DEFAULT_RULES, None, None).grade(key, typed)


def read_answer(key: NumberKey | FormulaKey, typed: str, language: Language) -> tuple[Reading, ...]:
    """Read a text that uses no symbol of the statement, such as an issued key. Raises `Unreadable`."""
    return read(typed, language, [variable.name for variable in key.step.variables])


def standalone(problem: Problem, typed: Mapping[str, str], part: str, language: Language) -> str:
    """Rewrite one part's text so that it can be graded alone: `2*(a)` becomes `2*(a) = 2*(8.9300)`."""
    key, text = problem.keys[part], typed[part]
    cited = cited_by(part, typed, list(problem.keys))
    if not cited or isinstance(key, ChoiceKey):
        return text
    sheet = _TypedAnswers(problem, language, _DEFAULT_RULES, None, typed)
    results = {each: sheet.grade(problem.keys[each], typed[each]) for each in problem.work.answers if each in typed}
    if not results[part].read_as:
        return text
    alone = sheet.boxes.read(key, text)[sheet.boxes.marked_on.get(key.step, 0)].standalone(language)
    return both if len(both := f"{text} = {alone}") <= MAX_LENGTH else alone


def as_markdown(plain: str) -> str:
    """Escape Markdown's signs, so that what a student typed stays plain text."""
    return _MARKDOWN_SIGNS.sub(r"\\\1", plain)


def _blank_result(typed: str, language: Language) -> Result:
    return Result(typed, Verdict.BLANK, 0.0, messages.BLANK[language])


class _GradedBoxes(Boxes):
    @cached_property
    def marked_on(self) -> dict[Step, int]:
        """The index of the reading that did best, for each answer that had several."""
        return {}

    def meant(self, key: NumberKey, readings: Sequence[Reading]) -> Reading:
        """Return the reading that the cited part is graded on, grading it now if its turn has not come."""
        if len(readings) > 1 and key.step not in self.marked_on:
            self.marked_on[key.step] = Examiner(self._problem, self._language, _DEFAULT_RULES, None).best(
                key, readings
            )[0]
        return readings[self.marked_on.get(key.step, 0)]


class _TypedAnswers(Examiner):
    """Reads one student's answers to one problem, and grades each."""

    def __init__(
        self,
        problem: Problem,
        language: Language,
        rules: Rules,
        parts: Sequence[str] | None,
        typed: Mapping[str, str] | None,
    ) -> None:
        super().__init__(problem, language, rules, parts)
        self.boxes = _GradedBoxes(problem, language, typed, parts, rules.arithmetic)

    def grade(self, key: Key, typed: str) -> Result:
        try:
            result = self._choice(key, typed) if isinstance(key, ChoiceKey) else self._typed(key, typed)
        except Unreadable as error:
            return Result(typed, Verdict.UNREADABLE, 0.0, as_markdown(error.text[self.language]))
        return result or _blank_result(typed, self.language)

    def _choice(self, key: ChoiceKey, typed: str) -> Result | None:
        option = chosen_option(self.problem, key, typed)
        if option is None:
            return None
        mistake = next((trap.mistake for trap in key.traps if trap.value == option), None)
        verdict = Verdict.CORRECT if option == key.answer else Verdict.MISTAKE if mistake else Verdict.WRONG
        return self.result(key, typed, Finding(verdict, mistake), self.wording.plain(key.step.part.options[option]))

    def _typed(self, key: NumberKey | FormulaKey, typed: str) -> Result | None:
        readings = self.boxes.accepted(key, typed)
        if not readings:
            return None
        best, finding = self.best(key, readings)
        reading = readings[best]
        if len(readings) > 1:
            self.boxes.marked_on[key.step] = best
        if reading.is_symbol and finding.verdict in _EARNING:
            raise Unreadable(SYMBOL_ALONE)
        value = reading.value if isinstance(key, NumberKey) else None
        result = self.result(key, typed, finding, reading.explained(self.language), value)
        if best:
            result.second_reading = True
            result.message += " " + messages.SECOND_READING[self.language].format(reading=as_markdown(result.read_as))
        return result
