"""A set's distinct variants, each worded for a platform, on several cores if there are many."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from exercises import Bank
from viager.export.job import Findings, Job
from viager.sets import FrozenQuestion, IssuedSet, Paper
from viager.system.processes import Pool

_Each = TypeVar("_Each")
_Variant = tuple[Paper, FrozenQuestion]
_Word = Callable[[Job, Paper, FrozenQuestion], Iterable[_Each]]

_BATCH = 10
# A process takes as long to start as half this many variants take to word, and 100 MB.
_VARIANTS_A_PROCESS = 400
_MOST_PROCESSES = 3


def _distinct(issued: IssuedSet) -> list[_Variant]:
    """Each with the first paper that has it, question after question."""
    by_number: dict[int, dict[str, _Variant]] = {}
    for paper in issued.papers:
        for question in paper.questions:
            # A given may be a list, which cannot be a key.
            by_number.setdefault(question.number, {}).setdefault(repr(question), (paper, question))
    return [variant for number in sorted(by_number) for variant in by_number[number].values()]


def worded(job: Job, word: _Word[_Each]) -> Iterator[_Each]:
    """All that `word` makes of each variant, in order. It must pickle, and its job has the set without the papers."""
    variants = _distinct(job.issued)
    batches = [variants[start : start + _BATCH] for start in range(0, len(variants), _BATCH)]
    processes = min(len(variants) // _VARIANTS_A_PROCESS, _MOST_PROCESSES) if job.pool else 0
    task = partial(_word_batch, word, replace(job.issued, students=(), papers=()))
    for done, (items, findings) in enumerate((job.pool or Pool()).map(task, batches, job.bank, processes)):
        job.advance(done * len(job.issued.papers) // len(batches))
        job.findings.add(findings)
        yield from items


def _word_batch(
    word: _Word[_Each], issued: IssuedSet, batch: Sequence[_Variant], bank: Bank
) -> tuple[list[_Each], Findings]:
    job = Job(issued, bank)
    return [item for variant in batch for item in word(job, *variant)], job.findings
