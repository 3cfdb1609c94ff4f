"""Splits text into the grammar's terminals. Lark cannot, because names and decimal marks depend on the question."""

import math
import re
from typing import Any

from exercises import Language
from grader.reading import errors
from grader.reading.ambiguities import Doubt, ReadingChoices
from grader.reading.literals import LITERAL, decimal_marks, spelt
from grader.reading.names import names_of
from grader.reading.surrounding_text import CONJUNCTIONS
from grader.reading.tree import E, VariableNode

_LEXEME = re.compile(
    rf"""\ ?(?:(?P<number>{LITERAL})(?:\.?\ ?e(?P<power>\ ?[-+]?\ ?[0-9]+)(?![.,]?[0-9]))?
    |(?P<symbol>\*\*|\^\^|[-+*/^%‰])
    |(?P<opening>[(\[{{])
    |(?P<closing>[)\]}}])
    |(?P<function>√|\\?(?:exp|ln|log(?:10(?=\ ?\()|_10|_\{{10\}})?|sqrt|racine|abs(?=\()))(?:\ ?\^(?<=exp\^))?
    |(?P<fraction>\\[dt]?frac)
    |(?P<percent>per\ ?cent|pour\ ?cent)
    |(?P<permille>per\ ?mille|pour\ mille)
    |(?P<bar>\|)
    |(?P<second>(?:{CONJUNCTIONS})(?=\ )(?<=\ ..)|and\b|[,;&])
    |(?P<other>.))""",
    re.VERBOSE | re.IGNORECASE,
)
CURRENCY = re.compile(
    r"(?:(?:CAD?|CAN|CDN|C|USD?) ?)?\$(?: ?(?:CAD|CAN?|CDN|USD?)\b)?|[€£]"
    r"|(?:CAD|USD|EUR|CHF|GBP|dollars?(?: canadiens?)?|euros?)(?![a-z])",
    re.IGNORECASE,
)
_SYMBOLS = {"+": "PLUS", "-": "MINUS", "*": "TIMES", "/": "OVER", "%": "PERCENT", "‰": "PERCENT"}
_FUNCTIONS = {"√": "sqrt", "racine": "sqrt", "log_10": "log10", "log_{10}": "log10"}
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
OPERAND_ENDS = ("NUMBER", "NAME", "_CLOSE", "PERCENT")
_WORD = re.compile(r"\\?[^\W\d]\w*")
_DIGIT = re.compile(r"[.,]?[0-9]")
_FACTOR = re.compile(r" ?(?:[\w(\[√$\\]|[.,][0-9])")
_OPENING = re.compile(r" ?[(\[{]")
_ABSOLUTE_FACTOR = re.compile(r"\|[^|]*[a-zA-Z][^|]*\|")
_SPACED_EXPONENT = re.compile(r" -[^ ]")
_SUBTRACTED_FROM_E = re.compile(r"-[0-9]+(?![\w.,])")
_LEADING_ZERO = re.compile(r"(?<![\w.,])(0[.,]) (?=[0-9])")


# A terminal of the grammar, what it stands for, and where it was typed.
Terminal = tuple[str, Any, int]


