"""Reads the answer to a multiple-choice part."""

import unicodedata
from string import ascii_lowercase

from exercises import Problem, Wording
from exercises.engine.keys import ChoiceKey
from exercises.engine.language import LANGUAGES
from grader import messages
from grader.reading import Unreadable


def _bare(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFKD", text.casefold()) if letter.isalnum())


def chosen_option(problem: Problem, key: ChoiceKey, typed: str) -> str | None:
    """Return the id of the option that was typed as its id, number, letter or text; None for a blank."""
    if not any(letter.isprintable() and not letter.isspace() for letter in typed):
        return None
    options = key.step.part.options
    wanted = _bare(typed[:1000])
    if typed.strip() in options:
        return typed.strip()
    for number, (option, text) in enumerate(options.items(), 1):
        texts = [_bare(Wording(problem, language).plain(text)) for language in LANGUAGES]
        numbered = [f"{prefix}{number}" for prefix in ("", "option", "choix")] + [f"{number}{t}" for t in texts]
        if wanted in (_bare(option), ascii_lowercase[number - 1], *texts, *numbered):
            return option
    raise Unreadable(messages.NO_SUCH_OPTION.format(count=len(options)))
