"""Turns typed text into its possible readings."""

import math
import re
from collections.abc import Callable, Sequence

from exercises import Language, Text
from grader.reading.ambiguities import Doubt, ReadingChoices
from grader.reading.characters import respell
from grader.reading.errors import MAX_LENGTH, UNDEFINED, UnknownName, Unreadable
from grader.reading.glossary import Glossary
from grader.reading.literals import decimal_marks, spelt
from grader.reading.parser import parse
from grader.reading.reading import Reading
from grader.reading.scanner import Scanner
from grader.reading.surrounding_text import JOINT_AGES, value_part
from grader.reading.symbol_scanner import ENDOWMENT, SymbolScanner
from grader.reading.syntax import settle
from grader.reading.tree import BinaryNode, Node, Number, Unary, has_variable

_MAX_READINGS = 4
_MAX_ATTEMPTS = 12
_DECIMAL = re.compile(r"(0|[1-9][0-9]{0,19})\.([0-9]{1,20})")
_ORDINARY_NUMBER = re.compile(r" *([-−])?\$?([0-9]+(?:[., \u00a0\u202f][0-9]+)*)[ \u00a0\u202f]?(?:(%)|\$)? *")
_ACCOUNTING = (["_OPEN", "NUMBER", "_CLOSE"], ["_OPEN", "NUMBER", "PERCENT", "_CLOSE"])
_NUMBER_THEN_BRACKET = re.compile(r"[^()]*[\d%$] \([^()]*\)")
_LETTER_OF_ARITHMETIC = re.compile(r"(?<![a-zA-Z])[eE](?![a-zA-Z^])|\d ?[kM]$")
_ARITHMETIC_FIRST = {"e", "k", "M"}


def read(
    text: str, language: Language, variables: Sequence[str] = (), glossary: Callable[[], Glossary] | None = None
) -> tuple[Reading, ...]:
    """Return up to four readings of `text`, first the one that `language` prefers. A blank has none.

    `glossary` is called only if the text may hold a symbol. Raises `Unreadable`, and nothing else, when there is no
    reading.
    """
    if readings := read_ordinary_number(text, language):
        return readings
    if glossary:
        return _read_with_symbols(respell(text), language, tuple(variables), glossary)
    return read_by_grammar(respell(text), language, tuple(variables))


def _read_with_symbols(
    text: str, language: Language, variables: tuple[str, ...], glossary: Callable[[], Glossary]
) -> tuple[Reading, ...]:
    """Read a text without symbols if possible. A few symbols look like arithmetic (`10E40`, `E`) and are tried too."""
    try:
        without = read_by_grammar(text, language, variables)
    except Unreadable:
        if not any(map(str.isalpha, text)):
            raise
        return read_by_grammar(text, language, variables, glossary())
    is_figure = ENDOWMENT.search(text) or JOINT_AGES.search(text)
    has_other_case = any(name.swapcase() in text for name in variables if len(name) == 1)
    if not (is_figure or has_other_case or (_LETTER_OF_ARITHMETIC.search(text) and not without[0].is_plain)):
        return without
    try:
        readings = read_by_grammar(text, language, variables, glossary())
    except UnknownName:
        return without
    named = tuple(reading for reading in readings if reading.symbols)
    if {symbol.name for symbol in readings[0].symbols} <= _ARITHMETIC_FIRST:
        return (without + named)[:_MAX_READINGS]
    return named if is_figure else (named + without)[:_MAX_READINGS]


def read_ordinary_number(text: str, language: Language) -> tuple[Reading, ...]:
    """Read a plain number quickly, as the grammar would. Return nothing if the text needs the grammar."""
    if language == "en" and (match := _DECIMAL.fullmatch(text)):
        value = float(text)
        return (Reading(Number(value, match[1], match[2], 0, 0), value),)
    match = _ORDINARY_NUMBER.fullmatch(text) if len(text) <= MAX_LENGTH else None
    if not match:
        return ()
    minus, literal, percent = match.groups()
    literal = literal.replace("\u00a0", " ").replace("\u202f", " ")
    readings = []
    for mark in decimal_marks([literal], language):
        if number := spelt(literal, mark):
            tree: Node = Unary("%", number) if percent else number
            if minus:
                tree = Unary("-", tree)
            readings.append(Reading(tree, tree.at({}, None)))
    return tuple(readings)


def read_by_grammar(
    text: str, language: Language, variables: tuple[str, ...], glossary: Glossary | None = None
) -> tuple[Reading, ...]:
    """Return the readings of a text that `respell` has prepared. Without a `glossary`, it may hold no symbol.

    The text is read the usual way, then again with the other answer to each doubt met, the fewest changes first.
    """
    if not text:
        return ()
    text = value_part(text, variables, glossary)
    readings: list[Reading] = []
    failures: list[tuple[type[Unreadable], Text]] = []  # a kept exception would keep every caller's frame alive
    attempts: list[frozenset[Doubt]] = [frozenset()]
    for unusual in attempts:
        choices = ReadingChoices(unusual)
        try:
            reading = _evaluated(_tree(text, language, variables, choices, glossary), variables)
        except Unreadable as failure:
            failures.append((type(failure), failure.text))
        else:
            if not any(reading.value == known.value or reading._tree == known._tree for known in readings):
                readings.append(reading)
        if len(readings) == _MAX_READINGS:
            break
        for doubt in sorted(choices.met):
            if unusual | {doubt} not in attempts and len(attempts) < _MAX_ATTEMPTS:
                attempts.append(unusual | {doubt})
    if not readings:
        kind, message = failures[0]
        raise kind(message)
    return tuple(readings)


def _tree(
    text: str, language: Language, variables: tuple[str, ...], choices: ReadingChoices, glossary: Glossary | None
) -> Node:
    if glossary:
        scanner: Scanner = SymbolScanner(text, language, variables, choices, glossary)
    else:
        scanner = Scanner(text, language, variables, choices)
    terminals = scanner.terminals()
    tree = settle(parse(terminals, scanner.text), choices)
    is_accounting = len(terminals) < 5 and terminals[0][1] == "(" and [each[0] for each in terminals] in _ACCOUNTING
    if is_accounting and not choices.other(Doubt.ACCOUNTING):
        return Unary("-", tree)
    if isinstance(tree, BinaryNode) and not glossary and _is_restated(text, tree) and not choices.other(Doubt.RESTATED):
        return tree.left
    return tree


def _is_restated(text: str, tree: BinaryNode) -> bool:
    """Whether the brackets only say the value again, as in `0.1317 (83/630)`."""
    if tree.operation != "*" or not _NUMBER_THEN_BRACKET.fullmatch(text) or has_variable(tree):
        return False
    return math.isclose(_evaluated(tree.left, ()).value, _evaluated(tree.right, ()).value, rel_tol=0.005)


def _evaluated(tree: Node, variables: tuple[str, ...]) -> Reading:
    # NaN passes through every operation quietly, so only a fault that no point could cure raises here.
    try:
        value = tree.at(dict.fromkeys(variables, math.nan), None)
    except (ArithmeticError, ValueError):
        raise Unreadable(UNDEFINED) from None
    if variables and has_variable(tree):
        return Reading(tree, math.nan)
    if not math.isfinite(value):
        raise Unreadable(UNDEFINED)
    return Reading(tree, value)
