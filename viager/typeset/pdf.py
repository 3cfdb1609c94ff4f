"""Compiles Typst markup to PDF, and reports any character that no font could print.

The same markup gives the same bytes on every machine, as long as the fonts that come with Typst suffice.
"""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache, lru_cache
from itertools import chain
from typing import Any, NamedTuple

import typst

from exercises import Text, UserError
from viager.system.processes import usable_cores
from viager.typeset.joining import join
from viager.typeset.literals import typst_string

# Typst holds a whole document in memory, at about a thousand times the size of its source.
_BATCH_CHARACTERS = 150_000
_MOST_THREADS = 4
_BEYOND_LATIN_1 = re.compile("[^\x00-\xff]")
_FAILED = Text("Le document n’a pas pu être composé : {reason}", "The document could not be typeset: {reason}")
_MISSING = Text(
    "Aucune police de cet ordinateur n’a ces caractères, qui s’impriment comme des cases : {characters}. "
    "Installez une police qui les contient (Noto, par exemple), puis recommencez.",
    "No font on this computer has these characters, which print as boxes: {characters}. "
    "Install a font that has them (Noto, for example), then try again.",
)


class Pdf(NamedTuple):
    """A finished PDF. `missing` holds the characters that no font could print."""

    data: bytes
    missing: str = ""

    @property
    def warning(self) -> Text | None:
        """The message that tells the user which characters are missing, or None if none is."""
        return _MISSING.format(characters=" ".join(self.missing[:40])) if self.missing else None


@cache
def _fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system)


@lru_cache(maxsize=4096)
def _prints(characters: str, system: bool) -> bool:
    # Typst does not warn of a missing glyph, but refuses one in an archival PDF.
    source = f"#{typst_string(' '.join(characters))}".encode()
    try:
        typst.compile(source, font_paths=_fonts(system), pdf_standards=["a-2b"], timestamp=0)
    except typst.TypstError:
        return False
    return True


def _missing(characters: str) -> str:
    if _prints(characters, system=True):
        return ""
    half = len(characters) // 2
    return _missing(characters[:half]) + _missing(characters[half:]) if half else characters


def _fonts_for(source: str) -> tuple[typst.Fonts, str]:
    """Return the fonts to use and the characters that none has. Typst's own come first, being the same everywhere."""
    unusual = "".join(sorted(filter(str.isprintable, set(_BEYOND_LATIN_1.findall(source)))))
    if not unusual or _prints(unusual, system=False):
        return _fonts(False), ""
    return _fonts(True), _missing(unusual)


def _reusable(source: str) -> Any:
    """Wrap a source so that Typst reuses the layout of whatever an earlier document had too, such as a prompt.

    Typst remembers a layout by its file's name and its position there. Text given to `eval` is all at one position.
    """
    quoted = source.replace("\\", "\\\\").replace('"', '\\"')
    return {"main.typ": f'#eval("{quoted}", mode: "markup")'.encode()}


def compile_pdf(source: str, *, tagged: bool = True) -> Pdf:
    """Compile one Typst document, in memory. The computer's fonts serve only for scripts that Typst's lack.

    Tags, which screen readers follow, take a third of the time and most of the file.
    """
    fonts, missing = _fonts_for(source)
    try:
        return Pdf(typst.compile(_reusable(source), font_paths=fonts, timestamp=0, pdf_tags=tagged), missing)
    except typst.TypstError as error:
        raise UserError(_FAILED.format(reason=error.message)) from error


def compile_each(sources: Iterable[str], *, tagged: bool = True) -> Iterator[Pdf]:
    """Compile many documents, a few at once in threads, and yield them in order."""
    threads = min(_MOST_THREADS, usable_cores())
    pool = ThreadPoolExecutor(threads)
    running: deque[Future[Pdf]] = deque()
    try:
        for source in sources:
            running.append(pool.submit(compile_pdf, source, tagged=tagged))
            if len(running) > 2 * threads:  # enough to last while the next sources are written
                yield running.popleft().result()
        yield from (future.result() for future in running)
    finally:
        pool.shutdown(cancel_futures=True)


def _batches(parts: Iterable[str]) -> Iterator[list[str]]:
    batch: list[str] = []
    size = 0
    for part in parts:
        if batch and size + len(part) > _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
        batch.append(part)
        size += len(part)
    yield batch


def compile_parts(preamble: str, parts: Iterable[str], progress: Callable[[int], object]) -> Pdf:
    """Make one PDF of many independent parts, such as a class's papers. A few compile at a time, to bound memory.

    Each part starts on the front of a new sheet, at page 1. Parts cannot refer to each other. The file is for a
    printer, and has no tags. `progress` is called with the number of parts done.
    """
    # The break stands outside the part's own page settings, so that a blank back carries none of them.
    end = '#pagebreak(weak: true, to: "odd")'
    sizes: list[int] = []
    missing: set[str] = set()

    def source(batch: list[str]) -> str:
        sizes.append(len(batch))
        body = "".join(f'#[#set page(numbering: "1")\n#counter(page).update(1)\n{part}\n]\n{end}\n' for part in batch)
        return f"{preamble}\n#set page(numbering: none)\n{body}"

    def compiled() -> Iterator[bytes]:
        for done, pdf in enumerate(compile_each(map(source, _batches(parts)), tagged=False), 1):
            progress(sum(sizes[:done]))
            missing.update(pdf.missing)
            yield pdf.data

    pdfs = compiled()
    first, second = next(pdfs), next(pdfs, None)
    data = first if second is None else join(chain([first, second], pdfs))
    return Pdf(data, "".join(sorted(missing)))


def _alone(svg: str) -> str:
    return f'#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes({typst_string(svg)}), format: "svg")'


def svg_to_pdf(svg: str) -> bytes:
    """Convert a drawing to a PDF of its own size, for LaTeX."""
    return compile_pdf(_alone(svg)).data


@lru_cache(maxsize=128)  # variants often share a figure
def svg_to_png(svg: str) -> bytes:
    """Convert a drawing to a PNG with two pixels for each of its units, for platforms that refuse SVG."""
    return typst.compile(_alone(svg).encode(), font_paths=_fonts_for(svg)[0], format="png", ppi=2 * 96)
