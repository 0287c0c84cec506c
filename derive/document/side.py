"""One side of a model in symbols: its law, in the letters that the derivation uses."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

import sympy
from sympy import Add, Expr, Symbol

from withstand.common.errors import DefinitionError
from withstand.derive.codegen.record import FamilyRecord, Parametrisation
from withstand.derive.parse.plain import betainc, cancelled, gammainc
from withstand.derive.rewrite.inverse import SURVIVAL

from .abbreviations import Abbreviations
from .notation import INSIDE, BetaI, Between, GammaP, Tail
from .pieces import SmoothPiece, pieces_of
from .roles import SideRole
from .schemes import SchemeForm, sampling_of

EXPONENTIAL = Symbol("v", positive=True)


@dataclass(frozen=True)
class SideSpec:
    """What a model asks of a side that has a law."""

    name: str
    derivation: FamilyRecord
    form: Parametrisation
    slots: tuple[int, ...]  # each parameter's place among the model's free ones, or -1 when it is known
    known: Mapping[str, float] = field(default_factory=dict)
    truncation: float = -math.inf
    plan: SchemeForm | None = field(default_factory=SchemeForm)  # None for a given law, which has no sample
    shift: float = 0.0  # of a given law


@dataclass(frozen=True)
class ConstantSide:
    """A side that is one number."""

    name: str
    value: float
    role: SideRole = field(default=SideRole("stress"))  # which the model sets

    @property
    def symbol(self) -> Symbol:
        return self.role.symbol("_0", real=True)


class SymbolicSide:
    """One side's law, as a function of its `variable`."""

    def __init__(self, spec: SideSpec, role: SideRole, values: Sequence[Expr], names: Abbreviations) -> None:
        self.name, self.spec, self.form = spec.name, spec, spec.form
        self.declaration, self.role = spec.derivation.declaration, role
        self.values = dict(zip((each.symbol for each in self.form.parameters), values, strict=True))
        self.variable = role.symbol(**({"real": True} if spec.shift else self.declaration.x.assumptions0))
        self.sampling = sampling_of(spec.plan, role, self.variable, names.names) if spec.plan else None
        self.truncation = None
        if spec.truncation > -math.inf:
            self.truncation = Symbol(f"truncation_{self.variable}", **self.variable.assumptions0)
            names.names[self.truncation] = rf"\tau_{{{role.index}}}"
        ends = zip(self.form.ends, self.declaration.ends, strict=True)
        self._ends = tuple(moving.formula if moving else fixed for moving, fixed in ends)
        self.support, self.breaks = (tuple(map(self._place, each)) for each in (self._ends, self.form.breaks))
        # The ends as they are written: by a name, if only some of the family's laws have one.
        self.edges = tuple(
            names.define(f"{word}_{self.variable}", role.value(sign), end) if end.has(sympy.Piecewise) else end
            for end, word, sign in zip(self.support, ("low", "high"), "-+", strict=True)
        )
        self.has_breaks = bool(self.breaks)
        self.has_moving_end, self.has_moving_break = (
            bool(sympy.Tuple(*each).free_symbols) for each in (self.support, self.breaks)
        )
        density = [replace(each, formula=cancelled(each.formula, each.x)) for each in self._pieces(self.form.pdf)]
        self.pdf = self._joined(density, SmoothPiece.product)
        self.logs = {"pdf": self._joined(density, SmoothPiece.log)}
        if self.form.sf.has(sympy.Integral):
            self._integrate_tails()
        else:
            tails = {tail: self._pieces(getattr(self.form, tail)) for tail in ("sf", "cdf")}
            self.sf, self.cdf = (self._joined(each, lambda piece: piece.formula) for each in tails.values())
            self.logs |= {tail: self._joined(each, SmoothPiece.log) for tail, each in tails.items()}
        if power := self.form.power:
            self.theta = self.plain(power.theta)
            self.cumulative = self._joined(
                self._pieces(power.cumulative), lambda piece: piece.formula.replace(sympy.log, piece.log)
            )

    def _integrate_tails(self) -> None:
        if self.has_moving_end or self.has_breaks:
            raise DefinitionError(
                f"There is no derivation for {self.declaration.name}: it has no closed cdf, and also a moving end or a "
                "break. Declare it by its `cdf` or `sf`, if it has one."
            )
        log = self.logs["pdf"].xreplace({self.variable: INSIDE})
        self.sf, self.cdf = Tail(log, 1, self.variable, self.support[1]), Tail(log, 1, self.support[0], self.variable)
        self.logs |= {"sf": sympy.log(self.sf), "cdf": sympy.log(self.cdf)}

    def _pieces(self, formula: Expr) -> list[SmoothPiece]:
        return pieces_of(formula, self._ends, self.declaration.x, self.form.parameters)

    def _joined(self, pieces: Sequence[SmoothPiece], formula: Callable[[SmoothPiece], Expr]) -> Expr:
        """A formula of each piece, as one in this side's letters."""
        if len(pieces) == 1:
            return self.plain(formula(pieces[0]))
        edges = [-sympy.oo, *(self._place(each.stop) for each in pieces[:-1]), sympy.oo]
        where = (Between(low, self.variable, high) for low, high in pairwise(edges))
        return Add(*(inside * self.plain(formula(each)) for inside, each in zip(where, pieces, strict=True)))

    def _place(self, point: Expr) -> Expr:
        return self.plain(point) + number(self.spec.shift)

    def everywhere(self, tail: str) -> Expr:
        """The "sf" or the "cdf" given the truncation, on the whole line."""
        low, high = self.truncation or self.edges[0], self.edges[1]
        inside = self.sf / self.kept() if tail == "sf" else self.truncated_cdf()
        start, stop = (-sympy.oo, low) if tail == "sf" else (high, sympy.oo)
        return self.inside() * inside + (Between(start, self.variable, stop) if start != stop else 0)

    def truncated_cdf(self) -> Expr:
        return 1 - self.sf / self.kept() if self.truncation else self.cdf

    def inside(self) -> Expr:
        ends = self.truncation or self.edges[0], self.edges[1]
        return sympy.S.One if ends == (-sympy.oo, sympy.oo) else Between(ends[0], self.variable, ends[1])

    def from_exponential(self) -> Expr:
        """For a power family with a quantile function, the value at which theta H is EXPONENTIAL."""
        assert self.form.power and self.form.quantile
        tail = sympy.exp(-EXPONENTIAL)
        return self.plain(self.form.quantile.xreplace({SURVIVAL: tail if self.form.power.tail == "sf" else 1 - tail}))

    def kept(self) -> Expr:
        """The chance of passing the point of truncation."""
        return self.sf.xreplace({self.variable: self.truncation}) if self.truncation else sympy.S.One

    def plain(self, formula: Expr) -> Expr:
        """A formula of the record in this side's letters."""
        formula = formula.replace(gammainc, partial(GammaP, 0)).replace(betainc, partial(BetaI, 0, 0))
        return formula.xreplace(self.values | {self.declaration.x: self.variable - number(self.spec.shift)})


def number(value: float) -> Expr:
    """A small whole number stays exact, so that formulas simplify."""
    return sympy.Integer(int(value)) if value == int(value) and abs(value) <= 100 else sympy.Float(value)
