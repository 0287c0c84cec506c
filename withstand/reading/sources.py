"""From a path, standard input or an open file to the table that holds the data."""

import os
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import IO, Any

from withstand.common.errors import InputError, unknown_name
from withstand.reading.decoding import decode
from withstand.reading.delimited import text_table
from withstand.reading.header import Header
from withstand.reading.header_rows import NoColumnsError
from withstand.reading.layout import Part, find_parts
from withstand.reading.options import SIDES, Column, Options, flag
from withstand.reading.roles import claim_columns
from withstand.reading.table import MAX_FILE_BYTES, Table, check_cells
from withstand.reading.words import heading
from withstand.reading.workbooks import XLS_SIGNATURE, ZIP_SIGNATURE, Sheet, sheets_of

Source = str | os.PathLike[str] | IO[str] | IO[bytes]
Layout = tuple[Header, list[Part]]
_COMPLETE = 2  # The merit of a sheet that has every side.
_BLOCK = 2**20


def layouts(source: Source, options: Options, side: str | None) -> list[Layout]:
    """Where the data are: one table with both sides, or one for each. With `side`, the source holds only that."""
    name, content = load(source, options)
    choices = {
        "strength": options.sheet,
        "stress": options.sheet if options.stress_sheet is None else options.stress_sheet,
    }
    choice = choices[side or "strength"]
    if isinstance(content, str) or not content.startswith((ZIP_SIGNATURE, XLS_SIGNATURE)):
        if not side and (options.sheet, options.stress_sheet) != (None, None):
            raise InputError(f"{name} is text, so it has no sheets to choose from.")
        given = content.encode(errors="replace") if isinstance(content, str) else content
        text, encoding = decode(name, given, None if isinstance(content, str) else options.encoding)
        del content, given
        return [_layout(text_table(name, text, encoding, options, side), options, side)]
    sheets = sheets_of(name, content)
    if not side and options.stress_sheet is not None:
        if options.sheet is None:
            raise InputError(f"{name}: name the strength's sheet too, with {flag(sheet='NAME')}.")
        return [_layout(_chosen(name, sheets, choices[each]).load(), options, each) for each in SIDES]
    if choice is not None:
        return [_layout(_chosen(name, sheets, choice).load(), options, side)]
    return _search(name, sheets, options, side)


def load(source: Source, options: Options) -> tuple[str, bytes | str]:
    """The content decides what kind of file it is, as extensions often lie."""
    if source == "-":
        name, source = "standard input", getattr(sys.stdin, "buffer", sys.stdin)
        if sys.stdin is None:
            raise InputError("There is no standard input to read. Give the path of a file.")
    elif isinstance(source, str | os.PathLike):
        name = os.fsdecode(source)
    elif hasattr(source, "read"):
        name = source.name if isinstance(getattr(source, "name", None), str) else "the open file"
    else:
        raise InputError(f"Give a path, '-' or an open file, not {type(source).__name__}. Arrays go straight to fit.")
    name = name.encode(errors="replace").decode()
    try:
        if isinstance(source, str | os.PathLike):
            _check_size(name, os.stat(source).st_size)
            with open(os.fspath(source), "rb") as stream:
                if os.path.isfile(source):  # A first pass that keeps nothing, to refuse a large file cheaply.
                    deque(_blocks(name, stream, options), maxlen=0)
                    stream.seek(0)
                return name, b"".join(_blocks(name, stream, options))
        blocks: list[Any] = list(_blocks(name, source, options))
        return name, blocks[0][:0].join(blocks) if blocks else b""
    except InputError:
        raise
    except UnicodeError as error:
        raise InputError(f"{name} cannot be decoded ({error}). Open it in binary mode, or pass its path.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {name[:300]}: {getattr(error, 'strerror', None) or error}.") from None


