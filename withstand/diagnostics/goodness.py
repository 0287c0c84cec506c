"""Kolmogorov-Smirnov and Anderson-Darling tests, with p-values from refitting samples of the fitted model."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from withstand.common.arguments import as_count, as_generator
from withstand.common.display import Result
from withstand.diagnostics.empirical import distances, product_limit, tail_excesses
from withstand.diagnostics.thinning import thinned, thinning_share
from withstand.engine.library import Array
from withstand.estimation.criteria import fit_by
from withstand.estimation.fits import Fits, fit_rows
from withstand.families.distribution import Distribution
from withstand.model.model import Model
from withstand.model.specify import alone, with_sides
from withstand.samples.resampling import Resampler
from withstand.samples.rows import Rows

REPLICATIONS = 1999
# Times root n and n, the statistics have all but reached their limiting laws at this size, so none larger is simulated.
SIMULATED_UNITS, SIMULATED_FAILURES = 300, 50
# A heavily censored sample cannot be thinned. Past this many units it is not simulated at all.
MOST_UNITS = 200_000
VALUES_AT_ONCE = 200_000
# Each of `_statistics` falls as this power of the size.
RATES = np.array([0.5, 1, 0.5, 0.5])


@dataclass(frozen=True, repr=False)
class GoodnessOfFit(Result):
    """One side's tests. A small p-value says that the family does not describe the data.

    Attributes
    ----------
    side : str
    ks_statistic, ks_p_value : float
        Kolmogorov-Smirnov.
    ad_statistic, ad_p_value : float
        Anderson-Darling.
    lower_tail_p_value, upper_tail_p_value : float
        Small where the data lie further out in that tenth of the law than the family allows.
    replications : int
        The simulated samples that had a fit.
    note : str
        Why a test does not apply, in which case its figures are NaN, or what weakens it.

    Examples
    --------
    >>> test = ws.fit(strength=[212, 251, 267, 290, 300]).goodness_of_fit(replications=199)["strength"]
    >>> test.ad_p_value > 0.05
    True
    """

    side: str
    ks_statistic: float = np.nan
    ks_p_value: float = np.nan
    ad_statistic: float = np.nan
    ad_p_value: float = np.nan
    replications: int = 0
    note: str = ""
    lower_tail_p_value: float = np.nan
    upper_tail_p_value: float = np.nan

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = list(zip(("Kolmogorov-Smirnov", "Anderson-Darling"), statistic_texts(self), strict=True))
        if self.note:
            rows.append(("note", self.note))
        return f"Goodness of fit of the {self.side}", rows

    def _data(self) -> dict[str, Any]:
        return dict(vars(self))


def statistic_texts(test: GoodnessOfFit) -> tuple[str, str]:
    """Kolmogorov-Smirnov's and Anderson-Darling's."""
    return _test_text(test, test.ks_statistic, test.ks_p_value), _test_text(test, test.ad_statistic, test.ad_p_value)


def _test_text(test: GoodnessOfFit, statistic: float, p_value: float) -> str:
    return "not tested" if np.isnan(p_value) else f"{statistic:.3g} ({simulated_p_text(test, p_value)})"


def simulated_p_text(test: GoodnessOfFit, p_value: float) -> str:
    is_least_possible = p_value * (test.replications + 1) < 1.5
    return f"p {'<=' if is_least_possible else '='} {p_value:.2g}"


def goodness_of_fit(
    fits: Fits, seed: int | None = 1, replications: int | None = None, *, work: int | None = None
) -> dict[str, GoodnessOfFit]:
    """`work` caps the simulated values a side, by lowering the replications, though not below 99."""
    wanted = REPLICATIONS if replications is None else as_count(replications, "replications", 19)
    if fits.model.copula:  # each margin of pairs is a random sample, and is tested as one
        fits = fit_rows(with_sides(fits.model, dict(fits.model.specification.sides[:-1])), fits.samples)
    rng, model, phi = as_generator(seed), fits.model, fits.phi[0]
    if model.shared:
        return _together(model, fits.method, phi, list(fits.samples), wanted, work, rng)
    results: dict[str, GoodnessOfFit] = {}
    for side, rows in fits.sampled:
        own = alone(model, side)
        at = phi[[model.names.index(name) for name in own.names]]
        results |= _together(own, fits.method, at, [rows], wanted, work, rng)
    return results


def _together(
    model: Model,
    method: str,
    phi: Array,
    samples: list[Rows],
    wanted: int,
    work: int | None,
    rng: "np.random.Generator",
) -> dict[str, GoodnessOfFit]:
    """Tests sides that must be fitted as one. The larger sample still decides their shared parameters once thinned."""
    least, small = min(rows.units for rows in samples), []
    for rows in samples:
        share = thinning_share(rows, SIMULATED_UNITS, SIMULATED_FAILURES)
        small.append(thinned(rows, share * min((rows.units / least) ** 0.5, 10)))
    if any(reasons := [_why_not(rows) for rows in small]):
        other = "It shares a parameter with a side that cannot be simulated."
        pairs = zip(model.estimated, reasons, strict=True)
        return {side.name: GoodnessOfFit(side.name, note=reason or other) for side, reason in pairs}
    units = max(rows.units for rows in small)
    if work is not None:
        wanted = min(wanted, max(99, work // units))
    sources = [Resampler(rows, side, phi) for rows, side in zip(small, model.estimated, strict=True)]
    step = max(1, VALUES_AT_ONCE // units)
    simulated = np.concatenate(
        [_simulate(model, method, sources, min(step, wanted - n), rng) for n in range(0, wanted, step)], 1
    )
    results = {}
    for side, rows, thin, found in zip(model.estimated, samples, small, simulated, strict=True):
        observed = _statistics(rows, side.distribution(phi, rows.regressors))[0]
        results[side.name] = _tested(side.name, rows, thin, observed, found)
    return results


def _why_not(rows: Rows) -> str:
    if rows.plan.untestable:
        return rows.plan.untestable
    if not rows.failures()[0]:
        return "The tests need failures, and every value is censored."
    if rows.units > MOST_UNITS:
        return "The sample has too many censored units to simulate."
    return ""


def _statistics(rows: Rows, fitted: Distribution) -> Array:
    steps = product_limit(rows, fitted)
    return np.hstack([distances(steps), tail_excesses(steps)])


def _simulate(model: Model, method: str, sources: list[Resampler], count: int, rng: "np.random.Generator") -> Array:
    """The statistics of samples refitted by the same method, as (sides, count, 4); NaN where a sample had no fit."""
    refitted = fit_by(model, [source.draw(count, rng) for source in sources], None, method, errors=False)
    found = refitted.converged
    out = np.full((len(sources), count, len(RATES)), np.nan)
    for place, (side, rows) in enumerate(refitted.sampled if found.any() else ()):
        laws = side.distribution(refitted.phi[found, None], rows.regressors)
        out[place, found] = _statistics(rows.take(found), laws)
    return out


def _tested(side: str, rows: Rows, small: Rows, observed: Array, simulated: Array) -> GoodnessOfFit:
    units, small_units = rows.units, small.units
    usable = simulated[~np.isnan(simulated).any(axis=1)] * (small_units / units) ** RATES
    ks, ad = float(observed[0]), float(units * observed[1])
    if len(usable) < len(simulated) / 4:
        return GoodnessOfFit(side, ks, np.nan, ad, np.nan, 0, "Too few simulated samples had a fit to give p-values.")
    # With as many parameters as values, every sample gives the same distance but for rounding.
    ks_p, ad_p, *tails = ((1 + (usable >= observed - 1e-7 * abs(observed)).sum(axis=0)) / (1 + len(usable))).tolist()
    notes = []
    if small_units < units:
        notes.append(f"Simulated at {small_units:,} of the {units:,} units, and scaled.")
    if len(usable) < 0.95 * len(simulated):
        notes.append(f"{len(simulated) - len(usable):,} of {len(simulated):,} simulated samples had no fit.")
    values, failed = rows.values[0], rows.weights()[0]
    _, places = np.unique(values[failed > 0], return_inverse=True)
    ties = np.bincount(places, failed[failed > 0])
    if rows.upper is None and 2 * len(ties) < failed.sum() and ties.max() > units * ks / 4:
        notes.append("Most values are tied, and rounding alone lowers the p-values.")
    return GoodnessOfFit(side, ks, ks_p, ad, ad_p, len(usable), " ".join(notes), *tails)
