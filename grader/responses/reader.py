"""Reads responses by trying each known layout on each sheet, and refuses the files that fit no layout."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from exercises import Text, UserError
from grader.platforms import ANY
from grader.responses import scores
from grader.responses.collector import Collector
from grader.responses.labels import HEADER_DEPTH, Items, listed
from grader.responses.long import read_labelled, read_long
from grader.responses.model import Notice, NotResponses, Responses
from grader.responses.paired import read_paired
from grader.responses.quiz_reports import read_quiz_report, require_responses
from grader.responses.wide import read_wide
from grader.roster import Directory
from grader.tables import Place, Row, Sheet, TableSource, read_tables
from grader.tables.garbage_collection import collection_paused

_LAYOUTS = (read_paired, read_quiz_report, read_long, read_wide, read_labelled)
_DECIMALS = re.compile(r"\d[.,]\d\d")

_NOTHING_MATCHES = Text(
    "Cette disposition est inconnue : ses en-têtes ne sont pas ceux des questions. Trouvés : {found}. "
    "Attendus : étudiant, {expected}; ou bien étudiant, question, réponse.",
    "No header matches the items, or too few to trust this layout. "
    "Found: {found}. Expected: student, {expected}; or else student, item, answer.",
)
_HIDDEN = Text("Cette feuille est masquée; elle n’est pas corrigée.", "This sheet is hidden, and is not marked.")
_NO_FILES = Text("Donnez au moins un fichier de réponses.", "Give at least one file of responses.")
_OTHERS = Text("Autres fichiers refusés : {count}.", "Other files refused: {count}.")


@collection_paused()
def read_responses(
    sources: Iterable[TableSource],
    items: Sequence[str],
    directory: Directory,
    assigned: Mapping[Place, str] | None = None,
    worth: Mapping[str, float] | None = None,
) -> Responses:
    """Read DataFrames, and files, folders and zips given as paths or as uploads: (file name, bytes).

    `items` are all those of the set, such as `Q1a`. `assigned` holds a grader's decisions: it maps the place of a held
    submission to a student's id or to a version, which releases it. Only correcting the file releases a shifted row.
    `worth` has the points of the items whose answers cannot be mistaken for points, to tell a sheet of scores.

    A file that cannot be used gives a notice. If none can be, or they pass a limit together, raises `UserError`.
    """
    tables = read_tables(sources)
    collector = Collector(items, directory, assigned or {})
    for file, reason in tables.unreadable:
        collector.set_aside(Notice("unreadable_file", Place(file), reason))
    any_read = False
    for _, of_a_file in groupby(tables.sheets, key=lambda sheet: sheet.file):
        any_read |= _read_file(collector, list(of_a_file), worth or {})
    if any_read:
        return collector.responses()
    if not collector.notices:
        raise UserError(_NO_FILES)
    first = min(collector.notices, key=lambda notice: notice.kind != "refused_file").text
    others = len(collector.notices) - 1
    raise UserError(first + _OTHERS.format(count=others) if others else first)


def _read_file(collector: Collector, sheets: list[Sheet], worth: Mapping[str, float]) -> bool:
    unread = []
    for sheet in sheets:
        try:
            with collector.on_trial():
                _read_sheet(collector, sheet, worth)
        except NotResponses as refusal:
            unread.append((sheet, refusal.text))
    any_read = len(unread) < len(sheets)
    for sheet, _ in unread:
        collector.mark(sheet, sheet.rows, "ignored" if any_read else "refused")
    if any_read or sheets[0].file.endswith(ANY.index_files):
        for sheet, reason in unread:
            is_missed = not sheet.hidden and _may_hold_answers(sheet, collector.identifier.directory)
            collector.notices.append(Notice("unknown_layout" if is_missed else "ignored_sheet", sheet.place(), reason))
    else:
        sheet, reason = max(unread, key=lambda entry: len(entry[0].rows))
        collector.set_aside(Notice("refused_file", sheet.place(), reason))
    return any_read


def _may_hold_answers(sheet: Sheet, directory: Directory) -> bool:
    """Whether some row names a student, and has a number with decimals."""
    return any(
        any(map(_DECIMALS.search, row.texts))
        and (not directory.students or any(directory.match(text).student for text in row.texts[:8]))
        for row in sheet.rows[:HEADER_DEPTH]
    )


def _read_sheet(collector: Collector, sheet: Sheet, worth: Mapping[str, float]) -> None:
    """Read one sheet into the collector, or raise `NotResponses` with the reason not to."""
    top, before = sheet.rows[:HEADER_DEPTH], len(collector.sent)
    if sheet.hidden:
        raise NotResponses(_HIDDEN)
    require_responses(sheet)
    scores.check_header(top, collector.items)
    plain = replace(sheet, rows=[*(_in_our_spelling(row, collector.items) for row in top), *sheet.rows[HEADER_DEPTH:]])
    if not any(layout(collector, plain) for layout in _LAYOUTS):
        widest = max(top, key=lambda row: sum(bool(text.strip()) for text in row.texts))
        found = [" ".join(text.split())[:40] for text in widest.texts if text.strip()]
        unknown = _NOTHING_MATCHES.format(found=listed(found), expected=collector.items.listed)
        raise NotResponses(scores.likely_cause(widest, widest is sheet.rows[-1]) + unknown)
    if scores.are_scores(collector.sent[before:], worth):
        raise NotResponses(scores.SCORES)


def _in_our_spelling(row: Row, items: Items) -> Row:
    """Return a platform's header row with the items named as we name them, and any other row as it is."""

    def names_item(text: str) -> bool:
        return bool((label := items.label(text)) and not label.bare)

    rewritten = (rewrite(row.texts, names_item) for rewrite in ANY.header_rewriters)
    return row._replace(texts=next(filter(None, rewritten), row.texts))
