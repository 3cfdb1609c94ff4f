r"""LaTeX written in a string that lacks its `r`.

Python reads the `\a` of `"\angl{n}"` as a control character, and so for `\b \f \n \r \t \v` and digits. `restored` puts
the backslash back, so that no page or paper shows garbage; `lost_backslashes` tells the author where to add the `r`.
"""

import linecache
import re
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import lru_cache

from exercises.engine.exercise import Exercise
from exercises.engine.expressions import Binary, Function, Quantity
from exercises.engine.figures import Table
from exercises.engine.language import Text
from exercises.engine.templates import split_mathematics
from exercises.engine.work import Work

_LETTERS = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}
# A newline or a tab is suspect only before the rest of a command. The signs after `\ne` tell it from the number e.
_AFTER_NEWLINE = (
    r"u|[ei](?= *[-\\\d]| +[a-zA-Z]|<<| <<)|eq|eg(?:thin|med|thick)space|eg|abla|ot|otin|[lg]eq(?:slant)?|less|gtr|mid"
    r"|sim|cong|exists|subseteq|(?:[Ll]eft|[Rr]ight)arrow|[ew]arrow|ewline|ewcommand|olimits|onumber|otag|ormalsize"
)
_AFTER_TAB = (
    r"imes|ext(?:bf|it|rm|sf|tt|up|normal|style|color|dollar|superscript)?|au|heta|o|op|anh?|frac|binom|ilde|ag|iny|t"
    r"|herefore|hi(?:n|ck)space|riangle[a-z]*"
)
_SUSPECT = re.compile(
    rf"\n(?:{_AFTER_NEWLINE})(?![^\W\d_])|\t(?:{_AFTER_TAB})(?![^\W\d_])|\r[a-zA-Z]+|[\0-\b\v\f\x0e-\x1f][a-zA-Z]*"
)
_IN_PROSE = re.compile(r"\n(?:u(?![-.]\w)|eq(?!\.)|abla|otin)")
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


def source_of(exercise: Exercise) -> str:
    """The file that holds its solution, if that is a plain function."""
    return str(getattr(getattr(exercise.solve, "__code__", None), "co_filename", ""))


@lru_cache(maxsize=8192)
def restored(text: str, is_latex: bool, source: str) -> str:
    """An author's text as they meant it. `source` is the exercise's file."""
    for found in reversed(_lost(text, is_latex, source)):
        text = text[: found.start()] + _command(found) + text[found.end() :]
    return text


def lost_backslashes(work: Work) -> list[Text]:
    """For each one lost in any text of an exercise or of its solution, the cause and the cure."""
    written = (work.exercise, work.exhibits, work.entries, work.figures, work.variables, work.fields)
    # A field that is one bare word in both languages is for a formula.
    words = [(field, True) for field in work.fields.values() if isinstance(field, str) and " " not in field]
    messages, source = [], source_of(work.exercise)
    for text, is_latex in dict.fromkeys([*_texts(written, False, {}), *words]):
        for found in _lost(text, is_latex, source):
            around = restored(text, is_latex, source)[max(0, found.start() - 20) : found.end() + 20]
            command = _command(found)
            messages.append(_LOST.format(command=command, escape=command[:2], excerpt=" ".join(around.split())))
    return list(dict.fromkeys(messages))


def _command(found: re.Match[str]) -> str:
    control, rest = found[0][0], found[0][1:]
    return "\\" + _LETTERS.get(control, f"{ord(control):o}") + rest


@lru_cache(maxsize=8192)
def _lost(text: str, is_latex: bool, source: str) -> list[re.Match[str]]:
    suspects = _SUSPECT.finditer(text)
    return [found for found in suspects if found[0][0] not in "\n\t" or not _is_layout(found, is_latex, source)]


def _is_layout(found: re.Match[str], is_latex: bool, source: str) -> bool:
    """Whether a newline or a tab before such letters is the author's own."""
    before = found.string[: found.start()]
    start, formula = (0, found.string) if is_latex else _formula_at(found.string, found.start())
    if _is_in_file(found, source):
        return True
    if formula:
        opens_block = found.start() == start + 2 and _BLOCK.fullmatch(formula)
        return bool(opens_block or (len(found[0]) < 3 and _ROW_START.search(before)))
    # In prose, what follows may be a word: "less", "an", the French "au".
    if found[0][0] == "\t":
        return found[0] in ("\tan", "\tt") or (len(found[0]) < 4 and before.endswith(("\n", "\t")))
    return not (_IN_PROSE.match(found.string, found.start()) and before[-1:] in ("", " ", "("))


def _formula_at(markdown: str, place: int) -> tuple[int, str]:
    """Where the piece that holds `place` starts, and that piece if it is mathematics."""
    start = 0
    for index, piece in enumerate(split_mathematics(markdown)):
        if place < start + len(piece):
            return start, piece if index % 2 else ""
        start += len(piece)
    return start, ""


def _is_in_file(found: re.Match[str], source: str) -> bool:
    """In triple quotes a line may break anywhere, and the file then holds that very break."""
    text, place = found.string, found.start()
    before = re.escape(text[:place].rstrip()[-_NEARBY:].rpartition("\n")[2].lstrip()) or "(?:\"\"\"|''')"
    after = re.escape(text[place + 1 : place + _NEARBY].partition("\n")[0])
    return bool(re.search(rf"{before}\s*{text[place]}[ \t]*{after}", "".join(linecache.getlines(source))))


def _texts(thing: object, is_latex: bool, seen: dict[int, object]) -> Iterator[tuple[str, bool]]:
    """Every string within `thing`, and whether it is all LaTeX."""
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
