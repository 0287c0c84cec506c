"""A look inside a zipped workbook before calamine opens it.

Calamine lays a sheet out as a full rectangle, so two distant cells can exhaust the memory. It also gives errors and
formulas without a saved result as empty cells, which would drop values quietly; here they become text.
"""

import io
import re
import zipfile

from withstand.common.errors import InputError
from withstand.reading.addresses import column_number
from withstand.reading.files.grid import MAX_UNPACKED_BYTES, STATISTIC, UNSAVED, check_cells
from withstand.reading.files.raised import raised_in_ods, raised_in_xlsx

_FAR_CELL = re.compile(rb"""r=["'](?:[Q-Za-z]|[A-Z][A-Z]|[A-Z]?(?:[2-9]\d{6}|\d{8}))""")
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,9})(\d{1,18})["'][^<>]*(?<!/)>""")
_FORMULA_CELL = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c(?P<attributes>\s[^<>]*)?>\s*<(?P=prefix)f\b[^<>]*?(?:/>|>(?P<formula>[^<]*)</(?P=prefix)f>)"
    rb"\s*(?:<(?P=prefix)v\s*/>|<(?P=prefix)v>(?P<saved>[^<]*)</(?P=prefix)v>)?\s*</(?P=prefix)c>"
)
_FUNCTION = (
    rb"\b(?:AVERAGE|SUM|SUBTOTAL|MEDIAN|MIN|MAX|COUNT|STDEV|VAR|GEOMEAN|PERCENTILE|QUARTILE)[A-Z.]*\((?:\d+[,;])?"
)
_OVER_A_RANGE = re.compile(_FUNCTION + rb"\$?([A-Z]+)\$?(\d+):\$?\1\$?(\d+)")
# An Excel table's total row names its column, as in SUBTOTAL(101,[Strength]). "#This Row" and @ mean one row's cells.
_OVER_A_TABLE_COLUMN = re.compile(rb"(?:_xlfn\.)?" + _FUNCTION + rb"[^\[\]()]*\[[^#@\[\]]+\]\)")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^<>]*)?>")
_ODS_FORMULA_CELL = re.compile(
    rb"<table:table-cell(\s[^<>]*?(?:table:formula=|value-type=\"error\")[^<>]*?)(?:/>|>(.*?)</table:table-cell>)", re.S
)
# Calamine fails on a number of 1e9 or more that is formatted as a date or a duration, so it loses its format.
_HUGE_STYLED = re.compile(rb' s="\d+"(?=[^<>]*>(?:<f\b[^<]*(?:</f>)?)?<v>-?(?:\d{10}|[\d.]+[eE]\+?(?:0?9|[1-9]\d)))')

Merged = dict[int, list[tuple[tuple[int, int], tuple[int, int]]]]  # By sheet, the first and the last cell of each.


