"""Formulas for Markov chains, multi-state models and the general Markov contract."""

from exercises import Text, topics
from viager.reference.formulas.sheet import Formula, FormulaSheet

_MARKOV_CHAINS = FormulaSheet(
    topics.MARKOV_CHAINS,
    {
        "$Q_{n}^{ij}$": Text(
            "probabilité de passer de l'état $i$ au temps $n$ à l'état $j$ au temps $n + 1$ ; l'indice $n$ "
            "disparaît si la chaîne est homogène",
            "probability of going from state $i$ at time $n$ to state $j$ at time $n + 1$; a homogeneous chain "
            "drops the $n$",
        ),
        "${}_{k}Q_{n}^{ij}$": Text(
            "probabilité d'être en $j$ après $k$ années, par n'importe quel chemin",
            "probability of being in $j$ after $k$ years, by any path",
        ),
        r"${}_{k}Q_{n}^{\overline{ii}}$": Text(
            "probabilité de rester en $i$ pendant ces $k$ années", "probability of staying in $i$ for those $k$ years"
        ),
        "$v$": Text("facteur d'actualisation d'une année", "discount factor for one year"),
    },
    [
        Formula(
            "rows",
            "Somme d'une ligne. Chaque année se termine dans un seul état.",
            "Sum of a row. Each year ends in exactly one state.",
            r"\sum_{j} Q_{n}^{ij} = 1",
        ),
        Formula(
            "chapman_kolmogorov",
            "Chapman-Kolmogorov. On fait la somme sur l'état $l$ occupé un an avant la fin.",
            "Chapman–Kolmogorov. Sum over the state $l$ held a year before the end.",
            r"{}_{k+1}Q_{n}^{ij} = \sum_{l} {}_{k}Q_{n}^{il}\,Q_{n+k}^{lj}",
        ),
        Formula(
            "staying",
            "Rester dans un état.",
            "Staying in a state.",
            r"{}_{k}Q_{n}^{\overline{ii}} = \prod_{h=0}^{k-1} Q_{n+h}^{ii}",
        ),
        Formula(
            "annuities",
            "Paiements selon l'état. Partant de $i$, 1 est versé dans l'état $j$, au début ou à la fin de chacune "
            "des $n$ années.",
            "Payments by state. Starting from $i$, 1 is paid in state $j$, at the start or at the end of each of "
            "$n$ years.",
            r"\ddot{a}_{\angl{n}}^{ij} = \sum_{k=0}^{n-1} v^{k}\,{}_{k}Q_{0}^{ij}",
            r"a_{\angl{n}}^{ij} = \sum_{k=1}^{n} v^{k}\,{}_{k}Q_{0}^{ij}",
        ),
        Formula(
            "insurance",
            "Paiements sur transition. 1 est versé à la fin de l'année de chaque entrée dans l'état $j$.",
            "Payments on a transition. 1 is paid at the end of the year of each entry into state $j$.",
            r"A_{\angl{n}}^{ij} = \sum_{k=0}^{n-1} v^{k+1} \sum_{l \ne j} {}_{k}Q_{0}^{il}\,Q_{k}^{lj}",
        ),
    ],
)

