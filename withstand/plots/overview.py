"""The panels that a fit has, and all of them as one figure."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from withstand.common.errors import Error
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Interval
from withstand.intervals.methods import bounds
from withstand.plots.densities import draw_densities
from withstand.plots.load import Trace, draw_load, trace_of
from withstand.plots.points import PlottingPositions, points_of
from withstand.plots.probability import draw_probability_plot
from withstand.plots.reliability import draw_guarantee, draw_profile
from withstand.plots.scatter import draw_residuals

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from withstand.bayes.posterior import Posterior

Panel = Callable[["Axes"], None]
LEVEL = 0.95
# In inches.
WIDTH, ROW_HEIGHT = 8.5, 3.0


class MissingMatplotlibError(Error, ImportError):
    """Plots were asked for without the extra that draws them."""


def require_matplotlib() -> None:
    try:
        import matplotlib.figure  # noqa: F401
    except ImportError:
        raise MissingMatplotlibError(
            'Plots need Matplotlib, the "plot" extra of withstand. Install it with: pip install matplotlib'
        ) from None


def panels_of(
    fits: Fits, unit: str | None, level: float, bound: Interval | None, posterior: "Posterior | None" = None,
    trace: Trace | None = None, required: float | None = None,
) -> dict[str, list[Panel]]:  # fmt: skip
    """By kind, the panels that make sense for this fit."""
    model, points = fits.model, _points(fits)
    names, has_r = [side.name for side in model.sides], model.target is not None
    panels: dict[str, list[Panel]] = {
        "densities": [partial(draw_densities, fits=fits, points=points, unit=unit)],
        "probability": [
            partial(draw_probability_plot, fits=fits, name=name, points=own, unit=unit, level=level)
            for name, own in points.items()
        ],
        "residuals": [
            partial(draw_residuals, fits=fits, name=side.name, covariate=covariate)
            for side, rows in fits.sampled
            if side.slopes
            for covariate in rows.covariates or ()
        ],
    }
    if has_r or (len(names) == 1 == len(model.kinds) and not model.floating):
        trace = trace or trace_of(fits, level)
        panels["load"] = [partial(draw_load, fits=fits, trace=trace, unit=unit, level=level, required=required)]
    if has_r and fits.method == "mle":
        panels["profile"] = [partial(draw_profile, fits=fits, bound=bound, posterior=posterior)]
    # Against a constant, a guarantee at the load itself would take out every failure.
    if has_r and model.event.is_s_out_of_k and names[0] in points and model.sides[1].kernel:
        panels["guarantee"] = [partial(draw_guarantee, fits=fits, unit=unit)]
    return panels


def _points(fits: Fits) -> dict[str, PlottingPositions]:
    phi = fits.phi[0]
    return {
        side.name: points_of(
            rows, side.distribution(phi), side.distribution(phi, rows.regressors) if side.slopes else None
        )
        for side, rows in fits.sampled
    }


def arrange(figure: "Figure", panels: Sequence[Panel]) -> None:
    """In rows of two. Of an odd number, the first has a row to itself."""
    cells = [*[0] * (len(panels) % 2), *range(len(panels))]
    mosaic = figure.subplot_mosaic([[str(cell) for cell in cells[at : at + 2]] for at in range(0, len(cells), 2)])
    for index, panel in enumerate(panels):
        panel(mosaic[str(index)])


def overview(fits: Fits, unit: str | None = None, posterior: "Posterior | None" = None) -> "Figure":
    require_matplotlib()
    from matplotlib import pyplot

    bound = None
    if fits.model.target and fits.method == "mle":
        with suppress(Error):
            bound = bounds(fits, "auto", LEVEL, "lower", np.random.default_rng(1)).single(LEVEL, "lower")
    panels = [panel for kind in panels_of(fits, unit, LEVEL, bound, posterior).values() for panel in kind]
    figure = pyplot.figure(figsize=(WIDTH, ROW_HEIGHT * ((len(panels) + 1) // 2)), layout="constrained")
    arrange(figure, panels)
    if "inline" in pyplot.get_backend():  # a notebook shows the returned figure, and would show an open one again
        pyplot.close(figure)
    return figure
