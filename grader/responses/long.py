"""Reads sheets with one row an answer: a whole class with a column of students, or one student's own sheet."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cmp_to_key
from itertools import pairwise
from typing import NamedTuple

from exercises import Text
from grader.platforms import ANY
from grader.responses.collector import OF_ONE_STUDENT, Collector
from grader.responses.columns import Columns
from grader.responses.damaged_cells import answer_cell
from grader.responses.identity import Clue, Identity, label_clues, row_clues
from grader.responses.labels import ANSWER_HEADERS, HEADER_DEPTH, ITEM_HEADERS, PART_HEADERS, Items
from grader.responses.model import Notice, Stamp, Status
from grader.responses.times import compare
from grader.roster.headers import fold, identity_columns, is_summary
from grader.tables import Cell, Row, Sheet

UNKNOWN_ITEM = Text(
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
    """One student's rows, or those of one attempt where the platform numbers them."""

    identity: Identity
    rows: list[Row] = field(default_factory=list)
    answers: dict[str, list[tuple[Stamp, Cell]]] = field(default_factory=dict)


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
    """Read a sheet with no header, if it has items in its first column and answers in its second. Say if it has."""
    labels = (collector.items.label(row.text(0)) for row in sheet.rows[:HEADER_DEPTH])
    start = next((at for at, label in enumerate(labels) if label and not label.bare), None)
    # With more columns there is no telling which is the answer.
    if start is None or any("".join(row.texts[2:]).strip() for row in sheet.rows[start:]):
        return False
    return _read_best(collector, sheet, [_Layout(Row(0, ["", ""], {}), start, 0, None, 1)])


def _read_best(collector: Collector, sheet: Sheet, layouts: Sequence[_Layout]) -> bool:
    best = max(layouts, key=lambda layout: _fit(collector.items, sheet, layout), default=None)
    if best is None or not _fit(collector.items, sheet, best) or _is_chance(collector.items, sheet, best):
        return False
    collector.mark(sheet, sheet.rows[: best.start], "heading")
    for person in _people(collector, sheet, best):
        _submit(collector, sheet, person)
    return True


def _labels(sheet: Sheet, layout: _Layout) -> list[str]:
    return [layout.label(row) for row in sheet.rows[layout.start : layout.start + 500]]


def _fit(items: Items, sheet: Sheet, layout: _Layout) -> float:
    """Score how many rows name an item. `Q1a` counts for more than `1`, since a platform may renumber questions."""
    return sum(1 if label.lettered else 0.9 for text in _labels(sheet, layout) if (label := items.label(text)))


def _is_chance(items: Items, sheet: Sheet, layout: _Layout) -> bool:
    """Whether the rows that name an item do so by accident."""
    texts = dict.fromkeys(_labels(sheet, layout))
    labels = [label for text in texts if (label := items.label(text))]
    items.require_letters(labels, texts)
    others = [text for text in texts if any(map(str.isdigit, text)) and not items.label(text)]
    return len({label.item for label in labels}) == 1 < len(items.names) and len(others) > 1


