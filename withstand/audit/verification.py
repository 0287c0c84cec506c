"""Hands a family's compiled kernels to the checks of derive/verify."""

import math
import multiprocessing
import os
import signal
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from withstand.audit.declarations import declaration_of
from withstand.audit.probe import PairsProbe, Probe
from withstand.common.errors import DefinitionError
from withstand.derive.parse.declaration import Declaration
from withstand.derive.verify import law as reference
from withstand.derive.verify.compiled import SystemCounts
from withstand.derive.verify.copula import check_copula_kernel
from withstand.derive.verify.dependence import DependenceCheck
from withstand.derive.verify.findings import TOLERANCE, Finding, WorstErrors
from withstand.derive.verify.kernels import check_kernel, spread
from withstand.derive.verify.properties import check_properties
from withstand.derive.verify.reliability import ReliabilityCheck, check_closed_form, check_reliability
from withstand.derive.verify.segments import check_by_segments
from withstand.families.catalogue import Law
from withstand.generated import CATALOGUE

__all__ = ["TOLERANCE", "require_verified", "verify", "verify_each"]

# The quick form goes out through these tail probabilities. A failure by the first is a failure in the bulk.
DEPTHS = (1e-3, 1e-6, 1e-12, 1e-30, 1e-300)
COPULA_LAWS = 2  # in each of three ranges of v
MARGIN = next(iter(CATALOGUE.values()))  # on both sides of R under a copula, which any smooth family would serve


def _forms(law: Law, declaration: Declaration) -> Iterator[tuple[reference.Law, Probe]]:
    for index, form in enumerate(law.family.forms):
        yield reference.Law(declaration, index), Probe(law, form.parameters)


def verify(law: Law, *, seed: int = 1, laws: int = 6, far: bool = True) -> list[Finding]:
    """The worst error of each compiled function, and of R, u_i and u_ij; with `far`, also where R nears 0 and 1.

    That last part is slow and tests the engine more than the kernel, so it runs in the declared parametrisation alone.
    """
    tally, rng = WorstErrors(), np.random.default_rng(seed)
    for index, (declared, probe) in enumerate(_forms(law, declaration_of(law.family))):
        if declared.declaration.joint:
            check_copula_kernel(declared.declaration, probe, tally, rng, spread(min(laws, COPULA_LAWS), rng))
            margin, margin_probe = next(_forms(MARGIN, declaration_of(MARGIN.family)))
            DependenceCheck(declared, probe, margin, margin_probe, PairsProbe(MARGIN, law)).run(tally, rng, far=far)
            continue
        check_kernel(declared, probe, tally, rng, spread(laws, rng))
        check_properties(declared, probe, probe.kernel, tally, rng)
        if declared.is_regular:
            check_reliability(declared, probe, tally, rng, far=far and index == 0)
        else:
            with np.errstate(all="ignore"):
                check_by_segments(ReliabilityCheck(declared, probe, tally, rng), probe.kernel, SystemCounts(2, 3))
    return list(tally.findings.values())


def verify_each(laws: Sequence[Law], seed: int) -> Iterator[list[Finding]]:
    """In order, with a process for each core: mpmath runs on one, and its precision is global to a process."""
    workers = min(len(laws), os.cpu_count() or 1)
    if workers < 2:
        yield from (verify(law, seed=seed) for law in laws)
        return
    # An interrupt is for this process to report; leaving the block ends the workers.
    with multiprocessing.get_context("spawn").Pool(workers, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield from pool.imap(partial(verify, seed=seed), laws)


def require_verified(law: Law, declaration: Declaration) -> str | None:
    """The quick form: every generated function, at fewer points.

    A failure in the bulk of the law raises a DefinitionError. Where only a tail loses digits, as that of a formula with
    a difference of nearly equal terms does, fits are still right, and the result is the warning that users must get.
    """
    tally, forms = WorstErrors(resolution=TOLERANCE), list(_forms(law, declaration))
    # Each true tail of a law with no closed cdf is a quadrature, and a hundred times as slow.
    depths, laws, bulk = (DEPTHS, 2, (-1.3, 0.2, 1.7)) if declaration.pieces else (DEPTHS[::4], 1, (0.2,))
    for passed, depth in zip((None, *depths), depths, strict=False):
        log_odds = [math.log(depth), -math.log(depth), *(() if passed else bulk)]
        for declared, probe in forms:
            if declaration.joint:
                check_copula_kernel(declaration, probe, tally, np.random.default_rng(1), np.array([log_odds]))
                continue
            check_kernel(declared, probe, tally, np.random.default_rng(1), np.array([log_odds] * laws))
            if not passed:
                check_properties(declared, probe, probe.kernel, tally, np.random.default_rng(1))
                check_closed_form(declared, probe, tally, np.random.default_rng(1))
        if (worst := max(tally.findings.values(), key=lambda finding: finding.error)).passed:
            continue
        fault = (
            f"{worst.function} has a relative error of {worst.error:.1e} ({TOLERANCE:.0e} is allowed) for {worst.where}"
        )
        advice = "Try writing the formula without a difference of nearly equal terms"
        what = f"{'copula' if declaration.joint else 'family'} {declaration.name!r}"
        if passed:
            return (
                f"The {what} is verified down to tail probabilities of {passed:g} only, so a much "
                f"smaller R or failure probability may lose digits: {fault}. {advice}."
            )
        raise DefinitionError(
            f"The compiled {what} does not agree with its formula: {fault}. {advice}, or give "
            "`typical` ranges in which it is well behaved."
        )
    return None
