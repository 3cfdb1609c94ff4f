"""The sentences that state the interest, and the steps from the effective rate to v, d and δ."""

from exercises import FACTOR, FORCE, Expr, Text, Work, ln

RATE_OF_INTEREST = Text(
    "Le taux d'intérêt effectif annuel est $i = <<i>>$.",
    "The effective annual rate of interest is $i = <<i>>$.",
)
FORCE_OF_INTEREST = Text(
    r"La force d'intérêt est $\delta = <<delta>>$.", r"The force of interest is $\delta = <<delta>>$."
)


def discount_factor(w: Work, interest: Expr) -> Expr:
    why = Text("Le facteur $v$ actualise un montant sur un an.", "The factor $v$ discounts an amount for one year.")
    return w.step("v", 1 / (1 + interest), FACTOR, why)


def discount_rate(w: Work, interest: Expr) -> Expr:
    why = Text(
        "Le taux d'escompte est l'intérêt d'une année, payé d'avance.",
        "The rate of discount is a year's interest, paid in advance.",
    )
    return w.step("d", interest / (1 + interest), FACTOR, why)


def force_of_interest(w: Work, interest: Expr) -> Expr:
    why = Text(
        "La force d'intérêt est le taux continu équivalent au taux effectif.",
        "The force of interest is the continuous rate equivalent to the effective one.",
    )
    return w.step(r"\delta", ln(1 + interest), FORCE, why)
