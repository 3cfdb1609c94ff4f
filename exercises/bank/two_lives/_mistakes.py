"""Mistakes about the statuses of two lives."""

from exercises import Mistake, Text

STATUSES_SWAPPED = Mistake("statuses_swapped", Text(
    "Vous avez confondu les deux statuts. Le statut conjoint s'éteint au premier décès ; le statut dernier "
    "survivant, qui porte une barre, au second.",
    "You mixed up the two statuses. The joint-life status fails at the first death; the last-survivor status, "
    "written with a bar, at the second.",
))
OVERLAP_COUNTED_TWICE = Mistake("overlap_counted_twice", Text(
    "Vous avez additionné les valeurs des deux vies sans rien retrancher. Ce qu'elles ont en commun est alors "
    "compté deux fois.",
    "You added the values for the two lives and took nothing off. What they have in common is then counted twice.",
))
DISCOUNTED_TWICE = Mistake("discounted_twice", Text(
    "Vous avez actualisé une fois pour chaque vie. Les probabilités de survie se multiplient, mais le paiement ne "
    "s'actualise qu'une fois.",
    "You discounted once for each life. The survival probabilities multiply, but the payment is discounted once.",
))
OTHER_LIFE_IGNORED = Mistake("other_life_ignored", Text(
    "Vous avez compté le décès sans égard à l'autre personne. L'ordre des décès dépend de son état à cet "
    "instant : la probabilité qu'elle soit alors en vie, ou déjà décédée, entre dans l'intégrale.",
    "You counted the death whatever became of the other life. The order of the deaths depends on that life's "
    "state at that moment: the probability that it is then alive, or already dead, belongs in the integral.",
))
LIVES_SWAPPED = Mistake("lives_swapped", Text(
    "Vous avez interverti les rôles de $(x)$ et de $(y)$ : relisez qui doit décéder et qui doit survivre.",
    "You swapped the roles of $(x)$ and $(y)$: check who must die and who must survive.",
))
WRONG_PREMIUM_STATUS = Mistake("wrong_premium_status", Text(
    "Vous avez divisé par la rente d'un autre statut. Relisez quel décès met fin aux primes.",
    "You divided by the annuity on another status. Check which death ends the premiums.",
))
VALUES_MULTIPLIED = Mistake("values_multiplied", Text(
    "Vous avez multiplié les valeurs des assurances sur chaque vie. L'indépendance permet de multiplier des "
    "probabilités à une même date, non des valeurs présentes actuarielles.",
    "You multiplied the values of the insurances on each life. Independence lets you multiply probabilities at "
    "one date, not actuarial present values.",
))
OTHER_SURVIVES_THE_TERM = Mistake("other_survives_the_term", Text(
    "Vous avez exigé que l'autre personne survive à toute la période. Il suffit qu'elle soit en vie à l'instant "
    "du premier décès ; elle peut décéder ensuite.",
    "You required the other life to survive the whole period. It need only be alive at the moment of the first "
    "death, and may die afterwards.",
))
FORCES_MULTIPLIED = Mistake("forces_multiplied", Text(
    "Vous avez pris le produit des deux forces pour celle du statut dernier survivant. Ce sont les probabilités "
    "de décès qui se multiplient, et non les forces.",
    "You took the product of the two forces for that of the last-survivor status. It is the probabilities of "
    "death that multiply, not the forces.",
))
PROBABILITY_TIMES_VALUE = Mistake("probability_times_value", Text(
    "Vous avez multiplié la valeur de la garantie sans cette condition par la probabilité de la condition. Or la "
    "condition influe aussi sur la date des paiements : elle doit entrer dans l'intégrale.",
    "You multiplied the value of the cover without this condition by the probability of the condition. But the "
    "condition also bears on when payment is made: it belongs inside the integral.",
))
AGE_FOR_YEARS_LEFT = Mistake("age_for_years_left", Text(
    "Vous avez pris l'âge pour la durée de vie maximale. Sous la loi de De Moivre, le décès est uniforme sur les "
    r"années qui restent jusqu'à l'âge limite, soit $\omega$ moins l'âge.",
    "You took the age for the longest future lifetime. Under De Moivre's law death is uniform over the years left "
    r"to the limiting age, which is $\omega$ less the age.",
))
