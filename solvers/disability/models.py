"""Projects active and disabled lives in the practical and rational models, and converts one model to another."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, ClassVar, Literal, Self, TypeVar

from solvers import checks, frames
from solvers.disability.year import ExitRates, Year, survivors
from solvers.errors import InputError
from solvers.roots import first_enough

Match = Literal["active", "disabled"]
Rational = TypeVar("Rational", bound="_RationalModel")


@dataclass(frozen=True, kw_only=True)
class DisabilityModel:
    """The fields and methods that the three models share. Build one of its subclasses, which explain the fields."""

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

    @classmethod
    def from_frame(cls, frame: "frames.DataFrame") -> Self:
        """Return the model whose rates are in a pandas DataFrame that has one row for each age, in any order.

        Args:
            frame: A DataFrame with `age`, as a column or as a named index, and the columns `active_mortality`,
                `disabled_mortality`, `disablement` and, for a rational model, `recovery`. If it has the columns
                `active` and `disabled`, their figures at the first age are the starting numbers, which are otherwise
                100 000 and 0. Later numbers are projected from the rates. Other columns are ignored.

        >>> import pandas as pd
        >>> from solvers.disability import PracticalModel
        >>> rates = {"age": [50], "active_mortality": [0.02], "disabled_mortality": [0.1], "disablement": [0.05]}
        >>> round(PracticalModel.from_frame(pd.DataFrame(rates)).year(50).next_active)  # 100_000 * 0.98 * 0.95
        93100
        """
        optional = [name for name in ("active", "disabled", "recovery") if name not in cls._RATES]
        first_age, columns = frames.by_age(frames.with_columns(frame, ["age", *cls._RATES], optional))
        if "recovery" in optional and any(columns.get("recovery", ())):
            raise InputError("The practical model has no recovery: read a rational model, then use to_practical().")
        given: dict[str, Any] = {name: columns[name][0] for name in ("active", "disabled") if name in columns}
        given |= {name: columns[name] for name in cls._RATES}
        return cls(first_age=first_age, **given)

    def to_frame(self) -> "frames.DataFrame":
        """Return the projection as a pandas DataFrame, with one row for each age.

        There is a column for each field and property of `Year`: the age, the lives, the rates and the survivors.

        >>> from solvers.disability import chuard_1993
        >>> frame = chuard_1993().rational_b.to_frame()
        >>> frame.loc[frame["age"] == 50, ["age", "active", "disabled"]].round()  # table 1 of the paper
            age   active  disabled
        30   50  95324.0     951.0
        """
        names = [*vars(self.years[0]), "next_active", "next_disabled", "general_mortality", "prevalence"]
        columns = {name: [getattr(year, name) for year in self.years] for name in names}
        return frames.tidy({"age": columns.pop("age")}, **columns)

    def year(self, age: int) -> Year:
        """Return the `Year` from age x to age x + 1: the lives at its start, its rates, and the survivors at its end.

        Args:
            age: The age x, which must be one of the ages that have rates.

        >>> from solvers.disability import chuard_1993
        >>> year = chuard_1993().rational_b.year(50)
        >>> round(year.active), round(year.disabled)  # table 1 of the paper
        (95324, 951)
        """
        return self.years[checks.whole(age, "The age", self.first_age, self.years[-1].age) - self.first_age]

    def rounded(self, decimals: int) -> Self:
        """Return the same model with its rates rounded half up, as in a printed table, and its lives projected again.

        Args:
            decimals: The number of decimals to keep.

        >>> from solvers.disability import chuard_1993
        >>> chuard_1993().rational_b.rounded(3).year(50).disablement  # from 0.00278
        0.003
        """
        unit = Decimal(1).scaleb(-checks.whole(decimals, "The number of decimals", high=17))
        rates: dict[str, Any] = {
            name: [float(Decimal(repr(rate)).quantize(unit, ROUND_HALF_UP)) for rate in getattr(self, name)]
            for name in self._RATES
        }
        return replace(self, **rates)

    def to_practical(self, *, match: Match = "active") -> "PracticalModel":
        """Return the practical model that has the same number of active (or disabled) lives at every age.

        The mortality rates are kept. When the active lives A are matched, the disablement rate is i = 1 - A' / (A (1 -
        qᵃ)), where A' is their number at the next age.

        Args:
            match: The group whose numbers must stay the same, "active" or "disabled". The choice matters only to or
                from model B, which cannot match another model in both groups.

        >>> from solvers.disability import chuard_1993
        >>> round(chuard_1993().rational_b.to_practical().year(50).disablement, 5)  # table 2 of the paper
        0.00198
        """
        disablement = self._disablement(PracticalModel, [0.0] * len(self.years), match)
        return PracticalModel(**self._basis(), disablement=disablement)

    def to_rational_a(self, recovery: Sequence[float] | None = None, *, match: Match = "active") -> "RationalModelA":
        """Return the rational model A that is equivalent to this model. The mortality rates are kept.

        Args:
            recovery: The recovery rate R to assume at each age. The disablement rate I is then chosen to give the same
                number of lives at every age. A rational model may leave it out: its own I and R are then multiplied by
                one factor at each age, found from its own lives, so the numbers drift slightly over many years.
            match: The group whose numbers must stay the same, "active" or "disabled". The choice matters only to or
                from model B, which cannot match another model in both groups.

        >>> from solvers.disability import chuard_1993
        >>> year = chuard_1993().rational_b.to_rational_a().year(50)
        >>> round(year.disablement, 5), round(year.recovery, 5)  # table 3 of the paper
        (0.00265, 0.06757)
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
        """Return the rational model B that has the same number of active (or disabled) lives at every age.

        The mortality rates are kept, and the disablement rate I is solved for.

        Args:
            recovery: The recovery rate R to assume at each age.
            match: The group whose numbers must stay the same, "active" or "disabled". The choice matters only to or
                from model B, which cannot match another model in both groups.

        >>> from solvers.disability import chuard_1993
        >>> paper = chuard_1993()
        >>> round(paper.practical.to_rational_b(paper.rational_b.recovery).year(50).disablement, 5)  # table 1
        0.00278
        """
        return self._to_rational(RationalModelB, recovery, match)

    def _to_rational(self, target: type[Rational], recovery: Sequence[float], match: Match) -> Rational:
        recovery = self._column(recovery, "recovery")
        checks.same_ages({"recovery": len(recovery), "the model": len(self.years)})
        return target(**self._basis(), disablement=self._disablement(target, recovery, match), recovery=recovery)

    def _disablement(self, target: type["DisabilityModel"], recovery: Sequence[float], match: Match) -> list[float]:
        """Return the disablement rates that make a model of class `target` match this one.

        Each rate is found from the new model's own lives, so that the matched group stays equal at every age.
        """
        rates, group = [], (self.active, self.disabled)
        for year, rate in zip(self.years, recovery, strict=True):
            solved = _equivalent(year, target, group, _with_recovery(rate), match)
            rates.append(solved.disablement)
            group = solved.next_active, solved.next_disabled
        return rates

    def _basis(self) -> dict[str, Any]:
        """Return the fields that a conversion leaves unchanged."""
        names = ("active_mortality", "disabled_mortality", "first_age", "active", "disabled")
        return {name: getattr(self, name) for name in names}

    def _column(self, rates: Sequence[float], name: str) -> tuple[float, ...]:
        return checks.column(rates, f"The {name.replace('_', ' ')} rate", self.first_age, high=1)

    def _project(self) -> Iterator[Year]:
        active = checks.number(self.active, "The number of active lives", 0)
        disabled = checks.number(self.disabled, "The number of disabled lives", 0)
        checks.number(active + disabled, "The number of lives", 0)
        recovery = self.recovery if isinstance(self, _RationalModel) else [0.0] * len(self.disablement)
        at_work = map(ExitRates, self.active_mortality, self.disablement)
        on_claim = map(ExitRates, self.disabled_mortality, recovery)
        for age, rates in enumerate(zip(at_work, on_claim, strict=True), self.first_age):
            if active + disabled == 0:
                raise InputError(f"Nobody is alive at age {age}, so the rates from that age on apply to no one.")
            year = self._advance(age, active, disabled, *rates)
            yield year
            active, disabled = year.next_active, year.next_disabled

    @classmethod
    def _advance(cls, age: int, active: float, disabled: float, at_work: ExitRates, on_claim: ExitRates) -> Year:
        return Year(
            *(age, active, disabled, at_work.death, on_claim.death, at_work.move, on_claim.move),
            *survivors(active, at_work, on_claim, may_return=cls._MAY_RETURN),
            *survivors(disabled, on_claim, at_work, may_return=cls._MAY_RETURN),
        )


