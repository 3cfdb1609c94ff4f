"""Writes an issued set as files to print, to fill in or to upload: see docs/instructors.md.

To add a format, write a module with a function from a `Job` to files, and give it a line in `FORMATS`.
"""

from viager.export.formats import FORMATS, Export, export
from viager.export.job import Job
from viager.system.files import file_name, save, zipped

__all__ = ["export", "zipped"]
