"""Scans a text that may hold the statement's symbols, and earlier answers typed as `(a)`."""

import re
from dataclasses import replace

from exercises import Language, Text
from grader.reading import errors
from grader.reading.ambiguities import Doubt, ReadingChoices
from grader.reading.glossary import Found, Glossary
from grader.reading.scanner import CURRENCY, OPERAND_ENDS, Scanner, Terminal
from grader.reading.tree import Named, Number

PART = re.compile(r"\( ?([a-z]) ?\)")
ENDOWMENT = re.compile(r"(?<![\d.,])\d+E(?:[1-9]\d|1\d\d)(?!\d)")

_NO_AMOUNT = re.compile(r"(?<![\d.,])\d+E(?:[2-9]\d|1\d\d)(?!\d)")  # as 1E10 may be
_TYPED_SYMBOL = re.compile(r"(?:(?<![\d.,])\d+(?=[EV]))?\\?[^\W\d](?:_\{[^{}]*\}|\[\d+\]|:\d|[\w'])*")
_GOES_ON = re.compile(r"[.,]?\d|['_]|:\d")
_RAISED = re.compile(r" ?(?:\^|\*\*)")
_TIMES = re.compile(r"[xX](?: [\w(\[√$\\]|\d)")
_EXPONENT_OR_DIVISOR = re.compile(r"(?:\^|\*\*|/) ?[-+]? ?$")
_SELECT_YEAR = re.compile(r"\[\d+\]\+\d(?![\d.,])")
_POWER = re.compile(r"\^(?:[2-9]|\([2-9]\)|\{[2-9]\})$")
_NOMINAL = re.compile(r"[id](?:\(\d+\)|\^\((?!2\))\d+\)|\^\{\(\d+\)\}|\^\(\(\d+\)\))")


