"""People's spreadsheets (CSV, TSV, lists, xlsx, xls, ods, folders and zips of them) as cells that keep their place."""

from grader.tables.cells import Cell, CellKind, Place, Row, Sheet
from grader.tables.dialect import Dialect
from grader.tables.files import Source, Tables, Unreadable, read_sheets, read_tables
