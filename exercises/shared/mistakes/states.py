"""Mistakes about the paths that a life can take between states."""

from exercises import Mistake, Text

NEW_CASES_ONLY = Mistake(
    "new_cases_only",
    Text(
        "Vous n'avez compté que ceux qui entrent dans l'état pendant la dernière période. Il faut y ajouter ceux qui "
        "s'y trouvaient déjà au début de celle-ci, et qui y sont à la fin.",
        "You counted only those who enter the state in the last period. Add those who were already there at its start, "
        "and are there at its end.",
    ),
)
CURRENT_YEAR_DEATHS = Mistake(
    "current_year_deaths",
    Text(
        "Vous n'avez compté que les décès de la dernière année. Le décès est un état absorbant : ceux qui y sont "
        "entrés plus tôt s'y trouvent encore.",
        "You counted only the last year's deaths. Death is an absorbing state: those who entered it earlier are still "
        "there.",
    ),
)
NO_STAY_AFTER = Mistake(
    "no_stay_after",
    Text(
        "Vous avez calculé la probabilité d'entrer dans l'état. Pour s'y trouver à la fin, il faut aussi ne pas "
        "l'avoir quitté depuis.",
        "You found the probability of entering the state. To be there at the end, the life must also not have left it "
        "since.",
    ),
)
NO_RECOVERY = Mistake(
    "no_recovery",
    Text(
        "Vous avez oublié les rétablissements. Un malade ou un invalide qui se rétablit retrouve son premier état : il "
        "faut tenir compte de ces retours.",
        "You left out recoveries. A sick or disabled life who recovers is back in the first state: those returns must "
        "be allowed for.",
    ),
)
ACTIVE_DEATHS_ONLY = Mistake(
    "active_deaths_only",
    Text(
        "Vous n'avez compté que les décès d'actifs. Deux flèches mènent au décès : celui d'un assuré malade ou "
        "invalide compte aussi.",
        "You counted only the deaths of active lives. Two arrows lead to death: that of a sick or disabled life counts "
        "too.",
    ),
)
DISABLED_PAY = Mistake(
    "disabled_pay",
    Text(
        "Vous avez fait payer la prime à un assuré malade ou invalide. Elle n'est due que s'il est actif.",
        "You had a sick or disabled life pay the premium. It is due only while the policyholder is active.",
    ),
)
