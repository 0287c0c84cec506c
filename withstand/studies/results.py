"""What a study found. Each figure has its Monte Carlo standard error beside it, under `<figure>_error`."""

import math
from dataclasses import asdict, dataclass
from typing import Any

from withstand.common.display import Result, format_probability
from withstand.model.system import system_data
from withstand.samples.scheme import Scheme
from withstand.studies.experiment import Experiment, true_reliability
from withstand.studies.methods import Estimator, IntervalMethod
from withstand.studies.tally import Tally


def format_figure(value: float, error: float, finest: float = 0) -> tuple[str, str]:
    """A figure and its error, both to the error's second digit, or as a column with this least error needs."""
    if finest >= 1e-6 and error < 1000 * finest:
        decimals = max(0, 1 - math.floor(math.log10(4 * finest)))
        return f"{value:z.{decimals}f}", f"{error:.{decimals}f}"
    if not (error > 0 and math.isfinite(error) and math.isfinite(value)):
        return "n/a" if math.isnan(value) else f"{value:.6g}", "0" if error == 0 else "n/a"
    last = math.floor(math.log10(error)) - 1
    if -7 <= last <= 0:
        return f"{value:z.{-last}f}", f"{error:.{-last}f}"
    digits = min(max(math.floor(math.log10(abs(value) or error)) - last, 1), 16)
    return f"{value:.{digits}f}" if 0.1 <= value <= 1 else f"{value:.{digits}e}", f"{error:.1e}"


@dataclass(frozen=True, repr=False)
class Figures(Result):
    """`replications` counts those in which the method gave a result; the figures are over them."""

    method: str
    replications: int

    def _text(self, name: str) -> str:
        return " ± ".join(format_figure(getattr(self, name), getattr(self, f"{name}_error")))

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [(name, self._text(name)) for name in vars(self) if f"{name}_error" in vars(self)]
        return f"{self.method}, over {self.replications:,} replications (± Monte Carlo error)", rows

    def _data(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True, repr=False)
class EstimatorFigures(Figures):
    """How an estimator did in a study.

    Attributes
    ----------
    mean, bias, mse : float
    mean_error, bias_error, mse_error : float
        Their Monte Carlo standard errors.
    method : str
    replications : int
        Those in which the method gave an estimate. The figures are over them.
    outside : int
        The estimates beyond the quantity's range, which the figures include.

    Examples
    --------
    >>> laws = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=9)}
    >>> round(ws.simulate(**laws, sizes=10).estimators["mle"].mean, 2)
    0.89
    """

    mean: float
    mean_error: float
    bias: float
    bias_error: float
    mse: float
    mse_error: float
    outside: int = 0


@dataclass(frozen=True, repr=False)
class IntervalFigures(Figures):
    """How an interval did in a study.

    Attributes
    ----------
    coverage, below, above : float
        How often the truth fell inside the interval, below it and above it.
    length, low, high : float
        Means.
    coverage_error, below_error, above_error, length_error, low_error, high_error : float
        Their Monte Carlo standard errors.
    method : str
    replications : int
        Those in which the method gave an interval. The figures are over them.

    Examples
    --------
    >>> laws = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=9)}
    >>> round(ws.simulate(**laws, sizes=10, intervals=["exact"]).intervals["exact"].coverage, 2)
    0.95
    """

    coverage: float
    coverage_error: float
    below: float
    below_error: float
    above: float
    above_error: float
    length: float
    length_error: float
    low: float
    low_error: float
    high: float
    high_error: float


def _estimator_figures(method: Estimator, tally: Tally, truth: float) -> EstimatorFigures:
    errors, squares = (tally.moments[f"{method.label}: {name}"] for name in ("error", "square"))
    bias, error = errors.figure
    outside = tally.counts[f"{method.label}: outside"]
    return EstimatorFigures(method.name, errors.size, truth + bias, error, bias, error, *squares.figure, outside)


def _interval_figures(method: IntervalMethod, tally: Tally) -> IntervalFigures:
    means = [tally.moments[f"{method.label}: {name}"] for name in ("length", "low", "high")]
    size = means[0].size
    below, above = (tally.counts[f"{method.label}: {name}"] for name in ("below", "above"))
    figures = [
        *(share_and_error(count, size) for count in (size - below - above, below, above)),
        *(m.figure for m in means),
    ]
    return IntervalFigures(method.name, size, *(number for figure in figures for number in figure))


def share_and_error(count: int, size: int) -> tuple[float, float]:
    share = count / size if size else math.nan
    return share, math.sqrt(share * (1 - share) / size) if size > 1 else math.nan


