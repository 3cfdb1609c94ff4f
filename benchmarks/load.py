"""A class practising at once on one `viager serve` process, with the database on; then one student in Chromium.

It starts its own server on 127.0.0.1, with its data in a temporary folder, and stops by itself. It exits 1 if a
target is missed. Memory is level if the line fitted to the server's resident memory, read each second, rises by under
5% across the second half of the run.
"""

import argparse
import asyncio
import os
import random
import secrets
import shutil
import socket
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Awaitable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import psutil
from practice import report
from simulated import Fault, Student, Tab
from websockets import Subprotocol, WebSocketException
from websockets.asyncio.client import connect

from exercises import load_bank
from viager.web.cookies import COOKIE

PERIOD = 10.0  # seconds between two checks of one student
PATIENCE = 30.0
LEVEL = 0.05  # the most that memory may rise across the second half of the run; in the first, caches fill
SHORTEST_FOR_MEMORY = 10  # minutes: a shorter run would let a slow leak pass
# From the key press to the frame after the verdict is on the page.
_TIME_VERDICT = """selector => { window.waited = new Promise(resolve => {
    document.addEventListener('keydown', event => {
        const look = () => document.querySelector(selector)
            ? setTimeout(() => resolve(performance.now() - event.timeStamp)) : requestAnimationFrame(look);
        requestAnimationFrame(look);
    }, {capture: true, once: true});
    setTimeout(() => resolve(null), 30000);
}) }"""


@dataclass
class Tally:
    waits: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    errors: Counter[str] = field(default_factory=Counter)
    megabytes: list[float] = field(default_factory=list)

    async def time(self, what: str, action: Awaitable[None]) -> None:
        start = time.perf_counter()
        await asyncio.wait_for(action, PATIENCE)
        self.waits[what].append(1000 * (time.perf_counter() - start))


@contextmanager
def serving(folder: Path) -> Iterator[tuple[int, psutil.Process]]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    variables = {name: value for name, value in os.environ.items() if not name.startswith("VIAGER_")}
    command = [sys.executable, "-m", "viager", "serve", "--no-browser", "--port", str(port)]
    log = folder / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(command, env=variables | {"VIAGER_DATA": str(folder)}, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + PATIENCE
        while "Viager is at" not in log.read_text():
            if server.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"The server did not start:\n{log.read_text()}")
            time.sleep(0.1)
        yield port, psutil.Process(server.pid)
    finally:
        server.kill()
        server.wait()


async def practise(port: int, chance: random.Random, arrival: float, end: float, tally: Tally) -> None:
    """Checks fall due on a fixed schedule, so a slow server gets no less work. After an error, the page is reloaded."""
    options = {"additional_headers": {"Cookie": f"{COOKIE}={secrets.token_hex(16)}"}, "ping_interval": None}
    address, due = f"ws://127.0.0.1:{port}/_stcore/stream", arrival
    while due < end:
        await asyncio.sleep(due - time.monotonic())
        try:
            async with connect(address, subprotocols=[Subprotocol("streamlit")], proxy=None, **options) as websocket:
                student = Student(Tab(websocket), load_bank(), chance)
                while due < end and time.monotonic() < end + PERIOD:
                    await asyncio.sleep(due - time.monotonic())
                    if student.needs_exercise:
                        await tally.time("a change of exercise", student.change_exercise())
                    await tally.time("typing an answer", student.type_answer())
                    await tally.time("a check", student.check())
                    due += PERIOD
                await asyncio.sleep(end - time.monotonic())
                return
        except (Fault, OSError, WebSocketException) as error:
            tally.errors[f"{type(error).__name__}: {error}"] += 1
            due = max(due, time.monotonic()) + PERIOD


async def hold_class(port: int, server: psutil.Process, students: int, seconds: float, arriving: float) -> Tally:
    """Students arrive evenly over `arriving` seconds; from then on, all of them work for `seconds`."""
    tally, start = Tally(), time.monotonic()
    end = start + arriving + seconds
    work = asyncio.gather(
        *(practise(port, random.Random(k), start + arriving * k / students, end, tally) for k in range(students))
    )
    await asyncio.sleep(arriving)
    while time.monotonic() < end:
        tally.megabytes.append(server.memory_info().rss / 1e6)
        await asyncio.sleep(1)
    await work
    return tally


