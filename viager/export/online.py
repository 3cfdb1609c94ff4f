"""What Moodle and Canvas share: each part of a question as a box that takes a number or a choice."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from html import escape
from typing import NamedTuple

from exercises import Text, Wording
from exercises.engine.figures import Figure
from exercises.engine.keys import ChoiceKey, FormulaKey, NumberKey
from exercises.engine.numbers import format_tex
from viager import figures
from viager.export.content import Block, Drawing, precision
from viager.export.job import Job
from viager.export.trial import trial
from viager.figures.descriptions import description
from viager.sets import FrozenQuestion, IssuedSet, write_set
from viager.typeset.literals import printable

_UNTITLED = Text("Exercices", "Exercises")
_AS_DECIMAL = Text("à {decimals} décimales : 0,05 pour 5 %", "to {decimals} decimals: 0.05 for 5%")
_DECIMALS = Text("à {decimals} décimales", "to {decimals} decimals")
_EVALUATE = Text(
    "**Ne tapez pas la formule : donnez sa valeur au point d’essai** {point}.",
    "**Do not type the formula: give its value at the trial point** {point}.",
)
_EVALUATED = Text(
    "**({letter})** Au point d’essai {point}, la formule vaut ${value}$.",
    "**({letter})** At the trial point {point}, the formula equals ${value}$.",
)
_CHANGED = Text(
    "**Attention.** En ({letter}), la réponse attendue est {issued}; la solution qui suit en donne une autre.",
    "**Warning.** In ({letter}), the answer expected is {issued}; the solution below reaches another.",
)
_FORMULA_NOTE = Text(
    "Exercice {exercise}, partie « {part} » : la formule est demandée par sa valeur en un point indiqué.",
    "Exercise {exercise}, part '{part}': the formula is asked as its value at a stated point.",
)
_PERCENT_NOTE = Text(
    "Les taux sont demandés sous forme décimale; cent fois la réponse est aussi accepté, pour qui tape un pourcentage.",
    "Rates are asked as decimals; a hundred times the answer is accepted too, for those who type a percentage.",
)


class Target(NamedTuple):
    """An entry within `tolerance` of `value`. A mistake has a `lesson`, in Markdown."""

    value: float
    tolerance: float
    lesson: str = ""


class Option(NamedTuple):
    text: str
    right: bool
    lesson: str


class Box(NamedTuple):
    """One part, in Markdown but for `label`, in LaTeX. It has either `options` or `right` entries, the key first.

    `size` is what an error is measured against. `closing` is a line to add to the worked solution.
    """

    letter: str
    prompt: str
    form: str
    label: str = ""
    right: Sequence[Target] = ()
    mistakes: Sequence[Target] = ()
    options: Sequence[Option] = ()
    decimals: int = 0
    size: float = 0.0
    closing: str = ""

    @property
    def question(self) -> str:
        return f"**({self.letter})** {self.prompt} *({self.form})*"

    def fragments(self) -> Iterator[str]:
        yield self.question
        yield from (mistake.lesson for mistake in self.mistakes)
        yield from (text for option in self.options for text in (option.text, option.lesson))


def title(issued: IssuedSet) -> str:
    return printable(" ".join(issued.definition.title.split())) or _UNTITLED[issued.definition.language]


def fingerprint(issued: IssuedSet) -> str:
    """Tells apart two sets of one title, which a platform would merge. Late students do not change it."""
    return hashlib.sha256(f"{issued.secret}{write_set(issued.definition)}".encode(errors="replace")).hexdigest()


def box(job: Job, wording: Wording, question: FrozenQuestion, part: str) -> Box:
    key = wording.problem.keys[part]
    asked = Box(wording.letter(part), wording.prompt(part), wording.form(key), wording.label(part))
    if isinstance(key, ChoiceKey):
        lessons = {trap.value: wording.markdown(trap.mistake.lesson) for trap in key.traps}
        options = wording.options(part).items()
        return asked._replace(options=[Option(text, id == key.answer, lessons.get(id, "")) for id, text in options])
    if isinstance(key, FormulaKey):
        job.note(_FORMULA_NOTE.format(exercise=question.exercise, part=part))
        return _formula_box(asked, wording, key)
    job.note(_PERCENT_NOTE if key.kind.percent else None)
    return _number_box(asked, wording, key)


def _number_box(asked: Box, wording: Wording, key: NumberKey) -> Box:
    right = [Target(key.answer, key.tolerance)]
    if key.kind.percent:
        right.append(Target(100 * key.answer, 100 * key.tolerance))
        asked = asked._replace(form=_AS_DECIMAL[wording.language].format(decimals=key.decimals))
    mistakes = [Target(t.value, key.tolerance_at(t.value), wording.markdown(t.mistake.lesson)) for t in key.traps]
    size = key.kind.size(key.answer)
    return asked._replace(right=right, mistakes=mistakes, decimals=key.decimals, size=size)


def _formula_box(asked: Box, wording: Wording, key: FormulaKey) -> Box:
    language = wording.language
    point, value, decimals, tolerance, traps = trial(wording.problem, key)
    values = (f"${wording.tex(v.symbol)} = {format_tex(point[v], language)}$" for v in key.step.variables)
    where = Text("; ", ", ")[language].join(values)
    shown = format_tex(value, language, decimals)
    return asked._replace(
        prompt=f"{asked.prompt} {_EVALUATE[language].format(point=where)}",
        form=_DECIMALS[language].format(decimals=decimals),
        right=[Target(value, tolerance)],
        mistakes=[Target(trap.value, tolerance, wording.markdown(trap.mistake.lesson)) for trap in traps],
        decimals=decimals,
        size=abs(value),
        closing=_EVALUATED[language].format(letter=asked.letter, point=where, value=shown),
    )


def solution(wording: Wording, changed: Iterable[str], boxes: Iterable[Box]) -> list[Block]:
    """The worked solution of the wording's parts, after a warning for each of them whose key has `changed`."""
    keys = wording.problem.keys
    warnings = [
        _CHANGED[wording.language].format(letter=wording.letter(part), issued=wording.shown_markdown(keys[part]))
        for part in changed
        if part in wording.parts
    ]
    steps = (item if isinstance(item, str) else _illustration(wording, item) for item in wording.solution())
    return [*warnings, *steps, *(box.closing for box in boxes if box.closing)]


