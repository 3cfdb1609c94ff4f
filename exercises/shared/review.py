"""Steps and mistakes about rates of interest and annuities paid several times a year."""

from exercises import FORCE, Event, Expr, Text, Timeline, Work, ln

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
