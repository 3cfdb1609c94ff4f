"""Checks the names of states, and the transitions and paths that are written with those names."""

from collections.abc import Iterable, Sequence

from solvers.errors import InputError
from solvers.multistate.limits import MAX_STATES, listed


def state_names(states: Iterable[str]) -> tuple[str, ...]:
    names = listed(states, "The states", MAX_STATES)
    if not names:
        raise InputError("A model needs at least one state.")
    for name in names:
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"The name of a state must be some text, not {name!r}.")
        if names.count(name) > 1:
            raise InputError(f"The state {name!r} is named twice.")
    return names


def states_of(transitions: Iterable[tuple[str, str]], states: Iterable[str]) -> tuple[str, ...]:
    """Return the states given or, if there are none, those of the transitions in order of first appearance."""
    pairs = [transition(pair) for pair in transitions]
    given = listed(states, "The states", MAX_STATES)
    return state_names(given or dict.fromkeys(name for pair in pairs for name in pair))


def transition(pair: tuple[str, str]) -> tuple[str, str]:
    if not isinstance(pair, tuple) or len(pair) != 2:
        raise InputError(f"A transition is a pair of states, such as ('alive', 'dead'), not {pair!r}.")
    return pair


def position(states: Sequence[str], state: str) -> int:
    if state not in states:
        raise InputError(f"There is no state {state!r}; the states are {', '.join(map(repr, states))}.")
    return states.index(state)


def route_of(states: Sequence[str], path: Iterable[str], most: int) -> list[int]:
    positions = [position(states, state) for state in listed(path, "The states of a path", most)]
    if not positions:
        raise InputError("A path needs at least one state.")
    return positions
