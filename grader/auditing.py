"""An exercise checked against itself, over many seeds and in both languages."""

import re
import traceback
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from exercises import Chart, Exercise, Problem, StateDiagram, Text, Timeline, UserError, Wording, make_problem
from exercises.engine.figures import Figure, Label
from exercises.engine.keys import RELATIVE_TOLERANCE, ChoiceKey, Key, NumberKey
from exercises.engine.language import LANGUAGES
from exercises.engine.numbers import format_number, round_half_up
from exercises.engine.templates import split_mathematics
from exercises.engine.wording import Block, from_printed_figures
from exercises.engine.work import Decision, Step
from grader.comparing import within
from grader.grading import grade, grade_step
from grader.verdicts import Verdict

_VARIANTS_COMPARED = 200
_DISTINCT_SHARE = 0.9
_UNFILLED = re.compile(r"<<|>>|\bnan\b|Text\(|\bNone\b| object at ")
_RAW_LATEX = re.compile(r"\\[a-zA-Z]|[_^]\{|(?<!\\)\$")


def audit(exercise: Exercise, seeds: Sequence[int]) -> list[str]:
    """The exercise's faults, each with the first seed that shows it. The course's numbers are always checked."""
    faults: dict[str, str] = {}
    variants = []
    for seed in (None, *seeds):
        where = "course numbers" if seed is None else f"seed {seed}"
        try:
            problem = make_problem(exercise, seed)
            variants.append(repr([key.answer for key in problem.keys.values()]))
            for fault in _faults(problem):
                faults.setdefault(fault, where)
        except UserError as error:
            faults.setdefault(str(error), where)
        except Exception as error:  # an author's code can raise anything
            faults.setdefault(_located(error, exercise), where)
    compared = variants[1 : _VARIANTS_COMPARED + 1]
    if len(set(compared)) < _DISTINCT_SHARE * len(compared):
        faults[f"only {len(set(compared))} of {len(compared)} variants differ"] = "all seeds"
    return [f"{where}: {fault}" for fault, where in faults.items()]


def _located(error: Exception, exercise: Exercise) -> str:
    source = exercise.solve.__code__.co_filename
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == source]
    return f"{type(error).__name__}: {error}" + (f" ({Path(source).name}, line {lines[-1]})" if lines else "")


def _faults(problem: Problem) -> Iterator[str]:
    if not any(key.traps for key in problem.keys.values()):
        yield "no mistake is named"
    for language in LANGUAGES:
        wording = Wording(problem, language)
        yield from _wording_faults(wording)
        for part, key in problem.keys.items():
            yield from _key_faults(wording, part, key)
    yield from _printed_figure_faults(problem)


def _key_faults(wording: Wording, part: str, key: Key) -> Iterator[str]:
    problem, language = wording.problem, wording.language
    for what, text in (("shown", wording.shown(key)), ("exact", str(key.answer))):
        result = grade_step(problem, key, text, language)
        if result.verdict is not Verdict.CORRECT:
            yield f"the {what} answer of '{part}' is marked {result.verdict} ({language})"
    for trap in key.traps:
        text = wording.mistaken(key, trap)
        result = grade_step(problem, key, text, language)
        if result.mistake != trap.mistake.id:
            yield f"mistake '{trap.mistake.id}' at '{part}' is marked {result.mistake or result.verdict} ({language})"
    if isinstance(key, NumberKey):
        for route in key.step.routes:
            if not within(route.value, key.answer, RELATIVE_TOLERANCE * abs(key.answer) + 1e-7):
                yield f"another route to '{part}' gives another answer"


def _printed_figure_faults(problem: Problem) -> Iterator[str]:
    reached = from_printed_figures(problem)
    for part, key in problem.keys.items():
        if isinstance(key, NumberKey):
            typed = format_number(round_half_up(reached[key.step.result], key.decimals), "en")
            if grade(problem, {part: typed}, "en")[part].verdict is not Verdict.CORRECT:
                yield f"the answer to '{part}' from the printed figures is not accepted"


def _wording_faults(wording: Wording) -> Iterator[str]:
    problem = wording.problem
    steps = [entry for entry in problem.work.entries if isinstance(entry, Step | Decision)]
    lessons = dict.fromkeys(mistake.lesson for step in steps for mistake in step.mistakes)
    blocks: list[Block] = [*wording.statement(), *map(wording.question, wording.parts), *wording.solution()]
    blocks += [wording.markdown(text) for text in (*lessons, *(s.hint for s in steps if isinstance(s, Decision)))]
    texts = [block for block in blocks if isinstance(block, str)]
    labels = [label for block in blocks if not isinstance(block, str) for label in _labels(block)]
    options = [text for key in problem.keys.values() if isinstance(key, ChoiceKey) for text in _options(key)]
    for text in texts:
        pieces = split_mathematics(text)
        if fault := _UNFILLED.search(text) or _RAW_LATEX.search(" ".join(pieces[::2])):
            yield f"'{fault[0]}' is left in the text ({wording.language}): {re.sub(r'[0-9]+', '#', text)[:60]!r}"
        if any(tex.count("{") != tex.count("}") for tex in pieces[1::2]):
            yield f"a formula has unbalanced braces ({wording.language})"
    for label in (problem.exercise.title, *labels, *options):
        if fault := re.search(r"<<|\\|[_^]\{", wording.plain(label)):
            yield f"'{fault[0]}' is left in a title, an option or a figure, which are plain text"


def _options(key: ChoiceKey) -> Iterable[Text]:
    return key.step.part.options.values()


def _labels(figure: Figure) -> list[Label]:
    match figure:
        case StateDiagram():
            return [*figure.states.values(), *(arrow.label for arrow in figure.arrows)]
        case Timeline():
            return [event.label for event in (*figure.above, *figure.below)]
        case Chart():
            return [figure.title, figure.x_label, *(series.label for series in figure.series)]
