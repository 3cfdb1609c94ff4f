"""Checks the students read from a roster, and gathers the notes that tell the user how the list was read."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from exercises import Text, UserError
from grader.roster.columns import Choice, Field, described, excerpt
from grader.roster.enrolment import listed
from grader.roster.entries import Kind, RosterEntry
from grader.roster.student import Student, id_key
from grader.tables import Place, Row

_FIELDS: tuple[Field, ...] = ("id", "name", "email")
_FEWEST_NUMBERED = 3

_TAKEN = Text("Identifiant : {id}. Nom : {name}. Courriel : {email}.", "Id: {id}. Name: {name}. E-mail: {email}.")
_REPEATED = Text(
    "L’identifiant « {id} » figure déjà à la ligne {line}{sheet}. Chaque étudiant doit avoir le sien.",
    "The id '{id}' is repeated from line {line}{sheet}. Each student needs an id of their own.",
)
_FROM = Text("Les identifiants viennent de : {columns}.", "The ids were taken from {columns}.")
_NO_IDS: dict[Kind, Text] = {
    "name": Text(
        "Faute de matricules, les noms servent d’identifiants.", "There are no student numbers, so names serve as ids."
    ),
    "email": Text(
        "Faute de matricules, les courriels servent d’identifiants.",
        "There are no student numbers, so e-mail addresses serve as ids.",
    ),
    "platform_id": Text(
        "Faute de matricules, les numéros internes de la plateforme servent d’identifiants.",
        "There are no student numbers, so the platform's own numbers serve as ids.",
    ),
}
_SOME_WITHOUT = Text(
    "Personnes identifiées autrement que les autres, à vérifier (personnel ? matricule manquant ?) : {people}.",
    "Identified unlike the others, so check whether they are staff or lack an id: {people}.",
)
_ROW_NUMBERS = Text(
    "Les identifiants sont 1, 2, 3… : vérifiez que ce ne sont pas des numéros de ligne.",
    "The ids are 1, 2, 3…: check that they are not row numbers.",
)
_ALREADY = Text(
    "Personnes qui semblent déjà inscrites sous un autre identifiant : {people}.",
    "These seem to be here already under another id: {people}.",
)
_SAME_COLUMN = Text(
    "Pour éviter les doublons, reprenez la même colonne d’identifiants (--id-column), avec ses zéros initiaux.",
    "To avoid counting them twice, use the same column of ids as before (--id-column), with its leading zeros.",
)


@dataclass(frozen=True, slots=True)
class Roster:
    """The students of a roster, and how they were read.

    `taken` holds the columns that were read, and `summary` names those columns. `notes` are for the user to check.
    """

    students: tuple[Student, ...]
    taken: Choice
    summary: Text
    notes: tuple[Text, ...]

    def joining(self, known: Sequence[Student]) -> "Roster":
        """Return this roster with a note on any student who is already among `known` under another id.

        Raises `UserError` if most students are: the ids then come from another column, and everyone would get a second
        paper.
        """
        ids = {id_key(student.id): student for student in known}
        aliases = {alias: student for student in known for alias in _aliases(student)}
        listed_ids = {id_key(student.id) for student in self.students}
        twice = []
        for student in self.students:
            if (key := id_key(student.id)) in ids:
                continue
            same = [ids.get(alias) for alias in _aliases(student)] + [aliases.get(key)]
            same.append(aliases.get(id_key(student.email)))
            if earlier := next((other for other in same if other and id_key(other.id) not in listed_ids), None):
                twice.append((student, earlier))
        if not twice:
            return self
        note = _ALREADY.format(people=listed([f"{student.id} = {earlier.id}" for student, earlier in twice]))
        if 2 * len(twice) > len(self.students):
            raise UserError(note + _SAME_COLUMN)
        return replace(self, notes=(*self.notes, note))


def _aliases(student: Student) -> list[str]:
    """Return the other ids that the student may have in another list, including this id without its leading zeros."""
    texts = (student.email, student.name, student.id.lstrip("0"), *student.other_ids)
    return [key for text in texts if (key := id_key(text))]


def make_roster(entries: Sequence[RosterEntry], header: Row | None, notes: Sequence[Text]) -> Roster:
    """Build a roster from the rows that were read. Raises `UserError` for a repeated id."""
    taken = {field: _usual_cells(entries, field) for field in _FIELDS}
    seen: dict[str, Place] = {}
    for student, place, _, cells in entries:
        if earlier := seen.get(id_key(student.id)):
            elsewhere = "" if earlier[:2] == place[:2] else f" ({earlier.sheet or earlier.file})"
            message = _REPEATED.format(id=excerpt(student.id), line=earlier.row, sheet=elsewhere)
            raise UserError(place.says(message + _FROM.format(columns=described(header, cells["id"]))))
        seen[id_key(student.id)] = place
    summary = _TAKEN.format(**{field: described(header, indexes) for field, indexes in taken.items()})
    students = tuple(entry.student for entry in entries)
    return Roster(students, taken, summary, (*_doubts_on_ids(entries, taken["id"], header is not None), *notes))


def _usual_cells(entries: Sequence[RosterEntry], field: Field) -> tuple[int, ...]:
    counts = Counter(entry.cells[field] for entry in entries if entry.cells[field])
    return max(counts, key=lambda cells: (counts[cells], len(cells)), default=())


def _doubts_on_ids(entries: Sequence[RosterEntry], usual: tuple[int, ...], headed: bool) -> list[Text]:
    kind = Counter(entry.kind for entry in entries if entry.cells["id"] == usual).most_common(1)[0][0]
    doubts = [_NO_IDS[kind]] if kind in _NO_IDS else []
    if odd := [entry.student for entry in entries if entry.kind != kind or (headed and entry.cells["id"] != usual)]:
        people = [
            student.id if student.name in ("", student.id) else f"{student.name} ({student.id})" for student in odd
        ]
        doubts.append(_SOME_WITHOUT.format(people=listed(people)))
    counted = all(entry.student.id.rstrip(".") == str(number) for number, entry in enumerate(entries, 1))
    return doubts + [_ROW_NUMBERS] * (counted and len(entries) >= _FEWEST_NUMBERED)
