"""What a derivation yields: the record that the C, the wrappers, the documents and `verify` are all made from.

Formulas come in two vocabularies. *Plain* ones are in the declaration's symbols and ordinary functions. *Working*
ones are what was compiled: they are in the coordinates of kernel.h, the fields of a point (logspace.POINT) and the
stable primitives. `operations.ordinary` and `Parametrisation.natural` lead from the second to the first.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from sympy import Expr, Symbol

from withstand.derive.parse.declaration import Declaration, Parameter, Tail
from withstand.derive.rewrite.facts import Monomial
from withstand.derive.rewrite.special import ArrayEntry

Step = tuple[Symbol, Expr]


@dataclass(frozen=True)
class Output:
    """One entry of an array that a C function writes."""

    array: str
    position: int
    derivative: tuple[int, ...]  # the indices of the coordinates that it is differentiated in
    value: Expr


@dataclass(frozen=True)
class Routine:
    """One C function, statement by statement."""

    name: str
    order: int
    inputs: Mapping[Symbol, str]  # the C that each input is read from
    targets: Mapping[str, tuple[Expr, ...]]  # by array: the working expressions, at one point, that it holds jets of
    setup: tuple[Step, ...]  # what is the same at every point
    loop: tuple[Step, ...]  # what is worked out at each
    sums: tuple[Step, ...]  # each symbol is the weighted sum of its expression over the points
    results: tuple[Output, ...]
    operations_once: Mapping[str, int]
    operations_each_point: Mapping[str, int]
    # Logs whose exponentials are formed alone, for speed. Where one is too large, `fallback` gives the results.
    guards: tuple[Expr, ...] = ()
    fallback: str | None = None

    @cached_property
    def special_order(self) -> int:
        """0 if special functions may skip their derivatives, which even a routine of order 0 may read."""
        values = [value for _, value in (*self.setup, *self.loop, *self.sums)] + [each.value for each in self.results]
        return self.order or int(any(entry.args[0] > 0 for value in values for entry in value.atoms(ArrayEntry)))

    def expression(self, result: Output) -> Expr:
        """A result for one point of weight 1, with every step put in. It can be very long."""
        values: dict[Symbol, Expr] = {}
        for symbol, definition in (*self.setup, *self.loop, *self.sums):
            values[symbol] = definition.xreplace(values)
        return result.value.xreplace(values)


@dataclass(frozen=True)
class PowerForm:
    """-log(tail) = theta H(x), in plain formulas."""

    tail: Tail
    multiplier: Parameter
    theta: Expr
    cumulative: Expr  # H
    slope: Monomial | None  # of log theta in the multiplier's coordinate, if that is free of the multiplier
    h_pattern: str  # see facts.HPattern
    h_gaps: tuple[Monomial, ...]


@dataclass(frozen=True)
class End:
    """An end that depends on a parameter. ws_end_behaviour in kernel.h describes the fields."""

    formula: Expr
    kind: Literal["positive", "power", "flat"]
    parameter: int
    moved_by: int


@dataclass(frozen=True)
class Quadrature:
    """A density whose tails are integrated: the ws_integrand of tails.h."""

    name: str
    log_density: Expr  # a working expression
    variables: tuple[Symbol, ...]
    place: int
    routines: Mapping[str, Routine]


@dataclass(frozen=True)
class Parametrisation:
    """One parametrisation of a family, and its kernel."""

    kernel: str
    parameters: tuple[Parameter, ...]
    coordinates: tuple[Symbol, ...]
    natural: Mapping[Symbol, Expr]  # the coordinates and the fields of a point, as plain formulas
    sf: Expr
    cdf: Expr
    pdf: Expr
    quantile: Expr | None  # x in terms of inverse.SURVIVAL
    power: PowerForm | None
    start_is_declared: bool
    # The tails that come from tails.h's integral of f: below 0.02 where the formula cancels, or where there is none.
    integrated: tuple[Tail, ...]
    # By role: log_pdf_N, log_sf_N and log_cdf_N for N in 0, 2, 3; slope; start; and, where the kernel has them,
    # quantile, log_multiplier, power_sums_0, power_sums_2, power_sums_careful, pair_logit, to_declared, from_declared,
    # the jets of those two, relocate, ends, low_alpha, high_alpha, break_points. A start that needs the sample's
    # extremes is `guess`.
    routines: Mapping[str, Routine]
    ends: tuple[End | None, ...]  # low and high; None for a fixed one
    breaks: tuple[Expr, ...]  # where a law in pieces changes its formula
    quadratures: tuple[Quadrature, ...]
    # For each parameter, as the run time's Form describes them.
    unit_speeds: tuple[Monomial | None, ...]
    axis_roles: tuple[tuple[str, float], ...]

    @property
    def moves_breaks(self) -> tuple[bool, ...]:
        return tuple(any(point.has(each.symbol) for point in self.breaks) for each in self.parameters)


@dataclass(frozen=True)
class FamilyRecord:
    """All that was derived of a family or a copula."""

    declaration: Declaration
    has_scale: bool
    forms: tuple[Parametrisation, ...]  # the declared one first
    location_scale: Literal["x", "log"] | None
    stretches: bool
