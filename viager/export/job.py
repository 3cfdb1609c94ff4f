"""Gives every format what it needs: the issued set, its problems with their issued keys, and a place for notes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from exercises import Bank, Language, Text, Wording
from viager.sets import FrozenQuestion, IssuedSet, KeyChange, Paper, Progress, Restored, restore
from viager.system.files import file_name
from viager.system.processes import Pool

Files = Iterator[tuple[str, bytes]]
"""A format yields each file's relative path and bytes, with the main file first."""

_KEPT = Text(
    "Copies touchées : {count}. La clé distribuée est conservée.", "Papers affected: {count}. The issued key is kept."
)


@dataclass
class Findings:
    """Collects notes for the instructor, and for each key that has changed the codes of the papers that have it."""

    notes: dict[Text, None] = field(default_factory=dict)
    changes: dict[tuple[str, str], tuple[KeyChange, set[str]]] = field(default_factory=dict)

    def changed(self, change: KeyChange, codes: Iterable[str]) -> None:
        self.changes.setdefault((change.exercise, change.part), (change, set()))[1].update(codes)

    def add(self, other: "Findings") -> None:
        self.notes |= other.notes
        for change, codes in other.changes.values():
            self.changed(change, codes)


@dataclass
class Job:
    """One export. `stem` is the main file's name without its suffix.

    Only a command gives a `pool`, which lets the export use other cores.
    """

    issued: IssuedSet
    bank: Bank
    stem: str = ""
    split: bool = False
    progress: Progress | None = None
    pool: Pool | None = None
    findings: Findings = field(default_factory=Findings)

    @property
    def language(self) -> Language:
        return self.issued.definition.language

    @property
    def solutions_suffix(self) -> str:
        """The end of a solutions file's name, which keeps it from being taken for the paper."""
        return "-corrige" if self.language == "fr" else "-solutions"

    def papers(self) -> Iterator[Paper]:
        """Yield each paper, and report progress on the way."""
        for done, paper in enumerate(self.issued.papers):
            self.advance(done)
            yield paper

    def advance(self, done: int) -> None:
        if self.progress:
            self.progress(done, len(self.issued.papers))

    def restore(self, paper: Paper, question: FrozenQuestion) -> Restored:
        """Solve a question again, with its issued key. If today's key differs, the instructor gets a note."""
        restored = restore(question, self.bank)
        for change in restored.changes:
            self.findings.changed(change, [paper.code])
        return restored

    def wording(self, paper: Paper, question: FrozenQuestion) -> Wording:
        """Take answers and tolerances from its `problem.keys`; its worked solution is today's."""
        return Wording(self.restore(paper, question).problem, self.language, question.parts)

    def file_stem(self, paper: Paper) -> str:
        """Name a paper's own file. The name is unique, and safe on every system."""
        name = self.issued.names.get(paper.owner, "")
        return "_".join(map(file_name, filter(None, dict.fromkeys([paper.owner, name, paper.code]))))

    def note(self, *texts: Text | None) -> None:
        """Tell the instructor each of these, once. A None is skipped."""
        self.findings.notes |= dict.fromkeys(filter(None, texts))

    @property
    def notes(self) -> tuple[Text, ...]:
        changes = (change.text + _KEPT.format(count=len(codes)) for change, codes in self.findings.changes.values())
        return (*changes, *self.findings.notes)
