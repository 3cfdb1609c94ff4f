"""Reads the name of a file or folder for whose work it is, when it was handed in, and which copy it is."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

from grader.platforms import ANY, either
from grader.responses.times import MONTH, Moment, read_moments
from grader.roster import Directory
from grader.roster.student import EMAIL

_SHORTEST_ID = 3  # or 2, if it starts with a letter
_MOST_WORDS = 6
_WORD = re.compile(r"[^\W_]+")
_FOLDER_ENDING = either(*ANY.folder_endings)
_UPLOAD_PREFIX = either(*ANY.upload_prefixes)
_DATE = re.compile(
    r"(?<![^\W_])(?:(?P<year>20\d\d)(?P<gap>[-_.]?)(?P<month>0\d|1[0-2])(?P=gap)(?P<day>[0-3]\d)"
    rf"|(?P<words>(?:{MONTH} \d\d?|\d\d?(?:er)? {MONTH}),? 20\d\d|\d\d?[-.]\d\d?[-.]20\d\d))"
    r"(?:(?:[-_t]|,? (?:at |à )?)(?P<hour>[0-2]\d|\d(?!\d{4}))(?P<mark>[-_.:]| ?h ?)?(?P<minute>[0-5]\d)"
    r"(?:[-_.:]?(?P<second>[0-5]\d))?(?:\s?(?P<half>[ap])\.?\s?m\.?)?)?(?![^\W_])",
    re.IGNORECASE,
)
_COPY = re.compile(r"(?P<original>.+?)(?: ?\((?P<saved>\d{1,3})\)|-(?P<sent>\d{1,2})|[-_ ]v(?P<version>\d{1,2}))", re.I)


class Mention(NamedTuple):
    """Part of a file's name that names a student or a version. It is `outranked` if the name holds a longer id."""

    text: str
    outranked: bool = False


class _NameSpan(NamedTuple):
    start: int
    end: int
    text: str
    student: str
    is_id: bool


def mentions(name: str, directory: Directory) -> list[Mention]:
    """Find the students and versions that a file's name mentions.

    Of ids that overlap, the longest wins: `roy_2_quiz` belongs to roy_2, not to roy. Ids of equal length are all
    returned.
    """
    owner, number, rest = _split_upload(name)
    if named := owner and directory.run_together(owner):
        by_number = [student for student in named if number in (student.id, *student.other_ids)]
        return [Mention(student.id) for student in by_number or named] + mentions(rest, directory)
    spans = list(_spans(name, directory))
    spans = [span for span in spans if not any(_covers(other, span) for other in spans)]
    longest = max((span for span in spans if span.is_id), key=lambda span: len(span.text), default=None)
    found = [
        Mention(span.text, bool(longest and span.is_id and len(span.text) < len(longest.text)))
        for span in spans
        if not (longest and span.is_id and len(span.text) < len(longest.text) and span.student == longest.student)
    ]
    # `roy (2)` may be roy's second file, or that of roy_2.
    found += (Mention(student.id) for span in spans for student in directory.extending(span.text, name[span.start :]))
    return list(dict.fromkeys(found))


def _split_upload(name: str) -> list[str]:
    """Return the student's name and number that a platform has put before a file's name, if any, and the rest."""
    found = _UPLOAD_PREFIX.match(name)
    return [*filter(None, found.groups()), name[found.end() :]] if found else ["", "", name]


def _covers(span: _NameSpan, other: _NameSpan) -> bool:
    return len(span.text) > len(other.text) and span.start < other.end and other.start < span.end


def _spans(name: str, directory: Directory) -> Iterator[_NameSpan]:
    # Digits alone may be an id rather than a date or an hour.
    dates = [
        date.span() if date["words"] or date["mark"] or date["half"] else (date.start(), date.end("day"))
        for date in _DATE.finditer(name)
        if date["words"] or date["gap"] or date["mark"]
    ]
    own = _FOLDER_ENDING.sub("", name)
    words = [
        word.span() for word in _WORD.finditer(own) if not any(start <= word.start() < end for start, end in dates)
    ]
    runs = ((start, end) for at, (start, _) in enumerate(words) for _, end in words[at : at + _MOST_WORDS])
    candidates = [run for run in runs if run[1] - run[0] >= _SHORTEST_ID - name[run[0]].isalpha()]
    whole = 0, len(own)
    for start, end in dict.fromkeys([whole, *candidates, *(address.span() for address in EMAIL.finditer(name))]):
        text = name[start:end]
        student, how, _ = directory.match(text)
        if how == "id" and text.isalpha() and (start, end) != whole and own != name:
            continue  # a platform writes a name there: Paul Roy is not the login roy
        # Spaces do not count in an id, yet `00101 1` is not student 1011.
        if student and (how in ("name", "code") or " " not in text or " " in student.id):
            yield _NameSpan(start, end, text, student.id, how in ("id", "other_id", "zeros"))
        elif directory.version(text):
            yield _NameSpan(start, end, text, "", False)


def moment_in(names: tuple[str, ...]) -> Moment:
    """Return the date found in the parts of a path. A date with an hour wins, since a platform probably wrote it."""
    dates = [date for name in names for date in _DATE.finditer(name)]
    if not dates:
        return ()
    date = max(reversed(dates), key=lambda date: bool(date["hour"]))
    day = date["words"] or f"{date['year']}-{date['month']}-{date['day']}"
    clock = f" {date['hour']}:{date['minute']}:{date['second'] or '00'}" if date["hour"] else ""
    return read_moments("", [day + clock + (f" {date['half']}m" if date["half"] else "")])[0]


class FileCopy(NamedTuple):
    """Which copy of the file `original` this is, counting from 0.

    `version` is true for a name like `a_v2`. Other numbers may instead name a group or a grader, as in `group-2`.
    """

    original: str
    number: int
    version: bool = False


def copy_of(file: str) -> FileCopy:
    """Tell which copy a file is. Browsers save a second `a.csv` as `a (1).csv`, and some platforms as `a-1.csv`."""
    path = PurePosixPath(file)
    stem = "_".join(filter(None, _split_upload(path.stem))).casefold()
    found = _COPY.fullmatch(stem)
    if not found:
        return FileCopy(f"{path.parent}/{stem}", 0)
    number = found["saved"] or found["sent"] or found["version"]
    return FileCopy(f"{path.parent}/{found['original']}", int(number), bool(found["version"]))
