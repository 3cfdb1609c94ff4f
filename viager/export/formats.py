"""Lists the export formats, and runs the one that is asked for."""

from collections.abc import Mapping
from importlib import import_module
from typing import NamedTuple

from exercises import Bank, Text, UserError
from exercises.engine.language import suggestion
from viager.export.job import Job
from viager.sets import IssuedSet, Progress


class Format(NamedTuple):
    """One export format. `splits` says whether it can give each student a file.

    `writer` names a module of this package and a function in it. The module is imported on use.
    """

    writer: str
    stem: Text
    suffix: str
    title: Text
    splits: bool = False


_PAPERS = Text("copies", "papers")
_SOLUTIONS = Text("corriges", "solutions")
_RESPONSES = Text("reponses", "responses")
_MOODLE, _CANVAS = Text("moodle", "moodle"), Text("canvas", "canvas")

FORMATS: Mapping[str, Format] = {
    "pdf": Format("pdf.write", _PAPERS, ".pdf", Text("Copies à imprimer", "Papers to print"), True),
    "solutions": Format("pdf.write_solutions", _SOLUTIONS, ".pdf", Text("Corrigés", "Solutions"), True),
    "key": Format("answer_key.write", Text("cle", "key"), ".csv", Text("Clé de correction", "Answer key")),
    "sheet": Format("response_sheet.write", _RESPONSES, ".xlsx", Text("Feuille de réponses", "Response sheet"), True),
    "moodle": Format("moodle.quiz.write", _MOODLE, ".xml", Text("Questions Moodle", "Moodle questions")),
    "canvas": Format("canvas.quiz.write", _CANVAS, ".zip", Text("Questionnaire Canvas", "Canvas quiz")),
    "latex": Format("latex.write", _PAPERS, ".tex", Text("Sources LaTeX", "LaTeX sources"), True),
    "markdown": Format("markdown.write", _PAPERS, ".md", Text("Sources Markdown", "Markdown sources"), True),
}

_UNKNOWN = Text("Le format « {name} » n’existe pas.", "There is no format '{name}'.")
_ONE_FILE = Text(
    "Le format « {name} » donne un seul fichier pour toute la classe : retirez --split.",
    "The format '{name}' gives one file for the whole class: leave out --split.",
)


class Export(NamedTuple):
    """The files by relative path, with the main one first, and notes for the instructor."""

    files: dict[str, bytes]
    notes: tuple[Text, ...]


def find_format(name: str) -> Format:
    if name not in FORMATS:
        raise UserError(_UNKNOWN.format(name=name[:40]) + suggestion(name, FORMATS))
    return FORMATS[name]


def export(
    issued: IssuedSet, name: str, bank: Bank, *, split: bool = False, stem: str = "", progress: Progress | None = None
) -> Export:
    """Export in one format, in memory. `split` gives each paper its own file; `stem` renames the main file."""
    return run(Job(issued, bank, stem, split, progress), name)


def run(job: Job, name: str) -> Export:
    format = find_format(name)
    if job.split and not format.splits:
        raise UserError(_ONE_FILE.format(name=name))
    job.stem = job.stem or format.stem[job.language]
    module, function = format.writer.rsplit(".", 1)
    files = dict(getattr(import_module(f"viager.export.{module}"), function)(job))
    job.advance(len(job.issued.papers))
    return Export(files, job.notes)
