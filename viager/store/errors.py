"""The errors that callers of the database must handle: it cannot be reached, or its data is from a newer release."""

from exercises import Text, UserError


class DatabaseUnavailable(UserError):
    """The database cannot be used at present.

    `text` may be shown to any visitor. `reason` is the driver's message, without the password, for the administrator.
    """

    def __init__(self, reason: str) -> None:
        super().__init__(
            Text(
                "La base de données ne répond pas : rien n’a été enregistré. Gardez cette page ouverte et réessayez.",
                "The database is not answering, so nothing was saved. Keep this page open and try again.",
            )
        )
        self.reason = reason


class NewerData(UserError):
    """The data was written by a later release of Viager, and has been left unchanged."""

    def __init__(self, what: Text) -> None:
        refusal = Text(
            "{what} provient d’une version plus récente de Viager ; rien n’a été modifié. Mettez Viager à jour.",
            "{what} comes from a newer version of Viager, and nothing was changed. Upgrade Viager.",
        )
        super().__init__(refusal.format(what=what))
