"""Tries each layout on each sheet, and refuses the files that fit none."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from exercises.engine.language import Text, UserError
from grader.responses.collector import Collector
from grader.responses.labels import HEADER_DEPTH
from grader.responses.long import read_labelled, read_long
from grader.responses.model import Notice, NoticeKind, Responses
from grader.responses.moodle import lacks_responses, read_moodle
from grader.responses.wide import read_wide
from grader.roster import Directory
from grader.roster.headers import fold
from grader.tables import Place, Sheet, Source, read_tables
from grader.tables.memory import collection_paused

_LAYOUTS = (read_moodle, read_long, read_wide, read_labelled)
_MOST_LISTED = 12

_NOTHING_MATCHES = Text(
    "Aucun en-tête ne correspond aux questions. Trouvés : {found}. Attendus : étudiant, {expected}; "
    "ou bien étudiant, question, réponse.",
    "No header matches the items. Found: {found}. Expected: student, {expected}; or else student, item, answer.",
)
_IS_THE_KEY = Text(
    "Ceci est le corrigé ou un relevé de notes, et non des réponses d’étudiants.",
    "This is the answer key or a sheet of marks, not students' responses.",
)
_NO_RESPONSES = Text(
    "Ce rapport de Moodle ne contient pas les réponses. Exportez-le avec « texte de la question » et « réponse ».",
    "This Moodle report holds no responses. Export it with 'question text' and 'response' ticked.",
)
_HIDDEN = Text("Cette feuille est masquée; elle n’est pas corrigée.", "This sheet is hidden, and is not marked.")
_NO_FILES = Text("Donnez au moins un fichier de réponses.", "Give at least one file of responses.")
_OTHERS = Text("Autres fichiers refusés : {count}.", "Other files refused: {count}.")


@collection_paused()
def read_responses(
    sources: Iterable[Source], items: Sequence[str], directory: Directory, assigned: Mapping[Place, str] | None = None
) -> Responses:
    """Read paths, or uploads given as (file name, bytes), of files, folders and zips.

    `items` are all those of the set, such as `Q1a`. `assigned` holds a grader's decisions: it maps the place of a held
    submission to a student's id or to a version, which releases it. Only correcting the file releases a shifted row.

    A file that cannot be used gives a notice. If none can be, or they pass a limit together, raises `UserError`.
    """
    tables = read_tables(sources)
    collector = Collector(items, directory, assigned or {})
    collector.notices.extend(Notice("unreadable_file", Place(file), reason) for file, reason in tables.unreadable)
    any_read = False
    for _, of_a_file in groupby(tables.sheets, key=lambda sheet: sheet.file):
        any_read |= _read_file(collector, list(of_a_file))
    if any_read:
        return collector.responses()
    if not collector.notices:
        raise UserError(_NO_FILES)
    first = min(collector.notices, key=lambda notice: notice.kind != "refused_file").text
    others = len(collector.notices) - 1
    raise UserError(first + _OTHERS.format(count=others) if others else first)


def _read_file(collector: Collector, sheets: list[Sheet]) -> bool:
    unread = [(sheet, reason) for sheet in sheets if (reason := _read_sheet(collector, sheet))]
    any_read = len(unread) < len(sheets)
    kind: NoticeKind = "ignored_sheet" if any_read else "refused_file"
    for sheet, _ in unread:
        collector.mark(sheet, sheet.rows, "ignored" if any_read else "refused")
    for sheet, reason in unread if any_read else [max(unread, key=lambda entry: len(entry[0].rows))]:
        collector.notices.append(Notice(kind, sheet.place(), reason))
    return any_read


def _read_sheet(collector: Collector, sheet: Sheet) -> Text | None:
    """Read a sheet, or give the reason not to."""
    top = sheet.rows[:HEADER_DEPTH]
    if sheet.hidden:
        return _HIDDEN
    # Our own key has the columns of a list of answers, and left in a folder would give everyone full marks.
    words = {fold(text) for text in top[0].texts if len(text) < 12}
    if words & {"tolerance", "verdict"} or words >= {"score", "out of"} or words >= {"note", "sur"}:
        return _IS_THE_KEY
    if lacks_responses(sheet):
        return _NO_RESPONSES
    if any(layout(collector, sheet) for layout in _LAYOUTS):
        return None
    widest = max(top, key=lambda row: sum(bool(text.strip()) for text in row.texts))
    found = [" ".join(text.split())[:40] for text in widest.texts if text.strip()]
    return _NOTHING_MATCHES.format(found=_listed(found), expected=_listed(collector.items.names))


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names if len(names) <= _MOST_LISTED else [*names[: _MOST_LISTED - 1], "…", names[-1]])
