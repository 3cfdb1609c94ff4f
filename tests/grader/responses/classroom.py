"""An invented class, and short ways to read its files."""

from grader.responses import read_responses
from grader.roster import Directory, Student
from grader.tables import read_tables

ITEMS = ["Q1a", "Q1b", "Q2a"]
CLASS = Directory(
    [
        Student("00101", "Côté, Zoé", "zoe@example.invalid"),
        Student("00102", "Nguyễn, An", "an@example.invalid"),
        Student("00103", "O'Neil, Sam", "sam@example.invalid"),
    ],
    codes={"K7F-3QX": "00101", "M2P-9RT": "00102"},
)


def read(*files, directory=CLASS, **options):
    """Read texts or (name, bytes) pairs, and check that every row that holds anything has exactly one status."""
    sources = [(f"{'abc'[at]}.csv", file.encode()) if isinstance(file, str) else file for at, file in enumerate(files)]
    responses = read_responses(sources, ITEMS, directory, **options)
    places = [sheet.place(row) for sheet in read_tables(sources).sheets for row in sheet.rows]
    assert [row.place for row in responses.rows] == places
    return responses


def typed(responses):
    """Each student's attempts, as the texts of the three items."""
    return {
        student: [[attempt.answers[item].text if item in attempt.answers else "" for item in ITEMS] for attempt in own]
        for student, own in responses.submissions.items()
    }


def kinds(responses):
    return [notice.kind for notice in responses.notices]
