"""The probabilities of example 2.10 as sums of exponentials, for its statement."""

import math

from exercises import FACTOR, Expr, Givens, Text, Work

PROBABILITIES = (
    r"$${}_{t}p_x^{aa} = c_1\,e^{-r_1 t} + c_2\,e^{-r_2 t}$$"
    r"$${}_{t}p_x^{am} = k\,\left(e^{-r_1 t} - e^{-r_2 t}\right)$$"
)
SOLUTION = Text(
    "Les équations de Kolmogorov ont pour solution :" + PROBABILITIES,
    "Kolmogorov's equations have the solution:" + PROBABILITIES,
)


def printed_constants(g: Givens, w: Work) -> list[Expr]:
    """Shows the solution, and gives its rates r1 < r2 (minus the generator's eigenvalues) and weights c1, c2, k."""
    out_of_a, out_of_m = (g.mu_am + g.mu_ad).value, (g.mu_ma + g.mu_md).value
    gap = math.sqrt((out_of_a - out_of_m) ** 2 + 4 * g.mu_am.value * g.mu_ma.value)
    slow, fast = (out_of_a + out_of_m - gap) / 2, (out_of_a + out_of_m + gap) / 2
    w.require(gap > 1e-4 and slow + g.delta.value > 1e-4, Text(
        "Ces forces ne donnent pas deux exponentielles distinctes et décroissantes : augmentez mu_ma ou delta.",
        "These forces do not give two distinct, decaying exponentials: raise mu_ma or delta.",
    ))
    w.show(SOLUTION)
    weight = (fast - out_of_a) / gap
    constants = {"r_1": slow, "r_2": fast, "c_1": weight, "c_2": 1 - weight, "k": g.mu_am.value / gap}
    return [w.printed(name, value, FACTOR, 6) for name, value in constants.items()]
