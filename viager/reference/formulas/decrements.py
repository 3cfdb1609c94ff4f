"""Formulas for multiple decrements and their associated single decrements."""

from exercises import Text, topics
from viager.reference.formulas.sheet import Formula, FormulaSheet

_DECREMENTS = FormulaSheet(
    topics.DECREMENTS,
    {
        "$T_x$, $J$": Text("temps écoulé jusqu'à la sortie, et cause de celle-ci", "time until exit, and its cause"),
        r"$\mu_{x}^{(j)}$": Text(
            r"force de décroissance de la cause $j$ ; $\tau$ désigne toutes les causes réunies",
            r"force of decrement of cause $j$; $\tau$ stands for all causes together",
        ),
        r"${}_{t}p_{x}^{(\tau)}$": Text(
            "probabilité d'être encore dans le groupe après $t$ années",
            "probability of still being in the group after $t$ years",
        ),
        "${}_{t}q_{x}^{(j)}$": Text(
            "probabilité d'en sortir d'ici là par la cause $j$", "probability of leaving by then through cause $j$"
        ),
        r"$\ell_{x}^{(\tau)}$, $d_{x}^{(j)}$": Text(
            "effectif à l'âge $x$, et sorties de l'année par la cause $j$",
            "number in the group at age $x$, and the year's exits through cause $j$",
        ),
    },
    [
        Formula(
            "total",
            "Toutes causes réunies. Les forces s'additionnent, de même que les probabilités de sortie.",
            "All causes together. The forces add up, and so do the probabilities of exit.",
            r"\mu_{x+t}^{(\tau)} = \sum_{j} \mu_{x+t}^{(j)}",
            r"{}_{t}p_{x}^{(\tau)} = \exp\left(-\int_{0}^{t} \mu_{x+s}^{(\tau)}\,ds\right)",
            r"{}_{t}q_{x}^{(\tau)} = 1 - {}_{t}p_{x}^{(\tau)} = \sum_{j} {}_{t}q_{x}^{(j)}",
        ),
        Formula(
            "one_cause",
            "Sortie par une cause. Il faut d'abord avoir échappé à toutes.",
            "Exit by one cause. The life must first have escaped them all.",
            r"f_{T_x,J}(t, j) = {}_{t}p_{x}^{(\tau)}\,\mu_{x+t}^{(j)}",
            r"{}_{t}q_{x}^{(j)} = \int_{0}^{t} {}_{s}p_{x}^{(\tau)}\,\mu_{x+s}^{(j)}\,ds",
            r"{}_{u|t}q_{x}^{(j)} = {}_{u}p_{x}^{(\tau)}\,{}_{t}q_{x+u}^{(j)}",
        ),
        Formula(
            "cause",
            "Loi de la cause.",
            "Distribution of the cause.",
            r"\Pr(J = j) = \int_{0}^{\infty} f_{T_x,J}(t, j)\,dt",
            r"\Pr(J = j \mid T_x = t) = \frac{\mu_{x+t}^{(j)}}{\mu_{x+t}^{(\tau)}}",
        ),
        Formula(
            "expectation",
            "Temps espéré dans le groupe.",
            "Expected time in the group.",
            r"\mathrm{E}[T_x] = \int_{0}^{\infty} {}_{t}p_{x}^{(\tau)}\,dt",
        ),
        Formula(
            "constant",
            "Forces constantes. La première formule vaut aussi quand chaque force est une part fixe du total.",
            "Constant forces. The first formula also holds when each force is a fixed share of the total.",
            r"{}_{t}q_{x}^{(j)} = \frac{\mu^{(j)}}{\mu^{(\tau)}}\,{}_{t}q_{x}^{(\tau)}",
            r"\mathrm{E}[T_x] = \frac{1}{\mu^{(\tau)}}",
        ),
        Formula(
            "table",
            "Table à décroissances multiples.",
            "Multiple-decrement table.",
            r"\ell_{x+1}^{(\tau)} = \ell_{x}^{(\tau)} - \sum_{j} d_{x}^{(j)}",
            r"{}_{n}q_{x}^{(j)} = \frac{1}{\ell_{x}^{(\tau)}} \sum_{k=0}^{n-1} d_{x+k}^{(j)}",
        ),
        Formula(
            "insurance",
            "Prestation selon la cause. $b_{j}$ est versé au moment d'une sortie par la cause $j$, d'ici $n$ "
            r"années ; $\bar{A}$ est la valeur présente actuarielle à la force d'intérêt $\delta$.",
            "Benefit by cause. $b_{j}$ is paid at the moment of an exit through cause $j$, within $n$ years; "
            r"$\bar{A}$ is the actuarial present value at the force of interest $\delta$.",
            r"\bar{A} = \sum_{j} b_{j} \int_{0}^{n} e^{-\delta t}\,{}_{t}p_{x}^{(\tau)}\,\mu_{x+t}^{(j)}\,dt",
        ),
    ],
)

