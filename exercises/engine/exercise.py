"""Defines what an exercise file declares: the exercise, its topic and the errata of its source."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from exercises.engine.givens import Given, Givens, Value
from exercises.engine.language import Text, UserError, suggestion
from exercises.engine.parts import Part
from exercises.engine.work import Work


@dataclass(frozen=True)
class Topic:
    id: str
    title: Text


_IN_THE_NOTES = Text("Dans les notes de cours", "In the course notes")


@dataclass(frozen=True)
class Erratum:
    """An error in a source, shown under the heading `where`.

    With `part` and `printed`, a student who types the source's figure for that part is told `text`.
    """

    text: Text
    part: str = ""
    printed: float | None = None
    where: Text = _IN_THE_NOTES


@dataclass(frozen=True, eq=False)
class Exercise:
    """One exercise of the bank. `difficulty` runs from 1 to 3.

    `original` says that its numbers or its statement are not in the sources.

    `public` lets anyone practise an exercise from an instructor's own folder. The built-in ones need not say so.
    """

    id: str
    topic: Topic
    title: Text
    difficulty: int
    minutes: int
    givens: Mapping[str, Given]
    statement: Text
    parts: Sequence[Part]
    solve: Callable[[Givens, Work], None]
    original: bool = False
    errata: Sequence[Erratum] = ()
    public: bool = False

    @property
    def course_values(self) -> dict[str, Value]:
        return {name: given.course for name, given in self.givens.items()}

    def part(self, part_id: str) -> Part:
        for part in self.parts:
            if part.id == part_id:
                return part
        unknown = Text("L’exercice {id} n’a pas de partie « {part} ».", "Exercise {id} has no part '{part}'.")
        raise UserError(unknown.format(id=self.id, part=part_id) + suggestion(part_id, [p.id for p in self.parts]))
