"""Writes papers and solutions as Markdown with LaTeX mathematics, to edit or to paste elsewhere."""

from collections.abc import Iterable, Iterator

from exercises.engine.templates import replace_angles
from viager.export.editable_files import Figures, source_files
from viager.export.job import Files, Job
from viager.export.paper_content import Block, Heading, PaperText, PartText
from viager.typeset import literal

_BLANK = r"\_" * 20


def write(job: Job) -> Files:
    figures = Figures(".svg", str.encode)
    colon = "\u00a0:" if job.language == "fr" else ":"

    def render(paper: PaperText) -> Iterator[str]:
        return filter(None, _paper(paper, figures, colon))

    yield from source_files(job, ".md", render, lambda papers: "\n\n---\n\n".join(papers) + "\n")
    yield from figures.files.items()


def _plain(text: str) -> str:
    return literal(text, "markdown")


def _heading(heading: Heading, colon: str) -> Iterator[str]:
    yield f"# {_plain(heading.title)}"
    yield " · ".join(map(_plain, filter(None, (heading.course, heading.date, heading.total))))
    yield "\n".join(f"- **{label}{colon}** {_plain(value) or _BLANK}" for label, value in heading.fields)
    yield from map(_plain, heading.instructions)


def _blocks(blocks: Iterable[Block], figures: Figures) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, str):
            yield replace_angles(block)
        else:
            yield f"![{_plain(block.description)}]({figures.path(block.svg)})"


def _part(part: PartText) -> Iterator[str]:
    yield f"**({part.letter})** {part.prompt} *({part.form})* \\[{part.points}\\]"
    yield "\n".join(f"{n}. {'☒' if n == part.chosen else '☐'} {text}" for n, text in enumerate(part.options, 1))
    if not part.options:
        yield f"{part.label} {part.answer or _BLANK} {part.margin}".strip()


def _paper(paper: PaperText, figures: Figures, colon: str) -> Iterator[str]:
    yield from _heading(paper.heading, colon)
    for question in paper.questions:
        yield f"## {question.heading}. {_plain(question.title)} \\[{question.points}\\]"
        yield from _blocks(question.statement, figures)
        yield from (replace_angles(line) for part in question.parts for line in _part(part))
        if question.solution:
            yield "### Solution"
            yield from _blocks(question.solution, figures)
