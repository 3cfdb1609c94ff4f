"""Takes the files that a visitor uploads, and limits their size to protect a shared server. Commands accept more."""

import io
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile

import streamlit as st

from exercises import Text, UserError
from exercises.engine.numbers import format_number
from grader.tables import Place
from grader.tables.limits import MEGABYTE
from viager.sets import FILE_NAME, IssuedSet, load_issued
from viager.web.language import say

Upload = tuple[str, bytes]

MOST_PAPERS = 1_000
MOST_QUESTIONS = 10_000
TABLE_MEGABYTES = 10
ZIP_MEGABYTES = 50
TABLES = ["csv", "tsv", "txt", "xlsx", "xls", "ods", "xml", "html", "htm"]

SIZE_LIMITS = Text(
    "Cette page accepte {papers} copies et {questions} questions, toutes copies réunies. Au-delà, utilisez la commande "
    "« viager ».",
    "This page takes {papers} papers, and {questions} questions over all papers. Past that, use the 'viager' command.",
).format(
    papers=Text(format_number(MOST_PAPERS, "fr"), format_number(MOST_PAPERS, "en")),
    questions=Text(format_number(MOST_QUESTIONS, "fr"), format_number(MOST_QUESTIONS, "en")),
)
_TOO_LARGE = Text(
    f"Cela dépasse les {TABLE_MEGABYTES} Mo que cette page accepte : utilisez la commande « viager ».",
    f"This is over the {TABLE_MEGABYTES} MB that this page takes: use the 'viager' command.",
)
_BAD_ZIP = Text(
    "Ce zip est abîmé ou protégé. Décompressez-le, puis donnez le fichier {name}.",
    "This zip is damaged or locked. Unpack it, then give the file {name}.",
)
_NOT_ONE = Text(
    "Ce n’est pas le zip des copies, qui contient un fichier {name}, et un seul. Donnez d’abord ce zip.",
    "This is not the papers’ zip, which holds exactly one file named {name}. Give that zip first.",
)


def examples_folder() -> Path:
    """Return the folder of examples, which is inside the installed package or at the root of a checkout."""
    package = Path(__file__).parents[1]
    return package / "examples" if (package / "examples").is_dir() else package.parent / "examples"


def check_class_size(papers: int, questions: int) -> None:
    if papers > MOST_PAPERS or papers * questions > MOST_QUESTIONS:
        raise UserError(SIZE_LIMITS)


def check_bytes(count: int, name: str = "") -> None:
    if count > TABLE_MEGABYTES * MEGABYTE:
        raise UserError(Place(name).says(_TOO_LARGE) if name else _TOO_LARGE)


def is_zip(upload: Upload) -> bool:
    return upload[1].startswith(b"PK")


def files_in_zip(upload: Upload, wanted: Callable[[PurePosixPath], bool]) -> list[Upload]:
    """Return the files of a zip whose path is `wanted`.

    Raises `UserError` if together they are over the page's limit.
    """
    try:
        with ZipFile(io.BytesIO(upload[1])) as archive:
            members = [
                each for each in archive.infolist() if not each.is_dir() and wanted(PurePosixPath(each.filename))
            ]
            check_bytes(sum(member.file_size for member in members), upload[0])
            found = []
            for member in members:
                with archive.open(member) as file:
                    found.append((member.filename, file.read(member.file_size)))
            return found
    except UserError:
        raise
    except (BadZipFile, RuntimeError, OSError, EOFError, ValueError, zlib.error) as error:
        raise UserError(Place(upload[0]).says(_BAD_ZIP.format(name=FILE_NAME))) from error


def open_issued(upload: Upload) -> IssuedSet:
    """Load an issued set from its file, or from a zip that holds the file."""
    found = files_in_zip(upload, lambda path: path.name == FILE_NAME) if is_zip(upload) else [upload]
    if len(found) != 1:
        raise UserError(Place(upload[0]).says(_NOT_ONE.format(name=FILE_NAME)))
    check_bytes(len(found[0][1]), upload[0])
    issued = load_issued(found[0])
    check_class_size(len(issued.papers), len(issued.definition.questions))
    return issued


def uploader(
    label: Text,
    key: str,
    types: Sequence[str],
    keep: Callable[[list[Upload]], object],
    *,
    megabytes: int = TABLE_MEGABYTES,
    several: bool = False,
) -> None:
    """Draw a file picker that passes its files to `keep` and then empties itself, leaving the page to show the result.

    With no `types`, any file reaches `keep`. That is often better: Streamlit refuses a file in English only, and
    silently when it is one of several.
    """
    turns: dict[str, int] = st.session_state.setdefault("upload-turns", {})
    name = f"upload-{key}-{turns.get(key, 0)}"

    def take() -> None:
        sent = st.session_state[name]
        if files := sent if several else [sent] if sent else []:
            turns[key] = turns.get(key, 0) + 1
            keep([(file.name, file.getvalue()) for file in files])

    st.file_uploader(say(label), list(types) or None, several, key=name, on_change=take, max_upload_size=megabytes)
