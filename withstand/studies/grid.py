"""Reads a study file into its cells. docs/studies.md describes the format."""

import hashlib
import itertools
import json
import math
import os
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import withstand
from withstand.common.display import FORMAT_VERSION
from withstand.common.errors import Error, InputError, unknown_name
from withstand.families.copula import Copula, conditional_law
from withstand.families.distribution import Distribution
from withstand.families.engine_view import given_parameters, placement_of
from withstand.model.structure import Structure
from withstand.samples.scheme import Scheme
from withstand.studies.arithmetic import Variables
from withstand.studies.experiment import Experiment, prepare
from withstand.studies.settings import SETTINGS, SettingsReader, check_keys, overlay

MOST_CELLS = 100_000


@dataclass(frozen=True)
class Cell:
    """One setting of the grid."""

    labels: dict[str, float | str]  # what the grid varies: its columns in a table
    arguments: dict[str, Any]  # for `simulate`
    experiment: Experiment
    key: str  # changes with anything that could change the figures
    place: tuple[str, ...]  # its value on each axis, in words

    def __str__(self) -> str:
        return ", ".join(self.place)


@dataclass(frozen=True)
class Grid:
    title: str
    cells: list[Cell]

    @property
    def columns(self) -> list[str]:
        """The names of the cells' labels."""
        return list(dict.fromkeys(name for cell in self.cells for name in cell.labels))


@dataclass
class Entry:
    """One value of an axis."""

    settings: dict[str, Any] = field(default_factory=dict)
    variables: dict[str, float] = field(default_factory=dict)
    labels: dict[str, float | str] = field(default_factory=dict)


def load_grid(path: str | os.PathLike[str], **overrides: Any) -> Grid:
    """`overrides` are settings as the file would give them, such as replications=100. They hold in every cell."""
    path = Path(path)
    try:
        document = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not a TOML file in UTF-8: {error}.") from None
    try:
        return _grid(document, path, overrides)
    except Error as error:
        raise type(error)(f"{path}: {error}") from None


def _grid(document: dict[str, Any], path: Path, overrides: Mapping[str, Any]) -> Grid:
    version = document.get("format_version", FORMAT_VERSION)
    if type(version) is not int or not 1 <= version <= FORMAT_VERSION:
        raise InputError(
            f"Its format_version is {version!r}, and withstand {withstand.__version__} reads format {FORMAT_VERSION}. "
            "A later format needs a later withstand."
        )
    check_keys(document, "the study", (), ("format_version", "title", "grid", *SETTINGS))
    if not isinstance(table := document.get("grid", {}), dict):
        raise InputError("grid must be a table of lists: write [grid], then lines such as n = [10, 20].")
    axes = {name: _axis(name, values) for name, values in table.items()}
    if (count := math.prod(map(len, axes.values()))) > MOST_CELLS:
        raise InputError(f"The grid has {count:,} cells; the limit is {MOST_CELLS:,}.")
    _check_owners(axes)
    common = {key: value for key, value in document.items() if key in SETTINGS}
    cells: list[Cell] = []
    used: set[str] = set()
    for entries in itertools.product(*axes.values()):
        variables = Variables({name: value for entry in entries for name, value in entry.variables.items()})
        settings = overlay(common, {key: value for entry in entries for key, value in entry.settings.items()})
        cells.append(_cell(settings | dict(overrides), entries, SettingsReader(variables, path.parent)))
        used |= variables.used
    named = {name for axis in axes.values() for entry in axis for name in entry.variables}
    if unused := sorted(named - used):
        raise InputError(f"{unknown_name('key in the grid:', unused[0], SETTINGS)} Or use it as a variable.")
    return Grid(str(document.get("title", path.stem)), cells)


def _axis(name: str, values: Any) -> list[Entry]:
    """An axis is a setting's values, a variable's, or tables that each give several of these together."""
    if not isinstance(values, list) or not values:
        raise InputError(f"grid.{name} must be a list with at least one value; got {values!r}.")
    if name in SETTINGS or not all(isinstance(value, dict) for value in values):
        return [_entry({name: value}, "the grid") for value in values]
    variables = {repr([(key, table[key]) for key in table if key not in SETTINGS]) for table in values}
    told_apart = len(variables - {"[]"}) == len(values)
    entries = []
    for number, table in enumerate(values, 1):
        entry = _entry({key: value for key, value in table.items() if key != "label"}, f"grid.{name}")
        label = {name: str(table.get("label", number))} if "label" in table or not told_apart else {}
        entry.labels = {**label, **entry.variables}
        entries.append(entry)
    return entries


def _entry(table: dict[str, Any], what: str) -> Entry:
    entry = Entry()
    for key, value in table.items():
        if key in SETTINGS:
            entry.settings[key] = value
            entry.labels[key] = value if type(value) in (int, float) else label_text(value)
            continue
        try:
            entry.labels[key] = entry.variables[key] = Variables({}).number(value, key)
        except InputError:
            hint = unknown_name(f"key in {what}:", key, SETTINGS)
            raise InputError(f"{hint} Any other key is a variable, and takes numbers; got {value!r}.") from None
    return entry


def label_text(value: Any) -> str:
    """A value of the file, in few words."""
    if isinstance(value, float):
        # Digits that were typed are all kept, so 0.999999999 does not become 1; a fraction's are cut short.
        return f"{value:.14g}" if float(f"{value:.14g}") == value else f"{value:.6g}"
    if isinstance(value, list):
        return f"({', '.join(label_text(item) for item in value)})"
    if not isinstance(value, dict):
        return str(value)
    kind = next((name for name in ("family", "scheme") if name in value), None)
    inside = ", ".join(f"{name}={label_text(item)}" for name, item in value.items() if name != kind)
    return f"{value[kind]}({inside})" if kind else inside or "none"


def _check_owners(axes: dict[str, list[Entry]]) -> None:
    owners: dict[str, str] = {}
    for name, axis in axes.items():
        for key in (key for entry in axis for key in (*entry.settings, *entry.labels)):
            if owners.setdefault(key, name) != name:
                raise InputError(f"{key} is set by both grid.{owners[key]} and grid.{name}. Keep one.")


@contextmanager
def naming_the_cell(place: tuple[str, ...]) -> Iterator[None]:
    """Adds to an error which cell it came from."""
    try:
        yield
    except Error as error:
        raise type(error)(f"{error} (In the cell with {', '.join(place)}.)" if place else error) from None


def _cell(settings: dict[str, Any], entries: tuple[Entry, ...], reader: SettingsReader) -> Cell:
    labels = {name: value for entry in entries for name, value in entry.labels.items()}
    place = tuple(", ".join(f"{name} = {label_text(value)}" for name, value in e.labels.items()) for e in entries)
    with naming_the_cell(place):
        arguments = reader.arguments(settings)
        experiment = prepare(**arguments)
    declarations = [law.family.declaration for law in reader.laws]
    identity = json.dumps([FORMAT_VERSION, withstand.__version__, arguments, declarations], default=_exactly)
    return Cell(labels, arguments, experiment, hashlib.sha256(identity.encode()).hexdigest()[:32], place)


def _exactly(value: Any) -> Any:
    """An argument as plain data with all its digits, which its repr would round."""
    if isinstance(value, Distribution):
        truncation, shift = placement_of(value)
        return [value.family.name, given_parameters(value), None if truncation is None else float(truncation), shift]
    if isinstance(value, Scheme | Structure):
        return repr(value)
    if isinstance(value, Copula):
        return _exactly(conditional_law(value))
    return value.family.name if isinstance(value, type) and issubclass(value, Distribution) else vars(value)
