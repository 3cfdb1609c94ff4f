"""Plans every slip worth trying on a tape. The variants of an exercise share a few shapes, and so a few plans."""

from functools import cache, lru_cache, partial

from grader.slips import kinds as k
from grader.slips.extra_terms import Extras
from grader.slips.operations import misplayed
from grader.slips.plan import Plan
from grader.slips.planner import Planner
from grader.slips.series import FigureSeries
from grader.slips.sites import Site, SiteRole
from grader.slips.tape import Shape
from grader.slips.wrong_numbers import in_place_of, in_place_of_the_answer

_EVERY_TIME = 0.7
_DROPPED = (k.TERM_DROPPED, k.FACTOR_DROPPED, k.NOT_DIVIDED)


@lru_cache(maxsize=512)
def plan_for(shape: Shape) -> Plan:
    p = Planner(shape)
    extras, stand_ins = Extras(p), cache(partial(in_place_of, p))
    for site in p.layout.sites():
        node, scale = site.nodes[0], p.scale * site.weight
        options = [*misplayed(p, node, site.role), *extras.at(site)]
        if p.layout.item_at(node):
            options += stand_ins(p.layout.nodes[node].left)
        if node == p.layout.last:
            options += in_place_of_the_answer(p)
        least = p.least / scale
        p.plan.add_each(site.nodes, site.step, scale, [option for option in options if option[0] >= least])
    for site in p.layout.repeated_sites():
        _repeat(p, extras, site)
    series = FigureSeries(p)
    series.misread()
    series.swap_pairs()
    p.plan.close()
    return p.plan


def _repeat(p: Planner, extras: Extras, site: Site) -> None:
    """Add the slips that are made in each year of a recursion, or on each term of a sum."""
    independent = p.layout.are_independent(site.nodes)
    options = [
        [*misplayed(p, node, site.role), *(extras.interest_on(node) if site.role is SiteRole.TERM else ())]
        for node in site.nodes
    ]
    for alike in zip(*options, strict=False):
        weight, way, other, _ = alike[0]
        # A new value is worked out from the right ones, so it must not rest on a place that is changed too.
        if all(each[1] is way for each in alike) and (independent or way in _DROPPED):
            edits = [(node, each[3]) for node, each in zip(site.nodes, alike, strict=True)]
            p.together(_EVERY_TIME * weight, way, other, edits, repeated=True)
