"""Draws a timeline: an axis, with events and periods stacked on each side of it."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

from exercises import Language, Text
from exercises.engine.figures import Timeline
from exercises.engine.numbers import exact_decimals, format_number
from viager.figures.geometry import Box
from viager.figures.lettering import SMALL, TextBlock, block
from viager.figures.svg import BLUE, ORANGE, WIDTH, Anchor, Canvas, Say

_TIME, _AGE = Text("Temps", "Time"), Text("Âge", "Age")
SEMICOLON = Text("\u00a0; ", "; ")
_AXIS = WIDTH - 90
_OVERHANG = 42.0  # how far a label may pass an end of the axis
_ROW = 17.0
_BAND = 5.0
_GAP = 4.0
_NEAREST = 26  # from the axis to an event's label


def short_number(value: float, language: Language) -> str:
    return format_number(value, language, exact_decimals(round(value, 3)))


def _positions(times: Sequence[float], widths: Sequence[float]) -> dict[float, float]:
    """Place the ticks. Each gets room for its label, and the rest is shared by the square root of each interval."""
    least = [(first + second) / 2 + 10 for first, second in pairwise(widths)]
    shares = [(later - earlier) ** 0.5 for earlier, later in pairwise(times)]
    spare = max(0.0, _AXIS - sum(least)) / (sum(shares) or 1)
    gaps = (gap + spare * share for gap, share in zip(least, shares, strict=True))
    return dict(zip(times, accumulate(gaps, initial=0.0), strict=False))


class _Side:
    """One side of the axis. Boxes are laid out with y as the distance from it, and flipped when drawn."""

    def __init__(self, canvas: Canvas, origin: float, length: float, endless: bool) -> None:
        self.canvas, self.origin = canvas, origin
        self.direction, self.colour = (-1, BLUE) if origin < 0 else (1, ORANGE)
        self.horizon = length if endless else None
        self.left, self.right = -_OVERHANG, length + _OVERHANG
        self.labels: list[Box] = []
        self.bands: list[Box] = []
        self.stems: list[Box] = []

    def _point(self, x: float, distance: float) -> complex:
        return complex(x, self.origin + self.direction * distance)

    def _lowest(self, left: float, right: float, height: float, floor: float) -> Box:
        """Find the free box of this width and height nearest to the axis."""
        box = Box(left, floor, right, floor + height)
        for other in sorted(self.labels + self.bands, key=lambda other: other.top):
            if box.overlaps(Box(other.left - 8, other.top - _GAP, other.right + 8, other.bottom + _GAP)):
                box = Box(left, other.bottom + _GAP, right, other.bottom + _GAP + height)
        return box

    def _within(self, left: float, width: float) -> float:
        return max(self.left, min(left, self.right - width))

    def _write(self, label: TextBlock, box: Box, anchor: Anchor = "middle") -> None:
        self.labels.append(box)
        self.canvas.text(label, self._point(box.centre.real, box.centre.imag), anchor)

    def period(self, start: float, end: float, text: str, stems: Sequence[float]) -> None:
        """Draw a period as a band, labelled along its longest stretch that no event's arrow crosses."""
        stops = [start, *(x for x in stems if start < x < end), end]
        low, high = max(pairwise(stops), key=lambda pair: pair[1] - pair[0])
        label = block(text, SMALL, max(high - low - 12, 84))
        left = self._within((low + high - label.width) / 2, label.width)
        if label.width > high - low - 8:
            # Too long for its band: slide it clear of the arrows if it can stay alongside.
            slides = [left, *(x + 5 for x in stems), *(x - 5 - label.width for x in stems)]
            left = min(
                (x for x in slides if x == self._within(x, label.width) and x < end and start < x + label.width),
                key=lambda x: (sum(x - 4 < stem < x + label.width + 4 for stem in stems), abs(x - left)),
                default=left,
            )
        # Periods that only touch share a row.
        inset = min(9.0, (end - start) / 2)
        span = min(start + inset, left), max(end - inset, left + label.width)
        near = self._lowest(*span, _BAND + 3 + label.height, 8).top
        self.bands.append(Box(start, near, end, near + _BAND))
        top = min(self._point(0, near).imag, self._point(0, near + _BAND).imag)
        self.canvas.box(Box(start, top, end, top + _BAND), self.colour, 0.3)
        corners = [(start, near - 4), (start, near + _BAND), (end, near + _BAND)]
        if end == self.horizon:
            self.canvas.head(self._point(end + 7, near + _BAND), 1, self.colour)
        else:
            corners.append((end, near - 4))
        self.canvas.line([self._point(*corner) for corner in corners], self.colour)
        self._write(label, Box(left, near + _BAND + 3, left + label.width, near + _BAND + 3 + label.height))

    def _choices(self, x: float, text: str, waiting: Sequence[float]) -> Iterator[tuple[float, TextBlock, Box, Anchor]]:
        """Yield the ways to break and place an event's label, each after its cost."""
        for label in dict.fromkeys(block(text, SMALL, limit) for limit in (150, 100, 70)):
            lefts: dict[Anchor, float] = {"middle": x - label.width / 2, "start": x - 6, "end": x + 6 - label.width}
            for anchor, wanted in lefts.items():
                left = self._within(wanted, label.width)
                box = self._lowest(left, left + label.width, label.height, _NEAREST)
                crossed = sum(box.left - 4 < other < box.right + 4 for other in waiting)
                crossed += sum(box.grown(3).overlaps(stem) for stem in self.stems)
                crossed += sum(other.overlaps(Box(x - 2, 0, x + 2, box.top)) for other in self.labels)
                cost = 200 * crossed + box.bottom + 6 * len(label.lines) + abs(box.centre.real - x) / 2
                yield cost, label, box, anchor
                if not crossed and box.top == _NEAREST and left == lefts["middle"]:
                    return  # no later choice is nearer the axis, better centred or on fewer lines

    def event(self, x: float, text: str, waiting: Sequence[float]) -> None:
        """Write an event's label as near the axis as it can be, clear of the arrows drawn or still `waiting`."""
        _, label, box, anchor = min(self._choices(x, text, waiting), key=lambda choice: choice[0])
        self._write(label, box, anchor)
        self.stems.append(Box(x - 1, 0, x + 1, box.top - 1))

    def draw_stems(self) -> None:
        """Draw the events' arrows. They come last, so that an arrow can leave a gap where it crosses a label."""
        for stem in self.stems:
            x, start = stem.centre.real, 4.0
            for label in sorted((box for box in self.labels if box.overlaps(stem)), key=lambda box: box.top):
                if label.top > start:
                    self.canvas.line((self._point(x, start), self._point(x, label.top)), self.colour)
                start = label.bottom
            self.canvas.line((self._point(x, start), self._point(x, stem.bottom)), self.colour)
            self.canvas.head(self._point(x, 0), -1j * self.direction, self.colour)


