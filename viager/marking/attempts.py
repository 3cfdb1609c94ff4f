"""Matches the cells of a submission to the questions and parts that they answer."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from exercises import Text
from grader.responses import Submission, VariantAnswers
from grader.tables import Cell, Place
from viager.marking.marks import ItemMark, Review, total
from viager.sets import FrozenQuestion, IssuedSet, Paper, item_name

_NOT_ON_PAPER = Text(
    "« {typed} » répond à {item}, qui n’est pas sur cette copie. Les réponses sont peut-être décalées.",
    "'{typed}' answers {item}, which is not on this paper. The answers may be shifted.",
)
_UNKNOWN_VARIANT = Text(
    "Le code {code} n’est pas de cette série; la question n’est pas corrigée.",
    "The code {code} is not of this set, so the question is not marked.",
)
_TWICE = Text(
    "La question {number} figure deux fois dans cette tentative; seule la première est corrigée.",
    "Question {number} is in this attempt twice, and only the first is marked.",
)
_OTHER_COUNT = Text(
    "Cette question a {found} réponse(s) pour {count} partie(s); elle n’est pas corrigée.",
    "This question has {found} answer(s) for {count} part(s), and is not marked.",
)
_NOT_ASKED = Text(
    "Aucun code de variante de cette tentative n’est celui de la question {number}, qui compte pour zéro.",
    "No variant code in this attempt is that of question {number}, which counts as zero.",
)
_NO_VARIANT = Text(
    "Aucune question de cette tentative n’est de cette série. Vérifiez la série et le rapport.",
    "No question of this attempt is of this set. Check the set and the report.",
)


@dataclass(slots=True)
class Answered:
    """One question of an attempt, with a cell for each part. Marking fills `items`."""

    student: str
    position: int
    question: FrozenQuestion
    cells: Sequence[Cell]
    asked_online: bool = False
    items: list[ItemMark] = field(default_factory=list)
    review: list[Review] = field(default_factory=list)


@dataclass(slots=True)
class SubmittedAttempt:
    """A submission matched to its questions. If it cannot be marked, it has none and `review` says why."""

    submission: Submission
    questions: list[Answered]
    review: list[Review]

    @property
    def items(self) -> list[ItemMark]:
        return [item for question in self.questions for item in question.items]

    @property
    def score(self) -> Fraction:
        return total(item.points for item in self.items)


def lay_out(submission: Submission, issued: IssuedSet) -> SubmittedAttempt:
    if submission.variants:
        return _by_variant(submission, issued)
    return _by_item(submission, issued.by_owner[submission.paper])


def _by_item(submission: Submission, paper: Paper) -> SubmittedAttempt:
    blank, left = Cell("", "text", submission.place), dict(submission.answers)
    questions = [
        Answered(submission.student, at, q, [left.pop(item_name(at, k), blank) for k in range(len(q.parts))])
        for at, q in enumerate(paper.questions, 1)
    ]
    review = [
        Review(
            "not_on_paper", cell.place, _NOT_ON_PAPER.format(typed=cell.text[:80], item=item), submission.student, item
        )
        for item, cell in left.items()
        if cell.text
    ]
    return SubmittedAttempt(submission, questions, review)


def _by_variant(submission: Submission, issued: IssuedSet) -> SubmittedAttempt:
    """An online quiz deals each question from any paper, in any order, so items take their names in the set."""
    student, review = submission.student, []
    found: dict[int, Answered] = {}

    def doubt(place: Place, message: Text) -> None:
        review.append(Review("unknown_variant", place, message, student))

    for variant in submission.variants:
        known = issued.variant(variant.code) if variant.code else None
        if known is None:
            if variant.code:
                doubt(variant.place, _UNKNOWN_VARIANT.format(code=variant.code[:40]))
        elif (question := known[1]).number in found:
            doubt(variant.place, _TWICE.format(number=question.number))
        else:
            if len(variant.parts) > len(question.parts):
                doubt(variant.place, _OTHER_COUNT.format(found=len(variant.parts), count=len(question.parts)))
            if_lost = variant.report.if_lost
            review += (
                Review("cut_response", variant.place, if_lost, student, item_name(question.number, index))
                for index in _cut(variant, question)
            )
            found[question.number] = Answered(student, question.number, question, _cells(variant, question), True)
    if not found:
        return SubmittedAttempt(submission, [], [Review("unknown_variant", submission.place, _NO_VARIANT, student)])
    for question in issued.by_owner.get(submission.paper, issued.papers[0]).questions:
        if question.number not in found:
            doubt(submission.place, _NOT_ASKED.format(number=question.number))
            blanks = [Cell("", "text", submission.place)] * len(question.parts)
            found[question.number] = Answered(student, question.number, question, blanks)
    return SubmittedAttempt(submission, [found[number] for number in sorted(found)], review)


def _cut(variant: VariantAnswers, question: FrozenQuestion) -> list[int]:
    """The parts that the download has lost, and the one in which it stopped, which is marked as it stands."""
    lost = [at for at, part in enumerate(variant.parts[: len(question.parts)]) if part.text == variant.report.lost]
    stopped = range(len(variant.parts) - 1, len(question.parts)) if 0 < len(variant.parts) < len(question.parts) else ()
    return [*lost, *stopped]


def _cells(variant: VariantAnswers, question: FrozenQuestion) -> Sequence[Cell]:
    if 0 < len(variant.parts) <= len(question.parts):
        lost = Cell(variant.report.lost, "error", variant.place)
        return [*variant.parts, *[lost] * (len(question.parts) - len(variant.parts))]
    text = "; ".join(part.text for part in variant.parts)
    return [Cell(text, "error" if text else "text", variant.place)] * len(question.parts)
