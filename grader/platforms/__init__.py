"""The table of platforms, which lets the readers of rosters, responses and gradebooks name none of them.

To add a platform, write a module whose `PLATFORM` describes its files, and put the module's name in `_MODULES`.
"""

from importlib import import_module

from grader.platforms.description import PERSON, Platform, QuizReport, Role, either, shows

# Where two descriptions fit one file, the earlier one wins.
_MODULES = ("canvas", "brightspace", "blackboard", "moodle", "gradescope", "google_forms", "microsoft_forms", "sakai")

PLATFORMS: list[Platform] = [import_module(f"{__name__}.{name}").PLATFORM for name in _MODULES]
ANY = Platform._make(sum(field, ()) for field in zip(*PLATFORMS, strict=True))
"""Every description joined, field by field. A file seldom says where it comes from, so a reader tries them all."""
