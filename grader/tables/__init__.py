"""Reads CSV files, lists, workbooks, web pages and DataFrames as sheets whose cells remember where they were found."""

from grader.tables.cells import Cell, CellKind, Place, Row, Sheet
from grader.tables.dialect import Dialect
from grader.tables.files import Source, Tables, TableSource, UnreadableFile, read_sheets, read_tables
