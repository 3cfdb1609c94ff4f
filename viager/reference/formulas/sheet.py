"""Defines a formula sheet, which holds one topic's formulas and notation, and writes it as Markdown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from exercises import Language, Text, Topic
from viager.reference.prose import markdown


class Formula:
    """Equations in LaTeX, under a heading in French and in English. The tests evaluate this very LaTeX.

    The heading's first sentence is the title, and the rest gives the conditions in which the equations hold.
    """

    def __init__(self, id: str, fr: str, en: str, *equations: str) -> None:
        self.id = id
        self.heading = Text(fr, en)
        self.equations = equations

    def markdown(self, language: Language) -> str:
        lines = [rf"\begin{{aligned}} {tex} \end{{aligned}}" if "&" in tex else tex for tex in self.equations]
        displays = ["$$\n" + line.replace(r"\\ ", r"\\[4pt] ") + "\n$$" for line in lines]
        title, _, conditions = f"{self.heading[language]} ".partition(". ")
        heading = f"**{title}.** {conditions}".strip()
        return markdown("\n\n".join([heading, *displays]), language)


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
