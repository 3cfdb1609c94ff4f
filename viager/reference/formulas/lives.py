"""Formulas for insurances and annuities on one life and on two."""

from exercises import Text, topics
from viager.reference.formulas.sheet import Formula, FormulaSheet

_REVIEW = FormulaSheet(
    topics.REVIEW,
    {
        r"${}_{t}p_{x}$, ${}_{t}q_{x}$, $\mu_{x}$": Text(
            "probabilités de survie et de décès, et force de mortalité",
            "probabilities of survival and of death, and force of mortality",
        ),
        r"$\ell_{x}$, $\ell_{[x]+s}$": Text(
            "survivants à l'âge $x$ ; survivants $s$ années après une sélection à l'âge $x$",
            "survivors at age $x$; survivors $s$ years after selection at age $x$",
        ),
        r"$A_{x}$, $A_{\overset{1}{x}:\angl{n}}$, $A_{x:\angl{n}}$": Text(
            "assurances vie entière, temporaire et mixte", "whole life, term and endowment insurances"
        ),
        r"$\ddot{a}_{x}$, ${}_{n}E_{x}$": Text(
            "rente viagère de début d'année, et capital différé", "life annuity-due, and pure endowment"
        ),
        r"$\ddot{a}^{(m)}$, $\bar{a}$": Text(
            "paiements $m$ fois par année, ou continus ; de même pour $A$",
            "payments $m$ times a year, or continuous; likewise for $A$",
        ),
    },
    [
        Formula(
            "interest",
            "Intérêt.",
            "Interest.",
            r"v = \frac{1}{1 + i} = 1 - d = e^{-\delta}",
            r"1 + i = \left(1 + \frac{i^{(m)}}{m}\right)^{m} = \left(1 - \frac{d^{(m)}}{m}\right)^{-m}",
        ),
        Formula(
            "survival",
            "Survie.",
            "Survival.",
            r"{}_{t}p_{x} = \frac{\ell_{x+t}}{\ell_{x}} = \exp\left(-\int_{0}^{t} \mu_{x+s}\,ds\right)",
            r"{}_{u|t}q_{x} = {}_{u}p_{x}\,{}_{t}q_{x+u}",
            r"{}_{t}p_{[x]+s} = \frac{\ell_{[x]+s+t}}{\ell_{[x]+s}}",
        ),
        Formula(
            "insurances",
            "Assurances.",
            "Insurances.",
            r"A_{x} = \sum_{k=0}^{\infty} v^{k+1}\,{}_{k}p_{x}\,q_{x+k}",
            r"{}_{n}E_{x} = v^{n}\,{}_{n}p_{x}",
            r"A_{\overset{1}{x}:\angl{n}} = A_{x} - {}_{n}E_{x}\,A_{x+n}",
            r"A_{x:\angl{n}} = A_{\overset{1}{x}:\angl{n}} + {}_{n}E_{x}",
        ),
        Formula(
            "annuities",
            "Rentes.",
            "Annuities.",
            r"\ddot{a}_{x} = \sum_{k=0}^{\infty} v^{k}\,{}_{k}p_{x} = \frac{1 - A_{x}}{d}",
            r"{}_{n|}\ddot{a}_{x} = {}_{n}E_{x}\,\ddot{a}_{x+n} = \ddot{a}_{x} - \ddot{a}_{x:\angl{n}}",
            r"\bar{a}_{x} = \frac{1 - \bar{A}_{x}}{\delta}",
        ),
        Formula(
            "recursions",
            "Récurrences.",
            "Recursions.",
            r"A_{x} = v\,q_{x} + v\,p_{x}\,A_{x+1}",
            r"\ddot{a}_{x} = 1 + v\,p_{x}\,\ddot{a}_{x+1}",
        ),
        Formula(
            "uniform",
            r"Distribution uniforme des décès (DUD). Le facteur $i/\delta$ ne touche pas le capital différé d'une "
            "assurance mixte.",
            r"Uniform distribution of deaths (UDD). The factor $i/\delta$ does not touch the pure endowment in an "
            "endowment insurance.",
            r"\bar{A}_{x} = \frac{i}{\delta}\,A_{x}",
            r"A_{x}^{(m)} = \frac{i}{i^{(m)}}\,A_{x}",
            r"\ddot{a}_{x:\angl{n}}^{(m)} = \alpha(m)\,\ddot{a}_{x:\angl{n}} - \beta(m)\,(1 - {}_{n}E_{x})",
            r"\alpha(m) = \frac{i\,d}{i^{(m)}\,d^{(m)}}",
            r"\beta(m) = \frac{i - i^{(m)}}{i^{(m)}\,d^{(m)}}",
        ),
        Formula(
            "woolhouse",
            "Formule de Woolhouse. La version à deux termes omet le dernier ; pour une rente continue, les "
            "coefficients deviennent $1/2$ et $1/12$.",
            "Woolhouse's formula. The two-term version leaves out the last; for a continuous annuity the "
            "coefficients become $1/2$ and $1/12$.",
            r"\ddot{a}_{x}^{(m)} \approx \ddot{a}_{x} - \frac{m - 1}{2m} - \frac{m^{2} - 1}{12 m^{2}}\,(\delta + "
            r"\mu_{x})",
            r"&\ddot{a}_{x:\angl{n}}^{(m)} \approx \ddot{a}_{x:\angl{n}} - \frac{m - 1}{2m}\,(1 - {}_{n}E_{x}) \\ "
            r"&\quad - \frac{m^{2} - 1}{12 m^{2}} \left(\delta + \mu_{x} - {}_{n}E_{x}\,(\delta + "
            r"\mu_{x+n})\right)",
        ),
        Formula(
            "estimated_force",
            "Force de mortalité tirée d'une table.",
            "Force of mortality from a table.",
            r"\mu_{x} \approx -\frac{\ln p_{x-1} + \ln p_{x}}{2}",
        ),
    ],
)

