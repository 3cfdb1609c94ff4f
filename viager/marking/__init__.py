"""From submissions to marks that a grader can defend: see docs/graders.md.

marks = mark_files(issued, ["responses.xlsx"], bank)  # or mark(issued, responses, bank)
regraded = mark_files(issued, ["responses.xlsx"], bank, decisions=marks.decisions.dropping("Q2"))
who = moves(marks, regraded)
files = write_outputs(Request(regraded, bank), usual_outputs())
"""

from viager.marking.decisions import Decisions, find_target, targets
from viager.marking.files import mark_files
from viager.marking.marker import mark
from viager.marking.model import InputRow, ItemMark, Marks, Override, Review, StudentMark
from viager.marking.outputs import OUTPUTS, Gradebook, Request, usual_outputs, write_outputs
from viager.marking.overrides_file import read_overrides
from viager.marking.record import Move, load_record, moves
from viager.marking.variants import restore_as_marked

__all__ = ["Marks", "mark_files"]
