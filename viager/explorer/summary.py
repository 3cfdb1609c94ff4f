"""Describes a solvable design in a few lines of Markdown. States appear by number, so no typed name needs escaping."""

from exercises import Text
from exercises.engine.numbers import format_number
from viager.explorer.contract import Fields
from viager.explorer.design import Design

_TERMS = Text(
    r"Contrat de {term} ans, émis à {age} ans dans l'état 0, avec $\delta = {interest}$.",
    r"A contract of {term} years, issued at age {age} in state 0, with $\delta = {interest}$.",
)
_ANNUITY = Text("Rente annuelle dans l'état {state} : ${amount}$", "Yearly annuity in state {state}: ${amount}$")
_LUMP_SUM = Text(
    "Capital dans l'état {state}, à t = {dates} : ${amount}$", "Lump sum in state {state}, at t = {dates}: ${amount}$"
)
_PREMIUM = Text("Prime dans l'état {state}, jusqu'à t = {end}", "Premium in state {state}, up to t = {end}")
_FORCE = Text(r"$\mu^{{{move}}}_{{x+t}} = {force}$", r"$\mu^{{{move}}}_{{x+t}} = {force}$")
_BENEFIT = Text("(capital versé : ${amount}$)", "(benefit paid: ${amount}$)")


def _numbers(*values: float) -> Text:
    fr, en = ([format_number(round(value, 4), language) for value in values] for language in ("fr", "en"))
    return Text(" ; ".join(fr), "; ".join(en))


def summary(design: Design) -> Text:
    fields, items = Fields(design), []
    period = fields.period()
    for number, move in enumerate(design.moves):
        item = _FORCE.format(move=f"{move.source}{move.target}", force=fields.of_move(number, "force").tex())
        benefit = fields.of_move(number, "benefit")
        items.append(item if benefit.is_blank else item + _BENEFIT.format(amount=benefit.tex()))
    for number, state in enumerate(design.states):
        if not (annuity := fields.of_state(number, "annuity")).is_blank:
            items.append(_ANNUITY.format(state=number, amount=annuity.tex()))
        if not (lump_sum := fields.of_state(number, "lump_sum")).is_blank:
            items.append(_LUMP_SUM.format(state=number, dates=_numbers(*fields.dates(number)), amount=lump_sum.tex()))
        if state.pays_premium:
            items.append(_PREMIUM.format(state=number, end=_numbers(fields.premium_term())))
    terms = _TERMS.format(term=_numbers(period.term), age=_numbers(period.age), interest=fields.interest().tex())
    return Text(*("\n- ".join(text[language] for text in (terms, *items)) for language in ("fr", "en")))
