"""Small conversions that study and courses share."""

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
    """Unsalted and quick, which is sound for the long random tokens hashed here."""
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


def fingerprint(exercise: str, givens: Mapping[str, Value], digits: int = 12) -> str:
    """The same for the same numbers, whatever their order, and whether written 5 or 5.0."""
    numbers = [
        f"{name}={','.join(f'{item + 0.0:.{digits}g}' for item in (value if isinstance(value, Sequence) else [value]))}"
        for name, value in sorted(givens.items())
    ]
    return digest(" ".join([exercise.casefold(), *numbers]))


def as_csv(rows: Iterable[Sequence[object]]) -> str:
    """CSV in which no cell runs as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return text.getvalue()


def _inert(cell: str) -> str:
    return _FORMULA_START.sub(r"\1'", _UNPRINTABLE.sub("\ufffd", cell))
