"""Writes a solved problem for `viager solve`, as a Markdown page or as JSON for other programs."""

from collections.abc import Iterable

from exercises import Wording
from exercises.engine.keys import FormulaKey, NumberKey
from exercises.engine.templates import replace_angles
from exercises.engine.wording import ORIGINAL, Block


def _texts(blocks: Iterable[Block]) -> list[str]:
    """Return the text blocks. Figures are left out, since a statement is complete without them."""
    return [replace_angles(block) for block in blocks if isinstance(block, str)]


def _statement(wording: Wording) -> str:
    return "\n\n".join(_texts([*wording.statement(), *map(wording.question, wording.parts)]))


def as_page(wording: Wording) -> str:
    exercise = wording.problem.exercise
    origin = [ORIGINAL[wording.language]] if exercise.original else []
    heading = f"# {exercise.id} {wording.title()}"
    return "\n\n".join([heading, _statement(wording), *origin, "## Solution", *_texts(wording.solution())])


def as_json(wording: Wording) -> dict[str, object]:
    problem = wording.problem
    return {
        "exercise": problem.exercise.id,
        "seed": problem.seed,
        "title": wording.title(),
        "original": problem.exercise.original,
        "tags": ["spreadsheet"] if problem.work.spreadsheet else [],
        "givens": problem.givens,
        "statement": _statement(wording),
        "steps": _texts(wording.solution()),
        "parts": [_part(wording, part) for part in wording.parts],
    }


def _part(wording: Wording, part: str) -> dict[str, object]:
    key = wording.problem.keys[part]
    english = Wording(wording.problem, "en")
    mistakes = [
        {"id": trap.mistake.id, "value": english.mistaken(key, trap) if isinstance(key, FormulaKey) else trap.value}
        for trap in key.traps
    ]
    return {
        "id": part,
        "letter": wording.letter(part),
        "kind": key.kind.name,
        "answer": key.answer,
        "shown": wording.shown(key),
        "tolerance": key.tolerance,
        "mistakes": mistakes,
        **({"decimals": key.decimals} if isinstance(key, NumberKey) else {}),
    }
