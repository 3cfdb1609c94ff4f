"""Gives the probabilities of survival and death that every law and table shares, before any interest is involved."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

from solvers import checks, frames
from solvers.errors import InputError
from solvers.life.status import Status
from solvers.life.two_lives import JointLife, LastSurvivor


class Mortality(ABC):
    """The part of a `SurvivalModel` that a `Basis` relies on."""

    @abstractmethod
    def life(self, age: float, duration: float = 0) -> Status:
        """Return the future lifetime of one life, T_x or T_[x]+s, as a `Status`.

        Args:
            age: The age of the life. In a select model, it is the age at selection.
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import DeMoivre
        >>> round(DeMoivre(100).life(60).expectation(), 4)
        20.0
        """

    @abstractmethod
    def survivors(self, age: float, duration: float = 0) -> float:
        """Return the expected number of survivors at an age: l_x, or l_[x]+s in a select model.

        Args:
            age: The age of the life. In a select model, it is the age at selection.
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> round(STANDARD_ULTIMATE.survivors(65), 1)
        94579.7
        """

    def survival(self, age: float, years: float = 1, *, duration: float = 0) -> float:
        """Return the probability that a life survives t more years, t_p_x.

        Args:
            age: The age of the life. In a select model, it is the age at selection.
            years: The number of years t.
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).survival(60, 10)
        0.75
        """
        return self.life(age, duration).survival(years)

    def death_probability(self, age: float, years: float = 1, *, deferred: float = 0, duration: float = 0) -> float:
        """Return the probability that a life dies within t years, t_q_x, or within the t years that follow u, u|t_q_x.

        Args:
            age: The age of the life. In a select model, it is the age at selection.
            years: The number of years t.
            deferred: The number of years u that the life must first survive.
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> round(STANDARD_ULTIMATE.death_probability(65), 6)
        0.005915
        """
        return self.life(age, duration).failure(years, deferred=deferred)

    def force(self, age: float, duration: float = 0) -> float:
        """Return the force of mortality at an age: μ_x, or μ_[x]+s in a select model.

        Args:
            age: The age of the life. In a select model, it is the age at selection.
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).force(60)  # 1 / (100 - 60)
        0.025
        """
        return self.life(age, duration).force()

    def joint(self, first_age: float, second_age: float) -> JointLife:
        """Return the status xy of two independent lives of this model, which fails at the first death.

        Args:
            first_age: The age x of one life.
            second_age: The age y of the other life.

        >>> from solvers.life import ILLUSTRATIVE
        >>> round(ILLUSTRATIVE.at(0.06).annuity_due(ILLUSTRATIVE.joint(60, 70)), 4)
        7.5563
        """
        return JointLife(self.life(first_age), self.life(second_age))

    def last_survivor(self, first_age: float, second_age: float) -> LastSurvivor:
        """Return the status of two independent lives of this model that fails at the second death.

        Args:
            first_age: The age of one life.
            second_age: The age of the other life.

        >>> from solvers.life import ILLUSTRATIVE
        >>> round(ILLUSTRATIVE.at(0.06).insurance(ILLUSTRATIVE.last_survivor(60, 70)), 4)
        0.3118
        """
        return LastSurvivor(self.life(first_age), self.life(second_age))

    def to_frame(self, ages: Iterable[float] | None = None) -> "frames.DataFrame":
        """Return the life table as a pandas DataFrame, with one row for each year of age.

        The columns are `age`, `survivors` (l_x), `deaths` (d_x) and `death_probability` (q_x). A select model has one
        row for each age at selection and each year of the select period, and a column `duration` after `age`. Its later
        years are in `model.ultimate.to_frame()`.

        Args:
            ages: The ages to list. By default, they are all the whole ages of the model. A law stops where its
                survivors are negligible, and before age 200.

        >>> from solvers.life import LifeTable
        >>> LifeTable([100, 80, 40, 0], first_age=90).to_frame().round(4)
           age  survivors  deaths  death_probability
        0   90      100.0    20.0                0.2
        1   91       80.0    40.0                0.5
        2   92       40.0    40.0                1.0
        """
        import pandas as pd

        lives = self._lives(self._listed_ages() if ages is None else checks.listed(ages, "The ages"))
        if not lives:
            raise InputError("Give one age at least.")
        return pd.DataFrame(lives).assign(
            survivors=[self.survivors(**life) for life in lives],
            deaths=[self.survivors(**life) * self.death_probability(**life) for life in lives],
            death_probability=[self.death_probability(**life) for life in lives],
        )

    def _lives(self, ages: Iterable[float]) -> list[dict[str, float]]:
        """Return the age of each row of `to_frame`, with its duration in a select model."""
        return [{"age": age} for age in ages]

    def _listed_ages(self) -> Iterable[float]:
        raise InputError("This model does not say which ages it covers: give the ages.")
