"""Finds the student or the version that a typed identity stands for."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Literal, NamedTuple

from grader.roster.headers import fold
from grader.roster.student import Student, id_key, is_rounded

How = Literal["id", "email", "other_id", "code", "zeros", "name", "ambiguous", "rounded", "unknown"]


class Match(NamedTuple):
    """The student found and how, or `None` and why: `ambiguous`, `rounded` (as in `1.11E+08`) or `unknown`.

    A match by `zeros` (leading zeros lost on either side) or by `name` is unique, but should be reported.
    """

    student: Student | None
    how: How
    candidates: tuple[Student, ...] = ()


class Directory:
    """An index of everyone who may answer, by id, address, name and paper code.

    `codes` maps each paper's code to the id of its student, or to the name of its version. `versions` names the
    versions of a set that was issued without a roster.
    """

    def __init__(
        self, students: Iterable[Student] = (), codes: Mapping[str, str] | None = None, versions: Iterable[str] = ()
    ) -> None:
        self.students = tuple(students)
        self.versions = tuple(versions)
        self.has_codes = bool(codes)
        self._versions = {_code_key(version): version for version in self.versions}
        self._index: dict[tuple[How, str], dict[str, Student]] = {}
        for student in self.students:
            self._add("id", id_key(student.id), student)
            self._add("email", id_key(student.email), student)
            self._add("zeros", _without_zeros(id_key(student.id)), student)
            self._add("name", _name_key(student.name), student)
            for other in student.other_ids:
                self._add("other_id", id_key(other), student)
        by_id = {student.id: student for student in self.students}
        for code, owner in (codes or {}).items():
            if owner in self.versions:
                self._versions[_code_key(code)] = owner
            else:
                self._add("code", _code_key(code), by_id[owner])

    def _add(self, how: How, key: str, student: Student) -> None:
        if key:
            self._index.setdefault((how, key), {})[student.id] = student

    def match(self, typed: str) -> Match:
        """Look for an id, an e-mail address, a paper's code, or else a whole name in any order."""
        if is_rounded(typed.strip()):
            return Match(None, "rounded")
        key = id_key(typed)
        if exact := self._look(("id", key)) or self._look(("email", key)):
            return exact
        # A platform's own number may be another student's id without its zeros: neither reading is then safe.
        return (
            self._look(("other_id", key), ("zeros", _without_zeros(key)))
            or self._look(("code", _code_key(typed)))
            or self._look(("name", _name_key(typed)))
            or Match(None, "unknown")
        )

    def _look(self, *keys: tuple[How, str]) -> Match | None:
        present = [key for key in keys if key in self._index]
        if not present:
            return None
        found = tuple({id: student for key in present for id, student in self._index[key].items()}.values())
        return Match(found[0], present[0][0]) if len(found) == 1 else Match(None, "ambiguous", found)

    def extending(self, typed: str, text: str) -> list[Student]:
        """Return the students whose id is `typed` plus the next words of `text`: `roy (2)` may mean roy_2."""
        words, known = fold(text).split(), len(fold(typed).split())
        longer = (" ".join(words[:count]) for count in range(known + 1, len(words) + 1))
        return [student for id in longer for student in self._by_words.get(id, ())]

    @cached_property
    def _by_words(self) -> Mapping[str, list[Student]]:
        found: dict[str, list[Student]] = {}
        for student in self.students:
            found.setdefault(fold(student.id), []).append(student)
        return found

    def run_together(self, name: str) -> list[Student]:
        """Return the students whose names, run together as in a file's name, spell `name`: `cotezoe`."""
        return self._by_run_together.get(fold(name), [])

    @cached_property
    def _by_run_together(self) -> Mapping[str, list[Student]]:
        found: dict[str, list[Student]] = {}
        for student in self.students:
            words = fold(student.name).split()
            for key in {"".join(words[at:] + words[:at]) for at in range(len(words)) if len(words) > 1}:
                found.setdefault(key, []).append(student)
        return found

    def version(self, typed: str) -> str | None:
        """The version that `b`, `Version B` or its paper's code stands for."""
        key = _code_key(typed)
        return self._versions.get(key) or self._versions.get(re.sub("^(version|variante?|sujet)", "", key))


def _without_zeros(key: str) -> str:
    return (key.lstrip("0") or "0") if key.isdigit() else ""


def _code_key(code: str) -> str:
    return fold(code).replace(" ", "")


def _name_key(name: str) -> str:
    return " ".join(sorted(fold(name).split()))
