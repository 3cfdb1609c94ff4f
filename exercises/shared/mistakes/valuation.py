"""Mistakes in valuing an insurance or an annuity: when it pays, for how long, and how it is discounted."""

from exercises import Mistake, Text

NO_DISCOUNT = Mistake("no_discount", Text(
    "Vous n'avez pas actualisé : chaque paiement se multiplie par sa probabilité et par son facteur "
    "d'actualisation.",
    "You did not discount: each payment is multiplied by its probability and by its discount factor.",
))
BENEFIT_TOO_EARLY = Mistake("benefit_too_early", Text(
    "Vous avez actualisé d'une année de moins : la prestation est versée à la fin de l'année, non au début.",
    "You discounted one year too few: the benefit is paid at the end of the year, not at its start.",
))
ANNUITY_IMMEDIATE = Mistake("annuity_immediate", Text(
    r"Vous avez placé les paiements en fin d'année. Ils sont faits en début d'année : il faut la rente $\ddot{a}$, "
    "et non la rente $a$, qui commence un an plus tard.",
    r"You put the payments at the end of each year. They are made at its start: use the annuity-due $\ddot{a}$, "
    "not the annuity $a$, which begins a year later.",
))
INTEREST_FOR_DISCOUNT = Mistake("interest_for_discount", Text(
    "Vous avez pris $i$ pour $d$. Une rente payable en début d'année s'exprime avec le taux d'escompte : "
    r"$\ddot{a} = (1 - A)/d$.",
    "You took $i$ for $d$. An annuity paid at the start of each year is written with the rate of discount: "
    r"$\ddot{a} = (1 - A)/d$.",
))
NO_SURVIVAL = Mistake("no_survival", Text(
    "Vous avez ramené une valeur différée avec l'intérêt seul. Il faut aussi survivre jusque-là : le facteur est "
    "${}_nE_x$, et non $v^n$.",
    "You brought a deferred value back with interest alone. The life must also survive until then: the factor is "
    "${}_nE_x$, not $v^n$.",
))
UNDISCOUNTED_TAIL = Mistake("undiscounted_tail", Text(
    "Vous avez pris telle quelle une valeur à l'âge futur. Pour la ramener à aujourd'hui, il faut l'actualiser et "
    "exiger la survie : c'est le facteur ${}_nE$.",
    "You used a value at the future age as it stands. To bring it back to today, discount it and require survival: "
    "that is the factor ${}_nE$.",
))
TERM_IGNORED = Mistake("term_ignored", Text(
    "Vous avez fait durer toute la vie une garantie temporaire. Les décès qui surviennent après son échéance ne "
    "sont pas couverts.",
    "You had a temporary cover last for life. Deaths after the end of its term are not covered.",
))
PAID_AT_YEAR_END = Mistake("paid_at_year_end", Text(
    "Vous avez gardé la valeur de la table, qui paie en fin d'année. Versée au moment du décès, la prestation "
    r"arrive plus tôt et vaut davantage : sous l'hypothèse DUD, on multiplie par $i/\delta$.",
    "You kept the table's value, which pays at the year end. Paid at the moment of death, the benefit comes "
    r"sooner and is worth more: under UDD, multiply by $i/\delta$.",
))
CORRECTION_ADDED = Mistake("correction_added", Text(
    "Vous avez ajouté la correction au lieu de la retrancher. Fractionner une rente payable d'avance retarde une "
    "partie de chaque paiement : sa valeur diminue.",
    "You added the correction instead of taking it off. Splitting an annuity-due delays part of each payment, so "
    "its value falls.",
))
THIRD_TERM_LEFT_OUT = Mistake("third_term_left_out", Text(
    r"Vous vous êtes arrêté à deux termes. Le troisième, en $\delta + \mu$, se retranche aussi.",
    r"You stopped at two terms. The third, in $\delta + \mu$, is taken off too.",
))
WHOLE_LIFE_CORRECTION = Mistake("whole_life_correction", Text(
    "Vous avez corrigé comme pour une rente viagère. Une rente temporaire est la différence de deux rentes "
    "viagères : la correction à l'échéance, pondérée par ${}_nE_x$, se retranche de celle du départ.",
    "You corrected as for a whole life annuity. A temporary annuity is the difference of two whole life ones: the "
    "correction at the end of the term, weighted by ${}_nE_x$, comes off the one at the start.",
))
DELTA_OVER_I = Mistake("delta_over_i", Text(
    r"Vous avez multiplié par $\delta/i$. Payer au moment du décès, c'est payer plus tôt : la valeur augmente.",
    r"You multiplied by $\delta/i$. To pay at the moment of death is to pay sooner, so the value rises.",
))
UDD_FOR_WOOLHOUSE = Mistake("udd_for_woolhouse", Text(
    r"Vous avez trouvé la valeur sous l'hypothèse DUD, celle que donnent $\alpha$ et $\beta$. On demande la "
    "formule de Woolhouse, qui ne suppose pas les décès uniformes.",
    r"You found the value under UDD, the one that $\alpha$ and $\beta$ give. Woolhouse's formula is asked for, "
    "and it does not take deaths to be uniform.",
))
PAID_AT_MID_YEAR = Mistake("paid_at_mid_year", Text(
    "Vous avez multiplié par $(1 + i)^{1/2}$, comme si tous les décès survenaient au milieu de l'année. Sous "
    r"l'hypothèse DUD, ils s'étalent sur toute l'année : le facteur est $i/\delta$.",
    "You multiplied by $(1 + i)^{1/2}$, as if every death came at mid-year. Under UDD deaths are spread over the "
    r"whole year: the factor is $i/\delta$.",
))
