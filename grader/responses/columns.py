"""The columns that every layout may have besides its answers: who, when, and those that mean nothing to us."""

from collections.abc import Collection, Sequence
from datetime import datetime

from exercises.engine.language import Text
from grader.responses.collector import Collector
from grader.responses.labels import FORMS_START_HEADERS, TIME_HEADERS, is_bookkeeping
from grader.responses.model import Notice
from grader.responses.times import read_times
from grader.roster import Directory
from grader.roster.headers import Role, fold, identity_columns
from grader.tables import Row, Sheet

_SAMPLE_ROWS = 50

_UNMATCHED = Text(
    "La colonne « {header} » ne correspond à aucune question; elle n’est pas corrigée.",
    "The column '{header}' matches no item, and is not marked.",
)
_SHIFTED = Text(
    "La ligne a plus de cases que l’en-tête : un « {separator} » hors guillemets a pu décaler les réponses.",
    "The line has more fields than the header: a '{separator}' outside quotation marks may have shifted the answers.",
)


class Columns:
    """The header of a table and the rows under it. `answers` are the indexes that the layout reads itself."""

    def __init__(
        self, collector: Collector, sheet: Sheet, header: Row, body: Sequence[Row], answers: Collection[int]
    ) -> None:
        self._collector, self._sheet, self._header, self._body = collector, sheet, header, body
        self._words = [fold(text) for text in header.texts]
        self._taken = set(answers)
        if FORMS_START_HEADERS.intersection(self._words) and self._words[0] == "id":
            self._taken.add(0)  # Microsoft Forms numbers its responses there.
        self.identity: dict[Role, list[int]] = identity_columns(
            ["" if index in self._taken else text for index, text in enumerate(header.texts)]
        )
        self._taken.update(index for indexes in self.identity.values() for index in indexes)
        if "id" not in self.identity:
            self._find_ids(collector.identifier.directory)
        self._padded = bool(body) and len({len(row.texts) for row in body}) == 1 and len(body) > 1

    def _find_ids(self, directory: Directory) -> None:
        """A column under a header we do not know is the students' if most of it names one, and not by a row number."""
        for index, header in enumerate(self._header.texts):
            if index in self._taken or is_bookkeeping(header):
                continue
            texts = [text for row in self._body[:_SAMPLE_ROWS] if (text := row.text(index))]
            if 2 * sum(len(text) > 2 and directory.match(text).student is not None for text in texts) > len(texts):
                self.identity["id"] = [index]
                self._taken.add(index)
                return

    def times(self) -> list[datetime | None]:
        """When each row of the body was handed in."""
        name = next((name for name in TIME_HEADERS if name in self._words), None)
        if name is None:
            return [None] * len(self._body)
        index = self._words.index(name)
        texts = [row.text(index) for row in self._body]
        if name == "date" and (clock := next((at for at, w in enumerate(self._words) if w in ("time", "heure")), None)):
            texts = [f"{text} {row.text(clock)}" for text, row in zip(texts, self._body, strict=True)]
        return read_times(name, texts)

    def shifted(self, row: Row) -> Notice | None:
        """A notice if a line of a CSV file overflows its header, other than by a separator that ends every line."""
        dialect, width = self._sheet.dialect, len(self._header.texts)
        if dialect is None or len(row.texts) <= width:
            return None
        if not "".join(row.texts[width:]).strip() and (self._padded or not self._has_split_number(row)):
            return None
        return Notice("shifted_row", self._sheet.place(row), _SHIFTED.format(separator=dialect.separator))

    def _has_split_number(self, row: Row) -> bool:
        named = {index for indexes in self.identity.values() for index in indexes}
        return (
            self._sheet.dialect is not None
            and self._sheet.dialect.separator == ","
            and any(
                index not in named and row.text(index)[-1:].isdigit() and row.text(index + 1)[:1].isdigit()
                for index in range(len(row.texts))
            )
        )

    def report_unmatched(self) -> None:
        """A notice for each column that holds something and is put to no use."""
        width = len(self._header.texts)
        if self._sheet.dialect is None:
            width = max([width, *(len(row.texts) for row in self._body)])
        for index in range(width):
            header = self._header.text(index)
            if index not in self._taken and not is_bookkeeping(header) and any(row.text(index) for row in self._body):
                message = _UNMATCHED.format(header=" ".join(header.split())[:80])
                self._collector.notices.append(
                    Notice("unmatched_column", self._sheet.place(self._header, index), message)
                )
