"""Papers and solutions as PDF: one file to print on both sides, or a file for each student."""

from collections.abc import Iterator

from viager.export import typst
from viager.export.content import paper_text
from viager.export.converting import converted
from viager.export.job import Files, Job
from viager.sets import Paper
from viager.typeset import compile_parts, compile_pdf


def write_papers(job: Job) -> Files:
    return _write(job, solved=False)


def write_solutions(job: Job) -> Files:
    return _write(job, solved=True)


def _sources(job: Job, solved: bool) -> Iterator[tuple[Paper, str]]:
    for text, markup in converted((paper_text(job, paper, solved=solved) for paper in job.issued.papers), "typst"):
        body = (typst.question(question, markup) for question in text.questions)
        yield text.paper, typst.document(text.heading, body, job.language)


def _write(job: Job, solved: bool) -> Files:
    preamble = typst.preamble(job.issued.definition)
    if not job.split:
        pdf = compile_parts(
            preamble, (source for _, source in _sources(job, solved)), duplex=True, progress=job.advance
        )
        job.note(pdf.warning)
        yield f"{job.stem}.pdf", pdf.data
        return
    for done, (paper, source) in enumerate(_sources(job, solved), 1):
        pdf = compile_pdf(f"{preamble}\n{source}")
        job.note(pdf.warning)
        job.advance(done)
        yield f"{job.file_stem(paper)}{job.solutions_suffix * solved}.pdf", pdf.data
