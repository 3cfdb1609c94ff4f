"""Audits many exercises quickly, by sharing them between the machine's cores."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from exercises import Bank, load_bank
from grader import audit
from viager.system.processes import Pool

# Below this many variants, starting the processes costs more than it saves.
_WORTH_SHARING = 1000
_MOST_PROCESSES = 31


def faults_by_exercise(ids: Sequence[str], seeds: Sequence[int], folders: Sequence[Path]) -> Iterator[list[str]]:
    """Yield the list of each exercise's faults, in the order of `ids`."""
    processes = min(len(ids) - 1, _MOST_PROCESSES) if len(ids) * len(seeds) >= _WORTH_SHARING else 0
    return Pool(folders).map(partial(_faults, seeds), ids, load_bank(*folders), processes)


def _faults(seeds: Sequence[int], exercise_id: str, bank: Bank) -> list[str]:
    return [f"{exercise_id}, {fault}" for fault in audit(bank[exercise_id], seeds)]
