"""Lays out the files of the LaTeX and Markdown formats: the papers, the solutions and a folder of figures."""

import hashlib
from collections.abc import Callable, Iterable

from viager.export.job import Files, Job
from viager.export.paper_content import PaperText, paper_text


class Figures:
    """Stores figures as files named by their content, so that papers share them and no name needs escaping."""

    def __init__(self, suffix: str, encode: Callable[[str], bytes]) -> None:
        self._suffix, self._encode = suffix, encode
        self.files: dict[str, bytes] = {}

    def path(self, svg: str) -> str:
        path = f"figures/{hashlib.sha256(svg.encode()).hexdigest()[:12]}{self._suffix}"
        if path not in self.files:
            self.files[path] = self._encode(svg)
        return path


def source_files(
    job: Job, suffix: str, render: Callable[[PaperText], Iterable[str]], join: Callable[[list[str]], str]
) -> Files:
    """Yield the papers, then the solutions. `render` writes a paper's paragraphs, and `join` makes a file of papers."""
    texts = (paper_text(job, paper, solved=solved) for paper in job.papers() for solved in (False, True))
    sources = ["\n\n".join(render(text)) for text in texts]
    for ending, each in ((suffix, sources[::2]), (job.solutions_suffix + suffix, sources[1::2])):
        if job.split:
            for paper, source in zip(job.issued.papers, each, strict=True):
                yield job.file_stem(paper) + ending, join([source]).encode()
        else:
            yield job.stem + ending, join(each).encode()
