"""Reads a class list: a plain list, our own three columns, or a platform's export."""

import re
import unicodedata
from collections.abc import Iterator

from exercises.engine.language import Text, UserError
from grader.roster.headers import Role, fold, identity_columns, is_summary
from grader.roster.student import EMAIL, Student, bare_id, id_key, is_rounded
from grader.tables import Place, Row, Sheet, Source, read_sheets
from grader.tables.delimited import spread
from grader.tables.limits import Limit

STUDENTS = Limit(20_000, Text("étudiants", "students"))

_HEADER_DEPTH = 30
_ID_LIKE = re.compile(r"(?=\D*\d)[\w.-]+|[\d\s]+")
_NUMBER_BESIDE_NAME = re.compile(r"(\d{3,})[\s:–-]+(\D+)|(\D+?)[\s:–-]+\(?(\d{5,})\)?")
_CANVAS_TEST_STUDENT = {"student test", "test student", "etudiant test", "test etudiant"}

_EMPTY = Text(
    "La liste ne contient aucun étudiant. Inscrivez-en un par ligne : matricule, nom ou courriel.",
    "The roster is empty. List one student a line: an id, a name or an e-mail address.",
)
_REPEATED = Text(
    "L’identifiant « {id} » figure déjà à la ligne {line}{sheet}. Chaque étudiant doit avoir le sien.",
    "The id '{id}' is repeated from line {line}{sheet}. Each student needs an id of their own.",
)
_DAMAGED_ID = Text(
    "Le tableur a changé cet identifiant en « {id} ». Exportez la liste de nouveau, avec cette colonne en texte.",
    "A spreadsheet has turned this id into '{id}'. Export the roster again, with that column as text.",
)
_SHIFTED = Text(
    "Cette ligne a plus de cases que l’en-tête. Mettez entre guillemets tout nom qui contient « {separator} ».",
    "This line has more fields than the header. Put quotation marks round any name that holds '{separator}'.",
)


def read_roster(source: Source) -> tuple[Student, ...]:
    """The students of a path or of an upload given as (file name, bytes), in the file's order.

    Of a workbook, reads the sheet with the fullest header and any other with the same one. Raises `UserError`, naming
    the line, for an empty roster, a repeated id, or an id that a spreadsheet has destroyed.
    """
    sheets = read_sheets(source)
    headed = [_headed(sheet) for sheet in [sheet for sheet in sheets if not sheet.hidden] or sheets]
    first, header = max(headed, key=lambda pair: _roles(pair[1]))
    if header is None:
        found = list(_plain_list(first))
    else:
        alike = ((sheet, row) for sheet, row in headed if row and _same(row, header))
        found = [entry for sheet, row in alike for entry in _table(sheet, row)]
    if not found:
        raise UserError(first.place(first.rows[-1]).says(_EMPTY))
    seen: dict[str, Place] = {}
    for student, place in found:
        if is_rounded(student.id):
            raise UserError(place.says(_DAMAGED_ID.format(id=student.id)))
        if earlier := seen.get(id_key(student.id)):
            elsewhere = "" if earlier[:2] == place[:2] else f" ({earlier.sheet or earlier.file})"
            raise UserError(place.says(_REPEATED.format(id=student.id, line=earlier.row, sheet=elsewhere)))
        seen[id_key(student.id)] = place
    return tuple(student for student, _ in found)


def _roles(row: Row | None) -> int:
    return len(identity_columns(row.texts).keys() - {"code", "version"}) if row else 0


def _headed(sheet: Sheet) -> tuple[Sheet, Row | None]:
    if (header := _header(sheet)) is None and _roles(found := _header(split := spread(sheet))) > 1:
        return split, found
    return sheet, header


def _header(sheet: Sheet) -> Row | None:
    if len(sheet.rows) > STUDENTS.most + _HEADER_DEPTH:
        raise UserError(sheet.place().says(STUDENTS.refusal()))
    best = max(sheet.rows[:_HEADER_DEPTH], key=_roles)
    # In a list with no header, a student's name may spell one: "Ni" and "Da" are not the columns NI and DA.
    among_students = any(EMAIL.search(t) or t.strip().isdigit() or t.strip() in ("First", "Last") for t in best.texts)
    if best is not sheet.rows[0] and any(text.strip() in ("Da", "Ni") for text in best.texts):
        among_students = True
    return best if _roles(best) > among_students else None


def _same(row: Row, header: Row) -> bool:
    return fold(" ".join(row.texts)) == fold(" ".join(header.texts))


