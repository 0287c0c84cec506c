"""The report's figures, as images that are part of its one file."""

import base64
import io
import math
import threading
import warnings
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from withstand.assessment.design import load_curve
from withstand.assessment.findings import AnyFindings, Findings, GroupedFindings
from withstand.assessment.question import CLASSICAL
from withstand.common.checks import gathering
from withstand.plots.limits import has_many_values
from withstand.plots.overview import Panel, arrange, panels_of, require_matplotlib
from withstand.plots.points import has_values
from withstand.plots.scatter import batches_of, draw_groups
from withstand.plots.style import retitle
from withstand.samples.sample import rows_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# By the kind of a panel: its name, and how to read it.
CAPTIONS = {
    "densities": (
        "Densities",
        "Lines are the laws, bars the data allowing for censoring, and the marks below them the values.",
    ),
    "load": (
        "Load",
        "Go across from the failure probability that may be accepted to the solid curve, and down to the load that "
        "may be carried.",
    ),
    **dict.fromkeys(("groups", "batches"), ("Values", "Each point is a specimen, and each batch has a colour.")),
    "probability": (
        "Probability plots",
        "If a family is right, its points follow the line. The band is the confidence interval of each quantile under "
        "that family. The ends that matter are the lowest strengths and the highest stresses. A censored specimen has "
        "no point, but moves the others (Kaplan-Meier).",
    ),
    "residuals": ("Residuals", "If the regression is right, they show no trend and the same spread everywhere."),
    "profile": ("Profile likelihood", "How well each value of R agrees with the data, under the fitted families."),
    "guarantee": (
        "Guaranteed strength",
        "The estimate of R if a proof test took out every part below a given strength and harmed none. It is not a "
        "confidence bound.",
    ),
}
# The kinds of panel in each picture. The first stands on the first page.
PICTURES = (("groups",), ("densities", "load"), ("probability", "batches"), ("residuals",), ("profile", "guarantee"))
# In inches. Four rows fit a page.
WIDTH, ROW_HEIGHT, PANELS_A_PICTURE = 7.6, 2.45, 8
# Each plot takes a fraction of a second, and nobody reads hundreds.
MOST_GROUPS_PLOTTED = 24
# Text stays text in the SVG, and the same analysis gives the same bytes.
SETTINGS: Any = {"svg.fonttype": "none", "svg.hashsalt": "withstand"}
# Matplotlib's style belongs to the whole process.
_DRAWING = threading.Lock()


class Picture(NamedTuple):
    captions: list[tuple[str, str]]
    source: str


def pictures(result: AnyFindings) -> list[Picture]:
    require_matplotlib()
    import matplotlib.style

    with _DRAWING, matplotlib.style.context(["default", SETTINGS]), warnings.catch_warnings(), gathering():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser draws the text, with its own fonts
        panels = _group_panels(result) if isinstance(result, GroupedFindings) else _panels(result)
        drawn = []
        for kinds in PICTURES:
            own = [panel for kind in kinds for panel in panels.get(kind, ())]
            captions = [CAPTIONS[kind] for kind in kinds if panels.get(kind)]
            for start in range(0, len(own), PANELS_A_PICTURE):
                drawn.append(Picture([] if start else captions, _image(own[start : start + PANELS_A_PICTURE])))
    return drawn


def _image(panels: Sequence[Panel]) -> str:
    from matplotlib.figure import Figure

    figure, image = Figure(figsize=(WIDTH, ROW_HEIGHT * math.ceil(len(panels) / 2)), layout="constrained"), io.BytesIO()
    arrange(figure, panels)
    figure.savefig(image, format="svg", metadata={"Date": None})
    return f"data:image/svg+xml;base64,{base64.b64encode(image.getvalue()).decode()}"


def _panels(findings: Findings) -> dict[str, list[Panel]]:
    question, selection, estimators = findings.question, findings.selection, findings.estimators
    values = {"groups": [*_batch_panels(findings)]}
    if not selection:
        return values
    posterior = estimators.posterior if estimators and set(question.estimators) - set(CLASSICAL) else None
    is_slow = has_many_values(selection.fits) and not findings.chose_family
    trace = None if is_slow else partial(load_curve, findings.problem, selection)
    goal = question.requirement or question.load_factor
    required = goal.reliability if goal and goal.reliability < 1 else None
    panels = panels_of(
        selection.fits, findings.problem.unit, question.level, findings.lower_bound, posterior, trace, required
    )
    if not findings.answer.rests_on_family or (
        question.standard and not findings.signed_bound
    ):  # not the curve of what is signed
        panels.pop("load", None)
    return panels | ({"batches": values["groups"]} if findings.signed_bound else values)


def _batch_panels(findings: Findings) -> Iterator[Panel]:
    """The values of each sample that has batches; in a proof test, those of any."""
    for side, sample in findings.samples.items():
        rows, levels = rows_of(sample), {each.name: each.value for each in findings.design_values if each.side == side}
        if rows.batches is None and findings.fit:
            continue
        if not findings.fit and (load := findings.question.fixed_load) is not None:
            levels["load"] = load
        groups = {"all": rows} if rows.batches is None else batches_of(rows)
        marks = {name: dict.fromkeys(groups, level) for name, level in levels.items()}
        yield partial(draw_groups, groups=groups, by="batch", name=side, unit=findings.problem.unit, marks=marks)


def _group_panels(result: GroupedFindings) -> dict[str, list[Panel]]:
    first = result.answered[0]
    side = next(iter(first.samples))
    read = {group.label or "": rows_of(group.samples[side]) for group in result.groups if side in group.samples}
    marks: dict[str, dict[str, float]] = {}
    for group in result.answered:
        for value in (value for value in group.design_values if value.side == side):
            marks.setdefault(value.name, {})[group.label or ""] = value.value
    values: Panel = partial(draw_groups, groups=read, by=result.by, name=side, unit=first.problem.unit, marks=marks)
    plots: list[Panel] = [
        partial(_of_group, panel, group.label or "")
        for group in result.groups[:MOST_GROUPS_PLOTTED]
        if not group.error
        for panel in _panels(group).get("probability", [])
    ]
    return {"groups": [values] if all(map(has_values, read.values())) else [], "probability": plots}


def _of_group(panel: Panel, label: str, axes: "Axes") -> None:
    panel(axes)
    retitle(axes, f"{label}. {axes.get_title('left')}")
