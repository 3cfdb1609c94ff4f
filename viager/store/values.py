"""Hashes tokens and variants, and writes CSV that is safe to open, for both study histories and courses."""

import csv
import hashlib
import io
import re
from collections.abc import Iterable, Mapping, Sequence

from exercises.engine.givens import Value

LONGEST_ANSWER = 10_000  # fifty times what the grader reads
# A spreadsheet set to French starts a new cell after a semicolon, even in a file of commas.
_FORMULA_START = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])""")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


def digest(text: str) -> str:
    """Return a SHA-256 hash. It is unsalted and quick, which is safe for long random tokens but not for passwords."""
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


def fingerprint(exercise: str, givens: Mapping[str, Value], digits: int = 12) -> str:
    """Hash an exercise and its givens. The order of the givens does not matter, nor does 5 against 5.0."""
    numbers = [
        f"{name}={','.join(f'{item + 0.0:.{digits}g}' for item in (value if isinstance(value, Sequence) else [value]))}"
        for name, value in sorted(givens.items())
    ]
    return digest(" ".join([exercise.casefold(), *numbers]))


def as_csv(rows: Iterable[Sequence[object]]) -> str:
    """Write rows as CSV in which a spreadsheet runs no cell as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return text.getvalue()


def _inert(cell: str) -> str:
    return _FORMULA_START.sub(r"\1'", _UNPRINTABLE.sub("\ufffd", cell))
