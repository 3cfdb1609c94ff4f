"""Gathers what a page needs to ask a part: its prompt, its options, and a preview of how an answer is read.

Nothing here reveals a key, so an exam may show all of it.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby

from exercises import Text, Wording
from exercises.engine.keys import ChoiceKey, FormulaKey, Key, NumberKey
from exercises.engine.language import Language
from grader.boxes import SYMBOL_ALONE, Boxes
from grader.grading import as_markdown
from grader.reading import Reading, Unreadable, read
from grader.symbols.meanings import examples, meanings_in

_READ_AS = Text("Lu ainsi : {reading}", "Read as {reading}")
_SYMBOLS = Text("les symboles de l’énoncé ({names}…)", "the statement’s symbols ({names}…)")
_EARLIER = Text("({letter}) pour votre réponse en ({letter})", "({letter}) for your answer to part ({letter})")
_MAY_USE = Text("Une réponse peut être un calcul, avec {what}.", "An answer may be a calculation, using {what}.")
_BOTH = Text("{first}, et {second}", "{first}, and {second}")

# Reads an answer, given its text, its language, whether arithmetic is allowed, and the text of every box.
Reader = Callable[[str, Language, bool, Mapping[str, str]], tuple[Reading, ...]]


@dataclass(frozen=True)
class AskedPart:
    """One part, or one step of the guided mode, ready to be shown.

    `prompt`, `form` and `options` are Markdown, and `symbol` is LaTeX. `variables` maps the names that a student types
    to LaTeX. Parts with the same `row` are drawn side by side.
    """

    id: str
    letter: str
    prompt: str
    form: str
    symbol: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    variables: Mapping[str, str] = field(default_factory=dict)
    row: str = ""
    reader: Reader | None = field(default=None, repr=False, compare=False)

    @property
    def text(self) -> str:
        return f"**({self.letter})** {self.prompt} *({self.form})*"

    def reading(
        self, typed: str, language: Language, calculator: bool = True, boxes: Mapping[str, str] | None = None
    ) -> str:
        """Say, in Markdown, how `typed` will be read, given the text of the other `boxes`.

        A calculation is worked out only if `calculator` is true.
        """
        try:
            if self.reader:
                readings = self.reader(typed, language, calculator, boxes or {})
            else:
                readings = read(typed, language, list(self.variables))
        except Unreadable as error:
            return as_markdown(error.text[language])
        if not readings:
            return ""
        line = _READ_AS[language].format(reading=readings[0].previewed(language, self.variables, calculator))
        # This is said of any lone symbol; otherwise it would reveal which symbol is the answer.
        return f"{line}. {SYMBOL_ALONE[language]}" if readings[0].is_symbol else line


def _readings(
    wording: Wording,
    key: NumberKey | FormulaKey,
    guided: bool,
    typed: str,
    language: Language,
    arithmetic: bool,
    boxes: Mapping[str, str],
) -> tuple[Reading, ...]:
    return Boxes(wording.problem, language, None if guided else boxes, wording.parts, arithmetic).read(key, typed)


def symbols_hint(wording: Wording, guided: bool = False) -> Text | None:
    """Return a plain-text sentence on the symbols and earlier answers that a calculation may use, or None."""
    keys = [wording.problem.keys[part] for part in wording.parts]
    boxes = [(place, key) for place, key in enumerate(keys) if not isinstance(key, ChoiceKey)]
    usable = []
    if boxes and (names := examples(meanings_in(wording).usable)):
        usable.append(_SYMBOLS.format(names=", ".join(names)))
    if not guided and (first := [wording.parts[place] for place, key in boxes[:-1] if isinstance(key, NumberKey)]):
        usable.append(_EARLIER.format(letter=wording.letter(first[0])))
    if not usable:
        return None
    return _MAY_USE.format(what=_BOTH.format(first=usable[0], second=usable[1]) if usable[1:] else usable[0])


def asked_part(
    wording: Wording, key: Key, id: str, letter: str, prompt: str, row: str = "", *, guided: bool = False
) -> AskedPart:
    """Build the `AskedPart` for a key, which belongs to a part or, if `guided`, to a step of the guided mode."""
    if isinstance(key, ChoiceKey):
        return AskedPart(id, letter, prompt, wording.form(key), options=wording.options(key.step.part.id), row=row)
    variables = {variable.name: wording.tex(variable.symbol) for variable in key.step.variables}
    symbol = wording.tex(key.step.result.symbol)
    reader = partial(_readings, wording, key, guided)
    return AskedPart(id, letter, prompt, wording.form(key), symbol, variables=variables, row=row, reader=reader)


def part_rows(wording: Wording) -> list[list[AskedPart]]:
    """Return the parts grouped in rows. Each part has its own row, except that the parts of a grid share one."""
    problem = wording.problem
    parts = [
        asked_part(
            wording,
            problem.keys[part],
            part,
            wording.letter(part),
            wording.prompt(part),
            problem.exercise.part(part).row,
        )
        for part in wording.parts
    ]
    return [list(row) for _, row in groupby(parts, key=lambda asked: asked.row or (asked.id,))]
