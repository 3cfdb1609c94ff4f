"""Gives the probabilities of survival and death that every law and table shares, before any interest is involved."""

from abc import ABC, abstractmethod

from solvers.life.status import Status
from solvers.life.two_lives import JointLife, LastSurvivor


class Mortality(ABC):
    """The part of a `SurvivalModel` that a `Basis` relies on."""

    @abstractmethod
    def life(self, age: float, duration: float = 0) -> Status:
        """The future lifetime of a life that entered at `age`, `duration` years ago."""

    @abstractmethod
    def survivors(self, age: float, duration: float = 0) -> float:
        """l_x, or l_[x]+s in a select model."""

    def survival(self, age: float, years: float = 1, *, duration: float = 0) -> float:
        """t_p_x."""
        return self.life(age, duration).survival(years)

    def death_probability(self, age: float, years: float = 1, *, deferred: float = 0, duration: float = 0) -> float:
        """u|t_q_x."""
        return self.life(age, duration).failure(years, deferred=deferred)

    def force(self, age: float, duration: float = 0) -> float:
        """μ_x."""
        return self.life(age, duration).force()

    def joint(self, first_age: float, second_age: float) -> JointLife:
        """Two independent lives of this model, until the first death."""
        return JointLife(self.life(first_age), self.life(second_age))

    def last_survivor(self, first_age: float, second_age: float) -> LastSurvivor:
        """Two independent lives of this model, until the second death."""
        return LastSurvivor(self.life(first_age), self.life(second_age))
