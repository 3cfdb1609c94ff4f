"""The topics of the course, in its order. Each has a folder of the same name in `bank/`."""

from exercises.engine.exercise import Topic
from exercises.engine.language import Text

MARKOV_CHAINS = Topic("markov_chains", Text("Chaînes de Markov en temps discret", "Discrete-time Markov chains"))
MULTI_STATE = Topic("multi_state", Text("Modèles à plusieurs états", "Multi-state models"))
DECREMENTS = Topic("decrements", Text("Décroissances multiples", "Multiple decrements"))
SINGLE_DECREMENTS = Topic("single_decrements", Text("Décroissances uniques associées", "Associated single decrements"))
RESERVES = Topic("reserves", Text("Réserves annuelles", "Annual reserves"))
CONTINUOUS_RESERVES = Topic(
    "continuous_reserves", Text("Réserves continues et fractionnaires", "Continuous and interim reserves")
)
PROFIT = Topic("profit", Text("Profit, quote-part de l’actif et rachat", "Profit, asset shares and surrender"))
EXPENSES = Topic("expenses", Text("Frais et réserves modifiées", "Expenses and modified reserves"))
REVIEW = Topic("review", Text("Révision : assurances et rentes", "Review: insurances and annuities"))
TWO_LIVES = Topic("two_lives", Text("Modèles à deux vies", "Two lives"))
DISABILITY = Topic("disability", Text("Actifs et invalides", "Active and disabled lives"))
MARKOV_CONTRACTS = Topic("markov_contracts", Text("Contrat markovien général", "The general Markov contract"))

TOPICS = (
    MARKOV_CHAINS,
    MULTI_STATE,
    DECREMENTS,
    SINGLE_DECREMENTS,
    RESERVES,
    CONTINUOUS_RESERVES,
    PROFIT,
    EXPENSES,
    REVIEW,
    TWO_LIVES,
    DISABILITY,
    MARKOV_CONTRACTS,
)

__all__ = [
    "CONTINUOUS_RESERVES",
    "DECREMENTS",
    "DISABILITY",
    "EXPENSES",
    "MARKOV_CHAINS",
    "MARKOV_CONTRACTS",
    "MULTI_STATE",
    "PROFIT",
    "RESERVES",
    "REVIEW",
    "SINGLE_DECREMENTS",
    "TWO_LIVES",
]