_TWO_LIVES = FormulaSheet(
    topics.TWO_LIVES,
    {
        "$xy$": Text(
            "statut conjoint, qui prend fin au premier décès", "joint-life status, which fails at the first death"
        ),
        r"$\overline{xy}$": Text(
            "statut dernier survivant, qui prend fin au second décès",
            "last-survivor status, which fails at the second death",
        ),
        r"$\overset{1}{x}y$, $\overset{2}{x}y$": Text(
            "décès de $(x)$ avant celui de $(y)$, ou après", "death of $(x)$ before that of $(y)$, or after"
        ),
        r"$\bar{a}_{x|y}$": Text(
            "rente de réversion, versée à $(y)$ après le décès de $(x)$",
            "reversionary annuity, paid to $(y)$ after the death of $(x)$",
        ),
        r"$\mathring{e}$": Text("espérance de vie complète", "complete expectation of life"),
    },
    [
        Formula(
            "joint",
            "Statut conjoint. Sauf mention contraire, les deux vies sont indépendantes.",
            "Joint life. Unless stated, the two lives are independent.",
            r"{}_{t}p_{xy} = {}_{t}p_{x}\,{}_{t}p_{y}",
            r"{}_{t}q_{xy} = {}_{t}q_{x} + {}_{t}q_{y} - {}_{t}q_{x}\,{}_{t}q_{y}",
            r"\mu_{xy}(t) = \mu_{x+t} + \mu_{y+t}",
        ),
        Formula(
            "last_survivor",
            "Dernier survivant. Sa probabilité différée ne se factorise pas : au temps $u$, l'un des deux peut "
            "être décédé.",
            "Last survivor. Its deferred probability does not factor: at time $u$, one of the two may be dead.",
            r"{}_{t}q_{\overline{xy}} = {}_{t}q_{x}\,{}_{t}q_{y}",
            r"{}_{u|t}q_{\overline{xy}} = {}_{u}p_{\overline{xy}} - {}_{u+t}p_{\overline{xy}}",
            r"\mu_{\overline{xy}}(t) = \frac{{}_{t}q_{y}\,{}_{t}p_{x}\,\mu_{x+t} + "
            r"{}_{t}q_{x}\,{}_{t}p_{y}\,\mu_{y+t}}{{}_{t}p_{\overline{xy}}}",
        ),
        Formula(
            "symmetry",
            "D'un statut à l'autre. Ces égalités valent aussi pour des vies dépendantes.",
            "From one status to the other. These hold for dependent lives too.",
            r"{}_{t}p_{\overline{xy}} = {}_{t}p_{x} + {}_{t}p_{y} - {}_{t}p_{xy}",
            r"\mathring{e}_{\overline{xy}} = \mathring{e}_{x} + \mathring{e}_{y} - \mathring{e}_{xy}",
            r"A_{\overline{xy}} = A_{x} + A_{y} - A_{xy}",
            r"\ddot{a}_{\overline{xy}} = \ddot{a}_{x} + \ddot{a}_{y} - \ddot{a}_{xy}",
        ),
        Formula(
            "values",
            "Espérance, rente et assurance.",
            "Expectation, annuity and insurance.",
            r"\mathring{e}_{xy} = \int_{0}^{\infty} {}_{t}p_{xy}\,dt",
            r"\bar{a}_{xy} = \int_{0}^{\infty} e^{-\delta t}\,{}_{t}p_{xy}\,dt = \frac{1 - \bar{A}_{xy}}{\delta}",
        ),
        Formula(
            "order",
            "Ordre des décès.",
            "Order of deaths.",
            r"{}_{n}q_{\overset{1}{x}y} = \int_{0}^{n} {}_{t}p_{xy}\,\mu_{x+t}\,dt",
            r"{}_{n}q_{\overset{2}{x}y} = {}_{n}q_{x} - {}_{n}q_{\overset{1}{x}y}",
            r"\bar{A}_{\overset{1}{x}y} = \int_{0}^{\infty} e^{-\delta t}\,{}_{t}p_{xy}\,\mu_{x+t}\,dt",
            r"\bar{A}_{\overset{2}{x}y} = \bar{A}_{x} - \bar{A}_{\overset{1}{x}y}",
        ),
        Formula(
            "reversionary",
            "Rente de réversion viagère.",
            "Whole life reversionary annuity.",
            r"\bar{a}_{x|y} = \bar{a}_{y} - \bar{a}_{xy}",
        ),
        Formula(
            "payments_stop",
            "Réversion dont les paiements cessent au temps $n$. Rien n'est versé ensuite, même si $(y)$ vit. Sa "
            "valeur est $Y_1$.",
            "Reversion whose payments stop at time $n$. Nothing is paid afterwards, even if $(y)$ is alive. Its "
            "value is $Y_1$.",
            r"Y_1 = \bar{a}_{y:\angl{n}} - \bar{a}_{xy:\angl{n}}",
        ),
        Formula(
            "death_within",
            "Réversion due si $(x)$ décède d'ici $n$ années. Une fois commencée, elle dure toute la vie de $(y)$ "
            ": sa valeur $Y_2$ dépasse $Y_1$.",
            "Reversion due if $(x)$ dies within $n$ years. Once started it lasts for the life of $(y)$, so its "
            "value $Y_2$ exceeds $Y_1$.",
            r"Y_2 &= \int_{0}^{n} e^{-\delta t}\,{}_{t}p_{xy}\,\mu_{x+t}\,\bar{a}_{y+t}\,dt \\ &= Y_1 + "
            r"{}_{n}q_{x}\,{}_{n}E_{y}\,\bar{a}_{y+n}",
        ),
        Formula(
            "covariance",
            "Covariance. $Z_1$ et $Z_2$ sont les valeurs présentes de 1 versé au premier décès et au second.",
            "Covariance. $Z_1$ and $Z_2$ are the present values of 1 paid on the first death and on the second.",
            r"\mathrm{Cov}(Z_1, Z_2) = (A_{x} - A_{xy})(A_{y} - A_{xy})",
        ),
        Formula(
            "dependent",
            "Vies dépendantes. Les deux vivent (0), $(x)$ seul (1), $(y)$ seul (2) ou aucun (3) ; les forces sont "
            r"constantes, et $\mu^{03}$ est celle d'un décès commun.",
            "Dependent lives. Both are alive (0), only $(x)$ (1), only $(y)$ (2) or neither (3); the forces are "
            r"constant, and $\mu^{03}$ is that of a common shock.",
            r"{}_{t}p_{xy}^{00} = e^{-(\mu^{01} + \mu^{02} + \mu^{03}) t}",
            r"{}_{t}p_{xy}^{02} = \int_{0}^{t} {}_{u}p_{xy}^{00}\,\mu^{02}\,e^{-\mu^{23} (t - u)}\,du",
        ),
    ],
)

SHEETS = (_REVIEW, _TWO_LIVES)
