"""One parametrisation of a law as working expressions: log f, log S and log F."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import sympy
from sympy import Expr, S, Symbol

from withstand.common.errors import DefinitionError
from withstand.derive.parse.declaration import Declaration, Parameter, Tail, crossing_zero
from withstand.derive.parse.pieces import Piece, joined
from withstand.derive.parse.plain import cancelled
from withstand.derive.parse.singularities import without_singularities

from .closed_forms import find_multiplier
from .frame import Frame
from .integrals import ABOVE, BELOW, NO_FORMULA, PLACE, Integrand, mended, tail_function
from .inverse import invert
from .logspace import cancels, exp_of, line_of, log_jacobian, logit_of, point_at, varies
from .operations import Below
from .primitives import LogAbs, LogOnset, OffZero
from .translation import Translation


@dataclass(frozen=True)
class PowerLogs:
    tail: Tail
    index: int  # of the multiplier
    total: Expr  # theta H, in atoms
    log_total: Expr
    log_theta: Expr
    log_hazard: Expr  # log(f / tail)


@dataclass(frozen=True)
class Logs:
    """One piece of the law of the frame's y."""

    pdf: Expr
    sf: Expr
    cdf: Expr
    plain_pdf: Expr
    integrated: tuple[Tail, ...]
    power: PowerLogs | None = None


