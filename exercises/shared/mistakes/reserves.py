"""Mistakes in a reserve, and in the variance of the loss."""

from exercises import Mistake, Text

AFTER_PREMIUM = Mistake("after_premium", Text(
    "Vous avez pris une réserve juste après la prime. Elle se calcule juste avant : la prime due ce jour-là "
    "fait partie des primes futures.",
    "You took a reserve just after the premium. It is taken just before: the premium due that day is one "
    "of the future premiums.",
))
PREMIUMS_TOO_LONG = Mistake("premiums_too_long", Text(
    "Vous avez fait payer les primes trop longtemps. Elles cessent avant la fin du contrat : leur rente ne porte "
    "que sur les années de primes.",
    "You had the premiums paid for too long. They stop before the policy ends: their annuity runs for the premium "
    "years only.",
))
MATURITY_FORGOTTEN = Mistake("maturity_forgotten", Text(
    "Vous avez oublié le capital versé à l'échéance. Une assurance mixte le paie aux survivants : à cette date, la "
    "réserve est égale à ce capital, et non à zéro.",
    "You left out the sum paid at maturity. An endowment insurance pays it to the survivors: at that date the "
    "reserve equals that sum, not zero.",
))
NOT_DIVIDED_BY_P = Mistake("not_divided_by_p", Text(
    "Vous n'avez pas divisé par la probabilité de survie. Ce qui reste en fin d'année se partage entre les seuls "
    "survivants.",
    "You did not divide by the probability of survival. What is left at the year end is shared among the survivors "
    "only.",
))
RESERVE_NOT_RELEASED = Mistake("reserve_not_released", Text(
    "Vous n'avez pas retranché la réserve libérée. Un décès, comme tout changement d'état, libère la réserve "
    "détenue pour l'assuré : il ne coûte que le montant net au risque.",
    "You did not take off the reserve released. A death, like any change of state, releases the reserve held for "
    "the life: it costs only the net amount at risk.",
))
INTERPOLATED_WITHOUT_PREMIUM = Mistake("interpolated_without_premium", Text(
    "Vous avez interpolé entre les deux réserves seules. La réserve saute dès que la prime est reçue : la droite "
    "part de la réserve augmentée de cette prime, nette des frais s'il y en a.",
    "You interpolated between the two reserves alone. The reserve jumps as soon as the premium is received: the "
    "line starts from the reserve plus that premium, net of any expenses.",
))
WEIGHTS_SWAPPED = Mistake("weights_swapped", Text(
    "Vous avez interverti les poids. La date la plus proche pèse le plus.",
    "You swapped the weights. The nearer date weighs more.",
))
PREMIUMS_NOT_RANDOM = Mistake("premiums_not_random", Text(
    "Vous n'avez gardé que la variance de la prestation. Les primes sont aléatoires aussi : un décès précoce "
    "avance la prestation et, en plus, les interrompt.",
    "You kept only the variance of the benefit. The premiums are random too: an early death brings the benefit "
    "forward and also cuts them short.",
))
MEAN_NOT_SUBTRACTED = Mistake("mean_not_subtracted", Text(
    "Vous avez omis le second terme. Une variance retranche le carré de l'espérance ; une covariance, le produit "
    "des deux espérances.",
    "You left out the second term. A variance takes off the square of the mean; a covariance, the product of the "
    "two means.",
))
VARIANCES_ADDED = Mistake("variances_added", Text(
    "Vous avez additionné la variance de la prestation et celle des primes. Elles dépendent du même décès et ne "
    "sont pas indépendantes : écrivez d'abord la perte en fonction de la seule variable $Z$.",
    "You added the variance of the benefit to that of the premiums. They depend on the same death, so they are not "
    "independent: first write the loss in terms of the one variable $Z$.",
))
VARIANCE_AT_ISSUE = Mistake("variance_at_issue", Text(
    "Vous avez pris les moments à l'âge d'émission. La perte future dépend de la durée de vie qui reste à l'âge "
    "atteint.",
    "You took the moments at the age at issue. The future loss depends on the lifetime left at the attained age.",
))
PREMIUMS_CERTAIN = Mistake("premiums_certain", Text(
    "Vous avez traité les primes comme une rente certaine, avec l'intérêt seul. Seuls les assurés en vie les "
    "paient : la mortalité entre aussi dans leur valeur.",
    "You treated the premiums as an annuity-certain, with interest alone. Only the living pay them, so mortality "
    "enters their value too.",
))
FUND_WITHOUT_DEATHS = Mistake("fund_without_deaths", Text(
    "Vous avez accumulé le fonds sans tenir compte de la mortalité. Il doit payer les décès de l'année, puis se "
    "partager entre les survivants.",
    "You accumulated the fund with no allowance for mortality. It must pay for the year's deaths, then be shared "
    "among the survivors.",
))
CLAIMS_BEFORE_INTEREST = Mistake("claims_before_interest", Text(
    "Vous avez payé les décès au début de l'année. La prestation est versée à la fin : le fonds porte d'abord "
    "intérêt en entier.",
    "You paid for the deaths at the start of the year. The benefit is paid at its end: the whole fund earns "
    "interest first.",
))
SHARED_SINCE_ISSUE = Mistake("shared_since_issue", Text(
    "Vous avez divisé par la probabilité de survie depuis l'émission. Le montant du début de l'année est déjà par "
    "contrat en vigueur : seule compte la survie pendant cette année-là.",
    "You divided by the probability of survival since issue. The opening amount is already per policy in force: "
    "only that year's survival counts.",
))
OPENING_RESERVE_FREED = Mistake("opening_reserve_freed", Text(
    "Votre montant net au risque retranche la réserve du début de l'année. La prestation est versée en fin "
    "d'année : c'est la réserve de cette date qui est libérée.",
    "Your net amount at risk takes off the reserve at the start of the year. The benefit is paid at the year end, "
    "so it is the reserve at that date that is released.",
))
TIME_FROM_ISSUE = Mistake("time_from_issue", Text(
    "Vous avez calculé la perte à l'émission. Elle s'évalue au temps <<t1>>, sur les seuls paiements qui suivent.",
    "You found the loss at issue. It is valued at time <<t1>>, on the payments that come after it only.",
))
PAID_UNTIL_DEATH = Mistake("premiums_until_death", Text(
    "Vous avez compté des primes jusqu'au décès. Elles cessent au temps <<pay_years>>, même si l'assuré vit "
    "encore.",
    "You counted premiums up to the death. They stop at time <<pay_years>>, even if the insured is still alive.",
))
EXACT_FOR_INTERPOLATED = Mistake("exact_for_interpolated", Text(
    "Vous avez donné la réserve exacte. On demande ici sa valeur approchée, sur une droite.",
    "You gave the exact reserve. What is asked for here is its approximation, on a straight line.",
))
