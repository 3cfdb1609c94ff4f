"""From submissions to marks that a grader can defend: see docs/graders.md."""

from viager.marking.decisions import Decisions, find_target, targets
from viager.marking.judging import restore_as_marked
from viager.marking.marker import mark
from viager.marking.model import InputRow, ItemMark, Marks, Override, Review, StudentMark

__all__ = [
    "Decisions",
    "InputRow",
    "ItemMark",
    "Marks",
    "Override",
    "Review",
    "StudentMark",
    "find_target",
    "mark",
    "restore_as_marked",
    "targets",
]
