"""The sample homework, and ways to mark a class and read its documents back."""

import csv
import io
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from grader.roster import read_roster
from tests.viager.sets.classroom import BANK
from viager.marking import mark_files
from viager.sets import issue, read_set

BATCH = Path(__file__).parents[1] / "marking" / "batch"
RESPONSES = (BATCH / "responses.csv").read_bytes()


def homework():
    return issue(read_set(BATCH / "set.toml"), read_roster(BATCH / "roster.csv"), BANK, secret="test").issued


def marked(issued, answers, bank=BANK, **options):
    """`answers[student][item]` is what was typed."""
    text = io.StringIO()
    rows = ([student, *(own.get(item, "") for item in issued.items)] for student, own in answers.items())
    csv.writer(text).writerows([["student", *issued.items], *rows])
    return mark_files(issued, [("responses.csv", text.getvalue().encode())], bank, **options)


def text_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("reading a PDF back needs poppler's pdftotext")
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    # Whether the narrow spaces round a slash come back depends on the type size.
    return re.sub(r"(?<=\d) ?/ ?(?=\d)", " / ", " ".join(text.decode().split()))
