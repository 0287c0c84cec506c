"""The table of a paper's real-data section: how each family fits each sample."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from withstand.analysis.fit import Fit
from withstand.common.display import Result
from withstand.common.escaping import latex_text, markdown_text
from withstand.diagnostics.goodness import goodness_of_fit
from withstand.diagnostics.ranking import Ranked, Score
from withstand.samples.rows import Rows

HEADER = (
    "Sample",
    "Family",
    "Estimates (standard errors)",
    "Log-lik.",
    "AIC",
    "BIC",
    "KS",
    "Classical p",
    "Refitted p",
)
# The first columns hold text, and the others numbers.
WORDS = 3
NOTE = (
    "The classical p-value takes the fitted law as given beforehand. It was fitted to these data, and lies closer to "
    "them than the true law would, so that p-value is too large. The refitted one estimates the parameters again in "
    "each simulated sample, and is the one to judge by."
)


class FitRow(NamedTuple):
    """What does not apply is NaN. Samples that share a parameter have one log-likelihood, AIC and BIC."""

    sample: str
    family: str
    estimates: dict[str, float]
    standard_errors: dict[str, float]
    log_likelihood: float
    aic: float
    bic: float
    ks_statistic: float
    classical_p_value: float
    refitted_p_value: float

    def estimate_texts(self) -> list[str]:
        return [f"{name} = {x:.4g} ({self.standard_errors[name]:.2g})" for name, x in self.estimates.items()]

    def number_texts(self) -> list[str]:
        chances = ["<0.001" if p < 0.001 else f"{p:.3f}" for p in (self.classical_p_value, self.refitted_p_value)]
        texts = [*(f"{x:.2f}" for x in (self.log_likelihood, self.aic, self.bic)), f"{self.ks_statistic:.4f}", *chances]
        return [text.replace("nan", "n/a") for text in texts]


class FitTable(Result):
    """Made by `Comparison.table`. Within a sample, the families stand in the order of their AICc.

    Attributes
    ----------
    rows : tuple
        Each has `sample`, `family`, `estimates`, `standard_errors`, `log_likelihood`, `aic`, `bic`, `ks_statistic`,
        `classical_p_value` and `refitted_p_value`. What does not apply is NaN.
    note : str
        Why the two p-values differ.

    Examples
    --------
    >>> table = ws.compare(strength=[212, 251, 267, 290, 300], families=["weibull"]).table(replications=99)
    >>> round(table.rows[0].aic, 2)
    52.04
    """

    def __init__(self, choices: Sequence[Sequence[Ranked]], seed: int | None, replications: int | None) -> None:
        scores = {id(score): score for ranking in choices for each in ranking for score in each.scores.values()}
        rows = [row for score in scores.values() for row in _rows(score, seed, replications)]
        sides = [side for ranking in choices for side in ranking[0].scores]
        self.rows, self.note = tuple(sorted(rows, key=lambda row: sides.index(row.sample))), NOTE
        if any(math.isnan(row.classical_p_value) for row in rows):
            self.note += " Only a complete sample has a classical p-value."
        if any(score.fits.model.shared for score in scores.values()):
            self.note += " The samples share a parameter, so the log-likelihood, AIC and BIC are of all together."

    def to_markdown(self) -> str:
        """The table and its note, as Markdown.

        Returns
        -------
        str

        Examples
        --------
        >>> table = ws.compare(strength=[212, 251, 267, 290, 300], families=["weibull"]).table(replications=99)
        >>> table.to_markdown()[:19]
        '| Sample | Family |'
        """
        lines = [HEADER, ["---"] * WORDS + ["---:"] * (len(HEADER) - WORDS)]
        lines += [list(map(markdown_text, cells)) for cells in self._cells()]
        return "\n".join([*(f"| {' | '.join(cells)} |" for cells in lines), "", self.note, ""])

    def to_latex(self) -> str:
        """The table and its note, to paste into a document that uses the packages booktabs and longtable.

        Returns
        -------
        str

        Examples
        --------
        >>> table = ws.compare(strength=[212, 251, 267, 290, 300], families=["weibull"]).table(replications=99)
        >>> "longtable" in table.to_latex()
        True
        """
        lines = [rf"\begin{{longtable}}{{{'l' * WORDS}{'r' * (len(HEADER) - WORDS)}}}"]
        lines += [rf"\caption{{Fits of the families. {self.note}}} \\", r"\toprule", " & ".join(HEADER) + r" \\"]
        for i, row in enumerate(self.rows):
            opens = not i or row.sample != self.rows[i - 1].sample
            first, *others = map(_latex_estimate, row.estimate_texts() or [""])
            numbers = [text if text == "n/a" else f"${text}$" for text in row.number_texts()]
            if opens:
                lines.append(r"\midrule")
            cells = [latex_text(row.sample) if opens else "", latex_text(row.family), first, *numbers]
            lines += ["{}" + " & ".join(cells) + r" \\", *(rf" & & {x} \\" for x in others)]
        size = r"\begingroup\footnotesize\setlength{\tabcolsep}{3pt}"
        return "\n".join([size, *lines, r"\bottomrule", r"\end{longtable}", r"\endgroup", ""])

    def _cells(self) -> list[list[str]]:
        return [[row.sample, row.family, ", ".join(row.estimate_texts()), *row.number_texts()] for row in self.rows]

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = []
        for sample, family, estimates, *numbers in self._cells():
            figures = "  ".join(f"{head} {text}" for head, text in zip(HEADER[WORDS:], numbers, strict=True))
            rows.append((f"{sample}: {family}", f"{figures}  {estimates}"))
        return "Fits of the families", [*rows, ("note", self.note)]

    def _data(self) -> dict[str, Any]:
        return {"rows": [row._asdict() for row in self.rows], "note": self.note}


def _latex_estimate(text: str) -> str:
    name, equals, numbers = text.rpartition(" = ")
    numbers = re.sub(r"e([-+]\d+)", lambda match: rf"\cdot10^{{{int(match[1])}}}", numbers).replace(" ", r"\ ")
    return equals and f"{latex_text(name)} ${{}}={numbers}$"


def _rows(score: Score, seed: int | None, replications: int | None) -> Iterator[FitRow]:
    fits, model = score.fits, score.fits.model
    values, errors = (
        model.natural(fits.phi[0]),
        dict(zip(model.names, Fit(fits).covariance.diagonal() ** 0.5, strict=True)),
    )
    tests, units = goodness_of_fit(fits, seed, replications), sum(rows.units for rows in fits.samples)
    bic = score.parameters * math.log(units) - 2 * score.log_likelihood
    for side, rows in fits.sampled:
        names = {model.keys[slot].without_side: model.names[slot] for slot in sorted(side.free_slots)}
        estimates, spreads = ({own: float(of[name]) for own, name in names.items()} for of in (values, errors))
        test, figures = tests[side.name], (score.log_likelihood, score.aicc(None), bic)
        p_values = _classical_p_value(rows, test.ks_statistic), test.ks_p_value
        yield FitRow(side.name, side.law.family.name, estimates, spreads, *figures, test.ks_statistic, *p_values)


def _classical_p_value(rows: Rows, distance: float) -> float:
    from scipy import stats

    is_complete = rows.upper is None and not any(
        part is not None and part.any() for part in (rows.survived, rows.below)
    )
    return float(stats.kstwo.sf(distance, rows.units)) if is_complete else math.nan
