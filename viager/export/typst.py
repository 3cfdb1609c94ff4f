"""Writes the heading, questions and answer boxes of a paper as Typst markup, for the functions of paper.typ."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby, zip_longest
from pathlib import Path

from exercises import Language
from viager.export.paper_content import Block, Heading, PartText, QuestionText
from viager.export.typst_figures import figure, size
from viager.sets import QuestionSet
from viager.typeset import convert, typst_preamble, typst_string

# A question, or failing that its statement, stays on one page if it is under this height, in centimetres.
_KEPT_WHOLE = 15
_LINE = 110
# Prompts side by side, in characters: more would make columns of five lines.
_SIDE_BY_SIDE = 280
# A table of this many characters across, with the spaces around its cells, fits on any paper.
_NARROW = 66
_TABLE = "#data-table("
_COMMAND, _NO_WIDTH = re.compile(r"\\[a-zA-Z]+"), re.compile("[{}_^$]")
_WIDE_LETTER = re.compile("[A-Zmw%@&+=<>\u0250-\U0010ffff]")
_SHORT_END = re.compile(r"(?<=\w) (?=\w{1,3}\.\Z)")
_CAPTION = re.compile(r"#emph\[(?!.*#emph).*\]")
# A caption or a sentence stays on the page of the table or the equation that it introduces.
_LEAD_IN = re.compile(r"\A.+(?=\n\n(?:(?P<table>#data-table)|#fit|\$ ))")


def preamble(question_set: QuestionSet) -> str:
    """Return the start of a document: the shared style, then the functions of paper.typ."""
    pieces = Path(__file__).with_name("paper.typ").read_text(encoding="utf-8")
    return typst_preamble(question_set.language, question_set.paper, question_set.title) + pieces


def _markup(markdown: str) -> str:
    return convert(markdown, "typst")


def _strings(texts: Iterable[str]) -> str:
    return "".join(f"{typst_string(text)}, " for text in texts)


def document(heading: Heading, body: Iterable[str], language: Language) -> str:
    """Write one person's pages. The foot of each has their name, their code and "Page x of y"."""
    end = f"<end-{heading.code}>"
    of = "sur" if language == "fr" else "of"
    fields = "".join(f"({_strings(field)}), " for field in heading.fields)
    top = _strings([heading.title, heading.course, heading.date, heading.total])
    return "\n\n".join(
        [
            "#set page(footer: paper-footer)",
            f'#footer-fields.update(({_strings([heading.owner, heading.code])}{end}, "{of}"))',
            f"#paper-head({top}({fields}), ({_strings(heading.instructions)}))",
            *body,
            # Alone, a mark could fall on a page of its own.
            f"#place[#metadata(none){end}]",
        ]
    )


def _lead_in(found: re.Match[str]) -> str:
    is_caption = found["table"] and _CAPTION.fullmatch(found[0])
    return f"#caption[{found[0]}]" if is_caption else f"#block(sticky: true)[{found[0]}]"


def _is_narrow(markdown: str) -> bool:
    """Say whether a block is one table that is sure to fit across a page, from a count of its characters."""
    lines = _WIDE_LETTER.sub("##", _NO_WIDTH.sub("", _COMMAND.sub("#", markdown))).split("\n")
    rows = [line.removeprefix("|").removesuffix("|").split("|") for line in lines if "|" in line]
    widths = (2 + max(map(len, map(str.strip, column))) for column in zip_longest(*rows, fillvalue=""))
    return len(rows) >= len(lines) - 2 and sum(widths) < _NARROW


def _prose(markdown: str) -> str:
    markup = _LEAD_IN.sub(_lead_in, _markup(markdown))
    if markup.count(_TABLE) == 1 and _is_narrow(markdown):
        return markup.replace(_TABLE, f"{_TABLE}narrow: true, ")
    return markup


def blocks(items: Iterable[Block]) -> str:
    return "\n\n".join(_prose(item) if isinstance(item, str) else figure(item) for item in items)


def answer_box(part: PartText) -> str:
    """Write a box to fill in or options to tick. They are filled in if the part has an answer."""
    if part.options:
        options = ", ".join(f"[{_markup(option)}]" for option in part.options)
        return f"#choices([{_markup(part.form)}], {part.chosen}, {options})"
    if not part.answer and not part.wide:
        return f"#number-box([{_markup(part.form)}], [{_markup(part.label)}])"
    contents = ", ".join(f"[{_markup(text)}]" for text in (part.form, part.label, part.answer))
    return f"#answer-box({contents}, wide: {str(part.wide).lower()}, margin: {typst_string(part.margin)})"


def part(text: PartText, below: str | None = None) -> str:
    """Write a part's prompt, and under it the markup `below`, which is the answer box by default."""
    below = answer_box(text) if below is None else below
    return f"#part({_strings([text.letter, text.points])}[{_markup(text.prompt)}], [{below}])"


def _rows(parts: Iterable[PartText]) -> list[Sequence[PartText]]:
    """Group the parts into lines. Empty boxes of one `row` go three to a line, or two if three would leave one over."""
    rows: list[Sequence[PartText]] = []
    for _, group in groupby(parts, lambda each: each.row if each.row and not each.answer else (each.letter,)):
        neighbours = list(group)
        across = min(len(neighbours), 2 if len(neighbours) % 3 == 1 else 3)
        if across * max(len(each.prompt) for each in neighbours) > _SIDE_BY_SIDE:
            across = 1
        rows += (neighbours[start : start + across] for start in range(0, len(neighbours), across))
    return rows


def _tied(prompt: str) -> str:
    """Tie a short last word, such as an age, to the one before it, so that it is never alone on a line."""
    return _SHORT_END.sub("~", prompt)


def _row(parts: Sequence[PartText]) -> str:
    if len(parts) == 1:
        return part(parts[0])
    cells = (
        f"({_strings([p.letter, p.points])}[{_tied(_markup(p.prompt))}], [{_markup(p.form)}], [{_markup(p.label)}])"
        for p in parts
    )
    return f"#part-row({', '.join(cells)})"


def question(text: QuestionText, parts: Iterable[str] | None = None) -> str:
    """Write a question's statement, its parts and any solution. `parts` gives markup to print in place of its parts."""
    pieces = [f"#question-head({_strings([text.heading, text.title, text.points])})", blocks(text.statement)]
    rows = _rows(text.parts)
    pieces += (_row(row) for row in rows) if parts is None else parts
    for count in (len(rows), 1, 0) if parts is None else (0,):
        if _height(text.statement, rows[:count]) < _KEPT_WHOLE:
            pieces = ["#together[", *pieces[: 2 + count], "]", *pieces[2 + count :]]
            break
    if text.solution:
        pieces += ["#solution-head", blocks(text.solution)]
    return "\n\n".join(pieces)


def _height(statement: Sequence[Block], rows: Sequence[Sequence[PartText]]) -> float:
    """Estimate a question's height in centimetres. Having Typst measure it would triple the time to print a class."""
    prose = [block for block in statement if isinstance(block, str)]
    prose += (each for row in rows for part in row for each in (part.prompt, *part.options))
    lines = sum(1 + len(line) / _LINE for each in prose for line in each.split("\n") if line)
    lines += sum(each.count("\\\\") + each.count("$$") for each in prose)
    figures = sum(0.5 + 0.027 * size(block)[1] for block in statement if not isinstance(block, str))
    return 1 + 0.5 * lines + 1.4 * len(rows) + figures