@dataclass(frozen=True, kw_only=True)
class PracticalModel(DisabilityModel):
    """Active and disabled lives in a model where nobody recovers, so the disablement rate is net of recoveries.

    Each rate is a list of one-year single-decrement rates, one for each age. The attribute `years` holds the
    projection, as one `Year` for each age.

    Args:
        active_mortality: The mortality rate qᵃ of active lives at each age.
        disabled_mortality: The mortality rate qⁱ of disabled lives at each age.
        disablement: The net rate i at which active lives become disabled, at each age.
        first_age: The age to which the first rate of each list applies.
        active: The number of active lives at the first age.
        disabled: The number of disabled lives at the first age.

    >>> from solvers.disability import PracticalModel
    >>> model = PracticalModel(active_mortality=[0.02], disabled_mortality=[0.1], disablement=[0.05])
    >>> round(model.year(0).next_active)  # 100_000 * 0.98 * 0.95
    93100
    """


@dataclass(frozen=True, kw_only=True)
class _RationalModel(DisabilityModel):
    recovery: Sequence[float]

    _RATES = (*DisabilityModel._RATES, "recovery")


@dataclass(frozen=True, kw_only=True)
class RationalModelA(_RationalModel):
    """Active and disabled lives in a model where the disabled may recover, and a life changes state at most once a
    year.

    Each rate is a list of one-year single-decrement rates, one for each age. The attribute `years` holds the
    projection, as one `Year` for each age.

    Args:
        active_mortality: The mortality rate qᵃ of active lives at each age.
        disabled_mortality: The mortality rate qⁱ of disabled lives at each age.
        disablement: The rate I at which active lives become disabled, at each age.
        first_age: The age to which the first rate of each list applies.
        active: The number of active lives at the first age.
        disabled: The number of disabled lives at the first age.
        recovery: The rate R at which disabled lives become active again, at each age.

    >>> from solvers.disability import RationalModelA
    >>> model = RationalModelA(active_mortality=[0.02], disabled_mortality=[0.1], disablement=[0.05], recovery=[0.2])
    >>> round(model.year(0).next_disabled)  # 100_000 * 0.05 * 0.99 * 0.9 / 0.95
    4689
    """


