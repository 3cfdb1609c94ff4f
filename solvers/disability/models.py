"""The practical model, rational models A and B, and the conversions between them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, ClassVar, Literal, Self, TypeVar

from solvers import checks
from solvers.disability.year import State, Year, survivors
from solvers.errors import InputError
from solvers.roots import first_enough

Match = Literal["active", "disabled"]
Rational = TypeVar("Rational", bound="_RationalModel")


@dataclass(frozen=True, kw_only=True)
class DisabilityModel:
    """What the three models share. Each rate is a list of one-year single-decrement rates from `first_age` on.

    `active` and `disabled` are the numbers at `first_age`; `years` holds the projection.
    """

    active_mortality: Sequence[float]
    disabled_mortality: Sequence[float]
    disablement: Sequence[float]
    first_age: int = 0
    active: float = 100_000
    disabled: float = 0
    years: tuple[Year, ...] = field(init=False, repr=False, compare=False)

    _RATES: ClassVar[tuple[str, ...]] = ("active_mortality", "disabled_mortality", "disablement")
    _MAY_RETURN: ClassVar[bool] = False

    def __post_init__(self) -> None:
        if type(self) is DisabilityModel:
            raise InputError("Choose a model: PracticalModel, RationalModelA or RationalModelB.")
        object.__setattr__(self, "first_age", checks.whole(self.first_age, "The first age"))
        for name in self._RATES:
            object.__setattr__(self, name, self._column(getattr(self, name), name))
        checks.same_ages({name: len(getattr(self, name)) for name in self._RATES})
        object.__setattr__(self, "years", tuple(self._project()))

    def year(self, age: int) -> Year:
        """The year that starts at `age`."""
        return self.years[checks.whole(age, "The age", self.first_age, self.years[-1].age) - self.first_age]

    def rounded(self, decimals: int) -> Self:
        """The same model with its rates rounded half up, as a printed table has them."""
        unit = Decimal(1).scaleb(-checks.whole(decimals, "The number of decimals", high=17))
        rates: dict[str, Any] = {
            name: [float(Decimal(repr(rate)).quantize(unit, ROUND_HALF_UP)) for rate in getattr(self, name)]
            for name in self._RATES
        }
        return replace(self, **rates)

    def to_practical(self, *, match: Match = "active") -> "PracticalModel":
        """The practical model with the same number of active (or disabled) lives at every age."""
        disablement = self._disablement(PracticalModel, [0.0] * len(self.years), match)
        return PracticalModel(**self._basis(), disablement=disablement)

    def to_rational_a(self, recovery: Sequence[float] | None = None, *, match: Match = "active") -> "RationalModelA":
        """The equivalent model A with these recovery rates.

        Without them, both rates of a rational model are scaled by one factor, found on that model's own lives.
        """
        if recovery is not None:
            return self._to_rational(RationalModelA, recovery, match)
        if not isinstance(self, _RationalModel):
            raise InputError("The practical model says nothing of recovery: give the recovery rates to assume.")
        solved = [
            _equivalent(year, RationalModelA, (year.active, year.disabled), _in_proportion(year), match)
            for year in self.years
        ]
        disablement, recovery = [year.disablement for year in solved], [year.recovery for year in solved]
        return RationalModelA(**self._basis(), disablement=disablement, recovery=recovery)

    def to_rational_b(self, recovery: Sequence[float], *, match: Match = "active") -> "RationalModelB":
        """The equivalent model B with these recovery rates."""
        return self._to_rational(RationalModelB, recovery, match)

    def _to_rational(self, target: type[Rational], recovery: Sequence[float], match: Match) -> Rational:
        recovery = self._column(recovery, "recovery")
        checks.same_ages({"recovery": len(recovery), "the model": len(self.years)})
        return target(**self._basis(), disablement=self._disablement(target, recovery, match), recovery=recovery)

    def _disablement(self, target: type["DisabilityModel"], recovery: Sequence[float], match: Match) -> list[float]:
        """The rates are found on the target's own lives, so that the matched group stays equal at every age."""
        rates, group = [], (self.active, self.disabled)
        for year, rate in zip(self.years, recovery, strict=True):
            solved = _equivalent(year, target, group, _with_recovery(rate), match)
            rates.append(solved.disablement)
            group = solved.next_active, solved.next_disabled
        return rates

    def _basis(self) -> dict[str, Any]:
        """What a conversion leaves as it is."""
        names = ("active_mortality", "disabled_mortality", "first_age", "active", "disabled")
        return {name: getattr(self, name) for name in names}

    def _column(self, rates: Sequence[float], name: str) -> tuple[float, ...]:
        return checks.column(rates, f"The {name.replace('_', ' ')} rate", self.first_age, high=1)

    def _project(self) -> Iterator[Year]:
        active = checks.number(self.active, "The number of active lives", 0)
        disabled = checks.number(self.disabled, "The number of disabled lives", 0)
        checks.number(active + disabled, "The number of lives", 0)
        for age, rates in enumerate(zip(*(getattr(self, name) for name in self._RATES), strict=True), self.first_age):
            if active + disabled == 0:
                raise InputError(f"Nobody is alive at age {age}, so the rates from that age on apply to no one.")
            year = self._advance(age, active, disabled, *rates)
            yield year
            active, disabled = year.next_active, year.next_disabled

    @classmethod
    def _advance(
        cls,
        age: int,
        active: float,
        disabled: float,
        active_mortality: float,
        disabled_mortality: float,
        disablement: float,
        recovery: float = 0.0,
    ) -> Year:
        at_work, on_claim = State(active_mortality, disablement), State(disabled_mortality, recovery)
        return Year(
            *(age, active, disabled, active_mortality, disabled_mortality, disablement, recovery),
            *survivors(active, at_work, on_claim, may_return=cls._MAY_RETURN),
            *survivors(disabled, on_claim, at_work, may_return=cls._MAY_RETURN),
        )


