"""Reads a pandas DataFrame as one more sheet, so that it gets every check that a file gets, and builds DataFrames.

pandas and NumPy are slow to import, so nothing here imports them until a DataFrame is read or built.
"""

import sys
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from numbers import Integral, Rational
from typing import TYPE_CHECKING, Any

from grader.tables.cells import Sheet
from grader.tables.grid import Content, Grid
from grader.tables.limits import CELLS, COLUMNS

if TYPE_CHECKING:
    from pandas import DataFrame

# Smaller numbers in an unnamed index are what filtering or sorting has left of the rows' positions.
_LEAST_INDEX_ID = 20_000
_UNNAMED_INDEX = "index (id)"


def is_frame(source: object) -> bool:
    """Tell whether `source` is a DataFrame or a Series. Whoever has one has already imported pandas."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(source, pandas.DataFrame | pandas.Series)


def typed_frame(rows: Iterable[Sequence[object]], dtypes: Mapping[str, str]) -> "DataFrame":
    """Return a DataFrame with these columns and dtypes, even if there are no rows. None becomes a missing value."""
    import pandas as pd

    return pd.DataFrame(list(rows), columns=list(dtypes), dtype=object).astype(dtypes)


def read_frame(name: str, source: "DataFrame") -> Sheet:
    """Return the sheet that `source` makes: its column names as row 0, then its rows counted from 1.

    The index becomes the first columns, unless it only counts the rows.
    """
    import pandas as pd

    frame = pd.DataFrame(source)
    COLUMNS.check(frame.shape[1])
    CELLS.check(frame.size)
    levels = map(frame.index.get_level_values, range(frame.index.nlevels))
    columns = [(_UNNAMED_INDEX if level.name is None else level.name, level) for level in levels if _has_data(level)]
    columns += frame.items()
    grid = Grid()
    # pandas numbers the columns of a table that has no header.
    if not all(isinstance(label, Integral) or label is _UNNAMED_INDEX for label, _ in columns):
        grid.add(0, {at: (_header(label), "text") for at, (label, _) in enumerate(columns)})
    for number, contents in enumerate(zip(*(_contents(column) for _, column in columns), strict=True), 1):
        grid.add(number, {at: content for at, content in enumerate(contents) if content[0]})
    return Sheet(name, "", grid.take())


def _has_data(level: Any) -> bool:
    return level.name is not None or not all(isinstance(x, Integral) and int(x) < _LEAST_INDEX_ID for x in level)


def _header(label: object) -> str:
    """Join the levels of a column's name, as in `Q1 a`. `read_csv` writes `Unnamed: 3` for a blank header."""
    texts = (_content(part)[0] for part in (label if isinstance(label, tuple) else [label]) if part is not None)
    return " ".join(text for text in texts if text and not text.startswith(("Unnamed: ", "#NUM!")))


def _contents(column: Any) -> list[Content]:
    # Widened to 64 bits, a float32 would gain digits that nobody typed.
    values = plain if (plain := column.to_numpy()).dtype in ("float16", "float32") else column.array
    return [("", "text") if missing else _content(value) for value, missing in zip(values, column.isna(), strict=True)]


def _content(value: object) -> Content:
    """Return a value as a workbook's cell would give it. What no cell can hold, such as a list, is an error cell."""
    import numpy as np

    if isinstance(value, str):
        return value.replace("\0", "").encode(errors="replace").decode(), "text"
    if isinstance(value, bool | np.bool_):
        return str(value).upper(), "text"
    if isinstance(value, date | time | timedelta | np.datetime64 | np.timedelta64):
        return str(value).removesuffix(" 00:00:00"), "date"
    if isinstance(value, float | np.floating):
        if not np.isfinite(value):
            return "#NUM!", "error"
        # A float too large to hold every whole number keeps its exponent, which tells that an id has lost digits.
        is_plain = not value or 1e-20 < abs(float(value)) < 2.0 ** (np.finfo(type(value)).nmant + 1)
        return (np.format_float_positional if is_plain else np.format_float_scientific)(value, trim="-"), "number"
    return str(value), "number" if isinstance(value, Rational | Decimal) else "error"
