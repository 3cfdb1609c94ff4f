"""Writes files safely: whole or not at all, under a name that every system accepts, and over nothing unless asked."""

import io
import os
import re
import secrets
import shutil
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from exercises import Text, UserError

# An issued set opens with this name. It is never replaced, since its papers may already be in students' hands.
ISSUED_SET_FORMAT = "viager-issued-set"

_LONGEST_NAME = 80
_UNSAFE = re.compile(r'[\\/:*?"<>|]|^[.~=+@-]|[. ]$')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", re.IGNORECASE)
_EXISTS = Text(
    "{path} existe déjà : choisissez un autre nom, ou ajoutez --force.",
    "{path} already exists: choose another name, or add --force.",
)
_IS_ISSUED = Text(
    "{path} est une série distribuée, qu’on ne remplace jamais : choisissez un autre nom.",
    "{path} is an issued set, which is never replaced: choose another name.",
)
_IN_THE_WAY = Text(
    "{path} ne peut pas être remplacé, car l’un est un dossier et l’autre un fichier : choisissez un autre nom.",
    "{path} cannot be replaced, as one is a folder and the other a file: choose another name.",
)


def file_name(text: str) -> str:
    """Turn a user's text into a piece of a file name that is valid on Windows, macOS and Linux."""
    shown = "".join(letter if letter.isprintable() else " " for letter in unicodedata.normalize("NFC", text))
    short = " ".join(shown.split()).encode()[:_LONGEST_NAME].decode(errors="ignore")
    safe = _UNSAFE.sub("_", short)
    return f"_{safe}" if not safe or _DEVICE.match(safe) else safe


def zipped(files: Mapping[str, bytes]) -> bytes:
    archive = io.BytesIO()
    with ZipFile(archive, "w", ZIP_DEFLATED) as zip_file:
        for name, data in files.items():
            zip_file.writestr(name, data)
    return archive.getvalue()


def write_whole(path: Path, data: bytes, *, private: bool = False) -> None:
    with whole_file(path, private=private) as file:
        file.write(data)


@contextmanager
def whole_file(path: Path, *, private: bool = False) -> Iterator[IO[bytes]]:
    """Open a file to write; an interruption leaves the old one intact. Only its owner can read a `private` file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".viager-{secrets.token_hex(6)}.part")
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, 0o600 if private else 0o666)) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        error.filename = str(path)
        raise
    finally:
        draft.unlink(missing_ok=True)


def refuse_to_replace(path: Path, force: bool) -> None:
    """Raise if a file may not be written at `path`."""
    if not path.exists():
        return
    if path.is_dir():
        raise UserError(_IN_THE_WAY.format(path=path))
    with path.open("rb") as file:
        if ISSUED_SET_FORMAT.encode() in file.read(100):
            raise UserError(_IS_ISSUED.format(path=path))
    if not force:
        raise UserError(_EXISTS.format(path=path))


def save(files: Mapping[str, bytes], folder: Path, *, force: bool = False) -> None:
    """Write files under `folder`, once all are known to be allowed. A file that is already up to date is left alone."""
    wanted = {name: data for name, data in files.items() if not _holds(folder / name, data)}
    for name in wanted:
        refuse_to_replace(folder / name, force)
    for parent in {parent for name in wanted for parent in (folder / name).parents}:
        if parent.exists() and not parent.is_dir():
            raise UserError(_IN_THE_WAY.format(path=parent))
    if len(wanted) == 1:
        [(name, data)] = wanted.items()
        write_whole(folder / name, data)
    elif wanted:
        _save_together(wanted, folder)


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data


def _save_together(files: Mapping[str, bytes], folder: Path) -> None:
    draft = (folder if folder.is_dir() else folder.parent) / f".viager-{secrets.token_hex(6)}.part"
    try:
        for name, data in files.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(data)
        if not folder.exists():
            draft.rename(folder)
            return
        for name in files:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).replace(folder / name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