@dataclass(frozen=True, kw_only=True)
class PracticalModel(DisabilityModel):
    """Nobody recovers: the disablement rate is net of recoveries."""


@dataclass(frozen=True, kw_only=True)
class _RationalModel(DisabilityModel):
    recovery: Sequence[float]

    _RATES = (*DisabilityModel._RATES, "recovery")


@dataclass(frozen=True, kw_only=True)
class RationalModelA(_RationalModel):
    """The disabled may recover, and a life changes state at most once a year."""


@dataclass(frozen=True, kw_only=True)
class RationalModelB(_RationalModel):
    """The disabled may recover, and a life changes state at most twice a year."""

    _MAY_RETURN = True


# A family of candidate (disablement, recovery) rates, indexed from 0 to 1.
Trial = Callable[[float], tuple[float, float]]


def _with_recovery(recovery: float) -> Trial:
    return lambda disablement: (disablement, recovery)


def _in_proportion(year: Year) -> Trial:
    largest = max(year.disablement, year.recovery) or 1.0
    return lambda scale: (scale * year.disablement / largest, scale * year.recovery / largest)


def _equivalent(
    year: Year, target: type[DisabilityModel], group: tuple[float, float], trial: Trial, match: Match
) -> Year:
    """The year of `target` that takes `group` to the same next number as `year`, with rates from `trial`."""
    if match not in ("active", "disabled"):
        raise InputError(f"A conversion matches the 'active' or the 'disabled' lives, not {match!r}.")

    def candidate(index: float) -> Year:
        return target._advance(year.age, *group, year.active_mortality, year.disabled_mortality, *trial(index))

    def excess(index: float) -> float:
        """Positive when the candidate moves too many lives from active to disabled."""
        other = candidate(index)
        gap = year.next_active - other.next_active if match == "active" else other.next_disabled - year.next_disabled
        return gap / (year.active + year.disabled)

    lowest, highest = excess(0.0), excess(1.0)
    if abs(lowest) <= 1e-15:
        return candidate(0.0)
    if lowest * highest <= 0:
        return candidate(first_enough(lambda index: excess(index) * lowest <= 0))
    if min(abs(lowest), abs(highest)) <= checks.ROUNDING:
        return candidate(0.0 if abs(lowest) < abs(highest) else 1.0)
    raise InputError(
        f"At age {year.age} no rates between 0 and 1 give {target.__name__} the same number of {match} lives: "
        + ("recoveries outweigh new disablements." if lowest > 0 else "too few lives would be disabled.")
    )
