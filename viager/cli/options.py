"""The options that several commands share, and the functions that read them."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from exercises import Bank, Text, UserError, load_bank

JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
ForceOption = Annotated[bool, typer.Option("--force", help="Replace what is already there.")]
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


def tell(*lines: str) -> None:
    """Print a message on standard error, which keeps standard output for results."""
    print(*lines, sep="\n", file=sys.stderr, flush=True)
