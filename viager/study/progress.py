"""Works out from a student's history which exercises are mastered, and which to do next."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from exercises import Bank, Exercise, Text, Topic
from grader import Verdict
from viager.study.history import HistoryEvent, SavedProblem
from viager.study.mistakes import RecurringMistake, recurring_mistakes

SPACING_DAYS = (1, 3, 7, 14, 30)
SPACING_RULE = Text(
    "Un exercice est maîtrisé quand vous en réussissez toutes les parties sans indice, avant d’ouvrir la solution. "
    "Il est à revoir après 1 jour, puis après 3, 7, 14 et 30 jours si vous le réussissez chaque fois avec d’autres "
    "données.",
    "An exercise is mastered when you get every part right with no hint, before opening the solution. It is due "
    "again after 1 day, then after 3, 7, 14 and 30 days if you solve it each time on new numbers.",
)


class Level(StrEnum):
    NEW = "new"
    STARTED = "started"  # no part is left wrong, but no variant was finished before its solution was opened
    WEAK = "weak"  # the last variant that counts has a part still wrong
    HELPED = "helped"
    MASTERED = "mastered"

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    Level.NEW: Text("Pas encore essayé", "Not tried yet"),
    Level.STARTED: Text("Commencé", "Started"),
    Level.WEAK: Text("À retravailler", "Needs work"),
    Level.HELPED: Text("Réussi avec indices", "Solved with hints"),
    Level.MASTERED: Text("Maîtrisé", "Mastered"),
}
# In order of urgency. A mastered exercise is suggested only once it is due.
_REASONS = {
    Level.WEAK: Text("Une partie vous a échappé la dernière fois.", "You missed a part last time."),
    Level.MASTERED: Text("Il est temps de le revoir.", "It is due for review."),
    Level.HELPED: Text("Refaites-le sans indice.", "Try it again with no hint."),
    Level.STARTED: Text("Il reste à le réussir sans la solution.", "You have yet to solve it without the solution."),
    Level.NEW: Text("Vous ne l’avez pas encore essayé.", "You have not tried it yet."),
}


@dataclass(frozen=True)
class ExerciseProgress:
    """A student's level on one exercise.

    `due` is when to review it, and is set once it is mastered. `saved` is the variant that was worked on last.
    """

    exercise: Exercise
    level: Level
    last_practised: datetime | None
    due: datetime | None
    saved: SavedProblem | None


@dataclass(frozen=True)
class TopicProgress:
    topic: Topic
    exercises: Sequence[ExerciseProgress]

    @property
    def mastered(self) -> int:
        return sum(entry.level is Level.MASTERED for entry in self.exercises)


@dataclass(frozen=True)
class Suggestion:
    exercise: Exercise
    reason: Text


@dataclass(frozen=True)
class Progress:
    """A student's progress. `mistakes` come most frequent first, and the suggestions in `next` most urgent first."""

    topics: Sequence[TopicProgress]
    mistakes: Sequence[RecurringMistake]
    next: Sequence[Suggestion]

    @property
    def begun(self) -> dict[str, ExerciseProgress]:
        """The exercises that the student has started, by id."""
        entries = (entry for topic in self.topics for entry in topic.exercises)
        return {entry.exercise.id: entry for entry in entries if entry.level is not Level.NEW}


def progress_of(events: Sequence[HistoryEvent], saved: Sequence[SavedProblem], bank: Bank, now: datetime) -> Progress:
    """Work out a student's progress. `events` and `saved` must come earliest first."""
    last = {problem.exercise: problem for problem in saved}
    by_exercise = defaultdict(list)
    for event in events:
        by_exercise[event.exercise].append(event)
    topics = [
        TopicProgress(
            topic, [_exercise_progress(e, by_exercise[e.id], last.get(e.id)) for e in bank.in_topic(topic.id)]
        )
        for topic in bank.topics
    ]
    waiting = [entry for topic in topics for entry in topic.exercises if entry.due is None or entry.due <= now]
    waiting.sort(key=lambda entry: (list(_REASONS).index(entry.level), entry.due or entry.last_practised or now))
    suggestions = [Suggestion(entry.exercise, _REASONS[entry.level]) for entry in waiting]
    return Progress(topics, recurring_mistakes(events, bank), suggestions)


def _exercise_progress(
    exercise: Exercise, events: Sequence[HistoryEvent], saved: SavedProblem | None
) -> ExerciseProgress:
    level, streak, due = Level.STARTED if events or saved else Level.NEW, 0, None
    for at, level in sorted(_outcomes(exercise, events)):
        if level is not Level.MASTERED:
            streak, due = 0, None
        elif due is None or at >= due:  # cramming does not lengthen the interval
            due = at + timedelta(days=SPACING_DAYS[min(streak, len(SPACING_DAYS) - 1)])
            streak += 1
    return ExerciseProgress(exercise, level, events[-1].at if events else None, due, saved)


def _outcomes(exercise: Exercise, events: Sequence[HistoryEvent]) -> Iterator[tuple[datetime, Level]]:
    by_variant = defaultdict(list)
    for event in events:
        by_variant[event.variant].append(event)
    return filter(None, (_outcome({part.id for part in exercise.parts}, same) for same in by_variant.values()))


def _outcome(parts: set[str], events: Sequence[HistoryEvent]) -> tuple[datetime, Level] | None:
    """Return when and at what level one variant ended, or None. Work done after its solution was opened is ignored."""
    right: set[str] = set()
    missed: dict[str, datetime] = {}
    helped = False
    for event in events:
        if event.kind == "solution":
            break
        helped = helped or event.kind == "hint" or event.hints_used > 0
        for part, answer in event.answers.items():
            if answer.verdict is Verdict.CORRECT:
                right.add(part)
            elif answer.verdict.costs_attempt:
                missed[part] = event.at
        if parts <= right:
            return event.at, Level.HELPED if helped else Level.MASTERED
    standing = [at for part, at in missed.items() if part not in right]
    return (max(standing), Level.WEAK) if standing else None
