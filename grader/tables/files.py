"""Turns paths, uploads and DataFrames into sheets. Tells file formats apart by content, and opens folders and zips."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias
from zipfile import ZipFile, ZipInfo

from exercises import Text, UserError
from grader.tables.cells import FRAME, NOT_A_TABLE, Place, Sheet
from grader.tables.delimited import read_delimited
from grader.tables.dialect import decode
from grader.tables.frames import is_frame, read_frame
from grader.tables.garbage_collection import collection_paused
from grader.tables.html_tables import read_html
from grader.tables.limits import CELLS, FILE_SIZE, FILES, UNPACKED_SIZE, BatchTooLarge, Limit
from grader.tables.ods import CONTENT_PART, read_ods
from grader.tables.package import Package
from grader.tables.xlsx import read_xlsx
from grader.tables.xml2003 import NAMESPACE, read_xml2003

if TYPE_CHECKING:
    from pandas import DataFrame

Source = str | os.PathLike[str] | tuple[str, bytes]
"""A path to a file or a folder, or an upload as (file name, bytes)."""
TableSource: TypeAlias = "Source | DataFrame"

_DEEPEST_ZIP = 2
_ZIP_ENCRYPTED, _ZIP_UTF8_NAMES = 0x1, 0x800
_OTHER_DOCUMENTS = {"[Content_Types].xml", "Index/Document.iwa"}
_CLUTTER = (".", "~$", "__MACOSX", "Thumbs.db", "desktop.ini")
_ODS_MANIFEST = "META-INF/manifest.xml"
# A page may open with a title. A student's answer that holds a tag does not make one.
_MARKUP = re.compile(
    r"\s*+(<!--|<(\?xml|!doctype|html|head|meta|body|style|(ss:)?workbook)[\s>]"
    r"|(<.{0,5000}?|[^<,;\t\r\n]{0,200})<table[\s>])",
    re.IGNORECASE | re.DOTALL,
)
_XML_DECLARATION = re.compile(r"\A\s*(<\?xml\s[^>]*>)?")

_DAMAGED = Text(
    "Ce fichier est abîmé ou incomplet. Téléchargez-le de nouveau, ou ouvrez-le dans un tableur pour le réenregistrer.",
    "This file is damaged or incomplete. Download it again, or open it in a spreadsheet and save it again.",
)
_LOCKED = Text(
    "Ce fichier est protégé par un mot de passe. Enregistrez-en une copie sans mot de passe.",
    "This file is protected by a password. Save a copy without one.",
)
_EMPTY = Text("Ce fichier est vide.", "This file is empty.")
_NO_FILES = Text("Aucun fichier ne s’y trouve.", "There is no file in it.")
_MISSING = Text("Ce fichier est introuvable. Vérifiez son chemin.", "There is no such file. Check its path.")
_CLOSED = Text(
    "Ce fichier ne peut pas être ouvert. Fermez-le ailleurs et vérifiez ses droits d’accès.",
    "This file cannot be opened. Close it elsewhere and check its permissions.",
)
_NESTED = Text("Trop d’archives imbriquées. Décompressez celle-ci.", "Too many zips within zips. Unpack this one.")


class UnreadableFile(NamedTuple):
    """A file that was set aside, and why."""

    file: str
    reason: Text


class Tables(NamedTuple):
    """The sheets that hold something, in the order of the files, and the files that could not be read."""

    sheets: list[Sheet]
    unreadable: list[UnreadableFile]


def as_list(sources: Iterable[TableSource]) -> list[TableSource]:
    """Return the sources as a list. A DataFrame given alone is one source, though iterating gives its column names."""
    return [sources] if is_frame(sources) else list(sources)


def read_tables(sources: Iterable[TableSource]) -> Tables:
    """Read files, folders, zips and DataFrames. A bad file is listed and the rest are read.

    Raises `UserError` only when the files pass a limit together (see `grader.tables.limits`).
    """
    reader, sources = _Reader(), as_list(sources)
    with collection_paused():
        for source, name in zip(sources, _distinct_names(sources), strict=True):
            if is_frame(source):
                reader.frame(name, source)
            elif isinstance(source, tuple):
                reader.file(name, partial(bytes, source[1]))
            else:
                reader.path(Path(source), name)
    return reader.tables


def _distinct_names(sources: Sequence[TableSource]) -> Iterator[str]:
    """Yield a different name for each source. Files of the same name get their folder's name, or else a number."""
    named = ((FRAME, b"") if is_frame(each) else each for each in sources)
    paths = [(each[0],) if isinstance(each, tuple) else Path(os.path.abspath(each)).parts for each in named]
    namesakes, seen = Counter(path[-1] for path in set(paths)), Counter[str]()
    for path in paths:
        name = "/".join(path[-2:]) if namesakes[path[-1]] > 1 else path[-1]
        seen[name] += 1
        yield name if seen[name] == 1 else numbered(name, seen[name])


def numbered(name: str, number: int) -> str:
    """Number a file as `a [2].csv`. The usual `a (2).csv` would be taken for a later copy of `a.csv`."""
    stem, suffix = os.path.splitext(name)
    return f"{stem} [{number}]{suffix}"


def read_sheets(source: TableSource) -> list[Sheet]:
    """Return the sheets of one source, at least one. Raises `UserError` if any of it cannot be read."""
    tables = read_tables([source])
    if tables.unreadable:
        file, reason = tables.unreadable[0]
        raise UserError(Place(file).says(reason))
    return tables.sheets


