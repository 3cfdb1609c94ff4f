"""Reads and writes set files, which are TOML. An error in one names its line."""

import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

import tomli_w
from pydantic import ValidationError

from exercises import Bank, Text, UserError
from exercises.engine.language import suggestion
from grader.tables import Place, Source
from grader.tables.dialect import decode
from viager.sets.checks import SetError, check_set
from viager.sets.definition import MOST_QUESTIONS, Question, QuestionSet

MOST_BYTES = 1_000_000

_HEADER = re.compile(r"""\s*\[\[\s*["']?questions?["']?\s*\]\]""")
_INDENT = re.compile(r"^[\u00a0\u202f\u200b\ufeff \t]+|(?<==)[\u00a0\u202f]|[\u00a0\u202f](?==)", re.MULTILINE)
_CODE_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_SET_KEYS = [field.alias or name for name, field in QuestionSet.model_fields.items()]

_TOO_LARGE = Text(
    "Un fichier de série ne dépasse pas 1 Mo : est-ce le bon fichier ?",
    "A set file is at most 1 MB: is this the right file?",
)
_NOT_TEXT = Text(
    "L’encodage de ce fichier n’est pas reconnu. Enregistrez-le en texte brut UTF-8.",
    "The encoding of this file is not recognised. Save it as plain text, in UTF-8.",
)
_NOT_TOML = Text("Ce n’est pas du TOML valide ({reason}).", "This is not valid TOML ({reason}).")
_SYNTAX_HINTS = [
    (r"=\s*\[?\s*[“”«‘’]", Text('Utilisez des guillemets droits : "ainsi".', 'Use straight quotation marks, "so".')),
    (r"=\s*\d+,\d", Text("Écrivez les nombres avec un point : 0.5.", "Write numbers with a point: 0.5.")),
    (r"^\s*\[question\]", Text("Écrivez [[question]], à doubles crochets.", "Write [[question]], in double brackets.")),
    (r'=\s*".*\\', Text("Doublez chaque barre oblique inverse.", "Double each backslash.")),
    (
        r"=\s*(True|False|TRUE|FALSE)",
        Text("Écrivez true ou false, en minuscules.", "Write true or false, in lower case."),
    ),
    (
        r"""=\s*([^\s"'\[{].*[^\d\s.]|(\[[^"']*)?[A-Z]\d)""",
        Text('Mettez le texte entre guillemets : "ainsi".', 'Put text in quotes, "so".'),
    ),
]
_UNKNOWN = Text("La clé « {key} » n’existe pas.", "There is no key '{key}'.")
_GOES_ABOVE = Text(
    "La clé « {key} » vaut pour toute la série : placez-la avant le premier [[question]].",
    "'{key}' applies to the whole set: move it above the first [[question]].",
)
_GOES_BELOW = Text(
    "La clé « {key} » vaut pour une question : placez-la sous une ligne [[question]].",
    "'{key}' belongs to a question: put it under a line [[question]].",
)
_QUESTIONS = Text(
    f"Une série compte de 1 à {MOST_QUESTIONS} questions, chacune sous une ligne [[question]].",
    f"A set has from 1 to {MOST_QUESTIONS} questions, each under a line [[question]].",
)
_KEY_MUST = Text("« {key} » {reason}.", "'{key}' {reason}.")
_EXPECTED = {
    "bool": Text("doit être true ou false", "must be true or false"),
    "literal": Text("doit être {expected}", "must be {expected}"),
    "string_too_long": Text("dépasse la limite de {max_length} caractères", "is over {max_length} characters long"),
    "too_long": Text("dépasse la limite de {max_length} éléments", "has more than {max_length} items"),
    "string": Text("doit être un texte entre guillemets", "must be text in quotation marks"),
    "tuple": Text('doit être une liste, comme ["a", "b"]', 'must be a list, such as ["a", "b"]'),
    "dict": Text("doit être une table, comme {{ i = 0.05 }}", "must be a table, such as {{ i = 0.05 }}"),
    "": Text("a une valeur inattendue", "has an unexpected value"),
}


