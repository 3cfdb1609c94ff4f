"""Write 1,000 Moodle variants with `viager export`, then ten times as many.

Run: python benchmarks/moodle.py [--variants 1000] [--small-only]    (Linux or macOS)
"""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from papers import QUESTIONS, TARGET_GROWTH, TARGET_MEGABYTES, Cost, report, run, spread_exercises

TARGET_SECONDS_PER_VARIANT = 0.004


def measure(variants: int, exercises: list[str]) -> Cost:
    """The cost of a variant written: identical ones are written once, so they are counted in the file."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        questions, roster, issued, xml = (folder / file for file in ("set.toml", "roster.csv", "issued", "moodle.xml"))
        questions.write_text("".join(f'[[question]]\nexercise = "{exercise}"\n' for exercise in exercises))
        roster.write_text("student,name\n" + "".join(f"{n:06},Student {n}\n" for n in range(variants // QUESTIONS)))
        issuing = run("issue", questions, "--roster", roster, "--out", issued)
        cost = run("export", issued, "--format", "moodle", "--out", xml)
        written, size = xml.read_bytes().count(b'<question type="cloze">'), xml.stat().st_size / 1e6
    print(
        f"{written:6} variants {cost.wall:6.1f} s {cost.cpu:6.1f} s of CPU {cost.megabytes:5.0f} MB; "
        f"a file of {size:.0f} MB; issuing took {issuing.cpu:.1f} s of CPU"
    )
    return Cost(cost.wall / written, cost.cpu / written, cost.megabytes)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=1000)
    parser.add_argument("--small-only", action="store_true", help="skip the run ten times as large")
    options = parser.parse_args()
    variants, exercises = options.variants, spread_exercises()
    small = measure(variants, exercises)
    large = None if options.small_only else measure(10 * variants, exercises)
    met = [report(f"{variants:,} variants written", variants * small.wall, variants * TARGET_SECONDS_PER_VARIANT, "s")]
    if large:
        met.append(report("Ten times the variants", 10 * large.wall / small.wall, TARGET_GROWTH, "times as long"))
    met.append(report("Peak memory of the largest process", (large or small).megabytes, TARGET_MEGABYTES, "MB"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
