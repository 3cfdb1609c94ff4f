"""Puts a solved problem into words: its statement, prompts, hints and solution, as Markdown and figures."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any

from exercises.engine.expressions import Expr, Quantity
from exercises.engine.figures import Figure, Label, Table
from exercises.engine.keys import ChoiceKey, FormulaKey, Key, NumberKey, Trap, mistaken_formula
from exercises.engine.kinds import MONEY
from exercises.engine.language import Language, Text
from exercises.engine.numbers import decimals_for, format_number, round_half_up
from exercises.engine.problem import Problem
from exercises.engine.work import Decision, Entry, Step
from exercises.engine.writer import Writer

ORIGINAL = Text(
    "† L’énoncé ou les données de cet exercice viennent de Viager, et non du cours.",
    "† The statement or the numbers of this exercise are Viager's own, not the course's.",
)
Block = str | Figure

_YOU_ARE_GIVEN = Text("On donne aussi :", "You are also given:")
_SPREADSHEET = Text("*Avec ces données, utilisez un tableur.*", "*With these numbers, use a spreadsheet.*")
_ANSWER = Text("Réponse ({letter}) :", "Answer ({letter}):")
_EXACT_DIFFERS = Text(
    "Ces calculs partent de valeurs arrondies, comme les vôtres. Sans aucun arrondi, on obtient {values}.",
    "This work starts from rounded figures, as yours does. With no rounding at all, you would get {values}.",
)
_BOTH_ACCEPTED = Text("Les deux façons de faire sont acceptées.", "Both are accepted.")
_IN_PART = Text("{value} en ({letter})", "{value} in ({letter})")
_SEMICOLON = Text("\u00a0; ", "; ")
_WHERE = Text("**{where}.**", "**{where}.**")
_WHOLE = Text("un nombre entier", "a whole number")
_DOLLARS = Text("en dollars, à {decimals} décimales", "in dollars, to {decimals} decimals")
_NEAREST = Text("à l’unité près", "to the nearest unit")
_DECIMALS = Text("à {decimals} décimales", "to {decimals} decimals")
_PERCENT = Text(
    "à {decimals} décimales, ou à {fewer} avec le signe %", "to {decimals} decimals, or to {fewer} with a % sign"
)
_FORMULA = Text("une formule en {names}", "a formula in {names}")
_STANDS_FOR = Text("`{name}` pour ${symbol}$", "`{name}` for ${symbol}$")
_ONE_CHOICE = Text("un seul choix", "choose one")


@dataclass(frozen=True)
class GuidedStep:
    """One step for a student to work out. `hint` gives no number away, and `worked` is the line of the solution."""

    key: Key
    label: str
    hint: str
    worked: str


class Wording:
    """Words one problem in one language. `parts` lists the parts that are asked, in order; by default they all are."""

    def __init__(self, problem: Problem, language: Language, parts: Sequence[str] | None = None) -> None:
        self.problem = problem
        self.language = language
        self.parts = [problem.exercise.part(part).id for part in parts or problem.keys]
        self._writer = Writer(problem.work, language)

    def plain(self, label: Label) -> str:
        """Write any label or text of this problem with no markup, for a figure."""
        return self._writer.plain(label)

    def markdown(self, label: Label) -> str:
        """Write any text of this problem, such as a mistake's lesson, as Markdown with its fields filled."""
        return self._writer.markdown(label)

    def tex(self, label: Label) -> str:
        """Write any symbol of this problem in LaTeX."""
        return self._writer.tex(label)

    def in_symbols(self, expression: Expr) -> str:
        """Write a formula, or a piece of one, in LaTeX with symbols for its quantities."""
        return self._writer.in_symbols(expression)

    def title(self) -> str:
        return self.plain(self.problem.exercise.title)

    def statement(self) -> list[Block]:
        """Return all that is printed above the parts: the text, the tables and the figures."""
        work = self.problem.work
        blocks: list[Block] = [self.markdown(self.problem.exercise.statement), *map(self._block, work.exhibits)]
        if work.listed:
            figures = [f"- ${self.tex(figure.symbol)} = {self.tex(figure)}$" for figure in work.listed]
            blocks.append(self.markdown(_YOU_ARE_GIVEN) + "\n\n" + "\n".join(figures))
        return [*blocks, self.markdown(_SPREADSHEET)] if work.spreadsheet else blocks

    def letter(self, part: str) -> str:
        return ascii_lowercase[self.parts.index(part)]

    def prompt(self, part: str) -> str:
        return self.markdown(self.problem.exercise.part(part).prompt)

    def label(self, part: str) -> str:
        """Return the LaTeX symbol that goes before a part's box. A choice has none."""
        return self.tex(self.problem.exercise.part(part).symbol)

    def options(self, part: str) -> dict[str, str]:
        """Return a choice's options by id. On paper they are numbered from 1, in this order."""
        return {option: self.markdown(text) for option, text in self.problem.exercise.part(part).options.items()}

    def form(self, key: Key) -> str:
        """Say what form the answer takes, such as "to 5 decimals"."""
        if isinstance(key, ChoiceKey):
            return self.markdown(_ONE_CHOICE)
        if isinstance(key, FormulaKey):
            names = [
                f"`{v.name}`" if v.symbol == v.name else _STANDS_FOR[self.language].format(name=v.name, symbol=v.symbol)
                for v in key.step.variables
            ]
            return self.markdown(_FORMULA.format(names=", ".join(names)))
        form = _WHOLE if key.kind.whole else _DOLLARS if key.kind is MONEY else _PERCENT if key.kind.percent else None
        form = form or (_DECIMALS if key.decimals else _NEAREST)
        return self.markdown(form).format(decimals=key.decimals, fewer=key.decimals - 2)

    def question(self, part: str) -> str:
        """Write a part in full, with its letter, prompt, form and options."""
        line = f"**({self.letter(part)})** {self.prompt(part)} *({self.form(self.problem.keys[part])})*"
        options = [f"{number}. {text}" for number, text in enumerate(self.options(part).values(), 1)]
        return "\n\n".join([line, "\n".join(options)]) if options else line

    def shown(self, key: Key) -> str:
        """Write the key's answer as a solution shows it, in plain text that the grader would accept."""
        if isinstance(key, ChoiceKey):
            return self.plain(key.step.part.options[key.answer])
        if isinstance(key, FormulaKey):
            return key.issued or self._writer.typed_formula(key.formula)
        return self.plain(_answer_of(key))

    def shown_markdown(self, key: Key) -> str:
        if isinstance(key, ChoiceKey):
            return self.markdown(key.step.part.options[key.answer])
        if isinstance(key, FormulaKey):
            return f"`{key.issued}`" if key.issued else f"${self.tex(key.formula)}$"
        return self.as_answer(key, _answer_of(key))

    def reached(self, key: Key) -> str:
        """Write the answer that the steps lead to. It may differ from the key that was issued."""
        if isinstance(key, ChoiceKey):
            return self.shown_markdown(key)
        return f"${self.tex(key.formula)}$" if isinstance(key, FormulaKey) else self.as_answer(key, key.step.result)

    def as_answer(self, key: NumberKey, number: Quantity) -> str:
        """Write a number that answers a part. The solution for a platform overrides this to write a bare number."""
        return self.markdown(number)

    def mistaken(self, key: Key, trap: Trap[Any]) -> str:
        """Return what a student who makes one of the key's mistakes would type."""
        if isinstance(key, FormulaKey):
            return self._writer.typed_formula(mistaken_formula(self.problem.work.steps, key.step, trap.mistake))
        if isinstance(key, ChoiceKey):
            return str(trap.value)
        return format_number(trap.value, self.language, max(key.decimals, decimals_for(trap.value, 7)))

    def hints(self, part: str) -> list[str]:
        """Give the reason and the formula of each step towards a part, with no result."""
        answers = self.problem.work.answers
        earlier = self.parts[: self.parts.index(part)]
        covered = {step for other in earlier for step in self._steps_towards(other)} - {answers[part]}
        return [self._hint(step) for step in self._steps_towards(part) if step not in covered]

    def guide(self) -> list[GuidedStep]:
        """List every step of the solution, for a student to check one at a time."""
        steps = [entry for entry in self._entries() if isinstance(entry, Step | Decision)]
        return [
            GuidedStep(
                self.problem.step_key(step),
                self.tex(step.result.symbol) if isinstance(step, Step) else "",
                self._hint(step),
                self._worked(step),
            )
            for step in steps
        ]

    def solution(self) -> list[Block]:
        """Write the solution of the parts asked, with a block for each step, and then any errors in the sources."""
        blocks = [self._worked(e) if isinstance(e, Step | Decision) else self._block(e) for e in self._entries()]
        slips = [_WHERE.format(where=e.where) + e.text for e in self.problem.errata if e.part in ("", *self.parts)]
        return blocks + self._exact_values() + [self.markdown(text) for text in dict.fromkeys(slips)]

    def _block(self, entry: Text | Table | Figure) -> Block:
        if isinstance(entry, Table):
            return self._writer.table(entry)
        return self.markdown(entry) if isinstance(entry, Text) else entry

    def _sections(self) -> list[list[Entry]]:
        """Cut the solution after each answer. What follows the last answer is a section of its own."""
        sections: list[list[Entry]] = [[]]
        for entry in self.problem.work.entries:
            sections[-1].append(entry)
            if isinstance(entry, Step | Decision) and entry.part:
                sections.append([])
        return sections

    def _steps_towards(self, part: str) -> list[Step | Decision]:
        answer = self.problem.work.answers[part]
        own = next(section for section in self._sections() if answer in section)
        reach = 0
        for entry in own:
            reach |= entry.result.reach if isinstance(entry, Step) else 0
        needed = [step for step in self.problem.work.steps if step.result.bit & reach]
        return [*needed, answer] if isinstance(answer, Decision) else list(needed)

    def _entries(self) -> list[Entry]:
        if len(self.parts) == len(self.problem.keys):
            return self.problem.work.entries
        needed = {step for part in self.parts for step in self._steps_towards(part)}
        *sections, _closing = self._sections()
        return [
            entry
            for section in sections
            for entry in section
            if (entry if isinstance(entry, Step | Decision) else section[-1]) in needed
        ]

    def _hint(self, step: Step | Decision) -> str:
        if isinstance(step, Decision):
            return self.markdown(step.hint)
        return f"{self.markdown(step.why)}\n\n{self._writer.equation(step, worked=False)}".strip()

    def _worked(self, step: Step | Decision) -> str:
        lines = [self.markdown(step.why), self._writer.equation(step, worked=True) if isinstance(step, Step) else ""]
        if step.part and step.part.id in self.parts:
            key = self.problem.keys[step.part.id]
            heading = self.markdown(_ANSWER).format(letter=self.letter(step.part.id))
            lines.append(f"**{heading}** {self.reached(key)}")
        return "\n\n".join(filter(None, lines))

    def _exact_values(self) -> list[str]:
        """Remark on the answers whose last digits differ when they are worked from the rounded figures, if any do."""
        values, accepted = [], True
        for part in self.parts:
            if isinstance(key := self.problem.keys[part], NumberKey):
                result = key.step.result
                worked = round_half_up(self._writer.worked_value(result), key.decimals)
                if worked != round_half_up(result.number, key.decimals):
                    exact = self.as_answer(key, _exactly(result))
                    values.append(_IN_PART[self.language].format(value=exact, letter=self.letter(part)))
                    # An instructor may have set a tolerance too narrow for the printed figures.
                    accepted = accepted and abs(worked - key.answer) <= key.tolerance * (1 + 1e-9)
        if not values:
            return []
        remark = self.markdown(_EXACT_DIFFERS + _BOTH_ACCEPTED if accepted else _EXACT_DIFFERS)
        return [f"*{remark.format(values=_SEMICOLON[self.language].join(values))}*"]


def _exactly(result: Quantity) -> Quantity:
    """Copy a step's result, so that it prints its exact value and not the one worked from rounded figures."""
    return Quantity("", result.number, result.kind, result.decimals, expression=result.expression)


def _answer_of(key: NumberKey) -> Quantity:
    # An issued answer prints as today's does, even if another computer gave it other last digits.
    is_todays = math.isclose(key.answer, key.step.result.number)
    return Quantity("", key.answer, key.kind, key.decimals, expression=key.step.expression if is_todays else None)
