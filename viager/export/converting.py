"""Papers or questions with their Markdown converted, some at a time, so that memory is bounded and no core waits."""

from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Protocol, TypeVar

from viager.typeset.markdown import Converter, Target

_FRAGMENTS_AT_ONCE = 3000


class _Convertible(Protocol):
    def fragments(self) -> Iterator[str]: ...


_Each = TypeVar("_Each", bound=_Convertible)


def converted(items: Iterable[_Each], target: Target) -> Iterator[tuple[_Each, Mapping[str, str]]]:
    """Each item, and a map from each of its fragments to its form in `target`."""
    converter, rest = Converter(target), iter(items)
    batch, fragments = _batch(rest, _FRAGMENTS_AT_ONCE // 4)  # short, so that pandoc starts early
    with ThreadPoolExecutor(1) as pool:
        while batch:
            converting = pool.submit(converter.convert, fragments)
            following = _batch(rest, _FRAGMENTS_AT_ONCE)  # while pandoc runs
            markup = converting.result()
            yield from ((item, markup) for item in batch)
            batch, fragments = following


def _batch(items: Iterator[_Each], size: int) -> tuple[list[_Each], list[str]]:
    batch: list[_Each] = []
    fragments: list[str] = []
    for item in items:
        batch.append(item)
        fragments += item.fragments()
        if len(fragments) >= size:
            break
    return batch, fragments
