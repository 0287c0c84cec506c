"""Holds every printed form of R, and its derivatives, against the compiled R."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any, Literal

import mpmath
import numpy as np
import sympy
from sympy import Add, Expr, S, Symbol

from ..verify.differences import Index, indices
from ..verify.findings import errors
from ..verify.law import Unreachable
from ..verify.line import Array, LineMap
from ..verify.reliability import relative_jet
from .check_jets import DIGITS, JetCheck, real
from .evaluation import Scope, integrate, nodes
from .model import SymbolicModel
from .notation import Between, Tail
from .routes import Reliability

# To a unit of the double exponential rule: between the laws' landmarks, and in the tails, which may fall very fast.
INNER_NODES, OUTER_NODES = 16, 40


def method_of(printed: Reliability, model: SymbolicModel) -> Literal["entries", "segments", "along", "moving"]:
    """How R's derivatives are checked: each as it stands, each by its integral, along a line, or by differences."""
    if not printed.is_integral:
        return "entries"
    if not model.is_regular:
        return "moving"
    return "segments" if model.is_s_out_of_k and any(side.has_breaks for side in model.sides) else "along"


class ReliabilityFormulaCheck(JetCheck):
    def reliability(self, printed: Reliability, scope: Scope, phi: Array, logit: Array, landmarks: list[float]) -> None:
        entries, order = indices(self.model.size, 2), max(map(len, printed.jet))
        small = float(1 / (1 + np.exp(abs(logit[0]))))
        jet = relative_jet(logit, entries) * -math.copysign(small, logit[0]) if small else np.zeros(len(entries))
        jet[0] = 1 / (1 + np.exp(-logit[0]))
        forms = [printed.closed, printed.power_sum.product if printed.power_sum else None]
        others = [scope(each) for each in forms if each is not None]
        try:
            if (method := method_of(printed, self.model)) == "moving":
                others.append(self.moving(printed.jet, scope, phi, landmarks))
            elif method == "segments":
                totals = self.by_segments(printed.jet, scope, landmarks)
                self.compare("R", scope, totals, jet[: len(totals)], order, floor=jet[0])
            elif method == "along":
                self.integrals(printed.jet, scope, phi, jet, landmarks)
            else:
                self.compare("R", scope, printed.jet, jet[: len(printed.jet)], order, floor=jet[0])
                if printed.power_sum:
                    others += integrate(printed.power_sum.integral, [scope], [], list)
            if printed.route == "closed":
                parts = Add.make_args(printed.integral)
                others.append(mpmath.fsum(integrate(each, [scope], landmarks, list)[0] for each in parts))
        except Unreachable:
            others.append(mpmath.nan)
        for other in others:
            self.tally.add("R", errors(jet[:1], np.array([real(other)]), np.zeros(1)), str)

    def integrals(
        self, printed: dict[Index, Expr], scope: Scope, phi: Array, jet: Array, landmarks: list[float]
    ) -> None:
        """Integrating every u_ij would take minutes, so this goes along a random line through the coordinates.

        There the derivatives of R's integral must be the compiled ones, and those of its integrand the printed ones.
        """
        entries = indices(self.model.size, 2)
        direction, step = self.direction(), mpmath.mpf(10) ** -(DIGITS // 4)
        scopes = self.along(scope, phi, direction, [0, step, -step])
        weights = np.array([max(len(set(index)), 1) * np.prod(direction[list(index)]) for index in entries])
        along = np.array([weights * [len(index) == order for index in entries] for order in range(3)])

        def differences(values: list[Any]) -> list[Any]:
            here, ahead, behind = values
            return [here, (ahead - behind) / (2 * step), (ahead - 2 * here + behind) / step**2]

        def hold(found: Array, true: Sequence[Any]) -> None:
            context = np.abs(along) @ np.abs(found) + abs(found[0])
            self.tally.add("R", errors(along @ found, np.array(list(map(real, true))), context), str)

        parts = {index: {each.limits: each for each in Add.make_args(printed[index]) if each != 0} for index in entries}
        if self.model.is_s_out_of_k and any(side.sf.has(Tail) for side in self.model.sides):
            total = self.by_segments({(): printed[()]}, scope, landmarks, partial(self.compiled_tails, scope, phi))[()]
            self.tally.add("R", errors(jet[:1], np.array([float(total)]), np.zeros(1)), str)
        elif self.has_kinks(printed[()]):
            hold(jet, differences([each(self.by_segments({(): printed[()]}, each, landmarks)[()]) for each in scopes]))
        else:
            totals = [integrate(each, scopes, landmarks, differences) for each in parts[()].values()]
            hold(jet, [mpmath.fsum(each[order] for each in totals) for order in range(3)])
        for limits, integral in parts[()].items():
            ((variable, *ends),) = limits
            low, high = (float(scope.values.get(end, end)) for end in ends)
            integrands = {i: part[limits].function if limits in part else S.Zero for i, part in parts.items()}
            inside = [y for y in landmarks if low < y < high] or LineMap(*map(S, (low, high))).points(np.ones(1))[:, 0]
            for y in inside[::4]:
                values = differences([each.at(variable, y)(integral.function) for each in scopes])
                hold(self.in_coordinates(scope.at(variable, y), integrands, 2), values)

    def has_kinks(self, integral: Expr) -> bool:
        names = self.model.abbreviations
        used = names.used_by([integral])
        return any(each.has(Between) for each in (integral, *(names.meanings[name] for name in used)))

    def moving(self, printed: dict[Index, Expr], scope: Scope, phi: Array, landmarks: list[float]) -> Any:
        """R, where an end or a break moves. Its gradient is held against its own slope along a random line."""
        totals, direction = self.by_segments(printed, scope, landmarks), self.direction()
        step = mpmath.mpf(10) ** -(DIGITS // 7)
        ahead, behind = (
            scope(self.by_segments({(): printed[()]}, each, landmarks)[()])
            for each in self.along(scope, phi, direction, [step, -step])
        )
        gradient = self.in_coordinates(scope, totals, 1)[1:]
        context = np.abs(direction) @ np.abs(gradient) + np.ones(1)
        self.tally.add(
            "R", errors(direction @ gradient[:, None], np.array([real((ahead - behind) / (2 * step))]), context), str
        )
        return scope(totals[()])

    def direction(self) -> Array:
        return np.asarray(self.rng.uniform(0.5, 1, self.model.size) * self.rng.choice([-1, 1], self.model.size))

    def along(self, scope: Scope, phi: Array, direction: Array, steps: Sequence[Any]) -> list[Scope]:
        moved = (
            self.natural([float(a) + step * float(b) for a, b in zip(phi, direction, strict=True)]) for step in steps
        )
        return [Scope({**scope.values, **each}, {}, scope.meanings) for each in moved]

    def by_segments(
        self,
        printed: dict[Index, Expr],
        scope: Scope,
        landmarks: list[float],
        known: Callable[[Any], dict[Symbol, Any]] = lambda y: {},
    ) -> dict[Index, Expr]:
        """Each integral, by a fixed rule between the ends and breaks of all laws. `known` gives names at a node."""
        sides, totals = self.model.sides, dict.fromkeys(printed, mpmath.mpf(0))
        places = [each for side in sides for each in (*side.support, *side.breaks, side.truncation) if each is not None]
        places += [each.symbol for each in self.model.constants]
        cuts = sorted({*map(scope, places), *map(mpmath.mpf, landmarks[::2])})
        integrals = [(index, each) for index, total in printed.items() for each in Add.make_args(total) if each != 0]
        for low, high in pairwise(cuts):
            active = [(i, each) for i, each in integrals if scope(each.limits[0][1]) <= low < scope(each.limits[0][2])]
            if not active:
                continue
            is_inner = min(landmarks) <= low and high <= max(landmarks)
            density = INNER_NODES if is_inner or self.model.is_s_out_of_k else OUTER_NODES
            for y, weight in nodes(low, high, density):
                here = Scope({**scope.values, active[0][1].limits[0][0]: y, **known(y)}, {}, scope.meanings)
                for index, each in active:
                    value = here(each.function)
                    # As in `integrate`, a node that is lost to rounding can only make the check fail.
                    if isinstance(value, mpmath.mpf) and mpmath.isfinite(value):
                        totals[index] += weight * value
        return {index: sympy.Float(total, DIGITS) for index, total in totals.items()}

    def compiled_tails(self, scope: Scope, phi: Array, y: Any) -> dict[Symbol, Any]:
        """S and Q at a node, where the printed ones would each be an integral of their own. `law` checks those."""
        names = self.model.abbreviations
        known = {each: scope(each) for each in names.used_by([Symbol("b")]) if not names.variables_in(each)}
        for letter, side in zip("SQ", self.model.sides, strict=True):
            start = float(scope(side.truncation)) if side.truncation else -math.inf
            here, kept = (self.compiled.logs(side.name, phi, x)[1] for x in (float(y), start))
            known[Symbol(letter)] = mpmath.exp(here - kept)
        return known
