"""The statements, givens, mistakes and steps that the exercises on the general Markov contract have in common."""

from exercises import FORCE, MONEY, Arrow, Expr, Given, Givens, Mistake, StateDiagram, Text, Work, between
from exercises.engine.figures import Label
from exercises.shared.mistakes.survival import ONE_FORCE_ONLY
from exercises.shared.states import ACTIVE, DEAD, DISABLED, total_exit

AFTER_CONSAEL = Text(
    "*D'après R. Consael et J. Sonnenschein, « Théorie mathématique des assurances de personnes : modèle markovien » "
    "(1978).*",
    "*After R. Consael and J. Sonnenschein, “Théorie mathématique des assurances de personnes : modèle markovien” "
    "(1978).*",
)
IN_CONSAEL = Text("Dans l'article de Consael et Sonnenschein", "In Consael and Sonnenschein's paper")
STATES = Text(
    r"Un assuré est actif (0), invalide (1) ou décédé (2), selon un modèle markovien où $\mu_{ij}$ est la force de "
    "transition de l'état $i$ vers l'état $j$. Le temps est en années depuis l'émission.",
    r"A policyholder is active (0), disabled (1) or dead (2), in a Markov model where $\mu_{ij}$ is the force of "
    "transition from state $i$ to state $j$. Time is in years since issue.",
)
WITH_RECOVERY = STATES + Text(
    r"Les forces sont constantes : $\mu_{01} = <<mu01>>$, $\mu_{02} = <<mu02>>$, $\mu_{10} = <<mu10>>$ et "
    r"$\mu_{12} = <<mu12>>$.",
    r"The forces are constant: $\mu_{01} = <<mu01>>$, $\mu_{02} = <<mu02>>$, $\mu_{10} = <<mu10>>$ and "
    r"$\mu_{12} = <<mu12>>$.",
)
PERMANENT = STATES + Text(
    r"L'invalidité est permanente et les forces sont constantes : $\mu_{01} = <<mu01>>$, $\mu_{02} = <<mu02>>$ et "
    r"$\mu_{12} = <<mu12>>$.",
    r"Disability is permanent and the forces are constant: $\mu_{01} = <<mu01>>$, $\mu_{02} = <<mu02>>$ and "
    r"$\mu_{12} = <<mu12>>$.",
)
PROBABILITIES = Text(
    "On note $P_{ij}(s, t)$ la probabilité d'être dans l'état $j$ au temps $t$ pour qui est dans l'état $i$ au "
    "temps $s$.",
    "Let $P_{ij}(s, t)$ be the probability of being in state $j$ at time $t$, for a life in state $i$ at time $s$.",
)
CONTRACT = Text(
    "Un contrat de <<n>> ans est émis à un actif. Jusqu'à l'échéance, il verse une rente continue $R$ de <<annuity>> "
    "par année durant l'invalidité, et un capital $S$ de <<benefit>> au moment du décès, que l'assuré soit actif ou "
    "invalide. À l'échéance, il verse un capital $C$ de <<maturity>> si l'assuré est actif. La prime, nivelée et "
    r"fixée selon le principe d'équivalence, est payée de façon continue au taux annuel $\pi$ tant que l'assuré est "
    "actif.",
    "A policy for <<n>> years is issued to an active life. Until maturity it pays a continuous annuity $R$ of "
    "<<annuity>> a year during disability, and a sum $S$ of <<benefit>> at the moment of death, whether active or "
    "disabled. At maturity it pays a sum $C$ of <<maturity>> if the life is active. The level premium, set by the "
    r"equivalence principle, is paid continuously at the annual rate $\pi$ while the life is active.",
)
KEEP_DIGITS = Text(
    "Gardez au moins six chiffres significatifs dans les calculs intermédiaires.",
    "Keep at least six significant digits in your working.",
)

