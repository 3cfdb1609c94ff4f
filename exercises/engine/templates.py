"""Authors' text: Markdown with `$mathematics$` and `<<fields>>`, which braces would confuse with LaTeX."""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, TypeVar, cast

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


@lru_cache(maxsize=4096)
def _parsed(field: str) -> ast.expr:
    return ast.parse(field.strip(), mode="eval").body


def _evaluate(node: ast.expr, fields: Mapping[str, Any]) -> Any:
    match node:
        case ast.Constant():
            return node.value
        case ast.Name() if node.id in fields:
            return fields[node.id]
        case ast.Subscript():
            return _evaluate(node.value, fields)[_evaluate(node.slice, fields)]
        case ast.UnaryOp(op=ast.USub()):
            return -_evaluate(node.operand, fields)
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return _OPERATORS[type(node.op)](_evaluate(node.left, fields), _evaluate(node.right, fields))
    raise KeyError(f"the field <<{ast.unparse(node)}>> is neither a given nor named with w.define(...)")


def fill(template: str, fields: Mapping[str, Any], show: Callable[[Any], str]) -> str:
    """Replace each field by `show` of its value."""
    if "<<" not in template:
        return template
    return _FIELD.sub(lambda field: show(_evaluate(_parsed(field[1]), fields)), template)


def typography(prose: str, language: Language) -> str:
    """Curly apostrophes, and in French the spaces that must not break."""
    prose = prose.replace("'", "’")
    return _FRENCH_SPACE.sub(NO_BREAK_SPACE, prose) if language == "fr" else prose


@lru_cache(maxsize=8192)
def decimal_marks(tex: str, language: Language) -> str:
    """Authors write decimal points in mathematics; French readers get commas. A field is left to be filled."""
    return _DECIMAL_POINT.sub(lambda found: found[1] or "{,}", tex) if language == "fr" else tex


def split_mathematics(markdown: str) -> list[str]:
    """Prose at even places, mathematics (with its dollar signs) at odd ones."""
    return _MATHEMATICS.split(markdown)


def replace_angles(markdown: str, draw: Callable[[str], str] = lambda term: rf"\overline{{{term}}}\vert ") -> str:
    r"""Rewrite each `\angl{n}`, which few renderers know, by default in a form that all of them do."""
    return _ANGLE.sub(lambda angle: draw(angle[1]), markdown)
