"""Takes an answer out of its cell, and recognises the cells that a spreadsheet or a download has damaged."""

import re

from exercises import Text
from grader.platforms import ANY, either
from grader.responses.times import MONTH
from grader.tables import Cell, CellKind, Place, Row, Sheet

# What is left of a date or an error once the workbook is saved as CSV.
_WRECK = re.compile(
    rf"(?P<date>\d\d?[-/ ]{MONTH}(?:[-/ ]\d{{2,4}})?|{MONTH}[-/ ]\d{{1,4}}"
    r"|(?:\d{4}([-/])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d\d(?:\d\d)?)(?:[ T]\d\d?:\d\d.*)?)"
    r"|#{3,}|#N/A|#[A-Z/0]+[!?]|Err ?:\d+",
    re.IGNORECASE,
)
_WRAPPED = either(*ANY.wrappings)
_LOST = {report.lost: report.if_lost for report in ANY.quiz_reports}
_DAMAGE: dict[CellKind, Text] = {
    "date": Text(
        "Le tableur a changé la réponse en date ({text}), comme il le fait de 3/4. Retrouvez ce qui a été saisi.",
        "The spreadsheet turned the answer into a date ({text}), as it does with 3/4. Find out what was typed.",
    ),
    "formula": Text(
        "La formule {text} est enregistrée sans sa valeur. Ouvrez le classeur, recalculez-le et enregistrez-le.",
        "The formula {text} was saved without its value. Open the workbook, recalculate it and save it again.",
    ),
    "error": Text(
        "La cellule contient « {text} » au lieu d’une seule réponse. Retrouvez ce qui a été saisi.",
        "The cell holds '{text}' instead of one answer. Find out what was typed.",
    ),
}


def damage_of(cell: Cell) -> Text:
    """Explain what happened to a damaged cell, and what the grader should do."""
    return _LOST.get(cell.text) or _DAMAGE[cell.kind].format(text=cell.text[:80])


def answer_cell(sheet: Sheet, row: Row, index: int) -> Cell:
    """Return the answer in a cell, unwrapped. Text such as `04-Mar` or `#NAME?` is flagged as a date or an error."""
    text, kind = row.text(index), row.kinds.get(index, "text")
    if wrapped := _WRAPPED.fullmatch(text):
        text = "".join(wrapped.groups("")).strip()
    is_plain_number = text.replace(".", "", 1).isdigit()
    if kind == "text" and not is_plain_number and (wreck := _WRECK.fullmatch(text)):
        kind = "date" if wreck["date"] else "error"
    return Cell(text, kind, Place(sheet.file, sheet.name, row.number, index + 1))
