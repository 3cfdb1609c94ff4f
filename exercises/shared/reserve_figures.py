"""Builds the two figures of a reserve exercise: the policy's timeline, and the chart of its reserve."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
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
_PAID_YEARLY = Text("Prime en début d'année", "Premium at the start of each year")
_PREMIUM_FOUND = Text("<<premium_found>> en début d'année", "<<premium_found>> at the start of each year")
FOR_LIFE = 1000  # as the end of an event, this makes it run to the arrow of an endless timeline


def cash_flows(
    age: int | None,
    dates: Sequence[float],
    *,
    term: float | None = None,
    pay_years: float | None = None,
    benefit: Label = _AT_YEAR_END,
    premium: Label = _PAID_YEARLY,
    above: Sequence[Event] = (),
) -> Timeline:
    """Return a timeline with the cover above the axis and the premiums below it.

    The cover lasts `term` years and the premiums `pay_years`; by default both last for life. `dates` adds ticks, such
    as the dates of the reserves. The default label of the cover prints the given named `benefit`.
    """
    end = term or FOR_LIFE
    ticks = sorted({0, *dates, term or 0, pay_years or 0})
    covered, paying = Event(0, benefit, end), Event(0, premium, pay_years or end)
    return Timeline(ticks, [covered, *above], [paying], age, endless=term is None)


def with_results(
    w: Work, timeline: Timeline, reserves: Mapping[float, Expr], premium: Expr | None = None, name: Text = RESERVE
) -> Timeline:
    """Return a copy of the statement's timeline that also shows the reserves found, and the premium if it is given."""
    found = []
    for k, (time, amount) in enumerate(reserves.items()):
        w.fields[f"reserve{k}"] = amount
        found.append(Event(time, Text(f"{name.fr} <<reserve{k}>>".lstrip(), f"{name.en} <<reserve{k}>>".lstrip())))
    below = list(timeline.below)
    if premium is not None:
        w.define(premium_found=premium)
        below[0] = Event(below[0].time, _PREMIUM_FOUND, below[0].until)
    return Timeline(timeline.ticks, timeline.above, [*below, *found], timeline.age, timeline.endless)


@dataclass(frozen=True)
class ReserveCurve(WholeCurve):
    """A policy's reserve as a function of time. `policy()` gives the solver's policy, for a chart's other curves."""

    policy: Callable[[], "Policy"]


def reserve_curve(
    table: NamedTable, interest: Expr, age: int, expenses: Mapping[str, Any] | None = None, **terms: Any
) -> ReserveCurve:
    """Return the reserve of a `solvers.policy.Policy`, for `reserve_chart`. The policy is built only if it is drawn.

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

    return ReserveCurve(lambda times: policy().reserve_curve(times), policy)


def reserve_chart(
    curves: Callable[[float], float] | Mapping[Text, Callable[[float], float]],
    stop: float,
    marks: Sequence[float] = (),
    *,
    start: float = 0,
    step: float | None = 1,
) -> Chart:
    """Chart one reserve, or several by name, against the years since issue. `step=None` draws a smooth curve."""
    series = [Series("", curves)] if callable(curves) else [Series(*curve) for curve in curves.items()]
    return Chart(_CURVE, _DURATION, start, stop, series, step, marks)


def years_to_old_age(age: int, *durations: int) -> int:
    """Return the duration at which a whole life policy's chart stops: age 100, or the last of `durations` if later."""
    return max(100 - age, 1, *durations)