@lru_cache(maxsize=2048)  # variants often have the same labels on one side
def _side(origin: float, length: float, endless: bool, language: Language, *events: tuple[float, float, str]) -> Canvas:
    """Draw one side of the axis. Each event is given as the abscissas of its two ends, and its label."""
    side = _Side(Canvas(), origin, length, endless)
    instants: dict[float, list[str]] = {}
    periods = []
    for first, second, text in events:
        if first == second:
            instants.setdefault(first, []).append(text)
        else:
            periods.append((min(first, second), max(first, second), text))
    for start, end, text in sorted(periods, key=lambda period: period[1] - period[0]):
        side.period(start, end, text, sorted(instants))
    # From the ends inwards: the outer labels have the margins to lean into.
    waiting = sorted(instants, key=lambda x: abs(2 * x - side.left - side.right))
    while waiting:
        x = waiting.pop()
        side.event(x, SEMICOLON[language].join(instants[x]), waiting)
    side.draw_stems()
    return side.canvas


@lru_cache(maxsize=1024)  # a solution has the axis of its statement
def _axis(
    rows: tuple[tuple[Text, float], ...], endless: bool, language: Language, *times: float
) -> tuple[Canvas, dict[float, float], float]:
    """Draw the axis. Also return the abscissa of each time, and of the axis's end.

    Each of the `rows` of numbers under it has a heading, and what it adds to the times.
    """
    canvas = Canvas()
    numbers = [[block(short_number(time + offset, language), SMALL) for _, offset in rows] for time in times]
    at = _positions(times, [max(label.width for label in column) for column in numbers])
    last = at[times[-1]]
    if endless:
        last += 34 if last else _AXIS
        canvas.arrow(-8 + 0j, last + 7 + 0j)
    else:
        canvas.line((-8 + 0j, last + 8 + 0j))
    canvas.path("".join(f"M{at[time]:.1f} -4v8" for time in times))
    for row, (heading, _) in enumerate(rows):
        y = 14 + _ROW * row
        label = block(heading[language], SMALL - 1)
        right = -max(number.width for number in numbers[0]) / 2 - 9
        canvas.text(label, complex(right - label.width / 2, y), "end", ' font-style="italic" fill-opacity="0.75"')
        for time, column in zip(times, numbers, strict=True):
            canvas.text(column[row], complex(at[time], y), style=' fill-opacity="0.75"' if row else "")
    return canvas, at, last


def draw_timeline(canvas: Canvas, timeline: Timeline, say: Say, language: Language) -> None:
    events = (*timeline.above, *timeline.below)
    named = {*timeline.ticks, *(event.time for event in events)}
    ends = {event.until for event in events if event.until is not None}
    # A period that outlasts the last tick of an endless axis runs to the arrow, and its end has no number.
    beyond = {end for end in ends if timeline.endless and end > max(named)}
    times = sorted(named | (ends - beyond))
    if not times:
        return
    rows = ((_TIME, 0.0),) if timeline.age is None else ((_TIME, 0.0), (_AGE, timeline.age))
    axis, ticks, last = _axis(rows, timeline.endless, language, *times)
    canvas.add(axis)
    at = ticks | dict.fromkeys(beyond, last)
    for origin, side in ((-5, timeline.above), (7 + _ROW * len(rows), timeline.below)):
        placed = [(at[e.time], at[e.time if e.until is None else e.until], say(e.label)) for e in side]
        canvas.add(_side(origin, last, timeline.endless, language, *placed))
