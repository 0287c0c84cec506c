"""A sample on the probability paper of its fitted family, with a confidence band."""

from typing import TYPE_CHECKING

import numpy as np

from withstand.engine.library import Array
from withstand.estimation.fits import Fits
from withstand.families.distribution import Distribution
from withstand.model import quantities
from withstand.model.sides import Side
from withstand.plots.limits import limits_of
from withstand.plots.points import PlottingPositions, has_values, seen, some_of
from withstand.plots.style import (
    GRID,
    INK,
    colour_of,
    dress,
    is_wide,
    legend,
    percent,
    plain_log_ticks,
    say,
    with_unit,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The ticks, in the order in which they get a place.
PERCENTS = (50, 10, 90, 1, 99, 0.1, 99.9, 30, 70, 0.01, 99.99, 5, 95, 0.001, 99.999, 0.0001, 99.9999)
# The band is smooth, and each of its points costs an interval.
BAND_POINTS = 9
# The paper always reaches from this share to 1 less it, which takes in the quantile of a B-basis value.
LEAST_SHOWN = 0.1
FARTHEST_SHARE = 1e-9


def draw_probability_plot(
    axes: "Axes", fits: Fits, name: str, points: PlottingPositions, unit: str | None, level: float = 0.95
) -> None:
    """A perfect fit is the straight line. The band holds each quantile with the confidence `level`."""
    ((side, rows),) = (each for each in fits.sampled if each[0].name == name)
    law, colour, plain = side.distribution(fits.phi[0]), colour_of(fits.model, name), rows.plan.shows_the_law(rows)
    moved = "" if plain else ", from residuals" if rows.regressors is None else ", moved to one condition"
    dress(axes, f"{name.capitalize()}: {side.title}", with_unit(name, unit) + moved, "per cent below")
    if not points.x.size and has_values(rows):
        return say(axes, "no failures to plot")
    chosen = some_of(np.arange(len(points.x)))
    x, expected = points.x[chosen], law.quantile((points.before + points.after)[chosen] / 2)
    intact = some_of(seen(rows)[1]) if plain else x[:0]
    everything = np.concatenate([x, expected, intact, law.quantile([LEAST_SHOWN, 1 - LEAST_SHOWN])])
    low, high = everything.min(), everything.max()
    log = bool(low > 0 and x.size) and is_wide(np.append(some_of(points.x, tails=False), intact[-1:]))
    margin = (high / low) ** 0.06 if log else 0.06 * (high - low)
    low, high = (low / margin, high * margin) if log else (low - margin, high + margin)
    axes.plot([low, high], [low, high], color=INK, linewidth=1, label="fitted")
    some = f" ({len(x)} of {len(points.x):,})" if len(x) < len(points.x) else ""
    axes.plot(x, expected, "o", color=colour, markersize=3.5, label=f"data{some}" if x.size else None)
    if intact.size:
        along_bottom = {"transform": axes.get_xaxis_transform(), "markerfacecolor": "white", "label": "censored"}
        axes.plot(intact, np.full(len(intact), 0.04), ">", color=colour, **along_bottom)  # type: ignore[arg-type]
    if not fits.model.floating:
        heights, least, most = _band(fits, side, np.asarray(law.cdf([low, high])), level)
        label = f"{percent(level)} band" if np.isfinite(least + most).sum() > 1 else None
        axes.fill_betweenx(heights, least, most, color=colour, alpha=0.15, linewidth=0, label=label)
    _paper(axes, law, low, high, log)
    return legend(axes, "upper left")


def _band(fits: Fits, side: Side, reach: Array, level: float) -> tuple[Array, Array, Array]:
    """Fitted quantiles from one share in `reach` to the other, and the ends of their intervals."""
    first, last = np.clip(reach, FARTHEST_SHARE, 1 - FARTHEST_SHARE).tolist()
    odds = np.geomspace(first / (1 - first), last / (1 - last), BAND_POINTS)
    targets = (quantities.quantile(fits.model, share, side.name) for share in odds / (1 + odds))
    heights, least, most = np.transpose([limits_of(fits, target, level, "two-sided") for target in targets])
    return heights, least, most


def _paper(axes: "Axes", law: Distribution, low: float, high: float, log: bool) -> None:
    if log:
        axes.set(xscale="log", yscale="log")
        plain_log_ticks(axes.xaxis, low, high)
        axes.set_yticks([], minor=True)
    ticks: dict[float, str] = {}
    scale = np.log if log else np.asarray
    for share, tick in zip(PERCENTS, law.quantile(np.divide(PERCENTS, 100)), strict=True):
        if low <= tick <= high and (abs(scale([*ticks]) - scale(tick)) > (scale(high) - scale(low)) / 14).all():
            ticks[tick] = f"{share:g}"
    axes.set_yticks([*ticks], [*ticks.values()])
    axes.set(xlim=(low, high), ylim=(low, high))
    axes.grid(color=GRID, linewidth=0.6)
    axes.set_axisbelow(True)
