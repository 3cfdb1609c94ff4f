"""Reads and writes one visitor's study history: checks, hints, saved problems and mock exams."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from datetime import datetime

from sqlalchemy import Connection, bindparam, select

from exercises import Bank, Language, Problem
from grader import Result
from viager.store import Clock, Database, schema, system_clock
from viager.store.database import take_turns, upsert
from viager.store.values import as_csv, digest, fingerprint
from viager.study.exams import Exams
from viager.study.history import EventKind, HistoryEvent, SavedProblem, State, problem_row, stored_answers
from viager.study.progress import Progress, progress_of

_SHORTEST_ID = 16
_COLUMNS = "time,event,exercise,seed,givens,language,hints_used,part,typed,verdict,credit,mistake"
_SAVED_DETAIL = select(schema.saved_problems.c.detail).filter_by(
    visitor=bindparam("visitor"), variant=bindparam("variant")
)


class Study:
    """One visitor's history, stored under the hash of `browser_id`.

    It is cheap to create, as it holds no data itself. Any call may raise `DatabaseUnavailable`.
    """

    def __init__(self, database: Database, browser_id: str, clock: Clock = system_clock) -> None:
        if len(browser_id) < _SHORTEST_ID:
            raise ValueError("a short browser id could be shared by two visitors")
        self._database = database
        self._visitor = digest(browser_id)
        self._clock = clock
        self.exams = Exams(database, self._visitor, clock)

    def record_check(
        self,
        problem: Problem,
        results: Mapping[str, Result],
        language: Language,
        hints_used: int = 0,
        state: State | None = None,
    ) -> None:
        """Record the results that `grade` returned. With `state`, also `save` it in the same commit."""
        self._record("check", problem, state, language=language, answers=stored_answers(results), hints_used=hints_used)

    def record_hint(self, problem: Problem, part: str, language: Language, state: State | None = None) -> None:
        """Record that a hint was shown, or that a step of the guided mode was checked or revealed."""
        self._record("hint", problem, state, language=language, part=part)

    def record_solution(self, problem: Problem, language: Language, state: State | None = None) -> None:
        """Record that the solution was opened. Later answers to these givens do not count towards mastery."""
        self._record("solution", problem, state, language=language)

    def save(self, problem: Problem, state: State) -> None:
        """Save the state of a problem as JSON. Entries saved earlier under other names are kept."""
        # Every pause in typing is a commit, and a whole class's commits would queue for the disk.
        with self._database.writing(wait_for_disk=False) as connection:
            self._merge(connection, problem, state)

    def saved(self, problem: Problem) -> SavedProblem | None:
        """Return the state saved for this exercise and these givens, or None."""
        variant = fingerprint(problem.exercise.id, problem.givens)
        query = select(schema.saved_problems).filter_by(visitor=self._visitor, variant=variant)
        with self._database.reading() as connection:
            row = connection.execute(query).first()
        return SavedProblem.from_row(row) if row else None

    def history(self) -> list[HistoryEvent]:
        """Return every event, earliest first."""
        query = select(schema.events).filter_by(visitor=self._visitor).order_by("at", "id")
        with self._database.reading() as connection:
            return [HistoryEvent.from_row(row) for row in connection.execute(query)]

    def progress(self, bank: Bank) -> Progress:
        self.exams.mark_expired(bank)
        return progress_of(self.history(), self.all_saved(), bank, self._clock())

    def as_json(self) -> bytes:
        """Export all that is stored about the visitor as JSON, with text exactly as typed."""
        everything = {
            "format": "viager-history",
            "version": 1,
            "events": [asdict(event) for event in self.history()],
            "saved": [asdict(saved) for saved in self.all_saved()],
            "exams": [asdict(exam) for exam in self.exams.all()],
        }
        text = json.dumps(everything, default=datetime.isoformat, ensure_ascii=False, indent=1)
        return text.encode(errors="backslashreplace")  # which is also how JSON writes half a surrogate pair

    def as_csv(self) -> bytes:
        """Export the history for a spreadsheet, with one row for each answer, hint and solution."""
        rows = [row for event in self.history() for row in _csv_rows(event)]
        return as_csv([_COLUMNS.split(","), *rows]).encode("utf-8-sig")

    def erase(self) -> None:
        """Delete this browser's history, saved problems and mock exams, for good."""
        with self._database.writing() as connection:
            for table in (schema.events, schema.saved_problems, schema.exams):
                connection.execute(table.delete().where(table.c.visitor == self._visitor))

    def _record(self, kind: EventKind, problem: Problem, state: State | None, **detail: object) -> None:
        row = problem_row(self._visitor, self._clock(), problem, **detail) | {"kind": kind}
        with self._database.writing(wait_for_disk=False) as connection:
            connection.execute(schema.events.insert(), row)
            if state is not None:
                self._merge(connection, problem, state)

    def _merge(self, connection: Connection, problem: Problem, state: State) -> None:
        take_turns(connection, self._visitor)
        row = problem_row(self._visitor, self._clock(), problem)
        earlier = connection.scalar(_SAVED_DETAIL, {"visitor": self._visitor, "variant": row["variant"]})
        row["detail"]["state"] = {**(earlier["state"] if earlier else {}), **state}
        upsert(connection, schema.saved_problems, row)

    def all_saved(self) -> list[SavedProblem]:
        """Return every saved problem, earliest first."""
        query = select(schema.saved_problems).filter_by(visitor=self._visitor).order_by("at")
        with self._database.reading() as connection:
            return [SavedProblem.from_row(row) for row in connection.execute(query)]


def _csv_rows(event: HistoryEvent) -> Iterator[list[object]]:
    time = event.at.isoformat(timespec="seconds")
    common = [time, event.kind, event.exercise, event.seed, json.dumps(event.givens), event.language, event.hints_used]
    for part, answer in event.answers.items():
        yield [*common, part, answer.typed, answer.verdict.value, answer.credit, answer.mistake]
    if not event.answers:
        yield [*common, event.part, "", "", "", ""]
