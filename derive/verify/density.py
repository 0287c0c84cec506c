"""The tails of a law that has no closed cdf, by quadrature of the declared density."""

from functools import cache, cached_property
from typing import Any

import mpmath

from withstand.derive.parse.plain import on_line, position

from .differences import Index
from .law import Member, Site, Unreachable
from .line import LineMap

# The trapezoid rule in u, at distances exp(u - exp(-u)) steps. Halving its spacing about squares its error.
FIRST_NODE, FIRST_SPACING, MOST_HALVINGS, MOST_NODES = -3.75, 0.5, 7, 4000
SETTLED, NEGLIGIBLE = 1e-9, 1e-20
MOST_SPARE_BITS = 4000


class DensitySite(Site):
    """One rule serves the law and all its neighbours, so their differences are those of a smooth function."""

    def __init__(self, member: Member, line: LineMap, t: Any) -> None:
        super().__init__(member, line, t)
        self._node = cache(self._new_node)

    def _smallest(self, x: Any) -> Any:
        return self.member.law.given(x, self.member.values(()))

    def mass(self, offset: Index) -> Any:
        x, stretch, values = self._at(offset)
        with mpmath.workprec(self.precision):
            return self.member.law.given(x, values) * stretch

    def _frame(self, offset: Index) -> tuple[tuple[Any, Any, Any], Any]:
        """The law's own ends, and the place on the line between them; and its parameters."""
        x, _, values = self._at(offset)
        with mpmath.workprec(self.precision):
            low, *_, high = self.member.law.edges(values)
            return (low, high, position(low, high, x)), values

    def _new_node(self, frame: tuple[Any, Any, Any], distance: Any) -> tuple[Any, Any, int]:
        """x, dx/dt, and the bits that a formula may need so much nearer to an end."""
        low, high, place = frame
        spare = 64 * int(min(1.5 * abs(distance), MOST_SPARE_BITS) / 64)
        nears_an_end = mpmath.isfinite(high if distance > 0 else low)
        bits = self.precision + spare if nears_an_end else self.precision
        with mpmath.workprec(bits):
            return (*on_line(low, high, place + distance), bits)

    def _density(self, frame: tuple[Any, Any, Any], values: Any, distance: Any) -> Any:
        x, slope, bits = self._node(frame, distance)
        with mpmath.workprec(bits):
            return self.member.law.given(x, values) * slope

    def _step(self) -> Any:
        """Towards the tail that is integrated, and so long that the density falls by about a factor of e."""
        frame, values = self._frame(())
        top, step = self._density(frame, values, mpmath.mpf(0)), mpmath.mpf(2) ** -24
        breaks = self.member.law.edges(values)[1:-1]
        falls = self.place(0)[0] > breaks[-1] if breaks else self._density(frame, values, step) < top
        step *= 1 if falls else -1
        while self._density(frame, values, 4 * step) > top / 4 and abs(step) < 1e6:
            step *= 4
        return step

    @cached_property
    def _rule(self) -> list[tuple[Any, Any]]:
        """Distances with their weights."""
        (frame, values), step = self._frame(()), self._step()

        @cache
        def term(u: float) -> tuple[Any, Any, Any]:
            shrink = mpmath.exp(-u)
            distance = step * mpmath.exp(u - shrink)
            weight = abs(distance) * (1 + shrink)
            return distance, weight, weight * self._density(frame, values, distance)

        previous = mpmath.inf
        for spacing in (FIRST_SPACING / 2**halvings for halvings in range(MOST_HALVINGS)):
            terms, total = [], 0
            for n in range(MOST_NODES):
                terms.append(term(FIRST_NODE + n * spacing))
                total += terms[-1][2]
                if not terms[-1][2] > NEGLIGIBLE * total:
                    break
            if abs(previous / (spacing * total) - 1) < SETTLED:
                return [(distance, spacing * weight) for distance, weight, part in terms if part > NEGLIGIBLE * total]
            previous = spacing * total
        raise Unreachable

    def _tails(self, offset: Index) -> tuple[Any, Any]:
        frame, values = self._frame(offset)
        with mpmath.workprec(self.precision):
            mass = mpmath.fsum(weight * self._density(frame, values, distance) for distance, weight in self._rule)
            return (mass, 1 - mass) if self._rule[0][0] > 0 else (1 - mass, mass)
