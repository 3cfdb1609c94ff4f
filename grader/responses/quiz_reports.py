"""Reads a platform's report on one of our quizzes: one row an attempt, and all the parts of a question in one cell."""

import re
from itertools import product

from exercises import Text
from grader.platforms import ANY, QuizReport, either
from grader.responses.collector import Collector
from grader.responses.columns import Columns
from grader.responses.identity import row_clues
from grader.responses.labels import HEADER_DEPTH, STATE_HEADERS, numbered_columns
from grader.responses.model import Notice, NotResponses, VariantAnswers
from grader.roster.headers import fold
from grader.tables import Cell, Sheet

_CODE = re.compile(r"(?<![A-Z0-9])VG-[A-Z0-9]{6,}")
# Each student's own language names the parts, so any word may lead; the rest of the cell then repeats that word.
_FIRST_PART = re.compile(r"([^\W\d]+)\s*1\s*:")

_NO_CODE = Text(
    "L’énoncé de la question {number} ne porte aucun code de variante (VG-…).",
    "The text of question {number} holds no variant code (VG-...).",
)
_NOT_HANDED_IN = Text("Cette tentative n’a pas été remise ({state}).", "This attempt was not handed in ({state}).")


def read_quiz_report(collector: Collector, sheet: Sheet) -> bool:
    """Read the sheet if it is such a report, and say whether it is."""
    for report, (at, header) in product(ANY.quiz_reports, enumerate(sheet.rows[:HEADER_DEPTH])):
        responses = numbered_columns(header, report.response_header)
        if not responses:
            continue
        sample = (row.text(index) for row in sheet.rows[at + 1 : at + HEADER_DEPTH] for index in responses.values())
        if responses.keys() & numbered_columns(header, "question") or any(map(_FIRST_PART.match, sample)):
            collector.mark(sheet, sheet.rows[: at + 1], "heading")
            _read_attempts(collector, sheet, at, responses, report)
            return True
    return False


def require_responses(sheet: Sheet) -> None:
    """Raise `NotResponses` for a report exported without the responses, whose statements would pass for answers."""
    header = sheet.rows[0]
    questions = numbered_columns(header, "question").values()
    has_codes = any(_CODE.search(row.text(index)) for row in sheet.rows[1:HEADER_DEPTH] for index in questions)
    if has_codes and not any(numbered_columns(header, report.response_header) for report in ANY.quiz_reports):
        raise NotResponses(sum((report.if_no_responses for report in ANY.quiz_reports), Text("", "")))


def _read_attempts(collector: Collector, sheet: Sheet, at: int, responses: dict[int, int], report: QuizReport) -> None:
    header, body = sheet.rows[at], sheet.rows[at + 1 :]
    questions = numbered_columns(header, "question")
    states = [index for index, text in enumerate(header.texts) if fold(text) in STATE_HEADERS]
    columns = Columns(collector, sheet, header, body, [*responses.values(), *questions.values()])
    columns.report_unmatched()
    if not questions:
        collector.notices.append(Notice("no_variant_code", sheet.place(header), report.if_no_question_text))
    totals = (either(report.total_header).fullmatch(text.strip()) for text in header.texts)
    if total := next(filter(None, totals), None):
        collector.quiz_total = float(total[1].replace(",", "."))
    for row, stamp in zip(body, columns.stamps(), strict=True):
        if row.texts == header.texts:
            collector.mark(sheet, [row], "heading")
            continue
        place, doubt = sheet.place(row), columns.shifted(row)
        if states and re.fullmatch(report.unfinished, fold(state := row.text(states[0]))):
            doubt = Notice("unfinished_attempt", place, _NOT_HANDED_IN.format(state=state))
        identity = collector.identify(row_clues(sheet, row, columns.identity), place, doubt, needs_version=False)
        variants = []
        for number, index in responses.items():
            code = _CODE.search(row.text(questions[number])) if number in questions else None
            cell = sheet.cell(row, index)
            parts = _parts(cell, report.lost)
            variants.append(VariantAnswers(number, code[0] if code else None, parts, cell.place, report))
            if not code and questions and any(part.text for part in parts):
                message = _NO_CODE.format(number=number)
                collector.notices.append(Notice("no_variant_code", cell.place, message, identity.student))
        # Its times stop at the minute; unless it was sorted, the report lists attempts as they were made.
        stamp = stamp._replace(whole=True, rows_in_order=True)
        collector.mark(sheet, [row], collector.submit(identity, place, {}, stamp, tuple(variants)), identity.student)


def _parts(cell: Cell, lost: str) -> tuple[Cell, ...]:
    """Split a cell at its labels, since an answer may itself hold a semicolon. `lost` stands for a missing part."""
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
            parts += [kept] if number == wanted else [Cell(lost, "error", cell.place)] * (number - wanted + 1)
            start = label.end()
    return (*parts, Cell(cell.text[start:].strip(), "text", cell.place))