class Study(Result):
    """The result of `simulate`.

    Attributes
    ----------
    estimators : dict of EstimatorFigures
    intervals : dict of IntervalFigures
        Each by its method's name.
    failed : dict
        The replications without an estimate, by cause. A cause that begins with a method's name is that method's alone.
    reliability, failure_probability : float
        The true values.
    quantity, value
        What is studied, and its true value.
    sizes, replications, seed
        The setting. A given side's size is None.

    Examples
    --------
    >>> laws = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=9)}
    >>> study = ws.simulate(**laws, sizes=10)
    >>> round(study.reliability, 6), study.sizes, study.failed
    (0.9, (10, 10), {})
    """

    def __init__(self, experiment: Experiment, tally: Tally) -> None:
        self._experiment = experiment
        self.reliability, self.failure_probability = true_reliability(experiment.joint_laws, experiment.model)
        self.quantity, self.value = experiment.target.name, experiment.truth.value
        self.replications, self.seed = experiment.replications, experiment.seed
        self.sizes = tuple(map(experiment.sizes.get, experiment.laws))
        self.failed = dict(sorted(tally.failed.items()))
        self.estimators: dict[str, EstimatorFigures] = {}
        self.intervals: dict[str, IntervalFigures] = {}
        for method in experiment.methods:
            if isinstance(method, Estimator):
                self.estimators[method.name] = _estimator_figures(method, tally, self.value)
            else:
                self.intervals[method.name] = _interval_figures(method, tally)

    def _failures(self) -> str:
        return "; ".join(f"{cause}: {count:,}" for cause, count in self.failed.items())

    def _side_text(self, side: str) -> str:
        law, size, scheme = (getattr(self._experiment, name).get(side) for name in ("laws", "sizes", "schemes"))
        if size is None:
            return f"{law!r}, given"
        return f"{law!r}, n = {size:,}" + ("" if scheme == Scheme.complete() else f", {scheme!r}")

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        experiment = self._experiment
        rows = [(side, self._side_text(side)) for side in experiment.laws]
        rows += [("copula", repr(experiment.copula))] if experiment.copula else []
        rows.append(("fitted", f"{experiment.model}; {experiment.model.system}"))
        if experiment.target.is_reliability:
            rows.append(("true R", format_probability(self.reliability, self.failure_probability)))
        else:
            rows.append(("quantity", f"{self.quantity}, truly {self.value:.6g}"))
        for method in experiment.methods:
            if isinstance(method, Estimator):
                figures = self.estimators[method.name]
                names: tuple[str, ...] = ("mean", "bias", "mse")
                # Next to 1 the mean shows only nines, and the bias says it better.
                texts = (f"{name} {figures._text(name)}" for name in names[experiment.truth.failure < 1e-9 :])
                rows.append((method.name, ", ".join(texts)))
            else:
                names = (
                    ("coverage", "length") if method.side != "two-sided" else ("coverage", "below", "above", "length")
                )
                texts = (f"{name} {self.intervals[method.name]._text(name)}" for name in names)
                rows.append((f"{100 * method.level:.10g}% {method.name}", ", ".join(texts)))
        rows.append(("failed", self._failures() or "none"))
        count = f"{self.replications:,} replication{'s' if self.replications > 1 else ''}"
        return f"Study: {count}, seed {self.seed} (± Monte Carlo error)", rows

    def _data(self) -> dict[str, Any]:
        experiment = self._experiment
        interval = next((method for method in experiment.methods if isinstance(method, IntervalMethod)), None)
        return {
            **{side: repr(law) for side, law in experiment.laws.items()},
            "system": system_data(experiment.model.system),
            **({"copula": repr(experiment.copula)} if experiment.copula else {}),
            "sizes": dict(zip(experiment.laws, self.sizes, strict=True)),
            "schemes": {side: repr(scheme) for side, scheme in experiment.schemes.items()},
            "fitted": str(experiment.model),
            "reliability": self.reliability,
            "failure_probability": self.failure_probability,
            "quantity": self.quantity,
            "value": self.value,
            "replications": self.replications,
            "seed": self.seed,
            "level": interval and interval.level,
            "side": interval and interval.side,
            "estimators": self.estimators,
            "intervals": self.intervals,
            "failed": self.failed,
        }


def outside_warning(study: Study) -> str | None:
    """Of approximations that left the quantity's range. An unbiased estimate may, and must be counted as it is."""
    target = study._experiment.target
    counts = [f"{f.outside:,} by {name}" for name, f in study.estimators.items() if f.outside and name != "umvue"]
    if not counts:
        return None
    return (
        f"Of {study.replications:,} estimates, some lie outside [{target.low:g}, {target.high:g}]: "
        f"{' and '.join(counts)}. The figures include them, and a few such values can make up the whole MSE."
    )
