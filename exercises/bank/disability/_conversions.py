"""Steps that turn the rates of one of Chuard's models into those of a simpler one."""

from exercises import FACTOR, Expr, Givens, Text, Work
from exercises.bank.disability._mistakes import FULL_YEAR_EXPOSURE, ROUND_TRIPS_LEFT_OUT, SAME_MORTALITY
from exercises.bank.disability._paths import TOTAL, Departure, Paths, RoundTrip, sides
from exercises.shared.mistakes.decrements import HALF_FORGOTTEN, SINGLE_FOR_DEPENDENT, SINGLE_RATES_ADDED
from exercises.shared.mistakes.states import NO_RECOVERY
from exercises.shared.rounding import as_rounded


def require_net_disablement(w: Work, holds: bool) -> None:
    reason = Text(
        "Sans plus d'invalidités que de rétablissements, il n'y a pas de taux pratique équivalent : augmentez "
        "disablement ou réduisez recovery.",
        "Unless disablements outnumber recoveries there is no equivalent practical rate: raise disablement or lower "
        "recovery.",
    )
    w.require(holds, reason)


def mortality_ratio(w: Work, g: Givens, disablement: str = "I", recovery: str = "R") -> Expr:
    """Write the step to u, which links model A to the practical model. The two strings are model A's symbols."""
    w.require(g.active > 0, Text("Il faut des actifs au départ.", "There must be active lives at the start."))
    equation = (
        rf"$$\begin{{aligned}} &\Lambda^a_{{<<x>>}}(1 - q^a)({disablement} - i) \\ "
        rf"&= \Lambda^i_{{<<x>>}}\,{recovery}\,(1 - q^i/2)\,\frac{{1 - q^a}}{{1 - q^a/2}} \end{{aligned}}$$"
    )
    relation = rf"$i = {disablement} - {recovery}\,u\,\Lambda^i_{{<<x>>}}/\Lambda^a_{{<<x>>}}$"
    why = Text(
        f"Un modèle A de taux ${disablement}$ et ${recovery}$ donne autant d'actifs que le modèle pratique si ses "
        f"rétablissements, nets des décès, compensent son surplus d'invalidités :{equation}On en tire {relation}, où "
        "$u$ compare les deux mortalités.",
        f"A model A with rates ${disablement}$ and ${recovery}$ gives as many active lives as the practical model if "
        f"its surviving recoveries make up for its extra disablements:{equation}Hence {relation}, where $u$ compares "
        "the two mortalities.",
    )
    before, after = 1 - 0.5 * g.q_disabled, 1 - 0.5 * g.q_active
    ratio = w.step("u", before / after, FACTOR, why)
    slips = {SINGLE_FOR_DEPENDENT: 1 / after, HALF_FORGOTTEN: (1 - g.q_disabled) / after, FULL_YEAR_EXPOSURE: before}
    w.also(ratio, mistakes={SAME_MORTALITY: 1, **slips})
    return ratio


def disabled_per_active(w: Work, g: Givens) -> Expr:
    """Return the ratio of disabled to active lives, for the routes that follow the paper's formulas.

    It is rounded to five decimals, unless that would hide the effect of half a year of deaths among the active.
    """
    ratio: Expr = g.disabled / g.active
    recoveries = ratio * g.recovery
    correction = min(recoveries, g.disablement - recoveries) * g.q_active / 2
    return as_rounded(w, ratio) if correction > 0.00001 * g.recovery else ratio


def rate_for_model_b(g: Givens, per_active: Expr) -> Expr:
    """Return the practical rate that leaves as many active lives as model B, by the paper's formula (35)."""
    active, disabled = sides(g)
    return active.change - (active.returns(disabled) + per_active * disabled.settles(active)) / (1 - active.mortality)


def model_b_year(w: Work, g: Givens) -> tuple[Departure, Departure, RoundTrip, Expr]:
    """Write the steps to the number of active lives that model B leaves after a year.

    Return those who fall ill, those who recover, the round trip of the first group, and that number.
    """
    active, disabled = sides(g)
    paths = Paths(w)
    falling_ill, recovering = paths.leave(active, disabled), paths.leave(disabled, active)
    recovered, round_trip = recovering.settled(), falling_ill.returned()
    next_active = paths.count("a", paths.stayers(active) + recovered + round_trip.alive, TOTAL)
    w.also(next_active, mistakes={ROUND_TRIPS_LEFT_OUT: g.active * active.stays() + recovered})
    return falling_ill, recovering, round_trip, next_active


def practical_rate(w: Work, part: str, g: Givens, next_active: Expr) -> Expr:
    """Answer `part` with the practical model's disablement rate that leaves `next_active` active lives."""
    require_net_disablement(w, next_active <= g.active * (1 - g.q_active))
    why = Text(
        r"Dans le modèle pratique, il reste $\Lambda^a_{<<x>>}(1 - q^a)(1 - i)$ actifs. On égale ce nombre à celui "
        "du modèle B, puis on isole $i$.",
        r"The practical model leaves $\Lambda^a_{<<x>>}(1 - q^a)(1 - i)$ active lives. Set this equal to the number "
        "in model B, and solve for $i$.",
    )
    rate = w.answer(part, 1 - next_active / (g.active * (1 - g.q_active)), why)
    slips = {NO_RECOVERY: g.disablement, SINGLE_RATES_ADDED: 1 - g.q_active - next_active / g.active}
    w.also(rate, mistakes=slips, routes=[rate_for_model_b(g, disabled_per_active(w, g))])
    return rate
