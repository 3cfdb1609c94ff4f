import pytest

from grader.roster import Directory, Student

DIRECTORY = Directory(
    [
        Student("00101", "Côté, Zoé", "zoe@example.invalid", ("zcote", "55")),
        Student("111000000", "An Nguyễn"),
        Student("007", "Sam Roy"),
        Student("0007", "Roy, Sam"),
        Student("42"),
        Student("0055"),
    ],
    codes={"K7F-3QX": "00101"},
)


@pytest.mark.parametrize(
    ("typed", "student", "how"),
    [
        (" 00101\u200b", "00101", "id"),
        ("#00101", "00101", "id"),
        ("111 000 000", "111000000", "id"),
        ("111,000,000", "111000000", "id"),
        ("007", "007", "id"),
        ("ZOE@example.invalid", "00101", "email"),
        ("ZCote", "00101", "other_id"),
        ("k7f 3qx", "00101", "code"),
        ("101", "00101", "zeros"),
        ("101.0", "00101", "zeros"),
        ("00042", "42", "zeros"),
        ("zoe cote", "00101", "name"),
        ("7", None, "ambiguous"),
        ("55", None, "ambiguous"),
        ("Sam Roy", None, "ambiguous"),
        ("1.11E+08", None, "rounded"),
        ("1,11E+08", None, "rounded"),
        ("00102", None, "unknown"),
        ("Zoé", None, "unknown"),
        ("", None, "unknown"),
    ],
)
def test_match(typed, student, how):
    match = DIRECTORY.match(typed)
    assert (match.student and match.student.id, match.how) == (student, how)


def test_a_version_is_found_by_its_name_or_its_code():
    directory = Directory(codes={"K7F-3QX": "B"}, versions=["A", "B"])
    assert [directory.version(typed) for typed in ("b", "Version B", "k7f3qx", "C", "")] == ["B", "B", "B", None, None]
