"""Holds what a grader decides for the whole class, in a form that is stored beside the marks."""

import re
from collections.abc import Collection, Mapping
from string import ascii_lowercase
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, PlainValidator, ValidationError

from exercises import Text, UserError
from grader.responses import Submission
from grader.tables import Place
from viager.sets import IssuedSet, Question, item_name

VERSION = 1
ALL = "all"
Rule = Literal["last", "first", "best"]
Fate = Literal["", "dropped", "credited"]

_TARGET = re.compile(r"\s*q?\s*0*(\d{1,3})\s*\(?([a-z]?)\)?\s*", re.IGNORECASE)
_NO_TARGET = Text(
    "La série n’a pas de « {typed} » : donnez une question (Q1), une partie (Q1a) ou « all ».",
    "The set has no '{typed}': give a question (Q1), an item (Q1a) or 'all'.",
)
_TOLERANCE = Text(
    "« {typed} » n’est pas une tolérance : donnez un écart, comme 0,01, ou un pourcentage, comme 0,5 %.",
    "'{typed}' is not a tolerance: give an amount, such as 0.01, or a percentage, such as 0.5%.",
)
NEWER = Text(
    "Cette correction vient d’une version plus récente de Viager. Mettez Viager à jour.",
    "This marking comes from a newer version of Viager. Update Viager.",
)
DAMAGED = Text(
    "Les décisions de correction enregistrées sont abîmées. Reprenez-en une copie de sauvegarde.",
    "The stored marking decisions are damaged. Restore them from a backup.",
)


def _tolerance(value: object) -> float | str:
    """Check a tolerance by the rules of a set file."""
    try:
        setting = Question(exercise="any", tolerance=value).tolerance
    except ValidationError:
        setting = None
    if not isinstance(setting, int | float | str):
        raise UserError(_TOLERANCE.format(typed=str(value)[:40]))
    return setting


class Assignment(BaseModel):
    """Says which student, or which version, the held submission at `place` belongs to. `typed` is its identity."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    place: Place
    typed: str
    student: str


class Decisions(BaseModel):
    """A grader's decisions. Each has a target: `Q2` or `Q2b` as numbered in the set file, or `all`.

    The narrowest target wins.

    `dropped` items count for nobody; `credited` ones give everyone their points; `corrected` ones are marked against
    today's key instead of the one issued.
    """

    model_config = ConfigDict(extra="forbid", frozen=True)

    rule: Rule = "last"
    tolerances: dict[str, Annotated[Any, PlainValidator(_tolerance)]] = {}
    dropped: tuple[str, ...] = ()
    credited: tuple[str, ...] = ()
    corrected: tuple[str, ...] = ()
    assigned: tuple[Assignment, ...] = ()

    def to_json(self) -> dict[str, Any]:
        return {"version": VERSION, **self.model_dump(mode="json")}

    @classmethod
    def from_json(cls, content: Mapping[str, Any]) -> Self:
        """Read what `to_json` wrote. An empty mapping means no decision."""
        fields = dict(content)
        version = fields.pop("version", VERSION)
        if isinstance(version, int) and version > VERSION:
            raise UserError(NEWER)
        try:
            return cls.model_validate(fields)
        except ValidationError as error:
            raise UserError(DAMAGED) from error

    def with_rule(self, rule: Rule) -> Self:
        return self.model_copy(update={"rule": rule})

    def with_tolerance(self, target: str, setting: float | str) -> Self:
        return self.model_copy(update={"tolerances": {**self.tolerances, target: _tolerance(setting)}})

    def dropping(self, target: str) -> Self:
        credited = _without(self.credited, target)
        return self.model_copy(update={"dropped": _with(self.dropped, target), "credited": credited})

    def crediting(self, target: str) -> Self:
        dropped = _without(self.dropped, target)
        return self.model_copy(update={"credited": _with(self.credited, target), "dropped": dropped})

    def correcting(self, target: str) -> Self:
        return self.model_copy(update={"corrected": _with(self.corrected, target)})

    def undoing(self, target: str) -> Self:
        """Return the decisions without any on this target or on anything within it."""
        lists = {name: _without(getattr(self, name), target) for name in ("dropped", "credited", "corrected")}
        tolerances = {each: self.tolerances[each] for each in _without(self.tolerances, target)}
        return self.model_copy(update={**lists, "tolerances": tolerances})

    def assigning(self, held: Submission, student: str) -> Self:
        """Say whose a held submission is, or which version it answers. An empty `student` takes that back."""
        kept = [each for each in self.assigned if (each.place, each.typed) != (held.place, held.typed_identity)]
        new = [Assignment(place=held.place, typed=held.typed_identity, student=student)] if student else []
        return self.model_copy(update={"assigned": (*kept, *new)})

    def tolerance_of(self, item: str) -> float | str | None:
        return next((self.tolerances[each] for each in _enclosing(item) if each in self.tolerances), None)

    def is_corrected(self, item: str) -> bool:
        return any(each in self.corrected for each in _enclosing(item))

    def fate_of(self, item: str) -> Fate:
        for each in _enclosing(item):
            if each in self.dropped or each in self.credited:
                return "dropped" if each in self.dropped else "credited"
        return ""

    def check(self, issued: IssuedSet) -> None:
        """Refuse a target that the set lacks."""
        if named := [*self.tolerances, *self.dropped, *self.credited, *self.corrected]:
            known = targets(issued)
            if unknown := next((each for each in named if each not in known), None):
                raise UserError(_NO_TARGET.format(typed=unknown[:40]))


def targets(issued: IssuedSet) -> list[str]:
    """List, in order, every target that a decision may have."""
    most: dict[int, int] = {}
    for paper in issued.papers:
        for question in paper.questions:
            most[question.number] = max(most.get(question.number, 0), len(question.parts))
    return [ALL, *(name for n in sorted(most) for name in (f"Q{n}", *(item_name(n, k) for k in range(most[n]))))]


def spelt(typed: str) -> str:
    """Spell a target the standard way: `2 b)` and `q2B` give `Q2b`. Any other text is returned unchanged."""
    match = _TARGET.fullmatch(typed)
    return f"Q{match[1]}{match[2].lower()}" if match else ALL if typed.casefold() == ALL else typed


def find_target(typed: str, issued: IssuedSet) -> str:
    if spelt(typed) not in targets(issued):
        raise UserError(_NO_TARGET.format(typed=typed[:40]))
    return spelt(typed)


def _enclosing(target: str) -> tuple[str, ...]:
    return target, target.rstrip(ascii_lowercase), ALL


def _with(present: tuple[str, ...], target: str) -> tuple[str, ...]:
    return present if target in present else (*present, target)


def _without(present: Collection[str], target: str) -> tuple[str, ...]:
    return tuple(each for each in present if target not in _enclosing(each))
