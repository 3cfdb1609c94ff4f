"""Recognises files of scores and answer keys, which would be marked as nonsense if they passed for responses."""

import re
from collections.abc import Mapping, Sequence

from exercises import Text
from grader.platforms import ANY, either, shows
from grader.responses.labels import ANSWER_HEADERS, Items
from grader.responses.model import NotResponses, Submission
from grader.roster.headers import fold, identity_columns
from grader.tables import Row

_FEWEST_SCORED_ROWS = 3
_SCORE = re.compile(r"(\d{1,3}(?:[.,]\d\d?0*)?)(?: ?/ ?\d{1,3}(?:[.,]\d+)?)?")
_SCORE_COLUMNS = [(either(pattern), advice) for pattern, advice in ANY.score_columns]
_SCORE_FILES = (
    *({"score", "out of"}, {"note", "sur"}, *ANY.score_files),
    *({item, score} for item in ("question", "item") for score in ("points", "score", "note", "mark")),
)
_ANSWER_COLUMN = either(r"(answer|response|reponse) \d+", *ANY.answer_headers)
_SOME_SCORE = re.compile(r"(total |final )?(score|grade|marks?|points|notes?|total)( .*)?")

_KEY = Text("Ceci est le corrigé, et non des réponses d’étudiants.", "This is the answer key, not students' responses.")
SCORES = Text(
    "Ceci est un relevé de notes : il contient des points, et non des réponses. Donnez le fichier des réponses que "
    "les étudiants ont saisies.",
    "This is a sheet of marks: it holds scores, not answers. Give the file of what the students typed.",
)
_MAYBE_SCORES = Text(
    "Ce fichier semble contenir des points, et non des réponses.", "This file seems to hold scores, not answers."
)
_NO_ROWS = Text("Aucune ligne ne suit l’en-tête.", "There is no row under the header.")


def check_header(top: list[Row], items: Items) -> None:
    """Raise `NotResponses` if the header among a sheet's first rows is that of scores or of an answer key."""
    for row in top:
        words = {fold(text) for text in row.texts if len(text) < 40}
        # Our own key has the columns of a list of answers, and left in a folder would give everyone full marks.
        if "verdict" in words and len(words) > 2:
            raise NotResponses(SCORES)
        if "tolerance" in words and len(words) > 2:
            raise NotResponses(_KEY)
        if words & ANSWER_HEADERS or any(map(_ANSWER_COLUMN.fullmatch, words)):
            return
        has_items = any(label and label.lettered and not label.titled for label in map(items.label, row.texts))
        if not has_items and shows(_SCORE_FILES, words):
            raise NotResponses(SCORES)
        found = [
            advice for text in row.texts for column, advice in _SCORE_COLUMNS if column.fullmatch(text.strip()[:300])
        ]
        if len(words) > 1 and found:
            raise NotResponses(SCORES + found[0] if found[0] else SCORES)
        if identity_columns(row.texts):
            return


def likely_cause(header: Row, is_alone: bool) -> Text:
    """Return a sentence on what a sheet of unknown layout seems to be, or an empty text."""
    words = [fold(text[:80]) for text in header.texts]
    if known := [text for signs, text in ANY.unread_layouts if shows(signs, set(words))]:
        return known[0]
    answered = any(word in ANSWER_HEADERS or _ANSWER_COLUMN.fullmatch(word) for word in words)
    if answered and is_alone:
        return _NO_ROWS
    return _MAYBE_SCORES if not answered and any(map(_SOME_SCORE.fullmatch, words)) else Text("", "")


def as_points(text: str, most: float) -> float | None:
    """Return the points that a text such as `1,5` or `1.5/2` would be, or None if it cannot be points out of `most`."""
    score = _SCORE.fullmatch(text)
    return points if score and (points := float(score[1].replace(",", "."))) <= most + 0.01 else None


def are_scores(sent: Sequence[Submission], worth: Mapping[str, float]) -> bool:
    """Tell whether every answer of several students lies between 0 and its item's points, and some are those points."""
    rows, full = set(), False
    for each in sent:
        for item, cell in each.answers.items():
            if item in worth and cell.text not in ("", "-"):
                if (points := as_points(cell.text, worth[item])) is None:
                    return False
                rows.add(each.student)
                full = full or points >= worth[item] - 0.01
    return full and len(rows) >= _FEWEST_SCORED_ROWS
