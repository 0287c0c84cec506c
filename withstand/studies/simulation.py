"""`simulate`: a Monte Carlo study of one setting."""

from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from withstand.bayes.bayes_model import Priors
from withstand.common.checks import warn
from withstand.families.given import Given
from withstand.model.limit_state import Correlations, Variables
from withstand.model.probability import Strengths
from withstand.model.specify import Families, Names, Numbers
from withstand.model.system import SystemLike
from withstand.studies.chunks import Chunks
from withstand.studies.experiment import Schemes, Sizes, prepare
from withstand.studies.results import Study, outside_warning
from withstand.studies.workers import tallies

if TYPE_CHECKING:
    from withstand.families.copula import Copula


def simulate(
    *,
    strength: Strengths | None = None,
    stress: Given | None = None,
    sizes: Sizes,
    system: SystemLike = (1, 1),
    shared: Names = None,
    known: Numbers = None,
    prior: Priors | None = None,
    family: Families | None = None,
    schemes: Schemes = None,
    given: Names = None,
    quantity: str | None = None,
    ceiling: Given | None = None,
    copula: "Copula | None" = None,
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
    estimators: Names = ("mle",),
    intervals: Names = (),
    level: float = 0.95,
    side: str = "two-sided",
    resamples: int | None = None,
    replications: int = 2000,
    seed: int | None = 1,
    threads: int | None = None,
    executor: Executor | Any = None,
) -> Study:
    """A Monte Carlo study: draws samples again and again, and measures estimators and intervals on them.

    Parameters
    ----------
    strength, stress, ceiling : Distribution or Constant
        The true laws, whose truncations are carried into the fit. For a structure, `strength` is a dict by kind.
    sizes : int or tuple of int
        The strengths and the stresses on test.
    system, family, shared, known
        The model to fit, as for `fit`. It need not be true. By default the families are the true ones.
    prior : dict, optional
        As for `Fit.posterior`.
    schemes : Scheme or dict, optional
        How every side is sampled, or each. By default samples are complete.
    given : str or list of str, optional
        The sides that are not sampled, and whose laws the fit is told. A `Constant` is always given.
    quantity : str, optional
        Something other than R: "quantile(0.1, of=strength)", "parameter(strength.shape)" or "load_factor(0.9999)".
    copula : Copula, optional
        It is estimated from the pairs, unless `given` names it.
    limit_state, variables, correlation
        As for `reliability`. `sizes` is then a dict, and the variables that it names are the ones sampled.
    estimators : list of str, default ("mle",)
        Any `method` of `fit`, "umvue", "bayes", and the methods of `Posterior.mean`.
    intervals : list of str, optional
        The methods of `Fit.interval` and `Posterior.interval`.
    level, side
        Of the intervals.
    resamples : int, optional
        The size of each bootstrap.
    replications : int, default 2000
    seed : int or None, default 1
        It gives the same result on any number of threads or workers.
    threads : int, optional
        By default it runs on all cores.
    executor : concurrent.futures.Executor or a Dask client, optional

    Returns
    -------
    Study

    Examples
    --------
    >>> laws = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=9)}
    >>> study = ws.simulate(**laws, sizes=(10, 10), estimators=["mle", "umvue"])
    >>> round(study.estimators["mle"].bias, 3)
    -0.007
    """
    experiment = prepare(
        strength=strength, stress=stress, sizes=sizes, system=system, shared=shared, known=known, prior=prior,
        family=family, schemes=schemes, given=given, quantity=quantity, estimators=estimators, intervals=intervals,
        level=level, side=side, resamples=resamples, replications=replications, seed=seed, ceiling=ceiling,
        copula=copula, limit_state=limit_state, variables=variables, correlation=correlation,
    )  # fmt: skip
    (tally,) = tallies([Chunks(experiment)], threads, executor)
    study = Study(experiment, tally)
    if study.failed:
        warn(
            "failed-replications",
            f"Some of the {study.replications:,} replications gave no estimate, and the figures leave them out. "
            f"By cause: {study._failures()}.",
        )
    if text := outside_warning(study):
        warn("estimate-out-of-range", text)
    return study
