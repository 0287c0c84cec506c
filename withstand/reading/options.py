"""What a user may say about a file."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from withstand.common.checks import Remedy
from withstand.common.errors import InputError, unknown_name

SIDES = ("strength", "stress")
MARKS = ("censored", "failed", "passed", "below")
# The roles that a column beside the values may be given, each by an option of that name.
FURTHER = (*MARKS, "count", "entry", "rank", "removed", "batch")
# Each time that one of these is given adds to the times before.
REPEATED = (
    *SIDES, *FURTHER, "ceiling", "value", "low", "high",
    "sheet", "covariates", "where", "ignore", "skip", "keep", "intact",
)  # fmt: skip
SIGNS = ("magnitude", "as-written")

Name = str | int  # of a column, a sheet or a label
Names = Name | Sequence[Name]
PerSide = Names | Mapping[str, Names]
Places = str | int | Iterable[str | int]


@dataclass(repr=False, eq=False, kw_only=True)
class ReadOptions:
    """The keywords of `read`, which are also the flags of the command."""

    sheet: Names | None = None
    stress_sheet: Name | None = None
    strength: PerSide | None = None
    stress: Names | None = None
    ceiling: Names | None = None
    kinds: Sequence[str] | None = None
    group: Name | None = None
    value: Names | None = None
    censored: PerSide | None = None
    failed: PerSide | None = None
    passed: PerSide | None = None
    below: PerSide | None = None
    count: PerSide | None = None
    entry: PerSide | None = None
    low: PerSide | None = None
    high: PerSide | None = None
    batch: PerSide | None = None
    rank: PerSide | None = None
    set_size: int | None = None
    removed: PerSide | None = None
    covariates: Names | Mapping[str, Name] | None = None
    where: str | Sequence[str] | Mapping[Any, Any] | None = None
    ignore: Names | None = None
    unit: str | None = None
    signs: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    encoding: str | None = None
    skip: Places | None = None
    keep: Places | None = None
    intact: Places | None = None
    # What only an assessment says.
    without: Mapping[str, Sequence[str]] = field(default_factory=dict)  # Each side that options give, and which do.
    load: float | None = None  # A fixed load that was given without a unit.
    terms: Sequence[str] = ()  # Names in its formulas, which are covariates where a column bears them.
    by: Name | None = None

    def __post_init__(self) -> None:
        kinds = tuple(dict.fromkeys(map(str, each_of(self.kinds))))
        if clash := {"stress", "ceiling"} & set(kinds):
            raise InputError(f"A kind of part cannot be called {min(clash)!r}.")
        self.kinds = None if kinds in ((), ("strength",)) else kinds
        if self.kinds and (bare := self.per_side("strength").get(None)):
            raise InputError(f"Say whose column that is, as in --strength {kinds[0]}={bare[0]}.")
        for side in self.without:
            if self.named(side):
                raise InputError(
                    f"The {side} is given, so it cannot also be read with --{side}. Leave one of them out."
                )
        if self.set_size is not None and self.rank is None:
            raise InputError("A set size needs the column of ranks. Name it with --rank.")
        if self.signs not in (None, *SIGNS):
            raise InputError(unknown_name("choice for --signs:", self.signs, SIGNS))
        if not self.sides:
            raise InputError("Neither side is to be read from the file. For R from two laws, use reliability.")

    @cached_property
    def sides(self) -> tuple[str, ...]:
        """The samples that are sought: the strength or each kind of part, the stress, and any ceiling."""
        sides = [*(self.kinds or SIDES[:1]), "stress"]
        if self.ceiling is not None:
            sides.append("ceiling")
        return tuple(side for side in sides if side not in self.without and not self.is_off(side))

    def sides_in(self, table: str | None) -> tuple[str, ...]:
        """Those in the only table, or in the "strength" or the "stress" of two."""
        return tuple(side for side in self.sides if table is None or (side == "stress") == (table == "stress"))

    def is_off(self, side: str) -> bool:
        """Whether the user said "none" for a side. Beside a column of groups, that may be a label."""
        is_unambiguous = side in SIDES and (self.group is None or side in self.without)
        return is_unambiguous and each_of(getattr(self, side)) == ["none"]

    def named(self, side: str) -> list[Name]:
        """The columns or the labels that the user named for a side."""
        if self.kinds and side not in ("stress", "ceiling"):
            return self.per_side("strength").get(side, [])
        return [] if self.is_off(side) else each_of(getattr(self, side))

    def naming(self, side: str, name: str) -> dict[str, str]:
        """The option that would name a side's column or label."""
        return {"strength": f"{side}={name}"} if side in (self.kinds or ()) else {side: name}

    def per_side(self, option: str) -> dict[str | None, list[Name]]:
        """Columns by side, from "C", "strength=C,stress=E", a list of those, or a mapping. None stands for any side."""
        setting, sides = getattr(self, option), (*SIDES, "ceiling", *(self.kinds or ()))
        if isinstance(setting, Mapping):
            if not set(setting) <= set(sides):
                raise InputError(f"A column is chosen for 'strength' or 'stress', not as in {dict(setting)!r}.")
            return {side: each_of(names) for side, names in setting.items()}
        found: dict[str | None, list[Name]] = {}
        for item in each_of(setting):
            first, *rest = re.split(rf"(?:^|,)\s*({'|'.join(map(re.escape, sides))})\s*=", str(item))
            for side, name in [(None, item)] if first or not rest else zip(rest[::2], rest[1::2], strict=True):
                found.setdefault(side, []).append(name)
        return found

    def has_said(self, roles: Iterable[str], side: str | None) -> bool:
        """Whether the user has named a column, or none, for one of these roles of a side."""
        owners = {None, side, "strength" if side in (self.kinds or ()) else side}
        return any(owners & self.per_side(role).keys() for role in roles)


def each_of(setting: Any) -> list[Any]:
    """One thing or several, as a list without repeats."""
    if isinstance(setting, Iterable) and not isinstance(setting, str):
        return list(dict.fromkeys(setting))
    return [] if setting is None else [setting]


def priced(text: str, **options: Any) -> Remedy:
    """Another reading of the same file, under which an assessment computes the bound too."""
    return Remedy(text, options, is_priced=True)


def unpriced(text: str, **options: Any) -> Remedy:
    """A remedy that needs no price, as one that confirms what was read."""
    return Remedy(text, options)
