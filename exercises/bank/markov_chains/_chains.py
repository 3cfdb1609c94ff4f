"""The notation, sentences and mistakes that the exercises on yearly Markov chains have in common."""

from exercises import Mistake, Text
from exercises.shared.notation import Index, symbol

CURRENT_YEAR_DEATHS = Mistake("current_year_deaths", Text(
    "Vous n'avez compté que les décès de la dernière année. Le décès est un état absorbant : ceux qui y sont "
    "entrés plus tôt s'y trouvent encore.",
    "You counted only the last year's deaths. Death is an absorbing state: those who entered it earlier are still "
    "there.",
))
YEARLY_TRANSITIONS_ADDED = Mistake("yearly_transitions_added", Text(
    "Vous avez additionné les probabilités de transition des années successives. Chacune ne s'applique qu'à ceux "
    "qui sont encore dans l'état de départ au début de son année.",
    "You added up the transition probabilities of successive years. Each applies only to those who are still in "
    "the starting state when its year begins.",
))
ROW_OVER_ONE = Text(
    "Les probabilités qui partent d'un état ({names}) ne peuvent pas avoir une somme supérieure à 1.",
    "The probabilities out of a state ({names}) cannot add up to more than 1.",
)


def chain(states: str, years: Index = "", start: Index = "") -> str:
    """Return the symbol for the probability of going from one state to another. `states` names both, as in "01"."""
    return symbol("Q", start, states, years)


def rest_of_row(state: str) -> Text:
    return Text(
        f"Les probabilités qui partent de l'état ${state}$ ont pour somme 1, ce qui donne celle qui manque.",
        f"The probabilities out of state ${state}$ add up to 1, which gives the missing one.",
    )


def steps_notation(start: str) -> Text:
    """Return the sentence that defines the symbol for a probability over k years, from the state `start`."""
    return Text(
        f"On note ${chain(start + 'j', 'k')}$ la probabilité d'être dans l'état $j$ après $k$ années, en partant de "
        f"l'état ${start}$.",
        f"Write ${chain(start + 'j', 'k')}$ for the probability of being in state $j$ after $k$ years, starting from "
        f"state ${start}$.",
    )
