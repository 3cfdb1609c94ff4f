"""Finds where boxes and segments meet. A point is a complex number, with y growing downwards as in SVG."""

from typing import NamedTuple

Segment = tuple[complex, complex]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, centre: complex, width: float, height: float) -> "Box":
        x, y = centre.real, centre.imag
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def cut(self, segment: Segment) -> tuple[float, float] | None:
        """Return the fractions of the segment at which it enters and leaves the box, if it meets it."""
        start, way = segment[0], segment[1] - segment[0]
        enters, leaves = 0.0, 1.0
        for origin, run, low, high in (
            (start.real, way.real, self.left, self.right),
            (start.imag, way.imag, self.top, self.bottom),
        ):
            if run:
                first, second = (low - origin) / run, (high - origin) / run
                enters, leaves = max(enters, min(first, second)), min(leaves, max(first, second))
            elif not low < origin < high:
                return None
        return (enters, leaves) if enters < leaves else None


def along(segment: Segment, fraction: float) -> complex:
    return segment[0] + fraction * (segment[1] - segment[0])


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def cross(first: Segment, second: Segment) -> bool:
    """Say whether two segments cross away from their ends."""

    def straddles(line: Segment, other: Segment) -> bool:
        normal = (line[1] - line[0]) * 1j
        return dot(normal, other[0] - line[0]) * dot(normal, other[1] - line[0]) < -1e-9

    return straddles(first, second) and straddles(second, first)
