"""Shows that the printed formulas equal what was compiled: both are evaluated at seeded points."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import mpmath
import numpy as np
from sympy import Symbol

from ..verify.compiled import SystemCounts
from ..verify.findings import Finding, errors
from ..verify.law import typical_coordinates
from ..verify.line import Array
from .check_jets import DIGITS, CompiledModel, Setting, real
from .check_reliability import ReliabilityFormulaCheck
from .evaluation import Scope
from .formulas import Formulas
from .identities import identities
from .model import SYSTEM, SymbolicModel
from .notation import Level
from .side import SymbolicSide
from .trials import VALUES, run_trial

POINTS = 2
# The formulas are general in the system's numbers, so those of a larger one than this are checked on a smaller.
LARGEST_SYSTEM = 8


def checked_system(model: SymbolicModel) -> SystemCounts:
    system = model.system
    if model.structure and system.stresses > LARGEST_SYSTEM:
        return SystemCounts(1, 1, 3, 3)
    s, k = (system.s, system.k) if system.k <= LARGEST_SYSTEM else (2, 4)
    return SystemCounts(s, k, *((system.stresses, system.rank) if system.stresses <= LARGEST_SYSTEM else (3, 2)))


class FormulaCheck(ReliabilityFormulaCheck):
    def central_point(self, system: SystemCounts) -> Array:
        """Typical coordinates, moved until the two sides overlap."""
        shares = self.rng.uniform(0.25, 0.75, (24, self.model.size))
        rows = typical_coordinates(self.model.declared, shares)[:, self.order] if self.model.size else shares
        if len(self.model.sides) == 1:
            return np.asarray(rows[0])
        rows = np.vstack([rows, self.compiled.beside(rows[0], self.rng)])
        if not (self.model.is_s_out_of_k or self.model.copula):
            return np.asarray(min(rows, key=self.separation))
        setting = Setting(system, {}, {})
        logits = self.compiled.logit_jets(setting, rows, 0)[:, 0]
        phi = rows[np.argmin(np.nan_to_num(np.abs(logits), nan=math.inf))]
        for _ in range(100):
            logit, *slopes = self.compiled.logit_jets(setting, phi[None], 1)[0]
            step = -logit * np.array(slopes) / np.sum(np.square(slopes))
            if abs(logit) < 3 or not (step.size and np.isfinite(step).all()):
                break
            phi = phi + step / max(1, np.abs(step).max())
        return np.asarray(phi)

    def separation(self, phi: Array) -> float:
        """The largest log odds of any law at the median of any other."""
        names = [side.name for side in self.model.sides]
        medians = [float(self.compiled.quantiles(name, phi, np.log([0.5]))[0]) for name in names]
        odds = [np.diff(self.compiled.logs(name, phi, x)[1:]) for name in names for x in medians]
        return float(np.nan_to_num(np.abs(odds), nan=math.inf).max())

    def truncations(self, phi: Array) -> dict[str, float]:
        """The formulas hold for any truncations in the same order, so these are put where the laws have their bulk."""
        sides = self.model.sides
        given = {side.name: side.spec.truncation for side in sides if side.truncation}
        if any(side.truncation and not side.sampling for side in sides):
            return given
        low, high = np.min([self.compiled.quantiles(side.name, phi, np.log([0.9, 0.7])) for side in sides], axis=0)
        moved = {name: float(high if each == max(given.values()) else low) for name, each in given.items()}
        ends = [float(end) for side in sides for end in side.support if end.is_number]
        return moved if all((given[name] > end) == (moved[name] > end) for name in given for end in ends) else given

    def points(self, side: SymbolicSide, phi: Array, truncations: Mapping[str, float], survivals: Any) -> list[float]:
        """Where the truncated law's survival function has these values."""
        kept = self.compiled.logs(side.name, phi, truncations.get(side.name, -math.inf))[1]
        return list(map(float, self.compiled.quantiles(side.name, phi, kept + np.log(survivals))))

    def setting(self, system: SystemCounts, phi: Array) -> Setting:
        """A constant is moved into the other side's bulk too, unless it lies outside its range."""
        truncations, found = self.truncations(phi), self.formulas.reliability
        if found and self.model.constants and found.jet[()].is_number:
            truncations = {side.name: side.spec.truncation for side in self.model.sides if side.truncation}
            return Setting(system, truncations, {each.name: each.value for each in self.model.constants})
        constants, sides = self.model.constants, self.model.sides
        if self.model.is_s_out_of_k:
            (inside,) = self.points(sides[0], phi, truncations, [0.6])
            return Setting(system, truncations, {each.name: inside for each in constants})
        # Several keep their order, and each its place among the ends of the laws.
        values = sorted({each.value for each in constants})
        moved = self.points(sides[0], phi, truncations, np.linspace(1, 0, len(values) + 2)[1:-1])
        ends = [float(end) for side in sides for end in side.support if end.is_number]
        is_alike = all(
            np.sign(old - end) == np.sign(new - end) for old, new in zip(values, moved, strict=True) for end in ends
        )
        places = dict(zip(values, moved if is_alike else values, strict=True))
        return Setting(system, truncations, {each.name: places[each.value] for each in constants})

    def at_a_point(self) -> None:
        model, system = self.model, checked_system(self.model)
        phi = self.central_point(system)
        setting = self.setting(system, phi)
        values = dict(zip(SYSTEM, system, strict=True)) | self.natural(phi)
        values |= {each.symbol: setting.constants[each.name] for each in model.constants}
        values |= {side.truncation: setting.truncations[side.name] for side in model.sides if side.truncation}
        drawn = {
            side: self.points(side, phi, setting.truncations, self.rng.uniform(0.05, 0.95, VALUES))
            for side in model.sides
        }
        trials = {}
        columns: dict[Symbol, Sequence[float]] = {}
        for side, sampling in model.sampled.items():
            trials[side.name] = trial = run_trial(sampling.plan, drawn[side])
            values |= {each: trial.numbers[name] for name, each in sampling.symbols.items() if name in trial.numbers}
            columns |= {each: trial.columns[name] for name, each in sampling.symbols.items() if name in trial.columns}
            columns[side.variable] = trial.failures + trial.intact
        meanings = model.abbreviations.meanings
        if model.copula:
            meanings = meanings | {each: Level(meanings[each]) for each in model.copula.levels}
        scope = Scope(values, columns, meanings)
        for side in model.sides:
            self.law(side, scope, phi, drawn[side][0])
        if trials:
            jet = self.compiled.log_likelihood_jet(setting, phi, trials)
            self.compare("likelihood", scope, self.formulas.likelihood, jet, 3, floor=1)
        for part, first, second in identities(self.formulas, scope):
            self.tally.add(part, errors(np.array([real(first)]), np.array([real(second)]), np.ones(1)), str)
        if found := self.formulas.reliability:
            bulk = [0.98, 0.85, 0.5, 0.15, 0.02]
            landmarks = [x for side in model.sides for x in self.points(side, phi, setting.truncations, bulk)]
            self.reliability(found, scope, phi, self.compiled.logit_jets(setting, phi[None], 2)[0], landmarks)

    def law(self, side: SymbolicSide, scope: Scope, phi: Array, x: float) -> None:
        logs = self.compiled.logs(side.name, phi, x)
        formulas = [side.pdf, side.sf, side.cdf, side.logs["pdf"]]
        found = [*np.exp(logs), logs[0]]
        if power := side.form.power:
            formulas.append(-side.theta * side.cumulative)
            found.append(logs[1 if power.tail == "sf" else 2])
        printed = np.array([real(scope.at(side.variable, x)(each)) for each in formulas])
        self.tally.add("law", errors(np.array(found), printed, np.ones(len(found))), str)


def check_formulas(formulas: Formulas, compiled: CompiledModel) -> dict[str, Finding]:
    """The worst disagreement in "law", in "likelihood" and in "R"."""
    check = FormulaCheck(formulas, compiled)
    with mpmath.workdps(DIGITS), np.errstate(all="ignore"):
        for _ in range(POINTS):
            check.at_a_point()
    return check.tally.findings
