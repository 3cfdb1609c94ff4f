"""Moodle's responses report: one row an attempt, and all the parts of a question in one cell."""

import re

from exercises.engine.language import Text
from grader.responses.collector import Collector
from grader.responses.columns import Columns
from grader.responses.damaged_cells import CUT
from grader.responses.identity import row_clues
from grader.responses.labels import HEADER_DEPTH, STATE_HEADERS, numbered_columns
from grader.responses.model import Notice, VariantAnswers
from grader.roster.headers import fold
from grader.tables import Cell, Sheet

_RESPONSE = "response|reponse"
_CODE = re.compile(r"(?<![A-Z0-9])VG-[A-Z0-9]{6,}")
# Each student's own language names the parts, so any word may lead; the rest of the cell then repeats that word.
_FIRST_PART = re.compile(r"([^\W\d]+)\s*1\s*:")
_QUIZ_TOTAL = re.compile(r"(?:grade|note) ?/ ?(\d{1,6}(?:[.,]\d+)?)", re.IGNORECASE)
_UNFINISHED = {"in progress", "overdue", "never submitted", "en cours", "en retard", "jamais envoye", "jamais envoyee"}

_NO_CODE = Text(
    "L’énoncé de la question {number} ne porte aucun code de variante (VG-…).",
    "The text of question {number} holds no variant code (VG-...).",
)
_NO_TEXT = Text(
    "Le rapport ne donne pas l’énoncé, qui porte le code de variante. Exportez-le en cochant « texte de la question ».",
    "The report lacks the question text, which holds the variant code. Export it with 'question text' ticked.",
)
_NOT_HANDED_IN = Text("Cette tentative n’a pas été remise ({state}).", "This attempt was not handed in ({state}).")


def read_moodle(collector: Collector, sheet: Sheet) -> bool:
    """Read the sheet if it is such a report, and say whether it is."""
    for at, header in enumerate(sheet.rows[:HEADER_DEPTH]):
        responses = numbered_columns(header, _RESPONSE)
        sample = (row.text(index) for row in sheet.rows[at + 1 : at + HEADER_DEPTH] for index in responses.values())
        if responses and (
            responses.keys() & numbered_columns(header, "question") or any(map(_FIRST_PART.match, sample))
        ):
            collector.mark(sheet, sheet.rows[: at + 1], "heading")
            _read_attempts(collector, sheet, at, responses)
            return True
    return False


def lacks_responses(sheet: Sheet) -> bool:
    """Whether this is a report exported without the responses, whose statements would then pass for answers."""
    header = sheet.rows[0]
    questions = numbered_columns(header, "question").values()
    has_codes = any(_CODE.search(row.text(index)) for row in sheet.rows[1:HEADER_DEPTH] for index in questions)
    return has_codes and not numbered_columns(header, _RESPONSE)


def _read_attempts(collector: Collector, sheet: Sheet, at: int, responses: dict[int, int]) -> None:
    header, body = sheet.rows[at], sheet.rows[at + 1 :]
    questions = numbered_columns(header, "question")
    states = [index for index, text in enumerate(header.texts) if fold(text) in STATE_HEADERS]
    columns = Columns(collector, sheet, header, body, [*responses.values(), *questions.values()])
    columns.report_unmatched()
    if not questions:
        collector.notices.append(Notice("no_variant_code", sheet.place(header), _NO_TEXT))
    if total := next(filter(None, (_QUIZ_TOTAL.fullmatch(text.strip()) for text in header.texts)), None):
        collector.quiz_total = float(total[1].replace(",", "."))
    for row, stamp in zip(body, columns.stamps(), strict=True):
        if row.texts == header.texts:
            collector.mark(sheet, [row], "heading")
            continue
        place, doubt = sheet.place(row), columns.shifted(row)
        if states and fold(state := row.text(states[0])) in _UNFINISHED:
            doubt = Notice("unfinished_attempt", place, _NOT_HANDED_IN.format(state=state))
        identity = collector.identify(row_clues(sheet, row, columns.identity), place, doubt, needs_version=False)
        variants = []
        for number, index in responses.items():
            code = _CODE.search(row.text(questions[number])) if number in questions else None
            cell = sheet.cell(row, index)
            parts = _parts(cell)
            variants.append(VariantAnswers(number, code[0] if code else None, parts, cell.place))
            if not code and questions and any(part.text for part in parts):
                message = _NO_CODE.format(number=number)
                collector.notices.append(Notice("no_variant_code", cell.place, message, identity.student))
        # Its times stop at the minute; unless it was sorted, the report lists attempts as they were made.
        stamp = stamp._replace(whole=True, rows_in_order=True)
        collector.mark(sheet, [row], collector.submit(identity, place, {}, stamp, tuple(variants)), identity.student)


def _parts(cell: Cell) -> tuple[Cell, ...]:
    """Split on the labels, in sequence, since an answer may itself hold a semicolon."""
    if cell.text in ("", "-", "'-"):
        return ()
    first = _FIRST_PART.match(cell.text)
    if not first:
        return (cell,)
    parts: list[Cell] = []
    start = first.end()
    labels = list(re.finditer(rf";\s*{first[1]}\s*([0-9]{{1,2}})\s*:", cell.text))
    for label in labels:
        wanted, number = len(parts) + 2, int(label[1])
        # The download drops all that stands between a `<` and a `>`, labels included.
        if number == wanted or (number > wanted and all(int(other[1]) != wanted for other in labels)):
            kept = Cell(cell.text[start : label.start()].strip(), "text", cell.place)
            parts += [kept] if number == wanted else [Cell(CUT, "error", cell.place)] * (number - wanted + 1)
            start = label.end()
    return (*parts, Cell(cell.text[start:].strip(), "text", cell.place))
