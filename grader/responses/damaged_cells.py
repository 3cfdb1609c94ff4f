"""The answer in a cell, as a platform wraps it, and what is left of it once a spreadsheet or Moodle has damaged it."""

import re

from exercises.engine.language import Text
from grader.responses.times import MONTH
from grader.tables import Cell, CellKind, Place, Row, Sheet

# What is left of a date or an error once the workbook is saved as CSV.
_WRECK = re.compile(
    rf"(?P<date>\d\d?[-/ ]{MONTH}(?:[-/ ]\d{{2,4}})?|{MONTH}[-/ ]\d{{1,4}}"
    r"|(?:\d{4}([-/])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d\d(?:\d\d)?)(?:[ T]\d\d?:\d\d.*)?)"
    r"|#{3,}|#N/A|#[A-Z/0]+[!?]|Err ?:\d+",
    re.IGNORECASE,
)

_UNANSWERED = {"<unanswered>", "<sans réponse>", "<aucune réponse>"}  # Blackboard
_ONE_FIELD = re.compile(r"""\{"0" ?(?:=>|:) ?(?:"([^"]*)"|nil|null)\}""")  # Gradescope

CUT = "<…"
"""Stands for a part that Moodle's download has lost."""
CUT_BY_MOODLE = Text(
    "Le fichier de Moodle coupe une réponse au signe « < ». Lisez cette partie dans la tentative, sur Moodle.",
    "Moodle's download cuts a response at the sign '<'. Read this part in the attempt, on Moodle.",
)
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
    """What happened to a cell that `is_damaged`, and what to do."""
    return CUT_BY_MOODLE if cell.text == CUT else _DAMAGE[cell.kind].format(text=cell.text[:80])


def answer_cell(sheet: Sheet, row: Row, index: int) -> Cell:
    """A cell, with text such as `04-Mar` or `#NAME?` given the kind that it had in the workbook."""
    text, kind = row.text(index), row.kinds.get(index, "text")
    if text.startswith(("<", "{")):
        field = _ONE_FIELD.fullmatch(text)
        text = (field[1] or "").strip() if field else "" if text.casefold() in _UNANSWERED else text
    is_plain_number = text.replace(".", "", 1).isdigit()
    if kind == "text" and not is_plain_number and (wreck := _WRECK.fullmatch(text)):
        kind = "date" if wreck["date"] else "error"
    return Cell(text, kind, Place(sheet.file, sheet.name, row.number, index + 1))
