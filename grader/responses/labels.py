"""Recognises the many spellings of an item, such as `Q1a` or `1 a)`, and the other headers of response files."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from exercises import Text
from grader.platforms import ANY, either
from grader.responses.model import NotResponses
from grader.roster.headers import fold
from grader.tables import Row

HEADER_DEPTH = 30
_MOST_LISTED = 12

_UNLETTERED = Text(
    "Les questions y sont numérotées sans lettre, et « {text} » a plusieurs parties : rien ne dit à laquelle va chaque "
    "réponse. Nommez-les {expected}.",
    "Its questions are numbered without letters, and '{text}' has several parts: nothing says which part each answer "
    "is for. Name them {expected}.",
)

ITEM_HEADERS = {
    *("item", "items", "question", "questions", "q", "no", "n", "numero", "no de question", "exercice"),
    *("question title", "titre de la question", "question text", "texte de la question", *ANY.item_headers),
}
PART_HEADERS = {"part", "partie", "sous question", "letter", "lettre"}
ANSWER_HEADERS = {
    *("answer", "answers", "response", "responses", "your answer", "student answer", "typed", "value"),
    *("reponse", "reponses", "votre reponse", "reponse de l etudiant", "valeur", "resultat"),
}
ATTEMPT_HEADERS = {"attempt", "attempt no", "attempt number", "tentative", "no de tentative", "n de tentative"}
STATE_HEADERS = {"status", "state", "statut", "etat"}
# The most telling first: when it was handed in, rather than when it was begun.
TIME_HEADERS = (
    *("completion time", "heure de fin", "completed", "termine", "termine le", "timestamp", "horodateur", "horodatage"),
    *("submitted", "submitted at", "submitted on", "submission time", "soumis le", "remis le", "date de remise"),
    *("attempt end", "fin de la tentative", "date submitted", "submission date", "date de soumission"),
    *("date et heure", "datetime", "date", "time", "heure"),
)

_BOOKKEEPING = either(
    r"(points|feedback|commentaires|retroaction|right answer|reponse correcte|grade|note|total points|total des points)"
    r"( .*)?|(total )?score|section|groupe?s?",
    *(*TIME_HEADERS, *STATE_HEADERS, *ATTEMPT_HEADERS, *ANY.bookkeeping),
)
_BOOKKEEPING_ENDING = either(*(rf"{ending}\s*$" for ending in ANY.bookkeeping_endings))
_ABOUT_AN_ANSWER = re.compile(
    r"score|points?|pts|marks?|grade|note|feedback|comments?|commentaires?|retroaction|verdict|key|cle|corrige"
    r"|solution|correct|(right|correct) answer|reponse correcte|bonne reponse|tolerance"
)
_LABEL = re.compile(
    r"(?P<word>(?:(?:questions?|q|exercices?|exercises?|ex|items?|probl[eè]me?|r[eé]ponses?|responses?|answers?"
    r"|num[eé]ro|no|n°|#)[\s._:#-]*){0,3})(?P<number>\d{1,3})(?!\d|[.,_-]\d)"
    r"(?:(?P<gap>[\s._:,(\[–—-]*(?:part(?:ie)?[\s(]*)?)(?P<letter>[a-z])(?![^\W_]|['’]))?(?P<title>.*)",
    re.DOTALL,
)


class Label(NamedTuple):
    """The item that a text names. It is `titled` if more words follow, and `bare` if it is only a number, like `3`."""

    item: str
    titled: bool
    bare: bool
    lettered: bool = True


class Items:
    """The expected items, such as `Q1a`. The letter may be left out for a question that has only one part."""

    def __init__(self, items: Sequence[str]) -> None:
        self.names = tuple(items)
        self.listed = listed(items)
        self._by_text = {item.casefold(): item for item in items}
        self._by_number: dict[int, dict[str, str]] = {}
        self._seen: dict[str, Label | None] = {}
        for item in items:
            if parsed := re.fullmatch(r"Q(\d+)([a-z]+)", item):
                self._by_number.setdefault(int(parsed[1]), {})[parsed[2]] = item

    def label(self, text: str) -> Label | None:
        """Read `Q1a`, `1a`, `1 a)` or `Question 1 (a)`, alone or followed by the question's wording."""
        if text not in self._seen:
            self._seen[text] = self._read(unicodedata.normalize("NFKC", text[:300]).casefold().strip(" \t\r\n\u200b'"))
        return self._seen[text]

    def require_letters(self, matched: Iterable[Label], others: Iterable[str]) -> None:
        """Raise `NotResponses` if no label has a letter, yet one of `others` names a question of several parts."""
        if not any(label.lettered for label in matched) and (whole := next(filter(self._lacks_letter, others), None)):
            raise NotResponses(_UNLETTERED.format(text=whole[:40], expected=self.listed))

    def _lacks_letter(self, text: str) -> bool:
        """Tell whether a text names a question of several parts without saying which part."""
        found = _LABEL.fullmatch(text[:300].casefold().strip())
        if not found or found["letter"] or _ABOUT_AN_ANSWER.fullmatch(fold(found["title"])):
            return False
        return len(self._by_number.get(int(found["number"]), {})) > 1 and bool(found["word"] or not found["title"])

    def _read(self, text: str) -> Label | None:
        if text in self._by_text:
            return Label(self._by_text[text], False, False)
        found = _LABEL.fullmatch(text)
        if not found:
            return None
        letter, title = found["letter"], fold(found["title"])
        punctuated = found["title"].lstrip(" ")[:1] in ")].:-–—\n("
        if _ABOUT_AN_ANSWER.fullmatch(title) or (title and not (found["word"] or punctuated or found["gap"] == "")):
            return None
        # In "Question 1. A life aged 40", the letter is a word of the title.
        if letter and title and not punctuated and found["gap"].endswith(" "):
            letter = None
        parts = self._by_number.get(int(found["number"]), {})
        item = parts.get(letter) if letter else next(iter(parts.values())) if len(parts) == 1 else None
        return Label(item, bool(title), not (found["word"] or letter), bool(letter)) if item else None


def listed(names: Sequence[str]) -> str:
    return ", ".join(names if len(names) <= _MOST_LISTED else [*names[: _MOST_LISTED - 1], "…", names[-1]])


def is_bookkeeping(header: str) -> bool:
    """Whether a column is one that platforms add, which there is no need to report as unmatched."""
    return bool(_BOOKKEEPING.fullmatch(fold(header)) or _BOOKKEEPING_ENDING.search(header))


def numbered_columns(header: Row, words: str) -> dict[int, int]:
    """The index of each column such as `Response 2`, by its number. `words` is a pattern."""
    found = (re.fullmatch(rf"(?:{words}) ([0-9]+)", fold(text)) if len(text) < 30 else None for text in header.texts)
    return {int(match[1]): index for index, match in enumerate(found) if match}
