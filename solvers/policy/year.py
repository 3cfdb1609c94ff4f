"""Follows a policy through one year, to give the reserve recursion, asset shares and profit by source."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import accumulate

from solvers import checks
from solvers.errors import InputError
from solvers.interest import Interest

_SOURCES = {
    "mortality": ("mortality",),
    "interest": ("interest",),
    "expenses": ("expense_rate", "expense_fixed", "claim_expense"),
    "lapses": ("lapse", "cash_value"),
}


@dataclass(frozen=True, kw_only=True)
class PolicyYear:
    """The figures of one policy year, either expected or actual. No life table is needed.

    The premium and its expenses are paid at the start of the year. Benefits and cash values are paid at its end.

    Args:
        premium: The premium G.
        benefit: The sum b paid on death.
        interest: The effective rate of interest i earned in the year.
        mortality: The share q of the opening policies that end by death.
        expense_rate: The share c of the premium that goes on expenses.
        expense_fixed: The expense e for each opening policy.
        claim_expense: The expense E paid with each death benefit.
        lapse: The share w of the opening policies that are surrendered.
        cash_value: The sum CV paid on surrender.

    >>> from solvers.policy import PolicyYear
    >>> year = PolicyYear(premium=100, benefit=1000, interest=0.1, mortality=0.1)
    >>> round(year.roll_forward(900), 2)  # (1000 · 1.1 - 0.1 · 1000) / 0.9
    1111.11
    """

    premium: float = 0
    benefit: float = 0
    interest: float = 0
    mortality: float = 0
    expense_rate: float = 0
    expense_fixed: float = 0
    claim_expense: float = 0
    lapse: float = 0
    cash_value: float = 0

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            checks.number(value, f"The {name.replace('_', ' ')}")
        Interest(self.interest)
        dying = checks.number(self.mortality, "The mortality rate", 0, 1)
        leaving = dying + checks.number(self.lapse, "The lapse rate", 0, 1)
        if leaving > 1 + checks.ROUNDING:
            raise InputError(f"Deaths and lapses add up to {leaving:g}, more than all the policies.")

    def profit(self, start: float, end: float) -> float:
        """Return the profit at the end of the year for each opening policy.

        It is (start + G (1 - c) - e) (1 + i) - q (b + E) - w CV - (1 - q - w) end.

        Args:
            start: The reserve held for each policy at the start of the year.
            end: The reserve set aside for each policy still in force at the end.

        >>> from solvers.policy import PolicyYear
        >>> year = PolicyYear(premium=100, benefit=1000, interest=0.1, mortality=0.1)
        >>> round(year.profit(start=900, end=1000), 2)  # 1100 - 100 - 900
        100.0
        """
        return _profit(checks.number(start, "The opening amount"), checks.number(end, "The closing amount"), vars(self))

    def roll_forward(self, start: float) -> float:
        """Return the reserve or asset share (k+1)_V for each policy still in force at the end of the year.

        Args:
            start: The reserve or asset share k_V at the start of the year, before the premium.

        >>> from solvers.policy import PolicyYear
        >>> year = PolicyYear(premium=100, benefit=1000, interest=0.1, mortality=0.1)
        >>> round(year.roll_forward(900), 2)  # (1000 · 1.1 - 0.1 · 1000) / 0.9
        1111.11
        """
        staying = 1 - self.mortality - self.lapse
        if staying < 1e-12:
            raise InputError("No policy is left at the end of the year to hold the fund.")
        return self.profit(start, 0) / staying

    def roll_back(self, end: float) -> float:
        """Return the reserve k_V at the start of the year, before the premium.

        Args:
            end: The reserve (k+1)_V for each policy still in force at the end of the year.

        >>> from solvers.policy import PolicyYear
        >>> year = PolicyYear(premium=100, benefit=1000, interest=0.1, mortality=0.1)
        >>> round(year.roll_back(1000), 2)  # 1000 / 1.1 - 100
        809.09
        """
        return -self.profit(0, end) / (1 + self.interest)

    def solve(self, unknown: str, start: float, end: float) -> "PolicyYear":
        """Return a copy of this year with one field set so that `start` rolls forward to `end`.

        Args:
            unknown: The name of the field to find, such as "interest".
            start: The reserve or asset share at the start of the year.
            end: The reserve or asset share at the end of the year.

        >>> from solvers.policy import PolicyYear
        >>> year = PolicyYear(premium=100, benefit=1000, interest=0.1, mortality=0.1)
        >>> round(year.solve("interest", start=700, end=1000).interest, 4)  # 800 grows to 1000
        0.25
        """
        fields = asdict(self)
        if unknown not in fields:
            raise InputError(f"The unknown must be one of {tuple(fields)}, not {unknown!r}.")
        start, end = checks.number(start, "The opening amount"), checks.number(end, "The closing amount")
        # The profit is linear in each field taken alone.
        at_zero, at_one = (_profit(start, end, fields | {unknown: value}) for value in (0, 1))
        if at_zero == at_one:
            raise InputError(f"The {unknown} has no effect on this year, so it cannot be found.")
        return replace(self, **{unknown: at_zero / (at_zero - at_one)})


def _profit(start: float, end: float, year: dict[str, float]) -> float:
    invested = start + year["premium"] * (1 - year["expense_rate"]) - year["expense_fixed"]
    deaths = year["mortality"] * (year["benefit"] + year["claim_expense"] - end)
    return invested * (1 + year["interest"]) - deaths - year["lapse"] * (year["cash_value"] - end) - end


def asset_shares(years: Iterable[PolicyYear], start: float = 0) -> list[float]:
    """Return the list of asset shares AS_0, AS_1, ...: the fund for each policy in force at each anniversary.

    Args:
        years: The actual figures of each `PolicyYear`, in order.
        start: The asset share AS_0 at the start of the first year.

    >>> from solvers.policy import PolicyYear, asset_shares
    >>> year = PolicyYear(premium=300, benefit=1000, mortality=0.2)
    >>> [round(share, 2) for share in asset_shares([year, year])]  # (300 - 200) / 0.8, then (425 - 200) / 0.8
    [0.0, 125.0, 281.25]
    """
    opening = checks.number(start, "The opening amount")
    return list(accumulate(years, lambda share, year: year.roll_forward(share), initial=opening))


def profit_by_source(
    expected: PolicyYear,
    actual: PolicyYear,
    start: float,
    end: float,
    *,
    policies: float = 1,
    order: Sequence[str] = ("mortality", "interest", "expenses", "lapses"),
) -> dict[str, float]:
    """Return a dictionary that splits the year's actual profit, less the expected profit, among its sources.

    Each source in turn is moved from its expected to its actual figures, and is credited with the change in profit.

    Args:
        expected: The `PolicyYear` that the basis expects.
        actual: The `PolicyYear` that happened.
        start: The reserve for each policy at the start of the year.
        end: The reserve for each policy in force at the end of the year.
        policies: The number of policies at the start of the year.
        order: The order in which to move "mortality", "interest", "expenses" and "lapses". A source that went as
            expected may be left out.

    >>> from solvers.policy import PolicyYear, profit_by_source
    >>> expected = PolicyYear(premium=100, benefit=2000, interest=0.05, mortality=0.02)
    >>> actual = PolicyYear(premium=100, benefit=2000, interest=0.06, mortality=0.03)
    >>> profits = profit_by_source(expected, actual, start=900, end=1030, order=["interest", "mortality"])
    >>> {source: round(profit, 2) for source, profit in profits.items()}  # 0.01 · 1000, and -0.01 · 970
    {'interest': 10.0, 'mortality': -9.7}
    """
    policies = checks.number(policies, "The number of policies", 0)
    if not set(order) <= set(_SOURCES) or len(set(order)) < len(order):
        raise InputError(f"The order must list sources among {tuple(_SOURCES)}, each once, not {order!r}.")
    year, before, profits = asdict(expected), expected.profit(start, end), {}
    for source in order:
        year |= {name: getattr(actual, name) for name in _SOURCES[source]}
        after = _profit(start, end, year)
        profits[source], before = policies * (after - before), after
    unexplained = [name for name, value in year.items() if value != getattr(actual, name)]
    if unexplained:
        raise InputError(f"The two years differ in {', '.join(unexplained)}, which no source in the order covers.")
    return profits
