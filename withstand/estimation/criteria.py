"""Fits by a criterion of the user's choice: the likelihood, the product of spacings, or a distance."""

from collections.abc import Sequence

import numpy as np

from withstand.common.errors import InputError, unknown_name
from withstand.engine.library import Array, lib
from withstand.estimation.batch import Batch
from withstand.estimation.distances import DISTANCES, Distance, empty_table, order_statistics
from withstand.estimation.fits import COLUMNS, FIT_METHODS, LOG_LIKELIHOOD, STATUS, Estimates, Fits, batch_of, fit_rows
from withstand.estimation.spacings import spacing_terms
from withstand.model.model import Model
from withstand.model.sides import Side
from withstand.model.specify import alone
from withstand.model.targets import Target
from withstand.samples.rows import Holds, Rows

# Values that are prepared at once, which bounds the memory and keeps them in the cache.
BLOCK = 200_000


def fit_by(
    model: Model,
    samples: Sequence[Rows],
    target: Target | None,
    method: str,
    threads: int | None = 1,
    *,
    errors: bool = True,
) -> Fits:
    """Fits every row by one of FIT_METHODS. A sample of one row serves all rows of the others.

    It raises for what the method cannot take, but for no row: see `status`. Whatever the method, `log_likelihood` is
    the likelihood's at the estimate, and `covariance` is the method's own, to first order. Without `errors`, both
    may be NaN.
    """
    check_method(model, samples, method)
    height = max(len(rows.values) for rows in samples)
    samples = tuple(rows if len(rows.values) == height else rows.take(np.zeros(height, np.intp)) for rows in samples)
    batch = batch_of(model, samples)
    if method == "mle" or not model.size:
        return Fits(model, batch, batch.maximise(model, target, threads, errors), target, samples, method)
    step = max(BLOCK // sum(rows.values.shape[1] for rows in samples), 1)
    blocks = ([rows.take(slice(first, first + step)) for rows in samples] for first in range(0, height, step))
    table = np.concatenate([_table(model, block, method, threads, errors) for block in blocks])
    fits = Fits(model, batch, table, None, samples, method)
    table[:, LOG_LIKELIHOOD] = batch.log_likelihood_jets(model, fits.phi, 0, threads)[:, 0] if errors else np.nan
    table[~fits.converged, STATUS + 1 :] = np.nan
    return fits if target is None else fits.about(target, threads)


def refit(fits: Fits, samples: Sequence[Rows], *, errors: bool = True) -> Fits:
    """Other samples, fitted as these were."""
    if fits.method == "mle":
        return fit_rows(fits.model, samples, fits.target_if_any, errors=errors)
    return fit_by(fits.model, samples, fits.target_if_any, fits.method, errors=errors)


def fit_each(
    model: Model, samples: Sequence[Sequence[Rows]], target: Target | None, method: str, threads: int | None = 1
) -> Estimates:
    """As `fit_by`, where a side may also be a list of single samples of unlike sizes or schemes."""
    height = max(map(len, samples))
    if height == 1:
        return fit_by(model, [parts[0] for parts in samples], target, method, threads)

    def single(parts: Sequence[Rows], row: int) -> Rows:
        return parts[row] if len(parts) > 1 else parts[0].take(np.array([row % len(parts[0].values)]))

    each = [fit_by(model, [single(parts, row) for parts in samples], target, method) for row in range(height)]
    return Estimates(model, Batch(model, height, ()), np.concatenate([fits.table for fits in each]), target)


def _table(model: Model, samples: Sequence[Rows], method: str, threads: int | None, errors: bool) -> Array:
    if method == "mps":
        terms = list(map(spacing_terms, samples, model.estimated))
        return Batch(model, len(samples[0].values), terms).maximise(model, None, threads)
    distance, ordered = DISTANCES[method], list(map(order_statistics, samples, model.estimated))
    apart = len(ordered) > 1 and not model.shared
    table = _side_by_side(distance, model, ordered, threads) if apart else distance.minimise(model, ordered, threads)
    table[:, COLUMNS + model.size :] = np.nan
    if errors and (found := table[:, STATUS] == 0).any():
        phi = table[found, COLUMNS : COLUMNS + model.size]
        with np.errstate(all="ignore"):
            covariance = distance.covariance(model, phi, [x.shape[1] for x in ordered])
        table[found, COLUMNS + model.size :] = covariance.reshape(len(phi), -1)
    return table


def _side_by_side(distance: Distance, model: Model, ordered: Sequence[Array], threads: int | None) -> Array:
    """Sides that share nothing each find their own best minimum, and take their own blame."""
    table, status = empty_table(model, len(ordered[0])), np.zeros(len(ordered[0]), dtype=np.int64)
    for side, place, x in zip(model.estimated, model.places, ordered, strict=True):
        own = alone(model, side)
        part = distance.minimise(own, [x], threads) if own.size else np.zeros((len(x), COLUMNS))
        table[:, [COLUMNS + model.names.index(name) for name in own.names]] = part[:, COLUMNS : COLUMNS + own.size]
        cause = part[:, STATUS].astype(np.int64) % lib.WS_BLAME
        blamed = (cause > 0) & ((status == 0) | (status % lib.WS_BLAME == cause))
        status[blamed] |= cause[blamed] | lib.WS_BLAME << place
    table[:, STATUS] = status
    return table


def check_method(model: Model, samples: Sequence[Rows], method: str) -> None:
    """Raises unless the method can fit this model to samples of these schemes."""
    if not isinstance(method, str) or method not in FIT_METHODS:
        raise InputError(unknown_name("method of fitting:", method, FIT_METHODS))
    if method == "mle":
        return
    for side, rows in zip(model.estimated, samples, strict=True):
        if reason := _why_not_model(model, side, method) or _why_not_sample(rows, side, method):
            others = "'mle'" if _why_not_model(model, side, "mps") or _why_not_sample(rows, side, "mps") else "'mps'"
            raise InputError(f"A fit by {FIT_METHODS[method]} {reason}. Use {others} in place of {method!r}.")


def _why_not_model(model: Model, side: Side, method: str) -> str | None:
    if model.is_paired:
        return "takes each side by itself, and so cannot estimate a copula"
    if side.slopes:
        return "orders the values of one law, and in a regression each unit has its own"
    if method not in DISTANCES or not DISTANCES[method].in_quantiles:
        return None
    family = side.law.family
    if not family.location_scale:
        return f"needs a location-scale family, in x or in log x, and {family.name} is none"
    parameters = zip(side.parameters, side.slots, side.kernel.form.axis_roles, strict=True)
    if shapes := [name for name, slot, (role, _) in parameters if slot >= 0 and role == "shape"]:
        return f"needs a location-scale family, and {family.name} is one only with its {' and '.join(shapes)} `known`"
    return None


def _why_not_sample(rows: Rows, side: Side, method: str) -> str | None:
    survived, sample = rows.weights()[1], f"the {side.name} is {rows.plan.title}"
    if rows.upper is not None or rows.plan.untestable:
        return f"needs the values themselves, and {sample}"
    if rows.entry is not None:
        return f"orders the values of one law, and each unit of the {side.name} has an entry of its own"
    if not rows.plan.shows_the_law(rows):
        return f"needs a random sample, and {sample}"
    if (survived < 0).any():
        return f"needs a random sample, and units of the {side.name} were replaced"
    if method != "mps" and (survived.any() or not rows.holds(Holds.FIXED_FAILURES)):
        return f"needs a complete sample, and {sample}"
    if method == "ad" and side.truncation > side.law.family.support[0] and (rows.values == side.truncation).any():
        return f"takes the log of F at each value, and the {side.name} has one at its very truncation"
    return None
