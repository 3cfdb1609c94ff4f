"""Works out how many active and disabled lives survive one year of age, and in which state they end it."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Year:
    """One year of a projection: the lives at its start, its rates, and the survivors by the path that they took.

    Args:
        age: The age x at the start of the year.
        active: The number A of active lives at age x.
        disabled: The number D of disabled lives at age x.
        active_mortality: The mortality rate qᵃ of active lives.
        disabled_mortality: The mortality rate qⁱ of disabled lives.
        disablement: The disablement rate I.
        recovery: The recovery rate R, which is 0 in the practical model.
        stayed_active: The survivors who were active all year.
        became_disabled: The survivors who started active and ended disabled.
        became_disabled_then_recovered: The survivors who started and ended active, but were disabled in between.
        stayed_disabled: The survivors who were disabled all year.
        recovered: The survivors who started disabled and ended active.
        recovered_then_relapsed: The survivors who started and ended disabled, but were active in between.

    >>> from solvers.disability import chuard_1993
    >>> round(chuard_1993().rational_b.year(20).stayed_active)  # 100_000 * (1 - 0.00146) * (1 - 0.00007)
    99847
    """

    age: int
    active: float
    disabled: float
    active_mortality: float
    disabled_mortality: float
    disablement: float
    recovery: float
    stayed_active: float
    became_disabled: float
    became_disabled_then_recovered: float
    stayed_disabled: float
    recovered: float
    recovered_then_relapsed: float

    @property
    def next_active(self) -> float:
        """The number A' of active lives at age x + 1.

        >>> from solvers.disability import chuard_1993
        >>> round(chuard_1993().rational_b.year(50).next_active)  # table 1 of the paper, at age 51
        94846
        """
        return self.stayed_active + self.recovered + self.became_disabled_then_recovered

    @property
    def next_disabled(self) -> float:
        """The number D' of disabled lives at age x + 1.

        >>> from solvers.disability import chuard_1993
        >>> round(chuard_1993().rational_b.year(50).next_disabled)  # table 1 of the paper, at age 51
        1103
        """
        return self.stayed_disabled + self.became_disabled + self.recovered_then_relapsed

    @property
    def general_mortality(self) -> float:
        """The mortality rate of active and disabled lives together, q = 1 - (A' + D') / (A + D).

        >>> from solvers.disability import chuard_1993
        >>> round(chuard_1993().rational_b.year(64).general_mortality, 5)  # table 1 of the paper
        0.01491
        """
        return max(0.0, 1 - (self.next_active + self.next_disabled) / (self.active + self.disabled))

    @property
    def prevalence(self) -> float:
        """The share of the living who are disabled at age x, j = D / (A + D).

        >>> from solvers.disability import chuard_1993
        >>> round(chuard_1993().rational_b.year(64).prevalence, 4)  # 13741 / (73006 + 13741)
        0.1584
        """
        return self.disabled / (self.active + self.disabled)


class ExitRates(NamedTuple):
    """The single-decrement rates of leaving a state: by death, and by a move to the other state."""

    death: float
    move: float


def survivors(lives: float, home: ExitRates, away: ExitRates, *, may_return: bool) -> tuple[float, float, float]:
    """Return three numbers of survivors after a year: those who stayed, who moved, and who moved and came back.

    The `lives` start in the state whose rates are `home`, and `away` holds the other state's rates. A move takes place
    at mid-year and a return at three quarters of the year. Each single decrement is uniform.
    """
    stayed = lives * (1 - home.death) * (1 - home.move)
    movers = lives * home.move * (1 - home.death / 2)
    if not may_return:
        return stayed, movers * _rest_of_year(away.death, 1 / 2), 0.0
    moved = movers * _rest_of_year(away.death, 1 / 2) * _rest_of_year(away.move, 1 / 2)
    returners = movers * away.move / (2 - away.move) * (1 - 3 * away.death / 4) / (1 - away.death / 2)
    return stayed, moved, returners * _rest_of_year(home.death, 3 / 4)


def _rest_of_year(rate: float, since: float) -> float:
    """Return the probability of escaping a uniform decrement from the fraction `since` of the year to its end."""
    return (1 - rate) / (1 - since * rate)
