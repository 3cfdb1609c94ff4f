"""What each platform's gradebook export looks like, and what it must get back."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from exercises import Text
from grader.roster.headers import Role, fold

_EVERY_ROLE: tuple[Role, ...] = ("id", "login", "platform_id", "email", "name", "first", "last")


@dataclass(frozen=True)
class Platform:
    """Headers are folded. An export is this platform's if it has all the headers of one of its `signs`.

    `dressed` matches the header of a column of marks, and gives its name and perhaps its maximum. `only_column` is
    the one column of marks, where there is no other. The columns of `roles` go back, with those that it also `needs`.
    Where an empty cell `erases` a mark, rows without one are left out. `advice` is for the import.
    """

    id: str
    signs: Sequence[set[str]] = ()
    dressed: re.Pattern[str] | None = None
    only_column: Sequence[str] = ()
    roles: Sequence[Role] = _EVERY_ROLE
    needs: Sequence[str] = ()
    erases: bool = False
    in_english: Sequence[str] = ()
    new_header: str = "{name}"
    advice: Text | None = None
    advice_if_new: Text | None = None

    def name_of(self, header: str) -> str | None:
        return self._undressed(header).get("name")

    def maximum_in(self, header: str) -> str:
        return self._undressed(header).get("most") or ""

    def _undressed(self, header: str) -> dict[str, str]:
        found = self.dressed.fullmatch(header.strip()[:500]) if self.dressed else None
        return found.groupdict() if found else {}


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.DOTALL | re.IGNORECASE)


END_OF_LINE = ("end of line indicator", "indicateur de fin de ligne")
WORKSHEET = Platform(
    "moodle-worksheet",
    signs=[{"identifier", "grade", "maximum grade"}, {"identifiant", "note", "note maximale"}],
    only_column=("grade", "note"),
    # Moodle refuses a worksheet without the date of the mark, by which it protects a mark changed since.
    needs=("identifier", "identifiant", "last modified grade", "derniere modification note"),
    erases=True,
    advice=Text(
        "Dans le devoir, choisissez « Déposer un formulaire d’évaluation ».",
        "In the assignment, choose 'Upload grading worksheet'.",
    ),
)
BRIGHTSPACE = Platform(
    "brightspace",
    signs=[*({name} for name in END_OF_LINE), {"orgdefinedid"}],
    dressed=_pattern(
        r"(?P<name>.*?) ?(?:Points Grade|Note en points)"
        r"(?: ?<[^<>]*?(?:(?:MaxPoints|Points max\.?)\s?:\s?(?P<most>[\d.,]+)[^<>]*)?>)?"
    ),
    roles=("id", "login"),
    needs=END_OF_LINE,
    new_header="{name} Points Grade",
)
CANVAS = Platform(
    "canvas",
    signs=[{"sis user id"}, {"sis login id"}, {"student", "id", "section"}, {"id d utilisateur sis"}],
    dressed=_pattern(r"(?P<name>.*?) ?\(\d+\)"),
    needs=("section", "integration id", "root account"),
)
BLACKBOARD = Platform(
    "blackboard",
    signs=[{"username", "last access", "availability"}, {"nom d utilisateur", "dernier acces", "disponibilite"}],
    dressed=_pattern(r"(?P<name>.*?) ?\[(?:Total|Nombre)[^:\]]*:\s?(?P<most>[\d.,]+)[^\]]*\] ?\|\d+"),
    in_english=("[Total Pts:",),
    advice_if_new=Text(
        "Blackboard ne note une nouvelle colonne qu’une fois ses points possibles indiqués.",
        "Blackboard counts a new column only once you have set its points possible.",
    ),
)
MOODLE = Platform(
    "moodle",
    signs=[
        {"id number", "email address"},
        {"numero d identification", "adresse de courriel"},
        {"last downloaded from this course"},
    ],
    dressed=_pattern(r"(?P<name>.*?)\s?\((?:Real|Brut|Réel)\)"),
    erases=True,
    advice=Text(
        "À l’importation, Moodle ne devine rien : associez la colonne qui identifie l’étudiant, puis celle des notes.",
        "Moodle's import guesses nothing: map the column that identifies students, then the column of marks.",
    ),
)
UNKNOWN = Platform(
    "unknown",
    dressed=_pattern(r"(?P<name>.*?) ?(?:\(?/ ?|\[)(?P<most>[\d.,]+)[)\]]?"),
    advice=Text(
        "Cette plateforme est inconnue de Viager : vérifiez ce qu’elle attend avant d’importer.",
        "This platform is unknown to Viager: check what it expects before you import.",
    ),
)


def platform_of(header: Sequence[str]) -> Platform:
    """Canvas's way of numbering a column is too common to be a sign."""
    words = {fold(text[:200]) for text in header}
    for platform in (WORKSHEET, BRIGHTSPACE, CANVAS, BLACKBOARD, MOODLE):
        is_dressed = platform is not CANVAS and any(platform.name_of(text) for text in header)
        if is_dressed or any(sign <= words for sign in platform.signs):
            return platform
    return UNKNOWN
