"""Lists the outputs that can be written from marks, and writes those that are asked for.

To add an output, write a module with a function from a `Request` to files, and give it a line in `OUTPUTS`.
"""

import logging
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import NamedTuple

from exercises import Bank, Text, UserError
from exercises.engine.language import suggestion
from grader.tables import Source
from viager.marking.marks import Marks
from viager.sets import Progress
from viager.system.processes import Pool

_Content = bytes | Callable[[], bytes]
Files = Iterator[tuple[str, _Content]]
"""Each file's relative path and content. An essential output may give a function, called after the other outputs."""


class Output(NamedTuple):
    """One output. `writer` names a module of this package and its function; a `usual` output is written by default.

    The marks are still written if one that is not `essential` fails.
    """

    writer: str
    title: Text
    usual: bool = True
    essential: bool = False


OUTPUTS: Mapping[str, Output] = {
    "workbook": Output("mark_sheets.write_workbook", Text("Classeur des notes", "Marks workbook"), essential=True),
    "csv": Output("mark_sheets.write_csv", Text("Notes en CSV", "Marks as CSV"), essential=True),
    "overrides": Output("kept_files.write_overrides", Text("Ajustements", "Overrides"), essential=True),
    "record": Output("kept_files.write_record", Text("Décisions de correction", "Marking decisions"), essential=True),
    "copying": Output("resemblances.write", Text("Ressemblances (confidentiel)", "Resemblances (grader only)")),
    "gradebook": Output("gradebook.write", Text("Carnet de notes", "Gradebook"), usual=False),
    "report": Output("class_report.write", Text("Rapport de la classe", "Class report")),
    "feedback": Output("feedback.write", Text("PDF de rétroaction", "Feedback PDFs"), usual=False),
}

_UNKNOWN = Text("La sortie « {name} » n’existe pas.", "There is no output '{name}'.")
_NOT_WRITTEN = Text("{title} : ce fichier n’est pas produit.", "{title}: not written.")
_UNEXPECTED = Text("Une erreur imprévue l’a empêché ({error}).", "An unexpected error prevented it ({error}).")


class NeedsConfirming(UserError):
    """An output is not written until the grader confirms it, for these `reasons`."""

    def __init__(self, text: Text, reasons: Sequence[Text]) -> None:
        super().__init__(sum(reasons, Text("", "")) + text)
        self.advice, self.reasons = text, reasons


class Failure(NamedTuple):
    """An output that was not written, and why, one sentence a line. The grader can confirm a `withheld` one."""

    name: str
    lines: Sequence[Text]
    withheld: bool = False


class Gradebook(NamedTuple):
    """A platform's own export, the column to fill (by default, named as the set), and a total to scale marks to.

    Once `confirmed`, it is written even from a doubtful marking, or where it lowers a mark.
    """

    source: Source
    column: str = ""
    out_of: float | None = None
    confirmed: bool = False


@dataclass(frozen=True)
class Request:
    """What a writer works from. The writer adds to `notes` anything that the grader should know."""

    marks: Marks
    bank: Bank
    gradebook: Gradebook | None = None
    progress: Progress | None = None
    notes: list[Text] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    pool: Pool = field(default_factory=Pool)


def usual_outputs() -> list[str]:
    return [name for name, output in OUTPUTS.items() if output.usual]


def write_outputs(request: Request, names: Iterable[str]) -> dict[str, bytes]:
    """Return the files of these outputs by relative path. Nothing is saved."""
    return _finished({path: content for name in dict.fromkeys(names) for path, content in _files(request, name)})


def _files(request: Request, name: str) -> Files:
    if name not in OUTPUTS:
        raise UserError(_UNKNOWN.format(name=name[:40]) + suggestion(name, OUTPUTS))
    module, function = OUTPUTS[name].writer.rsplit(".", 1)
    yield from getattr(import_module(f"viager.reports.{module}"), function)(request)


def _finished(files: Mapping[str, _Content]) -> dict[str, bytes]:
    return {path: content() if callable(content) else content for path, content in files.items()}


def write_what_can_be(request: Request, names: Iterable[str]) -> dict[str, bytes]:
    """Work as `write_outputs`, but leave out an output that fails unless it is essential, and add it to `failures`."""
    files: dict[str, _Content] = {}
    for name in dict.fromkeys(names):
        try:
            files |= dict(_files(request, name))
        except Exception as error:
            if name not in OUTPUTS or OUTPUTS[name].essential:
                raise
            request.failures.append(_failure(name, error))
    return _finished(files)


def _failure(name: str, error: Exception) -> Failure:
    heading = _NOT_WRITTEN.format(title=OUTPUTS[name].title)
    if isinstance(error, NeedsConfirming):
        return Failure(name, [heading, *error.reasons, error.advice], withheld=True)
    if isinstance(error, UserError):
        return Failure(name, [heading + error.text])
    logging.getLogger("viager").info("The output %s failed", name, exc_info=error)
    return Failure(name, [heading + _UNEXPECTED.format(error=f"{type(error).__name__}: {str(error)[:200]}")])
