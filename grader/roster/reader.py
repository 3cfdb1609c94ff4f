"""Reads a roster: a plain list, our own three columns, or a registrar's or a platform's export."""

import re
from collections.abc import Iterator, Mapping, Sequence

from exercises.engine.language import Text, UserError, suggestion
from grader.platforms import PERSON
from grader.roster.columns import Choice, Field, excerpt, settle_columns
from grader.roster.enrolment import Enrolment, listed
from grader.roster.entries import RosterEntry, headed_entry, plain_entry
from grader.roster.headers import fold, identity_columns, is_summary
from grader.roster.roster import Roster, make_roster
from grader.roster.student import EMAIL, Student
from grader.tables import Limit, Row, Sheet, TableSource, column_letters, read_sheets
from grader.tables.delimited import spread

STUDENTS = Limit(20_000, Text("étudiants", "students"))

_HEADER_DEPTH = 30
_WORDS = re.compile(r"\S+\s.*[^\W\d]{3}|[^\W\d]{5,}:?\s")
_NO_COLUMN = {"none", "aucune"}

_EMPTY = Text(
    "La liste ne contient aucun étudiant. Inscrivez-en un par ligne : matricule, nom ou courriel.",
    "The roster is empty. List one student a line: an id, a name or an e-mail address.",
)
_SHIFTED = Text(
    "Cette ligne a plus de cases que l’en-tête. Mettez entre guillemets tout nom qui contient « {separator} ».",
    "This line has more fields than the header. Put quotation marks round any name that holds '{separator}'.",
)
_NO_SUCH_COLUMN = Text("Aucune colonne remplie ne s’appelle « {name} ».", "No filled column is named '{name}'.")
_TWO_COLUMNS = Text(
    "Plusieurs colonnes s’appellent « {name} ». Donnez la lettre de la bonne : {letters}.",
    "Several columns are named '{name}'. Give the right one's letter: {letters}.",
)
_HOW_MANY = Text(
    "L’identifiant tient en une colonne, le courriel en une au plus et le nom en deux au plus.",
    "The id takes one column, the e-mail address at most one, and the name at most two.",
)
_TITLES = Text("Lignes écartées, prises pour des titres : {lines}.", "Left out as titles: {lines}.")
_SECOND_TABLE = Text(
    "Un autre tableau commence ici, sous un autre en-tête ; il n’a pas été lu.",
    "Another table starts here, under another header, and was not read.",
)
_OTHER_SHEETS = Text("Feuilles non lues : {sheets}.", "Sheets not read: {sheets}.")


def read_roster(source: TableSource) -> tuple[Student, ...]:
    """Return the students of a roster in its own order, without the staff.

    `source` is a path, an upload given as (file name, bytes), or a pandas DataFrame.
    Of a workbook, reads the sheet with the fullest header and any other with the same one. Raises `UserError`, naming
    the line, for an empty roster, a repeated id, or an id that a spreadsheet has destroyed; and, naming the column,
    when names would serve as ids beside what may be student numbers.
    """
    return RosterFile(source).read().students


