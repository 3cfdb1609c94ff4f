"""The definition of an asset share, the steps of one year, and two mistakes made in them."""

from exercises import MONEY, Expr, Mistake, Text, Work, bind
from exercises.shared.mistakes.expenses import CLAIM_EXPENSE_FORGOTTEN
from exercises.shared.mistakes.reserves import NOT_DIVIDED_BY_P
from exercises.shared.recursion import year_end_mistakes

FIXED_EXPENSE_FORGOTTEN = Mistake("fixed_expense_forgotten", Text(
    "Vous n'avez retranché que les frais en pourcentage de la prime. Les frais fixes s'y ajoutent.",
    "You took off only the expenses that are a share of the premium. The fixed expense comes on top.",
))
SHARE_FOR_ALL = Mistake("share_for_all", Text(
    "Vous avez donné une quote-part à tous les contrats du début de l'année. Seuls ceux qui restent en vigueur en "
    "ont une : elle se multiplie par la probabilité de rester.",
    "You gave an asset share to every policy that began the year. Only those still in force have one: multiply it "
    "by the probability of staying.",
))
AS_DEFINED = Text(
    "La quote-part de l'actif $AS_k$ est le fonds accumulé par contrat en vigueur au temps $k$, juste avant la prime.",
    "The asset share $AS_k$ is the fund built up per policy in force at time $k$, just before the premium.",
)
INVESTED = Text(
    "Le fonds $F_{<<k>>}$ placé au temps <<k>> est la quote-part déjà accumulée, plus la prime, moins les frais.",
    "The fund $F_{<<k>>}$ invested at time <<k>> is the asset share so far, plus the premium, less the expenses.",
)
_LEFT = Text(
    "Ce fonds porte intérêt un an, puis paie les décès. Il reste $S_{<<k>>}$ par contrat du début de l'année.",
    "That fund earns a year's interest, then pays for the deaths. This leaves $S_{<<k>>}$ per opening policy.",
)
_SHARED_OUT = Text(
    "Ce reste se partage entre les seuls survivants.", "What is left is shared among the survivors only."
)


def asset_share(time: int | str) -> str:
    return f"AS_{{{time}}}"


def shared_out(
    w: Work, year: int, fund: Expr, interest: Expr, q: Expr, benefit: Expr, claim_expense: Expr | None = None
) -> Expr:
    """Answer the part `share<year>`, for a year in which death is the only way out."""
    grown, claim = fund * (1 + interest), benefit if claim_expense is None else benefit + claim_expense
    mistakes = None if claim_expense is None else {CLAIM_EXPENSE_FORGOTTEN: grown - q * benefit}
    left = w.step(f"S_{year}", grown - q * claim, MONEY, bind(_LEFT, k=year), mistakes=mistakes)
    share = w.answer(f"share{year}", left / (1 - q), _SHARED_OUT, mistakes={NOT_DIVIDED_BY_P: left})
    w.also(share, mistakes=year_end_mistakes(grown, claim, q, interest))
    return share
