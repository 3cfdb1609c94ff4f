"""Writes the solvers' tables as pandas DataFrames, and reads a user's DataFrame with a clear error for each fault.

pandas is slow to import, so each function imports it when called.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from solvers import checks
from solvers.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame


def tidy(labels: dict[str, Iterable[object]], **values: ArrayLike) -> "DataFrame":
    """Return a DataFrame with one row for each combination of the labels, the last label changing fastest.

    Each of `values` becomes a column. It is an array with one axis for each label, in the same order.
    """
    import pandas as pd

    index = pd.MultiIndex.from_product(list(labels.values()), names=list(labels))
    return index.to_frame(index=False).assign(**{name: np.ravel(array) for name, array in values.items()})


def with_columns(frame: "DataFrame", required: Sequence[str], optional: Sequence[str] = ()) -> "DataFrame":
    """Return the required columns of `frame`, and the optional ones that it has. A named index counts as a column."""
    import pandas as pd

    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"The table must be a pandas DataFrame, not a {type(frame).__name__}.")
    found = [name for name in frame.index.names if name is not None] + list(frame.columns)
    wanted = [*required, *(name for name in optional if name in found)]
    for name in wanted:
        if name not in found:
            hint = " If the ages are in the index, name it: frame.rename_axis('age')." if name == "age" else ""
            raise InputError(f"The table has no column {name!r}; its columns are {found}.{hint}")
        if found.count(name) > 1:
            raise InputError(f"The table has {name!r} twice among its columns and its index: keep only one.")
    if len(frame) == 0:
        raise InputError("The table has no rows.")
    return frame.reset_index(allow_duplicates=True)[wanted]


def by_age(frame: "DataFrame", what: str = "The table") -> tuple[int, dict[str, tuple[float, ...]]]:
    """Return the first age of a result of `with_columns`, and its other columns as figures in order of age.

    The ages must be whole and follow each other, once each. The figures must be numbers, and none negative.
    """
    frame = frame.assign(age=[checks.whole(age, "Each age") for age in frame["age"]]).sort_values("age")
    ages = frame.pop("age").tolist()
    for age, following in pairwise(ages):
        if following == age:
            raise InputError(f"{what} has more than one row for age {age}.")
        if following > age + 1:
            raise InputError(f"{what} has no row for age {age + 1}: it goes from age {age} to age {following}.")
    return ages[0], {name: checks.column(frame[name].tolist(), f"{what}: {name!r}", ages[0]) for name in frame}
