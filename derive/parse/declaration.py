"""A family's declaration: its keys checked and its formulas parsed."""

import math
import random
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import mpmath
import sympy
from sympy import Expr, Symbol

from withstand.common.errors import DefinitionError, unknown_name

from .antiderivative import closed_cdf
from .formula import DISCRETE, normal_name, parse
from .pieces import Piece, joined, split
from .plain import as_mpf
from .support import Interval, from_line, hull, read_interval, to_line, with_implied_ends

Domain = Literal["positive", "real", "unit"] | Any  # or any other open interval, as (low, high)
Tail = Literal["sf", "cdf"]

MOST_PARAMETERS = 6
FORMAT_VERSION = 1
LAWS = ("sf", "cdf", "pdf")
KEYS = ("name", "title", *LAWS, "parameters", "support", "typical", "alternates", "start", "format_version")
NAMED_DOMAINS = {"positive": (0, math.inf), "real": (-math.inf, math.inf), "unit": (0, 1)}
# Where checks draw a parameter: its distance from its one end, its value, and its share of the way between two ends.
USUAL_RANGES = {"positive": (0.5, 3.0), "real": (-2.0, 2.0), "unit": (0.15, 0.85)}
DRAWS = 8  # of typical laws, which settle the order of a law's pieces
# What a starting rule is written in: the sample's moments on the line, as kernel.h defines them, and its extremes.
MEAN, DEVIATION = Symbol("mean", real=True), Symbol("deviation", positive=True)
LEAST, LARGEST = sympy.symbols("least largest", real=True)
SUMMARY = (MEAN, DEVIATION, LEAST, LARGEST)


@dataclass(frozen=True)
class Parameter:
    name: str
    domain: Domain
    typical: tuple[float, float]  # where checks draw their points

    @cached_property
    def bounds(self) -> Interval:
        return read_interval(NAMED_DOMAINS[self.domain] if isinstance(self.domain, str) else self.domain, {}, "")

    @property
    def numeric_bounds(self) -> tuple[Any, Any]:
        """In mpmath, at the working precision."""
        return as_mpf(self.bounds[0]), as_mpf(self.bounds[1])

    @cached_property
    def symbol(self) -> Symbol:
        low, high = self.bounds
        if low >= 0:
            return Symbol(self.name, positive=True)
        return Symbol(self.name, negative=True) if high <= 0 else Symbol(self.name, real=True)

    def coordinate(self, value: Expr) -> Expr:
        """The working coordinate of kernel.h at this value."""
        return to_line(self.bounds, value)

    def natural(self, coordinate: Expr) -> Expr:
        return from_line(self.bounds, coordinate)


@dataclass(frozen=True)
class Alternate:
    """A parameter that can take the place of a declared one, which then equals `by`."""

    parameter: Parameter
    replaces: Parameter
    by: Expr


@dataclass(frozen=True)
class Joint:
    """A copula's formulas in u and v."""

    cdf: Expr | None
    conditional: Expr  # dC/dv


@dataclass(frozen=True)
class Declaration:
    name: str
    title: str
    x: Symbol
    tail: Tail  # the one that `formula` gives
    text: str  # as it was declared: the tail, or the density
    formula: Expr  # a sympy.Integral for a density that has no closed cdf
    parameters: tuple[Parameter, ...]
    support: Interval  # the hull of all the supports: exact, with SymPy's infinities
    alternates: tuple[Alternate, ...]
    start: Mapping[str, Expr]  # first guesses of some parameters, in SUMMARY
    ends: Interval  # those of one law, in its parameters
    pieces: tuple[Piece, ...]  # of `formula`; none where that is an integral
    density: Expr | None  # if that is what was declared
    density_pieces: tuple[Piece, ...]
    joint: Joint | None = None  # of a copula, whose conditional law the rest describes

    @property
    def breaks(self) -> list[Expr]:
        """The points between the pieces."""
        return [piece.start for piece in (self.pieces or self.density_pieces)[1:]]

    @property
    def moving_ends(self) -> bool:
        return any(end.free_symbols for end in self.ends)

    @property
    def law(self) -> str:
        if self.joint:
            return f"{'dC/dv' if self.joint.cdf is None else 'C'} = {self.text}"
        if self.density is not None:
            return f"f = {self.text}"
        return f"{'S' if self.tail == 'sf' else 'F'} = {self.text}"

    @property
    def words(self) -> list[str]:
        """The parts of the name that are safe in C, Python and a file's name."""
        words = re.findall("[A-Za-z0-9]+", self.name)
        return words if words and words[0][0].isalpha() else ["family", *words]

    @property
    def identifier(self) -> str:
        name = "_".join(self.words).lower()
        return f"{name}_copula" if self.joint else name


