"""The errors of a course that a page may need to tell apart. Each has a `text` to show."""

from exercises import UserError


class NotAllowed(UserError):
    """The person's role does not allow this, or the thing asked for is not theirs or not available yet."""


class NotSignedIn(NotAllowed):
    """There is no session, or it has expired or been revoked."""


class NotOpen(UserError):
    """The set is not open yet, or has closed, or the student has no attempt left."""


class AlreadyHandedIn(UserError):
    """This retry token was already used for other answers. Make a new token to use another attempt."""


class Redrawn(UserError):
    """These answers are for a paper that has since been replaced."""


class Conflict(UserError):
    """Someone else saved a change first. Read the data again before deciding."""
