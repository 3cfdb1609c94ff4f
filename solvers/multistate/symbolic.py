"""Writes a multi-state model's differential equations and exact probabilities as formulas. It imports SymPy."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import sympy

from solvers.errors import InputError
from solvers.multistate.contract import Contract
from solvers.multistate.model import MultiStateModel
from solvers.multistate.payments import Annuity, TransitionBenefit
from solvers.multistate.residues import exponential_row

__all__ = [
    "backward_equations",
    "force_values",
    "forward_equations",
    "labels",
    "t",
    "thiele_equations",
    "transition_probabilities",
]

t = sympy.Symbol("t", nonnegative=True)
"""The SymPy symbol for the time in years, in the formulas that `transition_probabilities` returns.

>>> from solvers.multistate import MultiStateModel, symbolic
>>> survival = symbolic.transition_probabilities(MultiStateModel({("a", "d"): 0.02}), "a")["a"].right
>>> round(float(survival.subs(symbolic.t, 10)), 4)  # exp(-0.2)
0.8187
"""

MAX_CLOSED_FORM_STATES = 6
MAX_SYMBOLIC_FORCES = 6


@dataclass(frozen=True)
class Equation:
    """One equation, held as SymPy expressions. A notebook displays it as mathematics.

    Args:
        left: The symbol on the left side.
        right: The expression on the right side.
        notation: The LaTeX for each symbol.
        derivative: If true, the left side is the derivative of `left` with respect to t, and the terms on the right are
            printed in the order in which they were written.

    >>> from solvers.multistate import MultiStateModel, symbolic
    >>> model = MultiStateModel({("a", "d"): 0.02})
    >>> equation = symbolic.forward_equations(model, "a")[1]
    >>> equation.left, equation.derivative, equation.right.expand()
    (p_a_d, True, mu_a_d*p_a_a)
    """

    left: sympy.Symbol
    right: sympy.Expr
    notation: Mapping[sympy.Symbol, str] = field(repr=False, hash=False)
    derivative: bool = False

    def latex(self, *, decimal_comma: bool = False) -> str:
        r"""Return the equation as LaTeX in actuarial notation, without dollar signs.

        Args:
            decimal_comma: If true, decimals are written with a comma, as in French.

        >>> from solvers.multistate import MultiStateModel, symbolic
        >>> model = MultiStateModel({("a", "d"): 0.02})
        >>> print(symbolic.transition_probabilities(model, "a", digits=2)["a"].latex(decimal_comma=True))
        {}_{t}p_{x}^{aa} = e^{- 0{,}02\,t}
        """
        prefix, order = (r"\frac{d}{dt}\,", "none") if self.derivative else ("", None)
        right = sympy.latex(self.right, symbol_names=self.notation, order=order, mul_symbol=r"\,")
        return f"{prefix}{self.notation[self.left]} = {right.replace('.', '{,}') if decimal_comma else right}"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


def labels(model: MultiStateModel) -> dict[str, str]:
    """Return the superscript that stands for each state in the formulas, as i and j do in ₜp^(ij).

    The superscript is the state's name if every name is one letter or digit, and otherwise its position from 0.

    Args:
        model: The states and the forces of transition, as a `MultiStateModel`.

    >>> from solvers.multistate import MultiStateModel, symbolic
    >>> symbolic.labels(MultiStateModel({("alive", "dead"): 0.02}))
    {'alive': '0', 'dead': '1'}
    """
    short = all(len(state) == 1 and state.isascii() and state.isalnum() for state in model.states)
    return {state: state if short else str(index) for index, state in enumerate(model.states)}


class _Symbols:
    """Makes symbols with plain names, such as `mu_0_1`, and records the LaTeX for each."""

    def __init__(self, model: MultiStateModel) -> None:
        self.labels = labels(model)
        self.separator = "," if any(len(label) > 1 for label in self.labels.values()) else ""
        self.notation: dict[sympy.Symbol, str] = {}

    def make(self, name: str, latex: str, *states: str) -> sympy.Symbol:
        marks = [self.labels[state] for state in states]
        symbol = sympy.Symbol("_".join([name, *marks]))
        self.notation[symbol] = latex.replace("#", self.separator.join(marks))
        return symbol

    def force(self, source: str, target: str, age: str = "_{x+t}") -> sympy.Symbol:
        return self.make("mu", rf"\mu{age}^{{#}}", source, target)

    def probability(self, source: str, target: str, span: str = "{}_{t}p_{x}") -> sympy.Symbol:
        return self.make("p", span + "^{#}", source, target)

    def reserve(self, state: str) -> sympy.Symbol:
        return self.make("V", "{}_{t}V^{(#)}", state)

    def derivative(self, left: sympy.Symbol, terms: Sequence[sympy.Expr]) -> Equation:
        return Equation(left, _sum(terms), self.notation, derivative=True)


def _sum(terms: Sequence[sympy.Expr]) -> sympy.Expr:
    return sympy.Add(*terms, evaluate=False)


def _product(*factors: sympy.Expr | int) -> sympy.Expr:
    return sympy.Mul(*factors, evaluate=False)


def _exits(model: MultiStateModel, state: str) -> list[str]:
    return [target for source, target in model.forces if source == state]


def force_values(model: MultiStateModel) -> dict[sympy.Symbol, sympy.Rational]:
    """Return each constant force μ^(ij) as an exact fraction, keyed by its symbol, for `equation.right.subs(...)`.

    A force that is a function of time is left out.

    Args:
        model: The states and the forces of transition, as a `MultiStateModel`.

    >>> from solvers.multistate import MultiStateModel, symbolic
    >>> model = MultiStateModel({("a", "d"): 0.02})
    >>> symbolic.force_values(model)
    {mu_a_d: 1/50}
    """
    symbols = _Symbols(model)
    return {
        symbols.force(*pair): sympy.Rational(force).limit_denominator(10**12)
        for pair, force in model.forces.items()
        if not callable(force)
    }


def forward_equations(model: MultiStateModel, source: str) -> list[Equation]:
    """Return Kolmogorov's forward equations, as one `Equation` for each state j.

    Each says that d/dt ₜpₓ^(ij) is the flow into j less the flow out of it: Σ (ₜpₓ^(ik) μ^(kj) - ₜpₓ^(ij) μ^(jk)).

    Args:
        model: The states and the forces of transition, as a `MultiStateModel`.
        source: The state i of the life at age x.

    >>> from solvers.multistate import MultiStateModel, symbolic
    >>> model = MultiStateModel({("a", "d"): 0.02})
    >>> [(equation.left, equation.right.expand()) for equation in symbolic.forward_equations(model, "a")]
    [(p_a_a, -mu_a_d*p_a_a), (p_a_d, mu_a_d*p_a_a)]
    """
    model.index(source)
    symbols, equations = _Symbols(model), []
    for state in model.states:
        here = symbols.probability(source, state)
        entering = [
            _product(symbols.probability(source, origin), symbols.force(origin, state))
            for origin, target in model.forces
            if target == state
        ]
        exits = [symbols.force(state, target) for target in _exits(model, state)]
        equations.append(symbols.derivative(here, entering + ([_product(-1, here, _sum(exits))] if exits else [])))
    return equations


def backward_equations(model: MultiStateModel, target: str) -> list[Equation]:
    """Return Kolmogorov's backward equations, as one `Equation` for each state i at age x + t.

    With p^(ij) the probability of being in j at age x + n, each says that d/dt p^(ij) = Σ μ^(ik) (p^(ij) - p^(kj)).

    Args:
        model: The states and the forces of transition, as a `MultiStateModel`.
        target: The state j of the life at age x + n.

    >>> from solvers.multistate import MultiStateModel, symbolic
    >>> model = MultiStateModel({("a", "d"): 0.02})
    >>> equation = symbolic.backward_equations(model, "d")[0]
    >>> equation.left, equation.right.expand()
    (p_a_d, mu_a_d*p_a_d - mu_a_d*p_d_d)
    """
    model.index(target)
    symbols, equations = _Symbols(model), []
    reach = {state: symbols.probability(state, target, "{}_{n-t}p_{x+t}") for state in model.states}
    for state in model.states:
        terms = [
            _product(symbols.force(state, other), _sum([reach[state], -reach[other]])) for other in _exits(model, state)
        ]
        equations.append(symbols.derivative(reach[state], terms))
    return equations


def thiele_equations(contract: Contract) -> list[Equation]:
    """Return Thiele's equations for the reserves, as one `Equation` for each state i.

    Each says that d/dt V^(i) = δ V^(i) + P^(i) - B^(i) - Σ μ^(ij) (S^(ij) + V^(j) - V^(i)), between the dates of lump
    sums. P is a rate of premium, B a rate of annuity, and S a benefit on a transition, net of any premium paid on that
    transition. A payment that the contract does not have is left out.

    Args:
        contract: The `Contract` whose reserves are wanted.

    >>> from solvers.multistate import Annuity, Contract, MultiStateModel, symbolic
    >>> model = MultiStateModel({("a", "d"): 0.02})
    >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=[Annuity("a")])
    >>> symbolic.thiele_equations(contract)[0].right.expand()
    -B_a + V_a*delta + V_a*mu_a_d - V_d*mu_a_d
    """
    model = contract.model
    symbols, equations = _Symbols(model), []
    interest = symbols.make("delta", r"\delta_{t}" if callable(contract.force_of_interest) else r"\delta")
    on_moves = [each for each in (*contract.benefits, *contract.premiums) if isinstance(each, TransitionBenefit)]
    paid = {pair for payment in on_moves for pair in payment.transitions(model)}
    for state in model.states:
        reserve = symbols.reserve(state)
        terms = [_product(interest, reserve)]
        for sign, letter, side in ((1, "P", contract.premiums), (-1, "B", contract.benefits)):
            if any(isinstance(payment, Annuity) and payment.state == state for payment in side):
                terms.append(sign * symbols.make(letter, letter + "_{t}^{(#)}", state))
        for other in _exits(model, state):
            benefit = [symbols.make("S", "S_{t}^{(#)}", state, other)] if (state, other) in paid else []
            at_risk = _sum([*benefit, symbols.reserve(other), -reserve])
            terms.append(_product(-1, symbols.force(state, other), at_risk))
        equations.append(symbols.derivative(reserve, terms))
    return equations


def transition_probabilities(
    model: MultiStateModel, source: str, *, numbers: bool = True, digits: int | None = None
) -> dict[str, Equation]:
    """Return for each state j an `Equation` that gives ₜp^(ij) as a sum of exponentials in the symbol `t`.

    Args:
        model: A `MultiStateModel` with constant forces and at most six states.
        source: The state i at time 0.
        numbers: If false, the forces stay as symbols, and the result holds wherever its denominators are not zero.
        digits: The number of significant digits to round to, from 1 to 15. By default the figures are exact.

    >>> from solvers.multistate import MultiStateModel, symbolic
    >>> model = MultiStateModel({("a", "d"): 0.02})
    >>> symbolic.transition_probabilities(model, "a")["d"].right
    1 - exp(-t/50)
    """
    start, size = model.index(source), len(model.states)
    if model.varying_forces:
        raise InputError("A closed form needs constant forces, but some are functions of time.")
    if size > MAX_CLOSED_FORM_STATES:
        raise InputError(f"Closed forms are limited to {MAX_CLOSED_FORM_STATES} states, and this model has {size}.")
    if digits is not None and digits not in range(1, 16):
        raise InputError(f"The number of digits must be from 1 to 15, not {digits!r}.")
    symbols, values = _Symbols(model), force_values(model) if numbers else {}
    generator = sympy.zeros(size, size)
    for left, right in model.forces:
        force = symbols.force(left, right, age="").subs(values)
        generator[model.index(left), model.index(right)] = force
        generator[model.index(left), model.index(left)] -= force
    if not numbers:
        groups = len(generator.strongly_connected_components())
        if len(model.forces) > MAX_SYMBOLIC_FORCES or (groups < size and (size > 3 or groups < size - 1)):
            raise InputError(
                f"Closed forms in symbols are limited to {MAX_SYMBOLIC_FORCES} forces with no way back to a state, "
                "or to three states with one recovery: use the numbers."
            )
    equations = {}
    for state, terms in zip(model.states, exponential_row(generator, start), strict=True):
        if digits:
            terms = [(_rounded(weight, digits), power, _rounded(root, digits)) for weight, power, root in terms]
        total = sympy.Add(*(weight * t**power * sympy.exp(root * t) for weight, power, root in terms))
        equations[state] = Equation(symbols.probability(source, state), total, symbols.notation)
    return equations


def _rounded(value: sympy.Expr, digits: int) -> sympy.Expr:
    return value.evalf(digits) if value.is_number and not value.is_Integer else value
