"""How a `Fit` shows itself: as text, and as plain data."""

from contextlib import suppress
from typing import Any

import numpy as np

from withstand.analysis.fit_properties import Fitted
from withstand.common.display import format_chances
from withstand.common.errors import EstimationError
from withstand.estimation.fits import FIT_METHODS, Fits
from withstand.estimation.regularity import unbounded
from withstand.model.importance import has_importance, importance
from withstand.model.limit_state import LimitState
from withstand.model.system import system_data
from withstand.samples.sample import rows_of


def summary(fit: Fitted) -> tuple[str, list[tuple[str, str]]]:
    model, method = fit._fits.model, fit._fits.method
    rows = [] if method == "mle" else [("fitted by", FIT_METHODS[method])]
    if model.target:
        works, fails = format_chances(fit.reliability, fit.failure_probability)
        rows += [("reliability", works), ("failure probability", fails)]
        rows.append(("reliability index", f"{fit.reliability_index:.3f}"))
        rows.append(("standard error", f"{fit.standard_error:.3g}"))
    rows += [(name, f"{value:.6g}") for name, value in fit.parameters.items()]
    for side, sample in fit.samples.items():
        tally = f"{sample.failures:,} failed, {sample.n - sample.failures:,} censored"
        rows.append((f"{side} sample", f"{tally}; {rows_of(sample).plan.title}"))
    rows += [(f"importance of {kind}", f"{share:.1%}") for kind, share in _importance(fit._fits).items() if share]
    rows += fit._findings()
    rows += [(f"{side} likelihood", "unbounded; this fit is its interior peak") for side in _unbounded(fit._fits)]
    rows.append(("log-likelihood", f"{fit.log_likelihood:.4f}"))
    return f"Fit: {model}" + (f"; {fit.system}" if model.target else ""), rows


def data(fit: Fitted) -> dict[str, Any]:
    model, sides, at_a_peak = fit._fits.model, fit._fits.model.estimated, _unbounded(fit._fits)
    of_r = ("reliability", "failure_probability", "reliability_index", "standard_error") if model.target else ()
    return {
        **{name: getattr(fit, name) for name in of_r},
        "log_likelihood": fit.log_likelihood,
        "parameters": fit.parameters,
        "free_parameters": fit.free_parameters,
        "covariance": fit.covariance,
        "family": {side.name: side.law.family.name for side in sides},
        "given": {side.name: side.title for side in model.sides if side not in sides},
        "system": system_data(fit.system),
        **({"integration_error": fit.integration_error} if of_r and isinstance(fit.system, LimitState) else {}),
        **({"copula": fit.copula.name} if fit.copula else {}),
        **({"importance": shares} if (shares := _importance(fit._fits)) else {}),
        **({"unbounded_likelihood": at_a_peak} if at_a_peak else {}),
        "shared": model.shared,
        "at": dict(model.specification.at),
        "fit_method": fit._fits.method,
        "known": {f"{side.name}.{name}": value for side in sides for name, value in side.known},
        "truncated": {side.name: side.truncation for side in sides if side.truncation > -np.inf},
        "n": fit.n,
        "failures": {side: sample.failures for side, sample in fit.samples.items()},
        "schemes": fit.schemes,
    }


def _importance(fits: Fits) -> dict[str, float]:
    if has_importance(fits.model, fits.failure_probability[0]):
        with suppress(EstimationError):  # a limit state may have no design point
            return importance(fits.model, fits.phi[0])
    return {}


def _unbounded(fits: Fits) -> list[str]:
    return [side.name for side in unbounded(fits)] if fits.method == "mle" else []
