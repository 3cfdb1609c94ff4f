"""Lists the errors in the course's sources, gathered from the exercises that correct them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from exercises import Language, Wording, load_bank, make_problem


@dataclass(frozen=True)
class SourceError:
    """An error in a source. `text` is Markdown, and `exercise` is the id of the exercise that corrects it."""

    exercise: str
    text: str


@cache
def errors_by_source(language: Language) -> dict[str, Sequence[SourceError]]:
    """Group the errors by source, with one entry for each exercise. The source with the most entries comes first."""
    found: dict[str, list[SourceError]] = defaultdict(list)
    for exercise in (exercise for exercise in load_bank() if exercise.errata):
        wording = Wording(make_problem(exercise), language)
        for where in dict.fromkeys(erratum.where for erratum in exercise.errata):
            texts = dict.fromkeys(erratum.text for erratum in exercise.errata if erratum.where == where)
            found[wording.plain(where)].append(SourceError(exercise.id, " ".join(map(wording.markdown, texts))))
    return dict(sorted(found.items(), key=lambda source: -len(source[1])))
