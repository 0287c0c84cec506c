"""From text to a grid: which character separates the columns, if any does."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

from withstand.common.checks import refusal
from withstand.common.errors import InputError
from withstand.reading.addresses import row_list
from withstand.reading.cells.headings import heading
from withstand.reading.cells.numerals import holds_number, is_number, rough_numeral
from withstand.reading.cells.text import quoted
from withstand.reading.cells.units import known_unit, quantity_of
from withstand.reading.files.export_quirks import counts_the_rows, under_their_header
from withstand.reading.files.grid import HEAD_ROWS, CellGrid
from withstand.reading.options import ReadOptions, unpriced

_NAMES = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma", " ": "space", "": "none"}
_FIELD = re.compile(r'"[^"]*"|[(\[][^)\]]*[)\]]|\S+')
_COMMENT = re.compile(r"^(?:```|~~~|//|#(?=[ #]|$)(?! *[,;\t|])).*", re.MULTILINE)


def text_grid(name: str, text: str, encoding: str, options: ReadOptions, side: str | None) -> CellGrid:
    """The cells of a text file, which holds only one side's values if `side` is given."""
    delimiter = options.delimiter
    if delimiter is not None:
        delimiter = ({word: sign for sign, word in _NAMES.items()} | {"\\t": "\t"}).get(delimiter, delimiter)
        if len(delimiter) > 1 or delimiter in ('"', "\n", "\r"):
            raise InputError(f"The delimiter is one character or one of {', '.join(_NAMES.values())}: {delimiter!r}.")
    if declared := re.match(r'(?i)"?sep=([^\w\n"])"?[,;\t ]*(?=\n)', text):
        delimiter, text = declared[1] if delimiter is None else delimiter, text[declared.end() :]
    text, comments = _without_comments(text)
    if delimiter is None:
        delimiter = _guess(name, list(islice(filter(str.strip, _lines(text)), HEAD_ROWS)), options, side)
    try:
        grid = CellGrid(name, under_their_header(_rows(name, text, delimiter), delimiter, text), delimiter)
    except csv.Error as error:
        raise InputError(f"{name} cannot be split into cells ({error}). Look for an unclosed quotation mark.") from None
    form = f"{_NAMES.get(delimiter, repr(delimiter))}-separated" if len(grid.columns) > 1 else "one column"
    grid.notes.append(f"Read {name} as text ({encoding}), {form}.")
    if comments:
        grid.comments = comments
        grid.notes.append(f"Skipped as comments: {row_list([*comments])}.")
    return grid


def _lines(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):  # In blocks, so that the lines of a large file are never all held at once.
        end = text.find("\n", start + 2**16) + 1 or len(text)
        yield from re.findall(r".*\n|.+", text[start:end])
        start = end


def _without_comments(text: str) -> tuple[str, dict[int, str]]:
    """Empty the comment lines, save a header written as one, as numpy.savetxt does."""
    if not any(sign in text for sign in ("#", "```", "~~~", "//")):
        return text, {}
    rows: dict[int, str] = {}
    row = position = 0

    def emptied(match: re.Match[str]) -> str:
        nonlocal row, position
        row, position = row + text.count("\n", position, match.start()), match.start()
        body = match[0].lstrip("#/ ")
        meanings = [heading(part) for part in re.split(r"[,;\t|]|\s+(?![\s(\[])", body) if part]
        if meanings and all(meaning.role for meaning in meanings):
            return body
        rows[row] = match[0]
        return ""

    return _COMMENT.sub(emptied, text), rows


