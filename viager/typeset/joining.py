"""Joins several PDFs that Typst wrote into one, by renumbering their objects.

A PDF library parses every object, which costs a tenth of printing a class and half of its memory. This module reads
only what Typst writes: a plain table of objects, without tags.
"""

import io
import re
from collections.abc import Iterable
from itertools import pairwise

_ENTRY = re.compile(rb"(\d{10}) \d{5} n")
_REFERENCE = re.compile(rb"(\d+) 0 R\b")
_LANGUAGE = re.compile(rb"/Lang\s*\([\w-]+\)")
_PAGES, _CATALOG, _INFO = 1, 2, 3


def _number(key: bytes, dictionary: bytes) -> int:
    if found := re.search(rb"/%b (\d+)" % key, dictionary):
        return int(found[1])
    raise ValueError(f"this version of Typst writes no /{key.decode()} where it is expected")


def _objects(pdf: bytes) -> tuple[dict[int, bytes], bytes]:
    """Return the body of each object of a PDF, by number, and the file's trailer."""
    start = int(pdf[pdf.rindex(b"startxref") :].split()[1])
    table, trailer = pdf[start:].split(b"trailer")
    objects = {}
    for low, high in pairwise([*sorted(map(int, _ENTRY.findall(table))), start]):
        number, _, body = pdf[low : pdf.rindex(b"endobj", low, high)].partition(b" 0 obj")
        objects[int(number)] = body.strip()
    return objects, trailer


class _Joined:
    def __init__(self) -> None:
        self.file = io.BytesIO()
        self._offsets: dict[int, int] = {}
        self._last = _INFO

    def write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self.file.tell()
        self.file.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))

    def copy(self, objects: dict[int, bytes], pages: int) -> int:
        """Copy a tree of pages, with all that it refers to, under the root of this file. Return its new number."""
        numbers: dict[int, int] = {}
        waiting: list[int] = []

        def renumbered(old: int) -> int:
            if old not in numbers:
                numbers[old] = self._last = self._last + 1
                waiting.append(old)
            return numbers[old]

        branch = renumbered(pages)
        while waiting:
            old = waiting.pop()
            head, keyword, stream = objects[old].partition(b"\nstream\n")
            head = _REFERENCE.sub(lambda found: b"%d 0 R" % renumbered(int(found[1])), head)
            if old == pages:
                head = head.removesuffix(b">>") + b"/Parent %d 0 R>>" % _PAGES
            self.write(numbers[old], head + keyword + stream)
        return branch

    def close(self) -> bytes:
        start, size = self.file.tell(), self._last + 1
        self.file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self.file.writelines(b"%010d 00000 n \n" % self._offsets[number] for number in range(1, size))
        trailer = b"<</Size %d/Root %d 0 R/Info %d 0 R>>" % (size, _CATALOG, _INFO)
        self.file.write(b"trailer\n%b\nstartxref\n%d\n%%%%EOF\n" % (trailer, start))
        return self.file.getvalue()


def join(pdfs: Iterable[bytes]) -> bytes:
    """Return one PDF with the pages of all, in order. It takes the title and the language of the first."""
    joined, branches, count = _Joined(), list[int](), 0
    for pdf in pdfs:
        objects, trailer = _objects(pdf)
        catalog = objects[_number(b"Root", trailer)]
        if not branches:
            joined.file.write(pdf[: pdf.index(b"\n")] + b"\n%\x80\x80\x80\x80\n")
            language = b"".join(_LANGUAGE.findall(catalog))
            joined.write(_CATALOG, b"<</Type/Catalog/Pages %d 0 R%b>>" % (_PAGES, language))
            joined.write(_INFO, objects[_number(b"Info", trailer)])
        pages = _number(b"Pages", catalog)
        count += _number(b"Count", objects[pages])
        branches.append(joined.copy(objects, pages))
    kids = b" ".join(b"%d 0 R" % branch for branch in branches)
    joined.write(_PAGES, b"<</Type/Pages/Count %d/Kids[%b]>>" % (count, kids))
    return joined.close()
