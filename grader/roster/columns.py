"""Settles which columns of a roster hold the id, the name and the e-mail address.

A known header decides first, then the look of a column under an unknown one. The user's choice overrules both.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal

from exercises import Text, UserError
from grader.platforms import ANY, PERSON, Role
from grader.roster.headers import fold, identity_columns
from grader.roster.student import EMAIL, bare_id, is_rounded
from grader.tables import Row, column_letters

Field = Literal["id", "name", "email"]
Choice = Mapping[Field, Sequence[int]]
"""The columns of each field, by index from 0. A name may have two, and a name or an address none."""
Columns = dict[Role, list[int]]

_ID_LOOK = re.compile(r"(?=.*\d)[^\W_][\w-]{2,30}|[A-Za-z]{0,4} ?\d{2,}([ -]\d{2,})+")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?-\w{2,4}-(\d\d|\d{4})")
# Searched for in folded headers.
_ID_WORD = re.compile(r"id\b|\b(identif\w+|matric\w*|number|numero|num|no|n|nbr|code|dossier|da|uin|nip|ine)\b")
_NAME_WORD = re.compile(r"\b(name|nom)\b")
_NEVER_AN_ID = re.compile(
    r"\b((tele)?phone|tel|mobile|cell\w*|postal|zip|date|birth\w*|naissance|score|total|points|download\w*|telecharg\w+"
    r"|password|passe)\b"
)
_NOT_THE_STUDENTS = re.compile(
    r"\b(class|classe|course|cours|section|group|groupe|team|equipe|program\w*|plan|role|submission|response|attempt"
    r"|record|row|ligne|seat|place|room|local|file|fichier|paper|copie|variante?|advis[eo]r|conseiller"
    rf"|parent|guardian|tuteur|instructor|teacher|enseignant|middle|{'|'.join(ANY.own_words)})\b"
)

_COLUMN, _COLUMNS = Text("colonne {}", "column {}"), Text("colonnes {}", "columns {}")
_NONE = Text("aucune colonne", "no column")
_GUESSED = Text(
    "L’en-tête de la {column} n’est pas reconnu, mais elle semble contenir les matricules : vérifiez-le.",
    "The header of {column} is not a known one, but it seems to hold the ids: check that it does.",
)
_PASSED_OVER = Text(
    "Les matricules pourraient se trouver ailleurs : {columns}.", "The student numbers may be elsewhere: {columns}."
)
_WHICH = Text(
    "Aucun en-tête connu n’indique les matricules, qui pourraient se trouver ici : {columns}. Choisissez la colonne "
    "des identifiants (--id-column) ; s’il n’y en a pas, choisissez celle des noms.",
    "No known header marks the ids, but they may be in {columns}. Choose the column of ids (--id-column); if there is "
    "none, choose that of the names.",
)
_ANONYMOUS = Text(
    "Donnez plutôt l’export du carnet de notes, ou choisissez cette colonne malgré tout (--id-column).",
    "Give the gradebook's export instead, or choose that column all the same (--id-column).",
)


def excerpt(text: str) -> str:
    """Return a cell's text for quoting in a message: short, on one line, and without control characters."""
    plain = " ".join("".join(sign if sign.isprintable() else " " for sign in text[:200]).split())
    return plain if len(plain) <= 60 else plain[:59] + "…"


def described(header: Row | None, indexes: Iterable[int]) -> Text:
    """Name columns for a message, as in `columns B ('Last name'), A ('First name')`."""
    french, english = [], []
    for index in indexes:
        letters, title = column_letters(index + 1), excerpt(header.text(index)) if header else ""
        french.append(f"{letters} («\u00a0{title}\u00a0»)" if title else letters)
        english.append(f"{letters} ('{title}')" if title else letters)
    noun = _NONE if not french else _COLUMN if len(french) == 1 else _COLUMNS
    return Text(noun.fr.format(", ".join(french)), noun.en.format(", ".join(english)))


def settle_columns(header: Row, rows: Sequence[Row], choice: Choice, warnings: list[Text]) -> Columns:
    """Return the filled columns of each role, the most trusted first. Raises `UserError` if the user must choose."""
    table = _Table(header, rows)
    table.find_name_and_email()
    for field in ("name", "email"):
        if field in choice:
            table.assign(field, choice[field])
    dropped = [(table.drop_ids_like(pattern), remark) for pattern, remark in ANY.participant_numbers]
    if "id" in choice:
        table.columns["id"] = [*choice["id"], *table.columns.get("id", ())]
        return table.columns
    remarks = [remark.format(column=described(header, indexes)) for indexes, remark in dropped if indexes]
    if remarks and not any(table.columns.values()):
        raise UserError(remarks[0] + _ANONYMOUS)
    warnings += remarks + table.find_id()
    return table.columns


