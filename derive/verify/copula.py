"""Holds a copula's kernel against its declared formula, with either margin as far out as the engine takes it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from withstand.derive.parse.copula import MARGINS
from withstand.derive.parse.declaration import Declaration

from .compiled import CompiledKernel
from .findings import WorstErrors
from .kernels import check_kernel
from .law import Law
from .line import Array


def check_copula_kernel(
    declaration: Declaration, kernel: CompiledKernel, tally: WorstErrors, rng: np.random.Generator, log_odds: Array
) -> None:
    """`log_odds` places u within the conditional law, as for a family. v goes as far out in both its tails."""
    for law in _with_v_out_to(declaration, float(np.abs(log_odds).max())):
        check_kernel(law, kernel, tally, rng, log_odds)


def _with_v_out_to(declaration: Declaration, far: float) -> Iterator[Law]:
    logit_u, logit_v = MARGINS
    for typical in (logit_v.typical, (-far, -far / 2), (far / 2, far)):
        parameters = (logit_u, replace(logit_v, typical=typical), *declaration.parameters[len(MARGINS) :])
        yield Law(replace(declaration, parameters=parameters), 0)
