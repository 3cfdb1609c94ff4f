"""Reads typed text as the numbers or formulas that it can mean. The text is never run as code."""

from grader.reading.errors import Unreadable
from grader.reading.reader import read
from grader.reading.reading import Reading, TypedDecimal
