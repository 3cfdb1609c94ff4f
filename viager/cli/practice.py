"""The commands that work on single exercises: list, solve, check and audit."""

import json
import re
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from exercises import Bank, Exercise, Language, Wording, load_bank, make_problem
from viager.cli.options import ExercisesOption, JsonOption, open_bank, pairs, usage_error
from viager.cli.problem_text import as_json, as_page

_MOST_SEEDS = 1_000_000

LangOption = Annotated[Language, typer.Option("--lang", case_sensitive=False, help="The language.")]
SeedOption = Annotated[int | None, typer.Option("--seed", help="Draw numbers; without it, the course's.")]
SetOption = Annotated[list[str] | None, typer.Option("--set", metavar="NAME=JSON", help="Set a given by hand.")]


def _seed_range(text: str) -> range:
    match = re.fullmatch(r"\s*(\d{1,18})(?:\s*[-–]\s*(\d{1,18}))?\s*", text)
    seeds = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
    if not 0 < len(seeds) <= _MOST_SEEDS:
        raise usage_error(
            f"--seeds takes a rising range of at most {_MOST_SEEDS:,} seeds, such as 1-200, not '{text}'."
        )
    return seeds


def _givens_by_hand(settings: Sequence[str] | None) -> dict[str, object]:
    givens = {}
    for name, text in pairs(settings or (), "--set i=0.05").items():
        try:
            givens[name] = json.loads(text)
        except (ValueError, RecursionError):
            raise usage_error(f"--set {name} takes a JSON number or list, such as 0.05 or [0.1, 0.2].") from None
    return givens


def _print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False, allow_nan=False))


def _chosen(bank: Bank, ids: Sequence[str] | None) -> list[Exercise]:
    return [exercise for id in ids or ["all"] for exercise in (bank if id.casefold() == "all" else [bank[id]])]


def list_exercises(
    topic: Annotated[str | None, typer.Option(help="Only this topic.")] = None,
    lang: LangOption = "en",
    in_json: JsonOption = False,
    exercises: ExercisesOption = None,
) -> None:
    """List the exercises.

    Example: viager list --topic decrements
    """
    bank = open_bank(exercises)
    for exercise in bank if topic is None else bank.in_topic(topic):
        title = exercise.title[lang]
        if in_json:
            details = {"difficulty": exercise.difficulty, "minutes": exercise.minutes}
            _print_json({"exercise": exercise.id, "title": title, "topic": exercise.topic.id, **details})
        else:
            print(f"{exercise.id:<6}{exercise.topic.id:<21}{title}")


def solve(
    ids: Annotated[list[str], typer.Argument(metavar="ID...", help="Exercises, or 'all'.")],
    seed: SeedOption = None,
    seeds: Annotated[str | None, typer.Option(metavar="A-B", help="One variant for each seed.")] = None,
    settings: SetOption = None,
    lang: LangOption = "en",
    in_json: JsonOption = False,
    exercises: ExercisesOption = None,
) -> None:
    """Print statements and worked solutions, in Markdown.

    Example: viager solve 2.11 --seed 7 --set n=20 --lang fr
    """
    if seed is not None and seeds is not None:
        raise usage_error("--seed and --seeds cannot be used together: keep one.")
    givens = _givens_by_hand(settings)
    for exercise in _chosen(open_bank(exercises), ids):
        for each_seed in [seed] if seeds is None else _seed_range(seeds):
            wording = Wording(make_problem(exercise, each_seed, givens), lang)
            if in_json:
                _print_json(as_json(wording))
            else:
                print(as_page(wording), end="\n\n")


def check(
    exercise_id: Annotated[str, typer.Argument(metavar="ID")],
    answers: Annotated[
        list[str], typer.Argument(metavar="PART=TEXT...", help="A part's id or letter, and the answer.")
    ],
    seed: SeedOption = None,
    settings: SetOption = None,
    lang: LangOption = "en",
    in_json: JsonOption = False,
    exercises: ExercisesOption = None,
) -> None:
    """Grade typed answers.

    Example: viager check 2.11 q1=0.19865 "density=0.1e^(-0.5t)"
    """
    from grader import grade

    problem = make_problem(open_bank(exercises)[exercise_id], seed, _givens_by_hand(settings))
    wording = Wording(problem, lang)
    by_letter = {wording.letter(part): part for part in wording.parts if wording.letter(part) not in problem.keys}
    typed = {by_letter.get(name, name): text for name, text in pairs(answers, "q1=0.25").items()}
    results = grade(problem, typed, lang)
    if in_json:
        fields = ("verdict", "credit", "read_as", "message", "mistake", "second_reading", "typed")
        parts = [{"id": part, **{name: getattr(results[part], name) for name in fields}} for part in typed]
        _print_json({"parts": parts})
        return
    for part, result in results.items():
        reading = f" [{result.read_as}]" if result.read_as else ""
        print(f"({wording.letter(part)}) {part}{reading}: {result.verdict}. {result.explanation}".rstrip())


def audit(
    ids: Annotated[list[str] | None, typer.Argument(metavar="[ID...]", help="By default, all.")] = None,
    seeds: Annotated[str, typer.Option(metavar="A-B")] = "1-200",
    exercises: ExercisesOption = None,
) -> None:
    """Check exercises against themselves; exits 1 on a fault.

    Example: viager audit 2.4 2.11 --seeds 1-50
    """
    from rich.console import Console
    from rich.progress import track

    from viager.authoring.audit import faults_by_exercise

    bank = load_bank(*exercises or ())
    chosen, numbers = _chosen(bank, ids), _seed_range(seeds)
    faults = [fault.en for fault in bank.faults]
    found = faults_by_exercise([exercise.id for exercise in chosen], numbers, exercises or ())
    for more in track(found, "Auditing", len(chosen), console=Console(stderr=True), disable=not sys.stderr.isatty()):
        faults += more
    print(*faults, f"{len(chosen)} exercises, {len(numbers)} seeds each: {len(faults) or 'no'} faults.", sep="\n")
    if faults:
        raise typer.Exit(1)
