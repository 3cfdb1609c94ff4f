"""Mark a simulated class with `viager grade`, copying check and workbook included, then ten times the class.

Run: python benchmarks/marking.py [--students 1000] [--small-only] [--keep DIR]    (Linux or macOS)
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from threading import Event, Thread
from typing import NamedTuple

import psutil

from exercises import load_bank
from viager.sets import Item, load_issued

STUDENTS = 1000
QUESTIONS = 10
TARGET_SECONDS = 10
TARGET_MEGABYTES = 500
TARGET_GROWTH = 12


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


def watch_memory(pid: int, ended: Event, samples: list[int]) -> None:
    """The system keeps the peak of the largest process only, and marking may start others."""
    command = psutil.Process(pid)
    while not ended.wait(0.1):
        with suppress(psutil.Error):
            samples.append(sum(each.memory_info().rss for each in (command, *command.children(recursive=True))))


def run(*arguments: object) -> Cost:
    """One command, with its start-up and every process that it starts."""
    start, ended = time.perf_counter(), Event()
    samples: list[int] = []
    with TemporaryFile() as said:
        process = subprocess.Popen([sys.executable, "-m", "viager", *map(str, arguments)], stderr=said)
        Thread(target=watch_memory, args=(process.pid, ended, samples), daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        ended.set()
        if status:
            said.seek(0)
            raise SystemExit(f"viager {arguments[0]} failed:\n{said.read().decode(errors='replace')}")
    largest = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(wall, usage.ru_utime + usage.ru_stime, max([largest, *samples]) / 1e6)


def typed(item: Item, chance: random.Random) -> str:
    """Seven answers in ten are right, two wrong, and the rest blank or, rarely, unreadable."""
    luck = chance.random()
    if luck > 0.9:
        return "see paper" if luck > 0.995 else ""
    if isinstance(item.answer, str):
        return item.answer if luck < 0.7 else "1"
    return f"{item.answer * (1 if luck < 0.7 else chance.uniform(0.7, 1.3)):.7g}"


def prepare(folder: Path, students: int) -> None:
    """Exercises from across the bank, with all their parts and other numbers for each student."""
    ids = [exercise.id for exercise in load_bank()]
    folder.mkdir(parents=True, exist_ok=True)
    chosen = ids[:: len(ids) // QUESTIONS][:QUESTIONS]
    (folder / "set.toml").write_text("".join(f'[[question]]\nexercise = "{id}"\n' for id in chosen))
    (folder / "roster.csv").write_text("student,name\n" + "".join(f"{n:06},Student {n}\n" for n in range(students)))
    run("issue", folder / "set.toml", "--roster", folder / "roster.csv", "--out", folder)
    issued, chance = load_issued(folder), random.Random(1)
    with (folder / "responses.csv").open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["student", *issued.items])
        rows.writerows([paper.owner, *(typed(item, chance) for item in paper.items)] for paper in issued.papers)
    print(f"{students:,} students, {len(issued.items)} items of {', '.join(chosen)}", flush=True)


def measure(students: int, root: Path) -> Cost:
    folder = root / str(students)
    if not (folder / "responses.csv").exists():
        prepare(folder, students)
    with TemporaryDirectory() as out:
        cost = run("grade", folder, folder / "responses.csv", "--out", out)
        with Path(out, "marks.csv").open(encoding="utf-8-sig", newline="") as file:
            if sum(row["status"] == "graded" for row in csv.DictReader(file)) != students:
                raise SystemExit("Some students were not marked.")
    print(f"{students:6} students {cost.wall:7.1f} s  {cost.cpu:7.1f} s of CPU  {cost.megabytes:6.0f} MB", flush=True)
    return cost


def report(what: str, measured: float, target: float, unit: str) -> bool:
    met = measured <= target
    print(f"{what}: {measured:,.1f} {unit} (target {target:g} {unit}): {'met' if met else 'MISSED'}")
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=STUDENTS, help="the targets are those of 1,000")
    parser.add_argument("--small-only", action="store_true", help="skip the class ten times as large")
    parser.add_argument("--keep", type=Path, help="keep the issued sets and responses here, for the next run")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        root = options.keep or Path(scratch)
        small = measure(options.students, root)
        large = None if options.small_only else measure(10 * options.students, root)
    met = [
        report(f"Time for {options.students:,} students", small.wall, TARGET_SECONDS, "s"),
        report(f"Memory for {options.students:,} students", small.megabytes, TARGET_MEGABYTES, "MB"),
    ]
    if large:
        met.append(report("Time for ten times the class", large.wall / small.wall, TARGET_GROWTH, "times"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
