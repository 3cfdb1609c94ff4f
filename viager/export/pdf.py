"""Papers and solutions as PDF: one file to print on both sides, or a file for each student."""

from collections.abc import Iterator
from itertools import groupby

from exercises import Text
from viager.export import typst
from viager.export.content import paper_text
from viager.export.converting import converted
from viager.export.job import Files, Job
from viager.typeset import compile_each, compile_parts

# About 13,000 pages, which take nearly 2 GB to put in one file.
_VOLUME_CHARACTERS = 50_000_000
_VOLUMES = Text(
    "La classe ne tient pas dans un seul PDF : elle est répartie en plusieurs, sans couper de copie.",
    "The class is too large for one PDF, so it comes in several; no paper is cut.",
)


def write_papers(job: Job) -> Files:
    return _write(job, solved=False)


def write_solutions(job: Job) -> Files:
    return _write(job, solved=True)


def _sources(job: Job, solved: bool) -> Iterator[str]:
    for text, markup in converted((paper_text(job, paper, solved=solved) for paper in job.issued.papers), "typst"):
        body = (typst.question(question, markup) for question in text.questions)
        yield typst.document(text.heading, body, job.language)


def _write(job: Job, solved: bool) -> Files:
    preamble, sources = typst.preamble(job.issued.definition), _sources(job, solved)
    if not job.split:
        yield from _for_the_class(job, preamble, sources)
        return
    for paper, pdf in zip(job.papers(), compile_each(f"{preamble}\n{source}" for source in sources), strict=True):
        job.note(pdf.warning)
        yield f"{job.file_stem(paper)}{job.solutions_suffix * solved}.pdf", pdf.data


def _for_the_class(job: Job, preamble: str, sources: Iterator[str]) -> Files:
    size = before = done = 0

    def volume(source: str) -> int:
        nonlocal size
        start, size = size, size + len(source)
        return start // _VOLUME_CHARACTERS

    def advance(count: int) -> None:
        nonlocal done
        done = before + count
        job.advance(done)

    for number, (_, papers) in enumerate(groupby(sources, volume), 1):
        pdf, before = compile_parts(preamble, papers, duplex=True, progress=advance), done
        job.note(pdf.warning)
        job.note(_VOLUMES if number > 1 else None)
        yield f"{job.stem}-{number}.pdf" if number > 1 else f"{job.stem}.pdf", pdf.data
