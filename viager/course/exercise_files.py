"""Chooses which files of an instructor's folder to back up with the exercises in it.

The folder may also hold private files, such as a roster, so a data file is taken only if the code names it.
"""

import ast
import io
import re
import warnings
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from exercises import Text
from grader.tables.limits import MEGABYTE
from viager.course.config import FILE_NAME
from viager.course.sign_in import LINK_PARAMETER

_MOST_MEGABYTES = 20
_LINK = re.compile(rf"[?&;]{LINK_PARAMETER}=[0-9a-f]{{40}}".encode())
_ANY_OF_A_KIND = re.compile(r"\**(\.\w+)")
_TOO_MUCH = Text(
    "{path} ne sera pas dans les sauvegardes : il est illisible, ou porterait son dossier à plus de {most} Mo.",
    "{path} will not be in backups: it cannot be read, or would take its folder over {most} MB.",
)
_LINKS = Text(
    "{path} ne sera pas dans les sauvegardes : il contient des liens de connexion.",
    "{path} will not be in backups: it holds sign-in links.",
)
_UNNAMED = Text(
    "{path} ne sera pas dans les sauvegardes : le code ne le nomme pas. Si un exercice le lit, mettez-le dans un "
    "sous-dossier que le code nomme.",
    "{path} will not be in backups: the code does not name it. If an exercise reads it, put it in a subfolder that "
    "the code names.",
)


def files_of(folder: Path, exercises: Iterable[str]) -> tuple[dict[str, bytes], list[Text]]:
    """Return the contents of the files to keep, by path within the folder, and a note on each file left out.

    The files named in `exercises` come first, so that they are the last to be left out for lack of room.
    """
    files, left_out, room = {}, [], _MOST_MEGABYTES * MEGABYTE
    for path, named in ({folder / name: True for name in exercises} | dict(_candidates(folder))).items():
        if not named:
            left_out.append(_UNNAMED.format(path=path))
        elif (data := _read(path, room)) is None:
            left_out.append(_TOO_MUCH.format(path=path, most=_MOST_MEGABYTES))
        elif path.suffix != ".py" and _has_links(data):
            left_out.append(_LINKS.format(path=path))
        else:
            files[path.relative_to(folder).as_posix()] = data
            room -= len(data)
    return files, left_out


def is_plain(name: str) -> bool:
    """Return whether a name is one visible file or folder name, and not __pycache__.

    Python would run a file in __pycache__ in place of the source that the instructor has read.
    """
    return (
        Path(name).name == name and name[:1] not in ("", ".") and name.casefold() != "__pycache__" and "\0" not in name
    )


def _candidates(folder: Path, paths: frozenset[str] = frozenset(), whole: bool = False) -> Iterator[tuple[Path, bool]]:
    """Yield each file that the code may read, and whether the code names it.

    With `whole`, every file counts as named.
    """
    entries = sorted(path for path in folder.glob("*") if is_plain(path.name) and path.name != FILE_NAME)
    paths = paths.union(*(_paths_in(path) for path in entries if path.suffix == ".py"))
    split = [re.split(r"[/\\]", path.rstrip("/\\")) for path in paths]
    names = {name for parts in split for name in parts}
    kinds = {found[1] for name in names if (found := _ANY_OF_A_KIND.fullmatch(name))}
    # "rates_*.csv" names some files; "*.csv" would name a roster as well.
    patterns = [name for name in names if re.fullmatch(r"[\w*-]*[^\W\d_][\w*-]*\.\w+", name) and "*" in name]
    for path in entries:
        if path.is_dir():
            rests = [parts[parts.index(path.name) + 1 :] for parts in split if path.name in parts]
            if rests or (whole and not path.is_symlink()):
                yield from _candidates(path, paths, whole or any(not rest or "*" in rest[0] for rest in rests))
        elif whole or path.suffix == ".py" or path.name in names or any(fnmatchcase(path.name, p) for p in patterns):
            yield path, True
        elif path.suffix in kinds:
            yield path, False


def _paths_in(source: Path) -> set[str]:
    """Return what may be paths in a Python file: its strings, with `*` for each field to fill in, and its imports."""
    try:
        with warnings.catch_warnings(action="ignore"):
            nodes = list(ast.walk(ast.parse(_read(source, MEGABYTE) or b"")))
    except (SyntaxError, ValueError, RecursionError):
        return set()
    found, pieces = set(), {id(piece) for node in nodes if isinstance(node, ast.JoinedStr) for piece in node.values}
    for node in nodes:
        match node:
            case ast.JoinedStr(values):
                found.add("".join(str(each.value) if isinstance(each, ast.Constant) else "*" for each in values))
            case ast.Constant(str(text)) if id(node) not in pieces:
                found.add(re.sub(r"\{\w*\}|%[sd]", "*", text))
            case ast.alias(str(module)) | ast.ImportFrom(str(module)):
                found.add(module.replace(".", "/") + "/__init__.py")
    return found


def _has_links(data: bytes) -> bool:
    """Return whether a file holds sign-in links, even if a spreadsheet saved it as UTF-16 or as a workbook."""
    with suppress(BadZipFile, RuntimeError, EOFError, ValueError, zlib.error), ZipFile(io.BytesIO(data)) as archive:
        for member in archive.infolist():
            with archive.open(member) as file:
                if _LINK.search(file.read(_MOST_MEGABYTES * MEGABYTE)):
                    return True
    return bool(_LINK.search(data.replace(b"\0", b"")))


def _read(path: Path, most: int) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() and path.stat().st_size <= most else None
    except OSError:
        return None
