"""Reads rosters, and finds the student that a typed id, address or name stands for."""

from grader.roster.directory import Directory, Match
from grader.roster.reader import read_roster
from grader.roster.student import Student

__all__ = ["Student", "read_roster"]
