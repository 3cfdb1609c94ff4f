"""Finds, in a typed text, the symbols that one answer box accepts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from exercises import Text
from grader.reading import errors
from grader.reading.spellings import Spelling
from grader.reading.tree import Named


class GlossaryEntry(NamedTuple):
    """A symbol and its meaning: a value, the reason it is refused, or None if the statement only mentions it."""

    spelling: Spelling
    meaning: Named | Text | None


class Found(NamedTuple):
    spelling: Spelling
    meaning: Named | Text
    end: int


@dataclass
class Glossary:
    """The symbols of one box. `listing` tells the student what may be typed.

    `part` returns the answer that a letter in brackets stands for. It returns None if no part has that letter, and
    raises `Unreadable` if that part cannot be used.
    """

    entries: Sequence[GlossaryEntry]
    listing: Text
    part: Callable[[str], Named | None]
    _likely: dict[str, list[GlossaryEntry]] = field(default_factory=dict)

    def at(self, text: str, position: int) -> Found | None:
        """Find the longest symbol that starts at `position`. A symbol typed in full wins over a shortened one."""
        if text not in self._likely:
            self._likely[text] = [entry for entry in self.entries if entry.spelling.may_be_in(text)]
        matches = [(match, entry) for entry in self._likely[text] if (match := entry.spelling.at(text, position))]
        best = max((match for match, entry in matches if entry.meaning), default=None)
        if best is None:
            return None
        end, in_full = best
        fitting = [entry for match, entry in matches if match == best or (match[0] == end and not in_full)]
        known = [Found(entry.spelling, entry.meaning, end) for entry in fitting if entry.meaning]
        meanings = {found.meaning.value if isinstance(found.meaning, Named) else None for found in known}
        if len(meanings) > 1 or (not in_full and len(fitting) > len(known) and None not in meanings):
            return Found(known[0].spelling, errors.AMBIGUOUS, end)
        return known[0]

    def has(self, name: str) -> bool:
        """Tell whether the whole of `name` is a symbol with a value."""
        found = self.at(name, 0)
        return bool(found and found.end == len(name) and isinstance(found.meaning, Named))
