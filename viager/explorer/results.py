"""Solves a design for its premium, equations and curves, both accurately and by Euler's method."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from exercises import Text, UserError
from solvers import InputError
from solvers.multistate import Contract, Curves, Euler, LumpSum, PremiumSplit, symbolic
from viager.explorer.contract import Fields, contract_of
from viager.explorer.design import Design
from viager.explorer.fields import figure

START = "0"
_INTERVALS = 160
_INSTANT = 1e-6  # years; a point just before and just after a jump makes the chart draw it vertically

_TOO_ROUGH = Text(
    "Les équations ne peuvent pas être résolues avec précision : une force est trop grande ou varie trop vite pour "
    "cette durée. Réduisez les forces ou la durée.",
    "The equations cannot be solved accurately: a force is too large, or changes too fast, for this term. Lower the "
    "forces or shorten the term.",
)
_NEVER_PAID = Text(
    "Partant de l’état 0, on n’atteint aucun état où la prime est due. Faites-la payer dans un autre état.",
    "From state 0, no state that pays the premium is ever reached. Have it paid in another state.",
)
_MISSES = Text(
    "des pas de {step} ne tombent pas sur t = {date}, qui est le terme ou la date d’un capital. Prenez un pas qui "
    "divise ce nombre.",
    "steps of {step} do not land on t = {date}, which is the term or the date of a lump sum. Take a step that divides "
    "it.",
)
_TOO_LONG = Text(
    "ce pas est trop long pour ces forces, car une probabilité ou un facteur d’actualisation deviendrait négatif. "
    "Raccourcissez-le.",
    "this step is too long for these forces, since a probability or a discount factor would turn negative. Shorten it.",
)


@dataclass(frozen=True)
class Results:
    """A solved design, for a life that starts in state 0.

    `contract` has its equivalence premium, if any state pays one.
    """

    design: Design
    contract: Contract
    benefit_value: float
    probabilities: Curves
    reserves: Curves
    split: PremiumSplit

    @property
    def premium(self) -> float | None:
        return self.contract.premium if self.contract.premiums else None

    @property
    def live_states(self) -> list[int]:
        """The states worth showing: all but the absorbing states whose reserve is always zero."""
        left = {move.source for move in self.design.moves}
        return [n for n in range(len(self.design.states)) if n == 0 or n in left or self.reserves[str(n)].any()]

    def kolmogorov(self) -> list[str]:
        return [equation.latex() for equation in symbolic.forward_equations(self.contract.model, START)]

    def thiele(self) -> list[str]:
        equations = symbolic.thiele_equations(self.contract)
        return [equations[number].latex() for number in self.live_states]


@dataclass(frozen=True)
class EulerResults:
    """The values at each step of Euler's method, beside the accurate ones.

    Both sets of reserves use the accurate premium, so that they differ only by Euler's error.
    """

    premium: float | None
    probabilities: Curves
    reserves: Curves
    accurate_probabilities: Curves
    accurate_reserves: Curves


@contextmanager
def _explained(otherwise: UserError) -> Iterator[None]:
    """Replace a solver's English-only error by the field's error that caused it, or else by `otherwise`."""
    try:
        yield
    except InputError as error:
        raise (error.__cause__ if isinstance(error.__cause__, UserError) else otherwise) from None


def _dates(contract: Contract) -> list[float]:
    return [date for payment in contract.benefits if isinstance(payment, LumpSum) for date in payment.dates]


def _times(contract: Contract) -> Sequence[float]:
    jumps = _dates(contract) + [payment.end for payment in contract.premiums if not isinstance(payment, LumpSum)]
    sides = [time + side for time in jumps for side in (-_INSTANT, 0, _INSTANT) if 0 <= time + side < contract.term]
    times = {round(time, 9): time for time in (*sides, *np.linspace(0, contract.term, _INTERVALS + 1).tolist())}
    return sorted(times.values())


def solve(design: Design) -> Results:
    # Euler's step changes nothing here, and must not cost a new solve.
    return _solve(replace(design, step=""))


@lru_cache(maxsize=64)
def _solve(design: Design) -> Results:
    with _explained(UserError(_TOO_ROUGH)):
        contract = contract_of(design)
        times = _times(contract)
        probabilities = contract.model.probabilities(START, times)
        benefit_value = contract.benefit_value(START)
        if contract.premiums:
            annuity = contract.premium_value(START)
            if annuity < 1e-9:
                raise UserError(_NEVER_PAID)
            contract = replace(contract, premium=benefit_value / annuity)
        reserves = contract.reserves(times)
        return Results(design, contract, benefit_value, probabilities, reserves, contract.premium_split(times))


@lru_cache(maxsize=64)
def solve_by_euler(design: Design) -> EulerResults:
    contract, field = solve(design).contract, Fields(design).step()
    step = field.number()
    for date in (contract.term, *_dates(contract)):
        if abs(date / step - round(date / step)) > 1e-7:
            raise field.refusal(_MISSES.format(step=figure(step), date=figure(date)))
    steps = round(contract.term / step)
    times, method = np.linspace(0, contract.term, steps + 1).tolist(), Euler(contract.term / steps)
    with _explained(field.refusal(_TOO_LONG)):
        probabilities = contract.model.probabilities(START, times, method=method)
        reserves = contract.reserves(times, method=method)
        premium = contract.equivalence_premium(START, method=method) if contract.premiums else None
    with _explained(UserError(_TOO_ROUGH)):
        accurate = contract.model.probabilities(START, times), contract.reserves(times)
    return EulerResults(premium, probabilities, reserves, *accurate)
