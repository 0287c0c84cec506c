"""The panel that sets every side's density over its data."""

import math
from typing import TYPE_CHECKING

import numpy as np

from withstand.diagnostics.extrapolation import data_range
from withstand.engine.library import Array
from withstand.estimation.fits import Fits
from withstand.families.distribution import Distribution
from withstand.families.given import Given
from withstand.model.keys import Role
from withstand.plots.points import PlottingPositions, has_values, seen, some_of
from withstand.plots.style import FAINT, INK, colour_of, dress, is_wide, legend, plain_log_ticks, spaced, with_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The quantiles between which a law is drawn.
BULK = (0.005, 0.995)


def draw_densities(axes: "Axes", fits: Fits, points: dict[str, PlottingPositions], unit: str | None) -> None:
    """The densities over histograms that allow for censoring, with the values underneath. A constant is a line."""
    laws = fits.model.laws(fits.phi[0])
    x, log = _grid(fits, laws, points)
    curves, top = [], 0.0
    for name, law in laws.items():
        style = {
            "color": colour_of(fits.model, name),
            "linestyle": "--" if fits.model.event.roles[name] is Role.STRESS else "-",
        }
        label = name if name in points else f"{name} (given)"
        if isinstance(law, Distribution):
            curves.append(np.nan_to_num(law.pdf(x), posinf=np.nan) * (x if log else 1))
            axes.plot(x, curves[-1], label=label, **style)  # type: ignore[arg-type]
            top = max(top, np.nanmax(curves[-1][x >= law.quantile(0.1)], initial=0))
        else:
            axes.axvline(float(law.value), label=label, **style)  # type: ignore[arg-type]
    for side, rows in fits.sampled:
        if rows.plan.shows_the_law(rows):
            colour = colour_of(fits.model, side.name)
            top = max(top, _histogram(axes, points[side.name], log, colour, of_intervals=rows.upper is not None))
    if len(curves) == len(laws) == 2:
        axes.fill_between(x, np.minimum(*curves), color=INK, alpha=0.35, linewidth=0, label="overlap")
    _mark_values(axes, fits, top)
    if log:
        axes.set_xscale("log")
        plain_log_ticks(axes.xaxis, x[0], x[-1])
    axes.axhline(0, color=FAINT, linewidth=0.6)
    axes.set(ylim=(-0.05 * (len(points) + 1) * top, 1.3 * top or 1), yticks=[])
    variable = " and ".join(laws) if len(laws) <= 2 else "strength and stress"
    dress(axes, "Fitted densities and the data", with_unit(variable, unit), "density of the log" if log else "density")
    legend(axes)


def _grid(fits: Fits, laws: dict[str, Given], points: dict[str, PlottingPositions]) -> tuple[Array, bool]:
    """Where the curves are evaluated, and whether on a log axis."""
    bulks = {name: np.asarray(law.quantile(BULK)) for name, law in laws.items()}
    ranges = bulks | {
        side.name: np.array(data_range(rows))
        for side, rows in fits.sampled
        if has_values(rows) and rows.regressors is None
    }
    ends, tails = np.concatenate([*ranges.values()]), np.concatenate([*bulks.values()])
    least, largest = ends.min(), ends.max()
    typical = [some_of(each.x, tails=False) for each in points.values()]
    log = bool(tails.min() > 0) and is_wide(np.concatenate([ends, *typical]))
    # A heavy tail must not squeeze the data into a corner.
    room = (least / 5, largest * 5) if log else (least - (largest - least) / 3, largest + (largest - least) / 2)
    whole = np.clip(
        [min(least, tails.min()), max(largest, tails.max())], *(room if least < largest else (None, np.inf))
    )
    return np.unique([spaced(np.clip(each, *whole), log) for each in (whole, *bulks.values())]), log


def _mark_values(axes: "Axes", fits: Fits, top: float) -> None:
    censored = False
    for index, (side, rows) in enumerate(fits.sampled):
        if rows.regressors is not None:
            continue
        for values, marker in zip(seen(rows), "|>", strict=True):
            marks, colour = some_of(values, tails=False), colour_of(fits.model, side.name)
            height = np.full(len(marks), -top * 0.05 * (1 + index))
            axes.plot(marks, height, marker, color=colour, markersize=6, markerfacecolor="white")
            censored |= marker == ">" and bool(marks.size)
    if censored:
        axes.plot([], [], ">", color=INK, markerfacecolor="white", label="censored")


def _histogram(axes: "Axes", points: PlottingPositions, log: bool, colour: str, of_intervals: bool) -> float:
    """Draws it, and gives its height."""
    x = np.log(points.x) if log else points.x
    if len(x) < (2 if of_intervals else 8) or not np.ptp(x):
        return 0
    bars = min(60, math.ceil(2 * len(x) ** (1 / 3)))
    if of_intervals:  # The share below is known only at the points, so the bars must end there.
        chosen = some_of(np.arange(len(x)), bars + 1, tails=False)
        mass, edges = np.diff(points.after[chosen]), x[chosen]
    else:
        mass, edges = np.histogram(x, bars, weights=points.after - points.before)
    heights = mass / np.diff(edges)
    axes.stairs(heights, np.exp(edges) if log else edges, fill=True, color=colour, alpha=0.15, linewidth=0)
    return float(heights.max())
