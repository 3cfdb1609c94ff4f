"""Writes one year of the reserve recursion in two steps: the fund at the year end, then each survivor's share."""

from collections.abc import Sequence

from exercises import Expr, Mistake, Text, Work
from exercises.shared.mistakes.reserves import CLAIMS_BEFORE_INTEREST, FUND_WITHOUT_DEATHS, NOT_DIVIDED_BY_P

_SHARED = Text(
    "Le fonds paie d'abord les décès de l'année ; le reste se partage entre les survivants.",
    "The fund first pays for the year's deaths; what is left is shared among the survivors.",
)


def year_end_fund(time: int) -> str:
    return f"F_{{{time}}}"


def year_end_mistakes(fund: Expr, claim: Expr, dies: Expr, interest: Expr) -> dict[Mistake, Expr]:
    """Return the wrong results that students get when they share the year-end fund among the survivors."""
    return {FUND_WITHOUT_DEATHS: fund, CLAIMS_BEFORE_INTEREST: (fund - claim * dies * (1 + interest)) / (1 - dies)}


def among_survivors(
    w: Work, part: str, fund: Expr, benefit: Expr, dies: Expr, interest: Expr, routes: Sequence[Expr] = ()
) -> Expr:
    """Answer a part that asks for the year-end reserve: pay the year's claims out of `fund`, and share the rest."""
    left = fund - benefit * dies
    closing = w.answer(part, left / (1 - dies), _SHARED, mistakes={NOT_DIVIDED_BY_P: left}, routes=routes)
    w.also(closing, mistakes=year_end_mistakes(fund, benefit, dies, interest))
    return closing
