"""Mistakes about the paths that a life can take between states, and in following them by Euler's method."""

from exercises import Mistake, Text

NEW_CASES_ONLY = Mistake("new_cases_only", Text(
    "Vous n'avez compté que ceux qui entrent dans l'état pendant la dernière période. Il faut y ajouter ceux qui "
    "s'y trouvaient déjà au début de celle-ci, et qui y sont à la fin.",
    "You counted only those who enter the state in the last period. Add those who were already there at its start, "
    "and are there at its end.",
))
NO_STAY_AFTER = Mistake("no_stay_after", Text(
    "Vous avez calculé la probabilité d'entrer dans l'état. Pour s'y trouver à la fin, il faut aussi ne pas "
    "l'avoir quitté depuis.",
    "You found the probability of entering the state. To be there at the end, the life must also not have left it "
    "since.",
))
NO_RECOVERY = Mistake("no_recovery", Text(
    "Vous avez oublié les rétablissements. Un malade ou un invalide qui se rétablit retrouve son premier état : il "
    "faut tenir compte de ces retours.",
    "You left out recoveries. A sick or disabled life who recovers is back in the first state: those returns must "
    "be allowed for.",
))
ACTIVE_DEATHS_ONLY = Mistake("active_deaths_only", Text(
    "Vous n'avez compté que les décès d'actifs. Deux flèches mènent au décès : celui d'un assuré malade ou "
    "invalide compte aussi.",
    "You counted only the deaths of active lives. Two arrows lead to death: that of a sick or disabled life counts "
    "too.",
))
DISABLED_PAY = Mistake("disabled_pay", Text(
    "Vous avez fait payer la prime à un assuré malade ou invalide. Elle n'est due que s'il est actif.",
    "You had a sick or disabled life pay the premium. It is due only while the policyholder is active.",
))
ENTRY_POWERED = Mistake("entry_powered", Text(
    "Vous avez multiplié entre elles les probabilités d'une même transition. Ce sont les matrices entières qui se "
    "multiplient : il faut faire la somme sur tous les états intermédiaires.",
    "You multiplied the probabilities of one and the same transition. It is the whole matrices that are "
    "multiplied: sum over every state in between.",
))
ONE_MORTALITY_FOR_ALL = Mistake("one_mortality_for_all", Text(
    "Vous avez appliqué la mortalité de l'état de départ à tous les survivants. Celui qui a changé d'état est "
    "soumis à la mortalité de son nouvel état.",
    "You applied the mortality of the starting state to every survivor. A life who has changed state is subject "
    "to the mortality of the new state.",
))
PAID_IN_EVERY_STATE = Mistake("paid_in_every_state", Text(
    "Vous avez évalué une rente certaine. Un paiement n'a lieu que dans l'état voulu : il se pondère par la "
    "probabilité d'y être à sa date.",
    "You valued an annuity-certain. A payment is made only in the right state, so it is weighted by the "
    "probability of being there on its date.",
))
NO_OUTFLOW = Mistake("no_outflow", Text(
    "Vous n'avez écrit que les entrées. La probabilité d'un état diminue aussi par toutes les flèches qui en "
    "sortent.",
    "You wrote only the flows in. The probability of a state also falls through every arrow that leaves it.",
))
TRANSITION_TAKEN_ALONE = Mistake("transition_taken_alone", Text(
    "Vous avez traité cette transition comme si elle était la seule du modèle. Les autres comptent aussi : il "
    "faut y avoir échappé pour arriver dans l'état, et pour y rester.",
    "You treated this transition as if the model had no other. The others count too: the life must escape them to "
    "reach the state, and to stay there.",
))
FORCE_AS_YEARLY_PROBABILITY = Mistake("force_as_yearly_probability", Text(
    "Vous avez pris la force de sortie pour une probabilité annuelle. En temps continu, la probabilité de rester "
    r"$t$ années dans l'état est $e^{-\mu t}$, et non $(1 - \mu)^t$.",
    "You took the force of exit for a yearly probability. In continuous time the probability of staying $t$ "
    r"years in the state is $e^{-\mu t}$, not $(1 - \mu)^t$.",
))
INFLOW_MISWEIGHTED = Mistake("inflow_misweighted", Text(
    "Vous avez multiplié la force d'entrée par la probabilité de l'état d'arrivée. Un flux est proportionnel à la "
    "probabilité de l'état d'où il part.",
    "You multiplied the force of entry by the probability of the state reached. A flow is proportional to the "
    "probability of the state that it leaves.",
))
ANNUITY_AS_LUMP_SUM = Mistake("annuity_as_lump_sum", Text(
    "Vous avez traité la rente comme un capital versé à l'entrée dans l'état. Elle se verse pendant tout le "
    "séjour, et seulement à ceux qui sont dans cet état.",
    "You treated the annuity as a sum paid on entering the state. It is paid throughout the stay, and only to "
    "those who are in that state.",
))
EXACT_FOR_EULER = Mistake("exact_for_euler", Text(
    "C'est la solution exacte des équations. On demande l'approximation d'Euler, avec le pas indiqué.",
    "That is the exact solution of the equations. Euler's approximation is asked for, with the step given.",
))
FORCES_AT_THE_END = Mistake("forces_at_the_end", Text(
    "Vous avez pris les forces à la date où le pas aboutit. La méthode d'Euler les prend à celle d'où il part, là "
    "où les probabilités sont déjà connues.",
    "You took the forces at the date where the step lands. Euler's method takes them where it sets out, and the "
    "probabilities are already known.",
))
IMPLICIT_EULER_STEP = Mistake("implicit_euler_step", Text(
    "Vous avez pris la dérivée à la date où le pas aboutit, puis résolu pour les valeurs inconnues. L'énoncé la "
    "demande à la date d'où il part, avec les valeurs déjà connues.",
    "You took the derivative at the date where the step lands, then solved for the unknown values. The statement "
    "asks for it where the step sets out, from the values already known.",
))
UPDATED_TOO_SOON = Mistake("updated_too_soon", Text(
    "Vous avez utilisé la nouvelle valeur de l'état 0 pour calculer celle de l'état 1. Dans un même pas, les deux "
    "équations partent des mêmes valeurs : celles du pas précédent.",
    "You used the new value for state 0 to find that for state 1. Within one step both equations start from the "
    "same values: those of the step before.",
))
ONE_EULER_STEP_ONLY = Mistake("one_euler_step_only", Text(
    "Vous avez franchi toute la période en un seul pas. Il faut avancer d'un pas $h$ à la fois, et recalculer la "
    "dérivée à chaque pas.",
    "You crossed the whole period in a single step. Move one step $h$ at a time, and work out the derivative "
    "again at each.",
))