class Scanner:
    """Scans one text once, with one choice of reading for each ambiguity."""

    def __init__(self, text: str, language: Language, variables: tuple[str, ...], choices: ReadingChoices) -> None:
        # Phones put a space after a comma; after a lone zero, it cannot be separating two answers.
        self.text = _LEADING_ZERO.sub(r"\1", text) if ", " in text or ". " in text else text
        self._language = language
        self._variables = variables
        self._bare_names, self._names = names_of(variables)
        self._choices = choices
        self._terminals: list[Terminal] = []
        self._open: list[int] = []

    def terminals(self) -> list[Terminal]:
        position = 0
        while lexeme := _LEXEME.match(self.text, position):
            position = self._take(lexeme)
        if self._open:
            raise errors.quoting(errors.UNCLOSED, self.text[self._open[-1] :])
        if not self._terminals:
            raise errors.Unreadable(errors.NO_VALUE)
        if len(self._terminals) > errors.MAX_LENGTH:  # One character, such as ½, can stand for several terminals.
            raise errors.Unreadable(errors.TOO_LONG)
        self._spell_numbers()
        return self._terminals

    def _add(self, kind: str, value: object, start: int) -> None:
        self._terminals.append((kind, value, start))

    def _follows(self, *kinds: str) -> bool:
        return bool(self._terminals) and self._terminals[-1][0] in kinds

    def _take(self, lexeme: re.Match[str]) -> int:
        """Adds the terminals that start at `lexeme`, and returns where they end."""
        kind = lexeme.lastgroup or "other"
        if kind in ("number", "power"):
            return self._number(lexeme)
        typed, start = lexeme[kind], lexeme.start(kind)
        if kind == "symbol":
            self._terminals.append((_SYMBOLS.get(typed, "_CARET"), typed, start))
        elif kind == "closing":
            self._close(typed, start)
        elif kind == "opening" and not self.text.startswith("{}_", start):
            self._open.append(start)
            self._add("_OPEN", typed, start)
        elif kind == "bar":
            self._bar(start)
        elif kind == "function":
            self._function(typed, start, lexeme.end())
        elif kind == "fraction":
            self._add("_FRACTION", typed, start)
        elif kind in ("percent", "permille"):
            self._add("PERCENT", "%" if kind == "percent" else "‰", start)
        elif kind == "second":
            raise errors.near(errors.TWO_ANSWERS, self.text, start)
        else:
            return self._variable(start) or self._other(start)
        return lexeme.end()

    def _number(self, lexeme: re.Match[str]) -> int:
        literal, power, start = lexeme["number"], lexeme["power"], lexeme.start("number")
        if self._follows("NUMBER", "PERCENT") or (literal[0] in ".," and self._follows(*OPERAND_ENDS)):
            raise errors.near(errors.TWO_ANSWERS, self.text, start)
        if power and self._bare_names.at(self.text, lexeme.end()) and self._choices.other(Doubt.LOST_CARET):
            self._add("NUMBER", (literal, 0), start)
            self._add("NAME", E, start)
            self._add("_LOST_CARET", None, start)
            return lexeme.start("power")
        self._add("NUMBER", (literal, int(power.replace(" ", "")) if power else 0), start)
        return lexeme.end()

    def _close(self, bracket: str, start: int) -> None:
        if not self._open:
            raise errors.ending(errors.UNOPENED, self.text[: start + 1])
        opened = self._open.pop()
        if _CLOSING[self.text[opened]] != bracket:
            raise errors.quoting(errors.UNCLOSED, self.text[opened:])
        self._add("_CLOSE", bracket, start)

    def _bar(self, start: int) -> None:
        """Take a bar as one side of an absolute value. Between two numbers, it separates two answers and is refused."""
        after_operand = self._follows(*OPERAND_ENDS)
        if after_operand and self._open and self.text[self._open[-1]] == "|":
            self._close("|", start)
        elif after_operand and not (self._variables and _ABSOLUTE_FACTOR.match(self.text, start)):
            raise errors.near(errors.TWO_ANSWERS, self.text, start)
        else:
            self._open.append(start)
            self._add("FUNCTION", "abs", start)
            self._add("_OPEN", "|", start)

    def _function(self, typed: str, start: int, end: int) -> None:
        name = typed.lstrip("\\").casefold()
        name = _FUNCTIONS.get(name, name)
        if name == "log":
            name = "log10" if self._choices.other(Doubt.COMMON_LOGARITHM) else "ln"
        if name not in ("exp", "ln", "log10", "sqrt", "abs"):
            raise errors.unknown_name(typed, self._variables)
        if typed == r"\sqrt" and self.text.startswith("[", end):
            self._add("_ROOT", typed, start)
        elif _OPENING.match(self.text, end):
            self._add("FUNCTION", name, start)
        elif name == "exp":
            self._add("NAME", E, start)
            self._add("_CARET", "^", start)
        else:
            self._add("BARE_FUNCTION", name, start)

    def _variable(self, start: int) -> int | None:
        found = self._names.at(self.text, start)
        if not found:
            return None
        name, end = found
        if self.text[start:end] != name:
            bare = self._bare_names.at(self.text, start)
            if bare and bare != found and self._choices.other(Doubt.NOTATION):
                name, end = bare
        if _DIGIT.match(self.text, end):
            raise self._unknown(start)
        self._add("NAME", VariableNode(name), start)
        return end

    def _other(self, start: int) -> int:
        character, end = self.text[start], start + 1
        if character == "$" and self._variables:
            return end
        if currency := CURRENCY.match(self.text, start):
            return currency.end()
        if character in "eE":
            self._exponential(start)
        elif character in "xX." and self._follows(*OPERAND_ENDS) and self._is_times(start):
            self._add("TIMES", "*", start)
        elif not (character == "." and self._follows("NUMBER") and not _FACTOR.match(self.text, end)):
            raise self._unknown(start)
        return end

    def _is_times(self, start: int) -> bool:
        # In "6204. 21" the point is no product.
        return bool(_FACTOR.match(self.text, start + 1)) and not self.text.startswith(". ", start)

    def _exponential(self, start: int) -> None:
        """Adds e, and the caret that pasting from a PDF loses, as in `0.1e-0.5t`."""
        after = start + 1
        if self._follows("NUMBER") and _SPACED_EXPONENT.match(self.text, after):
            after += 1
        self._add("NAME", E, start)
        if self.text.startswith(("-", "("), after):
            usually_lost = not _SUBTRACTED_FROM_E.match(self.text, after)
            lost = usually_lost != self._choices.other(Doubt.LOST_CARET)
        else:
            lost = bool(_DIGIT.match(self.text, after))
        if lost:
            self._add("_LOST_CARET", None, after)

    def _unknown(self, position: int) -> errors.Unreadable:
        for word in _WORD.finditer(self.text):
            if word.start() <= position < word.end():
                return errors.unknown_name(word[0], self._variables)
        if self.text[position] in ".'":
            return errors.near(errors.BAD_NUMBER, self.text, position)
        return errors.quoting(errors.STRAY, self.text[position])

    def _spell_numbers(self) -> None:
        """Gives every number its value, under one decimal mark for the whole text."""
        places = [place for place, terminal in enumerate(self._terminals) if terminal[0] == "NUMBER"]
        literals = [self._terminals[place][1][0] for place in places]
        marks = decimal_marks(literals, self._language)
        if not marks:
            bad = [literal for literal in literals if not decimal_marks([literal], self._language)]
            raise errors.quoting(errors.BAD_NUMBER, bad[0]) if bad else errors.Unreadable(errors.MIXED_MARKS)
        mark = marks[len(marks) > 1 and self._choices.other(Doubt.DECIMAL_MARK)]
        rank = 0
        for place in places:
            _, (literal, power), start = self._terminals[place]
            number = spelt(literal, mark, rank, power)
            if number is None or math.isinf(number.value):
                raise errors.Unreadable(errors.UNDEFINED)
            rank += bool(number.fraction)
            self._terminals[place] = ("NUMBER", number, start)
