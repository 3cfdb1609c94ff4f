"""Steps and mistakes about rates of interest and annuities paid several times a year."""

from exercises import FORCE, Event, Expr, Mistake, Text, Timeline, Work, ln

INTEREST_FOR_DISCOUNT = Mistake(
    "interest_for_discount",
    Text(
        r"Vous avez pris $i$ pour $d$. La rente est versée en début d'année : c'est le taux d'escompte qui entre dans "
        r"$A = 1 - d\,\ddot{a}$.",
        r"You took $i$ for $d$. The annuity is paid at the start of the year, so it is the rate of discount that goes "
        r"in $A = 1 - d\,\ddot{a}$.",
    ),
)
UNDISCOUNTED_TAIL = Mistake(
    "undiscounted_tail",
    Text(
        r"Vous avez pris telle quelle une valeur à l'âge futur. Pour la ramener à aujourd'hui, il faut l'actualiser "
        r"et exiger la survie : c'est le facteur ${}_nE$.",
        r"You used a value at the future age as it stands. To bring it back to today, discount it and require "
        r"survival: that is the factor ${}_nE$.",
    ),
)
CORRECTION_ADDED = Mistake(
    "correction_added",
    Text(
        "Vous avez ajouté la correction au lieu de la retrancher. Fractionner une rente payable d'avance retarde une "
        "partie de chaque paiement : sa valeur diminue.",
        "You added the correction instead of taking it off. Splitting an annuity-due delays part of each payment, so "
        "its value falls.",
    ),
)
WHOLE_LIFE_CORRECTION = Mistake(
    "whole_life_correction",
    Text(
        r"Vous avez corrigé comme pour une rente viagère. Une rente temporaire est la différence de deux rentes "
        r"viagères : la correction à l'échéance, pondérée par ${}_nE_x$, se retranche de celle du départ.",
        r"You corrected as for a whole life annuity. A temporary annuity is the difference of two whole life ones: "
        r"the correction at the end of the term, weighted by ${}_nE_x$, comes off the one at the start.",
    ),
)
THIRD_TERM_LEFT_OUT = Mistake(
    "third_term_left_out",
    Text(
        r"Vous vous êtes arrêté à deux termes. Le troisième, en $\delta + \mu$, se retranche aussi.",
        r"You stopped at two terms. The third, in $\delta + \mu$, is taken off too.",
    ),
)
TEMPORARY_BY_DIFFERENCE = Text(
    "La rente temporaire est la rente viagère, moins les paiements faits à partir de <<x + n>> ans.",
    "The temporary annuity is the whole life annuity, less the payments made from age <<x + n>> on.",
)


def force_of_interest(w: Work, interest: Expr) -> Expr:
    why = Text(
        "La force d'intérêt est le taux équivalent, composé de façon continue.",
        "The force of interest is the equivalent rate, compounded continuously.",
    )
    return w.step(r"\delta", ln(1 + interest), FORCE, why)


def term_timeline(age: int, term: int) -> Timeline:
    """A temporary contract beside a whole life one."""
    temporary = Event(0, Text("Temporaire", "Temporary"), term)
    for_life = Event(0, Text("À vie", "For life"), 2 * term)
    return Timeline([0, term], above=[temporary], below=[for_life], age=age, endless=True)