def _split(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        return ([field for field, _, _ in _fields(line)] for line in lines)
    return csv.reader(lines, delimiter=delimiter or "\0", skipinitialspace=True)


def _fields(line: str) -> list[tuple[str, int, int]]:
    """The fields between blanks, each with its start and end. A unit stays with what it follows."""
    fields: list[tuple[str, int, int]] = []
    for match in _FIELD.finditer(line):
        if fields and (match[0][0] in "([+" or known_unit(match[0])) and not is_number(match[0]):
            start = fields.pop()[1]
            fields.append((line[start : match.end()], start, match.end()))
        else:
            fields.append((match[0].strip('"'), *match.span()))
    return fields


def _guess(name: str, lines: list[str], options: ReadOptions, side: str | None) -> str:
    """The delimiter that leaves most digits in well-formed numbers."""
    lines = [line[:2000] for line in lines]
    present = [sign for sign in _NAMES if any(sign in line for line in lines)]
    rows = {sign: [next(_split([line], sign), []) for line in lines] for sign in present}
    numeric = {sign: [row for row in rows[sign] if any(map(is_number, row))] for sign in present}
    splitting = [sign for sign in present if any(len(row) > 1 for row in numeric[sign])]
    for sign in splitting:  # A header that names two columns settles it.
        for row in rows[sign][:50]:
            named = sum(heading(cell).role is not None for cell in row)
            if sign != " " and named > 1 and not re.search(r"[\t;|]", "".join(row)) and _mostly_split(numeric[sign]):
                return sign
    if splitting and splitting[0] in (",", " "):  # Or "1 347.9" would pass for a number with grouped digits.
        sign = splitting[0]
        is_quoted = any(re.match(rf'"[^"]*"{re.escape(sign)}', line) for line in lines[-2:])
        has_fractions = any("." in row[-1] for row in numeric[sign])
        if is_quoted or (has_fractions and counts_the_rows(numeric[sign])):
            return sign

    def digits(sign: str) -> int:
        return sum(sum(map(str.isdigit, cell)) for row in numeric[sign] for cell in row if rough_numeral(cell))

    best = max(splitting, key=digits, default="")
    # Blanks also split a label such as "Lot 7", which gains them digits that do not count.
    if best == " " and 2 * len(numeric[splitting[0]]) > len(numeric[" "]) and not _hold_lists(rows[splitting[0]]):
        best = splitting[0]
    if best == " " and numeric[""] and not any(is_number(row[0]) for row in numeric[best] if len(row) > 1):
        return ""  # Only a title such as "Lot 7" is split.
    if best == " " and _are_remarks(lines, rows[best]):
        return ""
    if best in (",", " ") and digits("") >= digits(best) - 2 * (digits(best) // 20):
        return best if _is_several_columns(name, rows[best], best, options, side) else ""
    if best:
        return best
    # No line of numbers is split, but a header may be: its later columns are empty.
    headers = (sign for sign in present[:-1] for row in rows[sign] if sum(bool(heading(c).side) for c in row) > 1)
    return next(headers, "")


def _hold_lists(rows: list[list[str]]) -> bool:
    """Whether many rows have a cell of several numbers with blanks between."""
    lists = [row for row in rows if any(sum(map(is_number, cell.split())) > 1 and not is_number(cell) for cell in row)]
    return 4 * len(lists) > len(rows)


def _are_remarks(lines: list[str], rows: list[list[str]]) -> bool:
    """Whether the words after the numbers are remarks, as in "520 did not break", and no columns of their own."""
    numeric = [index for index, row in enumerate(rows) if any(map(is_number, row))]
    split = [index for index in numeric if len(rows[index]) > 1]
    if not all(sum(map(is_number, rows[index])) == 1 for index in split):
        return False
    has_one_name = not numeric[0] or len(rows[numeric[0] - 1]) != len(rows[split[0]])
    return 2 * len(split) <= len(numeric) or (has_one_name and all(holds_number(lines[index]) for index in split))


def _mostly_split(rows: list[list[str]]) -> bool:
    return not any(re.search(r"\d[\t;|]|[\t;|]\d", cell) for row in rows[-1:] for cell in row[:2])


def _is_several_columns(name: str, rows: list[list[str]], sign: str, options: ReadOptions, side: str | None) -> bool:
    """Whether lines such as 12,5 or 1 234 hold two numbers each."""
    first = next((index for index, row in enumerate(rows) if row and all(map(is_number, row))), 0)
    header = _names_in(rows[first - 1]) if first else []
    body = [row for row in rows[first:] if row and all(map(is_number, row))]
    sides = options.sides_in(side)
    chosen = any(map(options.named, sides))
    if len(sides) > 1:  # Only a header of one name tells that the file has one side.
        return len(header) != 1 or (chosen and not heading(header[0]).role)
    if not any(len(row) > 1 for row in body) or len(header) == 1 or (sign == "," and options.decimal is not None):
        return False
    has_units = len(header) > 1 and any(known_unit(heading(cell).unit or cell) for cell in header)
    if sum(heading(cell).role is not None for cell in header) > 1 or has_units or chosen or options.value:
        return True
    leading = [row[0].strip() for row in body]
    numbered = all(a.isdigit() and b.isdigit() and int(b) == int(a) + 1 for a, b in pairwise(leading))
    flagged = all(row[-1].strip() in ("0", "1") for row in body)
    ragged = len(set(map(len, body[:-1]))) > 1
    if sign == " " or (not ragged and (numbered or flagged or len(header) > 1)):
        example = quoted(sign.join(body[0]))
        raise refusal(
            f"{name}: a line such as {example} may hold one number or several.",
            unpriced("It is one", delimiter="none"),
            unpriced("There are several", delimiter=_NAMES[sign]),
        )
    return False


def _names_in(row: list[str]) -> list[str]:
    """The comma in "Strength, MPa" parts no columns, but those in "Stress, Cycles" and "Load (kN), Hours" do."""
    if any(heading(cell).unit and not known_unit(cell) for cell in row):
        return row
    return [cell for cell in row if quantity_of(cell) in (None, "cycles")]


def _rows(name: str, text: str, delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        return _aligned_rows(name, text)
    rows = _split(_lines(text), delimiter)
    return _with_closed_quotes(name, rows, delimiter) if '"' in text else rows


def _with_closed_quotes(name: str, rows: Iterator[list[str]], delimiter: str) -> Iterator[list[str]]:
    """Refuse a stray quotation mark, such as a ditto mark, that would swallow the lines after it."""
    for number, row in enumerate(rows, 1):
        if "\n" in "".join(row):
            for line in (line for cell in row for line in cell.split("\n")[1:]):
                parts = line.split(delimiter or "\0")
                if (len(parts) > 1 or len(row) == 1) and any(map(is_number, parts)):
                    raise InputError(
                        f"{name}, row {number}: a quotation mark opens here and takes in the later line "
                        f"{quoted(line)}. Close it or remove it."
                    )
        yield row


def _aligned_rows(name: str, text: str) -> Iterator[list[str]]:
    """Rows split at blanks. Where a row is short, the position of its fields tells which columns are empty."""
    full: list[tuple[str, int, int]] = []
    single_blanks = True
    unmatched = 0  # The row of a header that has more words than any row has fields.
    for number, line in enumerate(_lines(text.expandtabs()), 1):
        fields = _fields(line)
        row = [field for field, _, _ in fields]
        if not any(map(is_number, row)):
            wide = re.split(r"\s{2,}", line.strip())  # Names may hold single blanks.
            row = wide if len(wide) > 1 else row
            if sum(heading(cell).role is not None for cell in row) > 1:
                full, single_blanks = fields if len(row) == len(fields) else [], len(wide) == 1
                unmatched = number if single_blanks else 0
        elif len(fields) >= len(full):
            full, single_blanks, unmatched = fields, line.rstrip() == " ".join(row), 0
        elif single_blanks and fields[0][1] <= len(full) - len(fields):
            row = line.rstrip().split(" ")
        else:
            row = [""] * len(full)
            for field, start, end in fields:
                under = [index for index, (_, left, right) in enumerate(full) if start < right and left < end]
                if len(under) != 1 or row[under[0]]:
                    raise InputError(
                        f"{name}, row {number}: {quoted(field)} does not stand under one column, and the row is too "
                        "short to tell by counting. Write NA in the empty places, or separate the columns by commas."
                    )
                row[under[0]] = field
        yield row
    if unmatched:
        raise InputError(
            f"{name}, row {unmatched}: the header has more words than there are columns. Join the words of a name "
            "with _, or put two blanks between names."
        )
