"""Holds what the rules that propose slips all need: the layout of the tape, and the plan that they fill."""

from collections.abc import Sequence

from exercises import FORCE, RATE
from grader.slips.kinds import Way
from grader.slips.numbers_at_hand import NAMED, Source
from grader.slips.plan import Change, Formula, Plan, plain
from grader.slips.sites import Layout
from grader.slips.tape import LEAF, NONE, Shape

_ON_A_ROUTE = 0.3
_LEAST_WEIGHT = 0.015
_ROOMY = 40  # nodes: on a longer tape, a far-fetched slip must be likelier to be tried
# Letters of one family are easily taken for each other.
FAMILIES = {
    letter: family[0]
    for family in (
        ("a", r"\ddot{a}", r"\bar{a}"),
        ("A", r"\bar{A}"),
        ("q", "p", "Q", r"\tilde{q}"),
        ("P", "G", r"\pi"),
        ("V", "AS", "CV"),
        ("i", "d", r"\delta", "v"),
    )
    for letter in family
}


def one_plus(value: float) -> float:
    return 1 + value


def one_minus(value: float) -> float:
    return 1 - value


class Planner:
    """The state of planning for one shape of tape.

    `named` are the items that a student could pick up, `rates` those that give the interest, and `pieces` the distinct
    operations of the tape.
    """

    def __init__(self, shape: Shape) -> None:
        self.plan = Plan(shape)
        self.layout = layout = Layout(shape)
        self.items = shape.items
        self.zero, self.one = plain(self.plan.constant(0)), plain(self.plan.constant(1))
        self.asked = layout.nodes[-1].step
        self.on_tape = {node.left for node in layout.nodes if node.operation == LEAF}
        self.named = [n for n, item in enumerate(self.items) if item.source in NAMED and n != self.asked]
        self.rates = [n for n in self.named if self.items[n].source is Source.GIVEN and self.is_interest(n)]
        self.pieces = [group[0] for group in layout.identical if layout.nodes[group[0]].operation != LEAF]
        self.scale = _ON_A_ROUTE if shape.is_route else 1
        self.least = _LEAST_WEIGHT * min(max(1, len(shape.nodes) / _ROOMY) ** 1.5, 15) * (4 if shape.is_route else 1)

    def value(self, slot: int) -> Formula:
        return plain(slot), self.one, self.zero

    def is_interest(self, item: int) -> bool:
        letter, kind = self.items[item].letter, self.items[item].kind
        return (kind is RATE and letter == "i") or (kind is FORCE and letter == r"\delta") or letter in ("v", "d")

    def together(
        self, weight: float, way: Way, other: int, edits: Sequence[tuple[int, Formula]], *, repeated: bool = False
    ) -> None:
        """Add one slip that gives several nodes different values. If it is `repeated`, its message says so."""
        site = self.layout.site(tuple(node for node, _ in edits))
        if (weight := weight * self.scale * site.weight) >= self.least:
            self.plan.add(weight, Change(way, site.nodes[0], other, NONE if repeated else site.step), edits)
