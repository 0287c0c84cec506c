"""R or 1 - R of two members of a family, and of their neighbours, by quadrature of the declared law."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from operator import add
from typing import Any

import mpmath
import sympy

from .compiled import SystemCounts
from .differences import Index
from .law import Member, Site, Unreachable
from .line import LineMap

# Halving the step of the trapezoid rule about squares its error, so the last sum is far better than this. One that was
# not would fail the check, and could not pass it.
SETTLED = 1e-7
# A term's derivatives can be 1e8 times the term itself.
NEGLIGIBLE = 1e-24
FIRST_STEP, MOST_HALVINGS, MOST_STEPS = 0.5, 8, 120

Finish = Callable[[list[Any]], list[Any]]


def at_least(count: int, among: int, chance: Any, rest: Any) -> Any:
    """The chance of `count` or more successes, as a sum of positive terms."""
    return mpmath.fsum(math.comb(among, i) * chance**i * rest ** (among - i) for i in range(count, among + 1))


def trapezoid(integrand: Callable[[Any], list[Any]], centre: float, width: float, finish: Finish = list) -> list[Any]:
    """Several integrals over the whole line, in u with t = centre + width sinh(u). The first sets the range.

    The results are `finish` of the integrals, and the step is halved until all of them settle.
    """

    @cache
    def term(u: float) -> list[Any]:
        weight = width * mpmath.cosh(u)
        return [weight * each for each in integrand(centre + width * mpmath.sinh(u))]

    def end(direction: int) -> int:
        largest = term(0.0)[0]
        for n in range(direction, direction * MOST_STEPS, direction):
            here = term(n * FIRST_STEP)[0]
            largest = max(largest, here)
            if abs(here) < NEGLIGIBLE * largest:
                return n
        raise Unreachable

    first, last, previous = end(-1), end(1), None
    for halvings in range(MOST_HALVINGS):
        step = FIRST_STEP / 2**halvings
        terms = [term(n * step) for n in range(first, last + 1)]
        totals = [step * mpmath.fsum(column) for column in zip(*terms, strict=True)]
        results = mpmath.matrix(finish(totals))
        if previous is not None and mpmath.norm(results - previous) < SETTLED * mpmath.norm(results):
            return list(results)
        counting = [n for n, each in enumerate(terms, first) if each[0] > NEGLIGIBLE * totals[0]] or [0]
        first, last, previous = 2 * max(first, counting[0] - 1), 2 * min(last, counting[-1] + 1), results
    raise Unreachable


@dataclass
class Overlap:
    """A strength and a stress, each perhaps truncated. `least` is about the size of the smallest integral wanted."""

    strength: Member
    stress: Member
    thresholds: tuple[float, float]
    least: Any

    def __post_init__(self) -> None:
        support, start = self.strength.law.line, max(self.thresholds)
        self.line = LineMap(sympy.Rational(start), support.high) if start > -math.inf else support
        self._lost = [0, 0]
        # A point of the line that has no ends is given by x itself.
        self.cuts = [
            Site(member, LineMap(-sympy.oo, sympy.oo), threshold) if threshold > -math.inf else None
            for member, threshold in zip((self.strength, self.stress), self.thresholds, strict=True)
        ]

    def _sites(self, t: Any) -> tuple[Site, Site]:
        strength = Site(self.strength, self.line, t, self.least, self._lost[0])
        stress = Site(self.stress, self.line, t, self.least, self._lost[1])
        self._lost = [site.precision - site.member.bits for site in (strength, stress)]  # much the same at the next
        return strength, stress

    def _truncated(self, side: int, site: Site, offset: Index) -> tuple[Any, Any, Any]:
        """S and F given that the threshold is passed, and the chance of that."""
        sf, cdf = site.tails(offset)
        if (cut := self.cuts[side]) is None:
            return sf, cdf, 1
        kept, lost = cut.tails(offset)
        return sf / kept, (cdf - lost) / kept, kept

    def chances(
        self,
        system: SystemCounts,
        offsets: Sequence[tuple[Index, Index]],
        peak: tuple[float, float],
        finish: Finish,
        *,
        works: bool,
    ) -> list[Any]:
        """`finish` of the chances that the system works, or else fails, at pairs of the two sides' offsets."""
        s, k, n, rank = system

        def integrand(t: Any) -> list[Any]:
            strength, stress = self._sites(t)

            @cache
            def outcome(offset: Index) -> Any:
                sf, cdf, _ = self._truncated(0, strength, offset)
                return at_least(s, k, sf, cdf) if works else at_least(k - s + 1, k, cdf, sf)

            @cache
            def density(offset: Index) -> Any:
                sf, cdf, kept = self._truncated(1, stress, offset)
                return rank * math.comb(n, rank) * cdf ** (rank - 1) * sf ** (n - rank) * stress.mass(offset) / kept

            return [outcome(first) * density(second) for first, second in offsets]

        outside = [0] * len(offsets)
        with mpmath.workprec(self.strength.bits):
            if works and self.thresholds[0] > self.thresholds[1]:
                guarantee = Site(self.stress, LineMap(-sympy.oo, sympy.oo), self.thresholds[0])
                tails = (self._truncated(1, guarantee, offset) for _, offset in offsets)
                outside = [at_least(rank, n, cdf, sf) for sf, cdf, _ in tails]
            return trapezoid(integrand, *peak, lambda totals: finish(list(map(add, totals, outside))))
