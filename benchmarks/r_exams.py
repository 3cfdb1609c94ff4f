"""Print 30 papers and write 300 Moodle variants, beside R/exams doing the same on ten of its own exercises.

Needs Linux or macOS, and R with the exams package, pandoc and pdfLaTeX. Without them, it says so and measures nothing.
"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from commands import TODAY, Cost, describe, issue, make_class, ratios, report, timed
from moodle import export_quiz
from papers import print_papers

STUDENTS = 30
TARGET = 10
# Those that draw their numbers and attach no data file. As in our set, some have a chart.
THEIRS = [
    "deriv",
    "tstat",
    "dist",
    "hessian",
    "lagrange",
    "cholesky",
    "fourfold",
    "confint2",
    "boxplots",
    "scatterplot",
]


def r_exams(writer: str, out: Path) -> Cost:
    files = ", ".join(f'"{name}.Rmd"' for name in THEIRS)
    return timed(["Rscript", "-e", f'exams::{writer}(c({files}), n = {STUDENTS}, dir = ".")'], out)


def issue_and_export(code: Path, classroom: Path, out: Path) -> Cost:
    """R/exams draws as it writes, so our issuing counts too."""
    return issue(code, classroom, out).then(export_quiz(code, out, out))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    runs, met = parser.parse_args().runs, []
    ask = ["Rscript", "-e", 'cat(packageDescription("exams")$Version)']
    if not shutil.which("Rscript") or (version := subprocess.run(ask, capture_output=True, text=True)).returncode:
        print("R/exams is not installed: nothing was measured.")
        return 0
    with TemporaryDirectory() as scratch:
        classroom = make_class(Path(scratch, "class"), STUDENTS, TODAY)
        for writer, measure in {"exams2pdf": print_papers, "exams2moodle": issue_and_export}.items():
            theirs, ours = [], []
            for _ in range(runs):
                with TemporaryDirectory() as out:
                    theirs.append(r_exams(writer, Path(out)))
                with TemporaryDirectory() as out:
                    ours.append(measure(TODAY, classroom, Path(out)))
            print(f"{writer}\n  R/exams {version.stdout}: {describe(theirs)}\n  Viager: {describe(ours)}")
            ratio, spread = ratios(theirs, ours)
            met.append(report("  times as fast", spread, str(TARGET), ratio >= TARGET))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
