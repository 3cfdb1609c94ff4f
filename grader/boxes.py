"""Reads the answer boxes of one problem, where an answer may use the statement's symbols and earlier answers."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from string import ascii_lowercase

from exercises import Language, Problem, Text, Wording
from exercises.engine.keys import FormulaKey, NumberKey
from grader import messages
from grader.reading import Reading, Unreadable, read
from grader.reading.characters import respell
from grader.reading.glossary import Glossary, GlossaryEntry
from grader.reading.reader import read_ordinary_number
from grader.reading.spellings import spelling_of
from grader.reading.symbol_scanner import PART
from grader.reading.tree import Named
from grader.symbols.meanings import listing, meanings_in, same

SYMBOL_ALONE = Text(
    "Un symbole seul ne vaut aucun point : écrivez sa valeur, ou un calcul.",
    "A symbol alone earns no marks: type its value, or a calculation.",
)
_TO_BE_FOUND = Text(
    "« {excerpt} » est une valeur à trouver, et non une donnée. Écrivez son calcul.",
    "'{excerpt}' is a value to find, not a given. Type its calculation.",
)
_FOUND_EARLIER = Text(
    "« {{excerpt}} » n’est pas une donnée. Pour reprendre votre réponse en ({letter}), écrivez ({letter}).",
    "'{{excerpt}}' is not a given. To use your answer to ({letter}), type ({letter}).",
)
_SAME_PART = Text(
    "({letter}) désigne cette partie-ci : seule une réponse précédente peut être reprise.",
    "({letter}) is this very part: only an earlier answer can be used.",
)
_LATER_PART = Text(
    "({letter}) désigne une partie qui vient plus loin : seule une réponse précédente peut être reprise.",
    "({letter}) is a later part: only an earlier answer can be used.",
)
_BLANK_PART = Text(
    "({letter}) désigne votre réponse en ({letter}), qui est vide. Répondez-y d’abord, ou écrivez le nombre.",
    "({letter}) is your answer to part ({letter}), which is blank. Answer it first, or type the number.",
)
_UNREADABLE_PART = Text(
    "({letter}) désigne votre réponse en ({letter}), qui est illisible. Corrigez-la d’abord.",
    "({letter}) is your answer to part ({letter}), which cannot be read. Correct it first.",
)
_NOT_A_NUMBER = Text(
    "({letter}) ne peut pas servir dans un calcul : la réponse en ({letter}) n’est pas un nombre.",
    "({letter}) cannot be used in a calculation: the answer to part ({letter}) is not a number.",
)
_NOT_WHEN_GUIDED = Text(
    "En mode guidé, ({letter}) ne désigne aucune réponse. Écrivez le nombre.",
    "In the guided mode, ({letter}) stands for no answer. Type the number.",
)
_OWN_LABEL = re.compile(r"\s*\(([a-z])\)\s+(?=[-−]?[^-−+*/^×÷·\s])(?![xX]\b)")


class Boxes:
    """Reads one student's boxes. `typed` is the text of each part, or None in the guided mode.

    `parts` are the parts on the paper, if not all. Without `arithmetic`, a box for a number accepts no symbol.
    """

    def __init__(
        self,
        problem: Problem,
        language: Language,
        typed: Mapping[str, str] | None,
        parts: Sequence[str] | None = None,
        arithmetic: bool = True,
    ) -> None:
        self._problem = problem
        self._language = language
        self._typed = typed
        self._on_paper = parts
        self._arithmetic = arithmetic
        self._earlier: dict[str, Named | Text] = {}

    def read(self, key: NumberKey | FormulaKey, text: str) -> tuple[Reading, ...]:
        """Return the readings of `text` in the box of `key`, the likeliest first. Raises `Unreadable`."""
        if readings := read_ordinary_number(text, self._language):
            return readings
        if (label := _OWN_LABEL.match(text)) and label[1] == self._letter(key):
            text = text[label.end() :]
        variables = [variable.name for variable in key.step.variables]
        glossary = partial(self._glossary, key) if self._arithmetic or variables else None
        return read(text, self._language, variables, glossary)

    def accepted(self, key: NumberKey | FormulaKey, text: str) -> tuple[Reading, ...]:
        """Work as `read`, but refuse a calculation where the paper asks for its result."""
        readings = self.read(key, text)
        wants_result = readings and not self._arithmetic and isinstance(key, NumberKey)
        if wants_result and not (readings[0].is_plain or readings[0].is_fraction):
            raise Unreadable(messages.NO_ARITHMETIC)
        return readings

    def meant(self, key: NumberKey, readings: Sequence[Reading]) -> Reading:
        """Return the reading that later answers use. It is the first, so that a preview cannot reveal the right one."""
        return readings[0]

    @cached_property
    def _parts(self) -> Sequence[str]:
        return self._on_paper or list(self._problem.keys)

    @cached_property
    def _wording(self) -> Wording:
        return Wording(self._problem, self._language, self._parts)

    def _letter(self, key: NumberKey | FormulaKey) -> str:
        part = key.step.part
        return ascii_lowercase[self._parts.index(part.id)] if part and part.id in self._parts else ""

    def _numbers_before(self, key: NumberKey | FormulaKey) -> dict[str, str]:
        """Return the letters of the earlier parts that ask for a number."""
        letter = self._letter(key) if self._typed is not None else ""
        lettered = zip(self._parts, ascii_lowercase, strict=False)
        return {part: own for part, own in lettered if own < letter and isinstance(self._problem.keys[part], NumberKey)}

    def _glossary(self, key: NumberKey | FormulaKey) -> Glossary:
        meanings, earlier = meanings_in(self._wording), self._numbers_before(key)
        sought = spelling_of(self._wording.tex(key.step.result.symbol))
        variables = [variable.name for variable in key.step.variables]
        # A step of the guided mode may ask for v, under that letter or another.
        rates = [
            rate
            for rate in meanings.rates
            if not same(rate.named.value, key.step.result.number) and rate.named.name not in map(str.lower, variables)
        ]
        printed = [each for each in meanings.usable if each.named.name not in variables]
        if sought:
            printed, rates = ([x for x in each if x.spelling.pieces != sought.pieces] for each in (printed, rates))
        entries = [GlossaryEntry(sought, _TO_BE_FOUND)] if sought else []
        for spelling, parts in meanings.asked.items():
            is_earlier = len(parts) == 1 and parts[0] in earlier
            refusal = _FOUND_EARLIER.format(letter=earlier[parts[0]]) if is_earlier else _TO_BE_FOUND
            entries.append(GlossaryEntry(spelling, refusal))
        entries += [GlossaryEntry(each.spelling, each.named) for each in (*printed, *rates)]
        offered = listing(printed, [*(rate.named.name for rate in rates), *(f"({x})" for x in earlier.values())])
        return Glossary([*entries, *meanings.unusable], offered, partial(self._cited, key))

    def _cited(self, key: NumberKey | FormulaKey, letter: str) -> Named | None:
        place, own = ascii_lowercase.index(letter), self._letter(key)
        if place >= len(self._parts):
            return None
        part = self._parts[place]
        if self._typed is None:
            answer: Named | Text = _NOT_WHEN_GUIDED
        elif letter >= own:
            answer = _SAME_PART if letter == own else _LATER_PART
        else:
            if part not in self._earlier:
                self._earlier[part] = self._answer(part, letter, self._typed.get(part, ""))
            answer = self._earlier[part]
        if isinstance(answer, Named):
            return answer
        if letter == "e" and (self._typed is None or letter >= own):  # Euler's number, in brackets
            return None
        raise Unreadable(answer.format(letter=letter))

    def _answer(self, part: str, letter: str, text: str) -> Named | Text:
        key = self._problem.keys[part]
        if not isinstance(key, NumberKey):
            return _NOT_A_NUMBER
        try:
            readings = self.accepted(key, text)
        except Unreadable:
            return _UNREADABLE_PART
        if not readings:
            return _BLANK_PART
        return Named(f"({letter})", rf"\text{{({letter})}}", self.meant(key, readings).value, part=part)


def cited_by(part: str, typed: Mapping[str, str], parts: Sequence[str]) -> set[str]:
    """Return the earlier parts whose text can change this part's value, directly or through another part."""
    cited = {part}
    for place in range(parts.index(part), 0, -1):
        if parts[place] in cited:
            with suppress(Unreadable):
                places = map(ascii_lowercase.index, PART.findall(respell(typed.get(parts[place], ""))))
                cited.update(parts[earlier] for earlier in places if earlier < place)
    return cited - {part}
