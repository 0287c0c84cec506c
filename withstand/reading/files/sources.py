"""From a path, standard input or an open file to its sheets. A text file is one sheet without a name."""

import os
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any

from withstand.common.errors import InputError
from withstand.reading.files.decoding import decode
from withstand.reading.files.delimited import text_grid
from withstand.reading.files.grid import MAX_FILE_BYTES, check_cells
from withstand.reading.files.workbooks import XLS_SIGNATURE, ZIP_SIGNATURE, Sheet, sheets_of
from withstand.reading.options import ReadOptions

Source = str | os.PathLike[str] | IO[str] | IO[bytes]
_BLOCK = 2**20


def opened(source: Source, options: ReadOptions, side: str | None) -> tuple[str, list[Sheet]]:
    """The source's name and its sheets. With `side`, it holds only that."""
    name, content = load(source, options)
    if isinstance(content, bytes) and content.startswith((ZIP_SIGNATURE, XLS_SIGNATURE)):
        return name, sheets_of(name, content)
    given = content.encode(errors="replace") if isinstance(content, str) else content
    text, encoding = decode(name, given, None if isinstance(content, str) else options.encoding)
    del content, given
    grid = text_grid(name, text, encoding, options, side)
    return name, [Sheet("", False, lambda: grid)]


def load(source: Source, options: ReadOptions) -> tuple[str, bytes | str]:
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


def _blocks(name: str, stream: IO[Any], options: ReadOptions) -> Iterator[Any]:
    """The stream's content, refused as soon as its bytes or its lines pass a limit."""
    size = lines = width = 0
    while block := stream.read(_BLOCK):
        content = block.encode(errors="replace") if isinstance(block, str) else block
        if not size and len(block) == _BLOCK and not content.startswith((ZIP_SIGNATURE, XLS_SIGNATURE)):
            with suppress(InputError):  # Whatever is wrong with the text is said when it is read.
                text, encoding = decode(name, content[: _BLOCK // 16], options.encoding)
                width = len(text_grid(name, text.rpartition("\n")[0], encoding, options, None).columns)
        _check_size(name, size := size + len(block))
        check_cells(name, lines := lines + (content.count(b"\n") or content.count(b"\r")), width)
        yield block


def _check_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"{name} is larger than the limit of {MAX_FILE_BYTES // 2**20} MiB. Load it with NumPy, pandas or Polars, "
            "and pass the columns to withstand.fit."
        )
