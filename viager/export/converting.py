"""A class's papers with their Markdown converted, some at a time: pandoc is slow to start, and memory is bounded."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from viager.export.content import PaperText
from viager.typeset import convert
from viager.typeset.markdown import Target

_QUESTIONS_AT_ONCE = 1000


def converted(papers: Iterable[PaperText], target: Target) -> Iterator[tuple[PaperText, Mapping[str, str]]]:
    """Each paper, and a map from each of its fragments to its form in `target`."""
    rest = iter(papers)
    for first in rest:
        batch = [first, *islice(rest, _QUESTIONS_AT_ONCE // len(first.questions))]
        markup = convert((text for paper in batch for q in paper.questions for text in q.fragments()), target)
        yield from ((paper, markup) for paper in batch)
