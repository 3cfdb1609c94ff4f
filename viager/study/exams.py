"""Runs mock exams. The deadline and the answers are stored, and no feedback is given until the end."""

import random
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Connection, Row, select

from exercises import Bank, Language, Problem, Text, UserError
from grader import Result, grade
from viager.store import Clock, Database, schema
from viager.store.database import take_turns
from viager.store.values import LONGEST_ANSWER
from viager.study.exam_paper import ExamQuestion, Refusal, choose_questions
from viager.study.history import problem_row, stored_answers

_MOST_MINUTES = 600
_TABLE = schema.exams
_LENGTH = Text("Un examen dure de 1 à {most} minutes.", "An exam lasts from 1 to {most} minutes.")
_RUNNING = Text("Un examen est en cours. Terminez-le d’abord.", "An exam is under way. Finish it first.")
_OVER = Text(
    "L’examen est terminé : les réponses ne peuvent plus changer.", "The exam is over: answers can no longer change."
)
_UNKNOWN = Text("Cet examen n’existe pas, ou a été effacé.", "This exam does not exist, or was erased.")


@dataclass(frozen=True)
class Exam:
    """A mock exam as stored, with no key. `answers` has, for each question, the text typed for each part."""

    id: int
    language: Language
    started_at: datetime
    deadline: datetime
    finished_at: datetime | None
    questions: Sequence[ExamQuestion]
    answers: Sequence[Mapping[str, str]]


@dataclass(frozen=True)
class MarkedQuestion:
    problem: Problem
    results: Mapping[str, Result]
    score: float
    out_of: float


@dataclass(frozen=True)
class ExamMarks:
    exam: Exam
    questions: Sequence[MarkedQuestion]

    @property
    def score(self) -> float:
        return sum(question.score for question in self.questions)

    @property
    def out_of(self) -> float:
        return sum(question.out_of for question in self.questions)


class Exams:
    """One visitor's mock exams, reached as `Study.exams`."""

    def __init__(self, database: Database, visitor: str, clock: Clock) -> None:
        self._database = database
        self._visitor = visitor
        self._clock = clock

    def start(
        self,
        bank: Bank,
        topics: Sequence[str],
        minutes: int,
        language: Language,
        *,
        refuse: Refusal | None = None,
        seed: int | None = None,
    ) -> Exam:
        """Start an exam.

        No topics means all. Numbers for which `refuse(exercise_id, givens)` is true are drawn again.
        """
        if not 1 <= minutes <= _MOST_MINUTES:
            raise UserError(_LENGTH.format(most=_MOST_MINUTES))
        questions = choose_questions(bank, topics, minutes, random.Random(seed), refuse)
        now = self._clock()
        row = {
            "visitor": self._visitor,
            "language": language,
            "started_at": now,
            "deadline": now + timedelta(minutes=minutes),
            "questions": [asdict(question) for question in questions],
            "answers": [{} for _ in questions],
        }
        with self._database.writing() as connection:
            take_turns(connection, self._visitor)
            if any(map(self.time_left, self._all(connection))):
                raise UserError(_RUNNING)
            return _exam_from(connection.execute(_TABLE.insert().returning(_TABLE), row).one())

    def all(self) -> list[Exam]:
        """Return the visitor's exams, latest first."""
        with self._database.reading() as connection:
            return self._all(connection)

    def current(self) -> Exam | None:
        """Return the latest exam, unless `finish` was called on it. Its time may have run out."""
        return next((exam for exam in self.all()[:1] if exam.finished_at is None), None)

    def time_left(self, exam: Exam) -> timedelta:
        """Return the time left, which is zero once the exam is over. This does not use the database."""
        return timedelta() if exam.finished_at else max(exam.deadline - self._clock(), timedelta())

    def save(self, exam_id: int, question: int, typed: Mapping[str, str], typed_at: datetime | None = None) -> None:
        """Save answers to the question at an index from 0, keeping its other parts. Refused once the exam is over.

        `typed_at` is the time at which the server received the answers, if they then had to wait for the database.
        """
        with self._database.writing(wait_for_disk=False) as connection:
            exam = self._locked(connection, exam_id)
            if exam.finished_at or (typed_at or self._clock()) >= exam.deadline:
                raise UserError(_OVER)
            answers = list(exam.answers)
            answers[question] = {**answers[question], **{part: text[:LONGEST_ANSWER] for part, text in typed.items()}}
            connection.execute(_TABLE.update().where(_TABLE.c.id == exam_id).values(answers=answers))

    def finish(self, exam_id: int, bank: Bank) -> ExamMarks:
        """End the exam, add its answers to the history, and return its marks. A second call adds nothing."""
        with self._database.writing() as connection:
            exam = self._locked(connection, exam_id)
            if exam.finished_at:
                return ExamMarks(exam, _marked(exam, bank))
            at = min(self._clock(), exam.deadline)
            marks = ExamMarks(replace(exam, finished_at=at), _marked(exam, bank))
            connection.execute(_TABLE.update().where(_TABLE.c.id == exam_id).values(finished_at=at))
            for question in marks.questions:
                self._remember(connection, question, at, exam.language)
            return marks

    def marks(self, exam: Exam, bank: Bank) -> ExamMarks:
        """Mark a finished exam, without using the database. Raises `UserError` if it is not finished."""
        if not exam.finished_at:
            raise UserError(_RUNNING)
        return ExamMarks(exam, _marked(exam, bank))

    def mark_expired(self, bank: Bank) -> list[ExamMarks]:
        """Finish the exams whose time ran out, latest first."""
        return [self.finish(exam.id, bank) for exam in self.all() if not exam.finished_at and not self.time_left(exam)]

    def _remember(self, connection: Connection, question: MarkedQuestion, at: datetime, language: Language) -> None:
        if any(result.typed.strip() for result in question.results.values()):
            answers = stored_answers(question.results)
            check = problem_row(self._visitor, at, question.problem, language=language, answers=answers)
            shown = problem_row(self._visitor, at, question.problem, language=language)
            connection.execute(schema.events.insert(), [check | {"kind": "check"}, shown | {"kind": "solution"}])

    def _all(self, connection: Connection) -> list[Exam]:
        query = select(_TABLE).where(_TABLE.c.visitor == self._visitor).order_by(_TABLE.c.id.desc())
        return [_exam_from(row) for row in connection.execute(query)]

    def _locked(self, connection: Connection, exam_id: int) -> Exam:
        query = select(_TABLE).where(_TABLE.c.visitor == self._visitor, _TABLE.c.id == exam_id).with_for_update()
        if 0 < exam_id < 2**31 and (row := connection.execute(query).first()):
            return _exam_from(row)
        raise UserError(_UNKNOWN)


def _exam_from(row: Row[Any]) -> Exam:
    questions = [ExamQuestion(**question) for question in row.questions]
    return Exam(row.id, row.language, row.started_at, row.deadline, row.finished_at, questions, row.answers)


def _marked(exam: Exam, bank: Bank) -> list[MarkedQuestion]:
    marked = []
    for question, typed in zip(exam.questions, exam.answers, strict=True):
        with suppress(UserError):  # an exercise that has left the bank must not hold up the others
            problem = question.problem(bank)
            results = grade(problem, {part: typed.get(part, "") for part in problem.keys}, exam.language)
            share = sum(result.credit for result in results.values()) / len(results)
            marked.append(MarkedQuestion(problem, results, question.points * share, question.points))
    return marked
