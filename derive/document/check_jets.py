"""What the run time hands in, and how a printed jet is held against a compiled one."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any, NamedTuple, Protocol

import mpmath
import numpy as np
from sympy import Expr, Symbol

from ..verify.compiled import SystemCounts
from ..verify.differences import Index, indices
from ..verify.findings import WorstErrors, errors, sibling_sizes
from ..verify.law import coordinate_value, natural_value
from ..verify.line import Array
from .evaluation import Scope
from .formulas import Formulas
from .trials import Trial

DIGITS = 60


class Setting(NamedTuple):
    """The numbers that stay letters in the formulas. The last two are by side, for the sides that have one."""

    system: SystemCounts
    truncations: Mapping[str, float]
    constants: Mapping[str, float]


class CompiledModel(Protocol):
    """`phi` has the model's free coordinates, in the order of its slots. Jets are packed."""

    def quantiles(self, side: str, phi: Array, log_sf: Array) -> Array: ...

    def logs(self, side: str, phi: Array, x: float) -> Array:
        """log f, log S and log F."""

    def beside(self, phi: Array, rng: np.random.Generator) -> Array:
        """Rows of phi that put the estimated sides where another law lies, however far that is from the typical."""

    def log_likelihood_jet(self, setting: Setting, phi: Array, trials: Mapping[str, Trial]) -> Array: ...

    def logit_jets(self, setting: Setting, phi: Array, order: int) -> Array: ...


class JetCheck:
    def __init__(self, formulas: Formulas, compiled: CompiledModel) -> None:
        self.formulas, self.model, self.compiled = formulas, formulas.model, compiled
        self.tally, self.rng = WorstErrors(), np.random.default_rng(1)
        self.order = np.argsort(self.model.slots)  # the printed number of each slot

    def natural(self, phi: Iterable[Any]) -> dict[Symbol, Any]:
        coordinates, model = list(map(mpmath.mpf, phi)), self.model
        values = map(natural_value, model.declared, (coordinates[slot] for slot in model.slots))
        return dict(zip(model.parameters, values, strict=True))

    def compare(
        self, name: str, scope: Scope, printed: dict[Index, Expr], jet: Array, order: int, floor: float
    ) -> None:
        true = self.in_coordinates(scope, printed, order)
        self.tally.add(name, errors(jet, true, sibling_sizes(true, indices(self.model.size, order)) + floor), str)

    def in_coordinates(self, scope: Scope, printed: dict[Index, Expr], order: int) -> Array:
        """A printed jet in the compiled coordinates and their order."""
        rules, jet = self.chain_rules(scope, order), []
        for slots in indices(self.model.size, order):
            counts = sorted(Counter(self.model.slots.index(slot) for slot in slots).items())
            specs = [[((i,) * n, rules[i][m][n]) for n in range(1, m + 1)] for i, m in counts]
            terms = (
                scope(printed[sum((i for i, _ in each), ())]) * math.prod(factor for _, factor in each)
                for each in product(*specs)
            )
            jet.append(real(mpmath.fsum(terms)))
        return np.array(jet)

    def chain_rules(self, scope: Scope, order: int) -> list[list[list[Any]]]:
        """[i][m][n]: the factor of the nth derivative in parameter i within the mth in its coordinate."""
        rules = []
        for symbol, parameter in zip(self.model.parameters, self.model.declared, strict=True):
            value = scope(symbol)

            def taylor(n: int, at: Any = value, own: Any = parameter) -> list[Any]:
                def term(phi: Any) -> Any:
                    return (natural_value(own, phi) - at) ** n / math.factorial(n)

                return list(mpmath.diffs(term, coordinate_value(own, at), order))

            rules.append([list(row) for row in zip(*map(taylor, range(order + 1)), strict=True)])
        return rules


def real(value: Any) -> float:
    return float(value) if isinstance(value, mpmath.mpf) else math.nan
