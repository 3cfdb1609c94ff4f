"""Names each part by its prompt, in words that hold for the whole class."""

import re
from collections.abc import Mapping, Sequence

from exercises import Bank, Wording
from viager.marking.marks import Marks
from viager.sets import FrozenQuestion, restore

_SAMPLE = 8
_NUMBER = re.compile(r"(\d+(?:(?:[.,\u00a0\u202f]|\{,\}|\\,)\d+)*)")


def part_names(marks: Marks, bank: Bank) -> Mapping[tuple[str, str], str]:
    """Return each part's prompt in Markdown, by exercise and part, with `…` for numbers that differ between papers."""
    samples: dict[tuple[int, str], list[FrozenQuestion]] = {}
    for student in marks.graded:
        for question, _ in student.questions:
            if len(sample := samples.setdefault((question.number, question.exercise), [])) < _SAMPLE:
                sample.append(question)
    prompts: dict[tuple[str, str], list[str]] = {}
    for question in (question for sample in samples.values() for question in sample):
        wording = Wording(restore(question, bank).problem, marks.language, question.parts)
        for part in question.parts:
            prompts.setdefault((question.exercise, part), []).append(wording.prompt(part))
    return {key: _in_common(found) for key, found in prompts.items()}


def _in_common(prompts: Sequence[str]) -> str:
    """Blank out the numbers that differ. A prompt worded unlike the first, as by a plural, is ignored."""
    first, *others = map(_NUMBER.split, prompts)
    alike = [pieces for pieces in others if len(pieces) == len(first)]
    return "".join(
        "…" if index % 2 and any(pieces[index] != piece for pieces in alike) else piece
        for index, piece in enumerate(first)
    ).replace("….", "…")
