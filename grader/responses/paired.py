"""Reads sheets with one row an attempt, in which `Question 1` names the item that `Answer 1` answers."""

from grader.responses.collector import Collector
from grader.responses.columns import Columns
from grader.responses.damaged_cells import answer_cell
from grader.responses.identity import row_clues
from grader.responses.labels import HEADER_DEPTH, numbered_columns
from grader.responses.long import UNKNOWN_ITEM
from grader.responses.model import Notice
from grader.tables import Sheet


def read_paired(collector: Collector, sheet: Sheet) -> bool:
    """Read the sheet if it has this layout, and say whether it has."""
    for at, header in enumerate(sheet.rows[:HEADER_DEPTH]):
        questions, answers = numbered_columns(header, "question"), numbered_columns(header, "answer|reponse")
        pairs = [(questions[number], answers[number]) for number in questions if number in answers]
        labels = (collector.items.label(row.text(name)) for row in sheet.rows[at + 1 : at + 9] for name, _ in pairs)
        if any(label and not label.bare for label in labels):
            collector.mark(sheet, sheet.rows[: at + 1], "heading")
            _read_attempts(collector, sheet, at, pairs)
            return True
    return False


def _read_attempts(collector: Collector, sheet: Sheet, at: int, pairs: list[tuple[int, int]]) -> None:
    body = sheet.rows[at + 1 :]
    columns = Columns(collector, sheet, sheet.rows[at], body, [index for pair in pairs for index in pair])
    columns.report_unmatched()
    collector.expect_every_item(sheet)
    for row, stamp in zip(body, columns.stamps(), strict=True):
        place, answers = sheet.place(row), {}
        identity = collector.identify(row_clues(sheet, row, columns.identity), place, columns.shifted(row))
        for name, answer in pairs:
            label, cell = collector.items.label(row.text(name)), answer_cell(sheet, row, answer)
            if label and label.item not in answers:
                answers[label.item] = cell
            elif cell.text:
                message = UNKNOWN_ITEM.format(text=row.text(name)[:80])
                collector.notices.append(Notice("ignored_row", cell.place, message, identity.student))
        status = collector.submit(identity, place, answers, stamp._replace(whole=True))
        collector.mark(sheet, [row], status, identity.student)
