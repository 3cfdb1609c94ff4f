"""Strips the label, the working and the unit that a student types around a value."""

import re
from collections.abc import Sequence

from grader.reading.errors import NO_VALUE, STRAY, TWO_ANSWERS, Unreadable, near, quoting
from grader.reading.glossary import Glossary

CONJUNCTIONS = "or|ou|and|et"

_EQUALS = re.compile(r"=>?|~|(?=[iev]|é)\b(?:is|equals|est(?: de)?|vaut|égale)\b", re.IGNORECASE)
_INEQUALITY = re.compile(r"[<>!]=")
_ALTERNATIVE = re.compile(rf"^[-$ ]*\d[\d., ]*(?:[%$€]|[a-z]+)?,? ?(?:;|\b(?:{CONJUNCTIONS})\b)", re.IGNORECASE)
_NEXT_LABEL = re.compile(rf";|,(?!\d)|\b(?:{CONJUNCTIONS}) |^ ?-?[\d.,]+ [a-z]\d? ?$")
_BRACKETED = re.compile(r"\([^()]*\)|\{[^{}]*\}|\[[^\[\]]*\]")
_NAME = re.compile(r" ?[^\W\d]\w* ?")
_HEADING = re.compile(
    r"(?:[^\W\d][^:;+*/-]*: ?|[a-z]\) )?(?:(?:about|around|approx(?:imately|imativement|\.)?|environ|env\.) )?",
    re.IGNORECASE,
)
_LETTERED_NUMBER = re.compile(r"\([a-z]\) (?=\$? ?\d[^-+*/^(]*$)")
JOINT_AGES = re.compile(r"\d\d:(?:\d\d?(?![.,]?\d)|\\)")
_DOMAIN = re.compile(
    r"(?:[,;] ?| (?=for|pour|if|si|\())\(?(?:(?:for|pour|if|si) )?"
    r"(?:\d+ ?[<≤]=? ?[a-z](?: ?[<≤]=? ?\d[\d.,]*)?|[a-z] ?[<>≤≥]=? ?\d[\d.,]*)\)?[.$]*$"
)
_COMPARISONS = frozenset("<>≤≥")
_PERIOD = r"ann[ée]e?s?|ans?|years?|yrs?|annum|mois|months?|jours?|days?"
_UNIT = re.compile(
    rf"""(?![-+*\d ).^])(?:(?<![^\W\d])(?:(?:/|per\ |par\ |a\ |l')\ ?)?(?:{_PERIOD})(?:\ old|\^\(?-1\)?)?
        |(?:[$€]|dollars?)(?:\ ?\^(?:2|\(2\))|\ squared|\ (?:au\ )?carrés?)|square\ dollars
        |\((?:[$€]|CAD|USD|dollars|{_PERIOD})\)
        |\b(?:p\.a|annually|yearly|annuellement|(?:per|par)\ (?:policy|police|contract|contrat))
        |(?<![^\W\d])(?:lives|vies|deaths|d[ée]c[èe]s|people|persons|personnes|policies|polices|assurés)
        |\(?\b(?:approx|environ|rounded|arrondie?)\)?)[\ .$]*$""",
    re.IGNORECASE | re.VERBOSE,
)
_MULTIPLE = re.compile(r"(?<=\d) ?(?:(?P<thousand>[kK]|thousand|mille)|M|millions?(?: de)?)(?= ?(?:[$€]|dollars|$))")
_PADDING = " '\""


def value_part(text: str, variables: Sequence[str], glossary: Glossary | None = None) -> str:
    """Return the part of the text to evaluate: `0.1317` for `P = 83/630 = 0.1317 per year.`"""
    if variables and not _COMPARISONS.isdisjoint(text):
        text = _DOMAIN.sub("", text)
    # The prime of i' closes no quotation, and the colon of ä65:75 ends no heading.
    padding = _PADDING.replace("'", "") if glossary and not text.startswith("'") else _PADDING
    text = _last_member(text, variables, bool(glossary)).lstrip(_PADDING)
    heading = _HEADING.match(text) if glossary else _LETTERED_NUMBER.match(text) or _HEADING.match(text)
    if heading and not (glossary and (ages := JOINT_AGES.search(text)) and ages.start() < heading.end()):
        text = text[heading.end() :]
    text = _without_unit(text, padding)
    if not variables:
        text = _MULTIPLE.sub(lambda multiple: _power_of_ten(multiple, glossary), text)
    if not text:
        raise Unreadable(NO_VALUE)
    return text


def _power_of_ten(multiple: re.Match[str], glossary: Glossary | None) -> str:
    """Replace a multiple by a power of ten. `2 M$` is two million, even where `2M` is twice a given."""
    if glossary and multiple.end() == len(multiple.string) and glossary.has(multiple[0].strip()):
        return multiple[0]
    return "e3" if multiple["thousand"] else "e6"


def _last_member(text: str, variables: Sequence[str], has_symbols: bool) -> str:
    if not _EQUALS.search(text):
        return text
    outside = _brackets_hidden(text)
    if inequality := _INEQUALITY.search(outside):
        raise quoting(STRAY, inequality[0])
    previous, start = "", 0
    for equals in _EQUALS.finditer(outside):
        member = outside[start : equals.start()]
        if second := _ALTERNATIVE.search(member) or (start and _starts_another(member, variables)):
            raise near(TWO_ANSWERS, text, start + second.end())
        previous, start = text[start : equals.start()], equals.end()
    last = text[start:]
    label_comes_last = not variables and _NAME.fullmatch(last) and last.strip().lower() not in ("e", "nan", "inf")
    is_calculation = any(map(str.isdigit, previous)) or (has_symbols and not set("+-*/").isdisjoint(previous))
    return previous if label_comes_last and is_calculation else last


def _brackets_hidden(text: str) -> str:
    """`text` with its brackets blanked out, so that the inside of `P(T <= 3, J = 1)` separates nothing."""
    count = 1
    while count:
        text, count = _BRACKETED.subn(lambda bracketed: "#" * len(bracketed[0]), text)
    return text


def _starts_another(member: str, variables: Sequence[str]) -> re.Match[str] | None:
    """Finds where `1, b` or `1 b`, the middle of `a = 1, b = 2`, moves on to a second answer."""
    label = _NEXT_LABEL.search(member)
    return None if label and label[0].split()[-1] in variables else label


def _without_unit(text: str, padding: str) -> str:
    text = text.rstrip(padding + ".,;")
    while (unit := _UNIT.search(text)) and unit.start():
        text = text[: unit.start()].rstrip(" .,")
    return text
