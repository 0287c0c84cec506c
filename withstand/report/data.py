"""The data in words: their tally, their figures, and the values as they were read."""

import numpy as np

from withstand.assessment.findings import Findings
from withstand.diagnostics.extrapolation import data_range
from withstand.engine.library import Array
from withstand.families.given import Constant
from withstand.report.words import TextTable, measure
from withstand.samples.sample import Sample, rows_of
from withstand.samples.schemes.complete import COMPLETE
from withstand.samples.schemes.summary import Summary
from withstand.samples.schemes.type1 import BY_TIME

MOST_LISTED = 200
NONE = "–"


def moments(sample: Sample) -> tuple[float, float] | None:
    """The mean and the standard deviation. Those of a censored or a truncated sample would mislead."""
    plan = rows_of(sample).plan
    if isinstance(plan, Summary):
        return plan.mean, plan.sd
    if plan.name != COMPLETE.name or sample.entry is not None or sample.n < 2:
        return None
    scale = np.abs(sample.values).max() or 1
    x = sample.values / scale
    mean = np.average(x, weights=sample.counts)
    return float(scale * mean), float(scale * np.sqrt(np.dot((x - mean) ** 2, sample.counts) / (sample.n - 1)))


def figures(sample: Sample) -> dict[str, str]:
    """By heading. What a sample does not have is left out."""
    found = {"failed": f"{sample.failures}", "censored": f"{sample.n - sample.failures}"}
    if (batches := rows_of(sample).batches) is not None:
        found["batches"] = f"{len(np.unique(batches))}"
    if both := moments(sample):
        found |= {"mean": f"{both[0]:.5g}", "std. dev.": f"{both[1]:.4g}"}
        found |= {"CV %": f"{100 * both[1] / both[0]:.2f}"} if both[0] > 0 else {}
    if not isinstance(rows_of(sample).plan, Summary):
        low, high = _ends(sample)
        ends = np.concatenate([low, high])
        least, largest = data_range(rows_of(sample)) if rows_of(sample).plan.untestable else (low.min(), low.max())
        if np.isfinite(ends).any():
            found["least"] = _written(-np.inf if least in high[low == -np.inf] else least, least)
            if least not in high[low == -np.inf] and (high[low == least] == np.inf).all():
                found["least"] += "+"
            found["largest"] = _written(largest, np.inf if largest in low[high == np.inf] else largest)
    return found


def data_table(findings: Findings) -> TextTable:
    lines = {side: figures(sample) for side, sample in findings.samples.items()}
    order = ("failed", "censored", "batches", "least", "largest", "mean", "std. dev.", "CV %")
    header = [heading for heading in order if any(heading in line for line in lines.values())]
    rows = [(side, *(line.get(heading, NONE) for heading in header)) for side, line in lines.items()]
    if "stress" in lines:  # a load is measured, and does not fail
        header[0] = "failed or measured" if len(lines) > 1 else "measured"
    title = "Data" + (f", in {findings.problem.unit}" if findings.problem.unit else "")
    return TextTable(title, ("sample", *header), rows, assumed(findings))


def assumed(findings: Findings) -> list[str]:
    """What is taken for granted of each side."""
    notes = [
        f"The {side} is fixed at {measure(f'{law.value:.10g}', findings.problem.unit)}."
        if isinstance(law, Constant)
        else f"The {side} follows {law!r}, which is taken as certain."
        for side, law in findings.question.given.items()
    ]
    for side, sample in findings.samples.items():
        if (plan := rows_of(sample).plan) == BY_TIME:
            notes.append(f"A censored {side} is known only to exceed its value, as when a specimen did not break.")
        elif plan.name != COMPLETE.name:
            notes.append(f"The {side} is taken as {plan.title}.")
    return notes


def listing(sample: Sample) -> list[str] | str:
    """The values as they were read, so that the reader can hold them against the source; or why there are none."""
    if isinstance(rows_of(sample).plan, Summary):
        return "Only their mean, standard deviation and number were given."
    if (size := len(sample.values)) > MOST_LISTED:
        return "Too many to list; see the data file."
    entries = np.full(size, -np.inf) if sample.entry is None else sample.entry
    return [
        _written(value, high)
        + (f" ×{count}" if count > 1 else "")
        + (f" (from {entry:.10g})" if entry > -np.inf else "")
        for value, high, count, entry in zip(*_ends(sample), sample.counts, entries, strict=True)
    ]


def _ends(sample: Sample) -> tuple[Array, Array]:
    """Rounded values are shown as they were written."""
    rows = rows_of(sample)
    if rows.upper is not None and rows.plan.untestable:
        return sample.values, rows.upper[0]
    return sample.values, np.where(sample.censored, np.inf, sample.values)


def _written(low: float, high: float) -> str:
    if low == -np.inf:
        return f"<{high:.10g}"
    return f"{low:.10g}" + ("" if low == high else "+" if high == np.inf else f" to {high:.10g}")