def verdicts_in_chromium(port: int) -> list[float]:
    """Milliseconds from Enter to the verdict, right and wrong in turn; empty without Chromium."""
    from playwright.sync_api import sync_playwright

    path = os.environ.get("VIAGER_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    if not path:
        return []
    waits = []
    with sync_playwright() as playwright, closing(playwright.chromium.launch(executable_path=path)) as browser:
        page = browser.new_page()
        page.goto(f"http://127.0.0.1:{port}/?exercise=2.11&lang=en")
        for typed, verdict in [("0.19865", "correct"), ("0.63212", "mistake")] * 10:
            page.get_by_label("Answer (a)").fill(typed)
            page.wait_for_timeout(700)
            page.evaluate(_TIME_VERDICT, f'[class*="st-key-verdict-{verdict}"] strong')
            page.keyboard.press("Enter")
            waits.append(page.evaluate("window.waited") or 1000 * PATIENCE)
    return waits


def p95(values: Sequence[float]) -> float:
    return sorted(values)[int(0.95 * len(values))]


def spread(waits: Sequence[float]) -> str:
    return f"p50 {statistics.median(waits):.0f} ms, p95 {p95(waits):.0f} ms, most {max(waits):.0f} ms, of {len(waits)}"


def stored_checks(folder: Path) -> int:
    with closing(sqlite3.connect(folder / "study.sqlite")) as database:
        return int(database.execute("SELECT count(*) FROM events WHERE kind = 'check'").fetchone()[0])


def report_memory(megabytes: Sequence[float], minutes: float) -> bool:
    count = len(megabytes)
    print("server memory, by tenths of the run:", *(f"{megabytes[k * (count - 1) // 10]:.0f}" for k in range(11)), "MB")
    if minutes < SHORTEST_FOR_MEMORY:
        print(f"memory: not judged in under {SHORTEST_FOR_MEMORY} minutes")
        return True
    half = megabytes[count // 2 :]
    slope, start = statistics.linear_regression(range(len(half)), half)
    rise = slope * (len(half) - 1)
    measured = f"{rise:+.1f} MB, or {rise / start:+.1%}"
    return report("rise of memory across the second half", measured, f"under {LEVEL:.0%}", rise / start < LEVEL)


def report_class(tally: Tally, folder: Path, cpu_seconds: float, due: int) -> list[bool]:
    checks, stored = len(tally.waits["a check"]), stored_checks(folder)
    logged = [line for line in (folder / "server.log").read_text().splitlines() if not line.startswith("Viager is at")]
    for line in [*(f"{count} × {error}" for error, count in tally.errors.most_common(10)), *logged[:20]]:
        print(line, file=sys.stderr)
    errors = tally.errors.total() + len(logged)
    timed = {what: waits for what, waits in tally.waits.items() if waits}
    met = [report(what, spread(waits), "p95 under 1 s", p95(waits) < 1000) for what, waits in timed.items()]
    print(f"server CPU for each check, with its typing and page changes: {1000 * cpu_seconds / (checks or 1):.1f} ms")
    return [
        *met,
        report("expected verdicts received", f"{checks}, with {stored} stored", f"{due}", stored >= checks >= due),
        report("errors and lines in the server's log", str(errors), "0", errors == 0),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10, help="with every student at work (default 10)")
    parser.add_argument("--students", type=int, default=200, help="default 200")
    parser.add_argument("--arriving", type=float, default=30, help="seconds over which they arrive (default 30)")
    parser.add_argument("--no-chromium", action="store_true", help="leave out the student in a real browser")
    asked = parser.parse_args()
    if not (0.2 <= asked.minutes <= 60 and 1 <= asked.students <= 1000 and 0 <= asked.arriving <= 300):
        parser.error("--minutes takes 0.2 to 60, --students 1 to 1000, and --arriving 0 to 300")
    seconds = 60 * asked.minutes
    load_bank()
    with tempfile.TemporaryDirectory() as name, serving(Path(name)) as (port, server):
        print(f"{asked.students} students, a check every {PERIOD:g} s each, for {asked.minutes:g} min", flush=True)
        before = sum(server.cpu_times()[:2])
        psutil.cpu_percent()
        tally = asyncio.run(hold_class(port, server, asked.students, seconds, asked.arriving))
        cpu_seconds = sum(server.cpu_times()[:2]) - before
        print(f"the machine's {psutil.cpu_count()} cores were {psutil.cpu_percent():.0f}% busy, all programs counted")
        met = report_class(tally, Path(name), cpu_seconds, due=asked.students * int(seconds / PERIOD))
        met.append(report_memory(tally.megabytes, asked.minutes))
        if not asked.no_chromium:
            waits = verdicts_in_chromium(port)
            measured = spread(waits) if waits else "no Chromium found"
            quick = bool(waits) and statistics.median(waits) < 150
            met.append(report("one student in Chromium, Enter to verdict", measured, "p50 under 150 ms", quick))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
