"""Looks for signs that a whole marking is wrong even though every answer was read, such as the wrong issued set."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from string import ascii_lowercase

from exercises import Text
from grader import Verdict
from grader.responses.partial_sheets import filled
from grader.responses.scores import as_points
from grader.tables import Place
from viager.marking.marks import NOWHERE, InputRow, ItemMark, Review, StudentMark
from viager.marking.shifts import shifted_answers
from viager.sets import IssuedSet

KINDS = ("few_right", "unanswered", "missing_piece", "points_typed", "shifted_answers")
_FEWEST_ANSWERS = 20
_FEWEST_STUDENTS = 3
_FEWEST_SCORES = 3
_SCORE = re.compile(r"\d{1,2}([.,](0+|[27]?50*|33|67))?")

_FEW_RIGHT = Text(
    "Presque aucune réponse n’est juste. Vérifiez que c’est bien la série distribuée : un code de copie doit figurer "
    "dans son fichier issued.json. Une série tirée de nouveau a d’autres données.",
    "Hardly any answer is right. Check that this is the set that was handed out: a paper's code must be in its "
    "issued.json. A set drawn again has other numbers.",
)
_MAYBE_SCORES = Text(
    "Ces fichiers semblent contenir des points, et non des réponses.", "These files seem to hold scores, not answers."
)
_FEW_IN_SHEET = Text(
    "Presque aucune réponse de cette feuille n’est juste. Vérifiez qu’elle est bien de cette série.",
    "Hardly any answer in this sheet is right. Check that it is of this set.",
)
_UNANSWERED = Text(
    "Personne n’a répondu à {questions}. S’il manque la feuille d’un correcteur, donnez-la avec les autres.",
    "Nobody answered {questions}. If a grader's sheet is missing, give it with the others.",
)
_MISSING_PIECE = Text(
    "Cette feuille donne {items} pour d’autres étudiants, mais rien pour celui-ci.",
    "This sheet gives {items} for other students, but nothing for this one.",
)
_POINTS_TYPED = Text(
    "{items} : ces cases semblent contenir des points, et non des réponses. Pour en donner, faites un ajustement.",
    "{items}: these boxes seem to hold points, not answers. To give points, use an override.",
)


def check_class(issued: IssuedSet, students: Sequence[StudentMark], rows: Sequence[InputRow]) -> list[Review]:
    """Return a review line for each sign found. Their kinds are in `KINDS`."""
    typed = [student for student in students if student.is_from_a_sheet]
    lines = [*_points_typed(typed), *_few_right(students), *_unanswered(typed), *_missing_pieces(typed)]
    return lines + shifted_answers(issued, students, rows)


def _few_right(students: Sequence[StudentMark]) -> list[Review]:
    """Warn if almost nothing is right. Another issued set for the same roster would silently fail everyone."""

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
        texts = (item.typed for student in students for item in student.items if item.typed)
        return [Review("few_right", NOWHERE, _MAYBE_SCORES + _FEW_RIGHT if all(map(_is_score, texts)) else _FEW_RIGHT)]
    sheets = (sheet for sheet, verdicts in by_sheet.items() if len(authors[sheet]) > 1 and are_few(verdicts))
    return [Review("few_right", Place(*sheet), _FEW_IN_SHEET) for sheet in sheets]


def _is_score(text: str) -> bool:
    """Tell whether a text looks like a score on any scale, or like a tick."""
    return bool(_SCORE.fullmatch(text)) or text == "100" or not any(map(str.isalnum, text))


def _unanswered(typed: Sequence[StudentMark]) -> Iterator[Review]:
    """Warn of questions that nobody answered, as when only one of two graders' sheets is given."""
    if len(typed) < _FEWEST_STUDENTS:
        return
    asked = dict.fromkeys(item.name for student in typed for item in student.items)
    seen = {item.name for student in typed for item in student.items if item.typed or item.override or item.decision}
    answered = {name.rstrip(ascii_lowercase) for name in seen}
    if blank := dict.fromkeys(q for name in asked if (q := name.rstrip(ascii_lowercase)) not in answered):
        yield Review("unanswered", NOWHERE, _UNANSWERED.format(questions=", ".join(blank)))


def _missing_pieces(typed: Sequence[StudentMark]) -> Iterator[Review]:
    """Warn of a student who is missing from a second grader's sheet, which may be unfinished."""
    pieces = {s.student: s.submission.pieces or (s.submission,) for s in typed if s.submission}
    gives: dict[Place, set[str]] = {}
    beside: dict[Place, set[Place]] = {}
    authors = Counter(Place(*piece.place[:2]) for own in pieces.values() for piece in own)
    for own in (own for own in pieces.values() if len(own) > 1):
        sheets = [Place(*piece.place[:2]) for piece in own]
        for sheet, piece in zip(sheets, own, strict=True):
            gives.setdefault(sheet, set()).update(filled(piece))
            beside.setdefault(sheet, set()).update(other for other in sheets if authors[other] > 1)
    for student in typed if beside else ():
        sheets = [Place(*piece.place[:2]) for piece in pieces[student.student]]
        for sheet in sorted({other for own in sheets for other in beside.get(own, ())}.difference(sheets)):
            items = [item for item in student.items if item.name in gives[sheet]]
            if items and not any(item.typed or item.override or item.decision for item in items):
                message = _MISSING_PIECE.format(items=", ".join(item.name for item in items))
                yield Review("missing_piece", sheet, message, student.student)
                break


def _points_typed(typed: Sequence[StudentMark]) -> Iterator[Review]:
    """Warn where a grader seems to have typed points in place of answers, along a row or down a column."""
    wrong = {s.student: [i for i in s.items if i.typed and not (i.points or i.override or i.decision)] for s in typed}
    scored = [(id, item) for id, items in wrong.items() for item in items if _as_points(item) is not None]
    if not scored:
        return
    in_row, in_column = Counter(id for id, _ in scored), Counter((i.place[:2], i.name) for _, i in scored)
    answers = Counter((i.place[:2], i.name) for student in typed for i in student.items if i.typed)
    full = [(id, item) for id, item in scored if _as_points(item) == round(float(item.out_of), 2)]
    rows = {id for id, _ in full if _FEWEST_SCORES <= in_row[id] == len(wrong[id])}
    columns = {key for _, i in full if _FEWEST_SCORES <= in_column[key := (i.place[:2], i.name)] == answers[key]}
    found: dict[str, list[ItemMark]] = {}
    for id, item in scored:
        if id in rows or (item.place[:2], item.name) in columns:
            found.setdefault(id, []).append(item)
    for id, items in found.items():
        yield Review("points_typed", items[0].place, _POINTS_TYPED.format(items=", ".join(i.name for i in items)), id)


def _as_points(item: ItemMark) -> float | None:
    """Return the answer as points, if it could be points. A choice cannot, as a small number is its usual answer."""
    if (isinstance(item.key, str) and not item.tolerance) or not _SCORE.fullmatch(item.typed):
        return None
    return as_points(item.typed, float(item.out_of))
