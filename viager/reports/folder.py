"""Manages a folder of marks, which also holds the overrides and decisions that the next marking starts from."""

from collections.abc import Iterable
from pathlib import Path

from exercises import Text, UserError
from viager.marking import Decisions, Marks, Move, Override, load_record, moves, read_overrides, record
from viager.reports.outputs import Request, write_outputs, write_what_can_be
from viager.sets import IssuedSet
from viager.system.files import save, write_whole

_OVERRIDES = ("overrides.csv", "overrides.xlsx", "overrides.xls", "overrides.ods")
_ON_REQUEST = ("gradebook*", "feedback*", "report*")
_NOT_A_FOLDER = Text("{path} est un fichier : donnez un dossier.", "{path} is a file: give a folder.")
_WOULD_CHANGE = Text(
    "Rien n’a été remplacé dans {path} : ajoutez --force pour accepter cette nouvelle correction.",
    "Nothing in {path} was replaced: add --force to accept this regrade.",
)
_LEFT_BEHIND = Text(
    "{path} date d’une correction antérieure : produisez-le de nouveau avant de vous en servir.",
    "{path} is from an earlier marking: write it again before you use it.",
)


class Folder:
    """A folder of marks. Nothing is written until `save` is called."""

    def __init__(self, path: Path, issued: IssuedSet) -> None:
        if path.exists() and not path.is_dir():
            raise UserError(_NOT_A_FOLDER.format(path=path))
        self.path = path
        file = path / record.FILE_NAME
        self.earlier = load_record(file.read_bytes(), issued, str(file)) if file.exists() else None

    @property
    def decisions(self) -> Decisions:
        return self.earlier.decisions if self.earlier else Decisions()

    def overrides(self) -> list[Override]:
        files = [file for name in _OVERRIDES if (file := self.path / name).exists() and file.stat().st_size]
        overrides = [override for file in files for override in read_overrides(file)]
        return self.earlier.remembering(overrides) if self.earlier else overrides

    def moves(self, marks: Marks) -> list[Move]:
        return moves(self.earlier, marks) if self.earlier else []

    def save(self, request: Request, names: Iterable[str], *, force: bool = False) -> list[str]:
        """Write the outputs and return their paths. Only `force` replaces anything, and never the overrides."""
        latest = record.record_of(request.marks, self.earlier)
        moved = bool(self.earlier and moves(self.earlier, latest))
        if self.earlier and (moved or latest.decisions != self.decisions) and not force:
            raise UserError(_WOULD_CHANGE.format(path=self.path))
        files = write_what_can_be(request, (name for name in names if name not in ("overrides", "record")))
        if not any((self.path / name).exists() for name in _OVERRIDES):
            files |= write_outputs(request, ["overrides"])
        save(files, self.path, force=force)
        write_whole(self.path / record.FILE_NAME, latest.dump())
        if moved or request.failures:
            written = {Path(name).parts[0] for name in files}
            stale = _ON_REQUEST if moved else [f"{failure.name}*" for failure in request.failures]
            left = (path for pattern in stale for path in self.path.glob(pattern) if path.name not in written)
            request.notes.extend(_LEFT_BEHIND.format(path=path) for path in left)
        return list(files)