_MULTI_STATE = FormulaSheet(
    topics.MULTI_STATE,
    {
        r"$\mu_{x}^{ij}$": Text(
            "force de transition de l'état $i$ vers l'état $j$ à l'âge $x$",
            "force of transition from state $i$ to state $j$ at age $x$",
        ),
        "${}_{t}p_{x}^{ij}$": Text(
            "probabilité d'être en $j$ à l'âge $x + t$, partant de $i$ à l'âge $x$",
            "probability of being in $j$ at age $x + t$, from $i$ at age $x$",
        ),
        r"${}_{t}p_{x}^{\overline{ii}}$": Text(
            "probabilité de ne jamais quitter $i$ entre ces deux âges",
            "probability of never leaving $i$ between those ages",
        ),
        r"$\delta$": Text("force d'intérêt", "force of interest"),
    },
    [
        Formula(
            "staying",
            "Rester dans un état. Toutes les forces de sortie comptent.",
            "Staying in a state. Every force of exit counts.",
            r"{}_{t}p_{x}^{\overline{ii}} = \exp\left(-\int_{0}^{t} \sum_{j \ne i} \mu_{x+s}^{ij}\,ds\right)",
        ),
        Formula(
            "chapman_kolmogorov",
            "Chapman-Kolmogorov.",
            "Chapman–Kolmogorov.",
            r"{}_{t+u}p_{x}^{ij} = \sum_{k} {}_{t}p_{x}^{ik}\,{}_{u}p_{x+t}^{kj}",
        ),
        Formula(
            "forward",
            "Équations prospectives de Kolmogorov. Les entrées dans l'état $j$, moins les sorties.",
            "Kolmogorov's forward equations. The flow into state $j$, less the flow out.",
            r"\frac{d}{dt}\,{}_{t}p_{x}^{ij} = \sum_{k \ne j} \left({}_{t}p_{x}^{ik}\,\mu_{x+t}^{kj} - "
            r"{}_{t}p_{x}^{ij}\,\mu_{x+t}^{jk}\right)",
        ),
        Formula(
            "euler",
            "Méthode d'Euler. La dérivée est prise au début de chaque pas de longueur $h$.",
            "Euler's method. The derivative is taken at the start of each step of length $h$.",
            r"&{}_{t+h}p_{x}^{ij} \approx {}_{t}p_{x}^{ij} \\ &\quad + h \sum_{k \ne j} "
            r"\left({}_{t}p_{x}^{ik}\,\mu_{x+t}^{kj} - {}_{t}p_{x}^{ij}\,\mu_{x+t}^{jk}\right)",
        ),
        Formula(
            "permanent",
            "Invalidité permanente. Actif (0), invalide (1) ou décédé (2), sans rétablissement : on intègre sur "
            "le moment $u$ de l'entrée en invalidité.",
            "Permanent disability. Active (0), disabled (1) or dead (2), with no recovery: integrate over the "
            "time of onset $u$.",
            r"{}_{t}p_{x}^{01} = \int_{0}^{t} "
            r"{}_{u}p_{x}^{\overline{00}}\,\mu_{x+u}^{01}\,{}_{t-u}p_{x+u}^{\overline{11}}\,du",
        ),
        Formula(
            "permanent_constant",
            r"Le même modèle à forces constantes. Il faut $\mu^{01} + \mu^{02} \ne \mu^{12}$.",
            r"The same model at constant forces. It needs $\mu^{01} + \mu^{02} \ne \mu^{12}$.",
            r"{}_{t}p_{x}^{01} = \mu^{01}\,\frac{e^{-\mu^{12} t} - e^{-(\mu^{01} + \mu^{02}) t}}{\mu^{01} + "
            r"\mu^{02} - \mu^{12}}",
        ),
        Formula(
            "annuity",
            "Rente continue. 1 par année dans l'état $j$, pendant $n$ années.",
            "Continuous annuity. 1 a year while in state $j$, for $n$ years.",
            r"\bar{a}_{x:\angl{n}}^{ij} = \int_{0}^{n} e^{-\delta t}\,{}_{t}p_{x}^{ij}\,dt",
        ),
        Formula(
            "insurance",
            "Assurance. 1 à chaque entrée dans l'état $j$, depuis un autre état.",
            "Insurance. 1 on each entry into state $j$, from any other state.",
            r"\bar{A}_{x:\angl{n}}^{ij} = \int_{0}^{n} e^{-\delta t} \sum_{k \ne j} "
            r"{}_{t}p_{x}^{ik}\,\mu_{x+t}^{kj}\,dt",
        ),
        Formula(
            "premium",
            "Prime d'équivalence. Elle est payée dans l'état 0, pour une rente $B$ dans l'état 1 et un capital "
            "$S$ à l'entrée dans l'état 2.",
            "Equivalence premium. It is paid in state 0, for an annuity $B$ in state 1 and a sum $S$ on entering "
            "state 2.",
            r"P = \frac{B\,\bar{a}_{x:\angl{n}}^{01} + S\,\bar{A}_{x:\angl{n}}^{02}}{\bar{a}_{x:\angl{n}}^{00}}",
        ),
    ],
)

