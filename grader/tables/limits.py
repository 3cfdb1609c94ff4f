"""Limits how much is read at once. Each limit is far above a class of 10,000 students by 60 columns."""

from dataclasses import dataclass

from exercises import Text, UserError
from exercises.engine.numbers import format_number
from grader.tables.cells import Place

MEGABYTE = 1_000_000


@dataclass(frozen=True, slots=True)
class Limit:
    """A maximum, with the unit in which a refusal states it."""

    most: int
    unit: Text
    scale: int = 1

    def refusal(self) -> Text:
        shown = self.most // self.scale
        return Text(
            "La limite de {most} {unit} est dépassée. Retirez ce qui est inutile ou procédez en plusieurs fois.",
            "This is over the limit of {most} {unit}. Remove what is not needed, or work in several batches.",
        ).format(most=Text(format_number(shown, "fr"), format_number(shown, "en")), unit=self.unit)

    def check(self, amount: int, place: Place | None = None) -> None:
        """Raise `UserError` if `amount` is over the limit. The message starts with `place`, if one is given."""
        if amount > self.most:
            raise UserError(place.says(self.refusal()) if place else self.refusal())


FILE_SIZE = Limit(50 * MEGABYTE, Text("Mo par fichier", "MB a file"), MEGABYTE)
UNPACKED_SIZE = Limit(300 * MEGABYTE, Text("Mo après décompression", "MB once unpacked"), MEGABYTE)
FILES = Limit(12_000, Text("fichiers", "files"))
ROWS = Limit(1_000_000, Text("lignes", "rows"))
COLUMNS = Limit(1_000, Text("colonnes", "columns"))
CELLS = Limit(3_000_000, Text("cellules", "cells"))
# XML is read ten times more slowly than CSV, so its cells are counted first.
WORKBOOK_CELLS = Limit(
    1_500_000,
    Text(
        "cellules remplies par feuille de classeur (le double en CSV)",
        "filled cells in a workbook's sheet (twice that in CSV)",
    ),
)


class BatchTooLarge(UserError):
    """Raised when the files pass a limit together, so that setting one file aside would not help."""
