"""Proposes slips on an operation: a term or factor dropped, a sign, × for ÷, an exponent, a complement, brackets."""

import math
from collections.abc import Iterator

from exercises import PROBABILITY, SHARE
from grader.slips import kinds as k
from grader.slips.numbers_at_hand import Source
from grader.slips.plan import Formula, Option, inverse, negative, plain
from grader.slips.planner import Planner, one_minus, one_plus
from grader.slips.sites import FACTORS, SUMS, SiteRole
from grader.slips.tape import LEAF, NONE


def misplayed(p: Planner, node: int, role: SiteRole) -> Iterator[Option]:
    yield from _as_an_operand(p, node, role)
    yield from _as_an_operation(p, node, role)
    if _may_be_a_probability(p, node):
        weight = 1.5 if p.layout.item_at(node) else 0.7
        yield weight, k.OPPOSITE_EVENT, NONE, (negative(p.plan.slot_of(node)), p.one, p.one)
    yield from _brackets_left_out(p, node)
    yield from _brackets_put_in(p, node)


def _is_one(p: Planner, node: int) -> bool:
    item = p.layout.item_at(node)
    return item is not None and item.source is Source.ONE


def _as_an_operand(p: Planner, node: int, role: SiteRole) -> Iterator[Option]:
    own, (operation, left, right, _) = p.plan.slot_of(node), p.layout.nodes[node]
    nothing, unity = (p.zero, p.one, p.zero), (p.one, p.one, p.zero)
    if role is SiteRole.TERM:
        parent = p.layout.nodes[p.layout.parents[node]]
        if parent.operation in SUMS:
            yield 1.5 if _is_one(p, node) else 3, k.TERM_DROPPED, NONE, nothing
        is_first = parent.operation in SUMS and parent.left == node
        yield 0.4 if is_first else 2, k.WRONG_SIGN, NONE, (negative(own), p.one, p.zero)
    elif role is SiteRole.SEVERAL_TERMS:
        yield 0.4, k.TERM_DROPPED, NONE, nothing
    elif role in FACTORS and not _is_one(p, node):
        share = 0.3 if role is SiteRole.SEVERAL_FACTORS else 1
        dropped, inverted = (k.NOT_DIVIDED, k.MULTIPLIED) if role is SiteRole.DIVISOR else (k.FACTOR_DROPPED, k.DIVIDED)
        yield 3 * share, dropped, NONE, unity
        yield 0.9 * share, inverted, NONE, (inverse(own), p.one, p.zero)
        if role is SiteRole.DIVISOR and operation in SUMS and _is_one(p, left):
            function, label = (one_minus, "1 - #") if operation == "+" else (one_plus, "1 + #")
            other = p.plan.derived(function, p.plan.slot_of(right), label=label)
            yield 0.6, k.MULTIPLIED_BY_OTHER, other, (inverse(other), p.one, p.zero)


def _as_an_operation(p: Planner, node: int, role: SiteRole) -> Iterator[Option]:
    plan, (operation, left, right, _) = p.plan, p.layout.nodes[node]
    own, first = plan.slot_of(node), plan.slot_of(left)
    if operation == "-" and role is not SiteRole.TERM:
        yield 0.8, k.WRONG_SIGN, NONE, (negative(own), p.one, p.zero)
    elif operation == "/":
        yield 0.8, k.UPSIDE_DOWN, NONE, (inverse(own), p.one, p.zero)
    elif operation == "^":
        yield 2, k.POWER_TOO_HIGH, NONE, (plain(own), plain(first), p.zero)
        yield 2.1, k.POWER_TOO_LOW, NONE, (plain(own), inverse(first), p.zero)
        yield 2.3, k.POWER_DROPPED, NONE, p.value(first)
        yield 0.3, k.POWER_AS_PRODUCT, NONE, (plain(first), plain(plan.slot_of(right)), p.zero)
    elif operation == "ln":
        yield 2, k.COMMON_LOGARITHM, NONE, (plain(own), inverse(plan.constant(math.log(10))), p.zero)
    elif operation in ("sqrt", "floor"):
        yield 2, k.FUNCTION_DROPPED, first, p.value(first)


def _may_be_a_probability(p: Planner, node: int) -> bool:
    operation, left, _, step = p.layout.nodes[node]
    if operation == LEAF:
        return p.items[left].kind in (PROBABILITY, SHARE) or p.items[left].letter in ("E", "s")
    if p.layout.roles[node] is SiteRole.WHOLE:
        return operation == "exp" or p.items[step].kind is PROBABILITY
    return operation == "exp" or (operation == "-" and _is_one(p, left))


def _brackets_left_out(p: Planner, node: int) -> Iterator[Option]:
    """Propose what a calculator gives for the same keys without one pair of brackets."""
    plan, nodes = p.plan, p.layout.nodes
    operation, left, right, _ = nodes[node]
    for bracket, outside in ((left, right), (right, left)) if operation in ("*", "/", "^") else ():
        inner, first, last, _ = nodes[bracket]
        a, b, c = plan.slot_of(first), plan.slot_of(last), plan.slot_of(outside)
        signed, applied = negative if inner == "-" else plain, inverse if operation == "/" else plain
        formula: Formula
        if operation == "^" and bracket == right and inner in ("*", "/"):
            formula = plain(plan.derived(math.pow, c, a)), (plain if inner == "*" else inverse)(b), p.zero
        elif inner not in SUMS:
            continue
        elif operation == "^" and bracket == left:
            formula = signed(plan.derived(math.pow, b, c)), p.one, plain(a)
        elif operation == "^":
            formula = plain(plan.derived(math.pow, c, a)), p.one, signed(b)
        else:
            formula = (signed(b), applied(c), plain(a)) if bracket == left else (plain(c), applied(a), signed(b))
        yield 1, k.BRACKETS, plan.slot_of(bracket), formula


def _brackets_put_in(p: Planner, node: int) -> Iterator[Option]:
    """Propose applying the factor of one term to the other term too."""
    plan, nodes = p.plan, p.layout.nodes
    operation, left, right, _ = nodes[node]
    for product, other in ((left, right), (right, left)) if operation in SUMS else ():
        if nodes[product].operation == "*":
            signed = negative if operation == "-" and other == right else plain
            rest = (negative if operation == "-" and other == left else plain)(plan.slot_of(product))
            for factor in map(plan.slot_of, nodes[product][1:3]):
                yield 0.4, k.FACTOR_SPREAD, factor, (signed(plan.slot_of(other)), plain(factor), rest)
