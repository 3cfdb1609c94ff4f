"""Applies a grader's points in place of the machine's, and reports the overrides that cannot be applied."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from exercises import Text
from grader.responses.partial_sheets import however_saved
from grader.roster import Directory, Student
from viager.marking.decisions import spelt
from viager.marking.marks import ItemMark, Override, Review, ReviewKind, in_both_languages

_NOT_APPLIED = Text("Cet ajustement n’est pas appliqué.", "This override is not applied.")
_NOBODY = Text("« {typed} » ne désigne personne.", "'{typed}' names no student.")
_NO_ITEM = Text("La copie n’a pas de « {item} ».", "The paper has no '{item}'.")
_RANGE = Text("La note de {item} va de 0 à {most}.", "The points for {item} run from 0 to {most}.")
_DROPPED = Text("{item} ne compte plus.", "{item} has been dropped.")
_REPLACED = Text("Un ajustement plus loin porte aussi sur {item}.", "A later override also bears on {item}.")
_NOT_MARKED = Text("Aucune copie de cette personne n’est corrigée.", "No paper of this student's is marked.")
_STALE = Text(
    "L’ajustement portait sur « {then} », mais la réponse est maintenant « {now} ». Il reste appliqué : revoyez-le.",
    "The override was made for '{then}', but the answer is now '{now}'. It is still applied: check it.",
)


def by_student(
    overrides: Iterable[Override], students: Sequence[Student]
) -> tuple[dict[str, list[Override]], list[Review]]:
    """Group overrides by student, even if a spreadsheet dropped an id's zeros. Report those that name nobody."""
    overrides, ids = list(overrides), {student.id for student in students}
    directory = Directory(students if any(each.student not in ids for each in overrides) else ())
    found: dict[str, list[Override]] = {}
    review = []
    for each in overrides:
        matched = directory.match(each.student).student
        if student := each.student if each.student in ids else matched and matched.id:
            found.setdefault(student, []).append(replace(each, student=student, item=spelt(each.item)))
        else:
            review.append(_impossible(each, _NOBODY.format(typed=each.student[:80])))
    return found, review


def not_marked(overrides: Iterable[Override]) -> list[Review]:
    return [_impossible(each, _NOT_MARKED) for each in overrides]


def apply(overrides: Sequence[Override], items: Sequence[ItemMark]) -> Iterator[Review]:
    """Change one student's items, and yield what is amiss. Of two overrides on an item, the later wins."""
    named = {item.name: item for item in items}
    for each in overrides:
        item = named.get(each.item) or (None if f"{each.item}b" in named else named.get(f"{each.item}a"))
        if item is None:
            yield _impossible(each, _NO_ITEM.format(item=each.item[:40]))
        elif item.decision == "dropped":
            yield _impossible(each, _DROPPED.format(item=item.name))
        elif (points := _exact(each.points, item.out_of)) is None:
            yield _impossible(each, _RANGE.format(item=item.name, most=in_both_languages(item.out_of)))
        else:
            if item.override:
                yield _line("stale_override", item.override, _REPLACED.format(item=item.name) + _NOT_APPLIED)
            item.points, item.override = points, each
            if each.answer is not None and _bare(each.answer) != _bare(item.typed):
                yield _line("stale_override", each, _STALE.format(then=each.answer[:80], now=item.typed[:80]))


def highest_typed(most: Fraction) -> Fraction:
    """Return the most that a grader may type out of `most`. It is rounded up, so that two thirds can be typed 0.67."""
    return Fraction(math.ceil(most * 100), 100)


def _exact(points: Fraction | float, most: Fraction) -> Fraction | None:
    """Return the points as a fraction, or None if they are out of range. 0.67 means full marks on two thirds."""
    if not math.isfinite(points) or points < 0:
        return None
    typed = points if isinstance(points, Fraction) else Fraction(str(points)).limit_denominator(1_000_000)
    if any(abs(typed - most) <= Fraction(1, 2 * 10**n) and (typed * 10**n).denominator == 1 for n in range(2, 16)):
        return most if typed else typed
    return min(typed, most) if typed <= highest_typed(most) else None


def _bare(answer: str) -> str:
    """Normalise an answer, so that it compares equal after a spreadsheet has saved it in its own way."""
    return however_saved("".join(answer.split()).replace(",", ".").casefold())


def _impossible(override: Override, why: Text) -> Review:
    return _line("impossible_override", override, why + _NOT_APPLIED)


def _line(kind: ReviewKind, override: Override, message: Text) -> Review:
    return Review(kind, override.place, message, override.student, override.item)
