"""Holds the terms of a policy, checks them, and turns them into streams of payments."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property

from solvers import checks
from solvers.errors import InputError
from solvers.interest import check_frequency
from solvers.life.basis import Basis, Insured
from solvers.life.schedules import Schedule, check_schedule
from solvers.life.status import Status, check_duration, check_term
from solvers.life.streams import Stream


def _freeze_schedules(owner: object, *names: str) -> None:
    for name in names:
        object.__setattr__(owner, name, check_schedule(getattr(owner, name), f"The {name.replace('_', ' ')}", 0))


def _paying(*streams: Stream) -> tuple[Stream, ...]:
    return tuple(stream for stream in streams if 0 not in stream.factors)


def _once(amount: float, time: float) -> Stream:
    return Stream("advance", (amount,), time, time + 1)


@dataclass(frozen=True, kw_only=True)
class Expenses:
    """The expenses of a policy.

    Each field except `initial` is a number, a list by policy year whose last entry repeats, or a function of time.

    Args:
        initial: An amount paid once, at issue.
        per_policy: A yearly amount, paid at the frequency of the premiums for the whole term, even after they stop.
        of_premium: A share of each premium, as a decimal.
        claim: An amount paid with the death benefit.

    >>> from solvers.life import STANDARD_ULTIMATE
    >>> from solvers.policy import Expenses, Policy
    >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000, expenses=Expenses(initial=50))
    >>> round(policy.gross_premium, 2)  # (1000 A_45 + 50) / ä_45
    11.32
    """

    initial: float = 0
    per_policy: Schedule = 0
    of_premium: Schedule = 0
    claim: Schedule = 0

    def __post_init__(self) -> None:
        checks.number(self.initial, "The initial expense", 0)
        _freeze_schedules(self, "per_policy", "of_premium", "claim")


NO_EXPENSES = Expenses()


@dataclass(frozen=True)
class PolicyTerms:
    """The fields of a `Policy`, where each is explained, and the streams of payments that they describe."""

    basis: Basis
    age: Insured
    _: KW_ONLY
    term: float | None = None
    death_benefit: Schedule = 0
    benefit_frequency: float = 1
    maturity_benefit: float = 0
    annuity: Schedule = 0
    annuity_start: float = 0
    annuity_frequency: float = 1
    premium: float | None = None
    premium_term: float | None = None
    premium_pattern: Schedule = 1
    premium_frequency: float = 1
    expenses: Expenses = NO_EXPENSES

    def __post_init__(self) -> None:
        if not isinstance(self.basis, Basis):
            raise InputError("A policy needs a basis with its interest, such as STANDARD_ULTIMATE.at(0.05).")
        if not isinstance(self.expenses, Expenses):
            raise InputError(f"Give the expenses as Expenses(...), not {self.expenses!r}.")
        _freeze_schedules(self, "death_benefit", "annuity", "premium_pattern")
        for frequency in (self.benefit_frequency, self.annuity_frequency, self.premium_frequency):
            check_frequency(frequency)
        if self._end == 0:
            raise InputError("The term must be above 0.")
        if checks.number(self.maturity_benefit, "The maturity benefit", 0) and self.term is None:
            raise InputError("A maturity benefit needs a term.")
        checks.number(self.annuity_start, "The start of the annuity", 0, self._end)
        if self.premium_term is not None:
            checks.number(self.premium_term, "The premium term", 0, self._end)
        if self.premium is not None:
            checks.number(self.premium, "The premium", 0)
        _ = self._status  # an age outside the table is refused now

    @cached_property
    def _status(self) -> Status:
        return self.basis.status(self.age)

    @property
    def _end(self) -> float:
        return check_term(self.term)

    def _on_death(self, amount: Schedule) -> Stream:
        return Stream("death", (amount,), 0, self._end, self.benefit_frequency)

    @cached_property
    def _benefits(self) -> tuple[Stream, ...]:
        annuity = Stream("advance", (self.annuity,), self.annuity_start, self._end, self.annuity_frequency)
        return _paying(self._on_death(self.death_benefit), annuity, _once(self.maturity_benefit, self._end))

    @cached_property
    def _unit_premiums(self) -> Stream:
        end = self._end if self.premium_term is None else self.premium_term
        return Stream("advance", (self.premium_pattern,), 0, end, self.premium_frequency)

    @property
    def _fixed_expenses(self) -> tuple[Stream, ...]:
        if self.expenses is NO_EXPENSES:
            return ()
        upkeep = Stream("advance", (self.expenses.per_policy,), 0, self._end, self.premium_frequency)
        return _paying(_once(self.expenses.initial, 0), upkeep, self._on_death(self.expenses.claim))

    def _check_time(self, time: float) -> float:
        return check_duration(time, self._end)
