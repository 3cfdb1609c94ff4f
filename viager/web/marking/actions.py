"""What the panel asks of whoever keeps the overrides and decisions: a visitor's session, or a course's database."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass

from viager.marking import Decisions, Marks, Override
from viager.sets import Progress


@dataclass(frozen=True)
class Actions:
    """Each may raise `UserError`, which the panel shows in place. After a change, the panel reruns the page.

    `override` stores one, and `lift` removes that of a student and an item. `preview` marks under other decisions and
    stores nothing; `decide` stores them. `more_files` go in the zip, and `downloaded` hears that it was taken.
    """

    override: Callable[[Override], object]
    lift: Callable[[str, str], object]
    preview: Callable[[Decisions, Progress], Marks]
    decide: Callable[[Decisions], object]
    more_files: Callable[[], Mapping[str, bytes]] = dict
    downloaded: Callable[[], None] | None = None


def fingerprint(marks: Marks) -> Hashable:
    """Tells whether a preview or a zip is still of these marks, even if they were computed again."""
    answers = tuple((s.student, s.status, s.score, tuple(item.typed for item in s.items)) for s in marks.students)
    overrides = tuple((each.student, each.item, str(each.points), each.comment) for each in marks.overrides)
    return hash((answers, overrides, len(marks.review), marks.decisions.model_dump_json()))
