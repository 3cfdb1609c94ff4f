"""Lets an exercise describe its figures and tables as data, which `viager.figures` draws."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from exercises.engine.expressions import Expr
from exercises.engine.language import Text

# Text may hold <<fields>>; a number or a quantity prints in the reader's language.
# In a figure a label is plain Unicode (μ⁰¹, not LaTeX); in a table it is Markdown.
Label = str | Text | float | Expr


@dataclass(frozen=True)
class Arrow:
    """A transition between two states of a diagram, named by their keys. An arrow to the same state is a loop."""

    source: str | int
    target: str | int
    label: Label = ""


@dataclass(frozen=True)
class StateDiagram:
    """A diagram of states, which map each key to a name, and of the arrows between them. The layout is automatic."""

    states: Mapping[str, Label] | Mapping[int, Label]
    arrows: Sequence[Arrow]


@dataclass(frozen=True)
class Event:
    """A label on a timeline, at one time, or over a period if `until` is given."""

    time: float
    label: Label
    until: float | None = None


@dataclass(frozen=True)
class Timeline:
    """A time axis, with benefits above and premiums below.

    `age` is the age at time 0, and adds the age under each time. An `endless` axis ends in an arrow.
    """

    ticks: Sequence[float]
    above: Sequence[Event] = ()
    below: Sequence[Event] = ()
    age: float | None = None
    endless: bool = False


@dataclass(frozen=True)
class WholeCurve:
    """A function for a `Series` that is quicker to compute at many points together than one point at a time."""

    heights: Callable[[Sequence[float]], Iterable[float]]

    def __call__(self, x: float) -> float:
        (height,) = self.heights([x])
        return height


@dataclass(frozen=True)
class Series:
    """One line of a chart. `function` is called only when the chart is drawn."""

    label: Label
    function: Callable[[float], float]


@dataclass(frozen=True)
class Chart:
    """A chart from `start` to `stop`, smooth or with a point every `step`. It points out the abscissas in `marks`."""

    title: Label
    x_label: Label
    start: float
    stop: float
    series: Sequence[Series]
    step: float | None = None
    marks: Sequence[float] = ()


@dataclass(frozen=True)
class Table:
    """A table of data. `rows` may be a function, called only when the table is printed."""

    header: Sequence[Label]
    rows: Sequence[Sequence[Label]] | Callable[[], Sequence[Sequence[Label]]]
    title: Label = ""


Figure = StateDiagram | Timeline | Chart
