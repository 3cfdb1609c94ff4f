"""Describes the sheet of responses that Google Forms writes."""

from grader.platforms.description import Platform

PLATFORM = Platform(bookkeeping_endings=(r"\[(score|feedback|commentaires?)\]",), day_first_headers=("horodateur",))