class RosterFile:
    """A roster whose header has been found, and whose columns may still be chosen."""

    def __init__(self, source: TableSource) -> None:
        sheets = read_sheets(source)
        self._sheets = [_headed(sheet) for sheet in [sheet for sheet in sheets if not sheet.hidden] or sheets]
        # A web page lays itself out with tables of a row or two.
        self._sheet, self.header = max(self._sheets, key=lambda pair: (_roles(pair[1]), len(pair[0].rows) > 2))

    def columns(self) -> dict[int, str]:
        """Return each column that is not empty, by index from 0, with its header or else its first text."""
        found: dict[int, str] = {}
        for row in self._sheet.rows:
            if not self.header or row.number > self.header.number:
                found |= {at: text for at, text in enumerate(row.texts) if at not in found and text.strip()}
        return {at: excerpt((self.header and self.header.text(at)) or found[at]) for at in sorted(found)}

    def find(self, names: Mapping[Field, Sequence[str]]) -> Choice:
        """Return the indexes of the columns that a user has named by header or by letter. `none` names no column."""
        try:
            return {
                field: [self._column(name) for name in given if fold(name) not in _NO_COLUMN]
                for field, given in names.items()
            }
        except UserError as error:
            raise UserError(self._sheet.place().says(error.text)) from None

    def _column(self, name: str) -> int:
        columns = self.columns()
        letters = {column_letters(at + 1): at for at in columns}
        words = fold(name) or name
        named = [at for at, title in columns.items() if (fold(title) or title) == words]
        if len(named) > 1:
            both = ", ".join(column_letters(at + 1) for at in named)
            raise UserError(_TWO_COLUMNS.format(name=excerpt(name), letters=both))
        if name.upper() in letters and not (named and self.header):
            return letters[name.upper()]
        if not named:
            known = columns.values() if self.header else letters
            raise UserError(_NO_SUCH_COLUMN.format(name=excerpt(name)) + suggestion(name, known))
        return named[0]

    def read(self, choice: Choice | None = None) -> Roster:
        """Read the students from the chosen columns, or else from the likeliest. Raises as `read_roster` does."""
        choice, notes = choice or {}, list[Text]()
        if len(choice.get("id", [0])) != 1 or len(choice.get("email", ())) > 1 or len(choice.get("name", ())) > 2:
            raise UserError(_HOW_MANY)
        if self.header:
            tables = [(sheet, row) for sheet, row in self._sheets if row and _same(row, self.header)]
            found = _under_header(self.header, tables, choice, notes)
            unread = [sheet for sheet, row in self._sheets if row and not _same(row, self.header)]
        else:
            found = _plain_list(self._sheet, choice, notes)
            unread = []
        unread += [sheet for sheet, row in self._sheets if not row and sheet is not self._sheet]
        entries = [entry for entry in found if entry and not _is_total(entry.student)]
        if not entries:
            raise UserError(self._sheet.place(self._sheet.rows[-1]).says(sum(notes, _EMPTY)))
        if unread:
            notes.append(_OTHER_SHEETS.format(sheets=listed([sheet.name or sheet.file for sheet in unread])))
        return make_roster(entries, self.header, notes)


def _roles(row: Row | None) -> int:
    return len(identity_columns(row.texts).keys() - {"code", "version"}) if row else 0


def _headed(sheet: Sheet) -> tuple[Sheet, Row | None]:
    if (header := _header(sheet)) is None and _roles(found := _header(split := spread(sheet))) > 1:
        return split, found
    return sheet, header


def _header(sheet: Sheet) -> Row | None:
    STUDENTS.check(len(sheet.rows) - _HEADER_DEPTH, sheet.place())
    best = max(sheet.rows[:_HEADER_DEPTH], key=lambda row: (_weight(row, row is sheet.rows[0]), len(_texts(row))))
    return best if _weight(best, best is sheet.rows[0]) > 0 else None


def _weight(row: Row, is_first: bool = False) -> int:
    """Score how much a row looks like a header: the kinds of identity it names, less one if it looks like a student.

    A student's name or role may spell a header: "Ni" and "Da" are not the columns NI and DA.
    """
    names = ("First", "Last") if is_first else ("First", "Last", "Da", "Ni")
    roles = _roles(row)
    return roles and roles - any(EMAIL.search(t) or t.strip().isdigit() or t.strip() in names for t in row.texts)


def _same(row: Row, header: Row) -> bool:
    return fold(" ".join(row.texts)) == fold(" ".join(header.texts))


def _under_header(
    header: Row, tables: Sequence[tuple[Sheet, Row]], choice: Choice, notes: list[Text]
) -> list[RosterEntry | None]:
    """Read the rows of all the sheets that have this header. A row that names nobody gives None."""
    enrolment = Enrolment(header)
    rows = [(sheet, _aligned(row, own, header)) for sheet, own in tables for row in _body(sheet, own, notes)]
    rows = [(sheet, row) for sheet, row in rows if enrolment.admits(row)]
    notes += enrolment.notes()
    try:
        columns = settle_columns(header, [row for _, row in rows], choice, notes)
    except UserError as error:
        raise UserError(tables[0][0].place().says(error.text)) from None
    return [headed_entry(sheet, row, columns) for sheet, row in rows]


