"""Mistakes in a reserve, and in the variance of the loss."""

from exercises import Mistake, Text

AFTER_PREMIUM = Mistake(
    "after_premium",
    Text(
        "Vous avez pris la réserve juste après la prime. Elle se calcule juste avant : la prime due ce jour-là fait "
        "partie des primes futures.",
        "You took the reserve just after the premium. It is taken just before: the premium due that day is one of the "
        "future premiums.",
    ),
)
PREMIUMS_TOO_LONG = Mistake(
    "premiums_too_long",
    Text(
        "Vous avez fait payer les primes trop longtemps. Elles cessent avant la fin du contrat : leur rente ne porte "
        "que sur les années de primes.",
        "You had the premiums paid for too long. They stop before the policy ends: their annuity runs for the premium "
        "years only.",
    ),
)
PREMIUM_AFTER_THE_LAST = Mistake(
    "premium_after_the_last",
    Text(
        "Vous avez déduit des primes futures, alors que la dernière est déjà payée à cette date.",
        "You deducted future premiums, but by that date the last one has been paid.",
    ),
)
MATURITY_FORGOTTEN = Mistake(
    "maturity_forgotten",
    Text(
        "Vous avez oublié le capital versé à l'échéance. Une assurance mixte le paie aux survivants : à cette date, la "
        "réserve est égale à ce capital, et non à zéro.",
        "You left out the sum paid at maturity. An endowment insurance pays it to the survivors: at that date the "
        "reserve equals that sum, not zero.",
    ),
)
NOT_DIVIDED_BY_P = Mistake(
    "not_divided_by_p",
    Text(
        "Vous n'avez pas divisé par la probabilité de survie. Ce qui reste en fin d'année se partage entre les seuls "
        "survivants.",
        "You did not divide by the probability of survival. What is left at the year end is shared among the survivors "
        "only.",
    ),
)
RESERVE_NOT_RELEASED = Mistake(
    "reserve_not_released",
    Text(
        "Vous n'avez pas retranché la réserve libérée. Un décès, comme tout changement d'état, libère la réserve "
        "détenue pour l'assuré : il ne coûte que le montant net au risque.",
        "You did not take off the reserve released. A death, like any change of state, releases the reserve held for "
        "the life: it costs only the net amount at risk.",
    ),
)
INTERPOLATED_WITHOUT_PREMIUM = Mistake(
    "interpolated_without_premium",
    Text(
        "Vous avez interpolé entre les deux réserves seules. La réserve saute dès que la prime est reçue : la droite "
        "part de la réserve augmentée de cette prime, nette des frais s'il y en a.",
        "You interpolated between the two reserves alone. The reserve jumps as soon as the premium is received: the "
        "line starts from the reserve plus that premium, net of any expenses.",
    ),
)
WEIGHTS_SWAPPED = Mistake(
    "weights_swapped",
    Text(
        "Vous avez interverti les poids. La date la plus proche pèse le plus.",
        "You swapped the weights. The nearer date weighs more.",
    ),
)
PREMIUMS_NOT_RANDOM = Mistake(
    "premiums_not_random",
    Text(
        "Vous n'avez gardé que la variance de la prestation. Les primes sont aléatoires aussi : un décès précoce "
        "avance la prestation et, en plus, les interrompt.",
        "You kept only the variance of the benefit. The premiums are random too: an early death brings the benefit "
        "forward and also cuts them short.",
    ),
)
MEAN_NOT_SUBTRACTED = Mistake(
    "mean_not_subtracted",
    Text(
        "Vous avez omis le second terme. Une variance retranche le carré de l'espérance ; une covariance, le produit "
        "des deux espérances.",
        "You left out the second term. A variance takes off the square of the mean; a covariance, the product of the "
        "two means.",
    ),
)
