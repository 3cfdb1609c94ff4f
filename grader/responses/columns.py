"""Reads the columns that any layout may have besides answers: who answered, when, and columns that are not used."""

import re
from collections.abc import Collection, Sequence

from exercises import Text
from grader.platforms import ANY, Role
from grader.responses.collector import Collector
from grader.responses.labels import ATTEMPT_HEADERS, TIME_HEADERS, is_bookkeeping
from grader.responses.model import Notice, Stamp
from grader.responses.times import read_moments
from grader.roster import Directory
from grader.roster.headers import fold, identity_columns
from grader.tables import Row, Sheet

_SAMPLE_ROWS = 50
_HOUR = re.compile(r"\d ?[:h] ?\d\d")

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
        if set(ANY.numbered_beside).intersection(self._words) and self._words[0] == "id":
            self._taken.add(0)  # This column numbers the responses, and not the students.
        self.identity: dict[Role, list[int]] = identity_columns(
            ["" if index in self._taken else text for index, text in enumerate(header.texts)]
        )
        self._taken.update(index for indexes in self.identity.values() for index in indexes)
        if "id" not in self.identity:
            self._find_ids(collector.identifier.directory)
        self.named_by = [index for indexes in self.identity.values() for index in indexes]
        self._dated = None if set(TIME_HEADERS).intersection(self._words) else self._find_times()
        self._padded = len(body) > 1 and len({len(row.texts) for row in body}) == 1

    def _find_ids(self, directory: Directory) -> None:
        """Take a column with an unknown header for the ids, if most of its cells name a student."""
        for index, header in enumerate(self._header.texts):
            if index in self._taken or is_bookkeeping(header):
                continue
            texts = [text for row in self._body[:_SAMPLE_ROWS] if (text := row.text(index))]
            if 2 * sum(len(text) > 2 and directory.match(text).student is not None for text in texts) > len(texts):
                self.identity["id"] = [index]
                self._taken.add(index)
                return

    def _find_times(self) -> int | None:
        """Return the column of submission times, if exactly one column with an unknown header holds dates and hours."""
        found = []
        for index in set(range(len(self._words))) - self._taken:
            texts = [text for row in self._body[:_SAMPLE_ROWS] if (text := row.text(index))]
            if texts and all(map(_HOUR.search, texts)) and all(read_moments("", texts)):
                found.append(index)
        self._taken.update(found if len(found) == 1 else ())
        return found[0] if len(found) == 1 else None

    def stamps(self) -> list[Stamp]:
        """Return when each row of the body was handed in."""
        name, texts = self._times()
        at = next((index for index, words in enumerate(self._words) if words in ATTEMPT_HEADERS), None)
        timed = any(texts)
        # Graders may date a sheet, but only a platform gives the hour.
        whole = at is not None or any(map(_HOUR.search, texts)) or not set(ANY.attempt_signs).isdisjoint(self._words)
        if at is None and not timed:
            return [Stamp(whole=whole)] * len(self._body)
        numbers = ("" if at is None else row.text(at) for row in self._body)
        return [
            Stamp(moment, int(number) if number.isdecimal() and len(number) < 9 else 0, 0, whole, not timed)
            for moment, number in zip(read_moments(name, texts), numbers, strict=True)
        ]

    def _times(self) -> tuple[str, list[str]]:
        name = next((name for name in TIME_HEADERS if name in self._words), None)
        if name is None:
            return "", [row.text(self._dated) if self._dated is not None else "" for row in self._body]
        index = self._words.index(name)
        texts = [row.text(index) for row in self._body]
        if name == "date" and (clock := next((at for at, w in enumerate(self._words) if w in ("time", "heure")), None)):
            texts = [f"{text} {row.text(clock)}".strip() for text, row in zip(texts, self._body, strict=True)]
        return name, texts

    def shifted(self, row: Row) -> Notice | None:
        """Return a notice if a CSV line has more fields than its header, unless every line ends with a separator."""
        dialect, width = self._sheet.dialect, len(self._header.texts)
        if dialect is None or len(row.texts) <= width:
            return None
        may_be_split = dialect.separator == "," and not self._padded and self._has_split_number(row)
        if not may_be_split and not "".join(row.texts[width:]).strip():
            return None
        return Notice("shifted_row", self._sheet.place(row), _SHIFTED.format(separator=dialect.separator))

    def _has_split_number(self, row: Row) -> bool:
        indexes = (index for index in range(len(row.texts)) if index not in self.named_by)
        return any(row.text(index)[-1:].isdigit() and row.text(index + 1)[:1].isdigit() for index in indexes)

    def unmatched(self) -> list[int]:
        """Return the columns that are not empty, and that nothing reads."""
        width = len(self._header.texts)
        if self._sheet.dialect is None:
            width = max([width, *(len(row.texts) for row in self._body)])
        free = (index for index in range(width) if index not in self._taken)
        return [
            index
            for index in free
            if not is_bookkeeping(self._header.text(index)) and any(row.text(index) for row in self._body)
        ]

    def report_unmatched(self) -> None:
        for index in self.unmatched():
            message = _UNMATCHED.format(header=" ".join(self._header.text(index).split())[:80])
            self._collector.notices.append(Notice("unmatched_column", self._sheet.place(self._header, index), message))
