"""A part as it is asked. Nothing here holds an answer, so an exam may show all of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import groupby

from exercises import Text, Wording
from exercises.engine.keys import ChoiceKey, Key
from exercises.engine.language import Language
from exercises.engine.numbers import decimals_for, exact_decimals, format_tex
from grader.grading import as_markdown
from grader.reading import Unreadable, read

_READ_AS = Text("Lu ainsi : ${tex}$", "Read as ${tex}$")
_SHOWN_DIGITS = 8


@dataclass(frozen=True)
class Question:
    """`prompt`, `form` and `options` are Markdown; `symbol` is LaTeX; `variables` maps typed names to LaTeX."""

    id: str
    letter: str
    prompt: str
    form: str
    symbol: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    variables: Mapping[str, str] = field(default_factory=dict)
    row: str = ""

    @property
    def text(self) -> str:
        return f"**({self.letter})** {self.prompt} *({self.form})*"

    def reading(self, typed: str, language: Language, calculator: bool = True) -> str:
        """How `typed` will be read, in Markdown. With `calculator`, arithmetic is followed by its value."""
        try:
            readings = read(typed, language, list(self.variables))
        except Unreadable as error:
            return as_markdown(error.text[language])
        if not readings:
            return ""
        first = readings[0]
        tex = first.tex(language, self.variables)
        if calculator and not self.variables and not first.is_plain and 1e-12 < abs(first.value) < 1e15:
            exact, shown = exact_decimals(first.value), max(0, decimals_for(first.value, _SHOWN_DIGITS))
            sign = "=" if exact <= shown else r"\approx"
            tex += f" {sign} {format_tex(first.value, language, min(exact, shown))}"
        return _READ_AS.format(tex=tex)[language]


def question_for(wording: Wording, key: Key, id: str, letter: str, prompt: str, row: str = "") -> Question:
    """The question that `key` answers, be it a part's or a step's."""
    if isinstance(key, ChoiceKey):
        return Question(id, letter, prompt, wording.form(key), options=wording.options(key.step.part.id), row=row)
    variables = {variable.name: wording.tex(variable.symbol) for variable in key.step.variables}
    symbol = wording.tex(key.step.result.symbol)
    return Question(id, letter, prompt, wording.form(key), symbol, variables=variables, row=row)


def question_rows(wording: Wording) -> list[list[Question]]:
    """The parts asked, one a row, but for those of a grid, which share theirs."""
    problem = wording.problem
    questions = [
        question_for(
            wording,
            problem.keys[part],
            part,
            wording.letter(part),
            wording.prompt(part),
            problem.exercise.part(part).row,
        )
        for part in wording.parts
    ]
    return [list(row) for _, row in groupby(questions, key=lambda question: question.row or (question.id,))]
