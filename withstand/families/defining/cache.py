"""Compiled families on disk.

An entry is a folder that appears whole, by a rename, and carries a checksum. Its lock is the system's, so it ends
with the process that holds it.
"""

import atexit
import hashlib
import json
import os
import shutil
import tempfile
from functools import cache
from pathlib import Path
from platform import libc_ver
from typing import Any

import platformdirs

import withstand.derive
from withstand.common.checks import warn
from withstand.common.errors import DefinitionError
from withstand.common.files import replace
from withstand.engine import compiler
from withstand.engine.folders import make_private, scratch_folder
from withstand.engine.library import instruction_set
from withstand.engine.platforms import HOST
from withstand.families.defining.building import DESCRIPTION, LIBRARY, build

CHECKSUM = "checksum"


def folder() -> Path:
    """$WITHSTAND_CACHE, or the user's cache. Its libraries get loaded, so it is made for this user alone."""
    return Path(os.environ.get("WITHSTAND_CACHE") or platformdirs.user_cache_dir("withstand", False)).absolute()


def built(declaration: str) -> tuple[dict[str, Any], Path]:
    """The description of a family and the path of its library, which is built unless the cache has it intact."""
    key = _key(declaration)
    entry = folder().resolve() / key  # see make_private
    if not _is_intact(entry):
        from filelock import FileLock  # slow to import, and only a build needs it

        entry = _writable(folder()) / key
        try:
            with FileLock(entry.with_suffix(".lock")):
                if not _is_intact(entry):
                    _replace(entry, declaration)
        except OSError as error:
            raise DefinitionError(
                f"Cannot build the family in {entry.parent}: {error}. Set WITHSTAND_CACHE to a folder with room in it."
            ) from None
    return json.loads((entry / DESCRIPTION).read_bytes())["family"], entry / LIBRARY


def _key(declaration: str) -> str:
    """The compiler is no part of it: what it made has been verified, and must load after it has gone."""
    flags = [*compiler.FLAGS, *HOST.instruction_sets[instruction_set]]
    c_library = libc_ver() if HOST.system == "linux" else None  # machines that share a home folder may differ in it
    ingredients = [declaration, flags, HOST, c_library, _generator_digest()]
    return hashlib.sha256(repr(ingredients).encode()).hexdigest()[:32]


@cache
def _generator_digest() -> str:
    """Changes with any file that has a say in what is built, or in how it is verified."""
    derive = Path(withstand.derive.__file__).parent
    sources = [
        *derive.rglob("*.py"),
        *derive.with_name("templates").glob("*.c.jinja"),
        *compiler.ENGINE.rglob("*.[ch]"),
        *compiler.GENERATED.glob("*.h"),
    ]
    return _digest(sorted([*sources, *Path(__file__).parent.glob("*.py")]))


def _digest(paths: list[Path]) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(path.read_bytes()).digest() for path in paths)).hexdigest()


def _checksum(entry: Path, key: str) -> bytes:
    return f"{key} {_digest([entry / DESCRIPTION, entry / LIBRARY])}\n".encode()


def _is_intact(entry: Path) -> bool:
    try:
        return (entry / CHECKSUM).read_bytes() == _checksum(entry, entry.name)
    except OSError:
        return False


@cache
def _stand_in(wanted: Path) -> Path:
    warn(
        "no-cache",
        f"The cache folder {wanted} cannot be written, so families are built anew in each run. Set WITHSTAND_CACHE.",
    )
    temporary = tempfile.mkdtemp(prefix="withstand-")
    atexit.register(shutil.rmtree, temporary, ignore_errors=True)
    return Path(temporary).resolve()


def _writable(wanted: Path) -> Path:
    """Found by trying, since on Windows os.access says that every folder can be written."""
    try:
        made = make_private(wanted)
        trial = made / f"{os.urandom(8).hex()}.trial"
        trial.mkdir()
        trial.rmdir()
    except OSError:
        return _stand_in(wanted)
    return made


def _replace(entry: Path, declaration: str) -> None:
    for leftover in entry.parent.glob(f"{entry.name}.*.partial"):
        shutil.rmtree(leftover, ignore_errors=True)
    with scratch_folder(entry.parent, entry.name) as partial:
        build(declaration, partial)
        (partial / CHECKSUM).write_bytes(_checksum(partial, entry.name))
        if entry.is_dir() and not entry.is_symlink():
            shutil.rmtree(entry)
        entry.unlink(missing_ok=True)
        replace(partial, entry)