_MARKOV_CONTRACTS = FormulaSheet(
    topics.MARKOV_CONTRACTS,
    {
        r"$\mu_{ij}(t)$, $\mu_{i}(t)$": Text(
            "force de transition de $i$ vers $j$, et force totale de sortie de $i$",
            "force of transition from $i$ to $j$, and total force of exit from $i$",
        ),
        "$P_{ij}(s, t)$": Text(
            "probabilité d'être en $j$ au temps $t$, partant de $i$ au temps $s$",
            "probability of being in $j$ at time $t$, from $i$ at time $s$",
        ),
        "$P^{(k)}_{ij}(s, t)$": Text(
            "la même, après exactement $k$ transitions", "the same, after exactly $k$ transitions"
        ),
        "$E_{ij}(s, t)$": Text(
            "valeur au temps $s$ de 1 versé au temps $t$ dans l'état $j$",
            "value at time $s$ of 1 paid at time $t$ in state $j$",
        ),
        "$R_{i}$, $S_{ij}$, $C_{i}$": Text(
            "rente continue dans l'état $i$, capital sur transition, capital à l'échéance $n$",
            "continuous annuity in state $i$, sum paid on a transition, sum paid at maturity $n$",
        ),
        r"$\pi_{i}$, $V_{i}(t)$": Text(
            "taux de prime et réserve dans l'état $i$", "rate of premium and reserve in state $i$"
        ),
        r"$\delta$": Text("force d'intérêt, constante ici", "force of interest, constant here"),
    },
    [
        Formula(
            "kolmogorov",
            "Équations prospectives et rétrospectives. Les premières font varier la fin de la période ; les "
            "secondes, son début.",
            "Forward and backward equations. The first move the end of the period; the second, its start.",
            r"\partial_t P_{ij}(s, t) &= \sum_{l \ne j} P_{il}(s, t)\,\mu_{lj}(t) \\ &\quad - P_{ij}(s, "
            r"t)\,\mu_{j}(t)",
            r"\partial_s P_{ij}(s, t) &= \mu_{i}(s)\,P_{ij}(s, t) \\ &\quad - \sum_{l \ne i} "
            r"\mu_{il}(s)\,P_{lj}(s, t)",
        ),
        Formula(
            "by_transitions",
            "Selon le nombre de transitions. On intègre sur le moment $u$ de la dernière.",
            "By number of transitions. Integrate over the time $u$ of the last one.",
            r"P^{(0)}_{ii}(s, t) = \exp\left(-\int_{s}^{t} \mu_{i}(u)\,du\right)",
            r"&P^{(k+1)}_{ij}(s, t) \\ &= \int_{s}^{t} \sum_{l \ne j} P^{(k)}_{il}(s, "
            r"u)\,\mu_{lj}(u)\,P^{(0)}_{jj}(u, t)\,du",
            r"P_{ij}(s, t) = \sum_{k=0}^{\infty} P^{(k)}_{ij}(s, t)",
        ),
        Formula(
            "discounted",
            "Probabilités actualisées.",
            "Discounted probabilities.",
            r"E_{ij}(s, t) = e^{-\delta (t - s)}\,P_{ij}(s, t)",
        ),
        Formula(
            "natural",
            "Prime naturelle. Elle paie les prestations attendues à chaque instant.",
            "Natural premium. It pays the benefits expected at each moment.",
            r"\pi^{N}_{i}(t) = R_{i} + \sum_{j \ne i} \mu_{ij}(t)\,S_{ij}",
        ),
        Formula(
            "prospective",
            "Réserve prospective. La prime d'équivalence annule la réserve de l'état initial au temps 0.",
            "Prospective reserve. The equivalence premium makes the first state's reserve zero at time 0.",
            r"V_{i}(t) &= \sum_{j} \int_{t}^{n} E_{ij}(t, u) \left(\pi^{N}_{j}(u) - \pi_{j}\right)\,du \\ &\quad + "
            r"\sum_{j} E_{ij}(t, n)\,C_{j}",
        ),
        Formula(
            "thiele",
            "Système de Thiele. Il vaut entre les paiements ponctuels ; juste avant un tel paiement, la réserve "
            "comprend son montant.",
            "Thiele's system. It holds between lump sums; just before one, the reserve includes its amount.",
            r"&\frac{d}{dt}\,V_{i}(t) = \delta\,V_{i}(t) + \pi_{i} - R_{i} \\ &\quad - \sum_{j \ne i} \mu_{ij}(t) "
            r"\left(S_{ij} + V_{j}(t) - V_{i}(t)\right)",
            "V_{i}(n) = C_{i}",
        ),
        Formula(
            "split",
            "Primes de risque et d'épargne.",
            "Risk and savings premiums.",
            r"\pi^{R}_{i}(t) &= R_{i} \\ &+ \sum_{j \ne i} \mu_{ij}(t) \left(S_{ij} + V_{j}(t) - V_{i}(t)\right)",
            r"\pi^{E}_{i}(t) = \frac{d}{dt}\,V_{i}(t) - \delta\,V_{i}(t)",
            r"\pi_{i} = \pi^{R}_{i}(t) + \pi^{E}_{i}(t)",
        ),
        Formula(
            "retrospective",
            "Identité rétrospective. À la prime d'équivalence, le fonds $F(t)$ accumulé par contrat émis dans "
            "l'état 0 est la réserve espérée.",
            "Retrospective identity. At the equivalence premium, the fund $F(t)$ built up per policy issued in "
            "state 0 is the expected reserve.",
            r"F(t) = \sum_{j} P_{0j}(0, t)\,V_{j}(t)",
        ),
        Formula(
            "balance",
            "Entrées et sorties. Partant de l'état 0, $A^{+}_{j}$ et $A^{-}_{j}$ valent 1 à chaque entrée en $j$ "
            r"et à chaque sortie, et $\bar{a}_{0j}$ est la rente versée en $j$, jusqu'au temps $n$.",
            "Entries and exits. From state 0, $A^{+}_{j}$ and $A^{-}_{j}$ value 1 on each entry into $j$ and on "
            r"each exit, and $\bar{a}_{0j}$ is the annuity paid in $j$, up to time $n$.",
            r"P_{0j}(0, 0) + A^{+}_{j} = A^{-}_{j} + E_{0j}(0, n) + \delta\,\bar{a}_{0j}",
        ),
    ],
)

SHEETS = (_MARKOV_CHAINS, _MULTI_STATE, _MARKOV_CONTRACTS)
