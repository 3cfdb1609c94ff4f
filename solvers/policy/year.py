"""One policy year: the reserve recursion, asset shares and profit by source."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace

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
    """Premium and expenses at the start of the year; benefits and cash values at its end.

    `mortality` and `lapse` are the shares of the opening policies that leave by each cause.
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
        leaving = checks.number(self.mortality, "The mortality rate", 0, 1) + checks.number(
            self.lapse, "The lapse rate", 0, 1
        )
        if leaving > 1 + checks.ROUNDING:
            raise InputError(f"Deaths and lapses add up to {leaving:g}, more than all the policies.")

    def profit(self, start: float, end: float) -> float:
        """What is left per opening policy, having held `start` and set aside `end` for each policy that stays."""
        return _profit(checks.number(start, "The opening amount"), checks.number(end, "The closing amount"), vars(self))

    def roll_forward(self, start: float) -> float:
        """The reserve or asset share at the end of the year."""
        staying = 1 - self.mortality - self.lapse
        if staying < 1e-12:
            raise InputError("No policy is left at the end of the year to hold the fund.")
        return self.profit(start, 0) / staying

    def roll_back(self, end: float) -> float:
        """The reserve at the start of the year, before its premium."""
        return -self.profit(0, end) / (1 + self.interest)

    def solve(self, unknown: str, start: float, end: float) -> "PolicyYear":
        """This year with the field `unknown` set so that `start` rolls forward to `end`."""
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
    """The fund per policy in force: `start`, then its value at the end of each year."""
    shares = [checks.number(start, "The opening amount")]
    for year in years:
        shares.append(year.roll_forward(shares[-1]))
    return shares


def profit_by_source(
    expected: PolicyYear,
    actual: PolicyYear,
    start: float,
    end: float,
    *,
    policies: float = 1,
    order: Sequence[str] = ("mortality", "interest", "expenses", "lapses"),
) -> dict[str, float]:
    """Actual less expected profit, split by moving each source in turn to its actual value.

    `start` and `end` are the reserves per policy. A source that went as expected may be left out of `order`.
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
