"""Defines an issued set: every paper, with its givens, answers and tolerances frozen. It needs no exercise."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from string import ascii_lowercase
from typing import NamedTuple

from exercises import Text, UserError
from exercises.engine.givens import Value
from grader.roster import Directory, Student
from viager.sets.definition import QuestionSet

_ROUND_LETTERS = ("", *"ABCDFGH")  # end a variant's code; an E would look like an exponent
TRIAL_ROUNDS = range(len(_ROUND_LETTERS))

_NO_PAPER = Text(
    "Aucune copie n’est celle de « {typed} » : donnez un matricule, une version ou un code.",
    "No paper belongs to '{typed}': give a student's id, a version or a code.",
)


@dataclass(frozen=True, slots=True)
class Form:
    """What the variants of one question share: its `number` in the set, from 1, and the names of their values."""

    number: int
    exercise: str
    givens: tuple[str, ...]
    parts: tuple[str, ...]
    points: tuple[Fraction, ...]
    trial_round: int = 0  # never stored: a variant's code names it


class FrozenQuestion(NamedTuple):
    """One question on one paper. An answer is a number, a formula as it could be typed, or a choice's id."""

    form: Form
    values: tuple[Value, ...]
    answers: tuple[float | str, ...]
    tolerances: tuple[float, ...]

    @property
    def number(self) -> int:
        """Its number in the set, which is not its position on a shuffled paper."""
        return self.form.number

    @property
    def exercise(self) -> str:
        return self.form.exercise

    @property
    def parts(self) -> tuple[str, ...]:
        return self.form.parts

    @property
    def points(self) -> tuple[Fraction, ...]:
        """The points of each part."""
        return self.form.points

    @property
    def total(self) -> Fraction:
        return sum(self.form.points, Fraction(0))

    @property
    def givens(self) -> dict[str, Value]:
        return dict(zip(self.form.givens, self.values, strict=True))

    @property
    def trial_round(self) -> int:
        """Which of the `TRIAL_ROUNDS` its formulas are asked in: see `viager.sets.trial_points`."""
        return self.form.trial_round

    def in_round(self, trial_round: int) -> "FrozenQuestion":
        """The same question, its formulas asked at that round's points. Its variant code says so."""
        return self._replace(form=replace(self.form, trial_round=trial_round))


class Item(NamedTuple):
    """One answer box.

    `name` is what the student sees: `Q2b` is the second part asked of the second question on *this* paper.
    `in_set` is its name had the paper not been shuffled. After a `pick` or a `topic`, two papers' items are the same
    task only if they also have the same `question.exercise`.
    """

    name: str
    in_set: str
    question: FrozenQuestion
    part: str
    answer: float | str
    tolerance: float
    points: Fraction


@cache
def item_name(position: int, index: int) -> str:
    """Name an item from its question's position, counted from 1, and its part's index, counted from 0."""
    return f"Q{position}{ascii_lowercase[index]}"


@dataclass(frozen=True, slots=True)
class Paper:
    """One student's questions, in the order printed. `owner` is a student's id or a version's name."""

    owner: str
    code: str
    questions: tuple[FrozenQuestion, ...]

    @property
    def items(self) -> list[Item]:
        return [
            Item(item_name(position, index), item_name(question.number, index), question, *key)
            for position, question in enumerate(self.questions, 1)
            for index, key in enumerate(
                zip(question.parts, question.answers, question.tolerances, question.points, strict=True)
            )
        ]

    def variant_code(self, question: FrozenQuestion) -> str:
        """Return the code of one question of this paper, for platforms that deal questions one by one."""
        return f"VG-{self.code.replace('-', '')}{question.number}{_ROUND_LETTERS[question.trial_round]}"


@dataclass(frozen=True)
class IssuedSet:
    """The papers of a set. `students` is empty if they are versions, and otherwise follows the order of `papers`."""

    definition: QuestionSet
    secret: str = field(repr=False)
    students: tuple[Student, ...] = field(repr=False)
    papers: tuple[Paper, ...] = field(repr=False)

    @property
    def versions(self) -> tuple[str, ...]:
        return () if self.students else tuple(paper.owner for paper in self.papers)

    @cached_property
    def by_owner(self) -> Mapping[str, Paper]:
        return {paper.owner: paper for paper in self.papers}

    @cached_property
    def names(self) -> Mapping[str, str]:
        """Each student's name by id; it may be empty."""
        return {student.id: student.name for student in self.students}

    @cached_property
    def items(self) -> tuple[str, ...]:
        """The name of every item that is on any paper, in order."""
        most = [0] * len(self.definition.questions)
        for paper in self.papers:
            most = [max(count, len(question.answers)) for count, question in zip(most, paper.questions, strict=True)]
        return tuple(item_name(position, index) for position, count in enumerate(most, 1) for index in range(count))

    @cached_property
    def directory(self) -> Directory:
        """The students and versions, in the form that `grader.responses.read_responses` takes."""
        return Directory(self.students, {paper.code: paper.owner for paper in self.papers}, self.versions)

    def only(self, wanted: Iterable[str]) -> "IssuedSet":
        """Return a set of just these papers, each named by its student, version or code.

        Export it, but never save it.
        """
        owners = set()
        for typed in wanted:
            student = self.directory.match(typed).student
            if not (owner := student.id if student else self.directory.version(typed)):
                raise UserError(_NO_PAPER.format(typed=typed[:80]))
            owners.add(owner)
        students = tuple(student for student in self.students if student.id in owners)
        return replace(self, students=students, papers=tuple(paper for paper in self.papers if paper.owner in owners))

    @cached_property
    def _by_code(self) -> Mapping[str, Paper]:
        return {f"VG-{paper.code.replace('-', '')}": paper for paper in self.papers}

    def variant(self, code: str) -> tuple[Paper, FrozenQuestion] | None:
        """Find the question that a `Paper.variant_code` names, if it belongs to this set."""
        letter = code[-1:] if code[-1:] in _ROUND_LETTERS else ""
        paper = self._by_code.get(code.removesuffix(letter).rstrip("0123456789"))
        if paper is None:
            return None
        questions = (q.in_round(_ROUND_LETTERS.index(letter)) for q in paper.questions) if letter else paper.questions
        return next(((paper, q) for q in questions if paper.variant_code(q) == code), None)
