"""Turns one row of a roster into a student, and records which of its cells were used."""

import re
import unicodedata
from typing import Literal, NamedTuple

from exercises import Text, UserError
from grader.platforms import Role
from grader.roster.columns import Choice, Columns, Field
from grader.roster.student import EMAIL, Student, bare_id, is_rounded
from grader.tables import Place, Row, Sheet

Kind = Literal["id", "email", "platform_id", "name"]

_ID_LIKE = re.compile(r"(?=\D*\d)[\w.-]+|[\d\s]+")
_NUMBER_BESIDE_NAME = re.compile(r"(\d{3,})[\s:–-]+(\D+)|(\D+?)[\s:–-]+\(?(\d{5,})\)?")
_DAMAGED_ID = Text(
    "Le tableur a changé cet identifiant en « {id} ». Exportez la liste de nouveau, avec cette colonne en texte.",
    "A spreadsheet has turned this id into '{id}'. Export the roster again, with that column as text.",
)


class RosterEntry(NamedTuple):
    """A student read from a row. `kind` says what serves as the id, and `cells` which columns gave each field."""

    student: Student
    place: Place
    kind: Kind
    cells: dict[Field, tuple[int, ...]]


class _Value(NamedTuple):
    text: str
    cells: tuple[int, ...]


def headed_entry(sheet: Sheet, row: Row, columns: Columns) -> RosterEntry | None:
    """Read a student from a row, using the columns that its header names. Return None if the row names nobody."""

    def filled(*roles: Role) -> list[_Value]:
        return _filled(row, [index for role in roles for index in columns.get(role, ())])

    for index in columns.get("id", ())[:1]:
        _check_id(sheet, row, index)
    ids = _bare(filled("id", "login"))
    addresses = filled("email") + [value for value in ids if EMAIL.fullmatch(value.text)]
    names = filled("name")[:1] or filled("last")[:1] + filled("first")[:1]
    return _entry(sheet.place(row), ids, addresses, filled("platform_id"), names)


def plain_entry(sheet: Sheet, row: Row, choice: Choice) -> RosterEntry | None:
    """Read a student from a row with no header, telling an address, an id and a name apart by how each cell looks."""
    _check_id(sheet, row, choice.get("id", [0])[0])
    values = _filled(row, list(range(len(row.texts))))
    # A French spreadsheet's `1,11E+08` has been split at its comma.
    if is_rounded(whole := ",".join(value.text for value in values)):
        values = [_Value(whole, (0,))]
    chosen = {index for indexes in choice.values() for index in indexes}
    ids: list[_Value] = []
    addresses, names = [], []
    for text, cells in values:
        if address := EMAIL.search(text):
            addresses.append(_Value(address[0], cells))
            text = text.replace(address[0], "").strip(' <>"')
        if _ID_LIKE.fullmatch(bare_id(text)) or is_rounded(text):
            ids.append(_Value(bare_id(text), cells))
        elif not ids and len(text) < 200 and (both := _NUMBER_BESIDE_NAME.fullmatch(text)):
            ids.append(_Value(both[1] or both[4], cells))
            names.append(_Value(both[2] or both[3], cells))
        elif text and cells[0] not in chosen:
            names.append(_Value(text, cells))
    if "id" in choice:
        ids = [value for value in ids if value.cells[0] in choice["id"]] or _bare(_filled(row, list(choice["id"])))
    if "name" in choice:
        names = _filled(row, list(choice["name"]))
    if "email" in choice:
        addresses = [value for value in addresses if value.cells[0] in choice["email"]]
    return _entry(sheet.place(row), ids, addresses, [], names)


def _filled(row: Row, indexes: list[int]) -> list[_Value]:
    return [_Value(text, (index,)) for index in indexes if (text := row.text(index))]


def _bare(ids: list[_Value]) -> list[_Value]:
    return [_Value(bare, cells) for text, cells in ids if (bare := bare_id(text)) not in ("#", "-", "")]


def _entry(
    place: Place, ids: list[_Value], addresses: list[_Value], platform_ids: list[_Value], names: list[_Value]
) -> RosterEntry | None:
    email = next(iter(addresses), _Value("", ()))
    name = _Value(_tidy(", ".join(part.text for part in names)), tuple(part.cells[0] for part in names))
    ranked: dict[Kind, list[_Value]] = {"id": ids, "email": [email], "platform_id": platform_ids, "name": [name]}
    for kind, values in ranked.items():
        if values and (own := values[0].text):
            if is_rounded(own):
                raise UserError(place.says(_DAMAGED_ID.format(id=own)))
            others = dict.fromkeys(other.text for other in ids + platform_ids if other.text != own)
            # Some registrars write the id again after the name.
            student = Student(own, name.text.removesuffix(f" ({own})"), email.text, tuple(others))
            return RosterEntry(student, place, kind, {"id": values[0].cells, "name": name.cells, "email": email.cells})
    return None


def _tidy(name: str) -> str:
    """Put a name on one line, and join the accents that macOS stores apart from their letters."""
    return re.sub(r"[\t\r\n]+", " ", unicodedata.normalize("NFC", name))


def _check_id(sheet: Sheet, row: Row, index: int) -> None:
    cell = sheet.cell(row, index)
    if cell.is_damaged:
        raise UserError(cell.place.says(_DAMAGED_ID.format(id=cell.text)))
