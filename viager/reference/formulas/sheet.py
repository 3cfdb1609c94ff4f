"""Defines a formula sheet, which holds one topic's formulas and notation, and writes it as Markdown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from exercises import Text, Topic
from exercises.engine.language import Language
from viager.reference.prose import markdown


@dataclass(frozen=True)
class Formula:
    """Equations in LaTeX, under a title and the conditions in which they hold. The tests evaluate this very LaTeX."""

    id: str
    title: Text
    conditions: Text
    equations: Sequence[str]

    def markdown(self, language: Language) -> str:
        lines = [rf"\begin{{aligned}} {tex} \end{{aligned}}" if "&" in tex else tex for tex in self.equations]
        displays = ["$$\n" + line.replace(r"\\ ", r"\\[4pt] ") + "\n$$" for line in lines]
        heading = f"**{self.title[language]}.** {self.conditions[language]}".strip()
        return markdown("\n\n".join([heading, *displays]), language)


def formula(id: str, fr: str, en: str, *equations: str) -> Formula:
    """Build a formula. The first sentence of `fr` and of `en` is its title, and the rest gives its conditions."""
    (title_fr, _, rest_fr), (title_en, _, rest_en) = f"{fr} ".partition(". "), f"{en} ".partition(". ")
    return Formula(id, Text(title_fr, title_en), Text(rest_fr.strip(), rest_en.strip()), equations)


@dataclass(frozen=True)
class FormulaSheet:
    """One topic's formulas. `notation` says what each symbol, or each list of symbols, means."""

    topic: Topic
    notation: Mapping[str, Text]
    formulas: Sequence[Formula]

    def formulas_markdown(self, language: Language) -> str:
        return "\n\n".join(formula.markdown(language) for formula in self.formulas)

    def notation_markdown(self, language: Language) -> str:
        colon = " :" if language == "fr" else ":"
        items = [f"- {symbols}{colon} {meaning[language]}" for symbols, meaning in self.notation.items()]
        return markdown("\n".join(items), language)
