"""Reads, checks and writes a course's settings, which are in the file course.toml in its folder."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Literal
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tomli_w

from exercises import Text, UserError
from exercises.engine.language import LANGUAGES, Language, suggestion
from viager.store import NewerData
from viager.system.files import write_whole

FILE_NAME = "course.toml"
_VERSION = 1
_ABSENT = Text(
    "{path} ne contient aucun cours. Créez-en un avec « viager course init ».",
    "There is no course in {path}. Create one with 'viager course init'.",
)
_UNREADABLE = Text("{path} est illisible ({error}). Corrigez-le.", "{path} cannot be read ({error}). Correct it.")
_ENCODING = Text("{path} n’est pas en UTF-8. Enregistrez-le ainsi.", "{path} is not in UTF-8. Save it as UTF-8.")
_UNKNOWN = Text("Le réglage « {name} » n’existe pas.", "There is no course setting '{name}'.")
_INVALID = Text("Le réglage « {name} » du cours doit être {wanted}.", "The course setting '{name}' must be {wanted}.")
_TEXT = Text("un texte entre guillemets", "text in quotation marks")
_WANTED = {
    "time_zone": Text("un fuseau horaire comme America/Toronto", "a time zone such as America/Toronto"),
    "language": Text("fr ou en", "fr or en"),
    "address": Text("une adresse comme https://viager.example", "an address such as https://viager.example"),
    "openid_issuer": Text("une adresse comme https://login.example", "an address such as https://login.example"),
    "trust_unverified_email": Text("true ou false", "true or false"),
    "session_days": Text("un entier de 1 à 365", "a whole number from 1 to 365"),
}
_OPENID = Text(
    "Donnez ensemble openid_issuer, openid_client_id et openid_client_secret, ou aucun des trois.",
    "Give openid_issuer, openid_client_id and openid_client_secret together, or none of them.",
)
_SKIPPED = Text(
    "L’heure {time} n’existe pas dans le fuseau {zone}, à cause du changement d’heure. Choisissez-en une autre.",
    "{time} does not exist in {zone}, because the clocks change. Choose another time.",
)
_YEAR = Text("L’année doit être comprise entre 2000 et 2999.", "The year must be from 2000 to 2999.")


@dataclass(frozen=True)
class Config:
    """A course's settings.

    `id` ties the folder to its database. Personal links lead to `address`, and open in `language` or, if that is empty,
    in the browser's language.
    """

    id: str = ""
    title: str = ""
    time_zone: str = "America/Toronto"
    language: Language | Literal[""] = ""
    address: str = "http://127.0.0.1:8501"
    database_url: str = field(default="", repr=False)
    openid_issuer: str = ""
    openid_client_id: str = ""
    openid_client_secret: str = field(default="", repr=False)
    openid_claim: str = "email"
    trust_unverified_email: bool = False
    session_days: int = 30

    def __post_init__(self) -> None:
        for setting in fields(self):
            name, value = setting.name, getattr(self, setting.name)
            if type(value) is not type(setting.default) or not _is_valid(name, value):
                raise UserError(_INVALID.format(name=name, wanted=_WANTED.get(name, _TEXT)))
        if any(self.openid.values()) and not all(self.openid.values()):
            raise UserError(_OPENID)

    @property
    def openid(self) -> dict[str, Any]:
        """The settings that name the identity provider."""
        return {name: getattr(self, name) for name in ("openid_issuer", "openid_client_id", "openid_client_secret")}

    def local(self, instant: datetime) -> datetime:
        """Convert an instant to the course's time zone, for display."""
        return instant.astimezone(ZoneInfo(self.time_zone))

    def instant(self, time: datetime) -> datetime:
        """Convert a time to UTC. A naive time is taken to be in the course's time zone.

        When the clocks change, a time that occurs twice means the later one, and a time that is skipped is refused.
        """
        if not 2000 <= time.year < 3000:
            raise UserError(_YEAR)
        if time.tzinfo:
            return time.astimezone(UTC)
        instant = time.replace(tzinfo=ZoneInfo(self.time_zone), fold=1).astimezone(UTC)
        if self.local(instant).replace(tzinfo=None) != time:
            raise UserError(_SKIPPED.format(time=f"{time:%Y-%m-%d %H:%M}", zone=self.time_zone))
        return instant


def _is_valid(name: str, value: Any) -> bool:
    match name:
        case "time_zone":
            try:
                ZoneInfo(value)
            except (ZoneInfoNotFoundError, ValueError, OSError):
                return False
        case "language":
            return value in ("", *LANGUAGES)
        case "address":
            return bool(re.fullmatch(r"https?://[^\s?#]+", value))
        case "openid_issuer":
            return bool(re.fullmatch(r"(https?://[^\s?#]+)?", value))
        case "session_days":
            return bool(1 <= value <= 365)
    return True


def config_from(stored: Mapping[str, Any]) -> Config:
    settings = dict(stored)
    if str(settings.pop("version", _VERSION)) != str(_VERSION):
        raise NewerData(Text("Ce cours", "This course"))
    known = [setting.name for setting in fields(Config)]
    for name in settings.keys() - known:
        raise UserError(_UNKNOWN.format(name=name) + suggestion(name, known))
    return Config(**settings)


def as_stored(config: Config) -> dict[str, Any]:
    return {"version": _VERSION, **asdict(config)}


def read_config(folder: Path) -> Config:
    path = folder / FILE_NAME
    if not path.is_file():
        raise UserError(_ABSENT.format(path=folder))
    try:
        stored = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except UnicodeError:
        raise UserError(_ENCODING.format(path=path)) from None
    except (ValueError, RecursionError) as error:
        raise UserError(_UNREADABLE.format(path=path, error=error)) from None
    return config_from(stored)


def write_config(folder: Path, config: Config) -> None:
    write_whole(folder / FILE_NAME, tomli_w.dumps(as_stored(config)).encode(errors="replace"), private=True)
