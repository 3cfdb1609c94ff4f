r"""Finds and repairs LaTeX that an author wrote in a string without its `r` prefix.

Python reads the `\a` of `"\angl{n}"` as a control character, and so for `\b \f \n \r \t \v` and digits; and it halves
the `\\` that ends a row. `restored` puts the backslash back, so that no page or paper shows garbage; `lost_backslashes`
tells the author where to add the `r`.
"""

import ast
import linecache
import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import lru_cache

from exercises.engine.expressions import Binary, Function, Quantity
from exercises.engine.figures import Table
from exercises.engine.language import Text
from exercises.engine.parts import Declared
from exercises.engine.templates import split_mathematics
from exercises.engine.work import Work

_LETTERS = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v", "\\": "\\"}
_SUSPECT = re.compile(r"[\n\t\r][a-zA-Z]+(?![^\W\d_])|[\0-\b\v\f\x0e-\x1f][a-zA-Z]*")
# In a formula, one or two letters may be a variable and capitals an acronym: any other word is the rest of a command.
_IN_FORMULA = re.compile(
    r"(?:\n(?:u|[ei](?![_^]| *=)|e[gq]|ot)|\t(?:[ot]|a[gnu]|op))(?![a-zA-Z])|[\n\t](?=[A-Z]*[a-z])[a-zA-Z]{3}"
)
# In prose, what follows is likely a word: "less", "an", the French "au".
_IN_PROSE = re.compile(
    r"(?<![^ (])\n(?:u(?![-.]\w)|eq(?!\.)|abla|otin)\b|\t(?:imes|ext(?:[a-z]*(?=\{)|\b)|heta|frac|ilde)(?![a-z])"
    r"|(?<![\n\t])\t(?:o|au)(?![a-z])"
)
_ROWS = re.compile(
    r"(?:\\b|\x08)egin\{(?P<name>[a-zA-Z*]+)\}.*?\\end\{(?P=name)\}"
    r"|\\substack *\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}",
    re.DOTALL,
)
_LONE_BACKSLASH = re.compile(r"(?<!\\)\\(?![\\,;:!{}%$#|_])")
_SPELT_OTHERWISE = r"[\\{}\0-\x1f\"']"
_ROW_START = re.compile(r"(?:\\\\|\\begin\{[^}]*\}(?:\{[^}]*\})?|\n)[ \t]*\Z")
_BLOCK = re.compile(r"\$\$\n.*\n[ \t]*\$\$", re.DOTALL)
_SYMBOLS = ("symbol", "via")
_NEARBY = 12
_LOST = Text(
    "« {command} » a perdu sa barre oblique inverse dans « {excerpt} » : dans une chaîne sans r, Python lit {escape} "
    'comme un caractère de contrôle. Mettez un r devant le guillemet ouvrant : r"…{command}…".',
    "'{command}' has lost its backslash in '{excerpt}': in a string without r, Python reads {escape} as a control "
    'character. Put r before the opening quote: r"...{command}...".',
)
_HALVED = Text(
    "Un « \\\\ » a perdu une barre oblique inverse dans « {excerpt} » : dans une chaîne sans r, Python n’en garde "
    "qu’une, et la ligne ne se termine pas. Mettez un r devant le guillemet ouvrant, sans doubler celle des commandes.",
    "A '\\\\' has lost a backslash in '{excerpt}': in a string without r, Python keeps only one, and the row does not "
    "end. Put r before the opening quote, and do not double the backslash of commands.",
)


def source_of(exercise: Declared) -> str:
    """Return the file that holds the exercise's `solve`, or "" if that is not a plain function."""
    return str(getattr(getattr(exercise.solve, "__code__", None), "co_filename", ""))


@lru_cache(maxsize=8192)
def restored(text: str, is_latex: bool, source: str) -> str:
    """Put the lost backslashes back into an author's text. `source` is the exercise's file."""
    for found in reversed(_lost(text, is_latex, source)):
        text = text[: found.start()] + _command(found) + text[found.end() :]
    return text


def lost_backslashes(work: Work) -> list[Text]:
    """Return a message for each backslash lost in an exercise or its solution, which says how to mend it."""
    written = (work.exercise, work.exhibits, work.entries, work.figures, work.variables, work.fields)
    # A field that is one bare word in both languages is for a formula.
    words = [(field, True) for field in work.fields.values() if isinstance(field, str) and " " not in field]
    messages, source = [], source_of(work.exercise)
    # The file has texts that this solution did not reach, such as a reason to refuse givens.
    for text, is_latex in dict.fromkeys([*_texts(written, False, {}), *words, *_suspect_literals(source)]):
        for found in _lost(text, is_latex, source):
            around = restored(text, is_latex, source)[max(0, found.start() - 20) : found.end() + 20]
            command, sentence = _command(found), _HALVED if found[0] == "\\" else _LOST
            messages.append(sentence.format(command=command, escape=command[:2], excerpt=" ".join(around.split())))
    return list(dict.fromkeys(messages))


def _command(found: re.Match[str]) -> str:
    control, rest = found[0][0], found[0][1:]
    return "\\" + _LETTERS.get(control, f"{ord(control):o}") + rest


@lru_cache(maxsize=8192)
def _lost(text: str, is_latex: bool, source: str) -> list[re.Match[str]]:
    suspects = _SUSPECT.finditer(text)
    lost = [found for found in suspects if found[0][0] not in "\n\t" or not _is_layout(found, is_latex, source)]
    return sorted([*lost, *_halved(text, source)], key=re.Match.start)


