"""The timeline of a policy, and the curve of its reserve."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from exercises import Chart, Event, Expr, Series, Text, Timeline, Work
from exercises.engine.figures import Label, WholeCurve
from exercises.shared.life_tables import NamedTable

if TYPE_CHECKING:
    from solvers.policy import Policy

RESERVE = Text("Réserve", "Reserve")
_CURVE = Text("Réserve par contrat en vigueur", "Reserve per policy in force")
_DURATION = Text("Années depuis l'émission", "Years since issue")
_AT_YEAR_END = Text("<<benefit>> en fin d'année du décès", "<<benefit>> at the end of the year of death")
PAID_YEARLY = Text("Prime en début d'année", "Premium at the start of each year")
_PREMIUM_FOUND = Text("<<premium_found>> en début d'année", "<<premium_found>> at the start of each year")
FOR_LIFE = 1000  # the end of a period that runs to the arrow of an endless timeline
AT_DEATH = Text("<<benefit>> au moment du décès", "<<benefit>> at the moment of death")
PAID_CONTINUOUSLY = Text("Prime continue", "Continuous premium")
IF_DEAD = Text("<<benefit>> si décès", "<<benefit>> on death")
NET, GROSS = Text("Nette", "Net"), Text("Brute", "Gross")


def cash_flows(
    age: int | None,
    dates: Sequence[float],
    *,
    term: float | None = None,
    pay_years: float | None = None,
    benefit: Label = _AT_YEAR_END,
    premium: Label = PAID_YEARLY,
    above: Sequence[Event] = (),
    below: Sequence[Event] = (),
) -> Timeline:
    """Cover for `term` above the axis and premiums for `pay_years` below it, for life by default.

    `dates` are more ticks, such as those of the reserves. The default label of the cover prints the given `benefit`.
    """
    end = term or FOR_LIFE
    ticks = sorted({0, *dates, term or 0, pay_years or 0})
    covered, paying = Event(0, benefit, end), Event(0, premium, pay_years or end)
    return Timeline(ticks, [covered, *above], [paying, *below], age, endless=term is None)


def with_results(
    w: Work, timeline: Timeline, reserves: Mapping[float, Expr], premium: Expr | None = None, name: Text = RESERVE
) -> Timeline:
    """A statement's timeline for its solution: with the reserves found, and the premium of `cash_flows`."""
    found = []
    for k, (time, amount) in enumerate(reserves.items()):
        w.fields[f"reserve{k}"] = amount
        found.append(Event(time, Text(f"{name.fr} <<reserve{k}>>".lstrip(), f"{name.en} <<reserve{k}>>".lstrip())))
    below = list(timeline.below)
    if premium is not None:
        w.define(premium_found=premium)
        below[0] = Event(below[0].time, _PREMIUM_FOUND, below[0].until)
    return Timeline(timeline.ticks, timeline.above, [*below, *found], timeline.age, timeline.endless)


def lazy_policy(
    table: NamedTable, interest: Expr, age: int, expenses: Mapping[str, Any] | None = None, **terms: Any
) -> Callable[[], "Policy"]:
    """Return a function that builds a `solvers.policy.Policy` on its first call, so only if a chart is drawn.

    `terms` are the policy's fields and `expenses` those of its `Expenses`. An amount may be an expression.
    """

    def plain(fields: Mapping[str, Any]) -> dict[str, Any]:
        return {name: field.value if isinstance(field, Expr) else field for name, field in fields.items()}

    built: list[Policy] = []  # `functools.cache` is slow to set up, and most policies are never built

    def policy() -> "Policy":
        from solvers.policy import Expenses, Policy

        if not built:
            loaded = terms | {"expenses": Expenses(**plain(expenses))} if expenses else terms
            built.append(Policy(table.basis(interest), age=age, **plain(loaded)))
        return built[0]

    return policy


def reserve_curve(policy: Callable[[], "Policy"]) -> WholeCurve:
    """Return the reserve of a `lazy_policy` as a function of time, for `reserve_chart`."""
    return WholeCurve(lambda times: policy().reserve_curve(times))


def reserve_chart(
    curves: Callable[[float], float] | Mapping[Text, Callable[[float], float]],
    stop: float,
    marks: Sequence[float] = (),
    *,
    start: float = 0,
    step: float | None = 1,
) -> Chart:
    """One reserve, or several by name, as functions of the duration. `step=None` draws a continuous curve."""
    series = [Series("", curves)] if callable(curves) else [Series(*curve) for curve in curves.items()]
    return Chart(_CURVE, _DURATION, start, stop, series, step, marks)


def years_to_old_age(age: int, *durations: int) -> int:
    """Where the curve of a whole life policy stops: at age 100, or at the last duration asked."""
    return max(100 - age, 1, *durations)
