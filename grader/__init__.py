"""Grades typed answers, and reads the files that a class's answers come in: see docs/grading-rules.md."""

from importlib import import_module
from typing import TYPE_CHECKING

from grader.verdicts import Result, Rules, Verdict

if TYPE_CHECKING:
    from grader.auditing import audit
    from grader.grading import grade
else:

    def __getattr__(name):
        """Import the grading code on use, since issuing and printing papers need none of it."""
        if name not in ("audit", "grade"):
            raise AttributeError(f"module 'grader' has no attribute '{name}'")
        return getattr(import_module("grader.auditing" if name == "audit" else "grader.grading"), name)


__all__ = ["Result", "Rules", "Verdict", "audit", "grade"]
