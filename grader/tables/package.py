"""Finds the parts of an Office file by following its relationships, since each program names them in its own way."""

import posixpath
from typing import NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from grader.tables.grid import closed_elements

_USUAL_WORKBOOK = "xl/workbook.xml"


class Link(NamedTuple):
    """A relationship. `kind` is the last word of its type, such as `worksheet`."""

    id: str
    kind: str
    path: str


class Package:
    """A zip whose paths are compared as Excel does: whatever their case, slashes and escapes."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._members = {_resolved("", info.filename): info for info in archive.infolist()}

    def __contains__(self, path: str) -> bool:
        return path in self._members

    def read(self, path: str) -> bytes:
        return self._archive.read(self._members[path])

    def links(self, path: str) -> list[Link]:
        """The relationships of a part, or of the whole package for an empty path."""
        folder, name = posixpath.split(path)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self:
            return []
        return [
            Link(link.attrib["Id"], posixpath.basename(link.attrib["Type"]), _resolved(folder, link.attrib["Target"]))
            for link in closed_elements(self.read(listing), "Relationship")
        ]

    def main_part(self) -> str | None:
        """The workbook, document or presentation. An ordinary zip has none."""
        named = [link.path for link in self.links("") if link.kind == "officeDocument"]
        return next((path for path in (*named, _USUAL_WORKBOOK) if path in self), None)


def _resolved(folder: str, target: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, unquote(target).replace("\\", "/"))).lstrip("/").lower()
