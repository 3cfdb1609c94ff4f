"""Works out a text file's encoding, and records how a CSV file was saved so that we can write it the same way."""

import codecs
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from exercises import Text, UserError

Quoting = Literal["minimal", "spaces", "all"]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CODE_PAGES = ("cp1252", "mac-roman", "cp850")
_USUAL = "éèêëàâçîïôùûüÉÀÇ’“”–«»€°\u00a0"
_LESS_USUAL = "áíóúñãõäöåøæœßÈÊÎÔÖÜÁ"
_ASCII = bytes(range(128))
_STRAY_BYTE = re.compile("[\udc80-\udcff]")

_CUT_SHORT = Text(
    "Le texte de ce fichier est tronqué ou abîmé. Enregistrez-le de nouveau en CSV UTF-8.",
    "The text of this file is cut short or damaged. Save it again as CSV UTF-8.",
)


@dataclass(frozen=True, slots=True)
class Dialect:
    """The way a CSV file is written. With `quoting="spaces"`, any field with a space is quoted."""

    encoding: str = "utf-8"
    bom: bool = False
    separator: str = ","
    separator_line: bool = False
    line_ending: str = "\n"
    quoting: Quoting = "minimal"

    def write(self, rows: Iterable[Sequence[str]]) -> bytes:
        """The rows as a file in this dialect, each text as it is. A character the encoding lacks becomes `?`."""
        special = re.compile("[" + re.escape(self.separator + '"\r\n' + " \t" * (self.quoting == "spaces")) + "]")

        def field(text: str) -> str:
            return '"' + text.replace('"', '""') + '"' if self.quoting == "all" or special.search(text) else text

        lines = [f"sep={self.separator}"] if self.separator_line else []
        lines += (self.separator.join(map(field, row)) for row in rows)
        text = "\ufeff" * self.bom + "".join(line + self.line_ending for line in lines)
        return text.encode(self.encoding, errors="replace")


def decode(data: bytes) -> tuple[str, str, bool]:
    """The text of a file, its encoding, and whether it began with a byte-order mark."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data) or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise UserError(_CUT_SHORT) from None
        text, encoding = _decode_legacy(data)
    # Files joined end to end keep their marks, and DOS programs end with a control-Z.
    return text.replace("\ufeff", "").rstrip("\x1a\0"), encoding, marked is not None


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) / 4 or min(even, odd) > len(start) / 20:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_legacy(data: bytes) -> tuple[str, str]:
    """Decode as UTF-8 if only a few Windows bytes were pasted in, or else with the likeliest old code page."""
    high = data.translate(None, _ASCII)
    escaped = data.decode("utf-8", errors="surrogateescape")
    if len(high) >= 3 * (len(escaped) - len(data.decode("utf-8", errors="ignore"))):
        return _STRAY_BYTE.sub(lambda m: bytes([ord(m[0]) - 0xDC00]).decode("cp1252", "replace"), escaped), "utf-8"

    def likelihood(encoding: str) -> int:
        letters = Counter(high[:100_000].decode(encoding, errors="replace"))
        return 2 * sum(letters[letter] for letter in _USUAL) + sum(letters[letter] for letter in _LESS_USUAL)

    encoding = max(_CODE_PAGES, key=likelihood)
    return data.decode(encoding, errors="replace"), encoding
