"""The `viager new` command, which starts an instructor's own exercise."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from viager.cli.options import ExercisesOption, ForceOption, tell


def new(
    path: Annotated[Path, typer.Argument(metavar="FILE.py", help="The exercise file to write.")],
    exercise_id: Annotated[str, typer.Option("--id", help="Its id; by default X1, X2, ... the first free.")] = "",
    topic: Annotated[str, typer.Option(help="Its topic, as 'viager list' names them.")] = "review",
    force: ForceOption = False,
    exercises: ExercisesOption = None,
) -> None:
    """Write a working exercise file to start from.

    With --exercises DIR, a bare file name goes in that folder.

    Example: viager new my-exercises/pure_endowment.py
    """
    from viager.authoring import write_starter

    file, exercise_id = write_starter(path, exercise_id, topic, exercises or [], force=force)
    options = shlex.join([exercise_id, "--exercises", str(file.parent)])
    tell(f"Wrote {file}. Edit it, then try:\n  viager solve {options} --seed 1\n  viager audit {options}")
