"""Files that are written: whole or not at all, and never over an input."""

import os
import shutil
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from withstand.common.errors import InputError

WINDOWS = sys.platform == "win32"
# Seconds between tries: a virus scanner holds a new file for a moment, and Windows renames nothing that is held.
PAUSES = (0.01, 0.03, 0.1, 0.3, 1.0)
# Such a name is a slip, unless it is the output's own: another data file, or a wish for a format that this is not.
OTHER_ENDINGS = {".pdf", ".docx", ".xlsx", ".xls", ".ods", ".csv", ".tsv", ".toml"}


def replace(source: Path, target: Path) -> None:
    """Renames a file or a folder in one step, over any file of that name."""
    if WINDOWS:
        for pause in PAUSES:
            try:
                return os.replace(source, target)
            except PermissionError:
                time.sleep(pause)
    return os.replace(source, target)


def write_whole(path: str | os.PathLike[str], content: str | bytes) -> None:
    """A failure leaves no half file, and an older file of that name as it was."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe must not be replaced
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        partial = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.partial")
        try:
            with open(partial, "xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists() and not WINDOWS:  # where a mode is only the mark that forbids deleting a file
                shutil.copymode(target, partial)
            replace(partial, target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        is_held = WINDOWS and isinstance(error, PermissionError) and os.path.isfile(path)
        hint = " If it is open in another program, close it." if is_held else ""
        raise InputError(f"Cannot write {os.fspath(path)}: {error.strerror}.{hint}") from None


def check_output(path: str, what: str, endings: tuple[str, ...], taken: Iterable[str]) -> None:
    """No output may take the place of an input, or of another output."""
    check_not_an_input(path, what, taken)
    if path in ("", "-") or os.path.isdir(path) or not os.path.isdir(os.path.dirname(path) or "."):
        raise InputError(f"Cannot write {path!r}: {what} takes the name of a file in a folder that exists.")
    if os.path.splitext(path)[1].lower() in OTHER_ENDINGS - set(endings):
        hint = " For a PDF, print that from a browser." if path.lower().endswith(".pdf") else ""
        raise InputError(f"{what} writes a {endings[0]} file, so it cannot be called {path}.{hint}")


def check_not_an_input(path: str | os.PathLike[str], what: str, inputs: Iterable[str]) -> None:
    if any(same_file(os.fspath(path), other) for other in inputs):
        raise InputError(f"{what} {path} would overwrite a file that this command uses. Give it another name.")


def same_file(first: str, second: str) -> bool:
    if os.path.exists(first) and os.path.exists(second):
        return os.path.isfile(first) and os.path.samefile(first, second)
    return os.path.realpath(first) == os.path.realpath(second)
