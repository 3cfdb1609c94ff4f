"""The exercise bank, and all that an exercise file needs: see docs/writing-exercises.md."""

from exercises.engine.exercise import Erratum, Exercise, Topic
from exercises.engine.expressions import Expr, computed, exp, floor, ln, maximum, minimum, number, sqrt, total
from exercises.engine.figures import Arrow, Chart, Event, Series, StateDiagram, Table, Timeline
from exercises.engine.givens import Given, Givens, between, one_of
from exercises.engine.kinds import (
    AGE,
    CHOICE,
    COUNT,
    DURATION,
    FACTOR,
    FORCE,
    FORMULA,
    LIVES,
    MONEY,
    PROBABILITY,
    RATE,
    SHARE,
    YEARS,
)
from exercises.engine.language import Language, Text, UserError
from exercises.engine.parts import Mistake, Part
from exercises.engine.problem import Problem, make_problem
from exercises.engine.templates import bind
from exercises.engine.wording import Wording
from exercises.engine.work import Column, Work
from exercises.loader import Bank, load_bank

__all__ = [
    "AGE",
    "CHOICE",
    "COUNT",
    "DURATION",
    "FACTOR",
    "FORCE",
    "FORMULA",
    "LIVES",
    "MONEY",
    "PROBABILITY",
    "RATE",
    "SHARE",
    "YEARS",
    "Arrow",
    "Bank",
    "Chart",
    "Column",
    "Erratum",
    "Event",
    "Exercise",
    "Expr",
    "Given",
    "Givens",
    "Language",
    "Mistake",
    "Part",
    "Problem",
    "Series",
    "StateDiagram",
    "Table",
    "Text",
    "Timeline",
    "Topic",
    "UserError",
    "Wording",
    "Work",
    "between",
    "bind",
    "computed",
    "exp",
    "floor",
    "ln",
    "load_bank",
    "make_problem",
    "maximum",
    "minimum",
    "number",
    "one_of",
    "sqrt",
    "total",
]
