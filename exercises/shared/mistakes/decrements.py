"""Mistakes about several causes of exit, and their single-decrement tables."""

from exercises import Mistake, Text

ALL_CAUSES = Mistake(
    "all_causes",
    Text(
        "Vous avez compté les sorties de toutes les causes. Il reste à écarter celles que la question ne vise pas.",
        "You counted exits from every cause. Leave out those that the question does not ask about.",
    ),
)
RADIX_REUSED = Mistake(
    "radix_reused",
    Text(
        "Vous avez pris l'effectif de départ pour la deuxième année. Le taux de cette année-là ne porte que sur ceux "
        "qui sont encore là à <<x + 1>> ans.",
        "You used the starting number for the second year. That year's rate is out of those still there at age "
        "<<x + 1>>.",
    ),
)
SURRENDERS_STAY = Mistake(
    "surrenders_stay",
    Text(
        "Vous avez gardé en vigueur les contrats rachetés. Un rachat met fin au contrat : seuls restent ceux qui "
        "échappent à toutes les causes de sortie.",
        "You kept the surrendered policies in force. A surrender ends the policy: only those that escape every cause "
        "of exit remain.",
    ),
)
SINGLE_FOR_DEPENDENT = Mistake(
    "single_for_dependent",
    Text(
        "Vous avez pris tel quel un taux à décroissance unique. Il suppose que la cause agit seule ; en présence des "
        "autres, certains sortent avant qu'elle ne les atteigne.",
        "You used a single-decrement rate as it stands. It has the cause acting alone; with the others present, some "
        "lives leave before it can reach them.",
    ),
)
DEPENDENT_FOR_SINGLE = Mistake(
    "dependent_for_single",
    Text(
        r"Vous avez pris $q^{(j)}$ pour $q^{\prime(j)}$. Une cause qui agit seule atteint aussi ceux que les autres "
        "auraient fait sortir avant elle : son taux est plus élevé.",
        r"You took $q^{(j)}$ for $q^{\prime(j)}$. A cause acting alone also reaches the lives that the others would "
        "have removed first, so its rate is higher.",
    ),
)
SINGLE_RATES_ADDED = Mistake(
    "single_rates_added",
    Text(
        "Vous avez additionné des taux à décroissance unique, ce qui compte deux fois ceux que deux causes "
        "atteindraient. Ce sont les probabilités d'échapper à chaque cause qui se multiplient.",
        "You added single-decrement rates, which counts twice the lives that two causes would reach. It is the "
        "probabilities of escaping each cause that multiply.",
    ),
)
DEPENDENT_RATES_MULTIPLIED = Mistake(
    "dependent_rates_multiplied",
    Text(
        "Vous avez multiplié les $1 - q^{(j)}$, comme pour des taux à décroissance unique. Les $q^{(j)}$ tiennent déjà "
        "compte des autres causes : ils s'additionnent.",
        "You multiplied the $1 - q^{(j)}$, as for single-decrement rates. The $q^{(j)}$ already allow for the other "
        "causes: they add up.",
    ),
)
HALF_FORGOTTEN = Mistake(
    "half_forgotten",
    Text(
        "Vous avez fait agir l'autre cause toute l'année avant celle-ci. Sous l'hypothèse DUD, elle n'a agi en moyenne "
        "qu'une demi-année : son taux se divise par 2.",
        "You let the other cause act for the whole year before this one. Under UDD it has acted for half a year on "
        "average, so its rate is halved.",
    ),
)
CONVERTED_AGAIN = Mistake(
    "converted_again",
    Text(
        "Vous avez réduit une probabilité comme s'il s'agissait d'un taux à décroissance unique. Celle de l'énoncé "
        "tient déjà compte des autres sorties : elle s'applique telle quelle.",
        "You reduced a probability as if it were a single-decrement rate. The one given already allows for the other "
        "exits: it applies as it stands.",
    ),
)
SURVIVAL_FOR_DENSITY = Mistake(
    "survival_for_density",
    Text(
        "C'est la probabilité d'être encore dans le groupe. Une densité la multiplie par la force de la cause.",
        "That is the probability of being still in the group. A density multiplies it by the force of the cause.",
    ),
)
LINEAR_EXITS = Mistake(
    "linear_exits",
    Text(
        "Vous avez pris la probabilité de sortie pour la force multipliée par la durée. Ce n'est qu'une "
        "approximation : avec une force constante, la survie est exponentielle.",
        "You took the probability of leaving to be the force times the time. That is only an approximation: with a "
        "constant force, survival is exponential.",
    ),
)
ONE_CAUSE_MEAN = Mistake(
    "one_cause_mean",
    Text(
        "Vous avez inversé la force d'une seule cause. On sort dès que l'une des causes frappe : c'est la force totale "
        "qui compte.",
        "You inverted the force of one cause alone. The life leaves as soon as any cause strikes: it is the total "
        "force that counts.",
    ),
)
OTHER_ASSUMPTION = Mistake(
    "other_assumption",
    Text(
        "C'est la valeur sous l'autre hypothèse. Sous DUD dans chaque table à décroissance unique, on intègre le "
        "produit des survies aux autres causes ; sous des forces constantes (ou DUD dans la table à décroissances "
        "multiples), on partage les sorties selon les logarithmes. Le total est le même, mais pas le partage.",
        "That is the value under the other assumption. Under UDD in each single-decrement table, the product of the "
        "survivals from the other causes is integrated; under constant forces (or UDD in the multiple-decrement "
        "table), the exits are split by logarithms. The total is the same, but not the split.",
    ),
)
SHARES_OF_RATES = Mistake(
    "shares_of_rates",
    Text(
        r"Vous avez partagé les sorties en proportion des taux $q^{\prime(j)}$. À chaque instant, elles se partagent "
        "en proportion des forces, qui ne sont pas proportionnelles à ces taux.",
        r"You split the exits in proportion to the rates $q^{\prime(j)}$. At each moment they split in proportion to "
        "the forces, which are not proportional to those rates.",
    ),
)
UNIFORM_ASSUMED = Mistake(
    "uniform_assumed",
    Text(
        "Vous avez utilisé une formule qui suppose des sorties uniformes (DUD) dans les tables à décroissance unique. "
        "L'énoncé ne fait pas cette hypothèse, et ses données suffisent au calcul exact.",
        "You used a formula that assumes uniform exits (UDD) in the single-decrement tables. The statement makes no "
        "such assumption, and gives enough for the exact answer.",
    ),
)
CONSTANT_FORCES_ASSUMED = Mistake(
    "constant_forces_assumed",
    Text(
        "Vous avez utilisé une formule qui suppose que chaque cause garde toute l'année la même part de la force "
        "totale, comme sous des forces constantes. L'énoncé ne fait pas cette hypothèse.",
        "You used a formula that has each cause keep the same share of the total force all year, as under constant "
        "forces. The statement makes no such assumption.",
    ),
)
OTHER_EXITS_KEPT = Mistake(
    "other_exits_kept",
    Text(
        "Pour atteindre le début de la période, vous n'avez exigé que d'échapper à la cause étudiée. Ceux qu'une autre "
        "cause a fait sortir ne sont plus exposés non plus.",
        "To reach the start of the period, you required only an escape from the cause in question. Those whom another "
        "cause has removed are no longer exposed either.",
    ),
)
OTHERS_LEAVE_FIRST = Mistake(
    "others_leave_first",
    Text(
        "Vous avez retiré les sorties des autres causes dès le début de l'année. Elles s'étalent sur toute l'année : "
        "ceux qui sortent ainsi ont été exposés un certain temps.",
        "You removed the exits by other causes at the start of the year. They are spread over the whole year, so those "
        "who leave that way were exposed for some of it.",
    ),
)
OWN_CAUSE_NOT_SURVIVED = Mistake(
    "own_cause_not_survived",
    Text(
        "Vous avez multiplié la force de la cause par la survie à l'autre cause seulement. Pour être encore là au "
        "temps $t$, il faut avoir échappé aux deux.",
        "You multiplied the force of the cause by survival from the other cause only. To be still there at time $t$ "
        "is to have escaped both.",
    ),
)
