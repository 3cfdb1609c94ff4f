"""Writes the steps that follow a group through one year of Chuard's models, with the mistakes made at each.

A path is the sequence of states that a life goes through in the year: "ai" is active, then disabled.
"""

from dataclasses import dataclass
from typing import NamedTuple

from exercises import LIVES, PROBABILITY, Expr, Givens, Mistake, Text, Work, computed, sqrt
from exercises.bank.disability._mistakes import (
    FORMER_MORTALITY, FULL_YEAR_EXPOSURE, HALF_RATE, HALF_YEAR_ROOT, ONE_CHANGE_ONLY,
)
from exercises.bank.disability._parts import ACTIVE_FALL
from exercises.bank.disability._statements import lives
from exercises.engine.expressions import Quantity, quantities_in
from exercises.engine.work import Mistakes
from exercises.engine.wrong_methods import without_each_term
from exercises.shared.mistakes.decrements import HALF_FORGOTTEN, SINGLE_FOR_DEPENDENT, SINGLE_RATES_ADDED

NEARLY_UDD = HALF_RATE, HALF_YEAR_ROOT
"""These mistakes miss a half-year rate by q²/4 at most, which five decimals cannot show for the rates of the active."""

_OPENING_MIX = Mistake("opening_mix", Text(
    "Vous avez pondéré les deux taux de mortalité par les effectifs du début de l'année. Or ceux qui changent "
    "d'état changent aussi de mortalité : comparez plutôt les vivants aux deux âges.",
    "You weighted the two mortality rates by the numbers at the start of the year. But those who change state also "
    "change mortality: compare the living at the two ages instead.",
))

_WHO = {"a": Text("actifs", "active"), "i": Text("invalides", "disabled")}
_CHANGE = {"a": Text("à l'invalidité", "disablement"), "i": Text("au rétablissement", "recovery")}
_MOVE = {"a": Text("deviennent invalides", "become disabled"), "i": Text("se rétablissent", "recover")}
_STAYERS = Text(
    "Ceux qui restent {who} toute l'année échappent à la fois au décès et {change}.",
    "Those who stay {who} all year escape both death and {change}.",
)
_MOVERS = Text(
    "On note $G^{{{path}}}$ le nombre d'{who} qui {move} dans l'année, même s'ils décèdent ensuite. Sous "
    "l'hypothèse DUD, ils ont d'abord été exposés au décès pendant une demi-année en moyenne.",
    "Write $G^{{{path}}}$ for the number of {who} lives who {move} in the year, even if they then die. Under UDD, "
    "they have first faced death for half a year on average.",
)
_LATE_DEATHS = Text(
    "Il faut le taux de mortalité des {who} sur la seconde moitié de l'année. Sous l'hypothèse DUD, c'est la moitié "
    "des décès, rapportée à ceux qui restent au milieu de l'année.",
    "Find the mortality rate of the {who} over the second half of the year. Under UDD it is half the deaths, out of "
    "the lives left at mid-year.",
)
_LATE_CHANGE = Text(
    "On trouve de même le taux auquel les {who} {move} sur la seconde moitié de l'année.",
    "Find likewise the rate at which the {who} {move} over the second half of the year.",
)
_SETTLED = Text(
    "Parmi ceux qui {move}, on garde ceux qui survivent ensuite jusqu'à la fin de l'année.",
    "Of those who {move}, keep those who then survive to the end of the year.",
)
_SETTLED_B = Text(
    "Parmi ceux qui {move}, on garde ceux qui échappent ensuite au décès et à un second changement.",
    "Of those who {move}, keep those who then escape both death and a second change.",
)
_SECOND_CHANGE = Text(
    "Parmi ceux qui {move}, on compte ceux qui redeviennent {who} dans l'année. Le raisonnement est celui du premier "
    "changement, avec les taux de la demi-année.",
    "Of those who {move}, count those who are {who} again within the year. The reasoning is that of the first change, "
    "with the half-year rates.",
)
_RETURNED = Text(
    "Redevenus {who} aux trois quarts de l'année, ils doivent survivre au dernier quart. Sous l'hypothèse DUD, on "
    "divise la probabilité de survivre à l'année par celle de survivre à ses trois premiers quarts.",
    "Back among the {who} three quarters through the year, they must survive the last quarter. Under UDD, divide "
    "the probability of surviving the year by that of surviving its first three quarters.",
)
TOTAL = Text(
    "On additionne les chemins qui aboutissent à cet état à la fin de l'année.",
    "Add up the paths that end the year in this state.",
)


