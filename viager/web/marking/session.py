"""Keeps one grader's files, overrides and decisions for the Mark page. They are in memory only, never on the disk."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from exercises import Bank, Text, UserError
from grader.responses import Responses
from grader.tables.files import numbered
from viager.marking import Decisions, Marks, Override, Review, load_record, mark, overrides_file, read_overrides, record
from viager.marking.decisions import spelt
from viager.marking.one_student import with_overrides
from viager.marking.response_files import read_files
from viager.sets import FILE_NAME, IssuedSet, Progress, dump_issued
from viager.web.uploads import Upload, check_bytes, check_class_size, files_in_zip, is_zip, open_issued

ATTEMPTS_EACH = 3

_INPUTS = "responses-marked/"
_REPLACED = Text(
    "Le fichier du même nom donné plus tôt est remplacé : {names}. Si ce sont les feuilles de deux correcteurs, "
    "renommez la première et donnez-la de nouveau.",
    "The file of the same name given earlier is replaced: {names}. If these are two graders’ sheets, rename the first "
    "and give it again.",
)
_NO_WORK = Text(
    "Ce zip ne contient ni overrides.csv ni marking.json. Donnez le zip des notes.",
    "This zip holds neither overrides.csv nor marking.json. Give the marks’ zip.",
)


@dataclass
class MarkSession:
    """The work on the Mark page, and the marks computed from it.

    `marks` is None from any change until the next `refresh`. `saved` holds the overrides and decisions as they were
    last downloaded or uploaded. `faults` holds errors waiting to be shown, keyed by their place on the page.
    """

    issued: IssuedSet | None = None
    files: dict[str, bytes] = field(default_factory=dict)
    overrides: tuple[Override, ...] = ()
    decisions: Decisions = field(default_factory=Decisions)
    earlier: record.Record | None = None
    saved: tuple[tuple[Override, ...], Decisions] = field(default_factory=lambda: ((), Decisions()))
    faults: dict[str, Text] = field(default_factory=dict)
    _read: tuple[object, Responses, list[Review]] | None = None
    marks: Marks | None = None

    @property
    def is_saved(self) -> bool:
        return self.saved == (self.overrides, self.decisions)

    def note_saved(self) -> None:
        self.saved = self.overrides, self.decisions

    def open(self, upload: Upload) -> None:
        """Open an issued file, a zip of papers, or a zip of marks, which also brings back the work saved in it."""
        self.issued, self._read, self.marks = open_issued(upload), None, None
        if is_zip(upload) and files_in_zip(upload, lambda path: path.name == record.FILE_NAME):
            self.resume([upload])

    def add(self, uploads: Sequence[Upload]) -> None:
        """Add response files.

        A file replaces an earlier one of the same name, with a warning. Two files of the same name in one upload are
        both kept.
        """
        sent: dict[str, bytes] = {}
        for number, (name, data) in enumerate(uploads, 1):
            short = PurePosixPath(name.replace("\\", "/")).name or "_"
            sent[numbered(short, number) if short in sent else short] = data
        check_bytes(sum(map(len, (self.files | sent).values())))
        if replaced := [name for name, data in sent.items() if self.files.get(name, data) != data]:
            self.faults["responses"] = _REPLACED.format(names=", ".join(replaced[:10]))
        self.files, self._read, self.marks = self.files | sent, None, None

    def remove(self, *names: str) -> None:
        self.files = {name: data for name, data in self.files.items() if name not in names}
        self._read = self.marks = None

    def resume(self, uploads: Sequence[Upload]) -> None:
        """Load earlier overrides, earlier decisions, or a zip with both.

        Overrides made in this session take priority.
        """
        assert self.issued
        files, responses = [], []
        for upload in uploads:
            if not upload[0].casefold().endswith(".zip"):
                files.append(upload)
                continue
            files += files_in_zip(upload, lambda path: path.name in (record.FILE_NAME, overrides_file.FILE_NAME))
            responses += files_in_zip(upload, lambda path: f"{path.parent.name}/" == _INPUTS)
        if not files:
            raise UserError(_NO_WORK)
        check_bytes(sum(len(data) for _, data in files))
        records = [load_record(data, self.issued, name) for name, data in files if name.endswith(".json")]
        read = [each for file in files if not file[0].endswith(".json") for each in read_overrides(file)]
        if not self.files:
            self.add(responses)
        was_saved, made = self.is_saved, {(each.student, each.item) for each in self.overrides}
        if records:
            self.earlier, self.decisions = records[-1], records[-1].decisions
        read = self.earlier.remembering(read) if self.earlier else read
        self.overrides = (*(each for each in read if (each.student, each.item) not in made), *self.overrides)
        self.marks = None
        if was_saved:
            self.note_saved()

    def lift(self, bank: Bank, student: str, item: str) -> None:
        self._keep(bank, student, self._others(student, item))

    def override(self, bank: Bank, override: Override) -> None:
        self._keep(bank, override.student, (*self._others(override.student, override.item), override))

    def _others(self, student: str, item: str) -> tuple[Override, ...]:
        """Return all overrides but the one on this student's item.

        A file may spell the student or the item differently, so that override is also recognized by its row in the
        file.
        """
        marked = self.marks.by_student.get(student) if self.marks else None
        rows = {i.override.place for i in (marked.items if marked else ()) if i.name == item and i.override}
        return tuple(
            each
            for each in self.overrides
            if (each.student, spelt(each.item)) != (student, item) and not (each.place.file and each.place in rows)
        )

    def _keep(self, bank: Bank, student: str, overrides: tuple[Override, ...]) -> None:
        before, self.marks, self.overrides = self.marks, None, overrides
        # A preview may have left the files read under other assignments.
        if before and self._read and self._read[0] == self.decisions.assigned:
            self.marks = with_overrides(before, self._read[1], bank, overrides, student)

    def decide(self, decisions: Decisions) -> None:
        self.decisions, self.marks = decisions, None

    def marked(self, bank: Bank, decisions: Decisions, progress: Progress | None = None) -> Marks:
        """Mark the class like `viager.marking.mark_files`, but reuse the files as read, and check their size first."""
        assert self.issued
        if not self._read or self._read[0] != decisions.assigned:
            responses, stale = read_files(self.issued, self.files.items(), decisions)
            attempts = len(responses.held) + sum(map(len, responses.submissions.values()))
            check_class_size(attempts // ATTEMPTS_EACH, len(self.issued.definition.questions))
            self._read = decisions.assigned, responses, stale
        _, responses, stale = self._read
        marks = mark(self.issued, responses, bank, decisions=decisions, overrides=self.overrides, progress=progress)
        return replace(marks, review=(*marks.review, *stale))

    def refresh(self, bank: Bank, progress: Progress | None = None) -> Marks:
        self.marks = self.marked(bank, self.decisions, progress)
        return self.marks

    def to_resume_from(self) -> dict[str, bytes]:
        """Return the extra files that let a grader resume the work from the zip of marks alone."""
        assert self.issued and self.marks
        responses = {_INPUTS + name: data for name, data in self.files.items()}
        marking = record.record_of(self.marks, self.earlier).dump()
        return {FILE_NAME: dump_issued(self.issued), record.FILE_NAME: marking, **responses}
