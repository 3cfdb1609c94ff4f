"""Draws a state diagram, spacing its boxes, arrows and labels so that none touches another."""

import cmath
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations

from exercises import Text, UserError
from exercises.engine.figures import StateDiagram
from viager.figures.geometry import Box, Segment, along, dot
from viager.figures.layout import Places, arrange, ring
from viager.figures.lettering import SIZE, SMALL, TextBlock, block
from viager.figures.svg import BLUE, INK, Canvas, Say

Edge = tuple[int, int]

_LANE = 6.0  # half the distance between the two arrows of a pair
_LOOP = 12.0  # radius
_PATIENCE = 6
_SPOTS = (0.5, 0.6, 0.4, 0.7, 0.3, 0.78, 0.22, 0.86, 0.14)
_UNKNOWN_STATE = Text(
    "Une flèche du diagramme nomme l’état {key}, qui n’existe pas.",
    "An arrow of the diagram names state {key}, which does not exist.",
)


@dataclass
class _Plan:
    boxes: list[Box]
    arrows: dict[Edge, Segment] = field(default_factory=dict)
    loops: list[tuple[complex, complex]] = field(default_factory=list)  # foot and outward direction
    labels: list[tuple[Edge, complex]] = field(default_factory=list)
    taken: list[Box] = field(default_factory=list)
    clashes: int = 0

    def is_free(self, box: Box, own: Edge | None = None) -> bool:
        # A label keeps further from other arrows than from its own, so that it is plain whose it is.
        near, clear = box.grown(3), box.grown(8)
        return not any(near.overlaps(other) for other in self.taken) and not any(
            clear.cut(segment) for edge, segment in self.arrows.items() if edge != own
        )

    def write(self, label: TextBlock, centres: Iterator[complex], own: Edge) -> None:
        boxes = (Box.around(centre, label.width, label.height) for centre in centres)
        first = next(boxes)
        box = first if self.is_free(first, own) else next((box for box in boxes if self.is_free(box, own)), None)
        self.clashes += box is None
        self.taken.append(box or first)
        self.labels.append((own, (box or first).centre))


def transitions(diagram: StateDiagram, say: Say) -> dict[Edge, str]:
    """Return the label of each arrow, by the ranks of its two states. Repeated arrows become one."""
    ranks = {str(key): rank for rank, key in enumerate(diagram.states)}
    labels: dict[Edge, list[str]] = {}
    for arrow in diagram.arrows:
        for key in (arrow.source, arrow.target):
            if str(key) not in ranks:
                raise UserError(_UNKNOWN_STATE.format(key=key))
        labels.setdefault((ranks[str(arrow.source)], ranks[str(arrow.target)]), []).append(say(arrow.label))
    return {edge: " ; ".join(filter(None, texts)) for edge, texts in labels.items()}


def names(diagram: StateDiagram, say: Say) -> list[tuple[str, str]]:
    """Return each state's key and name. A state with no name of its own is named by its key, and shows no key."""
    said = [(str(key), say(name)) for key, name in diagram.states.items()]
    return [(key, name) if name and name != key else ("", key) for key, name in said]


def _beside(point: complex, side: complex, width: float, height: float) -> complex:
    """Return the centre of a box that stands just clear of a line through `point`, on the given side."""
    return point + side * (4 + (abs(side.real) * width + abs(side.imag) * height) / 2)


def _arrow(plan: _Plan, edge: Edge, paired: bool) -> Segment:
    source, target = plan.boxes[edge[0]], plan.boxes[edge[1]]
    way = target.centre - source.centre
    shift = -1j * _LANE * way / abs(way) if paired else 0
    line = (source.centre + shift, target.centre + shift)
    leaving, entering = source.grown(2).cut(line) or (0, 0), target.grown(2).cut(line) or (1, 1)
    return along(line, leaving[1]), along(line, entering[0])


def _fan_arrow(plan: _Plan, edge: Edge) -> Segment:
    source, target = plan.boxes[edge[0]], plan.boxes[edge[1]]
    rise = (target.centre.imag - source.centre.imag) / (plan.boxes[-1].centre.imag - source.centre.imag)
    start = complex(source.right + 2, source.centre.imag + rise * (source.bottom - source.top) / 3)
    return start, complex(target.left - 2, target.centre.imag)


def _add_loop(plan: _Plan, state: int, label: TextBlock, middle: complex) -> None:
    box = plan.boxes[state]
    vertical = 1j if box.centre.imag > middle.imag + 1 else -1j
    horizontal = 1 + 0j if box.centre.real > middle.real else -1 + 0j
    for side in (vertical, horizontal, -vertical, -horizontal):
        foot = box.centre + complex(side.real * (box.right - box.left), side.imag * (box.bottom - box.top)) / 2
        circle = Box.around(foot + side * (_LOOP + 1), 2 * _LOOP - 6, 2 * _LOOP - 6)
        centre = _beside(foot + side * 1.8 * _LOOP, side, label.width, label.height)
        if plan.is_free(circle) and plan.is_free(Box.around(centre, label.width, label.height)):
            break
    else:
        plan.clashes += 1
    plan.loops.append((foot, side))
    plan.labels.append(((state, state), centre))
    plan.taken += (circle.grown(3), Box.around(centre, label.width, label.height))


