"""What is doubtful about a marking as a whole, though each answer in it was read."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase

from exercises import Text
from grader import Verdict
from grader.tables import Place
from viager.marking.model import NOWHERE, InputRow, Review, StudentMark
from viager.marking.shifts import shifted_answers
from viager.sets import IssuedSet

KINDS = ("few_right", "unanswered", "shifted_answers")
_FEWEST_ANSWERS = 20
_FEWEST_STUDENTS = 3

_FEW_RIGHT = Text(
    "Presque aucune réponse n’est juste. Vérifiez que c’est bien la série distribuée : un code de copie doit figurer "
    "dans son fichier issued.json. Une série tirée de nouveau a d’autres données.",
    "Hardly any answer is right. Check that this is the set that was handed out: a paper's code must be in its "
    "issued.json. A set drawn again has other numbers.",
)
_FEW_IN_SHEET = Text(
    "Presque aucune réponse de cette feuille n’est juste. Vérifiez qu’elle est bien de cette série.",
    "Hardly any answer in this sheet is right. Check that it is of this set.",
)
_UNANSWERED = Text(
    "Personne n’a répondu à {questions}. S’il manque la feuille d’un correcteur, donnez-la avec les autres.",
    "Nobody answered {questions}. If a grader's sheet is missing, give it with the others.",
)


def check_class(issued: IssuedSet, students: Sequence[StudentMark], rows: Sequence[InputRow]) -> list[Review]:
    """Lines of the `KINDS` above."""
    return [*_few_right(students), *_unanswered(students), *shifted_answers(issued, students, rows)]


def _few_right(students: Sequence[StudentMark]) -> list[Review]:
    """Another draw for the same roster matches every student, and would fail them all without a word."""

    def are_few(verdicts: list[Verdict]) -> bool:
        return len(verdicts) >= _FEWEST_ANSWERS and verdicts.count(Verdict.CORRECT) < len(verdicts) / 10

    by_sheet: dict[tuple[str, str], list[Verdict]] = {}
    authors: dict[tuple[str, str], set[str]] = {}
    for student in students:
        for item in student.items:
            if item.typed:
                by_sheet.setdefault(sheet := item.place[:2], []).append(item.verdict)
                authors.setdefault(sheet, set()).add(student.student)
    if are_few([verdict for verdicts in by_sheet.values() for verdict in verdicts]):
        return [Review("few_right", NOWHERE, _FEW_RIGHT)]
    sheets = (sheet for sheet, verdicts in by_sheet.items() if len(authors[sheet]) > 1 and are_few(verdicts))
    return [Review("few_right", Place(*sheet), _FEW_IN_SHEET) for sheet in sheets]


def _unanswered(students: Sequence[StudentMark]) -> Iterator[Review]:
    """One grader's sheet of two, given alone, has every column and no fault."""
    typed = [s for s in students if s.is_from_a_sheet]
    if len(typed) < _FEWEST_STUDENTS:
        return
    asked = dict.fromkeys(item.name for student in typed for item in student.items)
    seen = {item.name for student in typed for item in student.items if item.typed or item.override or item.decision}
    answered = {name.rstrip(ascii_lowercase) for name in seen}
    if blank := dict.fromkeys(q for name in asked if (q := name.rstrip(ascii_lowercase)) not in answered):
        yield Review("unanswered", NOWHERE, _UNANSWERED.format(questions=", ".join(blank)))
