"""From the settings of a study file's cell to the arguments of `simulate`."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any

from withstand.bayes.priors import Vague
from withstand.common.arguments import as_count
from withstand.common.errors import InputError, unknown_name
from withstand.families.catalogue import Law, find_family
from withstand.families.copula import find_copula
from withstand.families.distribution import Distribution
from withstand.families.given import Constant, Given
from withstand.families.kernel import parameter_names
from withstand.model.sides import SIDES
from withstand.model.system import AnySystem, System, as_system
from withstand.samples.scheme import Scheme
from withstand.studies.arithmetic import Variables

if TYPE_CHECKING:
    from withstand.families.copula import Copula

REQUIRED = ("sizes",)
NUMBERS = ("level", "resamples", "replications", "seed")
WORDS = ("shared", "estimators", "intervals", "side", "given", "quantity")
SETTINGS = (*REQUIRED, *SIDES, "system", "family", "known", "prior", "schemes", *WORDS, *NUMBERS, "ceiling", "copula")
# Each scheme's required keys, and its optional ones.
SCHEMES: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "complete": ((), ()),
    "type1": (("time",), ()),
    "type2": (("failures",), ("replaced",)),
    "hybrid": (("failures", "time"), ("stop",)),
    "progressive": (("removed",), ("group_size", "time", "adaptive")),
    "records": ((), ("lower",)),
    "ranked_set": (("set_size",), ()),
}
SCHEME_WORDS = ("stop", "adaptive", "lower")
# More removals than this are a slip, and would only fill the memory.
MOST_STAGES = 1_000_000


def check_keys(table: Any, what: str, required: Collection[str], optional: Collection[str] = ()) -> None:
    if not isinstance(table, Mapping):
        raise InputError(f"{what} must be a table with the keys {', '.join([*required, *optional])}; got {table!r}.")
    for key in table:
        if key not in required and key not in optional:
            raise InputError(unknown_name(f"key in {what}:", key, [*required, *optional]))
    if missing := [key for key in required if key not in table]:
        raise InputError(f"{what} needs {' and '.join(missing)}.")


class SettingsReader:
    """Reads one cell. `folder` is where family files are looked for."""

    def __init__(self, variables: Variables, folder: Path) -> None:
        self._variables, self._number, self._folder = variables, variables.number, folder
        self.laws: list[Law] = []  # every family that the cell names

    def arguments(self, settings: Mapping[str, Any]) -> dict[str, Any]:
        check_keys(settings, "the study", REQUIRED, SETTINGS[len(REQUIRED) :])
        system = self._system(settings.get("system", [1, 1]))
        self._variables.values = (asdict(system) if isinstance(system, System) else {}) | self._variables.values
        readers: dict[str, Callable[[Any, str], Any]] = {
            **dict.fromkeys((*SIDES, "ceiling"), self._side),
            "copula": self._copula,
            **dict.fromkeys(NUMBERS, self._number),
            **dict.fromkeys(WORDS, lambda given, _: given),
            "system": lambda *_: system,
            "sizes": lambda given, what: _each(given, what, self._number),
            "family": lambda given, what: _each(given, what, self._law),
            "known": lambda given, what: _by_parameter(given, what, self._number),
            "prior": lambda given, what: _by_parameter(given, what, self._prior),
            "schemes": self._schemes,
        }
        return {key: readers[key](settings[key], key) for key in SETTINGS if key in settings}

    def _system(self, given: Any) -> AnySystem:
        if isinstance(given, str) and "(" in given:
            return as_system(given)
        if isinstance(given, list) and len(given) == 2:
            given = dict(zip("sk", given, strict=True))
        if not isinstance(given, dict):
            raise InputError(
                "system must be [s, k], a table of s, k, stresses and rank, or text such as 'series(weld, bolt=2)'; "
                f"got {given!r}."
            )
        check_keys(given, "system", ("s", "k"), ("stresses", "rank"))
        return System(**self._numbers(given, "system"))

    def _numbers(self, table: Mapping[str, Any], what: str) -> dict[str, Any]:
        return {key: self._number(value, f"{what}.{key}") for key, value in table.items()}

    def _law(self, given: Any, what: str) -> Law:
        if not isinstance(given, str):
            raise InputError(f"{what} must be a family's name or a TOML file's; got {given!r}.")
        self.laws.append(find_family(self._folder / given if given.lower().endswith(".toml") else given))
        return self.laws[-1]

    def _copula(self, given: Any, what: str) -> "Copula":
        from withstand.families.copula import Copula

        name, rest = _kind(given, "family", what, '{family = "clayton", theta = 2}')
        copula = Copula(name, **self._numbers(rest, what))
        self.laws.append(find_copula(copula))
        return copula

    def _side(self, given: Any, what: str) -> Given | dict[str, Any]:
        if what == "strength" and _is_nested(given):
            return {kind: self._side(law, f"{what}.{kind}") for kind, law in given.items()}
        if not isinstance(given, dict) or given.get("family") != "constant":
            return self._distribution(given, what)
        check_keys(given, what, ("family", "value"))
        return Constant(self._number(given["value"], f"{what}.value"))

    def _distribution(self, given: Any, what: str) -> Distribution:
        name, rest = _kind(given, "family", what, '{family = "gamma", shape = 3, rate = 2}')
        distribution, values = object.__new__(self._law(name, f"{what}.family")), self._numbers(rest, what)
        above = values.pop("truncated", None)
        shift = None if "shifted" in parameter_names(distribution.family) else values.pop("shifted", None)
        check_keys(values, what, (), [*parameter_names(distribution.family), "truncated", "shifted"])
        try:
            Distribution.__init__(distribution, **values)
        except InputError as error:
            raise InputError(f"In {what}: {error}") from None
        distribution = distribution if shift is None else distribution.shifted(shift)
        return distribution if above is None else distribution.truncated(above)

    def _prior(self, given: Any, what: str) -> Any:
        if not isinstance(given, dict) or given.get("family") != "vague":
            return self._distribution(given, what)
        check_keys(given, what, ("family",), ("a",))
        return Vague(self._number(given.get("a", 1), f"{what}.a"))

    def _schemes(self, given: Any, what: str) -> Scheme | dict[str, Scheme]:
        if isinstance(given, dict) and "scheme" in given:
            return self._scheme(given, what)
        return {side: self._scheme(table, f"{what}.{side}") for side, table in _by_side(given).items()}

    def _scheme(self, given: Any, what: str) -> Scheme:
        name, rest = _kind(given, "scheme", what, '{scheme = "type2", failures = 12}')
        if not isinstance(name, str) or name not in SCHEMES:
            raise InputError(unknown_name(f"scheme in {what}:", name, SCHEMES))
        check_keys(rest, what, *SCHEMES[name])
        make: Callable[..., Scheme] = getattr(Scheme, name)
        if isinstance(rest.get("removed"), str):
            rest["removed"] = self._removals(rest["removed"], f"{what}.removed")
        numbers = {key: _each(rest[key], f"{what}.{key}", self._number) for key in rest if key not in SCHEME_WORDS}
        return make(**rest | numbers)

    def _removals(self, text: str, what: str) -> list[float]:
        """As papers write them: in "(5, 0*9)" the last star of an item says how often it is repeated."""
        removals: list[float] = []
        for item in re.sub(r"^\s*\((.*)\)\s*$", r"\1", text).split(","):
            repeated = re.fullmatch(r"(.+)\*\s*(\([^()]*\)|\w+)\s*", item)
            value, times = (
                self._number(part.strip(), what) for part in (repeated.groups() if repeated else (item, "1"))
            )
            if len(removals) + (count := as_count(times, f"A repeat in {what}", 0)) > MOST_STAGES:
                raise InputError(f"{what} has more than {MOST_STAGES:,} entries.")
            removals += [value] * count
        return removals


def _kind(given: Any, key: str, what: str, example: str) -> tuple[Any, dict[str, Any]]:
    """The value that says what kind of thing a table is, and the rest of the table."""
    if not isinstance(given, dict) or key not in given:
        misspelt = isinstance(given, dict) and get_close_matches(key, list(given), n=1)
        hint = f" Did you mean {key!r} for {misspelt[0]!r}?" if misspelt else ""
        raise InputError(f"{what} must be a table with the key {key!r}, such as {example}; got {given!r}.{hint}")
    return given[key], {name: value for name, value in given.items() if name != key}


def _is_nested(given: Any) -> bool:
    """A table of tables, as by side or by kind."""
    return isinstance(given, dict) and bool(given) and all(isinstance(value, dict) for value in given.values())


def _each(given: Any, what: str, read: Callable[[Any, str], Any]) -> Any:
    if isinstance(given, dict) and what in ("sizes", "family"):
        return {side: read(item, f"{what}.{side}") for side, item in given.items()}
    return tuple(read(item, what) for item in given) if isinstance(given, list) else read(given, what)


def _by_parameter(given: Any, what: str, read: Callable[[Any, str], Any]) -> dict[str, Any]:
    flat = _flat(given, what)
    return {name: read(flat[name], f"{what}.{name}") for name in sorted(flat)}


def _flat(given: Any, what: str) -> dict[str, Any]:
    """TOML reads strength.rate without quotes as a table within a table; both spellings work."""
    if not isinstance(given, dict):
        raise InputError(f"{what} must be a table with a key for each parameter; got {given!r}.")
    flat: dict[str, Any] = {}
    for key, value in given.items():
        nested = isinstance(value, dict) and (key in SIDES or "family" not in value)
        flat |= {f"{key}.{name}": item for name, item in value.items()} if nested else {key: value}
    return flat


def overlay(common: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """A cell's settings over the file's. Tables by parameter or by side keep the entries that the cell leaves out."""
    settings = common | own
    for key in common.keys() & own.keys():
        if key in ("known", "prior"):
            settings[key] = _flat(common[key], key) | _flat(own[key], key)
        elif key == "schemes" and not (isinstance(own[key], dict) and "scheme" in own[key]):
            settings[key] = _by_side(common[key]) | _by_side(own[key])
    return settings


def _by_side(schemes: Any) -> dict[str, Any]:
    if isinstance(schemes, dict) and "scheme" in schemes:
        return dict.fromkeys(SIDES, schemes)
    if not _is_nested(schemes):
        check_keys(schemes, "schemes", (), (*SIDES, "scheme"))
    return dict(schemes)
