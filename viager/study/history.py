"""Defines what a study history records, and converts it to and from database rows."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal, Self

from sqlalchemy import Row

from exercises import Language, Problem
from exercises.engine.givens import Seed, Value
from grader import Result, Verdict
from viager.store.values import LONGEST_ANSWER, fingerprint

EventKind = Literal["check", "hint", "solution"]
State = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Answer:
    """A student's answer to one part, as it was graded. `mistake` is a stable id, or empty."""

    typed: str
    verdict: Verdict
    credit: float
    mistake: str


@dataclass(frozen=True, slots=True)
class HistoryEvent:
    """A check (with `answers` and `hints_used`), a hint (with its `part`), or the opening of a solution.

    `variant` is the same for all events on the same exercise and givens.
    """

    at: datetime
    kind: EventKind
    exercise: str
    variant: str
    seed: Seed | None
    givens: Mapping[str, Value]
    language: Language
    answers: Mapping[str, Answer]
    hints_used: int = 0
    part: str = ""

    @classmethod
    def from_row(cls, row: Row[Any]) -> Self:
        answers = {
            part: Answer(typed, Verdict(verdict), credit, mistake)
            for part, (typed, verdict, credit, mistake) in row.detail.get("answers", {}).items()
        }
        return cls(row.at, row.kind, row.exercise, row.variant, **row.detail | {"answers": answers})


@dataclass(frozen=True, slots=True)
class SavedProblem:
    """A problem as the student left it. `state` is the JSON that saved_attempt.py wrote."""

    exercise: str
    seed: Seed | None
    givens: Mapping[str, Value]
    state: State
    at: datetime

    @classmethod
    def from_row(cls, row: Row[Any]) -> Self:
        return cls(row.exercise, row.detail["seed"], row.detail["givens"], row.detail["state"], row.at)


def problem_row(visitor: str, at: datetime, problem: Problem, **detail: object) -> dict[str, Any]:
    return {
        "visitor": visitor,
        "at": at,
        "exercise": problem.exercise.id,
        "variant": fingerprint(problem.exercise.id, problem.givens),
        "detail": {"seed": problem.seed, "givens": dict(problem.givens), **detail},
    }


def stored_answers(results: Mapping[str, Result]) -> dict[str, list[object]]:
    return {part: [r.typed[:LONGEST_ANSWER], r.verdict.value, r.credit, r.mistake] for part, r in results.items()}
