"""Auditing many exercises at once, on every core."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from exercises import load_bank
from grader import audit

# Below this many variants, starting the processes costs more than it saves.
_WORTH_SHARING = 1000


def faults_by_exercise(ids: Sequence[str], seeds: Sequence[int], folders: Sequence[Path]) -> Iterator[list[str]]:
    """The faults of each exercise, in order."""
    job = partial(_faults, seeds=seeds, folders=folders)
    workers = min(len(ids), os.cpu_count() or 1, 32)
    if workers < 2 or len(ids) * len(seeds) < _WORTH_SHARING:
        yield from map(job, ids)
        return
    with ProcessPoolExecutor(workers) as pool:
        yield from pool.map(job, ids)


def _faults(exercise_id: str, seeds: Sequence[int], folders: Sequence[Path]) -> list[str]:
    return [f"{exercise_id}, {fault}" for fault in audit(load_bank(*folders)[exercise_id], seeds)]
