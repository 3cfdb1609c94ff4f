"""Writes papers and solutions as LaTeX documents, whose look is set by the few commands of paper.tex."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from viager.export.editable_files import Figures, source_files
from viager.export.job import Files, Job
from viager.export.paper_content import Block, Heading, PaperText, PartText
from viager.typeset import convert, latex_preamble, literal, svg_to_pdf


def write(job: Job) -> Files:
    figures = Figures(".pdf", svg_to_pdf)
    preamble = (
        latex_preamble(job.language, job.issued.definition.paper)
        + f"\\hypersetup{{pageanchor=false}}\n\\newcommand{{\\pageof}}{{{'sur' if job.language == 'fr' else 'of'}}}\n"
        + Path(__file__).with_name("paper.tex").read_text(encoding="utf-8")
    )

    def join(papers: list[str]) -> str:
        return "\n\n".join([preamble, r"\begin{document}", *papers, "\\end{document}\n"])

    yield from source_files(job, ".tex", lambda paper: _paper(paper, figures), join)
    yield from figures.files.items()


def _plain(text: str) -> str:
    return literal(text, "latex")


def _command(name: str, *arguments: str) -> str:
    return f"\\{name}" + "".join(f"{{{argument}}}" for argument in arguments)


def _heading(heading: Heading) -> Iterator[str]:
    top = (heading.title, heading.course, heading.date, heading.total, heading.owner)
    yield _command("paperstart", *map(_plain, top), heading.code)
    yield "\n".join(_command("field", label, _plain(value) or r"\writeline") for label, value in heading.fields)
    yield r"\separator"
    yield from map(_plain, heading.instructions)


def _blocks(blocks: Iterable[Block], figures: Figures) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, str):
            yield convert(block, "latex")
        else:
            yield rf"\begin{{center}}\fitwidth{{\includegraphics{{{figures.path(block.svg)}}}}}\end{{center}}"


def _part(part: PartText) -> Iterator[str]:
    yield _command("ask", part.letter, part.points, convert(part.prompt, "latex"))
    for number, option in enumerate(part.options, 1):
        mark = r"\blacksquare" if number == part.chosen else r"\square"
        yield _command("option", mark, str(number), convert(option, "latex"))
    if not part.options:
        answer = convert(part.answer, "latex") + (rf"\quad{{\small {_plain(part.margin)}}}" if part.margin else "")
        width = r"\dimexpr\width+2em\relax" if answer else "8cm" if part.wide else "4.4cm"
        yield _command("answerbox", convert(part.form, "latex"), convert(part.label, "latex"), width, answer)


def _paper(paper: PaperText, figures: Figures) -> Iterator[str]:
    yield from _heading(paper.heading)
    for question in paper.questions:
        yield _command("question", question.heading, _plain(question.title), question.points)
        yield from _blocks(question.statement, figures)
        yield from ("\n".join(_part(part)) for part in question.parts)
        if question.solution:
            yield r"\subsubsection*{Solution}"
            yield from _blocks(question.solution, figures)
    yield _command("paperend", paper.heading.code)
