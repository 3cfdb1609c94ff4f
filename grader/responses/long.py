"""One row an answer: a whole class with a student column, or one student's own sheet."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from exercises.engine.language import Text
from grader.responses.collector import Collector, comparable
from grader.responses.columns import Columns
from grader.responses.damage import answer_cell
from grader.responses.identity import Clue, Identity, label_clues, row_clues
from grader.responses.labels import ANSWER_HEADERS, HEADER_DEPTH, ITEM_HEADERS, PART_HEADERS, Items
from grader.responses.model import Notice, Status
from grader.roster.headers import fold, identity_columns, is_summary
from grader.tables import Cell, Row, Sheet

_UNKNOWN_ITEM = Text(
    "« {text} » ne correspond à aucune question; la ligne n’est pas corrigée.",
    "'{text}' matches no item, and the row is not marked.",
)
_CARRIED = Text(
    "Les lignes sans identifiant sont associées à l’étudiant de la ligne précédente.",
    "Rows that name nobody were given to the student of the row above.",
)


class _Layout(NamedTuple):
    header: Row
    start: int
    item: int
    part: int | None
    answer: int

    def label(self, row: Row) -> str:
        return row.text(self.item) if self.part is None else f"{row.text(self.item)} {row.text(self.part)}"


@dataclass(slots=True)
class _Person:
    identity: Identity
    rows: list[Row] = field(default_factory=list)
    answers: dict[str, list[tuple[datetime | None, Cell]]] = field(default_factory=dict)


def read_long(collector: Collector, sheet: Sheet) -> bool:
    """Read the sheet if it has an item column and an answer column, and say whether it has."""
    for at, row in enumerate(sheet.rows[:HEADER_DEPTH]):
        words = [fold(text[:80]) for text in row.texts]
        answer = next((index for index, word in enumerate(words) if word in ANSWER_HEADERS), None)
        part = next((index for index, word in enumerate(words) if word in PART_HEADERS), None)
        if answer is None:
            continue
        layouts = [
            _Layout(row, at + 1, index, letter, answer)
            for index, word in enumerate(words)
            if word in ITEM_HEADERS
            for letter in dict.fromkeys([None, part])
        ]
        if _read_best(collector, sheet, layouts):
            return True
    return False


def read_labelled(collector: Collector, sheet: Sheet) -> bool:
    """The same with no header: each item in the first column, and its one answer in the second."""
    labels = (collector.items.label(row.text(0)) for row in sheet.rows[:HEADER_DEPTH])
    start = next((at for at, label in enumerate(labels) if label and not label.bare), None)
    # With more columns there is no telling which is the answer.
    if start is None or any("".join(row.texts[2:]).strip() for row in sheet.rows[start:]):
        return False
    return _read_best(collector, sheet, [_Layout(Row(0, ["", ""], {}), start, 0, None, 1)])


def _read_best(collector: Collector, sheet: Sheet, layouts: Sequence[_Layout]) -> bool:
    best = max(layouts, key=lambda layout: _fit(collector.items, sheet, layout), default=None)
    if best is None or not _fit(collector.items, sheet, best):
        return False
    collector.mark(sheet, sheet.rows[: best.start], "heading")
    for person in _people(collector, sheet, best):
        _submit(collector, sheet, person)
    return True


def _fit(items: Items, sheet: Sheet, layout: _Layout) -> int:
    return sum(items.label(layout.label(row)) is not None for row in sheet.rows[layout.start : layout.start + 500])


def _people(collector: Collector, sheet: Sheet, layout: _Layout) -> list[_Person]:
    body = sheet.rows[layout.start :]
    used = [index for index in (layout.item, layout.part, layout.answer) if index is not None]
    columns = Columns(collector, sheet, layout.header, body, used)
    columns.report_unmatched()
    named_by = [index for indexes in columns.identity.values() for index in indexes]
    by_texts: dict[tuple[str, ...], _Person] = {}
    by_student: dict[tuple[str, str], _Person] = {}
    person = None
    for row, time in zip(body, columns.times(), strict=True):
        label = collector.items.label(layout.label(row))
        if label is None:
            collector.mark(sheet, [row], _skip(collector, sheet, layout, row, bool(named_by)))
            continue
        texts = tuple([row.text(index) for index in named_by])
        if named_by and not any(texts) and person and label.item not in person.answers:
            first = sheet.place(person.rows[0])
            collector.notices.append(Notice("indirect_match", first, _CARRIED, person.identity.student))
        elif texts in by_texts:
            person = by_texts[texts]
        else:
            clues = row_clues(sheet, row, columns.identity)
            if not clues and person is None:
                clues = _sheet_clues(collector, sheet, layout)
            identity = collector.identify(clues, sheet.place(row))
            person = _Person(identity)
            if not identity.doubt:
                person = by_student.setdefault((identity.student, identity.paper), person)
                collector.notices.extend(identity.remarks)
            by_texts[texts] = person
        person.rows.append(row)
        person.answers.setdefault(label.item, []).append((time, _answer(sheet, row, layout, columns)))
    return list({id(person): person for person in by_texts.values()}.values())


def _sheet_clues(collector: Collector, sheet: Sheet, layout: _Layout) -> list[Clue]:
    rest = [
        row for row in sheet.rows[:100] if row is not layout.header and not collector.items.label(layout.label(row))
    ]
    return label_clues(sheet, rest) + collector.identifier.file_clues(sheet)


def _skip(collector: Collector, sheet: Sheet, layout: _Layout, row: Row, of_a_class: bool) -> Status:
    """The status of a row that names no item."""
    is_label = not of_a_class and identity_columns([row.text(0).partition(":")[0]])
    if is_label or row.texts == layout.header.texts or is_summary(row.text(0)):
        return "heading"
    if of_a_class and not row.text(layout.item) and not row.text(layout.answer):
        return "empty"
    message = _UNKNOWN_ITEM.format(text=layout.label(row)[:80])
    collector.notices.append(Notice("ignored_row", sheet.place(row, layout.item), message))
    return "ignored"


def _answer(sheet: Sheet, row: Row, layout: _Layout, columns: Columns) -> Cell:
    """An unquoted `0,19` in the last column can be put together again; anywhere else it spoils the row."""
    cell = answer_cell(sheet, row, layout.answer)
    if sheet.dialect is None or not columns.shifted(row):
        return cell
    separator = sheet.dialect.separator
    spilled = separator.join(row.texts[layout.answer :]).strip(separator + " ")
    last = layout.answer == len(layout.header.texts) - 1
    return Cell(spilled, "text" if last and separator == "," else "error", cell.place)


def _submit(collector: Collector, sheet: Sheet, person: _Person) -> None:
    """An item answered again makes a new attempt, in which the other items keep their answers."""
    for given in person.answers.values():
        if len(given) > 1 and comparable([time for time, _ in given]):
            given.sort(key=lambda entry: entry[0] or datetime.min)
    statuses: list[Status] = []
    for turn in range(max(map(len, person.answers.values()))):
        current = {item: given[min(turn, len(given) - 1)] for item, given in person.answers.items()}
        times = [time for time, _ in current.values()]
        latest = max(time for time in times if time) if comparable(times) else None
        first = min(given[turn][1].place.row for given in person.answers.values() if turn < len(given))
        place = sheet.place()._replace(row=first if turn and not person.identity.doubt else person.rows[0].number)
        statuses.append(
            collector.submit(person.identity, place, {item: cell for item, (_, cell) in current.items()}, latest)
        )
    status = max(statuses, key=lambda status: status != "empty")
    collector.mark(sheet, person.rows, status, person.identity.student)
