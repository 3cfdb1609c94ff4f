"""The options that several commands share, and the functions that read them."""

import json
import re
import sys
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from exercises import Bank, Text, UserError, load_bank
from exercises.engine.language import Language

_MOST_SEEDS = 1_000_000


class Lang(StrEnum):
    FR = "fr"
    EN = "en"

    @property
    def code(self) -> Language:
        return "fr" if self is Lang.FR else "en"


LangOption = Annotated[Lang, typer.Option("--lang", case_sensitive=False, help="The language.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
ForceOption = Annotated[bool, typer.Option("--force", help="Replace what is already there.")]
SeedOption = Annotated[int | None, typer.Option("--seed", help="Draw numbers; without it, the course's.")]
SetOption = Annotated[list[str] | None, typer.Option("--set", metavar="NAME=JSON", help="Set a given by hand.")]
ExercisesOption = Annotated[
    list[Path] | None,
    typer.Option("--exercises", metavar="DIR", help="A folder of your own exercises; its Python files are run."),
]


def usage_error(sentence: str) -> UserError:
    """Return an error in English only, the language of the command line."""
    return UserError(Text(sentence, sentence))


def open_bank(folders: Sequence[Path] | None) -> Bank:
    """Load the bank, and print a warning for each file that fails to load."""
    bank = load_bank(*folders or ())
    for fault in bank.faults:
        tell(fault.en)
    return bank


def seed_range(text: str) -> range:
    match = re.fullmatch(r"\s*(\d{1,18})(?:\s*[-–]\s*(\d{1,18}))?\s*", text)
    seeds = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
    if not 0 < len(seeds) <= _MOST_SEEDS:
        raise usage_error(
            f"--seeds takes a rising range of at most {_MOST_SEEDS:,} seeds, such as 1-200, not '{text}'."
        )
    return seeds


def pairs(arguments: Sequence[str], example: str) -> dict[str, str]:
    """Read arguments of the form NAME=TEXT. `example` shows that form in the error message."""
    found: dict[str, str] = {}
    for argument in arguments:
        name, equals, text = argument.partition("=")
        name = name.strip()
        if not equals:
            raise usage_error(f"'{argument}' has no '=': write it like {example}.")
        if name in found:
            raise usage_error(f"'{name}' is given twice: keep one.")
        found[name] = text
    return found


def givens_by_hand(settings: Sequence[str] | None) -> dict[str, object]:
    givens = {}
    for name, text in pairs(settings or (), "--set i=0.05").items():
        try:
            givens[name] = json.loads(text)
        except (ValueError, RecursionError):
            raise usage_error(f"--set {name} takes a JSON number or list, such as 0.05 or [0.1, 0.2].") from None
    return givens


def tell(sentence: str) -> None:
    """Print a message on standard error, which keeps standard output for results."""
    print(sentence, file=sys.stderr, flush=True)
