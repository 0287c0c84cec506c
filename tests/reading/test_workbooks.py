"""Workbooks as engineers keep them."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from withstand.reading.files import archives

ROWS = [["strength", "stress"], [310.5, 120], [298, 95.25], [1305.75, None]]
VALUES = ([310.5, 298, 1305.75], [120, 95.25])


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def xlsx_book(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def xlsx(**sheets):
    return saved(xlsx_book(**sheets))


def xls(**sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if cell == "#DIV/0!":
                    sheet.row(row).set_cell_error(column, cell)
                elif isinstance(cell, datetime.date):
                    sheet.write(row, column, cell, xlwt.easyxf(num_format_str="d-mmm"))
                elif cell is not None:
                    sheet.write(row, column, cell)
    return saved(book)


def ods_cell(cell):
    if cell is None:
        return TableCell()
    if isinstance(cell, bool):
        return TableCell(valuetype="boolean", booleanvalue=str(cell).lower())
    if isinstance(cell, datetime.date):
        return TableCell(valuetype="date", datevalue=cell.isoformat())
    if not isinstance(cell, str):
        return TableCell(valuetype="float", value=cell)
    if cell.startswith("="):
        return TableCell(formula="of:" + cell)
    error = {"formula": "of:=1/0", "stringvalue": ""} if cell.startswith("#") else {}
    element = TableCell(valuetype="string", **error)
    element.addElement(P(text=cell))
    return element


def ods(**sheets):
    book = OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = Table(name=name)
        for cells in rows:
            row = TableRow()
            for cell in cells or [None]:
                row.addElement(ods_cell(cell))
            sheet.addElement(row)
        book.spreadsheet.addElement(sheet)
    return saved(book)


def edited(content, old, new):
    stream, changes = io.BytesIO(), 0
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            changes += source.read(name).count(old)
            target.writestr(name, source.read(name).replace(old, new))
    assert changes
    return stream.getvalue()


every_format = pytest.mark.parametrize("write", [xlsx, xls, ods])


@every_format
def test_a_table_under_a_title_and_off_the_corner(sides, refusal, write):
    rows = [[], [None, "Bolt tests"], [], *([None, *row] for row in ROWS)]
    assert sides(write(Tests=rows)) == VALUES
    assert "sheet 'Tests', row 8, column C" in refusal(write(Tests=[*rows, [None, 1, "5?"]]))


@every_format
def test_text_and_booleans(sides, write):
    rows = [["group", "value", "failed"], ["strength", " 10,5", True], ["strength", 15, False], ["stress", "3", True]]
    assert sides(write(Tests=rows)) == ([10.5, "15+"], [3])


@every_format
@pytest.mark.parametrize(
    ("cell", "words"), [("#DIV/0!", "spreadsheet error"), (datetime.date(2024, 5, 1), "date"), (True, "not a number")]
)
def test_cells_that_hold_no_number(refusal, write, cell, words):
    message = refusal(write(Tests=[*ROWS, [cell]]))
    assert "row 5, column A" in message
    assert words in message


@pytest.mark.parametrize("write", [xlsx, ods])
def test_a_formula_without_a_result(refusal, write):
    assert "row 5, column A: '#FORMULA' stands for a formula" in refusal(write(Tests=[*ROWS, ["=B2*2"]]))


def test_formulas_with_results(sides, refusal):
    content = xlsx(Tests=[*ROWS, ["=B2*2", "=MAX(C2:C4)"], ["=AVERAGE(A2:A5)", "=STDEV.S($B$2:$B$5)"]])
    assert sides(edited(content, b"<v />", b"<v>240</v>")) == ([*VALUES[0], 240], [*VALUES[1], 240])
    assert "never saved" in refusal(edited(content, b"<v />", b"<v>0</v>"))


@every_format
def test_the_sheet_is_found_or_asked_for(read, sides, refusal, write):
    assert sides(write(Cover=[["Order", 12]], Tests=ROWS, Blank=[[]])) == VALUES
    assert "not used: 'Cover'" in read(write(Cover=[["Order", 12]], Tests=ROWS)).notes[-1]
    content = write(Old=ROWS[:2], New=ROWS)
    assert "--sheet Old" in refusal(content)
    assert sides(content, sheet="new") == sides(content, sheet=2) == VALUES
    assert "Old, New" in refusal(content, sheet="Neww")


@every_format
def test_a_sheet_for_each_side(sides, write):
    first, second = ([[value] for value in side] for side in VALUES)
    assert sides(write(Loads=second, Strength=first)) == VALUES
    assert sides(write(A=first, B=second), sheet="A", stress_sheet="B") == VALUES


def test_merged_and_hidden(read, sides):
    book = xlsx_book(Tests=[["Bolts"], ["group", "value"], ["strength", 10], [None, 11], ["stress", 3]], Old=ROWS)
    book["Tests"].merge_cells("A1:B1")
    book["Tests"].merge_cells("A3:A4")
    book["Tests"].row_dimensions[4].hidden = True
    book["Old"].sheet_state = "hidden"
    assert sides(saved(book)) == ([10, 11], [3])
    assert "hidden or filtered rows" in " ".join(read(saved(book)).notes)


@pytest.mark.parametrize("write", [xlsx, xls, ods])
@pytest.mark.parametrize("mark", ["yes", 1])
def test_a_merged_mark_is_each_rows_and_a_merged_value_is_one(sides, write, mark):
    rows = [["strength", "censored", "stress"], [10, None, 3], [12, mark, 4], [13, None, None], [15, None, 6]]
    if write is xlsx:
        book = xlsx_book(Tests=rows)
        book["Tests"].merge_cells("B3:B5")
        book["Tests"].merge_cells("C3:C4")
        content = saved(book)
    elif write is xls:
        book = xlwt.Workbook()
        sheet = book.add_sheet("Tests")
        for row, column in ((row, column) for row in range(5) for column in range(3) if rows[row][column]):
            sheet.write_merge(
                row, row + {(2, 1): 2, (2, 2): 1}.get((row, column), 0), column, column, rows[row][column]
            )
        content = saved(book)
    else:
        cell = b'office:value="1"' if mark == 1 else b'office:value-type="string"><text:p>yes'
        content = edited(ods(Cover=[["x"]], Tests=rows), cell, b'table:number-rows-spanned="3" ' + cell)
        content = edited(content, b'office:value="4"', b'office:value="4" table:number-rows-spanned="2"')
    assert sides(content) == ([10, "12+", "13+", "15+"], [3, 4, 6])


@pytest.mark.parametrize("number", [-1e20, 20240105, 1e10])
@pytest.mark.parametrize("form", ["yyyy-mm-dd", "[h]:mm"])
def test_a_bad_date_in_an_unused_column(sides, number, form):
    book = xlsx_book(Tests=[[*ROWS[0], "date"], [*ROWS[1], number], *ROWS[2:]])
    book["Tests"]["C2"].number_format = form
    assert sides(saved(book)) == VALUES
    old = xlwt.Workbook()
    sheet = old.add_sheet("Tests")
    for row, cells in enumerate([["strength", "stress", "date"], [3, 1, number]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell, xlwt.easyxf(num_format_str=form if column == 2 else "0"))
    assert sides(saved(old)) == ([3], [1])


def test_a_small_file_that_is_large_inside(refusal, monkeypatch):
    book = xlsx_book(Tests=ROWS)
    book["Tests"]["XFD1048576"] = 1
    assert "20,000,000 cells" in refusal(saved(book))
    repeated = b'<table:table-row table:number-rows-repeated="900000000">'
    assert "20,000,000 cells" in refusal(edited(ods(Tests=ROWS), b"<table:table-row>", repeated))
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 2**20)
    assert "limit is 1 MiB" in refusal(xlsx(Tests=[["x" * 30_000 + str(row)] for row in range(40)]))


def test_one_long_text_repeated_in_many_cells(refusal, monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 2**20)
    repeated = b'<table:table-row table:number-rows-repeated="40">'
    assert "limit is 1 MiB" in refusal(edited(ods(Tests=[["x" * 30_000]]), b"<table:table-row>", repeated))
    stream = io.BytesIO(edited(xlsx(Tests=[[0]] * 40), b't="n"', b't="s"'))
    with zipfile.ZipFile(stream, "a") as archive:
        archive.writestr("xl/sharedStrings2.xml", f"<sst><si><t>{'x' * 30_000}</t></si></sst>")
    assert "limit is 1 MiB" in refusal(stream.getvalue())


def test_ods_runs_of_equal_cells_and_empty_margins(sides):
    content = ods(Tests=[[], [None, "strength", "stress"], [None, 7, 7.0], [None, 9, 2], []])
    empty, seven = b"<table:table-cell/>", b'<table:table-cell office:value-type="float" office:value="7"'
    content = edited(content, seven + b"/>" + seven[:-1] + b'.0"', seven + b' table:number-columns-repeated="2"')
    margin = b'<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated'
    content = edited(content, b"</table:table>", margin + b'="1024"/></table:table-row></table:table>')
    content = edited(content, empty, b'<table:table-cell table:number-columns-repeated="3"/>')
    assert sides(content, strength="D", stress="E") == ([7, 9], [7, 2])
