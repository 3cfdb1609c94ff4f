"""Describes Canvas's gradebook, which also serves as a roster, its student analysis and its downloads."""

import re
from collections.abc import Callable, Sequence

from exercises import Text
from grader.platforms.description import NOT_AN_ANSWER, PERSON, GradebookFormat, Platform

_SIGNS = [{"sis user id"}, {"sis login id"}, {"student", "id", "section"}, {"id d utilisateur sis"}]
_ANALYSIS = {"n correct", "n incorrect"}
_UNNAMED_QUESTIONS = Text(
    "Ceci est l’analyse des étudiants de Canvas, qui corrige lui-même ses questionnaires. Viager ne la lit que si "
    "chaque question commence par son nom, comme Q1a.",
    "This is Canvas's student analysis, and Canvas marks its own quizzes. Viager reads it only if each question "
    "starts with its item's name, such as Q1a.",
)


def _plain_headers(texts: Sequence[str], names_item: Callable[[str], bool]) -> list[str] | None:
    """In the student analysis, `4411: Q1a` is Q1a, and a column headed by a number of points holds scores."""

    def plain(text: str) -> str:
        if (found := re.fullmatch(r"\d+: (.*)", text, re.DOTALL)) and names_item(found[1]):
            return found[1]
        return NOT_AN_ANSWER if re.fullmatch(r"[\d.,]+", text) else text

    return [plain(text.strip()) for text in texts] if {text.strip().casefold() for text in texts} >= _ANALYSIS else None


_GRADEBOOK = GradebookFormat(
    "canvas",
    signs=_SIGNS,
    column=r"(?P<name>.*?) ?\(\d+\)",
    column_is_a_sign=False,  # anyone may write a number in brackets
    needs=("section", "integration id", "root account"),
)

PLATFORM = Platform(
    id_headers=("sis user id", "id d utilisateur sis", "sis id"),
    login_headers=("sis login id", "id de connexion sis"),
    own_roles=(([*_SIGNS, {"sis id"}], {"id": "platform_id", **dict.fromkeys(PERSON, "name")}),),
    own_words=("canvas",),
    test_names=("student test", "test student", "etudiant test", "test etudiant"),
    header_rewriters=(_plain_headers,),
    unread_layouts=(([_ANALYSIS], _UNNAMED_QUESTIONS),),
    bookkeeping=("sections|section (sis )?id|n (in)?correct",),
    score_files=({"current score"},),
    upload_prefixes=(r"([^\W\d_]+)_(?:late_)?(\d+)_\d+_",),  # cotezoe_LATE_7000_123456_answers-1.csv
    gradebooks=(_GRADEBOOK,),
    maximum_rows=("points possible", "points possibles"),
)
