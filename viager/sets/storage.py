"""Writes and reads an issued set as one versioned JSON file: see docs/set-files.md."""

import json
import re
import zlib
from dataclasses import asdict
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any
from zipfile import BadZipFile, ZipFile

from pydantic import BaseModel, Field, FiniteFloat, TypeAdapter

from exercises import Text, UserError
from grader.roster import Student
from grader.tables import Place, Source
from grader.tables.garbage_collection import collection_paused
from grader.tables.limits import MEGABYTE, Limit
from viager.sets.definition import QuestionSet
from viager.sets.issued import Form, FrozenQuestion, IssuedSet, Paper
from viager.system.files import ISSUED_SET_FORMAT

FILE_NAME = "issued.json"
VERSION = 1
FILE_SIZE = Limit(200 * MEGABYTE, Text("Mo par série distribuée", "MB an issued set"), MEGABYTE)

_ABSENT = Text(
    "Aucune série distribuée ne s’y trouve. Donnez le dossier écrit par « viager issue ».",
    "There is no issued set here. Give the folder that 'viager issue' wrote.",
)
_FOREIGN = Text(
    f"Ce n’est pas une série distribuée. Donnez le fichier {FILE_NAME}, écrit avec les copies.",
    f"This is not an issued set. Give the file {FILE_NAME}, written with the papers.",
)
_DAMAGED = Text(
    "Cette série distribuée est abîmée ou incomplète. Reprenez-en une copie intacte.",
    "This issued set is damaged or incomplete. Go back to an intact copy.",
)
_MARKS_ZIP = Text(
    "C’est le zip des notes. Décompressez-le, puis donnez son dossier ici et à --out pour garder ses ajustements.",
    "This is the marks’ zip. Unpack it, then give its folder both here and to --out, so that its overrides apply.",
)
_NEWER = Text(
    "Cette série vient d’un Viager plus récent (format {found}; celui-ci lit le format {known}). Mettez Viager à jour.",
    "This set comes from a newer Viager (format {found}; this one reads format {known}). Upgrade Viager.",
)


class _StoredForm(BaseModel):
    number: int
    exercise: str
    givens: tuple[str, ...]
    parts: Annotated[tuple[str, ...], Field(min_length=1, max_length=26)]
    points: tuple[Annotated[str, Field(pattern="^[0-9]{1,400}(/[0-9]{1,400})?$")], ...]


_Number = int | FiniteFloat
_Row = tuple[
    Annotated[int, Field(ge=0)],
    tuple[_Number | list[_Number], ...],
    tuple[FiniteFloat | str, ...],
    tuple[Annotated[FiniteFloat, Field(ge=0)], ...],
]
_PAPER = TypeAdapter(tuple[str, str, list[_Row]])
_STUDENTS = TypeAdapter(tuple[Student, ...])


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def dump_issued(issued: IssuedSet) -> bytes:
    """Return the file's bytes, with one line for each form, student and paper."""
    index: dict[Form, int] = {}
    # Hashing a form's fractions is slow, and questions share their form objects.
    by_identity = {id(question.form): question.form for paper in issued.papers for question in paper.questions}
    place = {key: index.setdefault(form, len(index)) for key, form in by_identity.items()}
    head = {
        "format": ISSUED_SET_FORMAT,
        "version": VERSION,
        "secret": issued.secret,
        "set": issued.definition.model_dump(mode="json", by_alias=True),
    }
    forms = (asdict(form) | {"points": list(map(str, form.points))} for form in index)
    lists: dict[str, list[object]] = {
        "forms": [{name: form[name] for name in _StoredForm.model_fields} for form in forms],
        "students": [asdict(student) for student in issued.students],
        "papers": [[p.owner, p.code, [(place[id(q.form)], *q[1:]) for q in p.questions]] for p in issued.papers],
    }
    lines = [f'"{name}":{_json(value)}' for name, value in head.items()]
    lines += [f'"{name}":[\n' + ",\n".join(map(_json, rows)) + "\n]" for name, rows in lists.items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode(errors="replace")


@collection_paused()
def load_issued(source: Source) -> IssuedSet:
    """Open the folder of an issued set, its file, a zip that holds it, or an upload as (file name, bytes)."""
    name, data = source if isinstance(source, tuple) else _read(Path(source))
    try:
        FILE_SIZE.check(len(data))
        if not re.search(rb'"format"\s*:\s*"%b"' % ISSUED_SET_FORMAT.encode(), data):
            raise UserError(_FOREIGN)
        return _parsed(json.loads(data))
    except UserError as error:
        raise UserError(Place(name).says(error.text)) from None
    except (ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
        raise UserError(Place(name).says(_DAMAGED)) from error


def _read(path: Path) -> tuple[str, bytes]:
    file = path / FILE_NAME if path.is_dir() else path
    if not file.is_file():
        raise UserError(Place(str(path)).says(_ABSENT))
    FILE_SIZE.check(file.stat().st_size)
    return str(file), _unzipped(file) if file.suffix.casefold() == ".zip" else file.read_bytes()


def _unzipped(file: Path) -> bytes:
    """Take the issued file out of a zip, which is how the pages hand it out."""
    try:
        with ZipFile(file) as archive:
            found = [each for each in archive.infolist() if Path(each.filename).name == FILE_NAME]
            if len(found) != 1:
                raise UserError(_FOREIGN)
            if any(Path(name).name == "marking.json" for name in archive.namelist()):
                raise UserError(_MARKS_ZIP)
            FILE_SIZE.check(found[0].file_size)
            with archive.open(found[0]) as member:
                return member.read(found[0].file_size)
    except UserError as error:
        raise UserError(Place(str(file)).says(error.text)) from None
    except (BadZipFile, RuntimeError, EOFError, ValueError, zlib.error) as error:
        raise UserError(Place(str(file)).says(_DAMAGED)) from error


def _parsed(stored: dict[str, Any]) -> IssuedSet:
    if stored["version"] > VERSION:
        raise UserError(_NEWER.format(found=stored["version"], known=VERSION))
    definition = QuestionSet.model_validate(stored["set"])
    forms = [
        Form(form.number, form.exercise, form.givens, form.parts, tuple(map(Fraction, form.points)))
        for form in map(_StoredForm.model_validate, stored["forms"])
    ]
    rows, papers = stored["papers"][::-1], []
    stored["papers"] = None
    while rows:  # one at a time, so that the file is never in memory in two shapes
        owner, code, questions = _PAPER.validate_python(rows.pop())
        papers.append(Paper(owner, code, tuple(FrozenQuestion(forms[row[0]], *row[1:]) for row in questions)))
    issued = IssuedSet(definition, stored["secret"], _STUDENTS.validate_python(stored["students"]), tuple(papers))
    if not _is_whole(issued):
        raise UserError(_DAMAGED)
    return issued


def _is_whole(issued: IssuedSet) -> bool:
    papers, numbers = issued.papers, list(range(1, len(issued.definition.questions) + 1))
    return (
        isinstance(issued.secret, str)
        and 0 < len(papers) == len(issued.by_owner) == len({paper.code for paper in papers})
        and (not issued.students or [student.id for student in issued.students] == list(issued.by_owner))
        and all(sorted(question.form.number for question in paper.questions) == numbers for paper in papers)
        and all(
            len(values) == len(form.givens) and len(answers) == len(tolerances) == len(form.parts) == len(form.points)
            for paper in papers
            for form, values, answers, tolerances in paper.questions
        )
    )
