"""Finds exact formulas for the transition probabilities of a model with constant forces. It imports SymPy."""

import math
from collections import Counter

import sympy

from solvers.errors import InputError


def exponential_row(generator: sympy.Matrix, start: int) -> list[list[tuple[sympy.Expr, int, sympy.Expr]]]:
    """Return row `start` of exp(generator·t). Each entry is a list of (weight, power, root).

    The entry is the sum of weight · t^power · exp(root·t) over its list. The terms are found as the residues of the
    Laplace transform, because SymPy's `Matrix.exp` goes through Jordan forms and can run for minutes.
    """
    s, size = sympy.Dummy("s"), generator.rows
    roots = _eigenvalues(generator, s)
    # Faddeev and LeVerrier's recursion gives this row of the adjugate of (s - generator).
    unit = sympy.eye(size)[start, :]
    coefficient, adjugate = unit, unit
    for scalar in generator.charpoly(s).all_coeffs()[1:-1]:
        coefficient = (coefficient * generator + scalar * unit).expand()
        adjugate = adjugate * s + coefficient
    entries: list[list[tuple[sympy.Expr, int, sympy.Expr]]] = [[] for _ in range(size)]
    for root, multiplicity in roots.items():
        others = sympy.Mul(*((s - other) ** count for other, count in roots.items() if other != root))
        if not generator.free_symbols:
            # Conjugate roots multiply out, which leaves at most one square root to clear.
            others = sympy.expand(others)
        for terms, numerator in zip(entries, adjugate, strict=True):
            for power in range(multiplicity):
                order = multiplicity - 1 - power
                residue = sympy.diff(numerator / others, s, order).subs(s, root)
                weight = _tidy(residue) / (math.factorial(power) * math.factorial(order))
                if weight != 0:
                    terms.append((weight, power, root))
    return entries


def _eigenvalues(generator: sympy.Matrix, s: sympy.Symbol) -> Counter[sympy.Expr]:
    roots: Counter[sympy.Expr] = Counter()
    for group in generator.strongly_connected_components():
        for factor, count in sympy.factor_list(generator[group, group].charpoly(s).as_expr(s), s)[1]:
            polynomial = sympy.Poly(factor, s)
            if polynomial.degree() > 2 or (polynomial.degree() == 2 and polynomial.discriminant().is_negative):
                raise InputError("No simple closed form exists: three or more of these states lead back to each other.")
            for root in sympy.roots(polynomial):
                roots[sympy.expand(root) if root.is_number else root] += count
    return roots


def _tidy(weight: sympy.Expr) -> sympy.Expr:
    if not weight.is_number:
        return sympy.factor(weight)
    numerator, denominator = weight.as_numer_denom()
    rational, surd = sympy.expand(denominator).as_coeff_Add()
    return sympy.expand(numerator * (rational - surd)) / (rational**2 - surd**2)