def require_keys(keys: Mapping[str, Any], allowed: tuple[str, ...]) -> None:
    if keys.get("format_version", FORMAT_VERSION) != FORMAT_VERSION:
        raise DefinitionError(
            f"The declaration has format_version {keys['format_version']!r}, and this withstand reads version "
            f"{FORMAT_VERSION}. Upgrade withstand."
        )
    for key in keys:
        if key == "pmf":
            raise DefinitionError(f"The declaration has a `pmf`. {DISCRETE}")
        if key not in allowed:
            raise DefinitionError(unknown_name("key", key, allowed))


def declare(keys: Mapping[str, Any]) -> Declaration:
    """Checks the keys of a TOML file or of a call to `define`, and parses their formulas."""
    require_keys(keys, KEYS)
    name, title = read_titles(keys)
    if len(given := [key for key in LAWS if key in keys]) != 1:
        raise DefinitionError("Give the law by exactly one of `sf` (the survival function), `cdf` and `pdf`.")
    key, parameters = given[0], read_parameters(read_table(keys, "parameters"), read_table(keys, "typical"))
    names = {parameter.name: parameter.symbol for parameter in parameters}
    domains = {parameter.symbol: parameter.bounds for parameter in parameters}
    ends = read_interval(keys.get("support", (0, math.inf)), names, "The support")
    support = hull(ends, domains)
    x = Symbol("x", positive=True) if support[0] >= 0 else Symbol("x", real=True)
    formula = read_formula(keys[key], {"x": x, **names}, key)
    if not formula.has(x) and key != "pdf":
        raise DefinitionError(f"The {key} {keys[key]!r} does not depend on x, which is what the variable is called.")
    if unused := [name for name, symbol in names.items() if not sympy.Tuple(formula, *ends).has(symbol)]:
        raise DefinitionError(f"The {key} does not depend on the parameter {unused[0]!r}. Use it, or remove it.")
    ends = with_implied_ends(ends, formula, x, crossing_zero(parameters))
    chance = random.Random(0)
    draws = [{each.symbol: mpmath.mpf(chance.uniform(*each.typical)) for each in parameters} for _ in range(DRAWS)]
    declared = split(formula, x, ends, draws)
    tail, pieces = formula, declared
    if key == "pdf":
        pieces = closed_cdf(declared, x, draws) or []
        tail = joined(pieces, x) if pieces else sympy.Integral(formula, (x, ends[0], x))
    return Declaration(
        name=name,
        title=title,
        x=x,
        tail="sf" if key == "sf" else "cdf",
        text=" ".join(keys[key].split()),
        formula=tail,
        parameters=parameters,
        support=support,
        alternates=tuple(_alternate(*item, parameters) for item in read_table(keys, "alternates").items()),
        start=read_start(keys, names),
        ends=ends,
        pieces=tuple(pieces),
        density=formula if key == "pdf" else None,
        density_pieces=tuple(declared if key == "pdf" else ()),
    )


def crossing_zero(parameters: Iterable[Parameter]) -> list[Symbol]:
    """The parameters at whose 0 a formula may have a removable singularity."""
    return [each.symbol for each in parameters if each.bounds[0] < 0 < each.bounds[1]]


def read_titles(keys: Mapping[str, Any]) -> tuple[str, str]:
    name = _label(keys.get("name"), "name")
    return name, _label(keys.get("title", name.replace("_", " ")), "title")


def read_start(keys: Mapping[str, Any], names: Mapping[str, object]) -> dict[str, Expr]:
    return {_known(key, names): _rule(rule) for key, rule in read_table(keys, "start").items()}


def _label(value: object, key: str) -> str:
    if not isinstance(value, str) or not value.strip() or not value.isprintable() or len(value) > 80:
        raise DefinitionError(f"The {key} must be one line of 1 to 80 characters, not {value!r}.")
    return value


