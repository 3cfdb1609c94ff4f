"""Gathers the commands under `viager`, and turns their errors into one sentence and exit status 2."""

import io
import os
import sys
from typing import Annotated

import typer

from exercises import UserError
from viager.cli import authoring, course, issuing, marking, practice, serve

app = typer.Typer(
    help="Auto-graded exercises in life contingencies. With no command, starts the web app.",
    epilog="Example: viager solve 2.11 --seed 7",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(serve.serve)
app.command("list")(practice.list_exercises)
app.command()(practice.solve)
app.command()(practice.check)
app.command()(practice.audit)
app.command()(issuing.issue)
app.command()(issuing.export)
app.command()(marking.grade)
app.command()(authoring.new)
app.add_typer(course.app, name="course")


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import PackageNotFoundError, version

        try:
            print(f"viager {version('viager')}")
        except PackageNotFoundError:
            _refuse("This copy of Viager has no version, as it is not installed: run scripts/install.")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show Viager's version and exit.")
    ] = False,
) -> None:
    pass


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A file gets UTF-8; a console keeps its code page, and loses only the signs that it lacks.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    arguments = sys.argv[1:]
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")):
        arguments = ["serve", *arguments]
    try:
        app(arguments, prog_name="viager")
    except UserError as error:
        _refuse(str(error))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        _refuse(f"{error.filename or 'A file'} cannot be used: {error.strerror or error}.")


def _refuse(sentence: str) -> None:
    print(sentence, file=sys.stderr)
    raise SystemExit(2)
