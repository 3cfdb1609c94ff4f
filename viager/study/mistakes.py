"""Finds the mistakes that a student keeps making, and the lesson to show for each."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from exercises import Bank, Text, UserError, Wording, make_problem
from exercises.engine.language import LANGUAGES
from grader import grade
from grader.slips.kinds import KINDS
from viager.study.history import HistoryEvent


@dataclass(frozen=True)
class RecurringMistake:
    """A mistake made on `count` variants, two or more. `lesson` is Markdown, worded for the latest variant."""

    id: str
    count: int
    lesson: Text
    exercises: Sequence[str]
    last_made: datetime


def recurring_mistakes(events: Sequence[HistoryEvent], bank: Bank) -> list[RecurringMistake]:
    # By variant, so that checking twice, or a mistake that reaches several parts, counts once.
    made: dict[str, dict[str, HistoryEvent]] = defaultdict(dict)
    for event in events:
        for answer in event.answers.values():
            if answer.mistake and event.exercise in bank:
                made[answer.mistake][event.variant] = event
    found = []
    for mistake, by_variant in made.items():
        latest = max(by_variant.values(), key=lambda event: event.at)
        if len(by_variant) > 1 and (lesson := _lesson(mistake, latest, bank)):
            exercises = list(dict.fromkeys(event.exercise for event in by_variant.values()))
            found.append(RecurringMistake(mistake, len(by_variant), lesson, exercises, latest.at))
    return sorted(found, key=lambda mistake: (mistake.count, mistake.last_made), reverse=True)


def _lesson(mistake: str, event: HistoryEvent, bank: Bank) -> Text | None:
    """Return a mistake's lesson, or None if the exercise has changed so much that it no longer has this mistake."""
    if mistake in KINDS:  # slips are counted by kind, and each kind has one lesson
        return KINDS[mistake].lesson
    try:
        problem = make_problem(bank[event.exercise], givens=event.givens)
    except UserError:
        return None
    for key in problem.keys.values():
        for trap in key.traps:
            if trap.mistake.id == mistake:
                lesson = trap.mistake.lesson
                return Text(Wording(problem, "fr").markdown(lesson), Wording(problem, "en").markdown(lesson))
    # A general mistake, such as a sign, belongs to the grader, which words it.
    typed = {part: answer.typed for part, answer in event.answers.items() if part in problem.keys}
    fr, en = (
        next((result.message for result in grade(problem, typed, language).values() if result.mistake == mistake), "")
        for language in LANGUAGES
    )
    return Text(fr or en, en or fr) if fr or en else None
