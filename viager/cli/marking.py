"""The `viager grade` command, which marks a class from its response files and writes the reports."""

import gc
import json
import sys
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from viager.cli.long_jobs import at_full_speed, progress_bar
from viager.cli.options import ExercisesOption, JsonOption, pairs, tell, usage_error

if TYPE_CHECKING:
    from viager.marking import Decisions, Marks, Move, StudentMark
    from viager.marking.record import RecordedMark
    from viager.sets import IssuedSet

_MOST_SHOWN = 20
_BYTES_OF_A_LARGE_CLASS = 40_000  # about 5,000 answers
Texts = list[str] | None
Keep = Literal["last", "first", "best"]


def grade(
    context: typer.Context,
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that 'viager issue' wrote.")],
    responses: Annotated[list[Path], typer.Argument(metavar="RESPONSES...", help="Spreadsheets, folders or zips.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The folder for marks, overrides and decisions.")
    ] = None,
    as_json: JsonOption = False,
    keep: Annotated[
        Keep | None, typer.Option(case_sensitive=False, help="Which submission counts; at first, the last.")
    ] = None,
    assign: Annotated[
        Texts, typer.Option(metavar="FILE:ROW=ID", help="Say whose a held row is, or that it counts.")
    ] = None,
    tolerance: Annotated[Texts, typer.Option(metavar="Q=AMOUNT", help="Such as Q2a=0.01, Q2=0.5% or all=1%.")] = None,
    drop: Annotated[Texts, typer.Option(metavar="Q", help="Take a question or item out of the total.")] = None,
    credit: Annotated[Texts, typer.Option(metavar="Q", help="Give everyone its points.")] = None,
    accept_key: Annotated[Texts, typer.Option(metavar="Q", help="Mark it by today's key, not the one issued.")] = None,
    undo: Annotated[Texts, typer.Option(metavar="Q", help="Take back the decisions on it, or on 'all'.")] = None,
    gradebook: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A Moodle, Canvas, Brightspace or Blackboard export to fill in.")
    ] = None,
    column: Annotated[str, typer.Option(metavar="NAME", help="Its column, if not named as the set.")] = "",
    out_of: Annotated[float | None, typer.Option(metavar="N", help="Its maximum, if the export has none.")] = None,
    confirm: Annotated[
        bool, typer.Option("--confirm", help="Write the gradebook despite doubts, or marks that it lowers.")
    ] = False,
    feedback: Annotated[bool, typer.Option("--feedback", help="Write a feedback PDF for each student.")] = False,
    report: Annotated[bool, typer.Option("--report/--no-report", help="Write the class report.")] = True,
    force: Annotated[bool, typer.Option("--force", help="Replace earlier marks. Overrides are kept.")] = False,
    exercises: ExercisesOption = None,
) -> None:
    """Mark responses, each student against their own numbers.

    Run again on the same --out, it applies overrides.csv and the decisions kept there, and shows who moves. Nothing is
    replaced without --force.

    Example: viager grade examples/marking examples/marking/responses.csv --out marks
    """
    asked = [name for name, wanted in {"gradebook": gradebook, "feedback": feedback}.items() if wanted]
    _check(responses, out, asked, bool(column or out_of is not None or confirm))
    is_large = sum(path.stat().st_size for path in responses if path.is_file()) > _BYTES_OF_A_LARGE_CLASS
    bank, pool = context.with_resource(at_full_speed(exercises, *["viager.marking", "grader.slips.search"] * is_large))

    from grader.tables.garbage_collection import collection_paused
    from viager.marking import Decisions, mark_files
    from viager.reports import Gradebook, Request, usual_outputs
    from viager.reports.folder import Folder
    from viager.sets import load_issued

    issued = load_issued(folder)
    kept = Folder(out, issued) if out else None
    decisions = _decided(kept.decisions if kept else Decisions(), issued, undo, tolerance, drop, credit, accept_key)
    decisions = _assigned(decisions.with_rule(keep) if keep else decisions, issued, responses, assign or [])
    overrides = kept.overrides() if kept else []
    with progress_bar("Marking") as progress, collection_paused():
        marks = mark_files(
            issued, responses, bank, decisions=decisions, overrides=overrides, progress=progress, pool=pool
        )
        # The marks last as long as the command. In a frozen cycle they are never walked, nor freed one by one.
        cycle: list[object] = [marks]
        cycle.append(cycle)
        gc.freeze()
    _show(marks, kept.moves(marks) if kept and kept.earlier else None, as_json, table=kept is None)
    if kept is None:
        _say("Nothing was written: add --out DIR for the marks workbook.")
        return
    with progress_bar("Writing") as progress:
        to_fill = Gradebook(gradebook, column, out_of, confirm) if gradebook else None
        request = Request(marks, bank, to_fill, progress, pool=pool)
        usual = [name for name in usual_outputs() if report or name != "report"]
        written = kept.save(request, [*asked, *usual], force=force)
    names = ", ".join(dict.fromkeys(Path(name).parts[0] for name in written))
    _say(*(f"Note: {note.en}" for note in request.notes), f"Wrote {out}: {names}.")
    for failure in request.failures:
        _say(*(line.en for line in failure.lines))
    if any(failure.name in asked for failure in request.failures):
        raise typer.Exit(2)


