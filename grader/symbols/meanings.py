"""Decides which of a paper's symbols an answer may use. A value that is not printed, or is asked for, may not be."""

import math
import re
from collections.abc import Iterator, Sequence
from weakref import WeakKeyDictionary

from exercises import FORCE, RATE, Language, Text, Wording
from exercises.engine.symbols import Symbol
from exercises.engine.work import Work
from grader.reading.errors import AMBIGUOUS
from grader.reading.glossary import GlossaryEntry
from grader.reading.spellings import Spelling, spelling_of
from grader.reading.tree import Named
from grader.symbols.statement import Printed, Statement

_WORDS = re.compile(r"\\(?:text|mathrm|operatorname)\{[^{}]*\}|\\frac\{d\}|(?<![\\a-zA-Z])d(?=[a-zA-Z])")
_SCRIPT = re.compile(r"([_^])(?:\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\\[a-zA-Z]+|.)")
_LETTER = re.compile(r"(\\[a-zA-Z]+|[a-zA-Z])([_^']?)")
_INTEREST, _FORCE = Symbol("i"), Symbol(r"\delta")
_CONVENTIONAL = frozenset("vdeE")
_MOST_CELLS_LISTED = 6
_EXAMPLES = 4

_LIKEWISE = Text("{first} (de même pour {rows})", "{first} (likewise for {rows})")

_known: WeakKeyDictionary[Work, dict[tuple[Language, tuple[str, ...]], "Meanings"]] = WeakKeyDictionary()


def meanings_in(wording: Wording) -> "Meanings":
    """Return the meanings of a problem's symbols. They are worked out once, and kept as long as the problem is."""
    papers, paper = _known.setdefault(wording.problem.work, {}), (wording.language, tuple(wording.parts))
    if paper not in papers:
        papers[paper] = Meanings(wording)
    return papers[paper]


def same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-9)


class Meanings:
    """The symbols of one paper.

    `usable` are the printed ones, `rates` those of i, v, d and δ that follow from a printed rate, and `asked` those
    that the parts ask for. `unusable` are those that have two different values on the paper, or none.
    """

    def __init__(self, wording: Wording) -> None:
        statement, work = Statement(wording), wording.problem.work
        # Each letter in the mathematics, with the mark that follows it.
        self._letters: set[tuple[str, str]] = {
            letter
            for tex in statement.mathematics
            for letter in _LETTER.findall(_SCRIPT.sub(r"\1 ", _WORDS.sub(" ", tex)))
        }
        self._steps: dict[Symbol, list[float]] = {}
        self.asked: dict[Spelling, list[str]] = {}
        for step in work.steps:
            if spelling := spelling_of(wording.tex(step.result.symbol)):
                self._steps.setdefault(spelling.pieces, []).append(step.result.number)
                if step.part and step.part.id in wording.parts:
                    self.asked.setdefault(spelling, []).append(step.part.id)
        givens = [given for given in statement.givens if self._is_unmistakable(given, statement.givens)]
        # A prompt that says t = 6 leaves t a variable.
        variables = {Symbol(wording.tex(variable.symbol)) for variable in work.variables}
        asked = {spelling.pieces for spelling in self.asked} | (variables - {given.spelling.pieces for given in givens})
        self._alike: dict[Symbol, list[Printed]] = {}
        for printed in (*givens, *statement.labelled):
            if printed.spelling.pieces not in asked:
                self._alike.setdefault(printed.spelling.pieces, []).append(printed)
        self.usable = [_merged(alike) for alike in self._alike.values() if _agree(alike)]
        answers = [step.result.number for step in work.steps if step.part and step.part.id in wording.parts]
        self.rates = [
            rate
            for rate in self._rates()
            if rate.spelling.pieces not in asked and not any(same(rate.named.value, answer) for answer in answers)
        ]
        taken = {*self._alike, *asked, *(rate.spelling.pieces for rate in self.rates)}
        mentioned = {each.pieces: each for each in statement.mentioned if each.pieces not in taken}
        twice = [GlossaryEntry(alike[0].spelling, AMBIGUOUS) for alike in self._alike.values() if not _agree(alike)]
        self.unusable = twice + [GlossaryEntry(spelling, None) for spelling in mentioned.values()]

    def _is_unmistakable(self, given: Printed, givens: Sequence[Printed]) -> bool:
        """Tell whether a given's symbol is safe to accept. A letter that is never shown could mean something else."""
        letter = given.spelling.pieces.letter
        if not given.spelling.is_bare or (letter, "") in self._letters:
            return True
        others = [other.spelling.pieces.letter for other in givens if other.spelling.pieces != given.spelling.pieces]
        if letter.lower() in (other.lower() for other in (*others, *(shown for shown, _ in self._letters))):
            return False
        return letter not in _CONVENTIONAL and self._solution_agrees(given)

    def _solution_agrees(self, printed: Printed) -> bool:
        return all(same(value, printed.named.value) for value in self._steps.get(printed.spelling.pieces, ()))

    def _rates(self) -> Iterator[Printed]:
        """Yield i, v, d and δ, if the paper has a single rate of interest and does not use the letter otherwise."""
        of_interest = [each for alike in self._alike.values() for each in alike if _is_interest(each)]
        forces = [
            each.named.value if each.spelling.pieces.letter == _FORCE.letter else math.log1p(each.named.value)
            for each in of_interest
        ]
        if not any(each.spelling.is_bare for each in of_interest) or not all(same(f, forces[0]) for f in forces):
            return
        delta = forces[0]
        if abs(delta) > 100:  # e to that power would overflow
            return
        values = {"i": math.expm1(delta), "v": math.exp(-delta), "d": -math.expm1(-delta), r"\delta": delta}
        for tex, value in values.items():
            spelling = spelling_of(tex)
            assert spelling
            rate = Printed(spelling, Named(spelling.name, tex, value))
            # i and d also name states, deaths and disablement, unless the solution shows that they are the rates.
            is_shown = tex in "id" and not self._letters.isdisjoint({(tex, ""), (tex, "_")})
            is_free = spelling.pieces in self._steps or not is_shown
            if is_free and spelling.pieces not in self._alike and self._solution_agrees(rate):
                yield rate


