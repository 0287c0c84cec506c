"""A grid's one table for a paper: a line for each cell, and a column for each method under its usual name."""

from dataclasses import dataclass

from withstand.common.escaping import latex_text
from withstand.studies.estimators import as_loss
from withstand.studies.grid import Grid
from withstand.studies.methods import interval_parts
from withstand.studies.results import Study
from withstand.studies.tables import (
    StudyTable,
    as_markdown,
    figure_texts,
    latex_document,
    latex_number,
    latex_row,
    levels,
    method_names,
    replication_counts,
    row_starts,
    subject,
    truth_title,
)

# By the name in a study: that in papers, and what it stands for. Any other keeps its own.
ESTIMATORS = {
    "mle": ("MLE", "maximum likelihood"),
    "mps": ("MPS", "maximum product of spacings"),
    "ls": ("LS", "least squares"),
    "wls": ("WLS", "weighted least squares"),
    "cvm": ("CvM", "Cramér-von Mises"),
    "ad": ("AD", "Anderson-Darling"),
    "rank-regression": ("RR", "rank regression"),
    "umvue": ("UMVUE", ""),
    "nonparametric": ("NP", "nonparametric"),
    "bayes": ("Bayes", "posterior mean"),
    "auto": ("Bayes (auto)", "posterior mean"),
    "quadrature": ("Exact Bayes", "posterior mean by quadrature"),
    "lindley": ("Lindley", ""),
    "lindley-mode": ("Lindley (mode)", ""),
    "tierney-kadane": ("T-K", "Tierney-Kadane"),
    "mcmc": ("MCMC", ""),
    "linex": ("LINEX", "Bayes under LINEX loss"),
    "entropy": ("GE", "Bayes under general entropy loss"),
}
INTERVALS = {
    "auto": ("Default", "the most accurate interval that applies"),
    "exact": ("Exact", ""),
    "pivotal": ("GCI", "generalised pivot"),
    "rstar": ("r*", "modified likelihood root"),
    "profile": ("Profile", ""),
    "wald": ("ACI", "asymptotic interval"),
    "wald-expected": ("ACI-E", "asymptotic, with the expected information"),
    "wald-plugin": ("ACI-P", "asymptotic, with the plug-in variance"),
    "logit": ("Logit", "asymptotic, on the scale that has no bounds"),
    "bootstrap": ("Boot-p", "percentile bootstrap"),
    "bootstrap-t": ("Boot-t", "studentised bootstrap"),
    "bca": ("BCa", "bias-corrected and accelerated bootstrap"),
    "hpd": ("HPD", "highest posterior density"),
    "hpd-mcmc": ("HPD (MCMC)", "highest posterior density"),
    "equal-tailed": ("BCI", "equal-tailed credible interval"),
    "equal-tailed-mcmc": ("BCI (MCMC)", "equal-tailed credible interval"),
}
# A float cannot break across pages, and each cell takes two lines of it.
CELLS_A_PAGE = 18


@dataclass(frozen=True)
class Column:
    """Each entry is a figure and the one that goes in brackets, or None where a cell lacks the method."""

    name: str
    entries: list[tuple[str, str] | None]


