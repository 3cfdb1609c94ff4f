"""Turns each part of a question into a box that takes a number or a choice, for both Moodle and Canvas."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from html import escape
from typing import NamedTuple

from exercises import Text, Wording
from exercises.engine.keys import ChoiceKey, FormulaKey, NumberKey
from exercises.engine.numbers import MINUS, format_number, format_tex
from grader.examiner import lesson_of
from viager.export.job import Job
from viager.export.paper_content import UNTITLED, Block, precision
from viager.sets import FrozenQuestion, IssuedSet, Paper, Restored, write_set
from viager.sets.trial_points import Trial, best_round, trial
from viager.typeset import convert, printable

_AS_DECIMAL = Text("à {decimals} décimales : 0,05 pour 5 %", "to {decimals} decimals: 0.05 for 5%")
_DECIMALS = Text("à {decimals} décimales", "to {decimals} decimals")
_EVALUATE = Text(
    "**Ne tapez pas la formule : donnez sa valeur au point d’essai** {point}.",
    "**Do not type the formula: give its value at the trial point** {point}.",
)
_FORMULA_NOTE = Text(
    "Exercice {exercise}, partie « {part} » : la formule est demandée par sa valeur en un point indiqué.",
    "Exercise {exercise}, part '{part}': the formula is asked as its value at a stated point.",
)
_LENIENT_NOTE = Text(
    "Exercice {exercise}, partie « {part} » : sur certaines variantes, une erreur connue donne presque la bonne valeur "
    "à tous les points d’essai, et peut être acceptée.",
    "Exercise {exercise}, part '{part}': on some variants, a known mistake gives nearly the right value at every "
    "trial point, and may be accepted.",
)
_PERCENT_NOTE = Text(
    "Les taux sont demandés sous forme décimale; cent fois la réponse est aussi accepté, pour qui tape un pourcentage.",
    "Rates are asked as decimals; a hundred times the answer is accepted too, for those who type a percentage.",
)


class Target(NamedTuple):
    """The answers within `tolerance` of `value`. If they come from a mistake, `lesson` explains it in Markdown."""

    value: float
    tolerance: float
    lesson: str = ""


class Option(NamedTuple):
    text: str
    right: bool
    lesson: str


class AnswerBox(NamedTuple):
    """One part as a platform asks it. It has either `options` or `right` answers, the first of which is the key.

    Its texts are Markdown, except `label`, which is LaTeX. An error is measured against `size`. A formula is asked as
    its value at `point`. The student must type `scale` times the answer.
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
    point: str = ""
    scale: int = 1

    @property
    def question(self) -> str:
        return f"**({self.letter})** {self.prompt} *({self.form})*"


def title(issued: IssuedSet) -> str:
    return printable(" ".join(issued.definition.title.split())) or UNTITLED[issued.definition.language]


def fingerprint(issued: IssuedSet) -> str:
    """Hash the set, so that a platform does not merge two sets with one title. Adding students changes nothing."""
    return hashlib.sha256(f"{issued.secret}{write_set(issued.definition)}".encode(errors="replace")).hexdigest()


def as_asked(job: Job, paper: Paper, question: FrozenQuestion) -> tuple[str, Restored]:
    """Choose the trial points that suit the variant best, and return its code and its problem with those points."""
    restored = job.restore(paper, question)
    if trial_round := best_round(restored.problem, question.parts):
        question = question.in_round(trial_round)
        restored = restored._replace(problem=replace(restored.problem, trial_round=trial_round))
    return paper.variant_code(question), restored


def box(job: Job, wording: Wording, question: FrozenQuestion, part: str) -> AnswerBox:
    key = wording.problem.keys[part]
    asked = AnswerBox(wording.letter(part), wording.prompt(part), wording.form(key), wording.label(part))
    if isinstance(key, ChoiceKey):
        lessons = {trap.value: wording.markdown(trap.mistake.lesson) for trap in key.traps}
        options = wording.options(part).items()
        return asked._replace(options=[Option(text, id == key.answer, lessons.get(id, "")) for id, text in options])
    if isinstance(key, FormulaKey):
        found = trial(wording.problem, key)
        job.note(_FORMULA_NOTE.format(exercise=question.exercise, part=part))
        if len(found.traps) < len(key.traps):
            job.note(_LENIENT_NOTE.format(exercise=question.exercise, part=part))
        return _formula_box(asked, wording, key, found)
    job.note(_PERCENT_NOTE if key.kind.percent else None)
    return _number_box(asked, wording, key)


def _number_box(asked: AnswerBox, wording: Wording, key: NumberKey) -> AnswerBox:
    right = [Target(key.answer, key.tolerance)]
    if key.kind.percent:
        right.append(Target(100 * key.answer, 100 * key.tolerance))
        asked = asked._replace(form=_AS_DECIMAL[wording.language].format(decimals=key.decimals))
    mistakes = [Target(t.value, key.tolerance_at(t.value), lesson_of(wording, key, t.mistake)) for t in key.traps]
    size = key.kind.size(key.answer)
    return asked._replace(right=right, mistakes=mistakes, decimals=key.decimals, size=size)


def _formula_box(asked: AnswerBox, wording: Wording, key: FormulaKey, found: Trial) -> AnswerBox:
    language = wording.language
    values = (f"${wording.tex(v.symbol)} = {format_tex(found.point[v], language)}$" for v in key.step.variables)
    where = Text("\u00a0; ", ", ")[language].join(values)
    return asked._replace(
        prompt=f"{asked.prompt} {_EVALUATE[language].format(point=where)}",
        form=_DECIMALS[language].format(decimals=found.decimals),
        right=[Target(found.value, found.tolerance)],
        mistakes=[Target(t.value, found.tolerance, lesson_of(wording, key, t.mistake)) for t in found.distinct_traps],
        decimals=found.decimals,
        size=abs(found.value),
        point=where,
    )


def page(items: Iterable[Block], source: Callable[[str], str]) -> str:
    """Write blocks as HTML. `source` stores a figure's SVG, and returns the attributes of its `<img>`."""
    return "\n".join(
        _scrolling(convert(item, "html"))
        if isinstance(item, str)
        else f'<p style="text-align: center"><img {source(item.svg)} alt="{escape(printable(item.description))}" '
        'style="max-width: 100%; height: auto"></p>'
        for item in items
    )


def _scrolling(html: str) -> str:
    return f'<div style="overflow-x: auto">{html}</div>' if "<table" in html else html


def inline(markdown: str) -> str:
    """Convert Markdown to HTML without the paragraph around it."""
    html = convert(markdown, "html")
    return html[3:-4] if html.startswith("<p>") and html.count("<p>") == 1 and html.endswith("</p>") else html


def how_to_type(job: Job, advice: Text) -> str:
    """Write the small print under a question that takes numbers, in HTML."""
    return f"<p><small>{' '.join([*precision(job.issued.definition), advice[job.language]])}</small></p>"


def decimal(value: float) -> str:
    """Write a number for a platform to read, with a decimal point, no grouping and no exponent."""
    digits = f"{value + 0.0:.12g}"
    return f"{Decimal(digits):f}" if "e" in digits else digits


def rounded(value: float, decimals: int) -> str:
    """Write a number as `decimal` does, but with exactly this many decimals."""
    return format_number(value, "en", decimals).replace(",", "").replace(MINUS, "-")
