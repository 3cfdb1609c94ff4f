"""A year of the reserve recursion in two short steps: the fund at the year end, then its sharing."""

from collections.abc import Sequence

from exercises import Expr, Mistake, Text, Work
from exercises.shared.mistakes.reserves import CLAIMS_BEFORE_INTEREST, FUND_WITHOUT_DEATHS, NOT_DIVIDED_BY_P

FUND = Text(
    "La réserve du début d'année et la prime portent intérêt un an et forment le fonds $F$ de fin d'année.",
    "The opening reserve and the premium earn a year's interest and make the year-end fund $F$.",
)
_SHARED = Text(
    "Le fonds paie d'abord les décès de l'année ; le reste se partage entre les survivants.",
    "The fund first pays for the year's deaths; what is left is shared among the survivors.",
)
_NO_SURVIVOR = Text(
    "Les taux q doivent être inférieurs à 1 : sans survivant, il n’y a pas de réserve.",
    "The rates q must be below 1: with no survivor there is no reserve.",
)
RECURSION = Text(
    "La réserve du début d'année et la prime, accumulées un an, paient les décès de l'année ; le reste se partage "
    "entre les survivants.",
    "The opening reserve and the premium, with a year's interest, pay for the year's deaths; what is left is shared "
    "among the survivors.",
)


def year_end_fund(time: int) -> str:
    return f"F_{{{time}}}"


def require_survivors(w: Work, death_rates: Sequence[Expr]) -> None:
    w.require(max(death_rates) < 1, _NO_SURVIVOR)


def year_end_mistakes(fund: Expr, claim: Expr, dies: Expr, interest: Expr) -> dict[Mistake, Expr]:
    """Wrong ways from the fund with its interest to the amount per survivor."""
    return {FUND_WITHOUT_DEATHS: fund, CLAIMS_BEFORE_INTEREST: (fund - claim * dies * (1 + interest)) / (1 - dies)}


def among_survivors(
    w: Work, part: str, fund: Expr, benefit: Expr, dies: Expr, interest: Expr, routes: Sequence[Expr] = ()
) -> Expr:
    """The answer to a part that asks for the year-end reserve."""
    left = fund - benefit * dies
    closing = w.answer(part, left / (1 - dies), _SHARED, mistakes={NOT_DIVIDED_BY_P: left}, routes=routes)
    w.also(closing, mistakes=year_end_mistakes(fund, benefit, dies, interest))
    return closing