def _blocks(name: str, stream: IO[Any], options: Options) -> Iterator[Any]:
    """The stream's content, refused as soon as its bytes or its lines pass a limit."""
    size = lines = width = 0
    while block := stream.read(_BLOCK):
        content = block.encode(errors="replace") if isinstance(block, str) else block
        if not size and len(block) == _BLOCK and not content.startswith((ZIP_SIGNATURE, XLS_SIGNATURE)):
            with suppress(InputError):  # Whatever is wrong with the text is said when it is read.
                text, encoding = decode(name, content[: _BLOCK // 16], options.encoding)
                width = len(text_table(name, text.rpartition("\n")[0], encoding, options, None).columns)
        _check_size(name, size := size + len(block))
        check_cells(name, lines := lines + (content.count(b"\n") or content.count(b"\r")), width)
        yield block


def _check_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"{name} is larger than the limit of {MAX_FILE_BYTES // 2**20} MiB. Load it with NumPy, pandas or Polars, "
            "and pass the columns to withstand.fit."
        )


def _layout(table: Table, options: Options, side: str | None) -> Layout:
    table.side = side
    table.apply(options)
    header = Header(table, options)
    claim_columns(header, options)
    return header, find_parts(header, options)


def _chosen(name: str, sheets: Sequence[Sheet], choice: Column | None) -> Sheet:
    text = str(choice).strip()
    for sheet in sheets:
        if isinstance(choice, str) and sheet.name.strip().casefold() == text.casefold():
            return sheet
    if text.isdecimal() and 1 <= int(text) <= len(sheets):
        return sheets[int(text) - 1]
    raise InputError(f"{name}: {unknown_name('sheet', choice, [sheet.name for sheet in sheets])} The first is also 1.")


def _search(name: str, sheets: Sequence[Sheet], options: Options, side: str | None) -> list[Layout]:
    """The one visible sheet that holds the data, or the two that are called after the sides."""
    visible = [sheet for sheet in sheets if not sheet.hidden]
    called = {each: [sheet for sheet in visible if heading(sheet.name).side == each] for each in SIDES}
    if side and len(called[side]) == 1:
        visible = called[side]
    found: dict[str, Layout | InputError] = {}
    misses, best = [], 0
    for sheet in visible:
        table = sheet.load()
        try:
            result: Layout | InputError = _layout(table, options, side)
        except NoColumnsError as error:
            misses += [error] if table.height else []
            continue
        except InputError as error:
            result = error
        merit = _merit(result, options, side)
        if merit >= best:
            found, best = (found if merit == best else {}) | {sheet.name: result}, merit
    if not side and best < _COMPLETE and "stress" in options.sides and all(len(each) == 1 for each in called.values()):
        return [_layout(called[each][0].load(), options, each) for each in SIDES]
    if len(found) > 1:
        first, second, *_ = found
        option = "stress_sheet" if side == "stress" else "sheet"
        pair = f", or one for each side, as in {flag(sheet=first, stress_sheet=second)}" * (
            best < _COMPLETE and not side
        )
        raise InputError(
            f"{name}: the data may be in sheet {' or '.join(map(repr, found))}. "
            f"Choose one, as in {flag(**{option: first})}{pair}."
        )
    for chosen, result in found.items():
        if isinstance(result, InputError):
            raise result
        if others := [repr(sheet.name) for sheet in sheets if sheet.name != chosen]:
            result[0].table.notes.append(f"Other sheets, not used: {', '.join(others[:8])}.")
        return [result]
    if len(misses) == 1 and len(visible) == len(sheets):
        raise misses[0]
    names = ", ".join(repr(sheet.name) + " (hidden)" * sheet.hidden for sheet in sheets[:20])
    raise InputError(
        f"{name}: the data were not found in its sheets, {names}. Choose one with {flag(sheet='NAME')}, or one for "
        f"each side with {flag(sheet='NAME', stress_sheet='NAME')}. {misses[0] if misses else ''}".rstrip()
    )


def _merit(result: Layout | InputError, options: Options, side: str | None) -> int:
    """A sheet with all sides goes before one that names some, and that before one that merely has numbers."""
    if isinstance(result, InputError):
        return _COMPLETE
    header, parts = result
    if side or len(parts) == len(options.sides) > 1:
        return _COMPLETE
    return any(part.group is not None or header.headings[part.column].side for part in parts)
