"""Restores an attempt from the student's history, and saves it there at each change."""

from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from exercises import Language, Problem, Text
from grader import Result, Verdict
from grader.grading import standalone
from viager.store import DatabaseUnavailable, NewerData
from viager.study.attempt import Attempt, PartState
from viager.study.history import State
from viager.study.history_buffer import HistoryBuffer

_VERSION = 1
_UNTOUCHED = PartState()


def restore_attempt(problem: Problem, history: HistoryBuffer) -> Attempt:
    """Return the attempt as the student left it, set to save itself. It starts blank if the database is down."""
    attempt = _SavedAttempt(problem, history=history)
    with suppress(DatabaseUnavailable):
        if saved := history.use(lambda study: study.saved(problem)):
            _restore(attempt, saved.state)
    attempt.written = _entries(attempt)
    return attempt


def _entries(attempt: Attempt) -> dict[str, Any]:
    states = {f"part {id}": state for id, state in attempt.parts.items()}
    states |= {f"step {number}": state for number, state in attempt.steps.items()}
    entries = {name: asdict(state) for name, state in states.items() if state != _UNTOUCHED}
    return entries | {"solution_opened": attempt.solution_opened}


def _restore(attempt: Attempt, entries: State) -> None:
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


@dataclass(kw_only=True)
class _SavedAttempt(Attempt):
    """An attempt that saves each change to the history. `written` holds its entries as they were last saved."""

    history: HistoryBuffer
    written: State = field(default_factory=dict)

    def on_typing(self) -> None:
        state = self._changes()
        self.history.write(lambda study: study.save(self.problem, state))

    def on_check(self, part: str, result: Result, language: Language) -> None:
        state, hints = self._changes(), sum(each.hints for each in self.parts.values())
        # The history may grade this text again alone, so it must not refer to other boxes.
        results = {part: replace(result, typed=standalone(self.problem, self.part(part).checked, part, language))}
        self.history.write(lambda study: study.record_check(self.problem, results, language, hints, state))

    def on_help(self, name: str, language: Language) -> None:
        state = self._changes()
        self.history.write(lambda study: study.record_hint(self.problem, name, language, state))

    def on_solution(self, language: Language) -> None:
        state = self._changes()
        self.history.write(lambda study: study.record_solution(self.problem, language, state))

    def _changes(self) -> State:
        """Return only the entries that changed, so that a second tab does not undo the first one's work."""
        before, now = self.written, _entries(self)
        self.written = now
        emptied = {name: asdict(_UNTOUCHED) for name in before.keys() - now.keys()}
        return {"version": _VERSION} | emptied | {name: new for name, new in now.items() if new != before.get(name)}
