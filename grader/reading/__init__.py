"""Typed text to the numbers or formulas it can honestly mean. The text is never run as code."""

from grader.reading.errors import Unreadable
from grader.reading.reader import read
from grader.reading.reading import Reading, TypedDecimal