def _people(collector: Collector, sheet: Sheet, layout: _Layout) -> list[_Person]:
    body = sheet.rows[layout.start :]
    used = [index for index in (layout.item, layout.part, layout.answer) if index is not None]
    columns = Columns(collector, sheet, layout.header, body, used)
    columns.report_unmatched()
    headers = list(map(fold, layout.header.texts))
    unticked = [(headers.index(header), word) for header, word in ANY.unticked if header in headers]
    identities: dict[tuple[str, ...], Identity] = {}
    people: dict[object, _Person] = {}
    person = None
    for row, stamp in zip(body, columns.stamps(), strict=True):
        label = collector.items.label(layout.label(row))
        if label is None:
            collector.mark(sheet, [row], _skip(collector, sheet, layout, row, bool(columns.named_by)))
            continue
        if unticked and any(fold(row.text(at)) == word for at, word in unticked):
            collector.mark(sheet, [row], "empty")
            continue
        texts = tuple([row.text(index) for index in columns.named_by])
        if columns.named_by and not any(texts) and person and label.item not in person.answers:
            first = sheet.place(person.rows[0])
            collector.notices.append(Notice("indirect_match", first, _CARRIED, person.identity.student))
        else:
            if texts not in identities:
                clues = row_clues(sheet, row, columns.identity)
                if not clues and person is None:
                    clues = _sheet_clues(collector, sheet, layout)
                identities[texts] = collector.identify(clues, sheet.place(row))
                collector.notices.extend(() if identities[texts].doubt else identities[texts].remarks)
            identity = identities[texts]
            key = (texts,) if identity.doubt else (identity.student, identity.paper, stamp.attempt)
            person = people.get(key) or people.setdefault(key, _Person(identity))
        person.rows.append(row)
        person.answers.setdefault(label.item, []).append((stamp, _answer(sheet, row, layout, columns)))
    return list(people.values())


def _sheet_clues(collector: Collector, sheet: Sheet, layout: _Layout) -> list[Clue]:
    rest = [
        row for row in sheet.rows[:100] if row is not layout.header and not collector.items.label(layout.label(row))
    ]
    return label_clues(sheet, rest) + collector.identifier.file_clues(sheet.place())


def _skip(collector: Collector, sheet: Sheet, layout: _Layout, row: Row, of_a_class: bool) -> Status:
    """Return the status of a row that names no item, and add a notice if the row is ignored."""
    is_label = not of_a_class and identity_columns([row.text(0).partition(":")[0]])
    if is_label or row.texts == layout.header.texts or is_summary(row.text(0)):
        return "heading"
    if of_a_class and not row.text(layout.item) and not row.text(layout.answer):
        return "empty"
    message = UNKNOWN_ITEM.format(text=layout.label(row)[:80])
    collector.notices.append(Notice("ignored_row", sheet.place(row, layout.item), message))
    return "ignored"


def _answer(sheet: Sheet, row: Row, layout: _Layout, columns: Columns) -> Cell:
    """Return a row's answer. An unquoted `0,19` is rejoined in the last column; elsewhere it gives an error cell."""
    cell = answer_cell(sheet, row, layout.answer)
    if sheet.dialect is None or not columns.shifted(row):
        return cell
    separator = sheet.dialect.separator
    spilled = separator.join(row.texts[layout.answer :]).strip(separator + " ")
    last = layout.answer == len(layout.header.texts) - 1
    return Cell(spilled, "text" if last and separator == "," else "error", cell.place)


def _compare(one: tuple[Stamp, Cell], other: tuple[Stamp, Cell]) -> int:
    return compare(one[0].moment, other[0].moment)


def _submit(collector: Collector, sheet: Sheet, person: _Person) -> None:
    """Record a student's attempts. Answering an item again starts a new attempt, which keeps the other answers."""
    again = [given for given in person.answers.values() if len(given) > 1]
    turns = max(map(len, person.answers.values()))
    OF_ONE_STUDENT.check(turns, sheet.place(person.rows[0]))
    for given in again:
        given.sort(key=cmp_to_key(_compare))
    timed = all(_compare(one, other) < 0 for given in again for one, other in pairwise(given))
    statuses: list[Status] = []
    for turn in range(turns):
        current = {item: given[min(turn, len(given) - 1)] for item, given in person.answers.items()}
        stamp = max(current.values(), key=cmp_to_key(_compare))[0]
        if again:
            stamp = stamp._replace(turn=turn) if timed else stamp._replace(moment=())
        first = min(given[turn][1].place.row for given in person.answers.values() if turn < len(given))
        place = sheet.place()._replace(row=person.rows[0].number if person.identity.doubt else first)
        answers = {item: cell for item, (_, cell) in current.items()}
        statuses.append(collector.submit(person.identity, place, answers, stamp))
    status = max(statuses, key=lambda status: status != "empty")
    collector.mark(sheet, person.rows, status, person.identity.student)
