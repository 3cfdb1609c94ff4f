"""Checks the names of causes, and the arguments that choose causes or give an amount for each."""

from collections.abc import Collection, Hashable, Mapping
from typing import TypeVar

from solvers import checks
from solvers.errors import InputError

Cause = TypeVar("Cause", bound=Hashable)


def require_causes(by_cause: object, name: str) -> None:
    if not isinstance(by_cause, Mapping) or not by_cause:
        raise InputError(f"{name} must be a dictionary with an entry for at least one cause, not {by_cause!r}.")
    for cause in by_cause:
        if not isinstance(cause, str | int):
            raise InputError(f"A cause is named by a string or an integer, not by {cause!r}.")


def select(wanted: Cause | Collection[Cause] | None, causes: Collection[Cause]) -> list[Cause]:
    """Return the causes that `wanted` names. It is one name, several names, or None for all."""
    if wanted is None:
        return list(causes)
    names = list(wanted) if isinstance(wanted, Collection) and not isinstance(wanted, str) else [wanted]
    for name in names:
        if name not in list(causes):
            raise InputError(f"There is no cause {name!r}; the causes are {', '.join(map(repr, causes))}.")
    return [cause for cause in causes if cause in names]


def amounts(benefits: Mapping[Cause, float], causes: Collection[Cause]) -> dict[Cause, float]:
    require_causes(benefits, "The benefits")
    return {
        cause: checks.number(benefits[cause], f"The benefit for cause {cause!r}")
        for cause in select(benefits.keys(), causes)
    }
