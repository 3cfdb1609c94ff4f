"""Proposes slips that use another number: another cell, rate or quantity, or the right one miscopied."""

import math
from collections.abc import Iterator

from exercises import COUNT, MONEY
from grader.slips import kinds as k
from grader.slips.kinds import Way
from grader.slips.numbers_at_hand import NAMED, NumberAtHand, Source
from grader.slips.plan import Option, inverse, negative, plain
from grader.slips.planner import FAMILIES, Planner, one_minus, one_plus
from grader.slips.tape import NONE

_FREQUENCIES = (2, 4, 12)
# How likely the decimal point is to move, and two digits to change places, when such a number is copied.
_MISCOPIED = {
    Source.GIVEN: (0.3, 0.35),
    Source.CELL: (0.3, 0.35),
    Source.CONSTANT: (0.4, 0.1),
    Source.ANSWER: (0.1, 0.15),
    Source.STEP: (0.1, 0.06),
}


def in_place_of_the_answer(p: Planner) -> Iterator[Option]:
    asked = p.items[p.asked]
    if not p.layout.is_route:  # a route ends on the same value
        yield from _miscopied(p, p.plan.slot_of(p.layout.last), 1.6, 0.8)
    for other in () if p.layout.is_route else p.named:
        item = p.items[other]
        if other in p.on_tape and item.source in (Source.STEP, Source.ANSWER):
            yield 3.5 if item.kind is asked.kind else 1.2, k.STOPPED_EARLY, other, p.value(other)
        elif item.kind is asked.kind or item.source is Source.STEP:
            weight = (2 if item.letter == asked.letter else 1) * (0.3 if item.source is Source.CELL else 1)
            yield weight, k.OTHER_ANSWER, other, p.value(other)
    for piece in p.pieces[:-1]:
        slot = p.plan.slot_of(piece)
        yield 0.5 if p.layout.nodes[piece].step == p.asked else 0.2, k.STOPPED_EARLY, slot, p.value(slot)


def in_place_of(p: Planner, own: int) -> list[Option]:
    """Return the numbers that a student may have used in place of an item."""
    item = p.items[own]
    options = list(_other_rates(p, own)) if p.is_interest(own) else []
    if item.source in _MISCOPIED:
        options += _miscopied(p, own, *_MISCOPIED[item.source])
    if item.source is Source.WHOLE_NUMBER or (item.source is Source.GIVEN and item.kind.whole):
        options.append((1, k.ONE_TOO_MANY, NONE, (plain(own), p.one, p.one)))
        options.append((1, k.ONE_TOO_FEW, NONE, (plain(own), p.one, negative(p.plan.constant(1)))))
    if item.kind is COUNT and item.letter == "m":
        options += [(1.1, k.OTHER_QUANTITY, slot, p.value(slot)) for slot in map(p.plan.constant, _FREQUENCIES)]
    if item.scale > 1:
        options.append((5, k.PER_THOUSAND, NONE, (plain(own), plain(p.plan.constant(item.scale)), p.zero)))
    scale = max(p.items[each].scale for each in p.on_tape)
    if scale > 1 and item.source is Source.GIVEN and item.kind is MONEY and item.letter == "b":
        options.append((3.2, k.THOUSAND_AS_BENEFIT, NONE, p.value(p.plan.constant(scale))))
    for other, rival in enumerate(p.items):
        if other not in (own, p.asked) and (found := _confusion(item, rival)):
            options.append((*found, other, p.value(other)))
    return options


def _confusion(item: NumberAtHand, other: NumberAtHand) -> tuple[float, Way] | None:
    """Return how likely `other` is to be used in place of `item`, and what that slip is called."""
    if Source.WHOLE_NUMBER in (item.source, other.source):
        return (0.4, k.OTHER_QUANTITY) if item.source is other.source else None
    if (item.source not in NAMED and item.source is not Source.OTHER) or other.source not in NAMED:
        return None
    gap = abs(item.place - other.place)
    if item.source is other.source is Source.CELL:
        if item.series == other.series:
            return 2.5 if gap == 1 else 0.6, k.OTHER_ROW
        if item.table == other.table and item.letter == other.letter:
            return (2, k.OTHER_COLUMN) if not gap else (0.5 if gap < 3 else 0.05, k.OTHER_CELL)
        return (0.3, k.OTHER_COLUMN) if not gap and item.kind is other.kind else None
    if item.series and item.series == other.series:
        return 2 if gap == 1 else 1, k.OTHER_QUANTITY
    # A table has many cells, so each is less likely.
    share = 0.4 if Source.CELL in (item.source, other.source) else 1
    if item.letter == other.letter:
        return 1.2 * share, k.OTHER_QUANTITY
    if item.letter in FAMILIES and FAMILIES[item.letter] == FAMILIES.get(other.letter):
        return 0.7 * share, k.OTHER_QUANTITY
    return (0.25 * share**3, k.OTHER_QUANTITY) if item.kind is other.kind else None


def _miscopied(p: Planner, slot: int, shifted: float, transposed: float) -> Iterator[Option]:
    for power in (1, 2, 3):
        for reference in (plain, inverse):
            yield shifted / power**2, k.POWER_OF_TEN, NONE, (plain(slot), reference(p.plan.constant(10**power)), p.zero)
    if transposed * p.scale >= 2 * p.least:
        for other in p.plan.transposed(slot):
            yield transposed, k.TRANSPOSED, NONE, p.value(other)


def _discounted(rate: float) -> float:
    return rate / (1 + rate)


def _from_discount(rate: float) -> float:
    return rate / (1 - rate)


def _discount_factor(rate: float) -> float:
    return 1 / (1 + rate)


def _discount_of_force(force: float) -> float:
    return -math.expm1(-force)


def _other_rates(p: Planner, own: int) -> Iterator[Option]:
    derived, item = p.plan.derived, p.items[own]
    others: list[tuple[float, Way, int]] = []
    for rate in p.rates:
        given = p.items[rate].letter
        if given == "i" and (rate == own or item.source is not Source.GIVEN):
            others += [
                (1.5, k.INTEREST_CONFUSED, derived(_discounted, rate, label="d")),
                (1.5, k.INTEREST_CONFUSED, derived(math.log1p, rate, label=r"\delta")),
                (2, k.INTEREST_CONFUSED, rate),
                (0.3, k.INTEREST_CONFUSED, derived(_discount_factor, rate, label="v")),
            ]
            if item.letter == "v":
                others.append((1, k.INTEREST_CONFUSED, derived(one_minus, rate, label="1 - #")))
                others.append((1, k.INTEREST_CONFUSED, derived(one_plus, rate, label="1 + #")))
            if rate == own:
                others.append((1, k.RATE_AS_FORCE, derived(math.expm1, rate)))
                others.append((1, k.RATE_AS_DISCOUNT, derived(_from_discount, rate)))
        elif given == r"\delta" and rate == own:
            others += [
                (2.5, k.FORCE_AS_RATE, derived(math.log1p, rate)),
                (1, k.INTEREST_CONFUSED, derived(math.expm1, rate, label="i")),
                (1, k.INTEREST_CONFUSED, derived(_discount_of_force, rate, label="d")),
                (0.8, k.INTEREST_CONFUSED, derived(_discounted, rate, label="#/(1 + #)")),
            ]
        elif given == "v" and rate == own:
            others.append((1, k.DISCOUNT_AS_RATE, derived(_discount_factor, derived(one_minus, rate))))
    return ((weight, way, other, p.value(other)) for weight, way, other in others if other != own)
