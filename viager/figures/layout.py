"""Decides where the states of a diagram go, by trying a few textbook arrangements and keeping the best."""

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, permutations

from viager.figures.geometry import Box, cross

Places = tuple[complex, ...]
Edges = frozenset[tuple[int, int]]

_EXHAUSTIVE = 5


def _grid(count: int, columns: int) -> Places:
    """Place the states in rows of `columns`, with the last row centred."""
    rows = [min(columns, count - start) for start in range(0, count, columns)]
    return tuple(complex(x + (columns - length) / 2, y) for y, length in enumerate(rows) for x in range(length))


def ring(count: int) -> Places:
    """Place the states on a circle, where no straight arrow between two of them meets a third."""
    radius = 0.5 / math.sin(math.pi / count)
    return tuple(cmath.rect(radius, math.pi * ((2 * index - 1) / count - 0.5)) for index in range(count))


def _arrangements(count: int) -> Iterator[tuple[Places, float]]:
    """Yield each arrangement with a penalty: three columns are small on a phone, and a ring is a last resort."""
    yield _grid(count, 2), 0
    if count > 2:
        yield _grid(count, 3), 0.5 if count > 3 else -0.5
    if count > 3:
        # Two columns of living states with the one they all lead to between them.
        rows = count // 2
        sides = tuple(complex(2 * (index % 2), 2 * (index // 2) / max(rows - 1, 1)) for index in range(count - 1))
        yield ((*sides, 1 + 1j) if count > 4 else (0j, 2 + 0j, 1 + 0.7j, 1 + 1.8j)), 9
        yield (*(complex(0, y) for y in range(count - 1)), complex(1.2, count / 2 - 1)), 2
    if count > 4:
        yield ring(count), 6


def _cost(places: Places, edges: Edges) -> float:
    """Score an arrangement. The best has states in reading order, and short arrows that meet nothing."""
    pairs = sorted({(min(edge), max(edge)) for edge in edges})
    segments = [(places[first], places[second]) for first, second in pairs]
    boxes = [Box.around(place, 0.5, 0.4) for place in places]
    cost = sum(abs(start - end) for start, end in segments)
    cost += 5 * sum(cross(*two) for two in combinations(segments, 2))
    for pair, segment in zip(pairs, segments, strict=True):
        cost += 1000 * sum(index not in pair and box.cut(segment) is not None for index, box in enumerate(boxes))
    for source, target in edges:
        if (target, source) not in edges:
            way = places[target] - places[source]
            cost += 1.5 * (way.imag < -0.01) + 0.2 * (way.real < -0.01)
    order = [(round(place.imag, 2), place.real) for place in places]
    return cost + 0.1 * sum(first > second for first, second in combinations(order, 2)) + 4 * (order[0] != min(order))


def _swaps(places: Places) -> Iterator[Places]:
    for first, second in combinations(range(len(places)), 2):
        swapped = list(places)
        swapped[first], swapped[second] = places[second], places[first]
        yield tuple(swapped)


def _best_order(places: Places, edges: Edges) -> Places:
    if len(places) <= _EXHAUSTIVE:
        return min(permutations(places), key=lambda order: _cost(order, edges))
    while (better := min((places, *_swaps(places)), key=lambda order: _cost(order, edges))) != places:
        places = better
    return places


@lru_cache(maxsize=256)
def arrange(count: int, edges: Edges) -> Places:
    """Choose a place for each of `count` states. `edges` holds no loop."""
    if count < 2:
        return (0j,) * count
    if count > 2 and edges == {(0, target) for target in range(1, count)}:
        return (complex(0, (count - 2) / 4), *(complex(1, row / 2) for row in range(count - 1)))
    ordered = [(_best_order(places, edges), handicap) for places, handicap in _arrangements(count)]
    return min(ordered, key=lambda choice: _cost(choice[0], edges) + choice[1])[0]
