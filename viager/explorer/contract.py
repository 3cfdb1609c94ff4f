"""Reads a typed design into a contract for the solver. The solver knows the states by number, never by name."""

from dataclasses import dataclass

from exercises import Text, UserError
from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel, TransitionBenefit
from solvers.multistate.payments import Payment
from viager.explorer.design import Design
from viager.explorer.fields import Field, Period, split_dates

_LARGEST_FORCE = 20
_LARGEST_AMOUNT = 1e9
_LONGEST_TERM = 120
_MOST_DATES = 40

LABELS = {
    "age": Text("Âge à l’émission, x", "Age at issue, x"),
    "term": Text("Durée, en années", "Term, in years"),
    "premium_term": Text("Durée des primes", "Premium term"),
    "interest": Text("Force d’intérêt, δ", "Force of interest, δ"),
    "step": Text("Pas d’Euler, en années", "Euler’s step, in years"),
    "annuity": Text("Rente annuelle en {}", "Yearly annuity in {}"),
    "lump_sum": Text("Capital en {}", "Lump sum in {}"),
    "dates": Text("Dates du capital en {}", "Dates of the sum in {}"),
    "force": Text("Force de {} vers {}", "Force from {} to {}"),
    "benefit": Text("Capital de {} vers {}", "Benefit from {} to {}"),
}
_TO_ITSELF = Text(
    "Une transition va de l’état {source} à lui-même : choisissez deux états différents.",
    "A transition goes from state {source} to itself: choose two different states.",
)
_TWICE = Text(
    "La transition de {source} vers {target} figure deux fois : retirez-en une, ou changez ses états.",
    "The transition from {source} to {target} is there twice: remove one, or change its states.",
)
_TOO_MANY_DATES = Text(f"gardez au plus {_MOST_DATES} dates.", f"keep to {_MOST_DATES} dates at most.")


def label(field: str, *states: int) -> Text:
    return Text(LABELS[field].fr.format(*states), LABELS[field].en.format(*states))


@dataclass(frozen=True)
class Fields:
    """Gives each typed field of a design its label and its allowed range."""

    design: Design

    def period(self) -> Period:
        return Period(self._term("age", 0, 120).number(), self._term("term", 0.1, _LONGEST_TERM).number())

    def interest(self) -> Field:
        return self._term("interest", -0.1, 0.5)

    def premium_term(self) -> float:
        """Return the number of years of premiums, which is the whole term if the field is blank."""
        term = self.period().term
        field = self._term("premium_term", 0.1, term)
        return term if field.is_blank else field.number()

    def step(self) -> Field:
        term = self.period().term
        return self._term("step", term / 2500, term)

    def of_state(self, number: int, field: str) -> Field:
        typed = getattr(self.design.states[number], field)
        return Field(label(field, number), typed, self.design.language, 0, _LARGEST_AMOUNT)

    def of_move(self, number: int, field: str) -> Field:
        move, high = self.design.moves[number], _LARGEST_FORCE if field == "force" else _LARGEST_AMOUNT
        return Field(label(field, move.source, move.target), getattr(move, field), self.design.language, 0, high)

    def dates(self, number: int) -> list[float]:
        term, typed = self.period().term, split_dates(self.design.states[number].dates)
        dates = [Field(label("dates", number), date, self.design.language, 0, term) for date in typed]
        if len(dates) > _MOST_DATES:
            raise dates[0].refusal(_TOO_MANY_DATES)
        return sorted({date.number() for date in dates}) or [term]

    def _term(self, field: str, low: float, high: float) -> Field:
        return Field(label(field), getattr(self.design, field), self.design.language, low, high)


def contract_of(design: Design) -> Contract:
    """Build the solver's contract, with a premium of 1 a year in each state that pays one."""
    design.check_size()
    fields = Fields(design)
    period, end = fields.period(), fields.premium_term()
    return Contract(
        _model(fields, period),
        term=period.term,
        force_of_interest=fields.interest().rate(period),
        benefits=_benefits(fields, period),
        premiums=[Annuity(str(number), end=end) for number, state in enumerate(design.states) if state.pays_premium],
    )


def _model(fields: Fields, period: Period) -> MultiStateModel:
    forces = {}
    for number, move in enumerate(fields.design.moves):
        pair = str(move.source), str(move.target)
        if move.source == move.target or pair in forces:
            raise UserError((_TWICE if pair in forces else _TO_ITSELF).format(source=move.source, target=move.target))
        forces[pair] = fields.of_move(number, "force").rate(period)
    return MultiStateModel(forces, [str(number) for number in range(len(fields.design.states))])


def _benefits(fields: Fields, period: Period) -> list[Payment]:
    benefits: list[Payment] = []
    for number in range(len(fields.design.states)):
        if not (annuity := fields.of_state(number, "annuity")).is_blank:
            benefits.append(Annuity(str(number), annuity.rate(period)))
        if not (lump_sum := fields.of_state(number, "lump_sum")).is_blank:
            benefits.append(LumpSum(str(number), lump_sum.rate(period), fields.dates(number)))
    for number, move in enumerate(fields.design.moves):
        if not (benefit := fields.of_move(number, "benefit")).is_blank:
            benefits.append(TransitionBenefit(str(move.source), str(move.target), benefit.rate(period)))
    return benefits
