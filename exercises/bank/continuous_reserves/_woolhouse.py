"""A continuous temporary annuity from a yearly table, by Woolhouse's formula with three terms."""

import math
from dataclasses import replace

from exercises import FACTOR, Expr, Givens, Mistake, Text, Work, exp
from exercises.shared.life_tables import ANNUITY, FORCE_OF_MORTALITY, SURVIVORS, ULTIMATE
from exercises.shared.mistakes.valuation import THIRD_TERM_LEFT_OUT, UDD_FOR_WOOLHOUSE, WHOLE_LIFE_CORRECTION
from exercises.shared.notation import annuity_due, pure_endowment
from exercises.shared.rounding import as_rounded
from exercises.shared.uniform_deaths import annuity_under_udd

# With the usual digits, the table's rounding would hide the third term. No book prints it at these rates.
_TABLE = replace(ULTIMATE, decimals={**ULTIMATE.decimals, "l": 2, "a": 6})

ANNUAL_FOR_CONTINUOUS = Mistake(
    "annual_for_continuous",
    Text(
        r"Vous avez pris la rente annuelle $\ddot{a}$. Une prime continue s'étale sur toute l'année : il faut "
        r"$\bar{a}$, qui vaut moins.",
        r"You used the yearly annuity $\ddot{a}$. A continuous premium is spread over the whole year: use $\bar{a}$, "
        r"which is worth less.",
    ),
)


def annuity_by_woolhouse(g: Givens, w: Work) -> tuple[Expr, Expr, Expr]:
    """The answer to the part "annuity", from time `t` to `n`; the pure endowment; and the annuity at five decimals."""
    age, end, years = g.x + g.t, g.x + g.n, g.n - g.t
    table = _TABLE.excerpt(w, g.delta, [age, end], [SURVIVORS, FORCE_OF_MORTALITY, ANNUITY])
    survives = table[SURVIVORS, end] / table[SURVIVORS, age]
    deferred = w.step(
        pure_endowment(age, years),
        exp(-g.delta * years) * survives,
        FACTOR,
        Text(
            "Au temps <<t>>, la période de sélection est passée. On actualise la survie jusqu'à l'échéance.",
            "At time <<t>> the select period is over. Discount survival to maturity.",
        ),
    )
    yearly = w.step(
        annuity_due(age, years),
        table[ANNUITY, age] - deferred * table[ANNUITY, end],
        FACTOR,
        Text(
            "La rente temporaire est la rente viagère, moins sa partie qui suit l'échéance.",
            "The temporary annuity is the whole life annuity, less the part of it that follows maturity.",
        ),
    )
    now, then = g.delta + table[FORCE_OF_MORTALITY, age], g.delta + table[FORCE_OF_MORTALITY, end]
    third = w.step(
        "D",
        now - deferred * then,
        FACTOR,
        Text(
            r"Le troisième terme de Woolhouse est le douzième de $D$ : la force $\delta + \mu$ au départ, moins sa "
            "valeur actualisée à l'échéance.",
            r"Woolhouse's third term is a twelfth of $D$: the force $\delta + \mu$ at the start, less its discounted "
            "value at maturity.",
        ),
    )
    annuity = w.answer(
        "annuity",
        yearly - (1 - deferred) / 2 - third / 12,
        Text(
            "La formule de Woolhouse retranche deux corrections de la rente annuelle.",
            "Woolhouse's formula takes two corrections off the yearly annuity.",
        ),
        mistakes={ANNUAL_FOR_CONTINUOUS: yearly, WHOLE_LIFE_CORRECTION: yearly - 0.5 - now / 12},
    )
    two_terms = yearly - (1 - deferred) / 2
    uniform = annuity_under_udd(yearly, exp(g.delta) - 1, math.inf, deferred)
    for_life, after = (as_rounded(w, table[ANNUITY, x] - 0.5 - force / 12) for x, force in ((age, now), (end, then)))
    by_hand = for_life - as_rounded(w, as_rounded(w, exp(-g.delta * years)) * as_rounded(w, survives)) * after
    w.also(annuity, mistakes={THIRD_TERM_LEFT_OUT: two_terms, UDD_FOR_WOOLHOUSE: uniform}, routes=[by_hand])
    # At these ages, mortality's share of the third term is lost in the rounding, and UDD differs by no more.
    w.immaterial(table[FORCE_OF_MORTALITY, age], table[FORCE_OF_MORTALITY, end], UDD_FOR_WOOLHOUSE)
    return annuity, deferred, by_hand
