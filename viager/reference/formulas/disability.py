"""Formulas for Chuard's models of active and disabled lives."""

from exercises import Text, topics
from viager.reference.formulas.sheet import Formula, FormulaSheet

_DISABILITY = FormulaSheet(
    topics.DISABILITY,
    {
        r"$\Lambda^{a}_{x}$, $\Lambda^{i}_{x}$": Text(
            "nombres d'actifs et d'invalides à l'âge $x$", "numbers of active and of disabled lives at age $x$"
        ),
        r"$\Lambda^{ai}_{x+1}$": Text(
            "survivants à l'âge $x + 1$, selon le chemin suivi dans l'année : ici, d'actif à invalide",
            "survivors at age $x + 1$, by the path taken in the year: here, from active to disabled",
        ),
        "$q^a$, $q^i$": Text(
            "taux de mortalité des actifs et des invalides", "mortality rates of the active and of the disabled"
        ),
        "$I$, $R$": Text(
            "taux d'invalidité et de rétablissement ; comme les taux de mortalité, ils sont à décroissance unique, "
            "sous DUD",
            "disablement and recovery rates; like the mortality rates, they are single-decrement rates under UDD",
        ),
        "$i$": Text(
            "taux d'invalidité du modèle pratique, net des rétablissements",
            "disablement rate of the practical model, net of recoveries",
        ),
        "$G^{ai}$, $G^{ia}$": Text(
            "nombres de ceux qui changent d'état une première fois dans l'année",
            "numbers who make a first change of state in the year",
        ),
        r"$\tilde{q}$": Text(
            r"taux sur la seconde moitié de l'année, $\tilde{q} = 0.5\,q/(1 - 0.5\,q)$ ; de même pour $\tilde{I}$ "
            r"et $\tilde{R}$",
            r"rate over the second half of the year, $\tilde{q} = 0.5\,q/(1 - 0.5\,q)$; likewise for $\tilde{I}$ "
            r"and $\tilde{R}$",
        ),
    },
    [
        Formula(
            "practical",
            "Modèle pratique. Personne ne se rétablit, et l'invalidité survient au milieu de l'année.",
            "Practical model. Nobody recovers, and disablement comes at mid-year.",
            r"\Lambda^{a}_{x+1} = \Lambda^{a}_{x}\,(1 - q^a)(1 - i)",
            r"\Lambda^{i}_{x+1} = \Lambda^{i}_{x}\,(1 - q^i) + \Lambda^{a}_{x}\,i \left(1 - \frac{q^a}{2}\right)(1 "
            r"- \tilde{q}^i)",
        ),
        Formula(
            "rational",
            "Dans les deux modèles rationnels.",
            "In both rational models.",
            r"\Lambda^{aa}_{x+1} = \Lambda^{a}_{x}\,(1 - q^a)(1 - I)",
            r"\Lambda^{ii}_{x+1} = \Lambda^{i}_{x}\,(1 - q^i)(1 - R)",
            r"G^{ai} = \Lambda^{a}_{x}\,I \left(1 - \frac{q^a}{2}\right)",
            r"G^{ia} = \Lambda^{i}_{x}\,R \left(1 - \frac{q^i}{2}\right)",
        ),
        Formula(
            "model_a",
            "Modèle rationnel A. On change d'état au plus une fois par année.",
            "Rational model A. A life changes state at most once a year.",
            r"\Lambda^{a}_{x+1} = \Lambda^{aa}_{x+1} + G^{ia}\,(1 - \tilde{q}^a)",
            r"\Lambda^{i}_{x+1} = \Lambda^{ii}_{x+1} + G^{ai}\,(1 - \tilde{q}^i)",
        ),
        Formula(
            "model_b",
            "Modèle rationnel B. Un second changement peut survenir, aux trois quarts de l'année.",
            "Rational model B. A second change may follow, three quarters through the year.",
            r"\Lambda^{ai}_{x+1} = G^{ai}\,(1 - \tilde{q}^i)(1 - \tilde{R})",
            r"\Lambda^{ia}_{x+1} = G^{ia}\,(1 - \tilde{q}^a)(1 - \tilde{I})",
            r"\Lambda^{aia}_{x+1} = G^{ai}\,\tilde{R} \left(1 - \frac{\tilde{q}^i}{2}\right) \frac{1 - q^a}{1 - "
            r"0.75\,q^a}",
            r"\Lambda^{iai}_{x+1} = G^{ia}\,\tilde{I} \left(1 - \frac{\tilde{q}^a}{2}\right) \frac{1 - q^i}{1 - "
            r"0.75\,q^i}",
            r"\Lambda^{a}_{x+1} = \Lambda^{aa}_{x+1} + \Lambda^{ia}_{x+1} + \Lambda^{aia}_{x+1}",
            r"\Lambda^{i}_{x+1} = \Lambda^{ii}_{x+1} + \Lambda^{ai}_{x+1} + \Lambda^{iai}_{x+1}",
        ),
        Formula(
            "general",
            "Mortalité générale.",
            "General mortality.",
            r"q_{x} = 1 - \frac{\Lambda^{a}_{x+1} + \Lambda^{i}_{x+1}}{\Lambda^{a}_{x} + \Lambda^{i}_{x}}",
        ),
        Formula(
            "conversions",
            "Taux pratique équivalent. Avec les mêmes $I$ et $R$, $i_A$ reproduit le modèle A, et $i_B$ reproduit "
            r"le nombre d'actifs $\Lambda^{a}_{x+1}$ du modèle B.",
            "Equivalent practical rate. With the same $I$ and $R$, $i_A$ reproduces model A, and $i_B$ reproduces "
            r"model B's number of active lives $\Lambda^{a}_{x+1}$.",
            r"i_A = I - \frac{\Lambda^{i}_{x}}{\Lambda^{a}_{x}}\,R\,\frac{1 - 0.5\,q^i}{1 - 0.5\,q^a}",
            r"i_B = 1 - \frac{\Lambda^{a}_{x+1}}{\Lambda^{a}_{x}\,(1 - q^a)}",
        ),
        Formula(
            "b_to_a",
            "Du modèle B au modèle A. Les deux taux sont réduits dans le même rapport.",
            "From model B to model A. Both rates are scaled by the same ratio.",
            r"\frac{I_A}{I} = \frac{R_A}{R} = \frac{i_B}{i_A}",
        ),
        Formula(
            "prevalence",
            "Mortalité des invalides, par la prévalence. Dans le modèle A, $j_{x}$ est la part d'invalides parmi "
            r"les vivants, $I^{\ast} = I\,(1 - q^a/2)$, et $s$ est le taux auquel les invalides décèdent ou se "
            "rétablissent.",
            "Disabled mortality from prevalence. In model A, $j_{x}$ is the disabled share of the living, "
            r"$I^{\ast} = I\,(1 - q^a/2)$, and $s$ is the rate at which the disabled die or recover.",
            r"\frac{1 - q^i}{1 - 0.5\,q^i} = \frac{j_{x+1}\,(1 - q_{x}) - j_{x}\,(1 - s)}{(1 - j_{x})\,I^{\ast}}",
        ),
    ],
)

SHEETS = (_DISABILITY,)
