"""Describes Gradescope's exports of an online assignment and of its scores."""

import re
from collections.abc import Callable, Sequence
from string import ascii_lowercase

from grader.platforms.description import NOT_AN_ANSWER, Platform

_QUESTION = re.compile(r"question (\d{1,3})(?:\.(\d))? (?:(response)|score|weight|graded\??|submitted at)", re.I)


def _plain_headers(texts: Sequence[str], names_item: Callable[[str], bool]) -> list[str] | None:
    """`Question 1.2 Response` is Q1b, and the other columns about that question hold no answers."""

    def plain(match: re.Match[str]) -> str:
        return f"Q{match[1]}{ascii_lowercase[int(match[2]) - 1] if match[2] else ''}" if match[3] else NOT_AN_ANSWER

    found = [_QUESTION.fullmatch(text.strip()) for text in texts]
    if not any(match and match[3] for match in found):
        return None
    return [plain(match) if match else text for match, text in zip(found, texts, strict=True)]


PLATFORM = Platform(
    header_rewriters=(_plain_headers,),
    answer_headers=(r"question \d+( \d+)? response",),
    bookkeeping=("submission (id|count)|max points|lateness.*|view count",),
    wrappings=(r"""\{"0" ?(?:=>|:) ?(?:"([^"]*)"|nil|null)\}""",),
    score_files=({"total score", "max points"},),
    maximum_endings=(" max points",),
)
