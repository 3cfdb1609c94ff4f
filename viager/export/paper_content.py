"""Gathers the text and figures of a paper, for every format to lay out in its own way.

What users wrote stays plain text, and what the exercises say is Markdown.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from exercises import Language, Text, Wording
from exercises.engine.figures import Figure
from exercises.engine.keys import ChoiceKey, FormulaKey, NumberKey
from exercises.engine.numbers import decimals_for, format_number
from viager.export.job import Job
from viager.figures import describe, svg
from viager.sets import FrozenQuestion, IssuedSet, KeyChange, Paper, QuestionSet

_STUDENT = Text("Matricule", "Student ID")
_NAME = Text("Nom", "Name")
_CODE = Text("Code de la copie", "Paper code")
UNTITLED = Text("Exercices", "Exercises")
_SOLUTIONS = Text("Corrigé", "Solutions")
_NO_ARITHMETIC = Text(
    "Effectuez les calculs : une réponse numérique est un nombre ou une fraction.",
    "Carry out the arithmetic: a numerical answer is a number or a fraction.",
)
_PRECISION = Text(
    "Conservez au moins six chiffres significatifs dans les résultats intermédiaires.",
    "Keep at least six significant digits in intermediate results.",
)
_CHANGED = Text(
    "**Attention.** L'exercice a changé depuis la distribution. En ({letter}), la réponse distribuée est {issued}; "
    "la solution qui suit en donne une autre.",
    "**Warning.** The exercise has changed since it was issued. In ({letter}), the answer issued is {issued}; "
    "the solution below reaches another.",
)


class Drawing(NamedTuple):
    svg: str
    description: str


Block = str | Drawing


class Heading(NamedTuple):
    """The top of a paper, in plain text. A field with no value is a line to write on."""

    title: str
    course: str
    date: str
    total: str = ""
    owner: str = ""
    code: str = ""
    fields: tuple[tuple[str, str], ...] = ()
    instructions: tuple[str, ...] = ()


class PartText(NamedTuple):
    """One part of a question, in Markdown except for `points` and `margin`.

    Only a solution has an `answer`, its `margin` of error, or the number of the `chosen` option. Neighbours with
    the same `row` may be printed side by side.
    """

    letter: str
    points: str
    prompt: str
    form: str
    label: str
    options: tuple[str, ...]
    wide: bool
    answer: str = ""
    margin: str = ""
    chosen: int = 0
    row: str = ""


class QuestionText(NamedTuple):
    """One question of a paper. Its `heading`, `title` and `points` are plain text."""

    heading: str
    title: str
    points: str
    statement: Sequence[Block]
    parts: Sequence[PartText]
    solution: Sequence[Block] = ()


class PaperText(NamedTuple):
    heading: Heading
    questions: Sequence[QuestionText]


@lru_cache(maxsize=256)
def points_text(points: Fraction, language: Language) -> str:
    """Write points exactly, so that the parts add up: `2 points`, `0.25 point` or `5/6 point`."""
    number = format_number(float(points), language) if (points * 1000).denominator == 1 else str(points)
    plural = points >= 2 if language == "fr" else points > 1 or not points
    return f"{number}\u00a0point{'s' * plural}"


def precision(definition: QuestionSet) -> tuple[str, ...]:
    """Return the advice on rounding, unless the set has instructions of its own."""
    return () if definition.instructions.strip() else (_PRECISION[definition.language],)


def set_heading(definition: QuestionSet, subtitle: Text | None) -> Heading:
    """Start a heading with what every document about this set shows: its title, course and date."""
    title = definition.title or UNTITLED[definition.language]
    full_title = f"{title} – {subtitle[definition.language]}" if subtitle else title
    return Heading(full_title, definition.course, definition.date)


def heading(issued: IssuedSet, paper: Paper, subtitle: Text | None = None) -> Heading:
    """Make the top of a paper. Solutions and feedback give a `subtitle`, and get no instructions or blank lines."""
    definition, language = issued.definition, issued.definition.language
    name = issued.names.get(paper.owner, "")
    if issued.students:
        fields = [(_NAME, name), (_STUDENT, paper.owner)] if name != paper.owner else [(_NAME, name)]
    else:
        fields = [(_NAME, ""), (_STUDENT, ""), (Text("Version", "Version"), paper.owner)]
    fields.append((_CODE, paper.code))
    instructions = tuple(filter(None, map(str.strip, re.split("[\r\n]", definition.instructions))))
    return set_heading(definition, subtitle)._replace(
        total=points_text(definition.total, language),
        owner=(name or paper.owner) if issued.students else f"Version {paper.owner}",
        code=paper.code,
        fields=tuple((label[language], value) for label, value in fields if value or not subtitle),
        instructions=() if subtitle else instructions + precision(definition),
    )


def blocks(wording: Wording, items: Iterable[str | Figure], *, with_values: bool = True) -> list[Block]:
    """Draw the figures of a statement or a solution. `with_values` has a chart's description quote its values."""

    def drawn(figure: Figure) -> Drawing:
        say, language = cache(wording.plain), wording.language  # each label is needed three times
        return Drawing(svg(figure, say, language), describe(figure, say, language, with_values=with_values))

    return [item if isinstance(item, str) else drawn(item) for item in items]