@dataclass(frozen=True)
class Side:
    """The active ("a") or the disabled ("i") lives at the start of a year. `change` is their rate of changing state."""

    letter: str
    count: Expr
    mortality: Expr
    change: Expr

    @property
    def other(self) -> str:
        return "i" if self.letter == "a" else "a"

    def says(self, sentence: Text) -> Text:
        letter = self.letter
        return sentence.format(who=_WHO[letter], change=_CHANGE[letter], move=_MOVE[letter], path=letter + self.other)

    # These probabilities for one life are the paper's closed forms. Routes and mistakes use them; steps do not.
    def stays(self) -> Expr:
        return (1 - self.mortality) * (1 - self.change)

    def moves(self) -> Expr:
        return self.change * (1 - self.mortality / 2)

    def arrives(self, mortality: Expr) -> Expr:
        """Return the probability of changing state, then surviving the new `mortality` to the year end."""
        return self.moves() * _escapes(mortality, 0.5, 1)

    def settles(self, target: "Side") -> Expr:
        """Return the probability, in model B, of changing state exactly once and surviving the year."""
        return self.arrives(target.mortality) * _escapes(target.change, 0.5, 1)

    def returns(self, target: "Side") -> Expr:
        """Return the probability, in model B, of changing state twice and surviving the year."""
        back = (1 - _escapes(target.change, 0.5, 1)) * _escapes(target.mortality, 0.5, 0.75)
        return self.moves() * back * _escapes(self.mortality, 0.75, 1)


def _escapes(rate: Expr, start: float, end: float) -> Expr:
    return (1 - end * rate) / (1 - start * rate)


def by_probability(count: Expr, probability: Expr) -> Expr:
    """Return the route of a student who computes a probability from its rates in one go, and rounds only the result."""
    rates = list(dict.fromkeys(quantities_in(probability)))
    return count * computed(lambda *values: probability.at(dict(zip(rates, values, strict=True))), *rates)


def corrections(*results: Expr) -> list[Expr]:
    """Return the terms in the formulas of these steps, for `Work.immaterial`, which then still requires the results."""
    formulas = [result.expression for result in results if isinstance(result, Quantity) and result.expression]
    return [term for formula in formulas for term, _ in without_each_term(formula)[1]]


def sides(g: Givens) -> tuple[Side, Side]:
    return Side("a", g.active, g.q_active, g.disablement), Side("i", g.disabled, g.q_disabled, g.recovery)


