"""Defines the parts that an exercise asks, and the mistakes that its author names."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from exercises.engine.givens import Given
from exercises.engine.kinds import Kind
from exercises.engine.language import Text


@dataclass(frozen=True, eq=False)
class Mistake:
    """An error that students really make. `id` is stable, for reports; `lesson` teaches without giving the answer."""

    id: str
    lesson: Text


@dataclass(frozen=True)
class Part:
    """One thing asked. `prompt` stands alone, since a paper may ask this part only.

    `decimals` is the fewest to ask for. A zero answer must be declared, or it is taken for a degenerate draw.
    Parts with the same `row` sit side by side in a grid.
    """

    id: str
    kind: Kind
    symbol: str | Text
    prompt: Text
    decimals: int = 0
    may_be_zero: bool = False
    row: str = ""
    options: Mapping[str, Text] = field(default_factory=dict)

    def decimals_at(self, answer: float) -> int:
        """Return the decimals to ask for when the answer has this value."""
        return max(self.decimals, self.kind.asked_decimals(answer))


class Declared(Protocol):
    """What a worked solution knows of its exercise. `Exercise` itself names `Work`, so `Work` cannot import it."""

    @property
    def givens(self) -> Mapping[str, Given]: ...

    @property
    def parts(self) -> Sequence[Part]: ...

    @property
    def solve(self) -> Callable[..., None]: ...

    def part(self, part_id: str) -> Part: ...