_SINGLE_DECREMENTS = FormulaSheet(
    topics.SINGLE_DECREMENTS,
    {
        r"${}_{t}q_{x}^{\prime (j)}$, ${}_{t}p_{x}^{\prime (j)}$": Text(
            "probabilités de sortie et de survie si la cause $j$ agissait seule",
            "probabilities of exit and of survival if cause $j$ acted alone",
        ),
        "${}_{t}q_{x}^{(j)}$": Text(
            r"probabilité de sortie par la cause $j$ en présence des autres ; $\tau$ les réunit toutes",
            r"probability of exit through cause $j$ with the others at work; $\tau$ stands for them all",
        ),
        "$s$": Text("fraction d'année, entre 0 et 1", "fraction of a year, from 0 to 1"),
    },
    [
        Formula(
            "definition",
            "Sans aucune hypothèse. Les probabilités de survie se multiplient.",
            "With no assumption. The probabilities of survival multiply.",
            r"{}_{t}p_{x}^{\prime (j)} = \exp\left(-\int_{0}^{t} \mu_{x+u}^{(j)}\,du\right)",
            r"{}_{t}p_{x}^{(\tau)} = \prod_{j} {}_{t}p_{x}^{\prime (j)}",
        ),
        Formula(
            "uniform_joint",
            "DUD dans la table à décroissances multiples.",
            "UDD in the multiple-decrement table.",
            r"{}_{s}q_{x}^{(j)} = s\,q_{x}^{(j)}",
            r"{}_{s}p_{x}^{\prime (j)} = \left(1 - s\,q_{x}^{(\tau)}\right)^{q_{x}^{(j)} / q_{x}^{(\tau)}}",
        ),
        Formula(
            "constant_force",
            "Forces constantes dans l'année. Sur une année entière, le lien est le même que sous l'hypothèse "
            "précédente.",
            "Constant forces within the year. Over a whole year the link is the same as under the assumption above.",
            r"{}_{s}p_{x}^{\prime (j)} = \left(p_{x}^{(\tau)}\right)^{s\,q_{x}^{(j)} / q_{x}^{(\tau)}}",
            r"q_{x}^{(j)} = \frac{\ln p_{x}^{\prime (j)}}{\ln p_{x}^{(\tau)}}\,q_{x}^{(\tau)}",
        ),
        Formula(
            "uniform_single",
            "DUD dans chaque table à décroissance unique. Le facteur devant l'intégrale est le taux de l'année "
            "entière.",
            "UDD in each single-decrement table. The factor before the integral is the rate for the whole year.",
            r"{}_{s}q_{x}^{(j)} = q_{x}^{\prime (j)} \int_{0}^{s} \prod_{k \ne j} \left(1 - t\,q_{x}^{\prime "
            r"(k)}\right)\,dt",
        ),
        Formula(
            "two_causes",
            "La même hypothèse, avec deux causes.",
            "The same assumption, with two causes.",
            r"q_{x}^{(1)} = q_{x}^{\prime (1)} \left(1 - \frac{q_{x}^{\prime (2)}}{2}\right)",
        ),
        Formula(
            "three_causes",
            "La même hypothèse, avec trois causes.",
            "The same assumption, with three causes.",
            r"q_{x}^{(1)} = q_{x}^{\prime (1)} \left(1 - \frac{q_{x}^{\prime (2)} + q_{x}^{\prime (3)}}{2} + "
            r"\frac{q_{x}^{\prime (2)}\,q_{x}^{\prime (3)}}{3}\right)",
        ),
        Formula(
            "year_end",
            "Deux causes, dont la seconde n'agit qu'en fin d'année.",
            "Two causes, the second acting only at the year end.",
            r"q_{x}^{(1)} = q_{x}^{\prime (1)}",
            r"q_{x}^{(2)} = p_{x}^{\prime (1)}\,q_{x}^{\prime (2)}",
        ),
    ],
)

SHEETS = (_DECREMENTS, _SINGLE_DECREMENTS)
