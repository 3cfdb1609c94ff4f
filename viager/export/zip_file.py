"""Issues a set and packs all that an instructor needs into one zip: the issued file, the set file and each format."""

from collections.abc import Callable
from typing import NamedTuple

from exercises import Bank, Text
from viager.export.formats import FORMATS, export
from viager.sets import FILE_NAME, IssuedSet, Issuing, Progress, QuestionSet, dump_issued, extend, issue, write_set
from viager.sets.issuing import Owners
from viager.system.files import file_name, zipped

_DRAWING = Text("Tirage des copies", "Drawing the papers")
_SET = Text("serie", "set")
_NOTES = Text("a-lire", "read-me")
_ADDED = Text("Copies ajoutées : {count}. Aucune autre n’a changé.", "Papers added: {count}. No other has changed.")
_CHANGED = Text(
    "Copies qui diffèrent de celles du zip précédent : {count}. Ne mêlez pas les deux zips.",
    "Papers that differ from those of the previous zip: {count}. Do not mix the two zips.",
)
# These formats cover the whole class in one file, which would be useless with only the added papers.
_WHOLE_CLASS = ("key", "sheet")


class Order(NamedTuple):
    """What to put in the zip.

    If `source` is already issued, its papers are kept and only the missing ones are drawn.
    """

    source: QuestionSet | IssuedSet
    owners: Owners
    formats: tuple[str, ...]
    split: bool = False
    only_new: bool = False


class SetZip(NamedTuple):
    order: Order
    issued: IssuedSet
    name: str
    data: bytes
    notes: tuple[Text, ...]


def stem(question_set: QuestionSet) -> str:
    """Return the set's title as a file name, without a suffix."""
    return file_name(question_set.title.replace(":", "") or _SET[question_set.language])


def _issue(order: Order, bank: Bank, previous: IssuedSet | None, progress: Progress | None) -> Issuing:
    if isinstance(order.source, QuestionSet):
        done = issue(order.source, order.owners, bank, previous=previous, progress=progress)
        changed = previous and sum(owner in previous.by_owner for owner in done.new)
        return done._replace(notes=(_CHANGED.format(count=changed), *done.notes)) if changed else done
    done = extend(order.source, order.owners, bank, progress=progress)
    return done._replace(notes=(_ADDED.format(count=len(done.new)), *done.notes))


def build(
    order: Order,
    bank: Bank,
    previous: IssuedSet | None = None,
    stages: Callable[[Text], Progress | None] = lambda _: None,
) -> SetZip:
    """Issue the papers and make the zip.

    With `previous`, each student keeps the numbers that they had in that issued set. `stages` is called with the title
    of each stage, and returns the function that follows its progress.
    """
    issued, new, notes = _issue(order, bank, previous, stages(_DRAWING))
    definition = issued.definition
    files = {FILE_NAME: dump_issued(issued), f"{_SET[definition.language]}.toml": write_set(definition).encode()}
    printed = issued.only(new) if order.only_new and new else issued
    for name in order.formats:
        format = FORMATS[name]
        split = order.split and format.splits
        papers = issued if name in _WHOLE_CLASS and not split else printed
        done = export(papers, name, bank, split=split, progress=stages(format.title))
        folder = f"{format.stem[definition.language] if format.suffix in ('.pdf', '.xlsx') else name}/"
        files |= {folder * (split or len(done.files) > 1) + path: data for path, data in done.files.items()}
        notes += done.notes
    if notes := tuple(dict.fromkeys(notes)):  # they are needed for the upload, long after the page is closed
        lines = "".join(f"- {note[definition.language]}\n" for note in notes)
        files[f"{_NOTES[definition.language]}.txt"] = lines.encode("utf-8-sig", errors="replace")
    return SetZip(order, issued, f"{stem(definition)}.zip", zipped(files), notes)
