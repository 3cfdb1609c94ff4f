"""Formulas for annual, continuous and interim reserves."""

from exercises import Text, topics
from viager.reference.formulas.sheet import Formula, FormulaSheet

_RESERVES = FormulaSheet(
    topics.RESERVES,
    {
        "$b$, $P$": Text(
            "prestation, versée à la fin de l'année du décès, et prime nette nivelée, versée en début d'année",
            "benefit, paid at the end of the year of death, and net level premium, paid at the start of each year",
        ),
        "${}_{t}L$": Text(
            "perte au temps $t$ : valeur présente des prestations futures, moins celle des primes futures",
            "loss at time $t$: present value of future benefits, less that of future premiums",
        ),
        "${}_{t}V$": Text(
            "réserve, soit l'espérance de ${}_{t}L$, par contrat en vigueur et juste avant la prime",
            "reserve, the expected value of ${}_{t}L$, per policy in force and just before the premium",
        ),
        r"$A$, $\ddot{a}$, ${}_{t}E_{x}$": Text(
            "assurance, rente de début d'année et capital différé ; ${}^{2}A$ se calcule à une force d'intérêt doublée",
            "insurance, annuity-due and pure endowment; ${}^{2}A$ is taken at twice the force of interest",
        ),
        "$i$, $v$, $d$": Text(
            "taux d'intérêt, facteur d'actualisation et taux d'escompte",
            "rate of interest, discount factor and rate of discount",
        ),
    },
    [
        Formula(
            "whole_life",
            "Vie entière. La prime suit le principe d'équivalence ; la réserve est prospective.",
            "Whole life. The premium follows the equivalence principle; the reserve is prospective.",
            r"P = \frac{b\,A_{x}}{\ddot{a}_{x}}",
            r"{}_{t}V = b\,A_{x+t} - P\,\ddot{a}_{x+t}",
        ),
        Formula(
            "ratios",
            "Autres formes. Elles supposent la prime d'équivalence, payable la vie durant.",
            "Other forms. They need the equivalence premium, payable for life.",
            r"{}_{t}V = b \left(1 - \frac{\ddot{a}_{x+t}}{\ddot{a}_{x}}\right) = b\,\frac{A_{x+t} - A_{x}}{1 - "
            "A_{x}}",
        ),
        Formula(
            "loss",
            "Perte et variance. Ici, l'assuré vit encore $K$ années complètes après le temps $t$.",
            "Loss and variance. Here the life completes $K$ more years after time $t$.",
            r"{}_{t}L = b\,v^{K+1} - P\,\frac{1 - v^{K+1}}{d}",
            r"\mathrm{Var}({}_{t}L) = \left(b + \frac{P}{d}\right)^{2} \left({}^{2}A_{x+t} - (A_{x+t})^{2}\right)",
        ),
        Formula(
            "limited",
            r"Primes limitées à $h$ années. Pour $t \ge h$, il ne reste que le premier terme.",
            r"Premiums limited to $h$ years. For $t \ge h$, only the first term is left.",
            r"{}_{t}V = b\,A_{x+t} - P\,\ddot{a}_{x+t:\angl{h-t}}",
        ),
        Formula(
            "term",
            "Temporaire de $n$ années.",
            "Term insurance for $n$ years.",
            r"{}_{t}V = b\,A_{\overset{1}{x+t}:\angl{n-t}} - P\,\ddot{a}_{x+t:\angl{n-t}}",
        ),
        Formula(
            "endowment",
            "Mixte de $n$ années.",
            "Endowment insurance for $n$ years.",
            r"{}_{t}V = b\,A_{x+t:\angl{n-t}} - P\,\ddot{a}_{x+t:\angl{n-t}}",
        ),
        Formula(
            "retrospective",
            "Réserve rétrospective. Elle égale la réserve prospective si la prime est celle d'équivalence, sur la "
            "même base.",
            "Retrospective reserve. It equals the prospective reserve under the equivalence premium, on the same "
            "basis.",
            r"{}_{t}V = \frac{P\,\ddot{a}_{x:\angl{t}} - b\,A_{\overset{1}{x}:\angl{t}}}{{}_{t}E_{x}}",
        ),
        Formula(
            "recursion",
            "Récurrence. La seconde forme fait voir le montant net au risque, $b - {}_{t+1}V$.",
            "Recursion. The second form shows the net amount at risk, $b - {}_{t+1}V$.",
            r"({}_{t}V + P)(1 + i) &= q_{x+t}\,b + p_{x+t}\,{}_{t+1}V \\ &= {}_{t+1}V + q_{x+t}\,(b - {}_{t+1}V)",
        ),
        Formula(
            "interpolation",
            "Interpolation linéaire. Pour $0 < s < 1$, on part de la réserve augmentée de la prime.",
            "Linear interpolation. For $0 < s < 1$, start from the reserve with the premium added.",
            r"{}_{t+s}V \approx (1 - s)({}_{t}V + P) + s\,{}_{t+1}V",
        ),
    ],
)

