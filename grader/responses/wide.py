"""Reads sheets with one row a student and one column an item, such as our own sheet and those of online forms."""

import re
from collections.abc import Sequence

from grader.responses.collector import Collector
from grader.responses.columns import Columns
from grader.responses.damaged_cells import answer_cell
from grader.responses.identity import label_clues, row_clues
from grader.responses.labels import HEADER_DEPTH, Items, is_bookkeeping
from grader.roster.headers import fold, identity_columns, is_summary
from grader.tables import Cell, Row, Sheet

_REMARKS = re.compile(r"remar(que|k)s?|comments?|notes|correct(eur|rice)|corrige par|grade[dr]( by)?|marker|initiale?s")


def read_wide(collector: Collector, sheet: Sheet) -> bool:
    """Read the sheet if it has this layout, and say whether it has."""
    items, top = collector.items, sheet.rows[:HEADER_DEPTH]
    headers = [*enumerate(top), *((at, _stacked(top[at - 1], top[at])) for at in range(1, len(top)))]
    start, header = max(headers, key=lambda candidate: _likeness(items, candidate[1]))
    found = _item_columns(items, header)
    if not found or _runs_down(items, header, top[start + 1 :], min(min(found.values()))):
        return False
    if _is_chance(collector, sheet, header, sheet.rows[start + 1 :]):
        return False
    # Files pasted one under another repeat their header, not always with the columns in the same order.
    starts = [start, *(at for at in range(start + 1, len(sheet.rows)) if _is_header(items, sheet.rows[at]))]
    collector.mark(sheet, [*sheet.rows[:start], *(sheet.rows[at] for at in starts)], "heading")
    collector.expect_every_item(sheet)
    for at, end in zip(starts, [*starts[1:], len(sheet.rows)], strict=True):
        _read_block(collector, sheet, header if at == start else sheet.rows[at], sheet.rows[at + 1 : end], top[:start])
    return True


def _is_chance(collector: Collector, sheet: Sheet, header: Row, body: Sequence[Row]) -> bool:
    """Tell whether the headers match items only by accident, so that the sheet has some other layout."""
    items, found = collector.items, _item_columns(collector.items, header)
    matched = [index for indexes in found.values() for index in indexes]
    labels = [label for index in matched if (label := items.label(header.text(index)))]
    others = [header.text(index) for index in Columns(collector, sheet, header, body, matched).unmatched()]
    items.require_letters(labels, others)
    others = [text for text in others if not _REMARKS.fullmatch(fold(text))]
    if len(found) > 1 or len(items.names) == 1 or not others:
        return False
    # One sheet for one question may have a column of its grader's own.
    return len(others) > 1 or labels[0].titled or labels[0].bare or any(map(str.isdigit, others[0]))


def _runs_down(items: Items, header: Row, below: Sequence[Row], first: int) -> bool:
    """Tell whether the items are listed down a column, so that `header` is really the first item and its answer."""
    if not below:
        return not identity_columns(header.texts)
    labels = (items.label(row.text(first)) for row in below)
    return 2 * sum(label is not None and not label.bare for label in labels) > len(below)


def _likeness(items: Items, row: Row) -> tuple[int, bool]:
    """Score how much a row looks like the header: how many items it names, and whether it has an identity column."""
    count = len(_item_columns(items, row))
    return count, bool(count and identity_columns(row.texts))


def _item_columns(items: Items, header: Row) -> dict[str, list[int]]:
    """Return the columns of each item. `Q1a` wins over `Q1a, my notes`, and a row of bare numbers is no header."""
    labels = [(index, label) for index, text in enumerate(header.texts) if (label := items.label(text))]
    if all(label.bare for _, label in labels) and not (labels and identity_columns(header.texts)):
        return {}
    plain = {label.item for _, label in labels if not label.titled}
    columns: dict[str, list[int]] = {}
    for index, label in labels:
        if not (label.titled and label.item in plain):
            columns.setdefault(label.item, []).append(index)
    return columns


def _stacked(upper: Row, lower: Row) -> Row:
    """Join a header written on two rows, where `Question 1` spans the columns `a` and `b`."""
    texts, question = [], ""
    for index in range(max(len(upper.texts), len(lower.texts))):
        question, part = upper.text(index) or question, lower.text(index)
        is_letter = len(part) <= 3 and len(fold(part)) == 1 and fold(part).isalpha()
        texts.append(f"{question} {part}" if is_letter else part or upper.text(index))
    return lower._replace(texts=texts) if any(len(text.strip(" ()")) == 1 for text in lower.texts) else lower


def _is_header(items: Items, row: Row) -> bool:
    opening = row.text(0)
    may_be = opening[:1].isalpha() and (items.label(opening) or is_bookkeeping(opening) or identity_columns([opening]))
    return bool(may_be) and all(_likeness(items, row))


def _read_block(collector: Collector, sheet: Sheet, header: Row, body: Sequence[Row], above: Sequence[Row]) -> None:
    found = _item_columns(collector.items, header)
    columns = Columns(collector, sheet, header, body, [index for indexes in found.values() for index in indexes])
    columns.report_unmatched()
    alone = len(body) == 1
    for row, stamp in zip(body, columns.stamps(), strict=True):
        clues = row_clues(sheet, row, columns.identity)
        if alone and not clues:
            clues = label_clues(sheet, above) + collector.identifier.file_clues(sheet.place())
        place = sheet.place(row)
        identity = collector.identify(clues, place, columns.shifted(row))
        on_roster = identity.student and collector.identifier.directory.students
        if not on_roster and (is_summary(identity.typed) or is_summary(row.text(0))):
            collector.mark(sheet, [row], "heading")
            continue
        answers = {
            item: answer_cell(sheet, row, indexes[0]) if len(indexes) == 1 else _one_of(sheet, row, indexes)
            for item, indexes in found.items()
        }
        collector.mark(sheet, [row], collector.submit(identity, place, answers, stamp), identity.student)


def _one_of(sheet: Sheet, row: Row, indexes: list[int]) -> Cell:
    """Return the answer to an item that has several columns. If they disagree, return an error cell with them all."""
    cells = [answer_cell(sheet, row, index) for index in indexes]
    filled = {cell.text: cell for cell in reversed(cells) if cell.text}
    if len(filled) > 1:
        return Cell(" | ".join(cell.text for cell in cells if cell.text), "error", cells[0].place)
    return next(iter(filled.values()), cells[0])
