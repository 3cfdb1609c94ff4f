"""Finds the places on a tape where a slip can be made: one node, or all the nodes that hold the same thing."""

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from grader.slips.numbers_at_hand import NumberAtHand, Source
from grader.slips.tape import LEAF, NONE, Node, Shape

_ONE_OF_SEVERAL = 0.6
_IN_AN_EARLIER_PART = 0.5


class SiteRole(Enum):
    TERM = auto()
    FACTOR = auto()
    DIVISOR = auto()
    BASE = auto()
    EXPONENT = auto()
    ARGUMENT = auto()
    SEVERAL_TERMS = auto()  # the start of a longer sum
    SEVERAL_FACTORS = auto()
    WHOLE = auto()  # all of a step's formula
    MIXED = auto()


SUMS = ("+", "-")
FACTORS = (SiteRole.FACTOR, SiteRole.DIVISOR, SiteRole.SEVERAL_FACTORS)
_ROLES = {
    "+": (SiteRole.TERM, SiteRole.TERM),
    "-": (SiteRole.TERM, SiteRole.TERM),
    "*": (SiteRole.FACTOR, SiteRole.FACTOR),
    "/": (SiteRole.FACTOR, SiteRole.DIVISOR),
    "^": (SiteRole.BASE, SiteRole.EXPONENT),
    "exp": (SiteRole.EXPONENT, SiteRole.EXPONENT),
    "negate": (SiteRole.TERM, SiteRole.TERM),
}


class Site(NamedTuple):
    """The nodes that one slip changes.

    `step` is NONE if they lie in several steps. `weight` scales the weight of every slip made here.
    """

    nodes: tuple[int, ...]
    role: SiteRole
    step: int
    weight: float


class Layout:
    """Describes how the nodes of a tape relate: each one's role, its parent, and the nodes that are like it."""

    def __init__(self, shape: Shape) -> None:
        self.items = shape.items
        self.is_route = shape.is_route
        self.nodes = nodes = [Node(*node) for node in shape.nodes]
        self.last = len(nodes) - 1
        self.roles = [SiteRole.WHOLE] * len(nodes)
        self.parents = [NONE] * len(nodes)
        self.uses: list[set[int]] = []  # the steps that each node depends on
        self._same: list[object] = []
        self._alike: list[object] = []
        numbered: dict[object, int] = {NONE: NONE}
        for k, node in enumerate(nodes):
            operands = [each for each in (node.left, node.right) if each != NONE]
            if node.operation == LEAF:
                item = self.items[node.left]
                same: object = node.left
                alike: object = (item.letter, item.series) if item.letter else item.source
                self.uses.append(set() if node.right == NONE else {node.left, *self.uses[node.right]})
            else:
                same = node.operation, *(self._same[each] for each in operands)
                alike = node.operation, *(self._alike[each] for each in operands)
                self.uses.append(set().union(*(self.uses[each] for each in operands)))
                for each, role in zip(operands, _ROLES.get(node.operation, (SiteRole.ARGUMENT,) * 2), strict=False):
                    self.roles[each], self.parents[each] = self._chained(each, node) or role, k
            self._same.append(numbered.setdefault(("same", same), len(numbered)))
            self._alike.append(numbered.setdefault(("alike", alike), len(numbered)))
        self.identical = _grouped(self._same)  # the nodes, by what they hold
        self.own_steps = {nodes[-1].step}
        for node in reversed(nodes):
            if node.step in self.own_steps and node.operation == LEAF and self.items[node.left].source is Source.STEP:
                self.own_steps.add(node.left)

    def _chained(self, operand: int, node: Node) -> SiteRole | None:
        inner = self.nodes[operand].operation
        if operand == node.left and node.operation in SUMS and inner in SUMS:
            return SiteRole.SEVERAL_TERMS
        return SiteRole.SEVERAL_FACTORS if operand == node.left and node.operation == inner == "*" else None

    def item_at(self, node: int) -> NumberAtHand | None:
        return self.items[self.nodes[node].left] if self.nodes[node].operation == LEAF else None

    def sites(self) -> Iterator[Site]:
        """Yield each node alone, and each group of identical nodes."""
        for group in self.identical:
            for node in group:
                yield self.site((node,), _ONE_OF_SEVERAL if len(group) > 1 else 1)
            for nodes in self.scopes(group) if len(group) > 1 else ():
                if len(nodes) > 1:
                    yield self.site(nodes)

    def repeated_sites(self) -> Iterator[Site]:
        """Yield the groups of nodes that play the same role in similar formulas, as in the years of a recursion."""
        for group in _grouped(list(zip(self._alike, self.roles, strict=True))):
            for nodes in self.scopes(group) if len(group) > 1 else ():
                if len({self._same[node] for node in nodes}) > 1:
                    yield self.site(nodes)

    def scopes(self, nodes: list[int]) -> list[tuple[int, ...]]:
        """Group the nodes by step, then add the group of this part's own steps, and the group of all."""
        by_step: dict[int, list[int]] = defaultdict(list)
        for node in nodes:
            by_step[self.nodes[node].step].append(node)
        own = [node for node in nodes if self.nodes[node].step in self.own_steps]
        return list(dict.fromkeys(tuple(each) for each in (*by_step.values(), own, nodes) if each))

    def site(self, nodes: tuple[int, ...], weight: float = 1) -> Site:
        steps = {self.nodes[node].step for node in nodes}
        roles = {self.roles[node] for node in nodes}
        weight *= _IN_AN_EARLIER_PART if steps.isdisjoint(self.own_steps) else 1
        return Site(
            nodes, roles.pop() if len(roles) == 1 else SiteRole.MIXED, steps.pop() if len(steps) == 1 else NONE, weight
        )

    def are_independent(self, nodes: tuple[int, ...]) -> bool:
        """Whether a change to one leaves the values of the others as they were."""
        steps = {self.nodes[node].step for node in nodes}
        return all(self.uses[node].isdisjoint(steps) for node in nodes)


def _grouped(keys: list[object] | list[tuple[object, SiteRole]]) -> list[list[int]]:
    groups: dict[object, list[int]] = defaultdict(list)
    for node, key in enumerate(keys):
        groups[key].append(node)
    return list(groups.values())
