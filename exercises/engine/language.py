"""Keeps each sentence in French and English side by side, so that neither can be written without the other."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

Language = Literal["fr", "en"]
LANGUAGES: tuple[Language, ...] = ("fr", "en")


@dataclass(frozen=True, slots=True)
class Text:
    """One sentence in French and in English. `text["fr"]` picks a language."""

    fr: str
    en: str

    def __getitem__(self, language: Language) -> str:
        return self.fr if language == "fr" else self.en

    def __add__(self, other: "Text") -> "Text":
        """Join two texts with a space."""
        return Text(f"{self.fr} {other.fr}".strip(), f"{self.en} {other.en}".strip())

    def format(self, **fields: object) -> "Text":
        """Fill `{name}` fields in both languages; a field may itself be a `Text`."""

        def filled(language: Language) -> str:
            values = {name: field[language] if isinstance(field, Text) else field for name, field in fields.items()}
            return self[language].format(**values)

        return Text(filled("fr"), filled("en"))


class UserError(ValueError):
    """An error that a user can put right. `text` says, in plain text, what is wrong and what to do."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

    def __str__(self) -> str:
        return self.text.en


def suggestion(name: str, known: Iterable[str]) -> Text:
    """Suggest the known name nearest to `name`, or list them all if none is near."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    near = get_close_matches(name.casefold().replace(",", "."), by_folded, n=1, cutoff=0.5)
    if near:
        return Text("Vouliez-vous dire « {near} » ?", "Did you mean '{near}'?").format(near=by_folded[near[0]])
    return Text("Choix possibles : {known}.", "Choose from: {known}.").format(known=", ".join(by_folded.values()))
