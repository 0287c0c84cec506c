"""The panels about R itself. Their axis of R is a logit scale."""

import math
from typing import TYPE_CHECKING

import numpy as np

from withstand.bayes.posterior import logit_density
from withstand.common.display import format_probability
from withstand.common.errors import EstimationError
from withstand.engine.library import Array
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Interval
from withstand.intervals.profile import signed_roots
from withstand.model.event import USELESS_INTEGRAL
from withstand.model.probability import logit_with_error
from withstand.plots.limits import has_many_values
from withstand.plots.style import COLOURS, FAINT, GRID, INK, dress, legend, percent, reliability_ticks, say, with_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from withstand.bayes.posterior import Posterior

# The profile is followed out to this signed root, where the likelihood has fallen to 0.4% of its peak.
FAR_ROOT = 3.3


def draw_profile(axes: "Axes", fits: Fits, bound: Interval | None, posterior: "Posterior | None") -> None:
    title = "Profile likelihood of R" if posterior is None else "Profile likelihood and posterior of R"
    dress(axes, title, "R", "relative to the peak")
    try:
        logits, roots = _profile(fits)
    except EstimationError:
        return say(axes, "there is no profile for this fit")
    axes.plot(logits, np.exp(-(roots**2) / 2), color=INK, label="likelihood")
    low, high = logits[0], logits[-1]
    if posterior is not None:
        at, density = logit_density(posterior)
        shown = density > density.max() * math.exp(-(FAR_ROOT**2) / 2)
        axes.fill_between(at, density / density.max(), color=COLOURS["strength"], alpha=0.25, lw=0, label="posterior")
        low, high = min(low, at[shown][0]), max(high, at[shown][-1])
    axes.vlines(fits.psi[0], 0, 1, color=FAINT, linewidth=1, linestyle=":", label="estimate")
    if bound is not None and bound.low > 0 and bound.failure_high > 0:
        at_bound = math.log(bound.low) - math.log(bound.failure_high)
        label = f"{percent(bound.level)} lower bound"
        axes.vlines(at_bound, 0, 1, color=COLOURS["stress"], linestyle="--", label=label)
        low = min(low, at_bound - (high - at_bound) / 20)
    reliability_ticks(axes.xaxis, low, high, 5)
    axes.set(xlim=(low, high), ylim=(0, 1.3), yticks=[0, 0.5, 1])
    axes.legend(fontsize=8, loc="upper center", ncols=2, frameon=False, borderaxespad=0)
    return None


def _profile(fits: Fits) -> tuple[Array, Array]:
    """The signed root is smooth and nearly straight, so a few values and a line between them draw it well."""
    centre, error = fits.psi[0], fits.psi_error[0]
    if not (np.isfinite(centre) and error > 0):
        raise EstimationError("R does not depend on the parameters.")
    many = has_many_values(fits)  # each point costs a fit, and the profile is then a parabola to the eye
    steps = np.array([1.7, 3.5] if many else [*np.arange(0.25, 4.1, 0.25), 4.5, 5, 6, 7, 8, 10])
    at = centre + error * np.concatenate([-steps[::-1], [0], steps])
    roots = signed_roots(fits, at)
    found = np.isfinite(roots)
    if found.sum() < 3:
        raise EstimationError("The profile was not found.")
    logits = np.linspace(at[found][0], at[found][-1], 600)
    roots = np.interp(logits, at[found], roots[found])
    return logits[np.abs(roots) < FAR_ROOT], roots[np.abs(roots) < FAR_ROOT]


def draw_guarantee(axes: "Axes", fits: Fits, unit: str | None) -> None:
    """What R would be if every unit below a strength were screened out, the fitted parameters staying as they are."""
    dress(axes, "R against a guaranteed strength", with_unit("least strength that is let through", unit), "R")
    model, phi = fits.model, fits.phi[0]
    strength, stress = model.estimated[0].distribution(phi), model.laws(phi)["stress"]
    given = model.estimated[0].truncation
    # A guarantee is traced upward only: the data say nothing of the units below the one that they were given under.
    rare = np.clip(fits.failure_probability[0] / 100, 1e-300, 1e-3)
    low = max(strength.quantile(rare), min(stress.quantile(0.01), strength.quantile(0.001)))
    x = np.linspace(low, strength.quantile(0.6), 80)
    logits, error = logit_with_error(
        model.joint_laws(phi) | {model.estimated[0].name: strength.truncated(x)}, model.system
    )
    # Far above the estimate, the curve would only flatten the part that can be acted on.
    shown = np.isfinite(logits) & (logits < fits.psi[0] + max(14, abs(fits.psi[0])))
    if error > USELESS_INTEGRAL or shown.sum() < 2:
        return say(axes, "R cannot be traced for this fit")
    x, logits = x[shown], logits[shown]
    axes.plot(x, logits, color=COLOURS["strength"])
    now = f"as fitted: {format_probability(fits.reliability[0], fits.failure_probability[0])}"
    axes.axhline(fits.psi[0], color=FAINT, linewidth=1, linestyle=":", label=now)
    if given > -np.inf:
        axes.plot(given, fits.psi[0], "o", color=INK, label="the guarantee given")
    for share, marker in ((0.01, "v"), (0.1, "s"), (0.5, "D")):
        if x[0] <= (level := strength.quantile(share)) <= x[-1]:
            at = np.interp(level, x, logits)
            axes.plot(level, at, marker, color=COLOURS["strength"], markersize=5, label=f"{share:.0%} screened out")
    reliability_ticks(axes.yaxis, *axes.get_ylim())
    axes.grid(color=GRID, linewidth=0.6)
    return legend(axes)