def _agree(alike: Sequence[Printed]) -> bool:
    return all(same(each.named.value, alike[0].named.value) for each in alike)


def _merged(alike: Sequence[Printed]) -> Printed:
    """Pick one of several equal symbols. A given that is also a table's figure is listed with its table."""
    return next((each for each in alike if each.cell), alike[0])


def _is_interest(printed: Printed) -> bool:
    pieces = printed.spelling.pieces
    if pieces.letter == _FORCE.letter:
        return printed.kind in (FORCE, RATE, None)
    is_rate = printed.kind is RATE or (printed.kind is None and printed.named.percent)
    # A nominal rate is the same interest in other terms.
    return pieces.letter == _INTEREST.letter and is_rate and "(" not in pieces.above and printed.named.value > -1


def _typeable(usable: Sequence[Printed]) -> list[Printed]:
    """Leave out the names that need LaTeX, and mu_{x+t}^(1) when mu1 is offered."""
    ageless = {each.spelling.pieces for each in usable}
    return [
        each
        for each in usable
        if "\\" not in each.named.name
        and not (each.spelling.pieces.below == "x+t" and each.spelling.pieces._replace(below="") in ageless)
    ]


def examples(usable: Sequence[Printed]) -> list[str]:
    """Pick a few short names with different letters, the last from a table if there is one."""
    by_letter: dict[str, Printed] = {}
    for each in _typeable(usable):
        if "{" not in each.named.name:  # it would look like LaTeX that failed to print
            by_letter.setdefault(each.spelling.pieces.letter, each)
    names = sorted(by_letter.values(), key=lambda each: (not each.named.name.isascii(), len(each.named.name)))
    given, tabled = ([each.named.name for each in names if bool(each.cell) is in_table] for in_table in (False, True))
    return [*given[: _EXAMPLES - bool(tabled)], *tabled[:1]]


def listing(usable: Sequence[Printed], more: Sequence[str]) -> Text:
    """List the names that may be typed. A long table is shown by its first row."""
    typeable = _typeable(usable)
    names = [Text(each.named.name, each.named.name) for each in typeable if not each.cell]
    tables: dict[int, dict[str, list[str]]] = {}
    for each in typeable:
        if each.cell:
            tables.setdefault(each.cell[0], {}).setdefault(each.cell[1], []).append(each.named.name)
    for rows in tables.values():
        cells = [name for row in rows.values() for name in row]
        first, *others = rows
        if len(cells) <= _MOST_CELLS_LISTED or not others:
            names += [Text(name, name) for name in cells]
        else:
            separator = "\u00a0; " if "," in "".join(others) else ", "
            names.append(_LIKEWISE.format(first=", ".join(rows[first]), rows=separator.join(others)))
    names += [Text(name, name) for name in more]
    return Text(", ".join(name.fr for name in names), ", ".join(name.en for name in names))
