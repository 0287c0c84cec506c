"""The report's figures, as images that are part of its one file."""

import base64
import io
import warnings
from typing import Any, NamedTuple

from withstand.plots.overview import LAYOUT, draw_panels, require_matplotlib
from withstand.report.findings import Findings
from withstand.report.request import CLASSICAL

# By the rows of LAYOUT: the height in inches, a name, and how to read it.
CAPTIONS = (
    (
        2.7,
        "Densities",
        "Lines are the fitted laws, bars the data allowing for censoring, and the marks below them the values. "
        "Failures happen where the two overlap, though the grey area is not itself the failure probability.",
    ),
    (
        3.0,
        "Probability plots",
        "If a family is right, its points follow the line. The ends that matter are the lowest strengths and the "
        "highest stresses. Censored units have no point, but move the others (Kaplan-Meier).",
    ),
    (
        3.0,
        "Reliability",
        "Left: how well each value of R agrees with the data, under the fitted families. Right: the estimate of R "
        "if a proof test took out every unit below a given strength and harmed none; it is not a confidence bound.",
    ),
)
WIDTH = 7.6
# Text stays text in the SVG, and the same analysis gives the same bytes.
SETTINGS: Any = {"svg.fonttype": "none", "svg.hashsalt": "withstand"}


class Picture(NamedTuple):
    name: str
    caption: str
    source: str


def pictures(findings: Findings) -> list[Picture]:
    require_matplotlib()
    import matplotlib.style
    from matplotlib.figure import Figure

    with matplotlib.style.context(["default", SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser draws the text, with its own fonts
        figures = [Figure(figsize=(WIDTH, height), layout="constrained") for height, _, _ in CAPTIONS]
        panels: dict[Any, Any] = {}
        for figure, row in zip(figures, LAYOUT, strict=True):
            panels |= figure.subplot_mosaic([row])  # type: ignore[list-item]
        posterior = findings.posterior if set(findings.request.estimators) - set(CLASSICAL) else None
        draw_panels(panels, findings.fit._fits, findings.unit, findings.lower_bound, posterior)
        drawn = []
        for figure, (_, name, caption) in zip(figures, CAPTIONS, strict=True):
            image = io.BytesIO()
            figure.savefig(image, format="svg", metadata={"Date": None})
            source = f"data:image/svg+xml;base64,{base64.b64encode(image.getvalue()).decode()}"
            drawn.append(Picture(name, caption, source))
    return drawn
