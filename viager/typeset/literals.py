"""Escapes text that a user typed, such as a name, so that every format prints it as typed and never runs it."""

import html
import re
import unicodedata
from typing import Literal

Format = Literal["typst", "html", "latex", "markdown"]

# Control characters, lone surrogates, non-characters and the private-use planes.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\U000f0000-\U0010ffff]")
_LINE_BREAK = re.compile("\r\n|[\t\r\n\x0b\x0c\x85\u2028\u2029]")
_LATEX = str.maketrans(
    {character: f"\\{character}" for character in "#$%&_{}"}
    | {character: f"{{{character}}}" for character in "[]*-,"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\textquotedbl{}",
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
    }
)
_MARKDOWN = re.compile(r"[\\`*_{}\[\]<>#$|~&!@^:]|^[-+=]|(?<=\d)[.)](?= |$)")
# MathJax looks for its delimiters within one run of text.
_MATHJAX = re.compile(r"\\(?=[(\[]|begin|ref|eqref)|\$(?=\$)")


def printable(text: str) -> str:
    """Return the text with its accents composed (NFC), and U+FFFD for each character that no format can hold."""
    return _UNPRINTABLE.sub("\ufffd", unicodedata.normalize("NFC", text))


def _one_line(text: str) -> str:
    return printable(_LINE_BREAK.sub(" ", text))


def typst_string(text: str) -> str:
    """Return `text` as a string in Typst code, quotes included, on one line."""
    return '"' + _one_line(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def literal(text: str, format: Format) -> str:
    """Return markup that prints `text` as typed, on one line. HTML markup is meant for an element's content."""
    if format == "typst":
        return f"#{typst_string(text)};"
    text = _one_line(text)
    if format == "html":
        return _MATHJAX.sub(r"<span>\g<0></span>", html.escape(text))
    if format == "latex":
        return text.translate(_LATEX)
    return _MARKDOWN.sub(r"\\\g<0>", text.strip(" "))
