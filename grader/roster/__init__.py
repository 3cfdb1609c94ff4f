"""Class lists, and telling which student typed what."""

from grader.roster.directory import Directory, Match
from grader.roster.reader import read_roster
from grader.roster.student import Student

__all__ = ["Student", "read_roster"]
