"""Describes a slip that was found, and words it for the student."""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from exercises import Mistake, Text, Wording
from exercises.engine.expressions import Expr, Function, Quantity, quantities_in
from exercises.engine.line_breaks import width
from exercises.engine.symbols import parsed
from exercises.engine.templates import typography
from grader.slips import kinds
from grader.slips.kinds import Way
from grader.slips.numbers_at_hand import PrintedCell

_SENTENCE = Text("Vous obtiendriez ce résultat en {how}{where}.", "You would get this by {how}{where}.")
_IN_STEP = Text(", dans le calcul de {step}", ", when working out {step}")
_WITHIN = Text(" dans ${tex}$", " in ${tex}$")
_THROUGHOUT = Text(", et de même dans tout le calcul", ", and likewise throughout")
_HERE = Text("Ici, {definitions}.", "Here {definitions}.")
_AND = Text(" et ", " and ")
_AGE_ROW = Text("de l’âge {row}", "of age {row}")
_OTHER_ROW = Text("${heading} = {row}$", "for ${heading} = {row}$")
# Without a place, these would fit any work at all.
_TOO_WIDE = {way.kind for way in (kinds.TERM_ADDED, kinds.FACTOR_ADDED, kinds.OTHER_QUANTITY)}
_WIDEST_PIECE = 45
_WIDEST_DEFINITION = 40
_MOST_DEFINITIONS = 2
# What a student reads without being told: actuarial letters that carry an index, the interest letters, and words.
_INDEXED = {
    "A",
    r"\bar{A}",
    "a",
    r"\ddot{a}",
    r"\bar{a}",
    "p",
    "q",
    "Q",
    "E",
    "V",
    "P",
    "d",
    "K",
    r"\mu",
    r"\ell",
    "AS",
}
_ALWAYS_KNOWN = re.compile(r"(?:[vdi]|\\delta)$|[di]\^|\\(?:Lambda|mathrm|Pr|alpha\(|beta\(|partial)")


class Derived(NamedTuple):
    """A number made from another: `label` is its LaTeX, with # for `operand`."""

    label: str
    operand: "Piece | None"


Piece: TypeAlias = Expr | PrintedCell | Derived


class Slip(NamedTuple):
    """A slip on `subject`, which may have been replaced by `instead`, in the formula of `step` or `throughout`.

    A bare number could stand anywhere, so `within` is the operation that holds it.
    """

    way: Way
    subject: Piece
    instead: Piece | None = None
    step: Quantity | None = None
    throughout: bool = False
    within: Expr | None = None


def told(rivals: Sequence[Slip], wording: Wording) -> tuple[Mistake, str] | None:
    """Return the kind of slip and its message in Markdown.

    The message says only what all the rivals have in common, and the result is None if they have nothing in common.
    """
    teller, language, slip = _Teller(wording), wording.language, rivals[0]
    same_kind = all(each.way.kind is slip.way.kind for each in rivals)
    same_subject = len({teller.tex(each.subject) for each in rivals}) == 1
    same_step = slip.step is not None and all(each.step is slip.step for each in rivals)
    way = slip.way if same_kind else kinds.UNSURE
    same_way = len({(each.way, each.instead and teller.tex(each.instead)) for each in rivals}) == 1
    fits = all(width(teller.tex(piece)) <= _WIDEST_PIECE for piece in (slip.subject, slip.instead) if piece)
    if same_subject and fits and (same_way or not same_kind):
        phrase = way.phrase
    elif same_step or (same_kind and way.kind not in _TOO_WIDE):
        phrase = way.vague
    else:
        return None
    pieces = {"a": slip.subject, "b": slip.instead}
    named = {name: piece for name, piece in pieces.items() if piece is not None and f"{{{name}}}" in phrase.en}
    fields = {name: f"${teller.tex(piece)}$" for name, piece in named.items()}
    if isinstance(slip.instead, PrintedCell):
        fields["row"] = teller.row(slip.instead)
    where, mentioned = "", list(named.values())
    if same_step and slip.step:
        where = _IN_STEP[language].format(step=f"${teller.tex(slip.step)}$")
        mentioned.append(slip.step)
    elif all(each.throughout for each in rivals):
        where = _THROUGHOUT[language]
    if slip.within and "a" in named and width(within := teller.tex(slip.within)) <= _WIDEST_PIECE:
        where = _WITHIN[language].format(tex=within) + where
        mentioned.append(slip.within)
    sentence = _SENTENCE[language].format(how=typography(phrase[language], language).format(**fields), where=where)
    if definitions := teller.definitions(mentioned):
        sentence += " " + _HERE[language].format(definitions=_AND[language].join(definitions))
    return way.kind, sentence


class _Teller:
    def __init__(self, wording: Wording) -> None:
        self._wording = wording

    def tex(self, piece: Piece) -> str:
        if isinstance(piece, PrintedCell):
            return self._wording.tex(piece.column.symbol(piece.row))
        if isinstance(piece, Derived):
            return piece.label.replace("#", self.tex(piece.operand)) if piece.operand else piece.label
        return self._wording.in_symbols(piece)

    def row(self, cell: PrintedCell) -> str:
        phrase = _AGE_ROW if cell.heading == "x" else _OTHER_ROW
        return phrase[self._wording.language].format(heading=cell.heading, row=self._wording.tex(cell.row))

    def definitions(self, pieces: Sequence[Piece]) -> list[str]:
        """Define the solution's own letters, which the student has not seen yet. No definition holds a result."""
        found: dict[Quantity, str] = {}
        waiting = [quantity for piece in pieces for quantity in _quantities(piece)]
        for quantity in waiting:
            formula = quantity.expression
            if formula and quantity not in found and not self._is_known(quantity) and (used := _quantities(formula)):
                tex = self.tex(formula)
                if width(tex) <= _WIDEST_DEFINITION and len(found) < _MOST_DEFINITIONS:
                    found[quantity] = f"${self.tex(quantity)} = {tex}$"
                    waiting += used
        return list(found.values())

    def _is_known(self, result: Quantity) -> bool:
        problem, tex = self._wording.problem, self.tex(result)
        symbol = parsed(tex)
        return (
            bool(_ALWAYS_KNOWN.match(tex))
            or (symbol.letter in _INDEXED and symbol.letter != tex)
            or any(step.part for step in problem.work.steps if step.result is result)
        )


def _quantities(piece: Piece | None) -> list[Quantity]:
    """Return the quantities that a piece shows when printed. A computed step shows none."""
    if isinstance(piece, Derived):
        return _quantities(piece.operand)
    if not isinstance(piece, Expr) or (isinstance(piece, Function) and not piece.name):
        return []
    return list(quantities_in(piece))
