"""Reads sets of questions, and issues papers from them: see docs/set-files.md.

issued = issue(read_set("set.toml", bank), read_roster("class.csv"), bank).issued
for question in issued.by_owner["00123"].questions:
    problem, _, changes = restore(question, bank)
    results = grade(problem, typed, "fr", issued.definition.rules(question.number), question.parts)
"""

from viager.sets.checks import candidates, check_set, minutes
from viager.sets.definition import Question, QuestionSet
from viager.sets.folder import issue_into, save_issued
from viager.sets.issued import FrozenQuestion, IssuedSet, Item, Paper, item_name
from viager.sets.issuing import Issuing, Progress, extend, issue, redraw
from viager.sets.keys import KeyChange, Restored, restore, tolerance_for
from viager.sets.set_file import make_set, read_set, write_set
from viager.sets.storage import FILE_NAME, dump_issued, load_issued

__all__ = ["IssuedSet", "QuestionSet", "issue", "issue_into", "load_issued", "read_set", "restore"]
