"""The timeline and the curve of a fund per policy, for the exercises on profit and asset shares."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from exercises import Chart, Event, Expr, Series, Text, Timeline, Work
from exercises.shared.phrases import TIME
from exercises.shared.reserve_figures import with_results

_DEATHS = Text("Décès", "Deaths")


@dataclass(frozen=True)
class FundYear:
    """One year of a fund: `invested` earns `interest`, and after the claims each policy left has `closing`."""

    invested: Expr
    interest: Expr
    closing: Expr

    @cached_property
    def values(self) -> tuple[float, float, float]:
        """Return the three figures as numbers, computed once for all the points of a chart."""
        return self.invested.value, self.interest.value, self.closing.value


def fund_series(label: Text, opening: float, years: Sequence[FundYear], start: int = 0) -> Series:
    """Return the curve of a fund per policy, which jumps at each premium, earns interest, then pays the claims."""

    def fund(time: float) -> float:
        k = min(math.ceil(time - start), len(years))
        if k <= 0:
            return opening
        (invested, interest, closing), elapsed = years[k - 1].values, time - start - k + 1
        return closing if elapsed >= 1 else invested * (1 + interest) ** elapsed

    return Series(label, fund)


def fund_chart(series: Sequence[Series], start: int, stop: int) -> Chart:
    title = Text(
        "Fonds par contrat : la prime, l'intérêt, puis les sorties", "Fund per policy: premium, interest, then claims"
    )
    return Chart(title, TIME, start, stop, series, marks=range(start, stop + 1))


def note_shares(w: Work, timeline: Timeline, shares: Sequence[Expr]) -> None:
    """Add the statement's timeline to the solution, with the asset shares at its last dates."""
    by_date = dict(zip(timeline.ticks[-len(shares) :], shares, strict=True))
    w.note(with_results(w, timeline, by_date, name=Text("AS =", "AS =")))


def asset_share_chart(opening: float, years: Sequence[FundYear], start: int = 0) -> Chart:
    label = Text("Fonds ; chaque point est une quote-part", "Fund; each dot is an asset share")
    return fund_chart([fund_series(label, opening, years, start)], start, start + len(years))


def yearly_timeline(years: int, start: int = 0, claims: Text = _DEATHS) -> Timeline:
    """Return a timeline with a premium and its expenses at the start of each year, and claims at the end."""
    dates = range(start, start + years + 1)
    premium = Text("Prime − frais", "Premium − expenses")
    return Timeline(dates, [Event(k, claims) for k in dates[1:]], [Event(k, premium) for k in dates[:-1]])
