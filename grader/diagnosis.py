"""Explains a wrong number by a named mistake, early rounding or too few digits, before any search for a slip."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exercises import PROBABILITY, Mistake, Problem
from exercises.engine.expressions import Changes, Quantity
from exercises.engine.hand_rounding import most_drift, rounded_results
from exercises.engine.keys import NumberKey
from exercises.engine.work import Step, replay
from grader import messages
from grader.comparison import IMPRECISE_DIGITS, TypedNumber, within
from grader.verdicts import Finding, Verdict

# Rounding that moves an answer by more than this share of it is no longer a matter of precision.
_MOST_DRIFT = 0.1
# The roundings tried may leave this share of their effect to smaller ones that the student made elsewhere.
_UNEXPLAINED = 0.25


class _Named(NamedTuple):
    """A named mistake that fits the answer. The closest sorts first; `gap` is 0 if it gives every digit asked."""

    gap: float
    misses_extra_digits: bool
    is_local: bool
    mistake: Mistake


class _Rounded(NamedTuple):
    exact: bool
    built_on: Sequence[Quantity]


def earlier_answers(problem: Problem, step: Step) -> dict[Quantity, float]:
    """Return the exact answers of the earlier parts that a step depends on."""
    return {q: q.number for q in problem.work.numerical_answers if q.bit & step.result.reach and q is not step.result}


class Diagnosis:
    """Diagnoses one wrong number.

    `starts` are the sets of earlier answers that the student may have worked from, and `steps` lead to this part.
    """

    def __init__(
        self, problem: Problem, key: NumberKey, typed: TypedNumber, starts: Sequence[Changes], steps: Sequence[Step]
    ) -> None:
        self._problem = problem
        self._key = key
        self._typed = typed
        self._starts = starts
        self._steps = steps

    def finding(self) -> Finding:
        key, typed = self._key, self._typed
        for notes in self._problem.key_maker.errata(key.step):
            if typed.passes_for(notes.value):
                return Finding(Verdict.MISTAKE, notes.mistake)
        if len(fitting := list(self._named())) > 1:
            priority = self._problem.key_maker.by_priority(key.step).index
            fitting.sort(key=lambda each: (*each[:-1], priority(each.mistake)))
        named, digits = fitting[0] if fitting else None, typed.right_digits()
        mistake, too_few = named.mistake if named else None, typed.decimals < key.decimals
        # A short answer that is one unit off cannot be blamed on a mistake that lies as close.
        in_doubt = named and within(typed.value, key.answer, 2 * typed.half_unit) and typed.is_precise
        if too_few and (digits >= IMPRECISE_DIGITS or in_doubt):
            return Finding(Verdict.IMPRECISE, mistake, remark=messages.IMPRECISE)
        rounded = self._rounded()
        if named and not (rounded and (rounded.exact or named.gap)):
            # A mistake carried from an earlier step must not hide one made right here.
            here = [each.mistake for each in fitting if not each.gap and each.mistake in key.step.mistakes]
            twin = here[0] if here and mistake not in here else None
            return Finding(Verdict.MISTAKE, mistake, remark=messages.OR_ROUNDING if rounded else None, twin=twin)
        if not named and (general := self._general()):
            return Finding(Verdict.MISTAKE, general)
        if digits >= IMPRECISE_DIGITS and not named:
            return Finding(Verdict.IMPRECISE, remark=messages.ROUNDED_EARLY)
        if rounded:
            is_open = not rounded.exact and not named
            return Finding(Verdict.IMPRECISE, mistake, rounded.built_on, messages.ROUNDED_EARLY, is_open=is_open)
        if digits and too_few:
            return Finding(Verdict.WRONG, remark=messages.FAR_TOO_FEW_DIGITS)
        return Finding(Verdict.WRONG, is_open=True)

    def _named(self) -> Iterator[_Named]:
        """Yield each named mistake that fits, whether it was made wherever it is named or only at this part."""
        key, typed, maker = self._key, self._typed, self._problem.key_maker
        result, exact = key.step.result, earlier_answers(self._problem, key.step)
        before = 0
        for earlier in exact:
            before |= earlier.reach
        for mistake in maker.reaching(result):
            outcomes: list[tuple[Changes, float]] = [({}, result.at(maker.wrong_methods.mistaken(mistake)))]
            if maker.named_at[mistake] & before:
                outcomes.append((exact, self._replayed(exact, mistake)))
            if len(self._starts) > 1:
                outcomes.append((self._starts[0], self._replayed(self._starts[0], mistake)))
            for pinned, value in outcomes:
                if not (typed.passes_for(value) or (typed.is_precise and typed.is_exactly(value))):
                    continue
                printed = {**self._problem.work.as_printed, **pinned}
                variants = [printed, *({**printed, **own} for own in self._starts if own)]
                values = [value, *(self._replayed(variant, mistake) for variant in variants)]
                gap = 0 if any(map(self._gives_every_digit, values)) else abs(value - typed.value)
                # So near the answer, only the very digits of the mistake can tell it from a poor rounding.
                unmistaken = self._replayed(pinned, None)
                if not self._gives_every_digit(unmistaken) and not (gap and key.confuses(value, unmistaken)):
                    yield _Named(gap, not any(map(typed.is_exactly, values)), bool(pinned), mistake)

    def _gives_every_digit(self, value: float) -> bool:
        """Tell whether `value` rounds to the typed number at the decimals asked, even if fewer were typed."""
        return within(self._typed.value, value, 0.51 * 10.0**-self._key.decimals)

    def _replayed(self, pinned: Changes, mistake: Mistake | None) -> float:
        return self._key.step.result.at(replay(self._steps, pinned, mistake))

    def _rounded(self) -> _Rounded | None:
        key, typed, work = self._key, self._typed, self._problem.work
        unit, found = 10.0**-key.decimals, None
        # Where the key issued is not the solution's, the solution says nothing of how near an answer is.
        if key.kind.whole or not within(key.answer, key.step.result.number, key.tolerance):
            return None
        for own in self._starts[::-1]:
            unrounded = self._replayed(own, None)
            gap = abs(typed.value - unrounded)
            is_near = not key.answer or gap <= _MOST_DRIFT * abs(unrounded)
            if not is_near or gap > 2 * most_drift(key.step, own) + unit:
                continue
            built_on = list(own) if own is self._starts[0] else []
            for value, clean in rounded_results(work, key.step, own):
                if self._gives_every_digit(value):
                    return _Rounded(True, built_on)
                if within(typed.value, value, 0.5 * unit + _UNEXPLAINED * abs(value - clean)):
                    found = found or _Rounded(False, built_on)
        return found

    def _general(self) -> Mistake | None:
        key, value = self._key, self._typed.value
        general = [(messages.SIGN, -value)]
        if key.kind is PROBABILITY or key.kind.name == "rate":
            general += [(messages.PERCENT, value / 100), (messages.PERCENT, value * 100)]
        if key.kind is PROBABILITY:
            general.append((messages.COMPLEMENT, 1 - value))
        return next((mistake for mistake, meant in general if within(meant, key.answer, key.tolerance)), None)
