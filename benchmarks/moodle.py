"""Export an issued set for Moodle, ten variants a student, beside the first release. Needs Linux or macOS."""

import sys
from pathlib import Path

from commands import Cost, against_release, run


def export_quiz(code: Path, classroom: Path, out: Path) -> Cost:
    return run(code, "export", classroom, "--format", "moodle", "--out", out / "moodle.xml")


if __name__ == "__main__":
    sys.exit(against_release(export_quiz, [30, 1000], share=1 / 2, megabytes=2000))
