"""From typed text to verdicts and marks: see docs/grading-rules.md."""

from grader.auditing import audit
from grader.grading import grade
from grader.verdicts import Result, Rules, Verdict

__all__ = ["Result", "Rules", "Verdict", "audit", "grade"]