@dataclass(frozen=True)
class Combined:
    title: str
    caption: str
    header: list[str]  # of the cells' labels, and of the true value
    starts: list[list[str]]
    groups: dict[str, list[Column]]  # by the figures that they hold

    @property
    def columns(self) -> list[Column]:
        return [column for group in self.groups.values() for column in group]

    def markdown(self) -> str:
        entries = [["{} ({})".format(*pair) if pair else "" for pair in column.entries] for column in self.columns]
        rows = [start + [own[row] for own in entries] for row, start in enumerate(self.starts)]
        header = self.header + [column.name for column in self.columns]
        return as_markdown(self.title, [StudyTable(self.caption, header, rows, len(self.header) - 1)])

    def latex(self) -> str:
        pages = -(-len(self.starts) // CELLS_A_PAGE)
        ends = [page * len(self.starts) // pages for page in range(pages + 1)]
        floats = [self._float(range(*ends[page : page + 2])) for page in range(pages)]
        return latex_document("booktabs,graphicx", ["\n\\clearpage\n".join(floats)])

    def _float(self, rows: range) -> str:
        """It shrinks to the width of the text if it must."""
        spans, rules, first = [], [], len(self.header) + 1
        for figures, group in self.groups.items():
            spans.append(rf"\multicolumn{{{len(group)}}}{{c}}{{{figures}}}")
            rules.append(rf"\cmidrule(lr){{{first}-{first + len(group) - 1}}}")
            first += len(group)
        names = [latex_text(column.name).replace("r*", "$r^*$") for column in self.columns]
        caption = latex_text(f"{self.title}. " + ("Continued." if rows.start else self.caption))
        lines = [
            r"\begin{table}[htbp]\centering\small",
            rf"\caption{{{caption.replace('r*:', '$r^*$:')}}}" + ("" if rows.start else r"\label{tab:simulation}"),
            r"\smallskip\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{'l' * (len(self.header) - 1)}{'r' * (1 + len(names))}}}\toprule",
            latex_row([""] * len(self.header) + spans) + "".join(rules),
            latex_row([*map(latex_text, self.header), *names]) + r"\midrule",
            "\\addlinespace[2pt]\n".join(map(self._lines, rows)) + r"\bottomrule",
            r"\end{tabular}}",
            r"\end{table}",
        ]
        return "\n".join(lines)

    def _lines(self, row: int) -> str:
        *labels, truth = self.starts[row]
        pairs = [column.entries[row] or ("", "") for column in self.columns]
        upper = [*map(latex_text, labels), latex_number(truth), *(latex_number(first) for first, _ in pairs)]
        lower = [""] * len(self.header) + [latex_number(second and f"({second})") for _, second in pairs]
        return f"{latex_row(upper)}\n{latex_row(lower)}\n"


def paper_name(kind: str, name: str) -> tuple[str, dict[str, str]]:
    """Of one of a study's "estimators" or "intervals", and what the abbreviations in it stand for."""
    if kind == "estimators":
        loss = as_loss(name)
        short, meaning = ESTIMATORS.get(loss[0] if loss else name, (name, ""))
        return (f"{short}({loss[1]:g})", {f"{short}(a)": meaning}) if loss else (short, {short: meaning})
    method, fitted_by = interval_parts(name)
    short, meaning = INTERVALS.get(method, (method, ""))
    if fitted_by == "mle":
        return short, {short: meaning}
    estimator, meanings = paper_name("estimators", fitted_by)
    return f"{short} ({estimator})", {short: meaning} | meanings


def combined(grid: Grid, studies: list[Study]) -> Combined:
    bounds = {study._data()["side"] for study in studies} - {None}
    # A bound's length is to the end of the range, which may be infinite.
    size = {frozenset({"lower"}): "low", frozenset({"upper"}): "high"}.get(frozenset(bounds), "length")
    what = "length" if size == "length" else "bound"
    layout = {
        "Bias (MSE)": ("estimators", "bias", "mse", "bias, with the mean squared error in brackets"),
        f"Average {what} (coverage)": ("intervals", size, "coverage", f"average {what}, with the coverage in brackets"),
    }
    groups, sentences, meanings = {}, [], dict[str, str]()
    for heading, (kind, first, second, words) in layout.items():
        if names := method_names(studies, kind):
            groups[heading] = [_column(studies, kind, name, first, second) for name in names]
            sentences.append(f"{kind.capitalize()}{levels(studies) if kind == 'intervals' else ''}: {words}.")
            meanings |= {short: long for name in names for short, long in paper_name(kind, name)[1].items() if long}
    sentences.append(f"From {replication_counts(studies)} replications; the last digit or two are Monte Carlo noise.")
    if any(study.failed for study in studies):
        sentences.append("A star marks figures that leave out replications without an estimate.")
    if meanings:
        sentences.append("; ".join(f"{short}: {long}" for short, long in meanings.items()) + ".")
    header = [*grid.columns, truth_title(studies)]
    return Combined(subject(grid), " ".join(sentences), header, row_starts(grid, studies), groups)


def _column(studies: list[Study], kind: str, name: str, first: str, second: str) -> Column:
    pairs = zip(figure_texts(studies, kind, name, first), figure_texts(studies, kind, name, second), strict=True)
    entries = [(upper.value + upper.mark, lower.value) if upper and lower else None for upper, lower in pairs]
    return Column(paper_name(kind, name)[0], entries)