def read_table(keys: Mapping[str, Any], key: str) -> dict[str, Any]:
    table = keys.get(key, {})
    if not isinstance(table, Mapping):
        example = ', such as {"shape": "positive"}' if key == "parameters" else ""
        raise DefinitionError(f"`{key}` must be a table with a name for each entry{example}, not {table!r}.")
    normal = {normal_name(str(name)): value for name, value in table.items()}
    if len(normal) < len(table):
        raise DefinitionError(f"Two names in `{key}` are spellings of the same name: {', '.join(table)}.")
    return normal


def read_formula(text: object, names: Mapping[str, Expr], key: str) -> Expr:
    if not isinstance(text, str):
        raise DefinitionError(f"`{key}` needs a formula as text, not {text!r}.")
    return parse(text, names)


def _rule(rule: object) -> Expr:
    text = str(rule) if isinstance(rule, int | float) else rule
    return read_formula(text, {each.name: each for each in SUMMARY}, "start")


def _known(name: str, names: Mapping[str, object]) -> str:
    if name not in names:
        raise DefinitionError(unknown_name("parameter", name, names))
    return name


def read_parameters(domains: Mapping[str, Any], typical: Mapping[str, Any]) -> tuple[Parameter, ...]:
    if not 1 <= len(domains) <= MOST_PARAMETERS:
        raise DefinitionError(f"A family has 1 to {MOST_PARAMETERS} parameters, and this declares {len(domains)}.")
    for name in typical:
        _known(name, domains)
    return tuple(_parameter(name, domain, typical.get(name)) for name, domain in domains.items())


def _parameter(name: str, domain: Any, typical: Any = None) -> Parameter:
    if not re.fullmatch(r"[^\W\d_]\w{0,39}", name) or not name.isidentifier() or name == "x":
        raise DefinitionError(
            f"{name!r} cannot name a parameter. Use a letter and then up to 39 letters, digits or underscores, "
            "and keep x for the variable."
        )
    if isinstance(domain, list | tuple):
        ends = read_interval(domain, {}, f"The domain of {name!r}")
        interval = float(ends[0]), float(ends[1])
        domain = next((word for word, each in NAMED_DOMAINS.items() if each == interval), interval)
    elif domain not in tuple(NAMED_DOMAINS):
        hint = f"{unknown_name('domain', domain, NAMED_DOMAINS)} Or give an interval, such as (-1, 1)."
        raise DefinitionError(f"The parameter {name!r}: {hint}")
    least, most = NAMED_DOMAINS.get(domain, domain)
    low, high = _pair(_usual_range(least, most) if typical is None else typical, f"The typical range of {name!r}")
    if not least < low < high < most:
        raise DefinitionError(f"The typical range of {name!r}, {typical!r}, must rise and lie inside its domain.")
    return Parameter(name, domain, (low, high))


def _usual_range(low: float, high: float) -> list[float]:
    if math.isinf(low) and math.isinf(high):
        return list(USUAL_RANGES["real"])
    if math.isinf(low) or math.isinf(high):
        return sorted(high - gap if math.isinf(low) else low + gap for gap in USUAL_RANGES["positive"])
    return [low + share * (high - low) for share in USUAL_RANGES["unit"]]


def _pair(pair: Any, what: str) -> tuple[float, float]:
    try:
        low, high = pair if isinstance(pair, list | tuple) else (None, None)
        return float(low), float(high)
    except (TypeError, ValueError, OverflowError):
        raise DefinitionError(f"{what} must be two numbers, low and high, not {pair!r}.") from None


def _alternate(name: str, keys: Any, parameters: tuple[Parameter, ...]) -> Alternate:
    declared = {parameter.name: parameter for parameter in parameters}
    if name in declared or not isinstance(keys, Mapping) or set(keys) - {"domain"} != {"replaces", "by"}:
        raise DefinitionError(
            f"The alternate {name!r} needs a new name and the keys `replaces` and `by` (and may have `domain`), "
            'as in scale = {replaces = "rate", by = "1/scale"}.'
        )
    replaced = declared.pop(_known(normal_name(str(keys["replaces"])), declared))
    parameter = _parameter(name, keys.get("domain", replaced.domain))
    names = {each.name: each.symbol for each in (*declared.values(), parameter)}
    return Alternate(parameter, replaced, read_formula(keys["by"], names, "by"))
