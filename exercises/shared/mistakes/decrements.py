"""Mistakes about several causes of exit, and their single-decrement tables."""

from exercises import Mistake, Text

ALL_CAUSES = Mistake("all_causes", Text(
    "Vous avez compté les sorties de toutes les causes. Il reste à écarter celles que la question ne vise pas.",
    "You counted exits from every cause. Leave out those that the question does not ask about.",
))
RADIX_REUSED = Mistake("radix_reused", Text(
    "Vous avez pris l'effectif de départ pour la deuxième année. Le taux de cette année-là ne porte que sur ceux "
    "qui sont encore là à <<x + 1>> ans.",
    "You used the starting number for the second year. That year's rate is out of those still there at age "
    "<<x + 1>>.",
))
SURRENDERS_STAY = Mistake("surrenders_stay", Text(
    "Vous avez gardé en vigueur les contrats rachetés. Un rachat met fin au contrat : seuls restent ceux qui "
    "échappent à toutes les causes de sortie.",
    "You kept the surrendered policies in force. A surrender ends the policy: only those that escape every cause "
    "of exit remain.",
))
SINGLE_FOR_DEPENDENT = Mistake("single_for_dependent", Text(
    "Vous avez pris tel quel un taux à décroissance unique. Il suppose que la cause agit seule ; en présence des "
    "autres, certains sortent avant qu'elle ne les atteigne.",
    "You used a single-decrement rate as it stands. It has the cause acting alone; with the others present, some "
    "lives leave before it can reach them.",
))
SINGLE_RATES_ADDED = Mistake("single_rates_added", Text(
    "Vous avez additionné des taux à décroissance unique, ce qui compte deux fois ceux que deux causes "
    "atteindraient. Ce sont les probabilités d'échapper à chaque cause qui se multiplient.",
    "You added single-decrement rates, which counts twice the lives that two causes would reach. It is the "
    "probabilities of escaping each cause that multiply.",
))
DEPENDENT_RATES_MULTIPLIED = Mistake("dependent_rates_multiplied", Text(
    "Vous avez multiplié les $1 - q^{(j)}$, comme pour des taux à décroissance unique. Les $q^{(j)}$ tiennent déjà "
    "compte des autres causes : ils s'additionnent.",
    "You multiplied the $1 - q^{(j)}$, as for single-decrement rates. The $q^{(j)}$ already allow for the other "
    "causes: they add up.",
))
HALF_FORGOTTEN = Mistake("half_forgotten", Text(
    "Vous avez fait agir l'autre cause toute l'année avant celle-ci. Sous l'hypothèse DUD, elle n'a agi en moyenne "
    "qu'une demi-année : son taux se divise par 2.",
    "You let the other cause act for the whole year before this one. Under UDD it has acted for half a year on "
    "average, so its rate is halved.",
))
CONVERTED_AGAIN = Mistake("converted_again", Text(
    "Vous avez réduit une probabilité comme s'il s'agissait d'un taux à décroissance unique. Celle de l'énoncé "
    "tient déjà compte des autres sorties : elle s'applique telle quelle.",
    "You reduced a probability as if it were a single-decrement rate. The one given already allows for the other "
    "exits: it applies as it stands.",
))
OTHER_EXITS_KEPT = Mistake("other_exits_kept", Text(
    "Pour atteindre le début de la période, vous n'avez exigé que d'échapper à la cause étudiée. Ceux qu'une autre "
    "cause a fait sortir ne sont plus exposés non plus.",
    "To reach the start of the period, you required only an escape from the cause in question. Those whom another "
    "cause has removed are no longer exposed either.",
))
