"""Fills in the text that an author writes, which is Markdown with `$mathematics$` and `<<fields>>`.

A field is written between angle brackets because LaTeX is full of braces.
"""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NoReturn, TypeVar, cast

from exercises.engine.language import Language, Text
from exercises.engine.numbers import NO_BREAK_SPACE

_FIELD = re.compile(r"<<(.+?)>>")
_MATHEMATICS = re.compile(r"(\$\$.+?\$\$|(?<!\\)\$.+?(?<!\\)\$)", re.DOTALL)
_DECIMAL_POINT = re.compile(r"(<<.+?>>)|(?<=\d)\.(?=\d)")
_FRENCH_SPACE = re.compile(r" (?=[:;?!%»])|(?<=«) ")
_ANGLE = re.compile(r"\\angl\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}")
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
}

_Field = Callable[[Mapping[str, Any]], Any]
Template = TypeVar("Template", bound=str | Text)


def bind(template: Template, **numbers: float) -> Template:
    """Fix some names now, such as a loop's counter: `bind("<<x + k>>", k=2)` is `"<<x + 2>>"`."""
    return cast(Template, _bound(template, **numbers))


@lru_cache(maxsize=4096)
def _bound(template: str | Text, **numbers: float) -> str | Text:
    if isinstance(template, Text):
        return Text(bind(template.fr, **numbers), bind(template.en, **numbers))

    def with_numbers(field: re.Match[str]) -> str:
        return re.sub(r"\w+", lambda word: str(numbers.get(word[0], word[0])), field[0])

    return _FIELD.sub(with_numbers, template)


def _compiled(node: ast.expr) -> _Field:
    match node:
        case ast.Constant(value=value):
            return lambda _: value
        case ast.Name(id=name):
            return lambda fields: fields[name] if name in fields else _unknown(node)
        case ast.Subscript():
            whole, index = _compiled(node.value), _compiled(node.slice)
            return lambda fields: whole(fields)[index(fields)]
        case ast.UnaryOp(op=ast.USub()):
            operand = _compiled(node.operand)
            return lambda fields: -operand(fields)
        case ast.BinOp() if type(node.op) in _OPERATORS:
            apply, left, right = _OPERATORS[type(node.op)], _compiled(node.left), _compiled(node.right)
            return lambda fields: apply(left(fields), right(fields))
    return lambda _: _unknown(node)


def _unknown(node: ast.expr) -> NoReturn:
    raise KeyError(f"the field <<{ast.unparse(node)}>> is neither a given nor named with w.define(...)")


@lru_cache(maxsize=8192)
def _parsed(template: str) -> tuple[str, list[tuple[_Field, str]]]:
    """Split a template into the text before the first field, then each field with the text after it."""
    first, *rest = _FIELD.split(template)
    fields = (_compiled(ast.parse(field.strip(), mode="eval").body) for field in rest[::2])
    return first, list(zip(fields, rest[1::2], strict=True))


def fill(template: str, fields: Mapping[str, Any], show: Callable[[Any], str]) -> str:
    """Replace each field by `show` of its value."""
    if "<<" not in template:
        return template
    text, rest = _parsed(template)
    for field, after in rest:
        text += show(field(fields)) + after
    return text


def typography(prose: str, language: Language) -> str:
    """Curl the apostrophes, and in French put no-break spaces where the punctuation needs them."""
    prose = prose.replace("'", "’")
    return _FRENCH_SPACE.sub(NO_BREAK_SPACE, prose) if language == "fr" else prose


def decimal_marks(tex: str, language: Language) -> str:
    """Turn the decimal points of an author's mathematics into commas for French. Fields are left as they are."""
    return _DECIMAL_POINT.sub(lambda found: found[1] or "{,}", tex) if language == "fr" else tex


def split_mathematics(markdown: str) -> list[str]:
    """Split Markdown into prose, at even places, and mathematics with its dollar signs, at odd places."""
    return _MATHEMATICS.split(markdown)


def replace_angles(markdown: str, draw: Callable[[str], str] = lambda term: rf"\overline{{{term}}}\vert ") -> str:
    r"""Rewrite each `\angl{n}`, which few renderers know, by default in a form that all of them do."""
    return _ANGLE.sub(lambda angle: draw(angle[1]), markdown)
