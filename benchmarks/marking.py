"""Mark a simulated class with `viager grade`, beside the first release, which searched for no slips.

Needs Linux or macOS.
"""

import csv
import random
import sys
from pathlib import Path

from commands import Cost, against_release, run

from viager.sets import Item, load_issued


def typed(item: Item, chance: random.Random) -> str:
    """Seven answers in ten are right, two wrong, and the rest blank or, rarely, unreadable."""
    luck = chance.random()
    if luck > 0.9:
        return "see paper" if luck > 0.995 else ""
    if isinstance(item.answer, str):
        return item.answer if luck < 0.7 else "1"
    return f"{item.answer * (1 if luck < 0.7 else chance.uniform(0.7, 1.3)):.7g}"


def mark_class(code: Path, classroom: Path, out: Path) -> Cost:
    issued, chance = load_issued(classroom), random.Random(1)
    with (classroom / "responses.csv").open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["student", *issued.items])
        rows.writerows([paper.owner, *(typed(item, chance) for item in paper.items)] for paper in issued.papers)
    cost = run(code, "grade", classroom, classroom / "responses.csv", "--out", out)
    with (out / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        if sum(row["status"] == "graded" for row in csv.DictReader(file)) != len(issued.papers):
            raise SystemExit("Some students were not marked.")
    return cost


if __name__ == "__main__":
    sys.exit(against_release(mark_class, [1000], share=1, megabytes=500))
