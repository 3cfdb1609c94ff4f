"""From an order to one zip: the issued file, the set file and each format asked for."""

from typing import NamedTuple

from exercises import Bank, Text
from viager.export import FORMATS, export, file_name, zipped
from viager.sets import FILE_NAME, IssuedSet, Issuing, QuestionSet, dump_issued, extend, issue, write_set
from viager.sets.issuing import Owners
from viager.web.jobs import Stages, silently
from viager.web.uploads import check_class_size

_DRAWING = Text("Tirage des copies", "Drawing the papers")
_SET = Text("serie", "set")
_NOTES = Text("a-lire", "read-me")
_ADDED = Text("Copies ajoutées : {count}. Aucune autre n’a changé.", "Papers added: {count}. No other has changed.")
_CHANGED = Text(
    "Copies qui diffèrent de celles du zip précédent : {count}. Ne mêlez pas les deux zips.",
    "Papers that differ from those of the previous zip: {count}. Do not mix the two zips.",
)
# These serve the whole class at once, so a part of it would be of no use.
_WHOLE_CLASS = ("key", "sheet")


class Order(NamedTuple):
    """With an issued set as `source`, its papers stay and the missing ones are added."""

    source: QuestionSet | IssuedSet
    owners: Owners
    formats: tuple[str, ...]
    split: bool = False
    only_new: bool = False


class Bundle(NamedTuple):
    order: Order
    issued: IssuedSet
    name: str
    data: bytes
    notes: tuple[Text, ...]


def stem(question_set: QuestionSet) -> str:
    return file_name(question_set.title.replace(":", "") or _SET[question_set.language])


def _issue(order: Order, bank: Bank, previous: IssuedSet | None, stages: Stages) -> Issuing:
    source, count = order.source, order.owners if isinstance(order.owners, int) else len(order.owners)
    if isinstance(source, QuestionSet):
        check_class_size(count, len(source.questions))
        done = issue(source, order.owners, bank, previous=previous, progress=stages(_DRAWING))
        changed = previous and sum(owner in previous.by_owner for owner in done.new)
        return done._replace(notes=(_CHANGED.format(count=changed), *done.notes)) if changed else done
    check_class_size(count, len(source.definition.questions))
    done = extend(source, order.owners, bank, progress=stages(_DRAWING))
    check_class_size(len(done.issued.papers), len(source.definition.questions))
    return done._replace(notes=(_ADDED.format(count=len(done.new)), *done.notes))


def build(order: Order, bank: Bank, previous: IssuedSet | None = None, stages: Stages = silently) -> Bundle:
    """With `previous`, each student keeps the numbers that it gave them."""
    issued, new, notes = _issue(order, bank, previous, stages)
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
    if notes := tuple(dict.fromkeys(notes)):  # they are needed at import time, when the page may be long closed
        lines = "".join(f"- {note[definition.language]}\n" for note in notes)
        files[f"{_NOTES[definition.language]}.txt"] = lines.encode("utf-8-sig", errors="replace")
    return Bundle(order, issued, f"{stem(definition)}.zip", zipped(files), notes)
