"""Chooses the questions of a mock exam, to fit its topics and its length."""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from exercises import Bank, Exercise, Problem, Text, UserError, make_problem
from exercises.engine.givens import Value

Refusal = Callable[[str, Mapping[str, Value]], bool]
_DRAWS = 10
_NOTHING_TO_ASK = Text(
    "Aucun exercice n’est disponible dans ces thèmes. Choisissez-en d’autres.",
    "No exercise is available in these topics. Choose others.",
)
_TOO_SHORT = Text(
    "L’exercice le plus court de ces thèmes demande {minutes} minutes. Allongez l’examen.",
    "The shortest exercise in these topics takes {minutes} minutes. Make the exam longer.",
)


@dataclass(frozen=True)
class ExamQuestion:
    """A question of a mock exam.

    It is worth a point for each minute that it should take, shared equally by its parts.
    """

    exercise: str
    givens: Mapping[str, Value]
    points: int

    def problem(self, bank: Bank) -> Problem:
        return make_problem(bank[self.exercise], givens=self.givens)


def choose_questions(
    bank: Bank, topics: Sequence[str], minutes: int, chance: random.Random, refuse: Refusal | None
) -> list[ExamQuestion]:
    """Draw one exercise from each topic in turn, for as long as the exercises fit in the time."""
    piles = [bank.in_topic(topic) for topic in dict.fromkeys(topics or [topic.id for topic in bank.topics])]
    shortest = min((exercise.minutes for pile in piles for exercise in pile), default=0)
    if minutes < shortest:
        raise UserError(_TOO_SHORT.format(minutes=shortest))
    shuffled = [chance.sample(pile, len(pile)) for pile in chance.sample(piles, len(piles))]
    questions = []
    for exercise in (exercise for turn in zip_longest(*shuffled) for exercise in turn if exercise):
        if exercise.minutes <= minutes and (question := _drawn(exercise, chance, refuse)):
            questions.append(question)
            minutes -= exercise.minutes
    if not questions:
        raise UserError(_NOTHING_TO_ASK)
    return questions


def _drawn(exercise: Exercise, chance: random.Random, refuse: Refusal | None) -> ExamQuestion | None:
    for _ in range(_DRAWS):
        givens = make_problem(exercise, chance.randrange(10**9)).givens
        if not (refuse and refuse(exercise.id, givens)):
            return ExamQuestion(exercise.id, givens, exercise.minutes)
    return None