def _plan(places: Places, size: complex, pitch: complex, labels: Mapping[Edge, TextBlock], fan: bool) -> _Plan:
    centres = [complex(place.real * pitch.real, place.imag * pitch.imag) for place in places]
    middle = sum(centres) / len(centres)
    plan = _Plan([Box.around(centre, size.real, size.imag) for centre in centres])
    plan.taken += plan.boxes
    plan.clashes += sum(first.grown(8).overlaps(second) for first, second in combinations(plan.boxes, 2))
    for edge in labels:
        if edge[0] != edge[1]:
            arrow = plan.arrows[edge] = _fan_arrow(plan, edge) if fan else _arrow(plan, edge, edge[::-1] in labels)
            plan.clashes += abs(arrow[1] - arrow[0]) < 30
            plan.clashes += any(box.grown(5).cut(arrow) for rank, box in enumerate(plan.boxes) if rank not in edge)
    for edge, label in labels.items():
        if edge[0] == edge[1]:
            _add_loop(plan, edge[0], label, middle)
    for edge, arrow in sorted(plan.arrows.items(), key=lambda item: abs(item[1][1] - item[1][0])):
        label = labels[edge]
        if not label.lines:
            continue
        left = -1j * (arrow[1] - arrow[0]) / abs(arrow[1] - arrow[0])
        outer = left if dot(left, along(arrow, 0.5) - middle + (0.5 - 1j)) > 0 else -left
        sides = (left,) if edge[::-1] in labels else (outer, -outer)
        spots = (_beside(along(arrow, at), side, label.width, label.height) for at in _SPOTS for side in sides)
        plan.write(label, spots, edge)
    return plan


@lru_cache(maxsize=512)
def _roomy_plan(size: complex, outlines: tuple[tuple[Edge, TextBlock], ...], count: int) -> _Plan:
    """Spread the states until nothing touches: downwards first, as a phone has no width to spare."""
    labels = dict(outlines)
    edges = frozenset(edge for edge in labels if edge[0] != edge[1])
    places = arrange(count, edges)
    fan = count > 2 and edges == {(0, target) for target in range(1, count)}
    level = [labels[edge].width for edge in edges if fan or abs((places[edge[0]] - places[edge[1]]).imag) < 0.01]
    columns = max(place.real for place in places) - min(place.real for place in places)
    gap = max(110 if columns < 1.5 else 52, max(level, default=0) + (60 if fan else 18))
    pitch = complex(size.real + gap, 2 * size.imag + 28 if fan else size.imag + 62)
    for attempt in range(30):
        if attempt == _PATIENCE and not fan:
            # Spacing cannot free a state that arrows surround, but on a ring each state has an open side.
            places, pitch = ring(count), complex(size.real + gap, size.real + gap)
        for taller in (1, 1.25, 1.5):
            plan = _plan(places, size, complex(pitch.real, pitch.imag * taller), labels, fan)
            if not plan.clashes:
                return plan
        pitch *= 1.12
    return plan


def _draw_loop(canvas: Canvas, foot: complex, side: complex) -> None:
    centre = foot + side * 0.8 * _LOOP
    points = [centre + side * cmath.rect(_LOOP, 0.155 * step) for step in range(-16, 17)]
    canvas.line(points[:-2])
    canvas.head(points[-1], points[-1] - points[-5])


def _draw_states(canvas: Canvas, plan: _Plan, captions: Sequence[tuple[TextBlock, TextBlock]]) -> None:
    living = {source for source, _ in plan.arrows}
    for rank, (box, (key, name)) in enumerate(zip(plan.boxes, captions, strict=True)):
        # Absorbing states are grey and square-cornered.
        canvas.box(box, *((BLUE, 0.1, BLUE, 8) if rank in living else (INK, 0.06, INK, 1.5)))
        canvas.text(key, box.centre - 0.5j * name.height, style=' font-weight="bold"')
        canvas.text(name, box.centre + 0.5j * key.height)


def draw_states(canvas: Canvas, diagram: StateDiagram, say: Say) -> None:
    labels = {edge: block(text, SMALL, 150) for edge, text in transitions(diagram, say).items()}
    captions = [(block(key, SMALL), block(name, SIZE, 92)) for key, name in names(diagram, say)]
    if not captions:
        return
    size = complex(
        max(46, *(max(key.width * 1.1, name.width) for key, name in captions)) + 16,
        max(22, *(key.height + name.height for key, name in captions)) + 12,
    )
    # Variants of an exercise differ in their labels' digits, and seldom in their sizes.
    outlines = tuple((edge, label._replace(lines=("",) * len(label.lines))) for edge, label in labels.items())
    plan = _roomy_plan(size, outlines, len(captions))
    _draw_states(canvas, plan, captions)
    for arrow in plan.arrows.values():
        canvas.arrow(*arrow)
    for foot, side in plan.loops:
        _draw_loop(canvas, foot, side)
    for edge, centre in plan.labels:
        canvas.text(labels[edge], centre)