def prepared(name: str, content: bytes) -> tuple[bytes, bool, Merged]:
    """The workbook as calamine should see it, whether it hides any rows, and the merged cells that calamine misses."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_unpacked(name, sum(member.file_size for member in archive.infolist()))
        if "xl/workbook.bin" in archive.namelist():
            raise InputError(f"{name} is a binary (xlsb) workbook. Save it as xlsx or CSV.")
        changed: dict[str, bytes] = {}
        hides_rows, merged = False, Merged()
        shared = (_unpacked(archive, each) for each in archive.infolist() if "sharedstrings" in each.filename.lower())
        lengths = [len(text) for part in shared for text in re.split(rb"</(?:\w+:)?si>", part)]
        for member in archive.infolist():
            part = _unpacked(archive, member)
            if member.filename == "content.xml":
                merged = _scan_ods(name, part)
                mended = _ODS_FORMULA_CELL.sub(_mended_ods_cell, part) if b"formula=" in part else part
                mended = raised_in_ods(mended)
                hides_rows |= bool(re.search(rb'<table:table-row [^<>]*visibility="(?:collapse|filter)', part))
            elif b"sheetData" in part:
                _check_xlsx_extent(name, part, lengths)
                mended = raised_in_xlsx(_mended_xlsx_sheet(part))
                hides_rows |= b"hidden=" in part and bool(re.search(rb'row [^<>]*hidden="[1t]', part))
            elif "sharedstrings" in member.filename.lower():
                mended = raised_in_xlsx(part)
            else:
                continue
            if mended != part:
                changed[member.filename] = mended
        if not changed:
            return content, hides_rows, merged
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w") as rewritten:
            for path in dict.fromkeys(archive.namelist()):
                rewritten.writestr(path, changed.pop(path) if path in changed else archive.read(path))
        return copy.getvalue(), hides_rows, merged


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:  # Stops at the declared size, and fails if that was false.
        return stream.read(member.file_size + 1)


def _check_unpacked(name: str, size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{name} unpacks to at least {size / 2**20:,.0f} MiB, and the limit is {MAX_UNPACKED_BYTES // 2**20} MiB. "
            "Save the sheet with the data as CSV."
        )


def _check_xlsx_extent(name: str, sheet: bytes, lengths: list[int]) -> None:
    """`lengths` are those of the shared strings, each of which is copied into every cell that uses it."""
    if max(lengths, default=0) * sheet.count(b't="s"') > MAX_UNPACKED_BYTES:
        uses = re.finditer(rb't="s"[^<>]*>\s*<(?:\w+:)?v>(\d+)', sheet)
        _check_unpacked(name, sum(lengths[int(use[1])] for use in uses))
    if _FAR_CELL.search(sheet):
        height, letters = 0, set()
        for cell in _FILLED_CELL.finditer(sheet):
            letters.add(cell[1])
            height = max(height, int(cell[2]))
        check_cells(name, height, 1 + max((column_number(text.decode()) for text in letters), default=0))


def _mended_xlsx_sheet(sheet: bytes) -> bytes:
    sheet = _HUGE_STYLED.sub(b"", sheet).replace(b' t="e"', b' t="str"').replace(b" t='e'", b' t="str"')
    if not any(end in sheet for end in (b"</f>", b"<f ", b":f>")):
        return sheet
    # XlsxWriter saves 0 as the result of every formula, and leaves the calculation to whoever opens the file.
    results = {cell["saved"] for cell in _FORMULA_CELL.finditer(sheet)}
    placeholder = b"0" if results == {b"0"} else None

    def mended(cell: re.Match[bytes]) -> bytes:
        attributes = cell["attributes"] or b""
        address = re.search(rb'\br="([A-Z]+)(\d+)"', attributes)
        if address and _is_statistic(cell["formula"] or b"", address[1], int(address[2])):
            text = STATISTIC.encode()
        elif (not cell["saved"] and b't="str"' not in attributes) or (placeholder and cell["saved"] == placeholder):
            text = UNSAVED.encode()
        else:
            return cell[0]
        prefix, place = cell["prefix"], address[0] if address else b""
        return b'<%bc %b t="str"><%bv>%b</%bv></%bc>' % (prefix, place, prefix, text, prefix, prefix)

    return _FORMULA_CELL.sub(mended, sheet)


def _is_statistic(formula: bytes, letters: bytes, row: int) -> bool:
    """Whether a formula sums up other cells of its own column."""
    over = _OVER_A_RANGE.search(formula)
    if over and over[1] == letters and b"!" not in formula:
        return not int(over[2]) <= row <= int(over[3])
    return bool(_OVER_A_TABLE_COLUMN.fullmatch(formula))


def _scan_ods(name: str, content: bytes) -> Merged:
    """Checks the extent of each sheet, and finds its merged cells."""
    merged: Merged = {}
    row = column = width = size = copies = start = 0
    repeats = 1
    for tag in _ODS_TAG.finditer(content):
        size, copies, start = size + copies * (tag.start() - start), 0, tag.end()
        attributes = tag[2] or b""
        repeated = re.search(rb"""-repeated=["'](\d+)""", attributes) if b"-repeated" in attributes else None
        count = int(repeated[1]) if repeated else 1
        if tag[1] == b"table":
            row = width = 0
            merged[len(merged)] = []
        elif tag[1] == b"table-row":
            row, column, repeats = row + count, 0, count
        else:
            if b"rows-spanned" in attributes and (span := re.search(rb"""rows-spanned=["'](\d+)""", attributes)):
                merged[len(merged) - 1].append(((row - 1, column), (row - 2 + int(span[1]), column)))
            column += count
            if b"value" in attributes or b"formula" in attributes:
                width, copies = max(width, column), count * repeats
                check_cells(name, row, width)
    _check_unpacked(name, size + copies * (len(content) - start))
    return merged


def _mended_ods_cell(cell: re.Match[bytes]) -> bytes:
    if b'value-type="error"' in cell[1] or (b'string-value=""' in cell[1] and b"#" in (cell[2] or b"")):
        shown = re.search(rb"#[A-Z/0]+[!?]?", cell[2] or b"")
        text = shown[0] if shown else b"#ERROR!"
    elif not re.search(rb"office:(?:\w+-)?value=", cell[1]) and not cell[2]:
        text = UNSAVED.encode()
    else:
        return cell[0]
    repeated = b"".join(re.findall(rb'\stable:number-columns-repeated="\d+"', cell[1]))
    return b'<table:table-cell%b office:value-type="string"><text:p>%b</text:p></table:table-cell>' % (repeated, text)
