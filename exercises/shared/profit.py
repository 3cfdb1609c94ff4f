"""Steps, mistakes and figures common to the exercises on asset shares."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from exercises import MONEY, Chart, Event, Expr, Mistake, Series, Text, Timeline, Work, bind
from exercises.shared.basics import TIME
from exercises.shared.reserves import NOT_DIVIDED_BY_P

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
_DEATHS = Text("Décès", "Deaths")

EXPENSES_AT_YEAR_END = Mistake(
    "expenses_at_year_end",
    Text(
        "Vous avez retranché les frais en fin d'année. Ils sont payés avec la prime : ils ne portent pas intérêt.",
        "You took the expenses off at the year end. They are paid with the premium, so they earn no interest.",
    ),
)
EXPENSES_FORGOTTEN = Mistake(
    "expenses_not_paid",
    Text(
        "Vous avez compté la prime entière. L'assureur n'en garde que ce qui reste après les frais.",
        "You counted the whole premium. The insurer keeps only what is left of it after expenses.",
    ),
)
FIRST_YEAR_AGAIN = Mistake(
    "first_year_again",
    Text(
        "Vous avez gardé les frais de la première année. Les frais d'acquisition ne se paient qu'une fois : les années "
        "suivantes ont leurs propres frais.",
        "You kept the first year's expenses. Acquisition expenses are paid only once: later years have their own.",
    ),
)
CLAIM_EXPENSE_FORGOTTEN = Mistake(
    "claim_expense_forgotten",
    Text(
        "Vous avez oublié les frais de règlement : chaque décès coûte la prestation, plus ces frais.",
        "You left out the claim expense: each death costs the benefit, plus that expense.",
    ),
)
FIXED_EXPENSE_FORGOTTEN = Mistake(
    "fixed_expense_forgotten",
    Text(
        "Vous n'avez retranché que les frais en pourcentage de la prime. Les frais fixes s'y ajoutent.",
        "You took off only the expenses that are a share of the premium. The fixed expense comes on top.",
    ),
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
    return w.answer(f"share{year}", left / (1 - q), _SHARED_OUT, mistakes={NOT_DIVIDED_BY_P: left})


@dataclass(frozen=True)
class FundYear:
    """`invested` earns `interest` for a year; after the claims, each policy left has `closing`."""

    invested: Expr
    interest: Expr
    closing: Expr


def fund_series(label: Text, opening: float, years: Sequence[FundYear], start: int = 0) -> Series:
    """A fund per policy: it jumps with each premium, earns interest, and is shared out after the claims."""

    def fund(time: float) -> float:
        k = min(math.ceil(time - start), len(years))
        if k <= 0:
            return opening
        year, elapsed = years[k - 1], time - start - k + 1
        return year.closing.value if elapsed >= 1 else year.invested.value * (1 + year.interest.value) ** elapsed

    return Series(label, fund)


def fund_chart(series: Sequence[Series], start: int, stop: int) -> Chart:
    title = Text(
        "Fonds par contrat : la prime, l'intérêt, puis les sorties", "Fund per policy: premium, interest, then claims"
    )
    return Chart(title, TIME, start, stop, series, marks=range(start, stop + 1))


def note_shares(w: Work, timeline: Timeline, shares: Sequence[Expr]) -> None:
    """The statement's timeline again, with the asset shares at its last dates."""
    found = []
    for time, share in zip(timeline.ticks[-len(shares) :], shares, strict=True):
        w.define(**{f"share_at_{time}": share})
        found.append(Event(time, f"AS = <<share_at_{time}>>"))
    w.note(replace(timeline, below=[*timeline.below, *found]))


def asset_share_chart(opening: float, years: Sequence[FundYear], start: int = 0) -> Chart:
    label = Text("Fonds ; chaque point est une quote-part", "Fund; each dot is an asset share")
    return fund_chart([fund_series(label, opening, years, start)], start, start + len(years))


def yearly_timeline(years: int, start: int = 0, claims: Text = _DEATHS) -> Timeline:
    """A premium and its expenses at the start of each year, and claims at its end."""
    dates = range(start, start + years + 1)
    premium = Text("Prime − frais", "Premium − expenses")
    return Timeline(dates, [Event(k, claims) for k in dates[1:]], [Event(k, premium) for k in dates[:-1]])
