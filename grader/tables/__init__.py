"""People's spreadsheets (CSV, lists, workbooks, web pages, folders and zips of them) as cells that keep their place."""

from grader.tables.cells import Cell, CellKind, Place, Row, Sheet
from grader.tables.dialect import Dialect
from grader.tables.files import Source, Tables, UnreadableFile, read_sheets, read_tables
