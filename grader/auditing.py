"""Finds the faults of an exercise by grading its own keys and mistakes, over many seeds and in both languages."""

import re
import traceback
from collections.abc import Iterator, Sequence
from pathlib import Path

from exercises import Chart, Exercise, Mistake, Problem, StateDiagram, Timeline, UserError, Wording, make_problem
from exercises.engine.figures import Figure, Label
from exercises.engine.keys import RELATIVE_TOLERANCE, ChoiceKey, Key, NumberKey
from exercises.engine.language import LANGUAGES, Language
from exercises.engine.lost_backslashes import lost_backslashes, source_of
from exercises.engine.numbers import format_number
from exercises.engine.templates import split_mathematics
from exercises.engine.wording import Block
from exercises.engine.work import Decision, Step
from grader.comparison import within
from grader.grading import grade, grade_step
from grader.printed_lines import lines_that_do_not_add_up
from grader.verdicts import Verdict

_VARIANTS_COMPARED = 200
_DISTINCT_SHARE = 0.9
# Ages and amounts change with the seed, and a fault is told once. A digit in a name, such as 'v1', stays.
_NUMBER = re.compile(r"(?<![\w'])\d+(?:(?:\.|\{,\})\d+)*")
_UNFILLED = re.compile(r"<<|>>|\bnan\b|Text\(|\bNone\b| object at ")
_RAW_LATEX = re.compile(r"\\[a-zA-Z]|[_^]\{|(?<!\\)\$")


def audit(exercise: Exercise, seeds: Sequence[int]) -> list[str]:
    """Return the exercise's faults, each with the first seed that shows it. The course's numbers are always checked."""
    faults: dict[str, str] = {}
    variants = []
    for turn, seed in enumerate((None, *seeds)):
        where = "course numbers" if seed is None else f"seed {seed}"
        try:
            problem = make_problem(exercise, seed)
            variants.append(repr([key.answer for key in problem.keys.values()]))
            for fault in _faults(problem, LANGUAGES[turn % 2]):
                faults.setdefault(_NUMBER.sub("#", fault), f"{where}: {fault}")
        except UserError as error:
            faults.setdefault(str(error), f"{where}: {error}")
        except Exception as error:  # an author's code can raise anything
            faults.setdefault(fault := _located(error, exercise), f"{where}: {fault}")
    compared = variants[1 : _VARIANTS_COMPARED + 1]
    if len(set(compared)) < _DISTINCT_SHARE * len(compared):
        faults["alike"] = f"all seeds: only {len(set(compared))} of {len(compared)} variants differ"
    return list(faults.values())


def _located(error: Exception, exercise: Exercise) -> str:
    source = source_of(exercise)
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == source]
    return f"{type(error).__name__}: {error}" + (f" ({Path(source).name}, line {lines[-1]})" if lines else "")


def _faults(problem: Problem, mistakes_in: Language) -> Iterator[str]:
    """Yield one variant's faults. Diagnoses are slow and barely depend on the language, so only one is checked."""
    yield from (fault.en for fault in lost_backslashes(problem.work))
    if not any(key.traps for key in problem.keys.values()):
        yield "no mistake is named"
    for language in LANGUAGES:
        wording = Wording(problem, language)
        yield from _wording_faults(wording)
        for part, key in problem.keys.items():
            yield from _key_faults(wording, part, key)
            if language == mistakes_in:
                yield from _diagnosis_faults(wording, part, key)
    yield from _printed_figure_faults(wording)
    yield from _method_faults(wording)


def _key_faults(wording: Wording, part: str, key: Key) -> Iterator[str]:
    problem, language = wording.problem, wording.language
    for what, text in (("shown", wording.shown(key)), ("exact", str(key.answer))):
        result = grade_step(problem, key, text, language)
        if result.verdict is not Verdict.CORRECT:
            yield f"the {what} answer of '{part}' is marked {result.verdict} ({language})"
    if isinstance(key, NumberKey):
        for route in key.step.routes:
            if not within(route.value, key.answer, RELATIVE_TOLERANCE * abs(key.answer) + 1e-7):
                yield f"another route to '{part}' gives another answer"


