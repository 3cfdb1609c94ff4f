"""Defines a student, and compares ids that a spreadsheet may have reformatted."""

import re
import unicodedata
from dataclasses import dataclass

from grader.tables.cells import unguarded

EMAIL = re.compile(r"[\w.!#$%&'*+=?^~-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+")

_ROUNDED = re.compile(r"\d(?:[.,]\d+[eE]\+?|[eE]\+)\d+")
_GUARDED = re.compile(r"[#'](\S+)")
_INVISIBLE = re.compile("[\\s\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_DRESSED_NUMBER = re.compile(r"(\d+|\d{1,3}(?:,\d{3})+)(?:[.,]0{1,2})?")


@dataclass(frozen=True, slots=True)
class Student:
    """One line of a roster. `id` is text: the student number, or failing that the login, e-mail or name.

    `other_ids` holds whatever else the platform knows the student by, such as a login or its own number.
    """

    id: str
    name: str = ""
    email: str = ""
    other_ids: tuple[str, ...] = ()


def bare_id(text: str) -> str:
    """Return an id without what protects its zeros from a spreadsheet: a leading `#` or apostrophe, or `="..."`."""
    return guarded[1] if (guarded := _GUARDED.fullmatch(text)) else unguarded(text)


def id_key(text: str) -> str:
    """Return a key that is equal for two spellings of one id, whatever their case, spaces or number format.

    Leading zeros are kept, so `00101` and `101` have different keys.
    """
    key = _INVISIBLE.sub("", unicodedata.normalize("NFKC", bare_id(text.strip()))).casefold().removeprefix("mailto:")
    number = _DRESSED_NUMBER.fullmatch(key)
    return number[1].replace(",", "") if number else key


def is_rounded(text: str) -> bool:
    """Whether a spreadsheet has cut an id down to something like `1.11E+08`."""
    return bool(_ROUNDED.fullmatch(text))