def make_set(fields: Mapping[str, Any]) -> QuestionSet:
    """Make a set from a mapping that has the keys of a set file. A fault raises `SetError`."""
    try:
        return QuestionSet.model_validate(fields)
    except ValidationError as error:
        # A misspelt key comes first, since it is often why another is missing.
        raise _explained(min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")) from None


def _explained(fault: Mapping[str, Any]) -> SetError:
    path, context = fault["loc"], fault.get("ctx", {})
    number = path[1] + 1 if len(path) > 1 and path[0] in ("question", "questions") else 0
    key = str(next(iter(path[2:] if number else path), ""))
    if fault["type"] == "extra_forbidden":
        return SetError(_unknown(key, number), number, key)
    if isinstance(error := context.get("error"), UserError):
        return SetError(_KEY_MUST.format(key=key, reason=error.text) if key else error.text, number, key)
    if key in ("", "question", "questions"):
        return SetError(_QUESTIONS, number, key)
    reason = next(text for kind, text in _EXPECTED.items() if fault["type"].startswith(kind)).format(**context)
    return SetError(_KEY_MUST.format(key=key, reason=Text(reason.fr.replace(" or ", " ou "), reason.en)), number, key)


def _unknown(key: str, number: int) -> Text:
    if number and key in _SET_KEYS:
        return _GOES_ABOVE.format(key=key)
    if not number and key in Question.model_fields:
        return _GOES_BELOW.format(key=key)
    return _UNKNOWN.format(key=key[:40]) + suggestion(key[:40], Question.model_fields if number else _SET_KEYS)


def read_set(source: Source, bank: Bank | None = None) -> QuestionSet:
    """Read a path, or an upload as (file name, bytes). With `bank`, its exercises, parts and givens are checked too."""
    if isinstance(source, tuple):
        name, data = source
    else:
        with Path(source).open("rb") as file:
            name, data = str(source), file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise UserError(Place(name).says(_TOO_LARGE))
    text = _text(name, data)
    fields = _parsed(name, text)
    try:
        question_set = make_set(fields)
        if bank is not None:
            check_set(question_set, bank)
    except SetError as fault:
        raise UserError(Place(name, row=_line(text, fault.number, fault.key)).says(fault.text)) from None
    return question_set


def write_set(question_set: QuestionSet) -> str:
    """Return the text of a set file that reads back as the same set."""
    fields = question_set.model_dump(by_alias=True, exclude_defaults=True)
    fields["language"] = question_set.language
    tables = [f"[[question]]\n{_inline(question)}" for question in fields.pop("question")]
    return "\n".join([tomli_w.dumps(fields, multiline_strings="\r" not in question_set.instructions), *tables])


def _inline(fields: Mapping[str, Any], separator: str = "\n") -> str:
    """Write each key on one line. tomli-w would spread a list or a table over many."""

    def value(item: object) -> str:
        if isinstance(item, Mapping):
            return "{ " + _inline(item, ", ").rstrip(", ") + " }"
        if isinstance(item, list | tuple):
            return "[" + ", ".join(map(value, item)) + "]"
        return tomli_w.dumps({"k": item}).removeprefix("k = ").rstrip("\n")

    names = {name: tomli_w.dumps({name: 0}).removesuffix(" = 0\n") for name in fields}
    return "".join(f"{names[name]} = {value(item)}{separator}" for name, item in fields.items())


def _text(name: str, data: bytes) -> str:
    with suppress(UserError):
        text, encoding, _ = decode(data)
        # A Western code page is a safe guess only for scattered accents.
        if encoding.startswith("utf") or not re.search("[^\x00-\x7f]{4}", text):
            return re.sub("\r\n?", "\n", text)
    raise UserError(Place(name).says(_NOT_TEXT))


def _parsed(name: str, text: str) -> dict[str, Any]:
    try:
        try:
            return tomllib.loads(text, parse_float=Decimal)
        except tomllib.TOMLDecodeError:
            # Text pasted from a page or an e-mail comes with no-break spaces, or with its code fence.
            return tomllib.loads(_CODE_FENCE.sub("", _INDENT.sub(" ", text)), parse_float=Decimal)
    except (ValueError, ArithmeticError, RecursionError) as error:
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        row = int(place[1]) if place else 0
        reason = _NOT_TOML.format(reason=str(error).replace(place[0] if place else "\0", "")[:100])
        line = text.split("\n")[row - 1][:300] if row else ""
        hint = next((hint for pattern, hint in _SYNTAX_HINTS if re.search(pattern, line)), Text("", ""))
        raise UserError(Place(name, row=row).says(reason + hint)) from None


def _line(text: str, number: int, key: str) -> int:
    """Find the line of a key in a question, or in the header if `number` is 0, or else the question's first line."""
    names = r"givens|numbers(?!\s*=\s*[\"'])" if key == "givens" else re.escape(key)
    named = re.compile(rf"""\s*\[*\s*(?:question\.)?["']?(?:{names})["']?\s*[=.\]]""")
    current = found = 0
    for row, line in enumerate(text.split("\n"), 1):
        if _HEADER.match(line):
            current += 1
            found = row if current == number else found
        elif key and (current == number or (not number and line.startswith("["))) and named.match(line):
            return row
    return found
