"""Reads CSV files, lists, workbooks, web pages and DataFrames as sheets whose cells remember where they were found."""

from grader.tables.cells import Cell, CellKind, Place, Row, Sheet, column_letters
from grader.tables.dialect import Dialect
from grader.tables.files import Source, TableSource, read_sheets, read_tables
from grader.tables.limits import Limit
