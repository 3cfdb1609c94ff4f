"""Turns a class's submissions into marks: see docs/graders.md.

marks = mark_files(issued, ["responses.xlsx"], bank)  # or mark(issued, responses, bank)
regraded = mark_files(issued, ["responses.xlsx"], bank, decisions=marks.decisions.dropping("Q2"))
who = moves(marks, regraded)
"""

from viager.marking.decisions import Decisions, find_target, targets
from viager.marking.marker import mark
from viager.marking.marks import InputRow, ItemMark, Marks, Override, Review, StudentMark
from viager.marking.overrides_file import read_overrides
from viager.marking.record import Move, load_record, moves
from viager.marking.response_files import mark_files
from viager.marking.variant_verdicts import restore_as_marked

__all__ = ["Marks", "mark_files"]
