"""Tells the students of an export from its staff and test accounts, and notices those who have left the course."""

import re
from collections import defaultdict
from collections.abc import Sequence

from exercises import Text
from grader.platforms import ANY, either, shows
from grader.roster.columns import excerpt
from grader.roster.headers import fold, identity_columns
from grader.tables import Row

# These read folded text.
_ROLE_HEADER = re.compile(r"((course|user|class|enroll?ment|base) )?roles? ?(name|type|s|dans le cours|du cours)?")
_LOOSER_ROLE_HEADER = re.compile(
    r"((user|enroll?ment|account) )?type( d utilisateur| d inscription)?|fonction|profile?"
)
_STATUS_HEADER = re.compile(r"\b(status|statut|etat|availability|disponibilite)\b")
_STUDENT = re.compile(r"(student|learner|etudiant|apprenant|eleve|participant)(e| e)?s?( ?enrollment)?|s")
_STAFF = re.compile(
    r"\b(instruct(or|eur|rice)|(editing)?teacher|teaching|[gu]?ta|grader|reader|marker|tutor|manager|designer|observer"
    r"|builder|(course)?creator|guest|admin\w*|prof|professor|lecturer|faculty|staff|facilitator|coordinator|librarian"
    r"|assistante?|enseignante?|professeure?|chargee?|auxiliaire|responsable|gestionnaire|invitee?|personnel"
    r"|(correc|tu|concep|observa|demonstra|forma|crea|coordonna|moni|anima|evalua)t(eur|rice)|studentview|test|demo)"
    r"(s|enrollment)?\b"
)
_GONE = re.compile(r"\b(drop\w*|withdr\w+|wait ?list\w*|waiting|cancel\w+|inacti\w+|suspend\w+|abandon\w*|annul\w+)\b")
_TEST_LOGIN = either(*ANY.test_logins)
_MOST_NAMED = 10

_TEST_ACCOUNT = Text("compte d’essai", "test account")
_LEFT_OUT = Text("Personnes écartées ({why}) : {people}.", "Left out ({why}): {people}.")
_KEPT = Text(
    "Personnes retenues malgré la mention «\u00a0{why}\u00a0» : {people}. Au besoin, retirez-les du fichier.",
    "Kept, though marked '{why}': {people}. Remove them from the file if need be.",
)
_MORE = Text("{listed} (et {count} de plus)", "{listed} and {count} more")


def listed(texts: Sequence[str]) -> Text:
    """Return the first few texts as a list for a message, and say how many more there are."""
    shown = [excerpt(text) for text in texts[:_MOST_NAMED]]
    text = Text("\u00a0; ".join(shown), "; ".join(shown))
    return _MORE.format(listed=text, count=len(texts) - len(shown)) if len(texts) > len(shown) else text


class Enrolment:
    """Decides which rows under one header are students, and keeps notes for the user on the other rows."""

    def __init__(self, header: Row) -> None:
        titles = [fold(text[:200]) for text in header.texts]
        self._identity = identity_columns(header.texts)
        self._roles = [index for index, title in enumerate(titles) if _ROLE_HEADER.fullmatch(title)]
        self._statuses = [index for index, title in enumerate(titles) if _STATUS_HEADER.search(title)]
        self._looser = [index for index, title in enumerate(titles) if _LOOSER_ROLE_HEADER.fullmatch(title)]
        self._looser += [index for index in self._statuses if titles[index] in ("status", "statut")]
        lacks_roles = not self._roles and "email" in self._identity
        self._advice = [text for signs, text in ANY.lists_without_roles if lacks_roles and shows(signs, set(titles))]
        self._left_out: defaultdict[str | Text, list[str]] = defaultdict(list)
        self._doubtful: defaultdict[str, list[str]] = defaultdict(list)

    def admits(self, row: Row) -> bool:
        """Return False for staff and test accounts. Others are kept: a missing paper is worse than a spare one."""
        who = self._who(row)
        if self._is_test_account(row, who):
            self._left_out[_TEST_ACCOUNT].append(who)
            return False
        doubts = [row.text(index) for index in self._statuses if _GONE.search(fold(row.text(index)))]
        for index in self._roles or self._looser:
            roles = [role for part in re.split("[,;/|\n]", row.text(index)) if (role := fold(part))]
            others = [role for role in roles if not _STUDENT.fullmatch(role)]
            staff = any(_STAFF.search(role) or (self._roles and role in ANY.staff_codes) for role in others)
            if staff and others == roles:
                self._left_out[excerpt(row.text(index))].append(who)
                return False
            if staff or (others and self._roles):
                doubts.append(row.text(index))
        for doubt in doubts:
            self._doubtful[excerpt(doubt)].append(who)
        return True

    def _who(self, row: Row) -> str:
        names = self._identity.get("name", [])[:1] or self._identity.get("last", []) + self._identity.get("first", [])
        return ", ".join(filter(None, map(row.text, names))) or " ".join(row.texts)

    def _is_test_account(self, row: Row, who: str) -> bool:
        if "platform_id" in self._identity and fold(who) in ANY.test_names:
            return True
        texts = (row.text(index) for indexes in self._identity.values() for index in indexes)
        return any(map(_TEST_LOGIN.search, texts))

    def notes(self) -> list[Text]:
        """Return what to tell the user about the people who were left out, and about those kept despite a doubt."""
        left_out = [_LEFT_OUT.format(why=why, people=listed(people)) for why, people in self._left_out.items()]
        kept = [_KEPT.format(why=why, people=listed(people)) for why, people in self._doubtful.items()]
        return left_out + kept[:_MOST_NAMED] + self._advice
