"""Writes the workbooks in this folder, and examples/works.xlsx, with programs that have nothing to do with plume.

Needs openpyxl, XlsxWriter, xlwt, odfpy and msoffcrypto-tool, and LibreOffice as `soffice`. All the data are made up.
"""

import csv
import datetime
import io
import subprocess
import tempfile
import zipfile
from pathlib import Path

import openpyxl
import xlsxwriter
import xlwt
from msoffcrypto.format.ooxml import OOXMLFile
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

HERE = Path(__file__).parent


def through_libreoffice(book: openpyxl.Workbook, name: str) -> None:
    """LibreOffice calculates the formulas, and saves all three formats."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / f"{name}.xlsx"
        book.save(source)
        for ending in ["xlsx", "xls", "ods"]:
            subprocess.run(["soffice", "--headless", "--convert-to", ending, "--outdir", HERE, source], check=True)


def permit() -> openpyxl.Workbook:
    """The four sources of examples/inventory.csv, as an engineer might lay them out."""
    book = openpyxl.Workbook()
    cover = book.active
    cover.title = "Cover"
    for row in [["Permit application"], ["Limit", 350], ["Averaging", "1 hour"]]:
        cover.append(row)
    sheet = book.create_sheet("Stacks")
    rows = [
        ["Made-up works: sources of SO2"],
        [],
        ["Plant", "Source", "No.", "Tested", "Emission rate", "Stack data", None, None, None, "Heat release"]
        + ["Fence line", "Building dimensions"],
        [None] * 5 + ["Height", "Diameter", "Velocity", "Temp", None, None, "Height", "Width", "Length"],
        [None] * 4 + ["kg/h", "m", "m", "m/s", "°C", "MW", "m", "m", "m", "m"],
        ["Combustion"],
        ["North", "Boiler", "007", datetime.date(2024, 2, 29), "=2*36", 45, "1,4", 14, 160, None, 150, 10, 20, 30],
        [None, '="Ki"&"ln"', "12", datetime.date(2023, 12, 1), 110, "60", 2.2, 11, 210, '=IF(1>2,1,"")']
        + [220, 28, 25, 90],
        ["South", "Dryer\nline 2", 3, None, 18, 14, "=0.2+0.4", 9, 70, None, 80, 9, 18, 40],
        [None, "Flare", 4.5, None, 25, 30, None, None, None, 6, 0.12, 0],
        ["Rates are those of the worst hour."],
    ]
    for number, row in enumerate(rows, start=1):
        for column, value in enumerate(row, start=2):
            sheet.cell(number, column, value)
    for merged in "B1:O1 B3:B5 C3:C5 D3:D5 E3:E5 F3:F4 G3:J3 K3:K4 L3:L4 M3:O3 B6:O6 B7:B8 B9:B10 B11:H11".split():
        sheet.merge_cells(merged)
    sheet["E7"].number_format = sheet["E8"].number_format = "dd.mm.yyyy"
    sheet["L10"].number_format = '0.00" km"'
    sheet["C7"].comment = openpyxl.comments.Comment("Rebuilt in 2019", "plume's tests")
    sheet.row_dimensions[9].hidden = True
    sheet.column_dimensions["D"].hidden = True
    return book


def assorted() -> openpyxl.Workbook:
    book = openpyxl.Workbook()
    book.remove(book.active)
    midnight = datetime.datetime(2023, 1, 31)
    hours = [midnight + datetime.timedelta(hours=hour) for hour in range(22, 26)]
    sheets = {
        "Errors": [["id", "class", "height", "rate"], ["a", "D", 50, 1], ["b", "D", "=1/0", 1]]
        + [["c", "D", 50, "=NA()"]],
        "Weather": [["time", "wind", "wind_direction", "class"]]
        + [[hour, "=NA()" if hour.hour == 23 else 3, 271, "D"] for hour in hours],
        "Clock": [["date", "time", "wind", "wind_direction", "class"]]
        + [[hour.date(), hour.time(), 3, 271, "D"] for hour in hours],
        "Sources": [["id", "east", "north", "release_height", "rate"], ["vent", 0, 0, 10, 1]],
        "Receptors": [["name", "east", "north"], ["school", 500, 0]],
        "Trial": [["observed", "predicted"], [1, 2], [4, 2], ["=NA()", 3]],
        # Enough text for an .xls to continue it over several records, in both its widths.
        "Names": [["id", "class", "height"]] + [[f"{'Ωä'[n % 2] * 40}{n}", "D", 50] for n in range(300)],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def by_scripts() -> None:
    """Each has a formula that nothing has calculated in C3, and a stray cell in its far corner."""
    rows = [["class", "height", "rate"], ["D", 50, 2], ["D", 50]]

    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.active["C3"] = "=C2*3"
    book.active["XFD1048576"] = "x"
    book.save(HERE / "openpyxl.xlsx")

    with xlsxwriter.Workbook(HERE / "xlsxwriter.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        sheet.write_formula("C3", "=C2*3")
        sheet.write("XFD1048576", "x")

    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    sheet.write(2, 2, xlwt.Formula("C2*3"))
    sheet.write(65535, 255, "x")
    book.save(str(HERE / "xlwt.xls"))

    def cell(value: str | int) -> TableCell:
        own = TableCell(valuetype="string") if isinstance(value, str) else TableCell(valuetype="float", value=value)
        own.addElement(P(text=str(value)))
        return own

    book, table = OpenDocumentSpreadsheet(), Table(name="Sheet1")
    lines = [[cell(value) for value in row] for row in rows]
    lines[2].append(TableCell(formula="of:=[.C2]*3"))
    lines += [[TableCell()], [TableCell(numbercolumnsrepeated=16383), cell("x")]]
    for number, cells in enumerate(lines):
        line = TableRow(numberrowsrepeated=1048572 if number == 3 else 1)
        for own in cells:
            line.addElement(own)
        table.addElement(line)
    book.spreadsheet.addElement(table)
    book.save(HERE / "odfpy.ods")


def encrypted() -> None:
    plain = io.BytesIO((HERE / "permit.xlsx").read_bytes())
    assert zipfile.is_zipfile(plain)
    with (HERE / "encrypted.xlsx").open("wb") as file:
        OOXMLFile(plain).encrypt("secret", file)


def example() -> None:
    """The examples' sources and fence, laid out for people."""
    folder = HERE.parents[2] / "examples"

    def read(name: str) -> list[list[str]]:
        return list(csv.reader((folder / name).read_text().splitlines()))

    sources = read("works.csv")[1:]
    corners = [["East", "North"], ["m", "m"], *read("fence.csv")[1:]]
    with xlsxwriter.Workbook(folder / "works.xlsx", {"strings_to_numbers": True}) as book:
        title = book.add_format({"bold": True, "font_size": 14})
        header = book.add_format({"bold": True, "align": "center", "bg_color": "#DDE6F0"})
        for name, about, rows in [("Sources", "Sources of SO2", sources), ("Fence", "The fence", corners)]:
            sheet = book.add_worksheet(name)
            sheet.set_column(0, len(rows[0]) - 1, 14)
            sheet.write(0, 0, f"{about} at a made-up works", title)
            for number, row in enumerate(rows):
                sheet.write_row(2 + number, 0, row, header if number < 2 else None)


if __name__ == "__main__":
    through_libreoffice(permit(), "permit")
    through_libreoffice(assorted(), "assorted")
    by_scripts()
    encrypted()
    example()
