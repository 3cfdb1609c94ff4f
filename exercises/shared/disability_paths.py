"""One year of Chuard's models, counted path by path: the steps and the slips made on the way."""

from dataclasses import dataclass

from exercises import LIVES, PROBABILITY, Expr, Givens, Mistake, Text, Work
from exercises.engine.work import Mistakes
from exercises.shared.disability import lives
from exercises.shared.disability_parts import ACTIVE_FALL
from exercises.shared.mistakes.decrements import SINGLE_FOR_DEPENDENT
from exercises.shared.mistakes.disability import FULL_YEAR_EXPOSURE, HALF_RATE, ONE_CHANGE_ONLY

_OPENING_MIX = Mistake(
    "opening_mix",
    Text(
        "Vous avez pondéré les deux taux de mortalité par les effectifs du début de l'année. Or ceux qui changent "
        "d'état changent aussi de mortalité : comparez plutôt les vivants aux deux âges.",
        "You weighted the two mortality rates by the numbers at the start of the year. But those who change state also "
        "change mortality: compare the living at the two ages instead.",
    ),
)

_WHO = {"a": Text("actifs", "active"), "i": Text("invalides", "disabled")}
_CHANGE = {"a": Text("à l'invalidité", "disablement"), "i": Text("au rétablissement", "recovery")}
_MOVE = {"a": Text("deviennent invalides", "become disabled"), "i": Text("se rétablissent", "recover")}
_STAYERS = Text(
    "Ceux qui restent {who} toute l'année échappent à la fois au décès et {change}.",
    "Those who stay {who} all year escape both death and {change}.",
)
_MOVERS = Text(
    "On note $G$ le nombre d'{who} qui {move} dans l'année, même s'ils décèdent ensuite. Sous l'hypothèse DUD, ils ont "
    "d'abord été exposés au décès pendant une demi-année en moyenne.",
    "Write $G$ for the number of {who} lives who {move} in the year, even if they then die. Under UDD, they have first "
    "faced death for half a year on average.",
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
    """The active ("a") or the disabled ("i") over one year. `change` is their rate of moving to the other side."""

    letter: str
    count: Expr
    mortality: Expr
    change: Expr

    @property
    def other(self) -> str:
        return "i" if self.letter == "a" else "a"

    def says(self, sentence: Text) -> Text:
        return sentence.format(who=_WHO[self.letter], change=_CHANGE[self.letter], move=_MOVE[self.letter])


def sides(g: Givens) -> tuple[Side, Side]:
    return Side("a", g.active, g.q_active, g.disablement), Side("i", g.disabled, g.q_disabled, g.recovery)


@dataclass(frozen=True)
class Paths:
    """The steps of one year's projection. A method given a `part` answers it.

    `diagnose` names the slips made on the way, for exercises whose answers are sensitive enough to reveal them.
    `index` marks the symbols with their age, where there is more than one year.
    """

    w: Work
    diagnose: bool = False
    year: int = 1
    index: str = ""

    def count(self, path: str, number: Expr, why: Text, part: str = "", mistakes: Mistakes | None = None) -> Expr:
        if part:
            return self.w.answer(part, number, why, mistakes=mistakes)
        return self.w.step(lives(path, self.year), number, LIVES, why, mistakes=mistakes)

    def stayers(self, side: Side, part: str = "", mistakes: Mistakes | None = None) -> Expr:
        number = side.count * (1 - side.mortality) * (1 - side.change)
        return self.count(side.letter * 2, number, side.says(_STAYERS), part, mistakes)

    def movers(self, side: Side) -> Expr:
        alone = side.count * side.change
        slips = {SINGLE_FOR_DEPENDENT: alone} if self.diagnose else {}
        symbol = f"G^{{{side.letter}{side.other}}}{self.index}"
        return self.w.step(symbol, alone * (1 - side.mortality / 2), LIVES, side.says(_MOVERS), mistakes=slips)

    def late_deaths(self, letter: str, rate: Expr) -> Expr:
        why = _LATE_DEATHS.format(who=_WHO[letter])
        slips = {FULL_YEAR_EXPOSURE: rate} if self.diagnose else {}
        symbol = rf"\tilde{{q}}^{letter}{self.index}"
        return self.w.step(symbol, 0.5 * rate / (1 - 0.5 * rate), PROBABILITY, why, mistakes=slips)

    def late_change(self, side: Side) -> Expr:
        rate, symbol = side.change, r"\tilde{I}" if side.letter == "a" else r"\tilde{R}"
        slips = {FULL_YEAR_EXPOSURE: rate, HALF_RATE: rate / 2} if self.diagnose else {}
        return self.w.step(symbol, 0.5 * rate / (1 - 0.5 * rate), PROBABILITY, side.says(_LATE_CHANGE), mistakes=slips)

    def settled(self, side: Side, movers: Expr, deaths: Expr, part: str = "", mistakes: Mistakes | None = None) -> Expr:
        """Those who left `side` and are alive at the year end, when nobody changes twice."""
        return self.count(side.letter + side.other, movers * (1 - deaths), side.says(_SETTLED), part, mistakes)

    def leave(self, side: Side, target: Side) -> "Departure":
        return Departure(
            self, side, self.movers(side), self.late_deaths(target.letter, target.mortality), self.late_change(target)
        )


@dataclass(frozen=True)
class Departure:
    """In model B, those who leave `side`, and the half-year rates that they then face."""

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

    def returned(self, part: str = "") -> Expr:
        side = self.side
        path = side.letter + side.other + side.letter
        number = self.movers * self.change * (1 - self.deaths / 2)
        slips = {} if part else {ONE_CHANGE_ONLY: 0}
        back = self.paths.w.step(f"G^{{{path}}}", number, LIVES, side.says(_SECOND_CHANGE), mistakes=slips)
        survival = (1 - side.mortality) / (1 - 0.75 * side.mortality)
        return self.paths.count(path, back * survival, side.says(_RETURNED), part)


def active_fall(w: Work, g: Givens, next_active: Expr) -> None:
    reason = Text(
        "Avec ces données, le nombre d'actifs augmente : réduisez recovery ou disabled.",
        "With these givens the number of active lives rises: lower recovery or disabled.",
    )
    w.require(next_active <= g.active, reason)
    why = Text("On compare les actifs aux deux âges.", "Compare the active lives at the two ages.")
    w.answer(ACTIVE_FALL.id, g.active - next_active, why)


def general_mortality(w: Work, active: Side, disabled: Expr, q_disabled: Expr, survivors: Expr) -> Expr:
    living = active.count + disabled
    why = Text(
        "Le taux de mortalité général ne distingue pas les états : on compare les vivants de la fin de l'année à ceux "
        "du début.",
        "General mortality ignores the states: compare the living at the end of the year with those at its start.",
    )
    mix = (active.count * active.mortality + disabled * q_disabled) / living
    return w.answer("general_mortality", 1 - survivors / living, why, mistakes={_OPENING_MIX: mix})
