"""Widgets that each edit one key of the set file being drafted."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from exercises import Text
from grader import Rules
from viager.sets.draft import TomlTable
from viager.sets.number_text import Reader, number, shown
from viager.web.forms import tied, tied_choice
from viager.web.language import language, say

TOLERANCE = Text("Tolérance", "Tolerance")
ARITHMETIC = Text("Calculs permis dans les cases", "Arithmetic allowed in the boxes")
_FOLLOW_THROUGH = Text("Crédit d’une démarche juste", "Credit for follow-through")
_IMPRECISE = Text("Crédit si trop arrondi", "Credit for too few digits")


def _key(kind: str, table: TomlTable, path: str) -> str:
    return f"{kind}-{path.replace('.', '-')}-{table.serial}"


def number_box(
    table: TomlTable, path: str, label: Text, reader: Reader = number, blank: str = "", **style: Any
) -> None:
    """Draw a text box for a number. Once read, the number is written back in full, to show how it was understood."""
    text = table.refused[path].typed if path in table.refused else shown(table.get(path), language())
    keep = partial(table.type, path, label=style.pop("name", label), reader=reader, language=language())
    bound = tied(_key("box", table, path), text, keep)
    st.text_input(say(label), max_chars=1000, placeholder=blank, autocomplete="off", **bound, **style)


def credit_boxes(table: TomlTable, inherited: TomlTable | None = None) -> None:
    """Draw the boxes for the two partial credits. An empty box shows the `inherited` credit, or else the default."""
    for path, label in (("follow_through", _FOLLOW_THROUGH), ("imprecise", _IMPRECISE)):
        default = getattr(Rules, path)
        number_box(table, path, label, blank=shown(inherited.get(path, default) if inherited else default, language()))


def text_box(table: TomlTable, path: str, label: Text, longest: int, widget: Any = None) -> None:
    bound = tied(_key("box", table, path), table.get(path, ""), partial(table.put, path))
    (widget or st.text_input)(say(label), max_chars=longest, **bound)


def tick_box(table: TomlTable, path: str, label: Text, default: bool) -> None:
    st.checkbox(say(label), **tied(_key("tick", table, path), table.get(path, default), partial(table.put, path)))


def choice(table: TomlTable, path: str, label: Text, options: Mapping[Any, Text]) -> None:
    """Draw radio buttons for a key. The first option is the default."""
    values, names = list(options), [say(name) for name in options.values()]
    chosen = values.index(table.get(path, values[0]))
    bound = tied_choice(_key("choice", table, path), names[chosen], lambda n: table.put(path, values[names.index(n)]))
    st.radio(say(label), names, horizontal=True, **bound)
