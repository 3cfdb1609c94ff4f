"""Decides whose answers a row or a sheet holds, from its ids, addresses, names, codes and file name."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from exercises import Text
from grader.platforms import Role
from grader.responses.file_names import Mention, mentions
from grader.responses.model import Notice, NoticeKind
from grader.roster import Directory, Match
from grader.roster.headers import identity_columns
from grader.roster.student import bare_id, id_key, is_rounded
from grader.tables import Cell, Place, Row, Sheet

_NOBODY = {"", "-", "anonymous", "anonyme"}

_ZEROS = Text(
    "« {typed} » est associé à {id} : seuls les zéros initiaux diffèrent.",
    "'{typed}' was matched to {id}: only the leading zeros differ.",
)
_BY_NAME = Text(
    "« {typed} » est associé à {id} d’après le nom seulement.", "'{typed}' was matched to {id} by name alone."
)
_IN_SPITE = Text(
    "« {typed} » n’est pas reconnu; les réponses sont associées à {id} d’après « {other} ».",
    "'{typed}' is not recognised; the answers were matched to {id} by '{other}'.",
)
_CONFLICT = Text(
    "« {typed} » peut désigner : {ids}. Indiquez à qui sont ces réponses.",
    "'{typed}' could be any of: {ids}. Say whose answers these are.",
)
_UNKNOWN = Text(
    "« {typed} » ne figure pas dans la liste. Indiquez à qui sont ces réponses.",
    "'{typed}' is not on the roster. Say whose answers these are.",
)
_ROUNDED = Text(
    "Le tableur a tronqué l’identifiant en « {typed} ». Saisissez-le de nouveau, comme texte.",
    "The spreadsheet cut the id down to '{typed}'. Type it again, as text.",
)
_NAMELESS = Text("Rien n’indique à qui sont ces réponses.", "Nothing says whose answers these are.")
_SAME_NAME = Text("Le nom est celui de {id}.", "The name is that of {id}.")
_TWO_IDS = Text(
    "Le nom du fichier contient aussi « {typed} »; les réponses sont associées à {id}, l’identifiant le plus long.",
    "The file's name also holds '{typed}'; the answers were matched to {id}, the longest id in it.",
)
_NO_VERSION = Text(
    "La version de la copie est absente, inconnue ou contradictoire. Indiquez-en une parmi : {versions}.",
    "The paper's version is missing, unknown or contradictory. Give one of: {versions}.",
)


class Clue(NamedTuple):
    """Something typed under an identity header, or part of the name of a file or sheet."""

    role: Role | Literal["file", "outranked"]
    cell: Cell


class Identity(NamedTuple):
    """The author of a submission, as far as is known.

    `doubt` is a reason to hold the submission, whereas `remarks` are only reported.

    `candidates` are the students whose answers they may be, when that is the doubt.
    """

    student: str
    paper: str
    typed: str
    doubt: Notice | None = None
    remarks: tuple[Notice, ...] = ()
    candidates: tuple[str, ...] = ()


def row_clues(sheet: Sheet, row: Row, columns: dict[Role, list[int]]) -> list[Clue]:
    """Return the identity cells of a row, the most trusted first, with the given name and the surname joined."""
    return _joined((role, sheet.cell(row, index)) for role, indexes in columns.items() for index in indexes)


def label_clues(sheet: Sheet, rows: Iterable[Row]) -> list[Clue]:
    """Return the identities that are written as a label and a value, in two cells or as `Name: Zoé` in one."""
    labels, values = [], []
    for row in rows:
        filled = [index for index in range(len(row.texts)) if row.text(index)]
        for index, following in zip(filled, [*filled[1:], len(row.texts)], strict=True):
            label, _, inline = row.text(index).partition(":")
            value = sheet.cell(row, following)
            if inline.strip():
                value = sheet.cell(row, index)._replace(text=inline.strip())
            if not identity_columns([value.text.partition(":")[0]]):
                labels.append(label)
                values.append(value)
    return _joined((role, values[at]) for role, found in identity_columns(labels).items() for at in found)


def _joined(cells: Iterable[tuple[Role, Cell]]) -> list[Clue]:
    clues = [Clue(role, cell) for role, cell in cells if cell.text.casefold() not in _NOBODY]
    halves = [clue.cell for role in ("last", "first") for clue in clues if clue.role == role]
    clues = [clue for clue in clues if clue.role not in ("first", "last")]
    if halves:
        clues.append(Clue("name", halves[0]._replace(text=", ".join(half.text for half in halves))))
    return sorted(clues, key=lambda clue: ("id", "login", "email", clue.role).index(clue.role))


class Identifier:
    """Turns clues into an identity. It never picks between two students."""

    def __init__(self, directory: Directory) -> None:
        self.directory = directory
        self._spellings: dict[str, str] = {}
        self._nameless: Counter[str] = Counter()
        self._mentions: dict[str, list[Mention]] = {}

    def file_clues(self, place: Place) -> list[Clue]:
        """Return the students and versions mentioned in the names of a sheet, its file and the file's folder."""
        path = PurePosixPath(place.file)
        names = (place.sheet, path.stem, path.parent.name)
        self._mentions.update((name, mentions(name, self.directory)) for name in names if name not in self._mentions)
        found = dict.fromkeys(mention for name in names for mention in self._mentions[name])
        return [Clue("outranked" if outranked else "file", Cell(text, "text", place)) for text, outranked in found]

    def identify(self, clues: Sequence[Clue], place: Place, needs_version: bool) -> Identity:
        """Say who the clues point to, with any doubt reported at `place`. Variant codes make a version needless."""
        identity = self._identify([clue for clue in clues if clue.role != "outranked"], place, needs_version)
        rivals = [
            Notice("two_ids", cell.place, _TWO_IDS.format(typed=cell.text, id=identity.student), identity.student)
            for role, cell in clues
            if role == "outranked"
        ]
        return identity._replace(remarks=(*identity.remarks, *rivals)) if rivals else identity

    def _identify(self, clues: Sequence[Clue], place: Place, needs_version: bool) -> Identity:
        typed = " / ".join(dict.fromkeys(clue.cell.text for clue in clues))
        if not self.directory.versions:
            return self._on_roster([clue for clue in clues if clue.role != "version"], typed, place)
        named = {clue: self.directory.version(clue.cell.text) for clue in clues}
        versions = {version for version in named.values() if version}
        paper = versions.pop() if len(versions) == 1 else ""
        personal = [clue for clue in clues if not named[clue] and clue.role not in ("code", "version")]
        if self.directory.students:
            identity = self._on_roster(personal, typed, place)._replace(paper=paper)
        else:
            identity = self._as_typed(personal, paper, typed, place)
        if paper or identity.doubt or not needs_version:
            return identity
        message = _NO_VERSION.format(versions=", ".join(self.directory.versions))
        return identity._replace(doubt=Notice("unknown_version", place, message, identity.student))

    def _as_typed(self, clues: Sequence[Clue], paper: str, typed: str, place: Place) -> Identity:
        """Without a roster, take the identity as it was typed. Nameless papers are called `A`, `A (2)` and so on."""
        for clue in clues:
            if not is_rounded(clue.cell.text):
                student = self._spellings.setdefault(id_key(clue.cell.text), bare_id(clue.cell.text))
                return Identity(student, paper, typed)
        if clues or not paper:
            message = _ROUNDED.format(typed=clues[0].cell.text) if clues else _NAMELESS
            return Identity("", paper, typed, Notice("unknown_student", place, message))
        self._nameless[paper] += 1
        return Identity(paper if self._nameless[paper] == 1 else f"{paper} ({self._nameless[paper]})", paper, typed)

    def _on_roster(self, clues: Sequence[Clue], typed: str, place: Place) -> Identity:
        def doubt(kind: NoticeKind, message: Text) -> Identity:
            return Identity("", "", typed, Notice(kind, place, message), candidates=tuple(sorted(ids)))

        matches = [(clue, self.directory.match(clue.cell.text)) for clue in clues]
        # A platform's own number never had leading zeros to lose: its user 101 is not student 00101.
        matches = [(clue, match) for clue, match in matches if (clue.role, match.how) != ("platform_id", "zeros")]
        found = [(clue, match, match.student.id) for clue, match in matches if match.student]
        ids = {id for _, _, id in found} or {student.id for _, match in matches for student in match.candidates}
        if len(ids) > 1:
            return doubt("conflicting_identity", _CONFLICT.format(typed=typed, ids=", ".join(sorted(ids))))
        strays = [(clue, match) for clue, match in matches if not match.student and self._should_match(clue)]
        if not found:
            rounded = next((clue.cell.text for clue, match in matches if match.how == "rounded"), "")
            message = _ROUNDED.format(typed=rounded) if rounded else _UNKNOWN.format(typed=typed)
            return doubt("unknown_student", message if clues else _NAMELESS)
        # A platform's own number for someone may be another's student number.
        if strays and all((clue.role, match.how) == ("platform_id", "id") for clue, match, _ in found):
            return doubt("unknown_student", _UNKNOWN.format(typed=strays[0][0].cell.text))
        best, match, id = min(found, key=lambda entry: entry[1].how == "name")
        # A namesake from another class must not be given this student's paper.
        has_other_id = any(stray.how != "rounded" and match.student not in stray.candidates for _, stray in strays)
        if match.how == "name" and has_other_id:
            return doubt("unknown_student", _UNKNOWN.format(typed=strays[0][0].cell.text) + _SAME_NAME.format(id=id))
        return Identity(id, id, typed, remarks=_remarks(best, match, id, [clue for clue, _ in strays]))

    def _should_match(self, clue: Clue) -> bool:
        return clue.role == "id" or (clue.role == "code" and self.directory.has_codes)


def _remarks(best: Clue, match: Match, id: str, strays: list[Clue]) -> tuple[Notice, ...]:
    text, place = best.cell.text, best.cell.place
    remarks = [
        Notice("indirect_match", cell.place, _IN_SPITE.format(typed=cell.text, id=id, other=text), id)
        for _, cell in strays
    ]
    if match.how == "zeros":
        remarks.append(Notice("leading_zeros", place, _ZEROS.format(typed=text, id=id), id))
    elif match.how == "name" and not strays:
        remarks.append(Notice("indirect_match", place, _BY_NAME.format(typed=text, id=id), id))
    return tuple(remarks)
