"""Refusals that a page may want to tell apart. Each has a `text` to show."""

from exercises import UserError


class NotAllowed(UserError):
    """Not for this person's role, or not theirs, or not yet."""


class NotSignedIn(NotAllowed):
    """No session, or one that has expired or been revoked."""


class NotOpen(UserError):
    """Too early, too late, or no attempt left."""


class AlreadyHandedIn(UserError):
    """This retry token was already used for other answers. Make a new token to use another attempt."""


class Redrawn(UserError):
    """These answers are for a paper that has since been replaced."""


class Conflict(UserError):
    """Someone else saved first: read again, then decide again."""
