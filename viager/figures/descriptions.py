"""Describes a figure in plain text, for readers who cannot see it."""

import math

from exercises import Language, Text
from exercises.engine.figures import Chart, Event, Figure, StateDiagram, Timeline
from exercises.engine.numbers import decimals_for, exact_decimals, format_number
from viager.figures.sampling import abscissas, sample
from viager.figures.states import names, transitions
from viager.figures.svg import Say
from viager.figures.timeline import SEMICOLON, short_number

_STATES = Text("Diagramme des états\u00a0: {}.", "State diagram: {}.")
_TRANSITIONS = Text("Transitions\u00a0: {}.", "Transitions: {}.")
_MOVE = Text("de {} vers {}", "from {} to {}")
_AXIS = Text("Ligne du temps\u00a0: {}.", "Timeline: {}.")
_AGE = Text("Âge au temps 0\u00a0: {}.", "Age at time 0: {}.")
_AT = Text("Au temps {}\u00a0: {}.", "At time {}: {}.")
_DURING = Text("De {} à {}\u00a0: {}.", "From {} to {}: {}.")
_ONWARDS = Text("À partir du temps {}\u00a0: {}.", "From time {} on: {}.")
_CHART = Text(
    "Graphique\u00a0: {}. En abscisse\u00a0: {}, de {} à {}.", "Chart: {}. Horizontal axis: {}, from {} to {}."
)
_CURVE = Text("Courbe", "Curve")
_COURSE = Text("{}\u00a0: de {} à {}", "{}: from {} to {}")
_PEAK = Text(", avec un maximum d’environ {} vers {}", ", with a maximum of about {} near {}")
_TROUGH = Text(", avec un minimum d’environ {} vers {}", ", with a minimum of about {} near {}")


def _diagram(diagram: StateDiagram, say: Say, language: Language) -> list[str]:
    states = names(diagram, say)
    moves = [
        _MOVE[language].format(states[source][1], states[target][1]) + (f" ({label})" if label else "")
        for (source, target), label in transitions(diagram, say).items()
    ]
    listed = ", ".join(f"{name} ({key})" if key else name for key, name in states)
    sentences = [_STATES[language].format(listed)]
    return [*sentences, _TRANSITIONS[language].format(SEMICOLON[language].join(moves))] if moves else sentences


def _timeline(timeline: Timeline, say: Say, language: Language) -> list[str]:
    events = sorted((*timeline.above, *timeline.below), key=lambda event: event.time)
    last = max((*timeline.ticks, *(event.time for event in events)), default=0)

    def told(event: Event) -> str:
        start, label = short_number(event.time, language), say(event.label)
        if event.until is None or event.until == event.time:
            return _AT[language].format(start, label)
        if timeline.endless and event.until > last:
            return _ONWARDS[language].format(start, label)
        return _DURING[language].format(start, short_number(event.until, language), label)

    ticks = SEMICOLON[language].join(short_number(tick, language) for tick in sorted(set(timeline.ticks)))
    age = [] if timeline.age is None else [_AGE[language].format(short_number(timeline.age, language))]
    return [_AXIS[language].format(ticks), *age, *map(told, events)]


def _chart(chart: Chart, say: Say, language: Language, with_values: bool) -> list[str]:
    ends = short_number(chart.start, language), short_number(chart.stop, language)
    sentences = [_CHART[language].format(say(chart.title), say(chart.x_label), *ends)]
    for series in chart.series if with_values else ():
        points = [(y, x) for x, y in sample(series.function, abscissas(chart)) if not math.isnan(y)]
        if not points:
            continue
        decimals = max(0, decimals_for(max(abs(y) for y, _ in points), 3))

        def shown(y: float, decimals: int = decimals) -> str:
            return format_number(y, language, exact_decimals(round(y, decimals)))

        first, last = shown(points[0][0]), shown(points[-1][0])
        sentence = _COURSE[language].format(say(series.label) or _CURVE[language], first, last)
        for phrase, (y, x) in ((_PEAK, max(points)), (_TROUGH, min(points))):
            if shown(y) not in (first, last):
                sentence += phrase[language].format(shown(y), short_number(round(x, 1), language))
        sentences.append(sentence + ".")
    return sentences


def describe(figure: Figure, say: Say, language: Language, *, with_values: bool = True) -> str:
    """Return the figure's text alternative. Without `with_values`, a chart's curves are not computed or described."""
    if isinstance(figure, StateDiagram):
        return " ".join(_diagram(figure, say, language))
    if isinstance(figure, Timeline):
        return " ".join(_timeline(figure, say, language))
    return " ".join(_chart(figure, say, language, with_values))