@dataclass(frozen=True)
class Paths:
    """Writes the steps of one year's projection. A method that is given a `part` answers that part.

    With `steer`, a draw is refused unless the commonest mistakes give answers that can be told apart. `index` is the
    age to add to the symbols, for an exercise that covers more than one year.
    """

    w: Work
    steer: bool = False
    year: int = 1
    index: str = ""

    def count(self, path: str, number: Expr, why: Text, part: str = "", mistakes: Mistakes | None = None) -> Expr:
        if part:
            return self.w.answer(part, number, why, mistakes=mistakes)
        return self.w.step(lives(path, self.year), number, LIVES, why, mistakes=mistakes)

    def stayers(self, side: Side, part: str = "", mistakes: Mistakes | None = None) -> Expr:
        number = side.count * (1 - side.mortality) * (1 - side.change)
        stayers = self.count(side.letter * 2, number, side.says(_STAYERS), part, mistakes)
        added = side.count * (1 - side.mortality - side.change)
        self.w.also(stayers, mistakes={SINGLE_RATES_ADDED: added}, routes=[side.count * side.stays()] if part else [])
        return stayers

    def movers(self, side: Side) -> Expr:
        alone = side.count * side.change
        slips = {SINGLE_FOR_DEPENDENT: alone}
        symbol, number = f"G^{{{side.letter}{side.other}}}{self.index}", alone * (1 - side.mortality / 2)
        movers = self.w.step(symbol, number, LIVES, side.says(_MOVERS), mistakes=slips if self.steer else {})
        self.w.also(movers, mistakes=slips | {HALF_FORGOTTEN: alone * (1 - side.mortality)})
        return movers

    def late_deaths(self, letter: str, rate: Expr) -> Expr:
        why = _LATE_DEATHS.format(who=_WHO[letter])
        return self._late(rf"\tilde{{q}}^{letter}{self.index}", rate, why, FULL_YEAR_EXPOSURE)

    def late_change(self, side: Side) -> Expr:
        symbol = r"\tilde{I}" if side.letter == "a" else r"\tilde{R}"
        return self._late(symbol, side.change, side.says(_LATE_CHANGE), FULL_YEAR_EXPOSURE, HALF_RATE)

    def _late(self, symbol: str, rate: Expr, why: Text, *commonest: Mistake) -> Expr:
        slips = {FULL_YEAR_EXPOSURE: rate, HALF_RATE: rate / 2, HALF_YEAR_ROOT: 1 - sqrt(1 - rate)}
        steering = {slip: slips[slip] for slip in commonest if self.steer}
        late = self.w.step(symbol, 0.5 * rate / (1 - 0.5 * rate), PROBABILITY, why, mistakes=steering)
        self.w.also(late, mistakes=slips)
        return late

    def settled(self, side: Side, movers: Expr, deaths: Expr, part: str = "", mistakes: Mistakes | None = None) -> Expr:
        """Write the step to the number who left `side` and are alive at the year end, when nobody changes twice."""
        settled = self.count(side.letter + side.other, movers * (1 - deaths), side.says(_SETTLED), part, mistakes)
        self.w.also(settled, mistakes={FORMER_MORTALITY: side.count * side.change * (1 - side.mortality)})
        return settled

    def leave(self, side: Side, target: Side) -> "Departure":
        return Departure(
            self, side, self.movers(side), self.late_deaths(target.letter, target.mortality), self.late_change(target)
        )


@dataclass(frozen=True)
class Departure:
    """The lives who leave `side` in model B, and the half-year rates of death and of change that they then face."""

    paths: Paths
    side: Side
    movers: Expr
    deaths: Expr
    change: Expr

    def settled(self, part: str = "") -> Expr:
        side, alive = self.side, self.movers * (1 - self.deaths)
        why = side.says(_SETTLED_B)
        return self.paths.count(
            side.letter + side.other, alive * (1 - self.change), why, part, {ONE_CHANGE_ONLY: alive}
        )

    def returned(self, part: str = "") -> "RoundTrip":
        side = self.side
        path = side.letter + side.other + side.letter
        number = self.movers * self.change * (1 - self.deaths / 2)
        slips = {} if part else {ONE_CHANGE_ONLY: 0}
        back = self.paths.w.step(f"G^{{{path}}}", number, LIVES, side.says(_SECOND_CHANGE), mistakes=slips)
        survival = (1 - side.mortality) / (1 - 0.75 * side.mortality)
        alive = self.paths.count(path, back * survival, side.says(_RETURNED), part)
        return RoundTrip(alive, corrections(back, alive))


class RoundTrip(NamedTuple):
    """The number who change state twice and survive, and the terms that allow for deaths after the first change."""

    alive: Expr
    deaths: list[Expr]


def active_fall(w: Work, g: Givens, next_active: Expr, arrivals: Expr) -> Expr:
    reason = Text(
        "Avec ces données, le nombre d'actifs augmente : réduisez recovery ou disabled.",
        "With these givens the number of active lives rises: lower recovery or disabled.",
    )
    w.require(next_active <= g.active, reason)
    why = Text("On compare les actifs aux deux âges.", "Compare the active lives at the two ages.")
    fall = w.answer(ACTIVE_FALL.id, g.active - next_active, why)
    w.also(fall, routes=[g.active * (1 - sides(g)[0].stays()) - arrivals])
    return fall


def general_mortality(w: Work, active: Side, disabled: Expr, q_disabled: Expr, survivors: Expr) -> Expr:
    living = active.count + disabled
    why = Text(
        "Le taux de mortalité général ne distingue pas les états : on compare les vivants de la fin de l'année à ceux "
        "du début.",
        "General mortality ignores the states: compare the living at the end of the year with those at its start.",
    )
    mix = (active.count * active.mortality + disabled * q_disabled) / living
    return w.answer("general_mortality", 1 - survivors / living, why, mistakes={_OPENING_MIX: mix})
