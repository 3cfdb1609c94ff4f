"""Words the solution for a platform, with each answer written the way its box must be filled in.

A student who copies `$6,204.21` or `−0.5` into Moodle is marked wrong, so here they are `6204.21` and `-0.5`.
"""

from collections.abc import Iterable, Mapping

from exercises import Text, Wording
from exercises.engine.expressions import Quantity
from exercises.engine.figures import Figure
from exercises.engine.keys import ChoiceKey, FormulaKey, Key, NumberKey
from exercises.engine.numbers import format_tex
from viager.export.online_boxes import AnswerBox, rounded
from viager.export.paper_content import Block, blocks, key_warnings
from viager.sets import KeyChange

_AT_POINT = Text(
    "{value} (valeur de {formula} au point d’essai {point})",
    "{value} (the value of {formula} at the trial point {point})",
)
_SCALED = Text("{value} (après multiplication par ${scale}$)", "{value} (once multiplied by ${scale}$)")
_CHANGED = Text(
    "**Attention.** En ({letter}), la réponse attendue est {issued}\u00a0; la solution qui suit en donne une autre.",
    "**Warning.** In ({letter}), the answer expected is {issued}; the solution below reaches another.",
)


class Solution(Wording):
    """The solution of the parts that have `boxes`. If `numbered`, the answer to a choice is given by its number."""

    def __init__(self, asked: Wording, boxes: Mapping[str, AnswerBox], decimal_mark: str, numbered: bool) -> None:
        super().__init__(asked.problem, asked.language, list(boxes))
        self._boxes = boxes
        self._decimal_mark = decimal_mark
        self._numbered = numbered

    def worked(self, changes: Iterable[KeyChange]) -> list[str | Figure]:
        """Return the solution, after a warning for each part whose key has changed since it was issued."""
        return [*key_warnings(self, _CHANGED[self.language], changes), *self.solution()]

    def drawn(self, worked: Iterable[str | Figure]) -> list[Block]:
        # A chart's values cost as much to describe as to draw, and the solution gives them anyway.
        return blocks(self, worked, with_values=False)

    def letter(self, part: str) -> str:
        return self._boxes[part].letter

    def shown_markdown(self, key: Key) -> str:
        shown, box = super().shown_markdown(key), self._box(key)
        if isinstance(key, FormulaKey):
            value = self._entry(box, box.right[0].value)
            return _AT_POINT[self.language].format(value=value, formula=shown, point=box.point)
        if isinstance(key, ChoiceKey) and self._numbered:
            return f"{[option.right for option in box.options].index(True) + 1} ({shown})"
        return shown

    def reached(self, key: Key) -> str:
        return super().reached(key) if isinstance(key, NumberKey) else self.shown_markdown(key)

    def as_answer(self, key: NumberKey, number: Quantity) -> str:
        box = self._box(key)
        return self._entry(box, self._writer.worked_value(number) * box.scale)

    def _box(self, key: Key) -> AnswerBox:
        return next(box for part, box in self._boxes.items() if self.problem.keys[part] is key)

    def _entry(self, box: AnswerBox, value: float) -> str:
        typed = rounded(value, box.decimals).replace(".", self._decimal_mark)
        if box.scale == 1:
            return typed
        return _SCALED[self.language].format(value=typed, scale=format_tex(box.scale, self.language))