class _Reader:
    def __init__(self) -> None:
        self.tables = Tables([], [])
        self._used: Counter[Limit] = Counter()

    def path(self, path: Path, name: str) -> None:
        if not os.path.isdir(path):
            self.file(name, partial(_load, path))
            return
        with self._setting_aside(name):
            found = []
            for inner in path.rglob("*"):
                if not _is_clutter(inner.relative_to(path).as_posix()) and not inner.is_dir():
                    found.append(inner)
                    FILES.check(len(found))
            if not found:
                raise UserError(_NO_FILES)
            for inner in sorted(found):
                self.file(f"{name}/{inner.relative_to(path).as_posix()}", partial(_load, inner))

    def frame(self, name: str, frame: "DataFrame") -> None:
        with self._setting_aside(name):
            self._keep([read_frame(name, frame)])

    def file(self, name: str, load: Callable[[], bytes], depth: int = 0) -> None:
        name = unicodedata.normalize("NFC", name.encode(errors="replace").decode())
        with self._setting_aside(name):
            self._spend(FILES, 1)
            data = load()
            FILE_SIZE.check(len(data))
            if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                self._archive(name, ZipFile(BytesIO(data)), depth)
                return
            if not depth:
                self._spend(UNPACKED_SIZE, len(data))
            self._keep((_read_binary if data.startswith(b"\xd0\xcf\x11\xe0") else _read_text)(name, data))

    def _archive(self, name: str, archive: ZipFile, depth: int) -> None:
        names = set(archive.namelist())
        members = [info for info in archive.infolist() if not info.is_dir() and not _is_clutter(_member_name(info))]
        FILES.check(len(members))
        if any(info.flag_bits & _ZIP_ENCRYPTED for info in members):
            raise UserError(_LOCKED)
        # Declared sizes can be trusted, since ZipFile never unpacks more than they say.
        self._spend(UNPACKED_SIZE, sum(info.file_size for info in archive.infolist()))
        package = Package(archive)
        if main_part := package.main_part():
            self._keep(read_xlsx(name, package, main_part))
        elif _ODS_MANIFEST in names and b"encryption-data" in archive.read(_ODS_MANIFEST):
            raise UserError(_LOCKED)
        elif CONTENT_PART in names:
            if "mimetype" in names and b"spreadsheet" not in archive.read("mimetype"):
                raise UserError(NOT_A_TABLE)
            self._keep(read_ods(name, archive.read(CONTENT_PART)))
        elif names & _OTHER_DOCUMENTS:
            raise UserError(NOT_A_TABLE)
        elif depth >= _DEEPEST_ZIP or not members:
            raise UserError(_NESTED if members else _NO_FILES)
        else:
            for info in sorted(members, key=_member_name):
                self.file(f"{name}/{_member_name(info)}", partial(_unpack, archive, info), depth + 1)

    def _keep(self, sheets: list[Sheet]) -> None:
        filled = [sheet for sheet in sheets if sheet.rows]
        if not filled:
            raise UserError(_EMPTY)
        self._spend(CELLS, sum(len(row.texts) for sheet in filled for row in sheet.rows))
        self.tables.sheets.extend(filled)

    def _spend(self, limit: Limit, amount: int) -> None:
        """Refuse one file that passes the limit alone, or the whole batch once the total does."""
        limit.check(amount)
        self._used[limit] += amount
        if self._used[limit] > limit.most:
            raise BatchTooLarge(limit.refusal())

    @contextmanager
    def _setting_aside(self, name: str) -> Iterator[None]:
        try:
            yield
        except (BatchTooLarge, ImportError):
            raise
        except UserError as error:
            self.tables.unreadable.append(UnreadableFile(name, error.text))
        except Exception:  # The zip, XML and xls parsers fail on damaged bytes with exceptions of every kind.
            self.tables.unreadable.append(UnreadableFile(name, _DAMAGED))


def _load(path: Path) -> bytes:
    try:
        FILE_SIZE.check(path.stat().st_size)
        with path.open("rb") as stream:
            return stream.read(FILE_SIZE.most + 1)
    except OSError as error:
        raise UserError(_MISSING if isinstance(error, FileNotFoundError) else _CLOSED) from None


def _unpack(archive: ZipFile, info: ZipInfo) -> bytes:
    FILE_SIZE.check(info.file_size)
    return archive.read(info)


def _read_binary(name: str, data: bytes) -> list[Sheet]:
    from xlrd import XLRDError

    from grader.tables.xls import read_xls

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise UserError(_LOCKED)
    if "WordDocument".encode("utf-16-le") in data:
        raise UserError(NOT_A_TABLE)
    try:
        return read_xls(name, data)
    except XLRDError as error:
        raise UserError(_LOCKED if "encrypted" in str(error) else _DAMAGED) from None


def _read_text(name: str, data: bytes) -> list[Sheet]:
    text, encoding, bom = decode(data)
    if not _MARKUP.match(text):
        return [read_delimited(name, text, encoding, bom)]
    start = text[:10_000]
    if NAMESPACE in start and re.search(r"<(\w{1,20}:)?Workbook\b", start):
        read = read_xml2003
    elif "opendocument.spreadsheet" in start:
        read = read_ods
    elif sheets := read_html(name, text):
        return sheets
    else:
        raise UserError(NOT_A_TABLE)
    # The text is decoded already, and the encoding that it declares is often wrong.
    return read(name, _XML_DECLARATION.sub("", text).encode(errors="replace"))


def _member_name(info: ZipInfo) -> str:
    """Return the name of a file in a zip. macOS writes such names in UTF-8 without saying so."""
    name = info.filename.replace("\\", "/")
    if not info.flag_bits & _ZIP_UTF8_NAMES:
        with suppress(UnicodeError):
            return name.encode("cp437").decode()
    return name


def _is_clutter(path: str) -> bool:
    """Tell whether a path is a lock file, a thumbnail or the like, left by an operating system or a spreadsheet."""
    return any(part.startswith(_CLUTTER) for part in path.split("/") if part not in (".", ".."))
