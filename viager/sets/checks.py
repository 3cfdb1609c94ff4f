"""Checks that a set names only exercises, parts and givens that the bank has."""

from collections.abc import Iterator
from contextlib import contextmanager

from exercises import Bank, Exercise, Text, UserError, make_problem
from exercises.engine.givens import checked_values
from viager.sets.definition import Question, QuestionSet

QUESTION = Text("Question {number} :", "Question {number}:")
_REPEATED = Text("« {name} » figure deux fois dans la liste.", "'{name}' is listed twice.")
_POINTS = Text(
    "« points » donne {given} nombres, mais l’exercice {id} compte ici {count} parties. Donnez-en un par partie.",
    "'points' lists {given} numbers, but exercise {id} has {count} parts here. Give one for each part.",
)
_NOT_ASKED = Text(
    "La partie « {part} » a une tolérance, mais n’est pas demandée.", "Part '{part}' has a tolerance, but is not asked."
)
_NO_TOLERANCE = Text(
    "La partie « {part} » est un entier, une formule ou un choix : elle ne prend pas de tolérance.",
    "Part '{part}' is a whole number, a formula or a choice, which takes no tolerance.",
)


class SetError(UserError):
    """A fault in one key of a set. `number` is that of its question, counted from 1, or 0 for the set's own keys."""

    def __init__(self, text: Text, number: int, key: str) -> None:
        super().__init__(text)
        self.number, self.key = number, key


@contextmanager
def blaming(number: int, key: str) -> Iterator[None]:
    try:
        yield
    except UserError as error:
        raise SetError(QUESTION.format(number=number) + error.text, number, key) from error


def candidates(question: Question, bank: Bank) -> list[Exercise]:
    """List the exercises from which a question is drawn."""
    if question.topic:
        return bank.in_topic(question.topic)
    return [bank[exercise] for exercise in question.pick or (question.exercise,)]


def asked_parts(question: Question, exercise: Exercise) -> tuple[str, ...]:
    return tuple(exercise.part(part).id for part in question.parts) or tuple(part.id for part in exercise.parts)


def minutes(question_set: QuestionSet, bank: Bank) -> int:
    """Estimate how long a paper takes, counting each exercise's time in proportion to the parts asked."""
    total = 0.0
    for question in question_set.questions:
        times = [e.minutes * len(asked_parts(question, e)) / len(e.parts) for e in candidates(question, bank)]
        total += sum(times) / len(times)
    return round(total)


def check_set(question_set: QuestionSet, bank: Bank) -> None:
    """Raise `SetError` at the first exercise, part, given or tolerance that does not fit."""
    for number, question in enumerate(question_set.questions, 1):
        with blaming(number, "topic" if question.topic else "pick" if question.pick else "exercise"):
            _refuse_repeats(question.pick)
            exercises = candidates(question, bank)
        for exercise in exercises:
            _check_with(number, question, exercise)


def _check_with(number: int, question: Question, exercise: Exercise) -> None:
    with blaming(number, "parts"):
        _refuse_repeats(question.parts)
        parts = asked_parts(question, exercise)
    with blaming(number, "points"):
        if isinstance(question.points, tuple) and len(question.points) != len(parts):
            raise UserError(_POINTS.format(given=len(question.points), id=exercise.id, count=len(parts)))
    with blaming(number, "tolerance"):
        for part in question.tolerance if isinstance(question.tolerance, dict) else ():
            kind = exercise.part(part).kind
            if part not in parts:
                raise UserError(_NOT_ASKED.format(part=part))
            if kind.whole or kind.name in ("formula", "choice"):
                raise UserError(_NO_TOLERANCE.format(part=part))
    with blaming(number, "givens"):
        checked_values(exercise.givens, question.givens)
        if question.givens and question.numbers == "course":
            make_problem(exercise, None, question.givens)


def _refuse_repeats(names: tuple[str, ...]) -> None:
    for index, name in enumerate(names):
        if name in names[:index]:
            raise UserError(_REPEATED.format(name=name))
