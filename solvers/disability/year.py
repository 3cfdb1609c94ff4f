"""One year of age for a group of active and disabled lives."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Year:
    """The group at `age`, the year's rates, and the survivors at the next age by the path they took."""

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
        return self.stayed_active + self.recovered + self.became_disabled_then_recovered

    @property
    def next_disabled(self) -> float:
        return self.stayed_disabled + self.became_disabled + self.recovered_then_relapsed

    @property
    def general_mortality(self) -> float:
        """The mortality rate of active and disabled lives together."""
        return max(0.0, 1 - (self.next_active + self.next_disabled) / (self.active + self.disabled))

    @property
    def prevalence(self) -> float:
        """The share of the group that is disabled at `age`."""
        return self.disabled / (self.active + self.disabled)


class State(NamedTuple):
    """The single-decrement rates of leaving a state: by death, and by a move to the other state."""

    death: float
    move: float


def survivors(lives: float, home: State, away: State, *, may_return: bool) -> tuple[float, float, float]:
    """Of `lives` who start at `home`, those alive a year later who stayed, moved, and moved then came back.

    A move takes place at mid-year and a return at three quarters of the year; each single decrement is uniform.
    """
    stayed = lives * (1 - home.death) * (1 - home.move)
    movers = lives * home.move * (1 - home.death / 2)
    if not may_return:
        return stayed, movers * _rest_of_year(away.death, 1 / 2), 0.0
    moved = movers * _rest_of_year(away.death, 1 / 2) * _rest_of_year(away.move, 1 / 2)
    returners = movers * away.move / (2 - away.move) * (1 - 3 * away.death / 4) / (1 - away.death / 2)
    return stayed, moved, returners * _rest_of_year(home.death, 3 / 4)


def _rest_of_year(rate: float, since: float) -> float:
    """The probability of escaping a uniform decrement from the fraction `since` of the year to its end."""
    return (1 - rate) / (1 - since * rate)
