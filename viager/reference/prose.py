"""Formats text, labels and tables that belong to no exercise, with the typography of each language."""

from collections.abc import Sequence

from exercises import Language, Text
from exercises.engine.figures import Label
from exercises.engine.numbers import format_number
from exercises.engine.templates import decimal_marks, split_mathematics, typography


def markdown(text: Text | str, language: Language) -> str:
    """Apply the language's typography to the prose of a text, and its decimal mark to the mathematics."""
    pieces = split_mathematics(text if isinstance(text, str) else text[language])
    return "".join((decimal_marks if k % 2 else typography)(piece, language) for k, piece in enumerate(pieces))


def plain(label: Label, language: Language) -> str:
    """Write a figure's label as plain text. A bare string is left as it is, since a visitor may have typed it."""
    if isinstance(label, Text):
        return typography(label[language], language)
    if isinstance(label, str):
        return label
    return format_number(label if isinstance(label, int | float) else label.value, language)


def grid(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Write a Markdown table of figures."""
    lines = [header, [":-:", *["--:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
