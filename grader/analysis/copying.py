"""Finds answers that fit another student's paper and not their own, allowing for coincidence.

The test rests on the draw alone. An honest student's answers, right or wrong, owe nothing to the numbers that others
drew, and each question is drawn on its own. So, question by question, the other papers are ranked by how well they fit
the student's wrong answers, and by chance a given paper is as likely to hold any rank. This makes room for keys that
cluster or coincide, and the parts of a question count once. The ranks are combined, their exact distribution gives the
chance of so close a fit, and that is multiplied by the number of pairs looked at (Bonferroni).
"""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.analysis.keys import Paper, misfits

Integers = NDArray[np.intp]
Answers = Mapping[str, Mapping[str, float]]

_RISK = 0.01
# An answer that fits more papers than this points at nobody. Passing it over keeps the work at n log n.
_MOST_FITS = 500
# Evidence is -log(share of papers that fit as well), in whole steps so that its distribution is a convolution.
_STEPS = 4


@dataclass(frozen=True, slots=True)
class Resemblance:
    """A student whose answers to `items` fit the paper of `sources` (several students, if they share one version).

    `chance` bounds the probability that an honest class of this size shows so close a fit anywhere. It is a reason to
    look, not a proof: two students may have swapped papers by mistake.
    """

    student: str
    sources: tuple[str, ...]
    items: tuple[str, ...]
    chance: float


class _Evidence(NamedTuple):
    """The papers that fit some of one question's answers, and the steps of evidence against each."""

    papers: Integers
    steps: Integers


class _ItemIndex:
    """One item's keys on every paper, sorted so as to find those that a value fits."""

    def __init__(self, item: str, papers: Sequence[Paper]) -> None:
        keys = [(number, paper[item]) for number, paper in enumerate(papers) if item in paper]
        spans = sorted([(key.value - (margin := key.margin), key.value + margin, number) for number, key in keys])
        self._lows = [low for low, _, _ in spans]
        highs = [high for _, high, _ in spans]
        self._sorted_highs, self._highest_so_far = sorted(highs), list(accumulate(highs, max))
        self._highs = np.array(highs)
        self._papers = np.array([number for _, _, number in spans], dtype=np.intp)

    def fits(self, value: float) -> Integers | None:
        """The papers whose key the value fits; `None` if there are none, or too many to mean anything."""
        end = bisect_right(self._lows, value)
        if not 0 < end - bisect_left(self._sorted_highs, value) <= _MOST_FITS:
            return None
        start = bisect_left(self._highest_so_far, value)
        return self._papers[start:end][self._highs[start:end] >= value]


def find_resemblances(
    papers: Mapping[str, Paper],
    answers: Answers,
    *,
    spare_papers: Iterable[Paper] = (),
    risk: float = _RISK,
) -> list[Resemblance]:
    """Return the fits too close to be chance, closest first. An honest class has one with probability `risk` at most.

    `papers[student][item]` is the key, absent students included. `answers[student][item]` is the number typed; those
    that fit the student's own key are passed over. Items that differ only in their last letters (`Q1a`, `Q1b`) are
    parts of one question.

    One question is never enough, since misreading an age can land on a classmate's numbers; with the class alone to
    go by, it takes three or four. `spare_papers`, drawn like the others but given to nobody, measure more finely how
    rare a fit is. They matter most for a small class or a few versions, where a thousand is plenty.
    """
    sources, pool = _distinct(papers)
    wrong, pairs = _suspects(papers, answers, len(sources))
    if pairs <= 0:
        return []
    pool += spare_papers
    search = _Search(len(pool), len(sources), risk / pairs)
    found = []
    for student, fits in _fits(wrong, pool):
        for source, chance in search.unlikely(fits):
            items = tuple(item for item, fit in fits.items() if source in fit)
            found.append(Resemblance(student, sources[source], items, chance * pairs))
    return sorted(found, key=lambda resemblance: resemblance.chance)


def spares_needed(papers: Mapping[str, Paper], answers: Answers, pool: int, risk: float = _RISK) -> int:
    """Return how many spare papers bring the class's own up to `pool`, or 0 if spares could reveal nothing.

    At best no spare fits anything. A paper then still shares its rank with all that fit the same parts, which sets a
    floor under its chance. One question is never enough.
    """
    sources, issued = _distinct(papers)
    if len(sources) >= pool:
        return 0
    wrong, pairs = _suspects(papers, answers, len(sources))
    for _, fits in _fits(wrong, issued):
        shares: dict[int, list[float]] = {}
        for parts in _by_question(fits):
            fitted: dict[int, int] = {}
            for number, fit in enumerate(parts):
                for paper in fit.tolist():
                    fitted[paper] = fitted.get(paper, 0) | 1 << number
            alike = Counter(fitted.values())
            for paper, which in fitted.items():
                shares.setdefault(paper, []).append(alike[which] / (pool - 1))
        if any(len(each) > 1 and math.prod(each) * pairs <= risk * (1 + 1e-9) for each in shares.values()):
            return pool - len(sources)
    return 0