class WorkingLaw:
    def __init__(
        self,
        declaration: Declaration,
        kernel: str,
        coordinates: Mapping[Parameter, Symbol],
        replaced: Mapping[Symbol, Expr],
    ) -> None:
        """`replaced` gives a declared parameter in terms of an alternate."""
        self.declaration, self.kernel, self.replaced = declaration, kernel, replaced
        self.parameters, self.coordinates = tuple(coordinates), tuple(coordinates.values())
        algebra = self.algebra = Translation(kernel)
        for parameter, coordinate in coordinates.items():
            algebra.bind(parameter, coordinate)
        self.ends = self.own(declaration.ends[0]), self.own(declaration.ends[1])
        self.breaks = [self.own(each) for each in declaration.breaks]
        self.frame = Frame(declaration.x, self.ends, declaration.support, algebra)
        self.sf, self.cdf = (self._tail(self.own(declaration.formula), tail) for tail in ("sf", "cdf"))
        # Each is negative below its break.
        self._past = [self.frame.value(self.frame.in_y(declaration.x - each)) for each in self.breaks]
        self.pieces = [self._piece(index) for index in range(len(self.breaks) + 1)]
        self.integrated = tuple(dict.fromkeys(tail for piece in self.pieces for tail in piece.integrated))
        # The engine's power routes take the support as fixed, and H as one formula.
        self.power = None if declaration.moving_ends or self.breaks else self.pieces[0].power

    def own(self, formula: Expr) -> Expr:
        """A declared formula in these parameters."""
        return sympy.expand_power_base(formula.xreplace(self.replaced)) if self.replaced else formula

    def _tail(self, declared: Expr, tail: str) -> Expr:
        return declared if tail == self.declaration.tail else 1 - declared

    def _smooth(self, formula: Expr) -> Expr:
        return self.frame.in_y(without_singularities(self.own(formula), crossing_zero(self.parameters)))

    def _piece(self, index: int) -> Logs:
        """Only the first piece has a small F, and only the last a small S."""
        declaration, algebra = self.declaration, self.algebra
        holders: dict[Tail, int] = {"sf": len(self.breaks), "cdf": 0}
        outer = [tail for tail, holder in holders.items() if index == holder]
        declared = None
        if declaration.density_pieces:
            declared = algebra.read(self._smooth(declaration.density_pieces[index].formula) * self.frame.unit)
        if declaration.pieces:
            sf = algebra.read(self._tail(self._smooth(declaration.pieces[index].formula), "sf"))
            logs = self._from_tail(sf, declared)
            logs = replace(logs, integrated=tuple(tail for tail in logs.integrated if tail in outer))
        elif outer:
            logs = Logs(algebra.log_size(declared), NO_FORMULA, NO_FORMULA, algebra.plain(declared), tuple(outer))
        else:
            raise DefinitionError(
                "A density in three or more pieces needs a closed cdf, and none was found. Give the `cdf` in pieces."
            )
        logs = replace(logs, pdf=self._tidy(logs.pdf), sf=self._tidy(logs.sf), cdf=self._tidy(logs.cdf))
        return self._with_integrals(logs, index) if logs.integrated else logs

    def _tidy(self, working: Expr) -> Expr:
        working = working.xreplace(self.algebra.shorter)
        if not self.breaks:
            return working
        # A point may lie exactly on a break, where log |x - m| has to stand for its limit.
        return working.replace(LogAbs, lambda y: LogAbs(OffZero(y) if varies(y) else y))

    def _from_tail(self, sf: Expr, declared: Expr | None) -> Logs:
        algebra = self.algebra
        density = -algebra.slope(sf) if declared is None else declared
        if algebra.factors(density)[0] == 0:
            raise DefinitionError("The density is 0 over a stretch of the support. Give the support's true ends.")
        plain = algebra.plain(algebra.factored(density))
        if power := self._find_power("sf", sf) or self._find_power("cdf", 1 - sf):
            own, other = -exp_of(power.log_total), LogOnset(0, power.log_total)
            log_sf, log_cdf = (own, other) if power.tail == "sf" else (other, own)
            small: Tail = "cdf" if power.tail == "sf" else "sf"
            integrated = (small,) if cancels(power.log_total) else ()
            return Logs(power.log_hazard + own, log_sf, log_cdf, plain, integrated, power)
        sizes: dict[Tail, Expr] = {"sf": sf, "cdf": 1 - sf}
        logs = self._log_density(density, plain), algebra.log_probability(sf), algebra.log_probability(1 - sf)
        return Logs(*logs, plain, tuple(tail for tail, size in sizes.items() if cancels(algebra.log_size(size))))

    def _log_density(self, density: Expr, plain: Expr) -> Expr:
        """Atoms hide that exp(a) exp(b) is exp(a + b), so terms that cancel on paper may be left to cancel in C."""
        found = self.algebra.log_size(density)
        if not cancels(found) or (shorter := cancelled(plain, self.frame.y)) == plain:
            return found
        other = self.algebra.log_size(self.algebra.read(shorter))
        return found if cancels(other) else other

    def _find_power(self, tail: Tail, probability: Expr) -> PowerLogs | None:
        exponent = self.algebra.exponent(probability)
        if exponent is None:
            return None
        log_total = logit_of(self.algebra.log_size(exponent), S.Zero)  # so that p/(1 - p) is seen as a multiplier
        if (found := find_multiplier(log_total, self.coordinates)) is None:
            return None
        log_hazard = self.algebra.log_size(self.algebra.slope(exponent))
        return PowerLogs(tail, found[0], -exponent, log_total, found[1], log_hazard)

    def _with_integrals(self, logs: Logs, index: int) -> Logs:
        support = self.frame.support
        density = (logs.pdf + log_jacobian(support)).xreplace(point_at(support, PLACE))
        shapes = tuple(each for each in self.coordinates if density.has(each))
        name = f"{self.kernel}_density{index + 1 if self.breaks else ''}"
        integrand = Integrand(name, density, (*shapes, PLACE) if self.frame.moves else shapes)
        self.algebra.integrands.append(integrand)
        function, sides = tail_function(integrand), sum({"sf": ABOVE, "cdf": BELOW}[each] for each in logs.integrated)
        # It is negative where the point lies in this piece: elsewhere the integral is not needed, and is not taken.
        elsewhere = S.NegativeOne
        if self.breaks:
            elsewhere = self._past[0] if index == 0 else -OffZero(self._past[-1])

        def tail(upper: int, formula: Expr) -> Expr:
            integral = function(upper, sides, 0, elsewhere, formula, *shapes, line_of(support))
            return integral if formula == NO_FORMULA else mended(integral, formula)

        return replace(logs, sf=tail(1, logs.sf), cdf=tail(0, logs.cdf))

    def _chosen(self, by_piece: Sequence[Expr]) -> Expr:
        *earlier, chosen = by_piece
        for past, own in reversed(list(zip(self._past, earlier, strict=True))):
            chosen = Below(past, 0, own, chosen)
        return chosen

    def logs(self, positive_at: list[int]) -> dict[str, Expr]:
        """In the fields of a point in x. The density stays positive at the moving ends `positive_at`."""
        frame, pdf = self.frame, self._chosen([piece.pdf for piece in self.pieces])
        return {
            "log_pdf": (frame.in_x_to_the_ends(pdf, positive_at) if positive_at else frame.in_x(pdf)) - frame.log_unit,
            "log_sf": frame.in_x(self._chosen([piece.sf for piece in self.pieces])),
            "log_cdf": frame.in_x(self._chosen([piece.cdf for piece in self.pieces])),
        }

    def plain_pdf(self) -> Expr:
        edges, frame = [self.ends[0], *self.breaks, self.ends[1]], self.frame
        formulas = [frame.plain(each.plain_pdf) / frame.unit for each in self.pieces]
        return joined(list(map(Piece, edges, edges[1:], formulas)), self.declaration.x)

    def quantile(self) -> tuple[Expr, Expr] | None:
        """x as a plain formula in SURVIVAL and as a working one in LOG_SF, where there are such."""
        frame = self.frame
        if len(self.declaration.pieces) != 1:
            return None
        sf = self._tail(self._smooth(self.declaration.pieces[0].formula), "sf")
        if not (found := invert(sf, frame.y, frame.support, self.algebra)):
            return None
        working = found[1].xreplace(self.algebra.shorter)
        return frame.origin + frame.unit * found[0], frame.value(frame.origin) + frame.value(frame.unit) * working
