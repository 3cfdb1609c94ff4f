"""Holds a model and its contract as the visitor typed them. Numbers stay as text, so an unreadable one is not lost."""

from dataclasses import dataclass, replace
from itertools import permutations
from typing import Self

from exercises import Language, Text, UserError

MOST_STATES = 6
MOST_MOVES = 15

_TOO_MANY_STATES = Text(
    "Un modèle compte au plus {most} états : retirez-en un, ou regroupez ceux qui se ressemblent.",
    "A model has at most {most} states: remove one, or merge those that are alike.",
).format(most=MOST_STATES)
_TOO_FEW_STATES = Text("Un modèle compte au moins deux états.", "A model has at least two states.")
_TOO_MANY_MOVES = Text(
    "Un modèle compte au plus {most} transitions : retirez-en une.",
    "A model has at most {most} transitions: remove one.",
).format(most=MOST_MOVES)
_NO_MOVE_LEFT = Text(
    "Toutes les transitions possibles existent déjà : ajoutez d’abord un état.",
    "Every possible transition is already there: add a state first.",
)
_STATE = Text("État {number}", "State {number}")


@dataclass(frozen=True)
class DesignState:
    """A state and its payments.

    `annuity` is paid continuously. `lump_sum` is paid on each of `dates`, or at the term if `dates` is blank.
    """

    name: str
    annuity: str = ""
    lump_sum: str = ""
    dates: str = ""
    pays_premium: bool = False


@dataclass(frozen=True)
class DesignTransition:
    """A transition between two states, given by their numbers, with the `benefit` paid on it."""

    source: int
    target: int
    force: str
    benefit: str = ""


@dataclass(frozen=True)
class Design:
    """A model and its contract, for a life that starts in state 0.

    `language` says how the numbers are written. A blank `premium_term` means the whole term.
    """

    states: tuple[DesignState, ...]
    moves: tuple[DesignTransition, ...]
    age: str
    term: str
    interest: str = "0.04"
    premium_term: str = ""
    step: str = "1"
    language: Language = "en"

    def check_size(self) -> None:
        if len(self.states) > MOST_STATES:
            raise UserError(_TOO_MANY_STATES)
        if len(self.states) < 2:
            raise UserError(_TOO_FEW_STATES)
        if len(self.moves) > MOST_MOVES:
            raise UserError(_TOO_MANY_MOVES)

    def name(self, number: int) -> str:
        return self.states[number].name.strip() or _STATE.format(number=number)[self.language]

    def with_new_state(self) -> Self:
        return self._resized((*self.states, DesignState("")), self.moves)

    def without_state(self, number: int) -> Self:
        """Remove a state and its transitions, and renumber the later states."""
        moves = tuple(
            replace(move, source=move.source - (move.source > number), target=move.target - (move.target > number))
            for move in self.moves
            if number not in (move.source, move.target)
        )
        return self._resized(self.states[:number] + self.states[number + 1 :], moves)

    def with_new_move(self) -> Self:
        """Add the first transition that the model lacks, with a force of zero."""
        taken = {(move.source, move.target) for move in self.moves}
        for source, target in permutations(range(len(self.states)), 2):
            if (source, target) not in taken:
                return self._resized(self.states, (*self.moves, DesignTransition(source, target, "0")))
        raise UserError(_NO_MOVE_LEFT)

    def without_move(self, number: int) -> Self:
        return self._resized(self.states, self.moves[:number] + self.moves[number + 1 :])

    def _resized(self, states: tuple[DesignState, ...], moves: tuple[DesignTransition, ...]) -> Self:
        resized = replace(self, states=states, moves=moves)
        resized.check_size()
        return resized