class SymbolScanner(Scanner):
    """Tries a symbol wherever one could start, and leaves the rest to `Scanner`."""

    def __init__(
        self, text: str, language: Language, variables: tuple[str, ...], choices: ReadingChoices, glossary: Glossary
    ) -> None:
        super().__init__(text, language, variables, choices)
        self._glossary = glossary

    def terminals(self) -> list[Terminal]:
        terminals = super().terminals()
        # "vide" is a word before it is v × i × d × e.
        if len(terminals) > 2 and self.text.isalpha() and self.text.islower() and not self._variables:
            raise self._unknown(0)
        if self._variables:
            # In a formula, a rounded figure has the margin that its digits would have if they were typed.
            rank = sum(isinstance(value, Number) and bool(value.fraction) for _, value, _ in terminals)
            for place, (kind, value, start) in enumerate(terminals):
                if isinstance(value, Named) and value.rounded:
                    terminals[place] = kind, replace(value, rank=rank), start
                    rank += 1
        return terminals

    def _take(self, lexeme: re.Match[str]) -> int:
        start = lexeme.start() + lexeme[0].startswith(" ")
        return self._part(start) or self._symbol(lexeme, start) or super()._take(lexeme)

    def _part(self, start: int) -> int | None:
        cited = PART.match(self.text, start)
        if not cited or cited[1] in self._variables or (cited[1] == "e" and self.text.endswith("ln", 0, start)):
            return None
        if not (answer := self._glossary.part(cited[1])):
            return None
        # The brackets stay, since they are also those of sqrt(a).
        self._terminals += [("_OPEN", "(", start), ("NAME", answer, start), ("_CLOSE", ")", start)]
        return cited.end()

    def _symbol(self, lexeme: re.Match[str], start: int) -> int | None:
        found = self._glossary.at(self.text, start)
        if not found or found.end < lexeme.end() or self._is_something_else(lexeme, start, found):
            self._refuse_missed_endowment(start, is_printed=bool(found))
            return None
        typed = self.text[start : found.end]
        if _GOES_ON.match(self.text, found.end):
            raise self._unknown(start, resembles=True)
        if isinstance(found.meaning, Text):
            raise errors.quoting(found.meaning, typed)
        self._refuse_doubt(found, typed, start)
        self._add("NAME", found.meaning, start)
        return found.end

    def _is_something_else(self, lexeme: re.Match[str], start: int, found: Found) -> bool:
        """Whether the characters found are rather an exponent, a sign, Euler's number, a currency or a variable."""
        text, typed = self.text, self.text[start : found.end]
        if typed[0].isdigit():
            is_coefficient = self._names.at(text, lexeme.end("number"))
            return bool(is_coefficient) or text[:start].rstrip(" -+").endswith(("^", "**"))
        if self._follows(*OPERAND_ENDS) and (_TIMES.match(text, start) or (typed[0] == "^" and text[start - 1] != " ")):
            return True
        if typed in ("e", "E") and _RAISED.match(text, found.end):
            return True
        if (currency := CURRENCY.match(text, start)) and currency.end() > found.end:
            return True
        if not (variable := self._names.at(text, start)):
            return False
        name, end = variable
        # A variable may be typed in either case, but a given S is not the variable s.
        differs_by_case = typed != name and typed == name.swapcase() == found.spelling.name
        return isinstance(found.meaning, Text) or end > found.end or (end == found.end and not differs_by_case)

    def _refuse_doubt(self, found: Found, typed: str, start: int) -> None:
        """Refuse a text that could be either a symbol or a calculation."""
        text = self.text
        if self._follows("NUMBER") and text[start - 1].isdigit():
            _, (digits, power), begins = self._terminals[-1]
            stands_alone = digits.isdigit() and not power and not _EXPONENT_OR_DIVISOR.search(text, 0, begins)
            if stands_alone and found.spelling.takes_on_its_left(digits):
                raise errors.quoting(errors.SYMBOL_OR_PRODUCT, digits + typed, product=f"{digits}*{typed}")
        letter, bracket, _ = typed.partition("[")
        select = _SELECT_YEAR.match(text, start + len(letter)) if bracket and letter[-1] not in "{(" else None
        if select and select.end() >= found.end:
            age, year = select[0].split("+")
            symbol, total = f"{letter.rstrip('_')}_{{{select[0]}}}", f"{letter}{age} + {year}"
            raise errors.quoting(errors.SYMBOL_OR_SUM, letter + select[0], symbol=symbol, total=total)
        if (power := _POWER.search(typed)) and self._glossary.has(typed[: power.start()]):
            raise errors.quoting(errors.AMBIGUOUS, typed)
        if len(typed) == 1 and (nominal := _NOMINAL.match(text, start)):
            raise errors.quoting(errors.NOMINAL_RATE, nominal[0])

    def _refuse_missed_endowment(self, start: int, is_printed: bool) -> None:
        """Refuse 10E42 beside a table of pure endowments: it means one that is not printed, and not 10^43."""
        entries = self._glossary.entries
        if _NO_AMOUNT.match(self.text, start) and any(ENDOWMENT.match(entry.spelling.name) for entry in entries):
            raise (
                errors.near(errors.MISPLACED, self.text, start) if is_printed else self._unknown(start, resembles=True)
            )

    def _number(self, lexeme: re.Match[str]) -> int:
        """Scan a number, allowing that `2e + 5` may be a sum when there is a given named e."""
        if lexeme["power"]:
            found = self._glossary.at(self.text, lexeme.start("power") - 1)
            if found and isinstance(found.meaning, Named) and not _GOES_ON.match(self.text, found.end):
                is_sum = lexeme["number"].isdigit() and (" " in lexeme["power"] or lexeme["power"] == "0")
                if is_sum != self._choices.other(Doubt.POWER_OF_TEN):
                    self._add("NUMBER", (lexeme["number"], 0), lexeme.start("number"))
                    return lexeme.end("number")
        return super()._number(lexeme)

    def _exponential(self, start: int) -> None:
        # Among symbols, E and e0 are symbols too.
        after = self.text[start + 1 : start + 2]
        if after.isdigit() or (self.text[start] == "E" and not _RAISED.match(self.text, start + 1)):
            raise self._unknown(start)
        super()._exponential(start)

    def _unknown(self, position: int, resembles: bool = False) -> errors.Unreadable:
        """Return the error for an unknown word. If it `resembles` a symbol, no other reading is tried."""
        for word in _TYPED_SYMBOL.finditer(self.text):
            if word.start() <= position < word.end():
                error = errors.unknown_name(word[0], self._variables, self._glossary.listing)
                return errors.Unreadable(error.text) if resembles else error
        return super()._unknown(position)
