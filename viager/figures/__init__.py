"""Draws state diagrams, timelines and charts as SVG, which serves for the web, for print and for the platforms.

Every function takes `say`, which turns a label into plain text in the reader's language.
"""

from exercises import Language
from exercises.engine.figures import Figure, StateDiagram, Timeline
from viager.figures.chart import draw_chart
from viager.figures.descriptions import describe
from viager.figures.states import draw_states
from viager.figures.svg import Canvas, Say
from viager.figures.timeline import draw_timeline


def svg(figure: Figure, say: Say, language: Language, *, inline: bool = False) -> str:
    """Draw the figure as one line of SVG, black on white, for an `<img>`, a file or a PDF.

    With `inline` it is for pasting into HTML: transparent, in the colour of the text around it, and never wider
    than its container.
    """
    canvas = Canvas()
    if isinstance(figure, StateDiagram):
        draw_states(canvas, figure, say)
    elif isinstance(figure, Timeline):
        draw_timeline(canvas, figure, say, language)
    else:
        draw_chart(canvas, figure, say, language)
    return canvas.svg(describe(figure, say, language, with_values=False), inline)