@dataclass(frozen=True, kw_only=True)
class RationalModelB(_RationalModel):
    """Active and disabled lives in a model where the disabled may recover, and a life changes state at most twice a
    year.

    Each rate is a list of one-year single-decrement rates, one for each age. The attribute `years` holds the
    projection, as one `Year` for each age.

    Args:
        active_mortality: The mortality rate qᵃ of active lives at each age.
        disabled_mortality: The mortality rate qⁱ of disabled lives at each age.
        disablement: The rate I at which active lives become disabled, at each age.
        first_age: The age to which the first rate of each list applies.
        active: The number of active lives at the first age.
        disabled: The number of disabled lives at the first age.
        recovery: The rate R at which disabled lives become active again, at each age.

    >>> from solvers.disability import RationalModelB
    >>> model = RationalModelB(active_mortality=[0.02], disabled_mortality=[0.1], disablement=[0.05], recovery=[0.2])
    >>> round(model.year(0).next_disabled)  # 100_000 * 0.05 * 0.99 * (0.9 / 0.95) * (0.8 / 0.9)
    4168
    """

    _MAY_RETURN = True


# Turns a number from 0 to 1 into a pair of (disablement, recovery) rates to try.
Trial = Callable[[float], tuple[float, float]]


def _with_recovery(recovery: float) -> Trial:
    return lambda disablement: (disablement, recovery)


def _in_proportion(year: Year) -> Trial:
    largest = max(year.disablement, year.recovery) or 1.0
    return lambda scale: (scale * year.disablement / largest, scale * year.recovery / largest)


def _equivalent(
    year: Year, target: type[DisabilityModel], group: tuple[float, float], trial: Trial, match: Match
) -> Year:
    """Return a year of the model `target` that ends with as many lives in the matched group as `year` does.

    That year starts from the (active, disabled) numbers in `group`. Its rates are searched for among those of `trial`.
    """
    if match not in ("active", "disabled"):
        raise InputError(f"A conversion matches the 'active' or the 'disabled' lives, not {match!r}.")

    def candidate(index: float) -> Year:
        disablement, recovery = trial(index)
        at_work, on_claim = ExitRates(year.active_mortality, disablement), ExitRates(year.disabled_mortality, recovery)
        return target._advance(year.age, *group, at_work, on_claim)

    def excess(index: float) -> float:
        """Return a gap that is positive when the candidate moves too many lives from active to disabled."""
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