def _is_layout(found: re.Match[str], is_latex: bool, source: str) -> bool:
    """Say whether the author meant the newline or tab before these letters, as opposed to a LaTeX command."""
    text, place = found.string, found.start()
    start, formula = (0, text) if is_latex else _formula_at(text, place)
    if not (_IN_FORMULA if formula else _IN_PROSE).match(text, place) or _is_in_file(found, source):
        return True
    if not formula:
        return False
    opens_block = place == start + 2 and _BLOCK.fullmatch(formula)
    # The signs \ne and \ni cannot follow an operator, as the numbers e and i do.
    is_term = found[0] in ("\ne", "\ni") and text[:place].rstrip().endswith(("+", "-"))
    return bool(opens_block or is_term or (len(found[0]) < 3 and _ROW_START.search(text[:place])))


def _halved(text: str, source: str) -> Iterator[re.Match[str]]:
    """Find each end of a row that the file writes as two backslashes, and that Python has halved."""
    for rows in _ROWS.finditer(text):
        lines = rows[0].split("\\\\")
        # Whoever doubles the backslash of one command does so for all.
        undoubled = not rows["name"] and re.search(r"(?<!\\)\\substack", _contents(source))
        for found in _LONE_BACKSLASH.finditer(text, rows.start() + 1, rows.end()):
            before, after = text[: found.start()], text[found.end() :]
            if not undoubled and re.match("[a-zA-Z]{2}", after):
                continue
            # Beside rows that do end, only too many cells tell it from the space "\ ".
            line = lines[before[rows.start() :].count("\\\\")]
            if len(lines) > 1 and line.count("&") == min(each.count("&") for each in lines):
                continue
            if _is_doubled_in_file(before, after, source):
                yield found


def _is_doubled_in_file(before: str, after: str, source: str) -> bool:
    """Say whether the file has two backslashes between these texts. A raw string would have only one."""
    left = re.escape(re.split(_SPELT_OTHERWISE, before[-_NEARBY:])[-1])
    right = re.escape(re.split(_SPELT_OTHERWISE, after[:_NEARBY])[0])
    doubled, single = rf"{left}(?<!\\)\\\\{right}", rf"{left}(?<!\\)\\{right or '$'}"
    return bool(re.search(doubled, code := _contents(source)) and not re.search(single, code, re.MULTILINE))


def _contents(source: str) -> str:
    return "".join(linecache.getlines(source))


@lru_cache(maxsize=256)
def _suspect_literals(source: str) -> list[tuple[str, bool]]:
    """Find the file's strings that have lost a backslash, among those given to `Text` and those with a formula."""
    try:
        with warnings.catch_warnings(action="ignore"):
            nodes = list(ast.walk(ast.parse(_contents(source))))
    except (SyntaxError, ValueError):  # edited since it was loaded
        return []
    found = []
    for parent in (node for node in nodes if not isinstance(node, ast.Expr | ast.JoinedStr)):
        is_text = isinstance(parent, ast.Call) and isinstance(parent.func, ast.Name) and parent.func.id == "Text"
        for node in ast.iter_child_nodes(parent):
            pieces = node.values if isinstance(node, ast.JoinedStr) else [node]
            text = "".join(str(each.value) if isinstance(each, ast.Constant) else " " for each in pieces)
            if (is_text or "$" in text) and _lost(text, False, source):
                found.append((text, False))
    return found


def _formula_at(markdown: str, place: int) -> tuple[int, str]:
    """Return where the prose or formula that holds `place` starts, and the formula if it is one."""
    start = 0
    for index, piece in enumerate(split_mathematics(markdown)):
        if place < start + len(piece):
            return start, piece if index % 2 else ""
        start += len(piece)
    return start, ""


def _is_in_file(found: re.Match[str], source: str) -> bool:
    """Say whether the file really has a newline or a tab here, as a string in triple quotes may."""
    text, place = found.string, found.start()
    before = re.escape(text[:place].rstrip()[-_NEARBY:].rpartition("\n")[2].lstrip()) or "(?:\"\"\"|''')"
    after = re.escape(text[place + 1 : place + _NEARBY].partition("\n")[0])
    return bool(re.search(rf"{before}\s*{text[place]}[ \t]*{after}", _contents(source)))


def _texts(thing: object, is_latex: bool, seen: dict[int, object]) -> Iterator[tuple[str, bool]]:
    """Yield every string within `thing`, and whether it is all LaTeX."""
    if isinstance(thing, str):
        yield thing, is_latex
    elif id(thing) not in seen and not isinstance(thing, int | float):
        seen[id(thing)] = thing  # kept, or its id could pass to another
        for name, part in _parts(thing):
            if isinstance(part, Text):
                yield from ((part.fr, name in _SYMBOLS), (part.en, name in _SYMBOLS))
            else:
                yield from _texts(part, name in _SYMBOLS, seen)


def _parts(thing: object) -> list[tuple[str, object]]:
    match thing:
        case Quantity():
            return [("symbol", thing.symbol), ("", thing.expression)]
        case Binary():
            return [("", thing.left), ("", thing.right)]
        case Function():
            return [("symbol", thing.name), ("", thing.arguments)]
        case Table():
            return [("", thing.title), ("", thing.header), ("", thing.rows() if callable(thing.rows) else thing.rows)]
        case Mapping():
            return [("", each) for pair in thing.items() for each in pair]
        case list() | tuple():
            return [("", each) for each in thing]
    return [(field.name, getattr(thing, field.name)) for field in fields(thing)] if is_dataclass(thing) else []