def _check(responses: Sequence[Path], out: Path | None, asked: Sequence[str], about_gradebook: bool) -> None:
    if asked and not out:
        raise usage_error(f"--{asked[0]} writes files: add --out DIR.")
    if about_gradebook and "gradebook" not in asked:
        raise usage_error("--column, --out-of and --confirm go with --gradebook FILE.")
    if out and any(out.resolve().is_relative_to(path.resolve()) for path in responses):
        raise usage_error("--out is among the responses, where the marks would be read as answers: put it elsewhere.")
    ours = ("marks.xlsx", "marks.csv", "items.csv", "review.csv", "rows.csv")
    if out and (clash := {path.resolve() for path in responses} & {out.resolve() / name for name in ours}):
        raise usage_error(f"The marks would replace {clash.pop()}: choose another --out.")


def _decided(
    decisions: "Decisions",
    issued: "IssuedSet",
    undo: Texts,
    tolerance: Texts,
    drop: Texts,
    credit: Texts,
    accept: Texts,
) -> "Decisions":
    from viager.marking import Decisions, find_target
    from viager.marking.decisions import spelt

    for typed in undo or ():
        # The set may have been issued again without a question that was decided on.
        undone = decisions.undoing(spelt(typed))
        decisions = undone if undone != decisions else decisions.undoing(find_target(typed, issued))
    changes = ((drop, Decisions.dropping), (credit, Decisions.crediting), (accept, Decisions.correcting))
    for named, change in changes:
        for typed in named or ():
            decisions = change(decisions, find_target(typed, issued))
    settings = [each if "=" in each else f"all={each}" for each in tolerance or ()]
    for typed, setting in pairs(settings, "--tolerance Q2=0.5%").items():
        decisions = decisions.with_tolerance(find_target(typed, issued), setting)
    return decisions


def _assigned(decisions: "Decisions", issued: "IssuedSet", files: Sequence[Path], words: Sequence[str]) -> "Decisions":
    from viager.marking.response_files import assign, assignable

    if rows := pairs(words, "--assign responses.csv:7=00123"):
        held = assignable(issued, files, decisions)
        for row, student in rows.items():
            decisions = assign(decisions, issued, held, row, student.strip())
    return decisions


def _show(marks: "Marks", moves: "list[Move] | None", as_json: bool, table: bool) -> None:
    from viager.reports.marks_json import describe_marks

    if as_json:
        print(json.dumps(describe_marks(marks, moves or ()), ensure_ascii=False))
    elif table:
        _print_table([(each.student, each.name, _result(each)) for each in marks.students])
    elif moves:
        _print_table(
            [(m.student, _result(m.before), "->", _result(m.after), _change(m), " ".join(m.items)) for m in moves]
        )
    sys.stdout.flush()
    lines, counts = marks.to_review, Counter(student.status for student in marks.students)
    for line in lines[:_MOST_SHOWN]:
        _say("Review: " + " ".join(filter(None, (line.student, line.item, f"[{line.kind}]", line.text.en))))
    more = f" (the first {_MOST_SHOWN} are shown)" * (len(lines) > _MOST_SHOWN)
    tally = ", ".join(f"{counts[status]:,} {status}" for status in ("graded", "absent", "held"))
    _say(f"{tally}; {len(lines):,} to review{more}.")
    if marks.held:
        _say(f"{len(marks.held):,} submission(s) are not marked yet: use --assign FILE:ROW=ID, or correct the file.")
    if moves is not None:
        _say(f"{len(moves):,} student(s) move from the earlier marking.")


def _result(of: "RecordedMark | StudentMark") -> str:
    return of.status if of.score is None else f"{_points(of.score)} / {_points(of.out_of)}"


def _change(move: "Move") -> str:
    return "+" * (move.change > 0) + _points(move.change) if move.change else ""


def _points(points: Fraction) -> str:
    from exercises.engine.numbers import round_half_up

    return f"{round_half_up(float(points), 2):g}"


def _print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print(_printable("  ".join(map(str.ljust, row, widths)).rstrip()))


def _say(*lines: str) -> None:
    tell(*map(_printable, lines))


def _printable(text: str) -> str:
    """Replace control characters, so that what a student typed cannot steer the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
