"""Mistakes about the statuses of two lives."""

from exercises import Mistake, Text

STATUSES_SWAPPED = Mistake(
    "statuses_swapped",
    Text(
        "Vous avez confondu les deux statuts. Le statut conjoint s'éteint au premier décès ; le statut dernier "
        "survivant, qui porte une barre, au second.",
        "You mixed up the two statuses. The joint-life status fails at the first death; the last-survivor status, "
        "written with a bar, at the second.",
    ),
)
OVERLAP_COUNTED_TWICE = Mistake(
    "overlap_counted_twice",
    Text(
        "Vous avez additionné les valeurs des deux vies sans rien retrancher. Ce qu'elles ont en commun est alors "
        "compté deux fois.",
        "You added the values for the two lives and took nothing off. What they have in common is then counted twice.",
    ),
)
DISCOUNTED_TWICE = Mistake(
    "discounted_twice",
    Text(
        "Vous avez actualisé une fois pour chaque vie. Les probabilités de survie se multiplient, mais le paiement ne "
        "s'actualise qu'une fois.",
        "You discounted once for each life. The survival probabilities multiply, but the payment is discounted once.",
    ),
)
OTHER_LIFE_IGNORED = Mistake(
    "other_life_ignored",
    Text(
        "Vous avez compté le décès sans égard à l'autre personne. Pour qu'il soit le premier, elle doit être encore en "
        "vie à cet instant : sa probabilité de survie entre dans l'intégrale.",
        "You counted the death whatever became of the other life. For it to be the first, the other must still be "
        "alive at that moment: that survival probability belongs in the integral.",
    ),
)
LIVES_SWAPPED = Mistake(
    "lives_swapped",
    Text(
        "Vous avez interverti les rôles de $(x)$ et de $(y)$ : relisez qui doit décéder et qui doit survivre.",
        "You swapped the roles of $(x)$ and $(y)$: check who must die and who must survive.",
    ),
)
WRONG_PREMIUM_STATUS = Mistake(
    "wrong_premium_status",
    Text(
        "Vous avez divisé par la rente d'un autre statut. Relisez quel décès met fin aux primes.",
        "You divided by the annuity on another status. Check which death ends the premiums.",
    ),
)