NO_NEW_RESERVE = Mistake("no_new_reserve", Text(
    "Il manque la réserve de l'état d'arrivée : quand l'assuré change d'état, l'assureur doit la constituer.",
    "The reserve of the new state is missing: when the life changes state, the insurer must set it up.",
))
MATURITY_PAID_TO_DISABLED = Mistake("maturity_paid_to_disabled", Text(
    "Vous avez versé le capital de survie aux invalides aussi. À l'échéance, seul un assuré actif le reçoit.",
    "You paid the survival benefit to the disabled too. At maturity only an active life receives it.",
))
_FORCE_LIMITS = (0, 2)
FORCES = {
    "mu01": Given(0.05, FORCE, between(0.03, 0.1, 0.005), r"\mu_{01}", _FORCE_LIMITS),
    "mu02": Given(0.01, FORCE, between(0.005, 0.02, 0.001), r"\mu_{02}", _FORCE_LIMITS),
    "mu10": Given(0.2, FORCE, between(0.15, 0.4, 0.01), r"\mu_{10}", _FORCE_LIMITS),
    "mu12": Given(0.06, FORCE, between(0.04, 0.1, 0.01), r"\mu_{12}", _FORCE_LIMITS),
}
PERMANENT_FORCES = {
    "mu01": Given(0.02, FORCE, between(0.01, 0.03, 0.005), r"\mu_{01}", _FORCE_LIMITS),
    "mu02": Given(0.01, FORCE, between(0.004, 0.012, 0.001), r"\mu_{02}", _FORCE_LIMITS),
    "mu12": Given(0.08, FORCE, between(0.07, 0.14, 0.01), r"\mu_{12}", _FORCE_LIMITS),
}
DELTA = Given(0.04, FORCE, between(0.03, 0.06, 0.005), r"\delta", (0, 1))
ANNUITY = Given(12_000, MONEY, between(6000, 24_000, 2000), "R")
DEATH_BENEFIT = Given(50_000, MONEY, between(25_000, 100_000, 25_000), "S")
MATURITY = Given(60_000, MONEY, between(50_000, 100_000, 10_000), "C")
BEFORE_MATURITY = Text("t doit précéder l'échéance n.", "t must come before the term n.")
COST_IF_DISABLED = Text(
    "Pour un invalide, la rente s'ajoute au coût espéré du décès.",
    "For a disabled life, the annuity is added to the expected cost of death.",
)


def over(symbol: str, start: str, end: str) -> Text:
    """Return a symbol followed by two times. French separates them with a semicolon, as a comma would be a decimal."""
    return Text(rf"{symbol}({start}\,;\,{end})", f"{symbol}({start}, {end})")


def describe(w: Work, g: Givens, *paragraphs: Text, disablement: Label = "") -> None:
    """Complete the statement with its paragraphs, the diagram and the source."""
    arrows = [Arrow(0, 1, disablement or g.mu01), Arrow(0, 2, g.mu02), Arrow(1, 2, g.mu12)]
    if hasattr(g, "mu10"):
        arrows.append(Arrow(1, 0, g.mu10))
    w.show(StateDiagram({0: ACTIVE, 1: DISABLED, 2: DEAD}, arrows))
    for paragraph in (*paragraphs, AFTER_CONSAEL):
        w.show(paragraph)


def exit_force(w: Work, g: Givens, state: int) -> Expr:
    move, death = (g.mu10, g.mu12) if state else (g.mu01, g.mu02)
    return w.step(rf"\mu_{state}", move + death, FORCE, total_exit(state), mistakes={ONE_FORCE_ONLY: move})


def require_distinct(w: Work, first: Expr, second: Expr) -> None:
    reason = Text(
        "Les formules de cet exercice demandent que les forces de sortie des états 0 et 1 diffèrent d'au moins "
        "0,001 : changez mu12.",
        "This exercise's formulas need the forces of exit from states 0 and 1 to differ by at least 0.001: "
        "change mu12.",
    )
    w.require(abs(first.value - second.value) > 0.000999, reason)
