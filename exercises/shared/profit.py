"""Steps, mistakes and figures common to the exercises on asset shares."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from exercises import MONEY, Chart, Event, Expr, Series, Text, Timeline, Work, bind
from exercises.shared.basics import TIME
from exercises.shared.mistakes.expenses import CLAIM_EXPENSE_FORGOTTEN
from exercises.shared.mistakes.reserves import NOT_DIVIDED_BY_P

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
