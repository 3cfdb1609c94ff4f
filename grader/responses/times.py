"""Reads times of submission, and orders them even when the day and the month could be swapped."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import UTC, datetime, time, timedelta, timezone

from grader.platforms import ANY
from grader.roster.headers import fold

MONTHS = (
    *("jan(?:v|vier|uary)?", "f[eé]vr?(?:ier)?|feb(?:ruary)?", "mar(?:s|ch)?", "avr(?:il)?|apr(?:il)?", "ma[iy]"),
    *("ju(?:in|ne?)", "juil(?:let|l)?|july?", "ao[uû]t?|aug(?:ust)?", "sep(?:t|tembre|tember)?", "oct(?:obre|ober)?"),
    *("nov(?:embre|ember)?", "d[eé]c(?:embre|ember)?"),
)
MONTH = "(?:" + "|".join(MONTHS) + r")\.?"

_MONTH_NAME = re.compile(r"\b(?:" + "|".join(f"({month})" for month in MONTHS) + r")\b")
_CLOCK = re.compile(
    r"(?<![\d:])(\d{1,2}) ?[:h] ?(\d\d)(?:(?::| min )(\d\d)(?:[.,]\d+| s)?)? ?(?:([ap])\.? ?m\.?)? ?"
    r"(?:(?:gmt|utc)? ?([+−-])(\d{1,2}):?(\d\d)?|(z|utc|gmt)|[a-z]{3,4})?$"
)
_YEAR_LAST = re.compile(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4}|\d\d)\b")
_LONGEST = 60

Moment = tuple[datetime, ...]
"""A time read day first, then month first; both are the same if it has one reading. Empty if it is unknown."""


def read_moments(header: str, texts: Sequence[str]) -> list[Moment]:
    """Read a whole column of times at once, since one `21/12/2026` shows how to read every `03/04/2026`."""
    pairs = [(int(found[1]), int(found[2])) for text in texts if (found := _YEAR_LAST.match(text))]
    day_first = any(first > 12 for first, _ in pairs)
    month_first = any(second > 12 for _, second in pairs)
    if not day_first and not month_first:
        day_first = fold(header) in ANY.day_first_headers

    def moment(text: str) -> Moment:
        one = _time(text, day_first or not month_first)
        other = _time(text, False) if day_first == month_first and one else one
        return (one, other) if one and other else ()

    moments = {text: moment(text) for text in set(texts)}
    return [moments[text] for text in texts]


def certain(moment: Moment) -> datetime | None:
    return moment[0] if moment and moment[0] == moment[1] else None


def compare(one: Moment, other: Moment) -> int:
    """Return -1 if `one` is the earlier under both readings of the dates, 1 if it is the later, and otherwise 0."""
    if not one or not other or (one[0].tzinfo is None) != (other[0].tzinfo is None):
        return 0
    if one[0].date() == other[0].date() and time.min in (one[0].time(), other[0].time()):
        return 0  # a day with no hour
    signs = {(a > b) - (a < b) for a, b in zip(one, other, strict=True)}
    return signs.pop() if len(signs) == 1 else 0


def latest(times: Sequence[datetime | None]) -> datetime | None:
    """Return the latest time, or None if a time is unknown or only some of the times have a zone."""
    known = [each for each in times if each]
    return max(known) if len(known) == len(times) and len({each.tzinfo is None for each in known}) == 1 else None


def _time(text: str, day_first: bool) -> datetime | None:
    if len(text) > _LONGEST:
        return None
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    clock = _CLOCK.search(text)
    try:
        day = _day(text[: clock.start()] if clock else text, day_first)
        if not day or not clock:
            return day
        hour, minute, second, half, sign, hours, minutes, universal = clock.groups()
        zone = UTC if universal else None
        if sign:
            zone = timezone((1 if sign == "+" else -1) * timedelta(hours=int(hours), minutes=int(minutes or 0)))
        of_day = int(hour) % 12 + 12 * (half == "p") if half else int(hour)
        return day.replace(hour=of_day, minute=int(minute), second=int(second or 0), tzinfo=zone)
    except (ValueError, OverflowError):
        return None


def _day(text: str, day_first: bool) -> datetime | None:
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    # The last name found, since the French "mar." for Tuesday comes before the month.
    months = [found.lastindex or 0 for found in _MONTH_NAME.finditer(text)]
    if months and len(numbers) == 2 and max(numbers) > 1900:
        return datetime(max(numbers), months[-1], min(numbers))
    if len(numbers) != 3:
        return None
    first, second, last = numbers
    if first > 1900:
        return datetime(first, second, last)
    day, month = (first, second) if first > 12 or (day_first and second <= 12) else (second, first)
    return datetime(last if last > 99 else 2000 + last, month, day)
