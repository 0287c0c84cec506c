"""`fit` and `posterior`: from data to a result."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from withstand.analysis.arguments import ModelOptions, Schemes, SideLike, StrengthLike, fitted
from withstand.analysis.fit import Fit
from withstand.analysis.plain import plain_fit
from withstand.estimation.diagnosis import check_supports
from withstand.model.event import sides_and_system
from withstand.model.limit_state import Correlations, LimitArguments, Variables
from withstand.model.specify import Families, Names, Numbers
from withstand.model.system import SystemLike

if TYPE_CHECKING:
    from withstand.bayes.bayes_model import Priors
    from withstand.bayes.posterior import Posterior


def fit(
    *,
    strength: StrengthLike = None,
    stress: SideLike = None,
    family: Families = "weibull",
    system: SystemLike = (1, 1),
    shared: Names = None,
    known: Numbers = None,
    truncated: Numbers = None,
    scheme: Schemes = None,
    regression: Mapping[str, str] | None = None,
    at: Mapping[str, float | str] | None = None,
    ceiling: SideLike = None,
    copula: Any = None,
    method: str = "mle",
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
) -> Fit:
    """Fits the samples by maximum likelihood, and estimates R = P(stress < strength).

    Parameters
    ----------
    strength, stress : Sample, array_like, Distribution or Constant
        A side that is a law, ours or a frozen one of SciPy, or a constant is given and not estimated. With one side
        left out, the other is fitted alone. For a system of unlike parts, `strength` is a dict by kind.
    family : str, class or path, default "weibull"
        One family for every sample; or the strength's and the stress's, as a pair or a dict by side.
    system : System, (s, k) or a structure, default (1, 1)
        A structure comes from `series`, `parallel`, `at_least`, `consecutive` or `network`.
    shared : str or list of str, optional
        Parameters that the samples have in common.
    known : dict, optional
        Parameters that are not estimated: {"shape": 2} on each side, {"strength.shape": 2} on one.
    truncated : dict, optional
        A guaranteed strength or a least stress, as {"strength": 12.5}. It changes the likelihood and R.
    scheme : str, Scheme or dict, optional
        As for `Sample`, for every sample or by side.
    regression : dict, optional
        By parameter, a sum of terms in its sample's covariates: {"strength.scale": "log(voltage) + lot"}. The
        parameter's working coordinate, its log if it is positive, is then an intercept plus a slope for each term. A
        covariate of labels, or factor(name), has a slope for each label but the first in order.
    at : dict, optional
        The covariates' values at which R, quantiles and the parameters are taken.
    ceiling : Sample, array_like, Distribution or Constant, optional
        R is then P(stress < strength < ceiling).
    copula : str, class or Copula, optional
        The i-th strength and the i-th stress are a pair, and are fitted jointly with this copula.
    method : str, default "mle"
        Or "mps", "ls", "wls", "cvm", "ad" or "rank-regression".
    limit_state, variables, correlation
        As for `reliability`, in place of the strength and the stress. Any variable may be a sample. Its name then
        stands for a side's, as in family={"S": "weibull"} and known={"S.shape": 12}.

    Returns
    -------
    Fit

    Examples
    --------
    >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=ws.Constant(150), family="weibull")
    >>> round(fit.failure_probability, 4)
    0.0013

    References
    ----------
    Lawless (1982), Statistical Models and Methods for Lifetime Data, Wiley.

    Cheng and Amin (1983), Estimating parameters in continuous univariate distributions with a shifted origin, JRSS B
    45, 394-403.
    """
    is_plain = (
        known is None and truncated is None and scheme is None and regression is None and at is None
        and ceiling is None and copula is None and method == "mle"
        and limit_state is None and variables is None and correlation is None
    )  # fmt: skip
    if is_plain and (fits := plain_fit(strength, stress, family, system, shared)):
        return Fit(fits)
    limit = LimitArguments(limit_state, variables, correlation)
    sides, system = sides_and_system(strength, stress, ceiling, system, copula, limit)
    options = ModelOptions(system, shared, known, truncated, scheme, regression, at, copula, method)
    return Fit(fitted(sides, family, options))


def posterior(
    *,
    strength: StrengthLike = None,
    stress: SideLike = None,
    prior: "Priors | None" = None,
    family: Families = "weibull",
    system: SystemLike = (1, 1),
    shared: Names = None,
    known: Numbers = None,
    truncated: Numbers = None,
    scheme: Schemes = None,
    regression: Mapping[str, str] | None = None,
    at: Mapping[str, float | str] | None = None,
    ceiling: SideLike = None,
    copula: Any = None,
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
) -> "Posterior":
    """As `fit(...).posterior(prior)`, also for data whose likelihood has no maximum.

    Parameters
    ----------
    prior : dict, optional
        As for `Fit.posterior`.
    strength, stress, family, system, shared, known, truncated, scheme, regression, at, ceiling, copula
        As for `fit`.
    limit_state, variables, correlation
        As for `fit`.

    Returns
    -------
    Posterior

    Examples
    --------
    >>> survivors = ws.Sample([4.0] * 5, censored=[True] * 5)
    >>> prior = {"rate": ws.Gamma(shape=2, rate=10)}
    >>> round(ws.posterior(strength=survivors, stress=ws.Constant(0.5), family="exponential", prior=prior).mean(), 4)
    0.9675
    """
    from withstand.bayes.posterior import Posterior

    limit = LimitArguments(limit_state, variables, correlation)
    sides, system = sides_and_system(strength, stress, ceiling, system, copula, limit)
    fits = fitted(sides, family, ModelOptions(system, shared, known, truncated, scheme, regression, at, copula))
    check_supports(fits)
    return Posterior(fits, prior or {})
