"""Lets the marking panel change overrides and decisions without knowing where they are kept.

They are in the visitor's session on the Mark page, and in the database for a course.
"""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass

from viager.marking import Decisions, Marks, Override
from viager.sets import Progress


@dataclass(frozen=True)
class Actions:
    """The functions that the panel calls. Each may raise `UserError`, which the panel shows in place.

    `override` stores an override, and `lift` removes the one on a student's item. `preview` marks the class under other
    decisions and stores nothing; `decide` stores those decisions. `more_files` returns extra files for the zip, and
    `downloaded` is called when the zip is downloaded. After any change, the panel reruns the page.
    """

    override: Callable[[Override], object]
    lift: Callable[[str, str], object]
    preview: Callable[[Decisions, Progress], Marks]
    decide: Callable[[Decisions], object]
    more_files: Callable[[], Mapping[str, bytes]] = dict
    downloaded: Callable[[], None] | None = None


def fingerprint(marks: Marks) -> Hashable:
    """Return a value that changes when the marks do, to tell whether a preview or a zip is out of date."""
    answers = tuple((s.student, s.status, s.score, tuple(item.typed for item in s.items)) for s in marks.students)
    overrides = tuple((each.student, each.item, str(each.points), each.comment) for each in marks.overrides)
    return hash((answers, overrides, len(marks.review), marks.decisions.model_dump_json()))
