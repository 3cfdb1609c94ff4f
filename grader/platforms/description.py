"""What can be said about a platform's files. Each other module of this folder says it for one platform.

A header is written as `grader.roster.headers.fold` gives it: in lower case, with no accents or punctuation.
A pattern is a regular expression that must match a whole text, in any case, unless its field says otherwise.
"""

import re
from collections.abc import Callable, Mapping, Sequence, Set
from typing import Literal, NamedTuple

from exercises import Text

Role = Literal["id", "login", "platform_id", "email", "name", "first", "last", "code", "version"]
Signs = Sequence[set[str]]
"""Sets of headers. A file shows these signs if it has all the headers of any one set."""

PERSON = {"student", "students", "etudiant", "etudiants", "etudiante", "etudiant e", "eleve"}
"""Headers that stand over ids in some files, and over names in others."""
NOT_AN_ANSWER = "score"
"""A header that the readers of responses skip without a notice."""


def shows(signs: Signs, headers: Set[str]) -> bool:
    return any(sign <= headers for sign in signs)


def either(*patterns: str) -> re.Pattern[str]:
    """Compile one expression that matches what any of `patterns` does."""
    return re.compile("|".join(patterns) or "(?!)", re.IGNORECASE | re.DOTALL)


class QuizReport(NamedTuple):
    """A report on one of our exported quizzes: one row an attempt, and all the parts of a question in one cell."""

    response_header: str
    """A pattern for the word that heads a column of responses, before the question's number."""
    total_header: str
    """A pattern for the header, as written, whose one group is what the quiz is marked out of."""
    unfinished: str
    """A pattern for the folded states of an attempt that was not handed in."""
    lost: str
    """The text that stands for a part that the download has lost."""
    if_lost: Text
    if_no_question_text: Text
    if_no_responses: Text
    if_not_the_best: Text
    """What to say when the attempt that counts is not the student's best."""


class GradebookFormat(NamedTuple):
    """What a gradebook export looks like, and what its platform must get back. `id` names the file that we write."""

    id: str
    signs: Signs = ()
    column: str = ""
    """A pattern for the header, as written, of a column of marks. Its groups are `name` and perhaps `most`."""
    column_is_a_sign: bool = True
    """Whether one such header is enough to recognise the export."""
    only_column: Sequence[str] = ()
    """The header of the one column of marks, in an export that has no other."""
    maximum_headers: Sequence[str] = ()
    """The header of a column that holds the maximum of `only_column`."""
    quiz_prefixes: tuple[str, ...] = ()
    """How the header of a quiz's column starts. A `QuizReport` gives such a column's maximum."""
    in_english: Sequence[str] = ()
    """Text in a header which shows that the platform wrote its numbers with a decimal point."""
    roles: Sequence[Role] = ("id", "login", "platform_id", "email", "name", "first", "last")
    """The identity columns that go back to the platform."""
    needs: Sequence[str] = ()
    """The other columns that go back."""
    erased_by: str = ""
    """The platform's name, if an empty cell makes it erase a mark. Rows without a mark are then left out."""
    new_header: str = "{name}"
    advice: Text | None = None
    advice_if_new: Text | None = None


class Platform(NamedTuple):
    """All that is particular to one platform. Every field is a tuple, so that descriptions can be joined."""

    # Rosters
    id_headers: tuple[str, ...] = ()
    """Headers of student numbers, the most trusted first."""
    login_headers: tuple[str, ...] = ()
    own_roles: tuple[tuple[Signs, Mapping[str, Role]], ...] = ()
    """Headers that mean something else than usual in a file with these signs."""
    own_words: tuple[str, ...] = ()
    """Words which show that an unknown header is about the platform's own numbers."""
    participant_numbers: tuple[tuple[str, Text], ...] = ()
    """A pattern for folded numbers that are no student's id, and what to say about their `{column}`."""
    staff_codes: tuple[str, ...] = ()
    test_names: tuple[str, ...] = ()
    test_logins: tuple[str, ...] = ()
    """Patterns that are searched for in a row's identity cells."""
    lists_without_roles: tuple[tuple[Signs, Text], ...] = ()
    """What to say about a list that has these signs and addresses, but no roles."""
    # Responses
    quiz_reports: tuple[QuizReport, ...] = ()
    header_rewriters: tuple[Callable[[Sequence[str], Callable[[str], bool]], list[str] | None], ...] = ()
    """Functions that spell the platform's header row as ours, or return None for any other row.

    Each is given the row's texts, and a function that tells whether a text names an item.
    """
    unread_layouts: tuple[tuple[Signs, Text], ...] = ()
    """What to say about a file with these signs, if no layout fits it."""
    item_headers: tuple[str, ...] = ()
    answer_headers: tuple[str, ...] = ()
    """Patterns for the headers of numbered columns of answers."""
    bookkeeping: tuple[str, ...] = ()
    """Patterns for the headers of columns that need no notice."""
    bookkeeping_endings: tuple[str, ...] = ()
    """Patterns for how such a header ends, as written."""
    numbered_beside: tuple[str, ...] = ()
    """Headers beside which a first column `ID` numbers the responses, and not the students."""
    day_first_headers: tuple[str, ...] = ()
    attempt_signs: tuple[str, ...] = ()
    """Headers which show that each row is one whole attempt."""
    unticked: tuple[tuple[str, str], ...] = ()
    """A header, and the word under it on a row that only lists an option that the student did not choose."""
    wrappings: tuple[str, ...] = ()
    """Patterns for a cell that wraps an answer, which is the group. If no group matches, the answer is blank."""
    # Files of scores, which must not pass for responses
    score_files: tuple[set[str], ...] = ()
    score_columns: tuple[tuple[str, Text | None], ...] = ()
    """A pattern for one header, as written, that is enough to tell such a file; and any advice to add."""
    # Downloads of submissions
    folder_endings: tuple[str, ...] = ()
    """Patterns for what follows the student's name in the name of a folder."""
    upload_prefixes: tuple[str, ...] = ()
    """Patterns for the start of a file's name. The groups are the student's name, run together, and number."""
    index_files: tuple[str, ...] = ()
    """How the paths end of files that come with every download, and are no cause for doubt."""
    # Gradebooks. All but the first field are looked for in any export, even that of an unknown platform.
    gradebooks: tuple[GradebookFormat, ...] = ()
    maximum_rows: tuple[str, ...] = ()
    """The first cell of a row that gives each column's maximum."""
    maximum_endings: tuple[str, ...] = ()
    """What follows a column's header in the header of the column that gives its maximum."""
    percentage_columns: tuple[str, ...] = ()
    """Patterns for the header, as written, of marks given as percentages. The group is the column's name."""
    activities: tuple[str, ...] = ()
    """Words that come before a column's own name."""
    comment_prefixes: tuple[str, ...] = ()
    can_change_headers: tuple[str, ...] = ()
    """Headers under which "no" means that the mark is locked."""
    last_headers: tuple[str, ...] = ()
    """Headers of a column that must stay the last."""
