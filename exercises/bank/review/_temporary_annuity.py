"""The sentence and the timeline that the review exercises use for a temporary annuity."""

from exercises import Event, Text, Timeline

TEMPORARY_BY_DIFFERENCE = Text(
    "La rente temporaire est la rente viagère, moins les paiements faits à partir de <<x + n>> ans.",
    "The temporary annuity is the whole life annuity, less the payments made from age <<x + n>> on.",
)


def term_timeline(age: int, term: int) -> Timeline:
    """Return a timeline that sets a temporary contract beside a whole life one."""
    temporary = Event(0, Text("Temporaire", "Temporary"), term)
    for_life = Event(0, Text("À vie", "For life"), 2 * term)
    return Timeline([0, term], above=[temporary], below=[for_life], age=age, endless=True)
