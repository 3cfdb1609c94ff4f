"""Write 1,000 Moodle variants with `viager export`, then ten times as many.

Run: python benchmarks/moodle.py [--variants 1000] [--small-only]    (Linux or macOS)
"""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from papers import QUESTIONS, TARGET_GROWTH, TARGET_MEGABYTES, Cost, run

from exercises import load_bank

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=1000)
    parser.add_argument("--small-only", action="store_true", help="skip the run ten times as large")
    options = parser.parse_args()
    ids = [exercise.id for exercise in load_bank()]
    exercises = [ids[index * len(ids) // QUESTIONS] for index in range(QUESTIONS)]
    print("Exercises, evenly spaced through the bank, with all their parts:", *exercises)
    small = measure(options.variants, exercises)
    print(f"Target: {TARGET_SECONDS_PER_VARIANT * options.variants:.0f} s.")
    if not options.small_only:
        large = measure(10 * options.variants, exercises)
        wall, cpu = 10 * large.wall / small.wall, 10 * large.cpu / small.cpu
        print(f"Ten times the variants: {wall:.1f} times as long, {cpu:.1f} in CPU.")
        print(f"Targets: {TARGET_GROWTH} times, and {TARGET_MEGABYTES} MB.")


if __name__ == "__main__":
    main()
