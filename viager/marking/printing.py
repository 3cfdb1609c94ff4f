"""The class report and the feedback PDFs, as outputs."""

from exercises import Text
from viager.marking.outputs import Files, Request
from viager.reports import class_report, feedback_files

_UNPRINTED = Text("{file} : aucune police n’a pu imprimer « {signs} ».", "{file}: no font could print '{signs}'.")


def write_report(request: Request) -> Files:
    yield "report.pdf", class_report(request.marks, request.bank).data


def write_feedback(request: Request) -> Files:
    for name, pdf in feedback_files(request.marks, request.bank, progress=request.progress):
        if pdf.missing:
            request.notes.append(_UNPRINTED.format(file=name, signs=pdf.missing[:20]))
        yield f"feedback/{name}", pdf.data
