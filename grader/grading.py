"""From the text typed for each part of a problem to a verdict."""

import re
from collections.abc import Mapping, Sequence

from exercises import Problem
from exercises.engine.keys import ChoiceKey, FormulaKey, Key, NumberKey
from exercises.engine.language import Language
from grader import messages
from grader.choices import chosen_option
from grader.examiner import Examiner, Finding
from grader.reading import Reading, Unreadable, read
from grader.verdicts import Result, Rules, Verdict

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


class _Sheet(Examiner):
    """Reads one student's answers to one problem, and has each ruled on."""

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
        return self.result(key, typed, Finding(verdict, mistake), self.wording.plain(key.step.part.options[option]))

    def _typed(self, key: NumberKey | FormulaKey, typed: str) -> Result | None:
        readings = read_answer(key, typed, self.language)
        if not readings:
            return None
        is_number = isinstance(key, NumberKey)
        if is_number and not (self.rules.arithmetic or readings[0].is_plain or readings[0].is_fraction):
            raise Unreadable(messages.NO_ARITHMETIC)
        best, finding = self.best(key, readings)
        reading = readings[best]
        result = self.result(key, typed, finding, reading.plain(self.language), reading.value if is_number else None)
        if best:
            result.second_reading = True
            result.message += " " + messages.SECOND_READING[self.language].format(reading=as_markdown(result.read_as))
        return result
