"""A request as a TOML file, which can be reviewed and run again. Its paths are relative to its own folder."""

import base64
import binascii
import os
import tomllib
from collections.abc import Callable
from typing import Any

from withstand.assessment.data_file import DataFile
from withstand.assessment.options import NAMING_FILES, OPTIONS
from withstand.assessment.request import FILES, Request
from withstand.assessment.syntax import DECLARATION, written
from withstand.common.display import FORMAT_VERSION
from withstand.common.errors import InputError
from withstand.reading.files.decoding import decode
from withstand.reading.files.sources import load
from withstand.reading.options import ReadOptions

Path = str | os.PathLike[str]


def request_for(source: Any, options: dict[str, Any]) -> Request:
    """`source` is the data, or a case file whose keys the options override."""
    if is_case_file(source):
        return _load_case(source, options)
    if source is not None and options.get("data") is not None:
        raise InputError("The data are given twice. Only a case file takes other data as an option.")
    return Request().changed(options if source is None else options | {"data": source})


def is_case_file(source: Any) -> bool:
    return isinstance(source, str | os.PathLike) and os.fspath(source).lower().endswith(".toml")


def _load_case(path: Path, overrides: dict[str, Any]) -> Request:
    """A file that `overrides` replaces need not exist any more."""
    name, content = load(path, ReadOptions())
    assert isinstance(content, bytes)
    folder = os.path.dirname(path)
    try:
        keys = _keys(decode(name, content, None)[0])
        for key in FILES.keys() & keys.keys():
            keys[key] = None if key in overrides else _source(keys[key], folder, name)
        for key in keys.keys() & NAMING_FILES:
            keys[key] = _with_paths(keys[key], lambda declaration: os.path.join(folder, declaration))
        request = Request().changed(keys)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return request.changed(overrides)


def _keys(text: str) -> dict[str, Any]:
    try:
        keys = {key.replace("-", "_"): value for key, value in tomllib.loads(text).items()}
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"This is not valid TOML: {error}.") from None
    version = keys.pop("format_version", FORMAT_VERSION)
    if version != FORMAT_VERSION:
        raise InputError(
            f"Its format_version is {version!r}, and this release of withstand reads {FORMAT_VERSION}. Upgrade it."
        )
    return keys


def _source(given: Any, folder: str, case: str) -> Any:
    """A path; text with several lines; a list of numbers; a table of columns; or a file's name and content."""
    if isinstance(given, str):
        return (
            DataFile(f"the data in {case}", given.encode())
            if "\n" in given
            else os.path.join(folder, "./-" if given == "-" else given)
        )
    if not isinstance(given, dict) or not any(isinstance(given.get(key), str) for key in ("text", "base64")):
        return given
    try:
        content = given["text"].encode() if "text" in given else base64.b64decode(given["base64"])
    except binascii.Error:
        raise InputError("The base64 of its data is damaged.") from None
    return DataFile(str(given.get("name", f"the data in {case}")), content)


def _with_paths(value: Any, change: Callable[[str], str]) -> Any:
    """An option's value, with the path of each declaration changed."""
    if isinstance(value, dict):
        return {name: _with_paths(item, change) for name, item in value.items()}
    if isinstance(value, list):
        return [_with_paths(item, change) for item in value]
    return DECLARATION.sub(lambda path: change(path[0]), value) if isinstance(value, str) else value


def inputs_of(request: Request) -> list[str]:
    """The paths of its data, and of the family and copula files that it names."""
    found = [file.path for file in request.files.values() if file.path]

    def note(path: str) -> str:
        found.append(path)
        return path

    for name in NAMING_FILES:
        value = request.options.get(name)
        _with_paths(os.fspath(value) if isinstance(value, os.PathLike) else value, note)
    return found


def case_text(request: Request, path: Path, *, inline: bool = False) -> str:
    """For a file at `path`. Data that are in no file of their own are always inline."""
    import tomli_w

    if not is_case_file(path):
        raise InputError(f"A case file is known by its ending, so {os.fspath(path)} must end in .toml.")
    folder = os.path.dirname(os.path.abspath(path))
    keys: dict[str, Any] = {"format_version": FORMAT_VERSION}
    for name, file in request.files.items():
        keys[name] = _relative(file.path, folder) if file.path and not inline else _inline(file)
    keys |= {name: written(request.options[name]) for name in OPTIONS if name in request.options}
    for name in keys.keys() & NAMING_FILES:
        keys[name] = _with_paths(keys[name], lambda declaration: _relative(declaration, folder))
    if request.acceptances:
        keys["accept"] = [
            each._replace(data_sha256=each.data_sha256 or request.fingerprint)._asdict() for each in request.acceptances
        ]
    return tomli_w.dumps(keys, multiline_strings=True)


def _relative(path: str, folder: str) -> str:
    try:
        return os.path.relpath(os.path.realpath(path), os.path.realpath(folder)).replace(os.sep, "/")
    except ValueError:  # on Windows, another drive
        return os.path.abspath(path)


def _inline(file: DataFile) -> dict[str, str]:
    name = os.path.basename(file.name)
    try:
        if b"\0" not in file.content:
            return {"name": name, "text": file.content.decode()}
    except UnicodeDecodeError:
        pass
    return {"name": name, "base64": base64.encodebytes(file.content).decode()}
