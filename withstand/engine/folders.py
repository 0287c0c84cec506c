"""Folders for what the compiler makes: private to the user, and visible to a compiler and to a later process."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from withstand.engine.platforms import HOST


def make_private(folder: Path) -> Path:
    """Makes the folder if it is not there, and gives its true path.

    On Windows the mode 0o700 admits only the owner and the administrators, and what an elevated prompt makes is owned
    by the administrators: the user's own prompt could not read it. There a folder takes the rights of its parent.

    The Microsoft Store's Python sees AppData through a redirection that a compiler does not share, so paths are
    resolved once they exist.
    """
    folder.mkdir(mode=0o777 if HOST.system == "win32" else 0o700, parents=True, exist_ok=True)
    return folder.resolve()


@contextmanager
def scratch_folder(parent: Path, prefix: str) -> Iterator[Path]:
    """Not tempfile's, whose mode is 0o700 everywhere. On Windows a file that is moved out of it keeps those rights."""
    folder = make_private(parent / f"{prefix}.{os.urandom(8).hex()}.partial")
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
