"""What can go wrong with stored data."""

from exercises import Text, UserError


class DatabaseUnavailable(UserError):
    """Try again later. `text` suits any visitor; `reason` is the driver's, with no password, for whoever runs it."""

    def __init__(self, reason: str) -> None:
        super().__init__(
            Text(
                "La base de données ne répond pas : rien n’a été enregistré. Gardez cette page ouverte et réessayez.",
                "The database is not answering, so nothing was saved. Keep this page open and try again.",
            )
        )
        self.reason = reason


class NewerData(UserError):
    """Written by a later Viager, and left as it was."""

    def __init__(self, what: Text) -> None:
        refusal = Text(
            "{what} provient d’une version plus récente de Viager ; rien n’a été modifié. Mettez Viager à jour.",
            "{what} comes from a newer version of Viager, and nothing was changed. Upgrade Viager.",
        )
        super().__init__(refusal.format(what=what))
