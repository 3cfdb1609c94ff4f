"""Defines what grading returns, and the rules that an instructor may set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from exercises import Mistake, Text
from exercises.engine.expressions import Quantity


class Verdict(StrEnum):
    """The possible verdicts, in the order in which they are tried."""

    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    MISTAKE = "mistake"
    IMPRECISE = "imprecise"
    WRONG = "wrong"
    BLANK = "blank"
    UNREADABLE = "unreadable"

    @property
    def label(self) -> Text:
        return _LABELS[self]

    @property
    def costs_attempt(self) -> bool:
        return self not in (Verdict.BLANK, Verdict.UNREADABLE, Verdict.IMPRECISE)


_LABELS: Mapping[Verdict, Text] = {
    Verdict.CORRECT: Text("Exact", "Correct"),
    Verdict.FOLLOW_THROUGH: Text("Démarche juste", "Right method"),
    Verdict.MISTAKE: Text("Erreur reconnue", "Known mistake"),
    Verdict.IMPRECISE: Text("Trop arrondi", "Rounded too much"),
    Verdict.WRONG: Text("Inexact", "Not correct"),
    Verdict.BLANK: Text("Sans réponse", "No answer"),
    Verdict.UNREADABLE: Text("Illisible", "Not understood"),
}


@dataclass(frozen=True)
class Rules:
    """The credit for follow-through and for an imprecise answer, and whether a number may be typed as a calculation.

    A fraction is always allowed.
    """

    follow_through: float = 1.0
    imprecise: float = 0.5
    arithmetic: bool = True


@dataclass(slots=True)
class Finding:
    """A verdict before it is put into words. `built_on` are the student's earlier answers that lead to it.

    `lesson` replaces the mistake's own. While it `is_open`, a slip may still explain the answer better.
    `twin` is another mistake that gives the same digits.
    """

    verdict: Verdict
    mistake: Mistake | None = None
    built_on: Sequence[Quantity] = ()
    remark: Text | None = None
    lesson: str = ""
    is_open: bool = False
    twin: Mistake | None = None


@dataclass(slots=True)
class Result:
    """The verdict on one answer.

    `message` is Markdown and never gives the answer away; `read_as` is plain text. `mistake` is a stable id.
    `second_reading` says that the text was not read in its language's usual way. `value` is the number read.
    """

    typed: str
    verdict: Verdict
    credit: float
    message: str
    read_as: str = ""
    mistake: str = ""
    second_reading: bool = False
    value: float | None = None

    @property
    def explanation(self) -> str:
        """The message, or nothing if it would only repeat that the answer is correct."""
        return "" if self.verdict is Verdict.CORRECT and not self.second_reading else self.message
