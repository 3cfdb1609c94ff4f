"""Writes papers or solutions as PDF, either in one file to print on both sides or in a file for each student."""

from collections.abc import Iterator

from viager.export import typst
from viager.export.job import Files, Job
from viager.export.paper_content import paper_text
from viager.typeset import compile_each, compile_parts


def _sources(job: Job, solved: bool) -> Iterator[str]:
    for paper in job.issued.papers:
        text = paper_text(job, paper, solved=solved)
        yield typst.document(text.heading, map(typst.question, text.questions), job.language)


def write(job: Job, solved: bool = False) -> Files:
    preamble, sources = typst.preamble(job.issued.definition), _sources(job, solved)
    if not job.split:
        pdf = compile_parts(f"{preamble}\n#let data-table = data-table.with(by-column: true)", sources, job.advance)
        job.note(pdf.warning)
        yield f"{job.stem}.pdf", pdf.data
        return
    for paper, pdf in zip(job.papers(), compile_each(f"{preamble}\n{source}" for source in sources), strict=True):
        job.note(pdf.warning)
        yield f"{job.file_stem(paper)}{job.solutions_suffix * solved}.pdf", pdf.data


def write_solutions(job: Job) -> Files:
    return write(job, solved=True)
