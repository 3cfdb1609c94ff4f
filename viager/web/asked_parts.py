"""Gathers what a page needs to ask a part: its prompt, its options, and a preview of how an answer is read.

Nothing here reveals a key, so an exam may show all of it.
"""

from collections.abc import Mapping
from itertools import groupby

from exercises import Language, Text, Wording
from exercises.engine.keys import ChoiceKey, Key, NumberKey
from grader.boxes import SYMBOL_ALONE, Boxes
from grader.grading import as_markdown
from grader.reading import Unreadable
from grader.symbols.meanings import examples, meanings_in

_READ_AS = Text("Lu ainsi : {reading}", "Read as {reading}")
_SYMBOLS = Text("les symboles de l’énoncé ({names}…)", "the statement’s symbols ({names}…)")
_EARLIER = Text("({letter}) pour votre réponse en ({letter})", "({letter}) for your answer to part ({letter})")
_MAY_USE = Text("Une réponse peut être un calcul, avec {what}.", "An answer may be a calculation, using {what}.")
_BOTH = Text("{first}, et {second}", "{first}, and {second}")


class AskedPart:
    """One part or, if `guided`, one step of the guided mode, ready to be shown.

    `prompt`, `form`, `text` and `options` are Markdown, and `symbol` is LaTeX. Only a choice has `options`.
    """

    def __init__(self, wording: Wording, key: Key, id: str, letter: str, prompt: str, *, guided: bool = False) -> None:
        self._wording, self._key, self._guided = wording, key, guided
        self.id, self.letter, self.prompt = id, letter, prompt
        self.form = wording.form(key)
        self.text = f"**({letter})** {prompt} *({self.form})*"
        self.options = wording.options(key.step.part.id) if isinstance(key, ChoiceKey) else {}
        self.symbol = "" if isinstance(key, ChoiceKey) else wording.tex(key.step.result.symbol)

    def reading(self, typed: str, language: Language, boxes: Mapping[str, str], calculator: bool = True) -> str:
        """Say, in Markdown, how `typed` will be read, given the text of the other `boxes`.

        A calculation is worked out only if `calculator` is true.
        """
        wording, key = self._wording, self._key
        assert not isinstance(key, ChoiceKey), "nothing is typed for a choice"
        reader = Boxes(wording.problem, language, None if self._guided else boxes, wording.parts, calculator)
        try:
            readings = reader.read(key, typed)
        except Unreadable as error:
            return as_markdown(error.text[language])
        if not readings:
            return ""
        variables = {variable.name: wording.tex(variable.symbol) for variable in key.step.variables}
        line = _READ_AS[language].format(reading=readings[0].previewed(language, variables, calculator))
        # This is said of any lone symbol; otherwise it would reveal which symbol is the answer.
        return f"{line}. {SYMBOL_ALONE[language]}" if readings[0].is_symbol else line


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


def part_rows(wording: Wording) -> list[list[AskedPart]]:
    """Return the parts grouped in rows. Each part has its own row, except that the parts of a grid share one."""
    keys, exercise = wording.problem.keys, wording.problem.exercise
    parts = [AskedPart(wording, keys[id], id, wording.letter(id), wording.prompt(id)) for id in wording.parts]
    return [list(row) for _, row in groupby(parts, key=lambda asked: exercise.part(asked.id).row or (asked.id,))]