_CONTINUOUS_RESERVES = FormulaSheet(
    topics.CONTINUOUS_RESERVES,
    {
        "$b$, $P$, $G$": Text(
            "prestation de décès, prime nette et prime brute annuelles",
            "death benefit, and yearly net and gross premiums",
        ),
        r"$\bar{A}$, $\bar{a}$": Text(
            "assurance payable au moment du décès, et rente continue",
            "insurance paid at the moment of death, and continuous annuity",
        ),
        r"$\delta$, $\mu_{x}$": Text(
            "force d'intérêt et force de mortalité", "force of interest and force of mortality"
        ),
        "$c$, $E$": Text(
            "frais en fraction de la prime, et frais de règlement",
            "expenses as a share of the premium, and claim expense",
        ),
        "${}_{t}L$, ${}_{t}V$": Text("perte future et réserve au temps $t$", "future loss and reserve at time $t$"),
    },
    [
        Formula(
            "whole_life",
            "Vie entière continue.",
            "Continuous whole life.",
            r"P = \frac{b\,\bar{A}_{x}}{\bar{a}_{x}}",
            r"{}_{t}V = b\,\bar{A}_{x+t} - P\,\bar{a}_{x+t} = b \left(1 - \frac{\bar{a}_{x+t}}{\bar{a}_{x}}\right)",
        ),
        Formula(
            "loss",
            "Perte et variance. Ici, le décès survient $T$ années après le temps $t$.",
            "Loss and variance. Here death comes $T$ years after time $t$.",
            r"{}_{t}L = b\,e^{-\delta T} - P\,\frac{1 - e^{-\delta T}}{\delta}",
            r"\mathrm{Var}({}_{t}L) = \left(b + \frac{P}{\delta}\right)^{2} \left({}^{2}\bar{A}_{x+t} - "
            r"(\bar{A}_{x+t})^{2}\right)",
        ),
        Formula(
            "constant",
            "Force de mortalité constante.",
            "Constant force of mortality.",
            r"\bar{a}_{x:\angl{n}} = \frac{1 - e^{-(\mu + \delta) n}}{\mu + \delta}",
            r"\bar{A}_{\overset{1}{x}:\angl{n}} = \mu\,\bar{a}_{x:\angl{n}}",
        ),
        Formula(
            "thiele",
            "Équation de Thiele. La réserve gagne l'intérêt et la prime, et paie le montant net au risque.",
            "Thiele's equation. The reserve gains interest and premium, and pays for the net amount at risk.",
            r"\frac{d}{dt}\,{}_{t}V &= \delta\,{}_{t}V + G\,(1 - c) \\ &\quad - (b + E - {}_{t}V)\,\mu_{x+t}",
        ),
        Formula(
            "euler",
            "Méthode d'Euler à rebours. Sans frais ; la dérivée est prise au début du pas $h$, comme dans "
            "l'exemple 7.17.",
            "Euler's method backwards. With no expenses; the derivative is taken at the earlier end of the step "
            "$h$, as in example 7.17.",
            r"{}_{t}V \approx \frac{{}_{t+h}V - h\,(P - b\,\mu_{x+t})}{1 + h\,(\delta + \mu_{x+t})}",
        ),
        Formula(
            "semicontinuous",
            "Prestation au moment du décès, primes annuelles. Sous l'hypothèse DUD.",
            "Benefit at the moment of death, annual premiums. Under UDD.",
            r"{}_{t}V = b\,\frac{i}{\delta}\,A_{x+t} - P\,\ddot{a}_{x+t}",
        ),
        Formula(
            "fractional",
            "Primes et prestation $m$ fois par année. Chaque versement de prime vaut $P/m$, et $t$ est une date de "
            "prime.",
            "Premiums and benefit $m$ times a year. Each premium is $P/m$, and $t$ is a premium date.",
            r"{}_{t}V = b\,A_{x+t}^{(m)} - P\,\ddot{a}_{x+t}^{(m)}",
        ),
        Formula(
            "between",
            "Entre deux primes annuelles. Pour $0 < s < 1$, avec une prestation en fin d'année ; la formule est "
            "exacte.",
            "Between two annual premiums. For $0 < s < 1$, with the benefit at the year end; the formula is exact.",
            r"{}_{t+s}V = v^{1-s} \left({}_{1-s}q_{x+t+s}\,b + {}_{1-s}p_{x+t+s}\,{}_{t+1}V\right)",
        ),
    ],
)

SHEETS = (_RESERVES, _CONTINUOUS_RESERVES)
