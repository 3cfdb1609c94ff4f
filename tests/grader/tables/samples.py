"""Builds the files that the tests read."""

import io
import zipfile
from pathlib import Path

import xlsxwriter

XLS = (Path(__file__).parent / "kinds.xls").read_bytes()


def xlsx(rows=(), hidden=(), **more_sheets):
    """A workbook. A cell is a value, (value, number format), or a function of (sheet, row, column)."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "strings_to_formulas": False}) as book:
        for name, content in {"Sheet1": rows, **more_sheets}.items():
            sheet = book.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            for row, cells in enumerate(content):
                for column, cell in enumerate(cells):
                    if callable(cell):
                        cell(sheet, row, column)
                    elif isinstance(cell, tuple):
                        sheet.write(row, column, cell[0], book.add_format({"num_format": cell[1]}))
                    else:
                        sheet.write(row, column, cell)
    return stream.getvalue()


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def unzipped(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def ods(rows):
    """A workbook from the XML of its rows, with the prefixes o: (office), t: (table) and x: (text)."""
    space = "urn:oasis:names:tc:opendocument:xmlns"
    content = (
        f'<o:document-content xmlns:o="{space}:office:1.0" xmlns:t="{space}:table:1.0" xmlns:x="{space}:text:1.0">'
        f'<o:body><o:spreadsheet><t:table t:name="Feuille1">{rows}</t:table></o:spreadsheet></o:body>'
        "</o:document-content>"
    )
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


ODS = ods(
    '<t:table-row t:number-rows-repeated="2"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>'
    '<t:table-row><t:table-cell o:value-type="string"><x:p>3/4</x:p>'
    "<o:annotation><x:p>a comment</x:p></o:annotation></t:table-cell>"
    '<t:table-cell o:value-type="float" o:value="101"><x:p>00101</x:p></t:table-cell>'
    '<t:table-cell o:value-type="currency" o:value="6204.21"><x:p>6 204 $</x:p></t:table-cell>'
    '<t:table-cell o:value-type="percentage" o:value="0.0525"><x:p>5,25 %</x:p></t:table-cell>'
    '<t:table-cell o:value-type="date" o:date-value="2026-03-04"><x:p>04-mars</x:p></t:table-cell>'
    '<t:table-cell t:formula="of:=1/0" o:value-type="string"><x:p>#DIV/0!</x:p></t:table-cell>'
    '<t:table-cell t:number-columns-repeated="16378"/></t:table-row>'
    '<t:table-row t:number-rows-repeated="1048573"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>'
)


def xml2003(rows, styles="", options=""):
    """An XML spreadsheet from the XML of its rows."""
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook xmlns="{space}" xmlns:ss="{space}">'
        f'<Styles>{styles}</Styles><Worksheet ss:Name="Liste"><Table>{rows}</Table>{options}</Worksheet></Workbook>'
    ).encode()
