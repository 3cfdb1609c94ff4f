"""Times whole `viager` commands, today's and the first release's in turn, so that both meet the same machine."""

import argparse
import compileall
import io
import os
import subprocess
import sys
import tarfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, TemporaryFile
from threading import Event, Thread
from typing import NamedTuple

import psutil

TODAY = Path(__file__).parents[1]
RELEASE = "1ddef46"
# An ordinary exam. Half of it is on reserves, whose variants cost more than most.
EXERCISES = ["2.3", "2.4", "2.14", "2.17", "2.21", "7.3", "7.7", "7.12", "7.18", "7.22"]


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float

    def then(self, other: "Cost") -> "Cost":
        return Cost(self.wall + other.wall, self.cpu + other.cpu, max(self.megabytes, other.megabytes))


Measure = Callable[[Path, Path, Path], Cost]
"""Takes the code to run, the folder of a class, and an empty folder to write in."""


def timed(command: Sequence[object], folder: Path) -> Cost:
    """The cost of one command, with its start-up and every process that it starts."""
    ended, samples = Event(), [0]

    def watch_memory(pid: int) -> None:
        while not ended.wait(0.25):
            with suppress(psutil.Error):
                main = psutil.Process(pid)
                samples.append(sum(each.memory_info().rss for each in (main, *main.children(recursive=True))))

    with TemporaryFile() as said:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], cwd=folder, stdout=said, stderr=said)
        Thread(target=watch_memory, args=(process.pid,), daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        ended.set()
        if status:
            said.seek(0)
            raise SystemExit(f"{command} failed:\n{said.read().decode(errors='replace')}")
    return Cost(wall, usage.ru_utime + usage.ru_stime, max(samples) / 1e6)


def run(code: Path, *arguments: object) -> Cost:
    return timed([sys.executable, "-m", "viager", *arguments], code)


def issue(code: Path, classroom: Path, out: Path) -> Cost:
    return run(code, "issue", classroom / "set.toml", "--roster", classroom / "roster.csv", "--out", out)


def make_class(folder: Path, students: int, code: Path) -> Path:
    """Write a set of `EXERCISES` with all their parts, and a roster, and have `code` issue them."""
    folder.mkdir()
    (folder / "set.toml").write_text("".join(f'[[question]]\nexercise = "{id}"\n' for id in EXERCISES))
    (folder / "roster.csv").write_text("student,name\n" + "".join(f"{n:06},Student {n}\n" for n in range(students)))
    issue(code, folder, folder)
    return folder


def _unpack_release(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=TODAY, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    for code in (folder, TODAY):
        for package in ("solvers", "exercises", "grader", "viager"):
            compileall.compile_dir(code / package, quiet=1)
    return folder


def describe(costs: Sequence[Cost]) -> str:
    walls, cpus, memories = zip(*costs, strict=True)
    spread = f"{median(walls):.2f} s ({min(walls):.2f} to {max(walls):.2f})"
    return f"{spread}, {median(cpus):.1f} s of CPU, {max(memories):,.0f} MB"


def ratios(above: Sequence[Cost], below: Sequence[Cost]) -> tuple[float, str]:
    """The median ratio of the times of runs made in turn, and that ratio in words with its range."""
    each = [one.wall / other.wall for one, other in zip(above, below, strict=True)]
    return median(each), f"{median(each):.2f} ({min(each):.2f} to {max(each):.2f})"


def report(what: str, measured: str, target: str, met: bool) -> bool:
    print(f"{what}: {measured} (target {target}): {'met' if met else 'MISSED'}", flush=True)
    return met


def against_release(measure: Measure, sizes: list[int], share: float, megabytes: float) -> int:
    """Run a benchmark from the command line. Today's code may take `share` of the release's time."""
    parser = argparse.ArgumentParser(description=sys.modules["__main__"].__doc__)
    parser.add_argument("--students", type=int, nargs="+", default=sizes)
    parser.add_argument("--runs", type=int, default=3)
    options, met = parser.parse_args(), []
    with TemporaryDirectory() as scratch:
        release = _unpack_release(Path(scratch, "release"))
        for students in options.students:
            classroom = make_class(Path(scratch, str(students)), students, release)
            costs: dict[Path, list[Cost]] = {release: [], TODAY: []}
            for code in [*costs] * options.runs:
                with TemporaryDirectory() as out:
                    costs[code].append(measure(code, classroom, Path(out)))
            print(
                f"{students:,} students\n  {RELEASE}: {describe(costs[release])}\n  today:   {describe(costs[TODAY])}"
            )
            ratio, spread = ratios(costs[TODAY], costs[release])
            met.append(report("  share of the release's time", spread, f"{share:.2f}", ratio <= share))
            peak = max(cost.megabytes for cost in costs[TODAY])
            allowed = megabytes * max(1, students / 1000)
            met.append(report("  memory", f"{peak:,.0f} MB", f"{allowed:,.0f} MB", peak <= allowed))
    return 0 if all(met) else 1
