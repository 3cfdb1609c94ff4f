"""Restores an attempt from the student's history, and saves it there at each change."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from exercises import Problem, Text
from exercises.engine.language import Language
from grader import Result, Verdict
from grader.grading import standalone
from viager.store import DatabaseUnavailable, NewerData
from viager.study.attempt import Action, Attempt, AttemptEvent, PartState
from viager.study.history_buffer import HistoryBuffer

_VERSION = 1
_UNTOUCHED = PartState()


def restore_attempt(problem: Problem, history: HistoryBuffer) -> Attempt:
    """Return the attempt as the student left it, set to save itself. It starts blank if the database is down."""
    attempt = Attempt(problem)
    with suppress(DatabaseUnavailable):
        if saved := history.use(lambda study: study.saved(problem)):
            _restore(attempt, saved.state)
    writer = _Writer(history, _entries(attempt))
    attempt.on_event, attempt.on_typing = writer.record, writer.save
    return attempt


def _entries(attempt: Attempt) -> dict[str, Any]:
    states = {f"part {id}": state for id, state in attempt.parts.items()}
    states |= {f"step {number}": state for number, state in attempt.steps.items()}
    entries = {name: asdict(state) for name, state in states.items() if state != _UNTOUCHED}
    return entries | {"solution_opened": attempt.solution_opened}


def _restore(attempt: Attempt, entries: Mapping[str, Any]) -> None:
    if entries.get("version", _VERSION) > _VERSION:
        raise NewerData(Text("Votre travail sur ces données", "Your work on these numbers"))
    attempt.solution_opened = entries.get("solution_opened", False)
    # The exercise may have lost a part since.
    parts = attempt.problem.keys
    for entry, fields in entries.items():
        kind, _, name = entry.partition(" ")
        if kind == "step":
            attempt.steps[name] = _state(fields)
        elif kind == "part" and name in parts:
            checked = {part: typed for part, typed in fields["checked"].items() if part in parts}
            attempt.parts[name] = _state(fields | {"checked": checked})


def _state(fields: dict[str, Any]) -> PartState:
    return replace(PartState(**fields), verdict=fields["verdict"] and Verdict(fields["verdict"]))


def _to_keep(attempt: Attempt, part: str, result: Result, language: Language) -> Result:
    """Rewrite a result's typed text without references to other boxes, as the history may grade it again alone."""
    return replace(result, typed=standalone(attempt.problem, attempt.part(part).checked, part, language))


class _Writer:
    """Writes only the entries that changed, so that a second tab does not undo the first one's work."""

    def __init__(self, history: HistoryBuffer, written: dict[str, Any]) -> None:
        self._history = history
        self._written = written

    def save(self, attempt: Attempt) -> None:
        problem, state = attempt.problem, self._changes(attempt)
        self._history.write(lambda study: study.save(problem, state))

    def record(self, attempt: Attempt, event: AttemptEvent) -> None:
        problem, state, language = attempt.problem, self._changes(attempt), event.language
        if event.action is Action.OPEN_SOLUTION:
            self._history.write(lambda study: study.record_solution(problem, language, state))
        elif event.action is Action.CHECK and event.result:
            results = {event.name: _to_keep(attempt, event.name, event.result, language)}
            hints = sum(part.hints for part in attempt.parts.values())
            self._history.write(lambda study: study.record_check(problem, results, language, hints, state))
        else:
            name = event.name if event.action is Action.HINT else f"step {event.name}"
            self._history.write(lambda study: study.record_hint(problem, name, language, state))

    def _changes(self, attempt: Attempt) -> dict[str, Any]:
        before, now = self._written, _entries(attempt)
        self._written = now
        emptied = {name: asdict(_UNTOUCHED) for name in before.keys() - now.keys()}
        return {"version": _VERSION} | emptied | {name: new for name, new in now.items() if new != before.get(name)}