def key_warnings(wording: Wording, sentence: str, changes: Iterable[KeyChange]) -> Iterator[str]:
    """Fill in `sentence` with the letter and the issued answer of each part asked whose key has changed."""
    for part in (change.part for change in changes if change.part in wording.parts):
        yield sentence.format(letter=wording.letter(part), issued=wording.shown_markdown(wording.problem.keys[part]))


def _part(wording: Wording, question: FrozenQuestion, part: str, solved: bool) -> PartText:
    key, language = wording.problem.keys[part], wording.language
    options, label = wording.options(part), wording.label(part)
    text = PartText(
        wording.letter(part),
        points_text(question.points[question.parts.index(part)], language),
        wording.prompt(part),
        wording.form(key),
        f"${label} =$" if label and not options else "",
        tuple(options.values()),
        isinstance(key, FormulaKey),
        row=wording.problem.exercise.part(part).row if isinstance(key, NumberKey) else "",
    )
    if not solved:
        return text
    text = text._replace(answer=wording.shown_markdown(key))
    if isinstance(key, ChoiceKey):
        return text._replace(chosen=list(options).index(key.answer) + 1)
    if isinstance(key, NumberKey) and key.tolerance:
        margin = key.tolerance * (100 if key.kind.percent else 1)
        shown = format_number(margin, language, max(0, decimals_for(margin, 2)))
        return text._replace(margin=f"±\u00a0{shown}" + Text("\u00a0%", "%")[language] * key.kind.percent)
    return text


def question_text(job: Job, paper: Paper, position: int, *, solved: bool) -> QuestionText:
    """Gather the question at a position of the paper, counted from 1. It holds no answer unless `solved`."""
    question = paper.questions[position - 1]
    problem, _, changes = job.restore(paper, question)
    wording = Wording(problem, job.language, question.parts)
    statement = blocks(wording, wording.statement())
    numbers = any(isinstance(problem.keys[part], NumberKey) for part in question.parts)
    if numbers and not job.issued.definition.rules(question.number).arithmetic:
        statement.append(f"*{wording.markdown(_NO_ARITHMETIC)}*")
    parts = [_part(wording, question, part, solved) for part in question.parts]
    points = points_text(question.total, job.language)
    text = QuestionText(f"Question {position}", wording.title(), points, statement, parts)
    if not solved:
        return text
    solution = [*key_warnings(wording, wording.markdown(_CHANGED), changes), *blocks(wording, wording.solution())]
    return text._replace(title=f"{text.title} ({question.exercise})", solution=solution)


def paper_text(job: Job, paper: Paper, *, solved: bool) -> PaperText:
    questions = [question_text(job, paper, at, solved=solved) for at in range(1, len(paper.questions) + 1)]
    return PaperText(heading(job.issued, paper, _SOLUTIONS if solved else None), questions)
