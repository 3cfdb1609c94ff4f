"""Defines what a set file may hold, and checks each of its values. See docs/set-files.md."""

import datetime
import math
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator, model_validator

from exercises import Language, Text, UserError
from grader import Rules

MOST_QUESTIONS = 100
MOST_POINTS = 1000

_DECIMAL = re.compile(r"\s*(\d{1,15}(?:[.,]\d{0,15})?|[.,]\d{1,15})\s*(%?)\s*")
_POINTS = Text(
    f"doit être un nombre de 0 à {MOST_POINTS}, ou une liste d’un nombre par partie",
    f"must be a number from 0 to {MOST_POINTS}, or a list with one for each part",
)
_CREDIT = Text("doit être un nombre de 0 à 1, comme 0.5", "must be a number from 0 to 1, such as 0.5")
_PERCENTAGE = Text(
    'doit être un pourcentage inférieur à 100, comme "0.5%"', 'must be a percentage under 100, as "0.5%"'
)
_TOLERANCE = Text(
    'doit être un écart, comme 0.01, ou un pourcentage, comme "0.5%"',
    'must be an amount, such as 0.01, or a percentage, such as "0.5%"',
)
_ONE_SOURCE = Text(
    "Une question prend une seule des clés « exercise », « pick » et « topic », et il en faut une.",
    "A question takes exactly one of 'exercise', 'pick' and 'topic'.",
)


def _number(value: object, most: float, reason: Text) -> float:
    """Check a number, which may be typed in quotation marks with a decimal comma."""
    if isinstance(value, str) and (typed := _DECIMAL.fullmatch(value)) and not typed[2]:
        value = float(typed[1].replace(",", "."))
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
        raise UserError(reason)
    if not (isinstance(value, int) or math.isfinite(value)) or not 0 <= value <= most:
        raise UserError(reason)
    return int(value) if value == int(value) else float(value)


def _points(value: object) -> float | tuple[float, ...]:
    if isinstance(value, list | tuple):
        return tuple(_number(item, MOST_POINTS, _POINTS) for item in value)
    return _number(value, MOST_POINTS, _POINTS)


def _percentage(value: object, reason: Text = _PERCENTAGE) -> str:
    typed = _DECIMAL.fullmatch(value) if isinstance(value, str) else None
    if not typed or not typed[2] or float(typed[1].replace(",", ".")) >= 100:
        raise UserError(reason)
    return typed[1].replace(",", ".") + "%"


def _tolerance(value: object) -> float | str:
    if isinstance(value, str) and "%" in value:
        return _percentage(value, _TOLERANCE)
    return _number(value, 1e12, _TOLERANCE)


def _tolerances(value: object) -> float | str | dict[str, float | str] | None:
    if isinstance(value, Mapping):
        return {str(part): _tolerance(each) for part, each in value.items()}
    return None if value is None else _tolerance(value)


def _as_typed(value: object) -> object:
    """Turn an unquoted value back into text. `2.10` is read as a `Decimal`, so its last zero is kept."""
    unquoted = isinstance(value, int | Decimal | datetime.date) and not isinstance(value, bool)
    return str(value) if unquoted else value.strip() if isinstance(value, str) else value


def _listed(value: object) -> object:
    return [value] if isinstance(value, str | Decimal) else value


def _keyword(value: object) -> object:
    return value.strip().casefold() if isinstance(value, str) else value


def _floats(value: object) -> object:
    if isinstance(value, Mapping):
        return {name: _floats(each) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return [_floats(each) for each in value]
    return float(value) if isinstance(value, Decimal) else value


Typed = Annotated[str, BeforeValidator(_as_typed)]
Names = Annotated[tuple[Typed, ...], BeforeValidator(_listed), Field(max_length=200)]
Credit = Annotated[float, BeforeValidator(lambda value: _number(value, 1, _CREDIT))]
Keyword = BeforeValidator(_keyword)


class Question(BaseModel):
    """One question of a set. `givens` are set by hand; `numbers` says where the others come from."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    exercise: Typed = ""
    pick: Names = ()
    topic: Typed = ""
    parts: Names = ()
    points: Annotated[Any, PlainValidator(_points)] = 1
    numbers: Annotated[Literal["random", "course"], Keyword] = "random"
    givens: Annotated[dict[str, Any], BeforeValidator(_floats)] = {}
    tolerance: Annotated[Any, PlainValidator(_tolerances)] = None
    follow_through: Credit | None = None
    imprecise: Credit | None = None
    arithmetic: bool | None = None

    @model_validator(mode="before")
    @classmethod
    def _numbers_as_a_table(cls, fields: Any) -> Any:
        if isinstance(fields, dict) and isinstance(fields.get("numbers"), dict) and "givens" not in fields:
            return {**fields, "numbers": "course", "givens": fields["numbers"]}
        return fields

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if sum(map(bool, (self.exercise, self.pick, self.topic))) != 1:
            raise UserError(_ONE_SOURCE)
        return self

    def shares(self, count: int) -> tuple[Fraction, ...]:
        """Return the points of each of `count` parts, which add up exactly to `total`."""
        if isinstance(self.points, tuple):
            return tuple(Fraction(str(points)) for points in self.points)
        return (Fraction(str(self.points)) / count,) * count

    @property
    def total(self) -> Fraction:
        return sum(self.shares(1), Fraction(0))


class QuestionSet(BaseModel):
    """An assignment or exam, before any number is drawn. A question's own setting wins over the set's."""

    model_config = ConfigDict(extra="forbid", frozen=True, populate_by_name=True)

    title: Annotated[str, Field(max_length=200), BeforeValidator(_as_typed)] = ""
    course: Annotated[str, Field(max_length=200), BeforeValidator(_as_typed)] = ""
    date: Annotated[str, Field(max_length=100), BeforeValidator(_as_typed)] = ""
    instructions: Annotated[str, Field(max_length=5000), BeforeValidator(_as_typed)] = ""
    language: Annotated[Language, Keyword] = "en"
    paper: Annotated[Literal["letter", "a4"], Keyword] = "letter"
    shuffle: bool = False
    tolerance: Annotated[str, BeforeValidator(_percentage)] | None = None
    follow_through: Credit = Rules.follow_through
    imprecise: Credit = Rules.imprecise
    arithmetic: bool = Rules.arithmetic
    questions: tuple[Question, ...] = Field(alias="question", min_length=1, max_length=MOST_QUESTIONS)

    @property
    def total(self) -> Fraction:
        return sum((question.total for question in self.questions), Fraction(0))

    def rules(self, number: int) -> Rules:
        """Return the rules for grading the set's question with this number, counted from 1."""
        question = self.questions[number - 1]
        return Rules(
            self.follow_through if question.follow_through is None else question.follow_through,
            self.imprecise if question.imprecise is None else question.imprecise,
            self.arithmetic if question.arithmetic is None else question.arithmetic,
        )

    def tolerance_of(self, number: int, part: str) -> float | str | None:
        """Return the instructor's tolerance on a part, if any. It is an amount, or a percentage such as `0.5%`."""
        own: float | str | dict[str, float | str] | None = self.questions[number - 1].tolerance
        own = own.get(part) if isinstance(own, dict) else own
        return self.tolerance if own is None else own
