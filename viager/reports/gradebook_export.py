"""A platform's gradebook export, read: its students, its columns of marks, and what each is out of."""

import re
from collections import Counter
from collections.abc import Sequence

from exercises import Text, UserError
from grader.responses.identity import Identifier, row_clues
from grader.roster import Directory, Student
from grader.roster.headers import fold, identity_columns
from grader.tables import Row, Source, read_sheets
from viager.reports.gradebook_formats import MOODLE, WORKSHEET, platform_of

LARGEST = 1e9
_HEADER_DEPTH = 20
_POINTS_POSSIBLE = ("points possible", "points possibles")
_MAXIMUM = ("maximum grade", "note maximale")
_CAN_CHANGE = ("grade can be changed", "la note peut etre modifiee")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+\.\d*|[1-9]\d{0,2},\d00")
_ACTIVITY = re.compile(r"^(quiz|test|assignment|devoir) ")
_AS_PERCENTAGE = re.compile(r"(.*?)\s?\((?:Percentage|Pourcentage)\)", re.DOTALL | re.IGNORECASE)

_WHICH = Text(
    "Plusieurs colonnes répondent à « {name} » : {found}. Donnez l’en-tête complet de la bonne (--column).",
    "Several columns answer to '{name}': {found}. Give the right one's full header (--column).",
)


def number(text: str) -> float | None:
    """A comma is decimal, unless a point follows it or it groups thousands: platforms give two decimals."""
    digits = "".join(text.split())
    try:
        value = float(digits.replace(",", "" if _THOUSANDS.fullmatch(digits) else "."))
    except ValueError:
        return None
    return value if abs(value) < LARGEST else None


class GradebookExport:
    """What stands above the header is left out, since a platform takes the first line for the header."""

    def __init__(self, source: Source) -> None:
        tops = ((sheet, at) for sheet in read_sheets(source) for at in range(min(len(sheet.rows), _HEADER_DEPTH)))
        sheet, at = max(tops, key=lambda top: len(identity_columns(top[0].rows[top[1]].texts)))
        self.sheet = sheet
        self.header, self.rows = sheet.rows[at], sheet.rows[at + 1 :]
        self.platform = platform_of(self.header.texts)
        self.words = [fold(text[:500]) for text in self.header.texts]
        needed = [index for index, words in enumerate(self.words) if words in self.platform.needs]
        # The worksheet's `Identifier` is Moodle's number for a participant, and names no student.
        self._identity = identity_columns(["" if i in needed else text for i, text in enumerate(self.header.texts)])
        self._identities = {*needed, *(index for indexes in self._identity.values() for index in indexes)}
        self.kept = {*needed, *(index for role in self.platform.roles for index in self._identity.get(role, ()))}
        self.points_row = next((row for row in self.rows[:3] if fold(row.text(0)) in _POINTS_POSSIBLE), None)

    def columns_of_marks(self) -> dict[int, str]:
        """The headers dressed as the platform's, or else all but the identities."""
        free = {at: text.strip() for at, text in enumerate(self.header.texts) if at not in self._identities}
        if self.platform.only_column:
            return {at: text for at, text in free.items() if self.words[at] in self.platform.only_column}
        dressed = {at: text for at, text in free.items() if self.platform.signs and self.platform.name_of(text)}
        return dressed or {at: text for at, text in free.items() if text}

    def column(self, name: str) -> int | None:
        """By its whole header, or else by its name alone: `Devoir 1` is never `Devoir 10`, nor `Devoir 1 (reprise)`."""
        if self.platform.only_column:
            return next(iter(self.columns_of_marks()))
        wanted, free = fold(name), [at for at in range(len(self.words)) if at not in self._identities]
        free = [at for at in free if not self.header.text(at).startswith("*")]  # Sakai's comments
        names = {at: fold(self.platform.name_of(self.header.text(at)) or "") for at in free}
        found = [at for at in free if self.words[at] == wanted] or [
            at for at, words in names.items() if words and wanted in (words, _ACTIVITY.sub("", words))
        ]
        if len(found) > 1:
            raise UserError(_WHICH.format(name=name, found=", ".join(map(self.header.text, found))))
        return found[0] if found else None

    def is_quiz(self, column: int) -> bool:
        return self.platform is MOODLE and self.words[column].startswith(("quiz ", "test "))

    def maximum(self, column: int) -> float | None:
        """None if the export does not say, or says 0, as of a column that does not count."""
        if self.platform is WORKSHEET:
            stated = [self._under(_MAXIMUM, row) for row in self.rows[:1]]
        else:
            stated = [self.platform.maximum_in(self.header.text(column))]
            stated += [self.points_row.text(column)] if self.points_row else []
            stated += [self._under([f"{self.words[column]} max points"], row) for row in self.rows[:1]]  # Gradescope
        found = next((most for text in stated if (most := number(text)) and most > 0), None)
        return found or self._from_percentages(column)

    def _from_percentages(self, column: int) -> float | None:
        """Moodle states no maximum, but may give each mark as a percentage too."""
        name = self.platform.name_of(self.header.text(column))
        for at, text in enumerate(self.header.texts):
            if name and (found := _AS_PERCENTAGE.fullmatch(text.strip()[:500])) and found[1] == name:
                pairs = ((number(row.text(at).rstrip(" \u00a0%")), number(row.text(column))) for row in self.rows)
                share, mark = max(((a, b) for a, b in pairs if a and b and min(a, b) > 0), default=(0, 0))
                if share < 1:
                    return None
                # The roundest total that both figures allow, each having two decimals.
                totals = [round(100 * mark / share, decimals) for decimals in range(3)]
                return (
                    next((t for t in totals if abs(t * share / 100 - mark) <= 0.005 + t / 20_000), totals[-1]) or None
                )
        return None

    def is_locked(self, row: Row) -> bool:
        return fold(self._under(_CAN_CHANGE, row)) in ("no", "non")

    def _under(self, names: Sequence[str], row: Row) -> str:
        return next((row.text(at) for at, words in enumerate(self.words) if words in names), "")

    def students(self, people: Sequence[Student]) -> tuple[dict[int, str], list[str]]:
        """The student of each row, by its number; and the students whom only a name ties to several rows."""
        identifier, emails = Identifier(Directory(people)), {person.id: person.email for person in people}
        sure: dict[int, str] = {}
        by_name: dict[int, str] = {}
        for row in self.rows:
            clues = row_clues(self.sheet, row, self._identity)
            identity = identifier.identify(clues, self.sheet.place(row), needs_version=False)
            if not identity.doubt:
                others = [clue for clue in clues if clue.role != "name"]
                named_only = identifier.identify(others, self.sheet.place(row), needs_version=False).doubt
                addresses = any(clue.role == "email" for clue in clues) and emails[identity.student]
                if not (named_only and addresses):  # a namesake, since the address is another
                    (by_name if named_only else sure)[row.number] = identity.student
        known, rows_of = set(sure.values()), Counter(by_name.values())
        alone = {row: id for row, id in by_name.items() if id not in known and rows_of[id] == 1}
        return sure | alone, [id for id, count in rows_of.items() if id not in known and count > 1]
