"""How platforms head their columns of answers, and how to tell their files of scores from those."""

import re
from string import ascii_lowercase

from exercises.engine.language import Text
from grader.responses.labels import ANSWER_HEADERS, Items
from grader.roster.headers import fold, identity_columns
from grader.tables import Row, Sheet

_GRADESCOPE = re.compile(r"question (\d{1,3})(?:\.(\d))? (response|score|weight|graded\??|submitted at)", re.IGNORECASE)
_CANVAS_QUESTION = re.compile(r"\d+: (.*)", re.DOTALL)
_CANVAS_ANALYSIS = {"n correct", "n incorrect"}
_NO_ANSWER = "score"  # a header that is passed over without a word

# One such header is enough: Moodle's grades report, then the gradebooks of Moodle, Brightspace and Blackboard.
_SCORE_COLUMN = re.compile(
    r"q\. ?\d+ ?/ ?\d[\d.,]*|.*\((?:real|brut|réel)\)|.* points grade(?: *<.*>)?|.*\[total pts:.*", re.IGNORECASE | re.S
)
# All the headers of one set: our marks, Gradescope's scores, Canvas's gradebook, Moodle's grading worksheet.
_SCORE_FILES = (
    {"score", "out of"},
    {"note", "sur"},
    {"total score", "max points"},
    {"current score"},
    *({item, score} for item in ("question", "item") for score in ("points", "score", "note", "mark")),
    {"grade", "maximum grade"},
    {"note", "note maximale"},
)
_ANSWER_COLUMN = re.compile(r"(question \d+( \d+)? response)|(answer|response|reponse) \d+")
_SOME_SCORE = re.compile(r"(total |final )?(score|grade|marks?|points|notes?|total)( .*)?")

_KEY = Text("Ceci est le corrigé, et non des réponses d’étudiants.", "This is the answer key, not students' responses.")
SCORES = Text(
    "Ceci est un relevé de notes : il contient des points, et non des réponses. Donnez le fichier des réponses que "
    "les étudiants ont saisies.",
    "This is a sheet of marks: it holds scores, not answers. Give the file of what the students typed.",
)
_MOODLE_SCORES = Text(
    "Dans Moodle, c’est le rapport Réponses, et non le rapport Notes.",
    "In Moodle, that is the Responses report, not the Grades report.",
)
_MAYBE_SCORES = Text(
    "Ce fichier semble contenir des points, et non des réponses.", "This file seems to hold scores, not answers."
)
_NO_ROWS = Text("Aucune ligne ne suit l’en-tête.", "There is no row under the header.")
_CANVAS = Text(
    "Ceci est l’analyse des étudiants de Canvas, qui corrige lui-même ses questionnaires. Viager ne la lit que si "
    "chaque question commence par son nom, comme Q1a.",
    "This is Canvas's student analysis, and Canvas marks its own quizzes. Viager reads it only if each question "
    "starts with its item's name, such as Q1a.",
)


def refusal(top: list[Row], items: Items) -> Text | None:
    """Why a sheet that starts with these rows holds no responses, if its header says so."""
    for row in top:
        words = {fold(text) for text in row.texts if len(text) < 40}
        # Our own key has the columns of a list of answers, and left in a folder would give everyone full marks.
        if "verdict" in words and len(words) > 2:
            return SCORES
        if "tolerance" in words and len(words) > 2:
            return _KEY
        if words & ANSWER_HEADERS or any(map(_ANSWER_COLUMN.fullmatch, words)):
            return None
        has_items = any(label and label.lettered and not label.titled for label in map(items.label, row.texts))
        if not has_items and any(names <= words for names in _SCORE_FILES):
            return SCORES
        if len(words) > 1 and (found := [text for text in row.texts if _SCORE_COLUMN.fullmatch(text.strip()[:300])]):
            return SCORES + _MOODLE_SCORES if found[0].casefold().startswith("q.") else SCORES
        if identity_columns(row.texts):
            break
    return None


def likely_cause(header: Row, is_alone: bool) -> Text:
    """A sentence on what an unknown layout seems to be; it may be empty."""
    words = [fold(text[:80]) for text in header.texts]
    if set(words) >= _CANVAS_ANALYSIS:
        return _CANVAS
    answered = any(word in ANSWER_HEADERS or _ANSWER_COLUMN.fullmatch(word) for word in words)
    if answered and is_alone:
        return _NO_ROWS
    return _MAYBE_SCORES if not answered and any(map(_SOME_SCORE.fullmatch, words)) else Text("", "")


def with_plain_headers(sheet: Sheet, depth: int, items: Items) -> Sheet:
    """The sheet, with Gradescope's and Canvas's headers spelt as ours."""
    top = [row._replace(texts=_canvas(row, items) or _gradescope(row) or row.texts) for row in sheet.rows[:depth]]
    if top == sheet.rows[:depth]:
        return sheet
    return Sheet(sheet.file, sheet.name, [*top, *sheet.rows[depth:]], sheet.dialect, sheet.hidden)


def _gradescope(row: Row) -> list[str] | None:
    """`Question 1.2 Response` is Q1b."""
    found = [_GRADESCOPE.fullmatch(text.strip()) for text in row.texts]
    if not any(match and match[3].casefold() == "response" for match in found):
        return None

    def plain(match: re.Match[str]) -> str:
        letter = ascii_lowercase[int(match[2]) - 1] if match[2] else ""
        return f"Q{match[1]}{letter}" if match[3].casefold() == "response" else _NO_ANSWER

    return [plain(match) if match else text for match, text in zip(found, row.texts, strict=True)]


def _canvas(row: Row, items: Items) -> list[str] | None:
    """`4411: Q1a` is Q1a, and a column headed by a number of points holds scores."""
    if not {text.strip().casefold() for text in row.texts} >= _CANVAS_ANALYSIS:
        return None

    def plain(text: str) -> str:
        found = _CANVAS_QUESTION.fullmatch(text)
        if found and (label := items.label(found[1])) and not label.bare:
            return found[1]
        return _NO_ANSWER if re.fullmatch(r"[\d.,]+", text) else text

    return [plain(text.strip()) for text in row.texts]