def _diagnosis_faults(wording: Wording, part: str, key: Key) -> Iterator[str]:
    for trap in key.traps:
        result = grade_step(wording.problem, key, wording.mistaken(key, trap), wording.language)
        # Where hasty rounding gives the very same digits, the student is told of both causes.
        offered = result.verdict is Verdict.IMPRECISE and wording.markdown(trap.mistake.lesson) in result.message
        if result.mistake != trap.mistake.id and not offered:
            found = result.mistake or result.verdict
            yield f"mistake '{trap.mistake.id}' at '{part}' is marked {found} ({wording.language})"


def _printed_figure_faults(wording: Wording) -> Iterator[str]:
    problem = wording.problem
    for part, key in problem.keys.items():
        if isinstance(key, NumberKey):
            result = key.step.result
            reached = format_number(result.at(problem.key_maker.from_printed), "en", key.decimals)
            for typed in dict.fromkeys([reached, wording.plain(result)]):
                if grade(problem, {part: typed}, "en")[part].verdict is not Verdict.CORRECT:
                    yield f"the answer to '{part}' from the printed figures is not accepted"


def _method_faults(wording: Wording) -> Iterator[str]:
    problem = wording.problem
    for part, key in problem.keys.items():
        # The course's numbers cannot be drawn again, and a strict tolerance is already as narrow as is fair.
        if isinstance(key, NumberKey) and not (problem.seed is None and part in problem.work.strict_parts):
            for method in key.passing():
                if isinstance(method, Mistake):
                    yield f"mistake '{method.id}' passes at '{part}'"
                else:
                    term, step = wording.in_symbols(method.term), wording.tex(method.step.result.symbol)
                    yield f"dropping the term {term} from {step} passes at '{part}'"


def _wording_faults(wording: Wording) -> Iterator[str]:
    problem = wording.problem
    steps = [entry for entry in problem.work.entries if isinstance(entry, Step | Decision)]
    lessons = dict.fromkeys(mistake.lesson for step in steps for mistake in step.mistakes)
    solution = wording.solution()
    blocks: list[Block] = [*wording.statement(), *map(wording.question, wording.parts), *solution]
    if wording.language == "en":  # French prints the same digits
        for line in lines_that_do_not_add_up(block for block in solution if isinstance(block, str)):
            yield f"a printed line does not add up: {line}"
    blocks += [wording.markdown(text) for text in (*lessons, *(s.hint for s in steps if isinstance(s, Decision)))]
    texts = [block for block in blocks if isinstance(block, str)]
    labels = [label for block in blocks if not isinstance(block, str) for label in _labels(block)]
    choices = [key.step.part for key in problem.keys.values() if isinstance(key, ChoiceKey)]
    options = [text for part in choices for text in part.options.values()]
    for text in texts:
        pieces = split_mathematics(text)
        if fault := _UNFILLED.search(text) or _RAW_LATEX.search(" ".join(pieces[::2])):
            yield f"'{fault[0]}' is left in the text ({wording.language}): {re.sub(r'[0-9]+', '#', text)[:60]!r}"
        if any(tex.count("{") != tex.count("}") for tex in pieces[1::2]):
            yield f"a formula has unbalanced braces ({wording.language})"
    for label in (problem.exercise.title, *labels, *options):
        if fault := re.search(r"<<|\\|[_^]\{", wording.plain(label)):
            yield f"'{fault[0]}' is left in a title, an option or a figure, which are plain text"


def _labels(figure: Figure) -> list[Label]:
    match figure:
        case StateDiagram():
            return [*figure.states.values(), *(arrow.label for arrow in figure.arrows)]
        case Timeline():
            return [event.label for event in (*figure.above, *figure.below)]
        case Chart():
            return [figure.title, figure.x_label, *(series.label for series in figure.series)]
