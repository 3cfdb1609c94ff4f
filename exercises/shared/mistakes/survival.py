"""Mistakes in finding a probability of survival, from a table or from forces."""

from exercises import Mistake, Text

ULTIMATE_FOR_SELECT = Mistake("ultimate_for_select", Text(
    "Vous avez lu la colonne ultime. Pendant la période de sélection, la mortalité est plus faible : il faut l'âge "
    "entre crochets.",
    "You read the ultimate column. During the select period mortality is lighter: use the age in brackets.",
))
SELECT_FOR_ULTIMATE = Mistake("select_for_ultimate", Text(
    "Vous avez lu la colonne sélecte à l'âge atteint, comme si la personne venait d'être sélectionnée. Deux ans "
    "après la sélection, on lit la colonne ultime.",
    "You read the select column at the attained age, as if the life had just been selected. From two years after "
    "selection, read the ultimate column.",
))
SELECTED_AGAIN = Mistake("selected_again", Text(
    "Vous avez lu $[x+1]$ pour $[x]+1$. L'âge entre crochets est celui de la sélection : il ne change jamais, et "
    "les années écoulées s'ajoutent hors des crochets.",
    "You read $[x+1]$ for $[x]+1$. The age in brackets is the age at selection: it never changes, and the years "
    "since then are added outside the brackets.",
))
NO_SURVIVAL_FIRST = Mistake("no_survival_first", Text(
    "Vous avez raisonné comme si l'on atteignait à coup sûr le début d'une période future. Vue d'aujourd'hui, sa "
    "probabilité se multiplie par celle de survivre jusque-là.",
    "You reasoned as if the start of a later period were sure to be reached. Seen from today, its probability is "
    "multiplied by that of surviving until then.",
))
ONE_FORCE_ONLY = Mistake("one_force_only", Text(
    "Vous n'avez retenu que la force d'une seule cause. Pour rester dans un état ou dans un groupe, il faut "
    "échapper à toutes les causes de sortie : leurs forces s'additionnent.",
    "You allowed for only one cause's force. To stay in a state or a group is to escape every way out of it, so "
    "their forces add up.",
))
FORCE_NOT_INTEGRATED = Mistake("force_not_integrated", Text(
    "Vous avez multiplié la force par la durée, comme si elle était constante. Elle croît avec l'âge : il faut "
    "l'intégrer sur toute la période.",
    "You multiplied the force by the time, as if it were constant. It grows with age, so it must be integrated "
    "over the whole period.",
))
DE_MOIVRE_FORCE_HELD = Mistake("de_moivre_force_held", Text(
    "Cette valeur serait celle d'une force qui reste au niveau de l'âge de départ. Sous la loi de De Moivre, elle "
    "croît : la survie décroît en ligne droite, et l'on vit en moyenne la moitié du temps qui reste.",
    "This is the value for a force held at its level for the starting age. Under De Moivre's law it grows: "
    "survival falls in a straight line, and a life lasts on average half the time that is left.",
))
EARLY_EXITS_COUNTED = Mistake("early_exits_counted", Text(
    "Vous avez tout compté depuis le départ. Ce qui survient avant le début de la période demandée est à "
    "retrancher.",
    "You counted everything from the start. What happens before the period asked for begins must be taken off.",
))