def _distinct(papers: Mapping[str, Paper]) -> tuple[list[tuple[str, ...]], list[Paper]]:
    """The owners of each distinct paper, and those papers."""
    owners: dict[frozenset[object], list[str]] = {}
    for student, paper in papers.items():
        owners.setdefault(frozenset(paper.items()), []).append(student)
    return [tuple(students) for students in owners.values()], [papers[students[0]] for students in owners.values()]


def _suspects(papers: Mapping[str, Paper], answers: Answers, distinct: int) -> tuple[Answers, int]:
    """Each student's wrong answers, and the number of pairs of a student and another paper to look at."""
    wrong = {student: misfits(papers[student], typed) for student, typed in answers.items() if student in papers}
    return wrong, sum(map(bool, wrong.values())) * (distinct - 1)


def _fits(wrong: Answers, pool: Sequence[Paper]) -> Iterator[tuple[str, dict[str, Integers]]]:
    """For each student, the papers that each wrong answer fits."""
    indexes = {item: _ItemIndex(item, pool) for item in {item for typed in wrong.values() for item in typed}}
    for student, typed in wrong.items():
        yield student, {item: fit for item, value in typed.items() if (fit := indexes[item].fits(value)) is not None}


def _by_question(fits: Mapping[str, Integers]) -> list[list[Integers]]:
    questions: dict[str, list[Integers]] = {}
    for item, fit in fits.items():
        questions.setdefault(item.rstrip(ascii_lowercase), []).append(fit)
    return list(questions.values())


class _Search:
    """Weighs one student's fits against the `pool` of papers, of which the first `issued` were handed out."""

    def __init__(self, pool: int, issued: int, threshold: float) -> None:
        self._others, self._issued, self._threshold = pool - 1, issued, threshold
        # Filled and wiped where touched, so that a student costs their fits and not the size of the class.
        self._tally = np.zeros(pool, dtype=np.intp)
        self._steps = np.ceil(-_STEPS * np.log(np.maximum(np.arange(pool), 1) / self._others)).astype(np.intp)

    def unlikely(self, fits: Mapping[str, Integers]) -> Iterator[tuple[int, float]]:
        """Each issued paper that fits too well, with the chance that one given paper would."""
        questions = _by_question(fits)
        needed = -_STEPS * math.log(self._threshold)
        if len(questions) < 2 or len(questions) * self._steps[1] < needed:
            return
        evidence = [self._rank(parts) for parts in questions]
        touched, totals = self._added(evidence)
        strong = (totals >= needed) & (touched < self._issued)
        if not strong.any():
            return
        tail = self._tail(evidence)
        for paper, total in dict(zip(touched[strong].tolist(), totals[strong].tolist(), strict=True)).items():
            if tail[total] <= self._threshold:
                yield paper, float(tail[total])

    def _rank(self, parts: list[Integers]) -> _Evidence:
        """One question's evidence. A paper ranks higher for fitting more parts, and rarer ones."""
        weighted = [_Evidence(fit, np.full(len(fit), self._steps[len(fit)])) for fit in parts]
        if len(weighted) == 1:
            return weighted[0]
        touched, weights = self._added(weighted)
        papers, first = np.unique(touched, return_index=True)
        weights = weights[first]
        as_good = len(weights) - np.searchsorted(np.sort(weights), weights)
        return _Evidence(papers, self._steps[as_good])

    def _added(self, evidence: list[_Evidence]) -> tuple[Integers, Integers]:
        """The papers concerned, with repeats, and the sum of the steps against each."""
        for papers, steps in evidence:
            self._tally[papers] += steps
        touched = np.concatenate([papers for papers, _ in evidence])
        totals = self._tally[touched]
        self._tally[touched] = 0
        return touched, totals

    def _tail(self, evidence: list[_Evidence]) -> NDArray[np.float64]:
        """The chance that a paper made of questions taken at random from the others gathers at least so many steps."""
        law = np.ones(1)
        for papers, steps in evidence:
            counts = np.bincount(steps)
            counts[0] += self._others - len(papers)
            law = np.convolve(law, counts / self._others)
        return np.cumsum(law[::-1])[::-1]
