"""Writes each distinct variant of a set once for a platform, on several cores if there are many."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from exercises import Bank
from viager.export.job import Findings, Job
from viager.sets import FrozenQuestion, IssuedSet, Paper
from viager.system.processes import Pool

_Each = TypeVar("_Each")
_Variant = tuple[Paper, FrozenQuestion]
_Writer = Callable[[Job, Paper, FrozenQuestion], Iterator[_Each | None]]

_BATCH = 10
# A process takes as long to start as half this many variants take to write, and 100 MB.
_VARIANTS_A_PROCESS = 400
_MOST_PROCESSES = 3


def _distinct(issued: IssuedSet) -> list[_Variant]:
    """List the distinct variants in the order of the set's questions, each with the first paper that has it."""
    by_number: dict[int, dict[str, _Variant]] = {}
    for paper in issued.papers:
        for question in paper.questions:
            # A given may be a list, which cannot be a key.
            by_number.setdefault(question.number, {}).setdefault(repr(question), (paper, question))
    return [variant for number in sorted(by_number) for variant in by_number[number].values()]


def each_variant(job: Job, write: _Writer[_Each]) -> Iterator[tuple[FrozenQuestion, _Each]]:
    """Yield each variant with what `write` makes of it, in order.

    `write` yields None between its stages, then its outcome. Each stage is done for a whole batch before the next,
    which keeps its code in the processor's caches and saves a tenth of the time. `write` may run in another process:
    it must pickle, and the issued set in its job has no papers.
    """
    variants = _distinct(job.issued)
    batches = [variants[start : start + _BATCH] for start in range(0, len(variants), _BATCH)]
    processes = min(len(variants) // _VARIANTS_A_PROCESS, _MOST_PROCESSES) if job.pool else 0
    task = partial(_write_batch, write, replace(job.issued, students=(), papers=()))
    outcomes: dict[int, tuple[list[_Each], Findings]] = {}
    for index, outcome in (job.pool or Pool()).as_completed(task, batches, job.bank, processes):
        job.advance(len(outcomes) * len(job.issued.papers) // len(batches))
        outcomes[index] = outcome
    for index, batch in enumerate(batches):
        written, findings = outcomes.pop(index)
        job.findings.add(findings)
        yield from zip((question for _, question in batch), written, strict=True)


def _write_batch(
    write: _Writer[_Each], issued: IssuedSet, batch: Sequence[_Variant], bank: Bank
) -> tuple[list[_Each], Findings]:
    job = Job(issued, bank)
    stages = zip(*(write(job, *variant) for variant in batch), strict=True)
    return [each for stage in stages for each in stage if each is not None], job.findings
