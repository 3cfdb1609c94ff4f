"""Proposes the slips that bring in a factor or a term too many."""

import math
from collections.abc import Iterator

from exercises import FORMULA, MONEY, PROBABILITY, SHARE
from grader.slips import kinds as k
from grader.slips.numbers_at_hand import NAMED, NumberAtHand, Source
from grader.slips.plan import Option, inverse, negative, plain
from grader.slips.planner import FAMILIES, Planner, one_minus, one_plus
from grader.slips.sites import FACTORS, SUMS, Site, SiteRole
from grader.slips.tape import LEAF, NONE

_INTEREST = 0.9
_LIKE_TERM = 0.3
_PIECE = 0.06
_SCALED = (SiteRole.TERM, SiteRole.SEVERAL_TERMS, SiteRole.WHOLE, SiteRole.EXPONENT)


class Extras:
    def __init__(self, planner: Planner) -> None:
        self._p = planner
        self._at_hand = [n for n in planner.named if planner.items[n].source is not Source.CELL or n in planner.on_tape]
        self._factors = sorted(self._likely_factors(), reverse=True)

    def _likely_factors(self) -> Iterator[tuple[float, int]]:
        p, plan = self._p, self._p.plan
        for rate in p.rates:
            if p.items[rate].letter == "i":
                yield _INTEREST, plan.derived(one_plus, rate, label="1 + #")
            else:
                yield (
                    _INTEREST,
                    plan.derived(math.exp, rate, label="e^{#}") if p.items[rate].letter == r"\delta" else rate,
                )
        yield 0.25, plan.constant(2)
        yield 0.04, plan.constant(12)
        for other in self._at_hand:
            item = p.items[other]
            if item.letter != "v":
                yield 0.03 if item.kind is MONEY or other in p.rates else 0.1, other
            if item.kind in (PROBABILITY, SHARE):
                yield 0.1, plan.derived(one_minus, other, label="1 - #")
        yield from ((0.06, other) for other, item in enumerate(p.items) if item.source is Source.WHOLE_NUMBER)
        yield from ((0.11, plan.slot_of(piece)) for piece in p.pieces if p.layout.roles[piece] in FACTORS)

    def at(self, site: Site) -> Iterator[Option]:
        p, node = self._p, site.nodes[0]
        own, item = plain(p.plan.slot_of(node)), p.layout.item_at(node)
        share = 1.5 if node == p.layout.last else 1 if site.role is SiteRole.WHOLE else 0.6
        least = p.least / (p.scale * site.weight * share)
        if site.role in _SCALED:
            yield from self._scaled(node, share, least)
        is_sum = p.layout.nodes[node].operation in SUMS and site.role is not SiteRole.SEVERAL_TERMS
        if site.role is SiteRole.WHOLE or is_sum or (item and item.source in NAMED and site.role in FACTORS):
            for weight, other in self._likely_terms(node, least):
                yield weight * share, k.TERM_ADDED, other, (own, p.one, plain(other))
                yield weight * share * 0.9, k.TERM_SUBTRACTED, other, (own, p.one, negative(other))

    def interest_on(self, node: int) -> Iterator[Option]:
        """Propose a year's interest too much or too little."""
        return self._scaled(node, 1, _INTEREST)

    def _scaled(self, node: int, share: float, least: float) -> Iterator[Option]:
        own, zero = plain(self._p.plan.slot_of(node)), self._p.zero
        for weight, other in self._factors:
            if weight < least:
                break
            yield weight * share, k.FACTOR_ADDED, other, (own, plain(other), zero)
            yield weight * share * 0.8, k.DIVISOR_ADDED, other, (own, inverse(other), zero)

    def _likely_terms(self, node: int, least: float) -> Iterator[tuple[float, int]]:
        p, item = self._p, self._summed(node)
        if FAMILIES.get(item.letter) == "a":
            yield 1.2, p.plan.constant(1)
        for other in self._at_hand if least <= _LIKE_TERM else ():
            rival = p.items[other]
            if rival.kind is item.kind or item.kind is FORMULA:
                yield _LIKE_TERM if rival.letter == item.letter or rival.kind is MONEY else 0.15, other
        if least <= _PIECE and not p.layout.item_at(node):
            yield from ((_PIECE, p.plan.slot_of(piece)) for piece in p.pieces if p.layout.roles[piece] is SiteRole.TERM)

    def _summed(self, node: int) -> NumberAtHand:
        """Return what sort of quantity a node is, going by its step or by its first symbol."""
        layout = self._p.layout
        operation, left, right, step = layout.nodes[node]
        if operation == LEAF:
            return layout.items[left if layout.items[left].source in NAMED else step]
        if layout.roles[node] is SiteRole.WHOLE:
            return layout.items[step]
        first = layout.item_at(left)
        return self._summed(right if right != NONE and first and first.source not in NAMED else left)