def _aligned(row: Row, own: Row, header: Row) -> Row:
    """Move a row's cells to fit `header`, when its sheet's `own` header differs only by empty columns."""
    if own.texts == header.texts:
        return row
    old, new = ([at for at, text in enumerate(each.texts) if text.strip()] for each in (own, header))
    source = dict(zip(new, old, strict=False))
    texts = [row.text(source[at]) if at in source else "" for at in range(len(header.texts))]
    return Row(row.number, texts, {at: row.kinds[was] for at, was in source.items() if was in row.kinds})


def _body(sheet: Sheet, header: Row, notes: list[Text]) -> Iterator[Row]:
    """Yield the rows under a header, skipping repeats of the header, titles and footers."""
    rows = [row for row in sheet.rows if row.number > header.number]
    columns, titles = identity_columns(header.texts), []
    names = [index for role in ("name", "last", "first") for index in columns.get(role, ())]
    names = names or [index for index in columns.get("id", ()) if fold(header.text(index)) in PERSON]
    others = {0, *(index for indexes in columns.values() for index in indexes)}.difference(names)
    is_wide = 2 * sum(len(_texts(row)) > 1 for row in rows) > len(rows)
    for row in rows:
        texts = _texts(row)
        if row.text(0) == header.text(0) and _same(row, header):
            continue
        if not re.search(r"[\d@]", "".join(texts)) and _weight(row) > 1:
            notes.append(sheet.place(row).says(_SECOND_TABLE))
            break
        if is_wide and len(texts) == 1 and any(map(row.text, others)) and _WORDS.match(texts[0]):
            titles.append(texts[0])
        elif sheet.dialect and "".join(row.texts[len(header.texts) :]).strip():
            yield _rejoined(sheet, row, len(header.texts), columns.get("name"), sheet.dialect.separator)
        else:
            yield row
    if titles:
        notes.append(_TITLES.format(lines=listed(titles)))


def _texts(row: Row) -> list[str]:
    return [trimmed for text in row.texts if (trimmed := text.strip())]


def _rejoined(sheet: Sheet, row: Row, width: int, names: list[int] | None, separator: str) -> Row:
    """Mend a row in which an unquoted `Last, First` was split into two fields, or else raise `UserError`."""
    at = names[0] if names else 0 if width == 1 else width
    halves = [row.text(at), row.text(at + 1)]
    if at == width or len(row.texts) != width + 1 or re.search(r"[\d@]", "".join(halves)):
        raise UserError(sheet.place(row).says(_SHIFTED.format(separator=separator)))
    return row._replace(texts=[*row.texts[:at], f"{separator} ".join(halves), *row.texts[at + 2 :]])


def _is_total(student: Student) -> bool:
    return not student.email and is_summary(student.id)


def _plain_list(sheet: Sheet, choice: Choice, notes: list[Text]) -> list[RosterEntry | None]:
    rows = [row for row in sheet.rows if not row.text(0).startswith("# ")]
    if titles := rows[: _title_rows(rows)]:
        notes.append(_TITLES.format(lines=listed([", ".join(_texts(row)) for row in titles])))
        rows = rows[len(titles) :]
    if len(rows) == 1 and all(map(EMAIL.search, _texts(rows[0]))):
        rows = [rows[0]._replace(texts=[text]) for text in _texts(rows[0])]
    return [plain_entry(sheet, row, choice) for row in rows]


def _title_rows(rows: list[Row]) -> int:
    """Count the title rows atop a plain list. They are recognised only if every later row has an id or an address."""

    def identified(row: Row) -> bool:
        return any(EMAIL.search(text) or re.fullmatch(r"#?[A-Za-z]{0,4}\d{3,}", text.strip()) for text in row.texts)

    start = next((position for position, row in enumerate(rows[:4]) if identified(row)), 0)
    return start if len(rows) > 2 * start and all(map(identified, rows[start:])) else 0
