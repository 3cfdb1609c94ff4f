"""Describes Brightspace's gradebook, which also serves as a roster, its quiz attempts and its downloads."""

from grader.platforms.description import GradebookFormat, Platform

_END_OF_LINE = ("end of line indicator", "indicateur de fin de ligne")
_GRADEBOOK = GradebookFormat(
    "brightspace",
    signs=[{header} for header in (*_END_OF_LINE, "orgdefinedid")],
    column=r"(?P<name>.*?) ?(?:Points Grade|Note en points)"
    r"(?: ?<[^<>]*?(?:(?:MaxPoints|Points max\.?)\s?:\s?(?P<most>[\d.,]+)[^<>]*)?>)?",
    roles=("id", "login"),
    needs=_END_OF_LINE,
    new_header="{name} Points Grade",
)

PLATFORM = Platform(
    id_headers=("orgdefinedid", "org defined id"),
    test_logins=(r"^#?zz(demo|student)\b",),
    item_headers=("q title", "q text"),
    bookkeeping=("end of line indicator|attempt start|q|q (type|title|text)|bonus|difficulty|answer match|out of",),
    unticked=(("answer match", "unchecked"),),
    score_columns=((r".* points grade(?: *<.*>)?", None),),
    index_files=("/index.html",),
    gradebooks=(_GRADEBOOK,),
    last_headers=_END_OF_LINE,
)