def _illustration(wording: Wording, figure: Figure) -> Drawing:
    """Described without a chart's values, which cost as much as drawing it, and which the solution gives anyway."""
    say, language = wording.plain, wording.language
    return Drawing(figures.svg(figure, say, language), description(figure, say, language, with_values=False))


def page(items: Iterable[Block], html: Mapping[str, str], source: Callable[[str], str]) -> str:
    """Blocks as HTML. `source` stores a figure's SVG, and gives the attributes that show it."""
    return "\n".join(
        _scrolling(html[item])
        if isinstance(item, str)
        else f'<p style="text-align: center"><img {source(item.svg)} alt="{escape(printable(item.description))}" '
        'style="max-width: 100%; height: auto"></p>'
        for item in items
    )


def _scrolling(html: str) -> str:
    return f'<div style="overflow-x: auto">{html}</div>' if "<table" in html else html


def inline(html: str) -> str:
    """A fragment without the paragraph around it."""
    return html[3:-4] if html.startswith("<p>") and html.count("<p>") == 1 and html.endswith("</p>") else html


def how_to_type(job: Job, advice: Text) -> str:
    """The small print under a question that takes numbers, in HTML."""
    return f"<p><small>{' '.join([*precision(job.issued.definition), advice[job.language]])}</small></p>"


def decimal(value: float) -> str:
    """For a platform to read: a decimal point, no grouping and no exponent."""
    digits = f"{value + 0.0:.12g}"
    return f"{Decimal(digits):f}" if "e" in digits else digits
