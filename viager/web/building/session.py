"""Keeps one visitor's work on the Build page in memory, so that it is still there after a visit to another page."""

from dataclasses import dataclass, field

from exercises import Bank, Text, UserError
from grader.roster import Student
from grader.roster.student import id_key
from viager.export.zip_file import Order, SetZip
from viager.sets import IssuedSet, QuestionSet, read_set
from viager.sets.draft import SetDraft
from viager.sets.issuing import Owners
from viager.system.files import ISSUED_SET_FORMAT
from viager.web.errors import keeping_error
from viager.web.rosters import RosterUpload
from viager.web.uploads import Upload, check_class_size, is_zip, open_issued

_NO_ROSTER = Text("Donnez la liste des étudiants, ou demandez des versions.", "Give the roster, or ask for versions.")
_PASTED = Text("Liste collée", "Pasted list")


@dataclass
class BuildSession:
    """The set being edited, its students, the formats chosen and the last zip built.

    `issued` is an issued set that was uploaded; its questions cannot be changed. `roster` holds the course's students,
    who are used until a roster is uploaded. `faults` holds errors waiting to be shown, keyed by their place on the
    page.
    """

    draft: SetDraft
    issued: IssuedSet | None = None
    audience: str = "file"
    roster: tuple[Student, ...] = ()
    pasted: str = ""
    versions: int = 4
    formats: frozenset[str] = frozenset({"pdf", "solutions", "key", "sheet"})
    split: bool = False
    only_new: bool = True
    keep_numbers: bool = True
    built: SetZip | None = None
    faults: dict[str, Text] = field(default_factory=dict)
    _uploaded: RosterUpload | None = None
    _last_pasted: tuple[str, RosterUpload] | None = None

    def start_from(self, question_set: QuestionSet) -> None:
        self.draft, self.issued, self.built = SetDraft.of(question_set), None, None
        self.faults.pop("open", None)

    def open(self, upload: Upload, bank: Bank) -> None:
        """Open a set file, an issued file or a zip made by this page. A file that is refused changes nothing."""
        name, data = upload
        is_issued = is_zip(upload) or ISSUED_SET_FORMAT.encode() in data[:200] or name.endswith(".json")
        with keeping_error(self.faults, "open"):
            if not is_issued:
                self.start_from(read_set(upload, bank))
                return
            issued = open_issued(upload)
            self.start_from(issued.definition)
            self.issued, self.roster, self.pasted, self._uploaded = issued, (), "", None
            self.audience = "paste" if issued.students else "versions"
            self.versions = self.versions if issued.students else len(issued.papers)

    def take_roster(self, upload: Upload) -> None:
        with keeping_error(self.faults, "roster"):
            self.roster, self._uploaded = (), None
            self._uploaded = RosterUpload(upload)

    def roster_upload(self) -> RosterUpload | None:
        """Return the roster in use, whether it was uploaded or pasted."""
        upload = self._uploaded if self.audience == "file" else self._pasted_list()
        known = self.issued.students if self.issued else ()
        if upload and upload.known != known:
            upload.known = known
            upload.read(upload.choice)
        return upload

    def _pasted_list(self) -> RosterUpload | None:
        if not self.pasted.strip():
            return None
        text, upload = self._last_pasted or ("", None)
        if text != self.pasted:
            name = _PASTED[self.draft.top.get("language", "en")]
            earlier, upload = upload, RosterUpload((name, self.pasted.encode(errors="replace")))
            # A line added to the list must not undo the choice of columns.
            if earlier and earlier.columns == upload.columns:
                upload.read(earlier.choice)
            self._last_pasted = self.pasted, upload
        return upload

    def students(self) -> tuple[Student, ...]:
        if upload := self.roster_upload():
            return upload.students()
        return self.roster if self.audience == "file" else ()

    def _owners(self) -> Owners:
        if self.audience == "versions":
            return self.versions
        listed = self.students()
        if self.issued:
            # The list may hold only the late students, or the whole class.
            known = {id_key(student.id) for student in self.issued.students}
            return (*self.issued.students, *(student for student in listed if id_key(student.id) not in known))
        if not listed:
            raise UserError(_NO_ROSTER)
        return listed

    def order(self, bank: Bank, formats: tuple[str, ...]) -> Order:
        """Describe the zip to build. Raises `UserError` if something is missing, wrong or too large."""
        source, owners = self.issued or self.draft.question_set(bank), self._owners()
        check_class_size(owners if isinstance(owners, int) else len(owners), len(self.draft.questions))
        chosen = tuple(name for name in formats if name in self.formats)
        return Order(source, owners, chosen, self.split, self.only_new and self.issued is not None)