class _Table:
    def __init__(self, header: Row, rows: Sequence[Row]) -> None:
        self.header, self.rows = header, rows
        known = identity_columns(header.texts)
        self.columns: Columns = {
            role: [index for index in indexes if any(row.text(index) not in ("", "-", "#") for row in rows)]
            for role, indexes in known.items()
            if role not in ("code", "version")
        }

    def has(self, *roles: Role) -> bool:
        return any(self.columns.get(role) for role in roles)

    def _title(self, index: int) -> str:
        return fold(self.header.text(index)[:200].replace("#", " number "))

    def _mostly(self, index: int, test: Callable[[str], object]) -> bool:
        """Tell whether most of the column's cells pass `test`, with few repeats among them."""
        found = [text for row in self.rows if (text := bare_id(row.text(index))) and test(text)]
        distinct = len(set(found)) + sum(map(is_rounded, found))
        return 2 * len(found) > len(self.rows) and distinct >= 0.75 * len(found)

    def _unknown(self) -> list[int]:
        used = {index for indexes in self.columns.values() for index in indexes}
        width = max((len(row.texts) for row in self.rows), default=0)
        return [index for index in range(width) if index not in used]

    def find_name_and_email(self) -> None:
        own = [index for index in self._unknown() if not _NOT_THE_STUDENTS.search(self._title(index))]
        if not self.has("email"):
            self.columns["email"] = [index for index in own if self._mostly(index, EMAIL.fullmatch)][:1]
        if not self.has("name", "first", "last"):
            named = [index for index in own if _NAME_WORD.search(self._title(index))]
            self.columns["name"] = [index for index in named if self._mostly(index, _is_name)][:1]

    def assign(self, field: Field, indexes: Sequence[int]) -> None:
        """Give these columns this role and no other. Of two columns for a name, the first holds the surname."""
        replaced = ("name", "last", "first") if field == "name" else (field,)
        self.columns = {
            role: [index for index in held if index not in indexes]
            for role, held in self.columns.items()
            if role not in replaced
        }
        if len(indexes) == 2:
            self.columns["last"], self.columns["first"] = [indexes[0]], [indexes[1]]
        else:
            self.columns[field] = list(indexes)

    def drop_ids_like(self, pattern: str) -> list[int]:
        """Stop using as ids the columns that mostly match `pattern`, and return their indexes."""
        numbered = []
        for role in ("id", "platform_id"):
            for index in self.columns.get(role, [])[:]:
                if self._mostly(index, lambda text: re.fullmatch(pattern, fold(text))):
                    self.columns[role].remove(index)
                    numbered.append(index)
        return numbered

    def _holds_names(self, index: int) -> bool:
        """Tell whether a column headed `Student` holds names rather than ids.

        If another column already holds names, a single word is taken for a login.
        """
        named = self.has("name", "first", "last")
        return self._title(index) in PERSON and self._mostly(
            index, lambda text: _is_name(text) and (not named or " " in text or "," in text)
        )

    def find_id(self) -> list[Text]:
        """Look under the unknown headers if no known one has ids. Returns what the user must be told."""
        ids = self.columns.get("id", [])
        names = [index for index in ids if self._holds_names(index)]
        true_ids = [index for index in ids if index not in names]
        likely = [i for i in self._unknown() if not _NEVER_AN_ID.search(self._title(i)) and self._mostly(i, _is_id)]
        if true_ids or likely:
            self.columns["id"], self.columns["name"] = true_ids, self.columns.get("name", []) + names
        if true_ids or not likely:
            return []
        titled = [i for i in likely if _ID_WORD.search(self._title(i)) and not _NOT_THE_STUDENTS.search(self._title(i))]
        if len(titled) == 1 and not self.has("login"):
            self.columns["id"] = titled
            return [_GUESSED.format(column=described(self.header, titled))]
        columns = described(self.header, (titled or likely)[:5])
        if self.has("login", "email", "platform_id"):
            return [_PASSED_OVER.format(columns=columns)]
        raise UserError(_WHICH.format(columns=columns))


def _is_id(text: str) -> bool:
    return is_rounded(text) or bool(len(text) < 40 and _ID_LOOK.fullmatch(text) and not _DATE.fullmatch(text))


def _is_name(text: str) -> bool:
    return not _is_id(text) and "@" not in text and any(sign.isalpha() for sign in text)
