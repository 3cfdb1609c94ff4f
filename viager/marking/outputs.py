"""The list of what a marking can be written as, and the one function that writes them.

To add an output, write a module with a function from a `Request` to files, and give it a line in `OUTPUTS`.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import NamedTuple

from exercises import Bank, Text, UserError
from exercises.engine.language import suggestion
from grader.tables import Source
from viager.marking.model import Marks
from viager.sets import Progress

Files = Iterator[tuple[str, bytes]]
"""Each file's relative path and content."""


class Output(NamedTuple):
    """`writer` is a module of this package and its function, imported on use. A `usual` one is written unasked."""

    writer: str
    title: Text
    usual: bool = True


OUTPUTS: Mapping[str, Output] = {
    "workbook": Output("marksheets.write_workbook", Text("Classeur des notes", "Marks workbook")),
    "csv": Output("marksheets.write_csv", Text("Notes en CSV", "Marks as CSV")),
    "overrides": Output("overrides_file.write", Text("Ajustements", "Overrides")),
    "record": Output("record.write", Text("Décisions de correction", "Marking decisions")),
    "copying": Output("copying.write", Text("Ressemblances (confidentiel)", "Resemblances (grader only)")),
    "gradebook": Output("gradebook.write", Text("Carnet de notes", "Gradebook"), usual=False),
    "report": Output("printing.write_report", Text("Rapport de la classe", "Class report")),
    "feedback": Output("printing.write_feedback", Text("PDF de rétroaction", "Feedback PDFs"), usual=False),
}

_UNKNOWN = Text("La sortie « {name} » n’existe pas.", "There is no output '{name}'.")


class Gradebook(NamedTuple):
    """A platform's own export, the column to fill (by default, named as the set), and a total to scale marks to."""

    source: Source
    column: str = ""
    out_of: float | None = None


@dataclass(frozen=True)
class Request:
    """What a writer works from. It adds to `notes` what the grader should know."""

    marks: Marks
    bank: Bank
    gradebook: Gradebook | None = None
    progress: Progress | None = None
    notes: list[Text] = field(default_factory=list)


def usual_outputs() -> list[str]:
    return [name for name, output in OUTPUTS.items() if output.usual]


def write_outputs(request: Request, names: Iterable[str]) -> dict[str, bytes]:
    """The files of these outputs by relative path, in memory."""
    files: dict[str, bytes] = {}
    for name in dict.fromkeys(names):
        if name not in OUTPUTS:
            raise UserError(_UNKNOWN.format(name=name[:40]) + suggestion(name, OUTPUTS))
        module, function = OUTPUTS[name].writer.rsplit(".", 1)
        files.update(getattr(import_module(f"viager.marking.{module}"), function)(request))
    return files
