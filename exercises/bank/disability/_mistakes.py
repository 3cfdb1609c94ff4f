"""Mistakes about a change of state and the rest of its year, in Chuard's models."""

from exercises import Mistake, Text

FULL_YEAR_EXPOSURE = Mistake("full_year_exposure", Text(
    "Vous avez appliqué le taux d'une année entière à ceux qui changent d'état. Ils ne passent que la seconde "
    "moitié de l'année dans leur nouvel état.",
    "You applied a whole year's rate to those who change state. They spend only the second half of the year in "
    "their new state.",
))
HALF_RATE = Mistake("half_rate", Text(
    "Vous avez pris la moitié d'un taux annuel $q$ pour la seconde moitié de l'année. Sous l'hypothèse DUD, ces "
    "sorties se rapportent à ceux qui restent au milieu de l'année : il faut diviser $q/2$ par $1 - q/2$.",
    "You took half of a yearly rate $q$ for the second half of the year. Under UDD those exits are a share of the "
    "lives left at mid-year: divide $q/2$ by $1 - q/2$.",
))
ONE_CHANGE_ONLY = Mistake("one_change_only", Text(
    "Vous avez raisonné comme dans le modèle A. Dans le modèle B, celui qui vient de changer d'état peut en "
    "changer de nouveau avant la fin de l'année.",
    "You reasoned as in model A. In model B a life who has just changed state may change again before the year "
    "ends.",
))
HALF_YEAR_ROOT = Mistake("half_year_root", Text(
    r"Vous avez pris $\sqrt{1 - q}$ pour une demi-année, ce qui suppose une force constante. L'énoncé impose "
    "l'hypothèse DUD : la seconde moitié de l'année y est un peu plus risquée que la première.",
    r"You took $\sqrt{1 - q}$ for half a year, which assumes a constant force. The statement sets UDD, under which "
    "the second half of the year is a little riskier than the first.",
))
TWO_CHANGES = Mistake("two_changes", Text(
    "Vous avez raisonné comme dans le modèle B. Dans le modèle A, celui qui vient de changer d'état n'est plus "
    "exposé qu'au décès jusqu'à la fin de l'année.",
    "You reasoned as in model B. In model A a life who has just changed state faces only death until the year "
    "ends.",
))
FORMER_MORTALITY = Mistake("former_mortality", Text(
    "Vous avez laissé à ceux qui changent d'état la mortalité de leur ancien état. Dès le milieu de l'année, ils "
    "suivent celle du nouveau.",
    "You left those who change state with the mortality of their former state. From mid-year they follow that of "
    "the new one.",
))
SAME_MORTALITY = Mistake("same_mortality", Text(
    "Vous avez compensé les deux flux sans tenir compte des décès. Avant de changer d'état, actifs et invalides ne "
    "meurent pas au même taux.",
    "You netted the two flows with no regard to deaths. Before changing state, the active and the disabled do not "
    "die at the same rate.",
))
ROUND_TRIPS_LEFT_OUT = Mistake("round_trips_left_out", Text(
    "Vous avez oublié ceux qui changent deux fois d'état dans l'année. Dans le modèle B, ils la terminent dans "
    "leur état de départ et comptent dans son effectif.",
    "You left out those who change state twice in the year. In model B they end it in the state they started in, "
    "and count in its number.",
))