def _table(sheet: Sheet, header: Row) -> Iterator[tuple[Student, Place]]:
    columns = identity_columns(header.texts)
    for row in sheet.rows:
        if row.number <= header.number or (row.text(0) == header.text(0) and _same(row, header)):
            continue
        if sheet.dialect and "".join(row.texts[len(header.texts) :]).strip():
            row = _rejoined(sheet, row, len(header.texts), columns, sheet.dialect.separator)
        student = _student(sheet, row, columns)
        if student and not _is_filler(student, columns):
            yield student, sheet.place(row)


def _rejoined(sheet: Sheet, row: Row, width: int, columns: dict[Role, list[int]], separator: str) -> Row:
    """A row in which an unquoted `Last, First` has spilled over into a field too many."""
    at = columns.get("name", [0] if width == 1 else [width])[0]
    halves = [row.text(at), row.text(at + 1)]
    if at == width or len(row.texts) != width + 1 or re.search(r"[\d@]", "".join(halves)):
        raise UserError(sheet.place(row).says(_SHIFTED.format(separator=separator)))
    return row._replace(texts=[*row.texts[:at], f"{separator} ".join(halves), *row.texts[at + 2 :]])


def _student(sheet: Sheet, row: Row, columns: dict[Role, list[int]]) -> Student | None:
    def filled(*roles: Role) -> list[str]:
        return [text for role in roles for index in columns.get(role, ()) if (text := row.text(index))]

    for index in columns.get("id", ())[:1]:
        _check_id(sheet, row, index)
    ids = [bare for text in filled("id", "login") if (bare := bare_id(text)) not in ("#", "-", "")]
    email = next(iter(filled("email")), "") or next((text for text in ids if EMAIL.fullmatch(text)), "")
    name = next(iter(filled("name")), "") or ", ".join(filled("last")[:1] + filled("first")[:1])
    name = _tidy(name)
    own = next(filter(None, [*ids, email, *filled("platform_id"), name]), None)
    if own is None:
        return None
    others = dict.fromkeys(other for other in ids + filled("platform_id") if other != own)
    return Student(own, name, email, tuple(others))


def _tidy(name: str) -> str:
    """A cell may be wrapped over lines, and macOS stores accents apart from their letters."""
    return re.sub(r"[\t\r\n]+", " ", unicodedata.normalize("NFC", name))


def _check_id(sheet: Sheet, row: Row, index: int) -> None:
    cell = sheet.cell(row, index)
    if cell.is_damaged:
        raise UserError(cell.place.says(_DAMAGED_ID.format(id=cell.text)))


def _is_filler(student: Student, columns: dict[Role, list[int]]) -> bool:
    """Canvas's `Points Possible` row and test student, and a line of totals."""
    if "platform_id" in columns and fold(student.name) in _CANVAS_TEST_STUDENT:
        return True
    return not student.email and is_summary(student.id)


def _plain_list(sheet: Sheet) -> Iterator[tuple[Student, Place]]:
    """With no header to go by, each field is told by its look: an e-mail address, an id, or part of a name."""
    rows = _below_title([row for row in sheet.rows if not row.text(0).startswith("# ")])
    for row in rows:
        texts = [text for index in range(len(row.texts)) if (text := row.text(index))]
        if len(rows) == 1 and all(EMAIL.search(text) for text in texts):
            yield from ((_guess([text]), sheet.place(row)) for text in texts)
            continue
        _check_id(sheet, row, 0)
        # A French spreadsheet's `1,11E+08` has been split at its comma.
        student = Student(",".join(texts)) if is_rounded(",".join(texts)) else _guess(texts)
        if not _is_filler(student, {}):
            yield student, sheet.place(row)


def _guess(texts: list[str]) -> Student:
    ids, names, email = [], [], ""
    for text in texts:
        if address := EMAIL.search(text):
            email = email or address[0]
            text = text.replace(address[0], "").strip(' <>"')
        if _ID_LIKE.fullmatch(bare_id(text)) or is_rounded(text):
            ids.append(bare_id(text))
        elif not ids and len(text) < 200 and (both := _NUMBER_BESIDE_NAME.fullmatch(text)):
            ids.append(both[1] or both[4])
            names.append(both[2] or both[3])
        elif text:
            names.append(text)
    name = _tidy(", ".join(names))
    return Student(next(filter(None, [*ids, email, name]), texts[0]), name, email, tuple(ids[1:]))


def _below_title(rows: list[Row]) -> list[Row]:
    """Drop a title or an unknown header, which can be told only when every line after it has a number or an e-mail."""

    def identified(row: Row) -> bool:
        return any(EMAIL.search(text) or re.fullmatch(r"#?[A-Za-z]{0,4}\d{3,}", text.strip()) for text in row.texts)

    start = next((position for position, row in enumerate(rows[:4]) if identified(row)), 0)
    return rows[start:] if len(rows) > 2 * start and all(map(identified, rows[start:])) else rows
