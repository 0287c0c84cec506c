"""The result of `fit`. Methods import their subpackage when called, so that a plain fit loads little."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from withstand.analysis import fit_display
from withstand.analysis.fit_diagnostics import Diagnosed
from withstand.common.checks import raise_check, warn
from withstand.engine.library import lib
from withstand.estimation.diagnosis import raise_failure
from withstand.estimation.fits import FIT_METHODS, LOG_LIKELIHOOD, PSI, STATUS, Fits, fit_rows
from withstand.estimation.regularity import certainty
from withstand.model.limit_probability import check_limit_state
from withstand.model.quantities import logit_and_goal
from withstand.model.specify import alone

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from withstand.analysis.solved import SolvedEstimate
    from withstand.bayes.bayes_model import Priors
    from withstand.bayes.posterior import Posterior
    from withstand.estimation.estimate import Estimate
    from withstand.estimation.outcome import Interval
    from withstand.model.sides import Side


class Fit(Diagnosed):
    """A fitted model, made by `fit`.

    Examples
    --------
    >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220])
    >>> round(fit.reliability, 4), round(fit.parameters["strength.scale"], 1), fit.n
    (0.982, 277.4, {'strength': 5, 'stress': 5})
    """

    __slots__ = ()

    def __init__(self, fits: Fits) -> None:
        if fits.table.item(STATUS):
            raise_failure(fits)
        self._fits = fits
        if fits.model.copula:
            from withstand.diagnostics.pairs import warn_of_copula

            warn_of_copula(fits)
        if fits.model.event.kind == lib.WS_LIMIT_STATE and fits.target_if_any:
            check_limit_state(fits.model, fits.phi[0], fits.table.item(PSI), self.integration_error)
        if fits.method != "mle" and fits.table.item(LOG_LIKELIHOOD) == -np.inf:
            warn(
                "value-outside-fit",
                f"The fit by {FIT_METHODS[fits.method]} puts an end of the law inside the data, so it calls a value "
                "that was observed impossible. The product of spacings does not: use method='mps' (--fit-method mps).",
            )
        if fits.table.item(PSI) in (np.inf, -np.inf):
            for check, rows in certainty(fits).items():
                if rows[0]:
                    raise_check(check)

    def umvue(self) -> float:
        """The uniformly minimum-variance unbiased estimate (UMVUE) of R.

        It needs a power family, with S or F = exp(-theta H(x)), whose other parameters are `known`, and numbers of
        failures that were fixed beforehand. Two different truncations are allowed for a single component.

        Returns
        -------
        float
            It can lie outside [0, 1] when the samples are smaller than the system, and then it warns.

        Raises
        ------
        EstimationError
            If the model or the data lack something that it needs. The message says what.

        Examples
        --------
        >>> round(ws.fit(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential").umvue(), 4)
        0.9404

        References
        ----------
        Kotz, Lumelskii and Pensky (2003), The Stress-Strength Model and its Generalizations, World Scientific.
        """
        from withstand.estimation.umvue import single_umvue

        return single_umvue(self._fits)

    def interval(
        self,
        level: float = 0.95,
        method: str = "auto",
        side: str = "two-sided",
        *,
        seed: int | None = 1,
        replications: int | None = None,
    ) -> "Interval":
        """A confidence interval for R, or a one-sided bound. It takes the families as given.

        Parameters
        ----------
        level : float, default 0.95
        method : str, default "auto"
            - "auto": "exact" where it applies, else "pivotal" for a side of two or three values, else "rstar". If that
              fails, "profile" and then "logit" stand in, with a warning. A fit that is not the MLE, or for which the
              theory of the likelihood fails at an estimated end or break, mostly takes "bootstrap-t".
            - "exact": the F pivot, for power families with a known H and fixed numbers of failures; or the conditional
              interval, for one sample of a location-scale family.
            - "pivotal": the generalised pivot, for samples of location-scale families.
            - "rstar": the modified signed likelihood root. Each side needs enough distinct failures.
            - "profile": the signed likelihood root.
            - "bootstrap", "bootstrap-t", "bca": parametric bootstraps; percentile, studentised on the logit scale, and
              bias-corrected and accelerated. Half of the samples must have a fit.
            - "logit": Wald's, on the logit scale.
            - "wald", "wald-plugin": R ± z standard errors. The second treats shared parameters as known.
            - "wald-expected": the same with the expected Fisher information of the sample's scheme. It does not take
              interval-censored data.
        side : {"two-sided", "lower", "upper"}, default "two-sided"
        seed : int or None, default 1
        replications : int, optional
            Of a bootstrap: by default 1,999, or as many as put ten beyond each end, up to 199,999.

        Returns
        -------
        Interval

        Raises
        ------
        EstimationError
            If the method does not apply, or its search fails.

        Warns
        -----
        EstimateWarning
            If an end does not exist and is given as 0 or 1, r* had to hold its modification, some bootstrap samples had
            no fit, or a Wald interval leaves [0, 1].

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220])
        >>> bound = fit.interval(side="lower")
        >>> round(bound.low, 2), bound.method
        (0.74, 'rstar')

        References
        ----------
        Fraser, Reid and Wu (1999), A simple general formula for tail probabilities for frequentist and Bayesian
        inference, Biometrika 86, 249-264.

        Lawless (1982), Statistical Models and Methods for Lifetime Data, Wiley.

        Weerahandi (1993), Generalized confidence intervals, JASA 88, 899-905.

        Efron (1987), Better bootstrap confidence intervals, JASA 82, 171-185.
        """
        from withstand.analysis.estimates import checked_bounds

        self._fits.model.require_reliability()
        return checked_bounds(self._fits, level, method, side, seed, replications).single(float(level), side)

    def quantile(self, p: float, of: str | None = None) -> "Estimate":
        """The value below which the share `p` of a side lies.

        Parameters
        ----------
        p : float
        of : str, optional
            "strength", "stress" or a kind of part. With one sample it may be left out.

        Returns
        -------
        Estimate

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220])
        >>> round(fit.quantile(0.1, of="strength").value, 1)
        225.1
        """
        from withstand.analysis.estimates import FittedEstimate
        from withstand.model import quantities

        fits = self._apart(quantities.estimated_side(self._fits.model, of))
        return FittedEstimate(fits, quantities.quantile(fits.model, p, of))

    def parameter(self, name: str) -> "Estimate":
        """A parameter, with its standard error and intervals.

        Parameters
        ----------
        name : str
            Such as "strength.shape", in any parametrisation of its family. A shared one needs no side, and nor does
            that of a single sample. A regression's slope is named as in "strength.scale:log(voltage)".

        Returns
        -------
        Estimate

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220])
        >>> shape = fit.parameter("strength.shape")
        >>> round(shape.value, 1), round(shape.standard_error, 1)
        (10.8, 4.0)
        """
        from withstand.analysis.estimates import FittedEstimate
        from withstand.model import quantities

        model = self._fits.model
        key = quantities.parameter(model, name).key
        assert key
        fits = self._apart(next((side for side in model.estimated if side.name == key.side), None))
        return FittedEstimate(fits, quantities.parameter_at(fits.model, key))

    def load_factor(self, target: float) -> "Estimate":
        """The factor by which every stress may be multiplied for R to equal `target`.

        Parameters
        ----------
        target : float

        Returns
        -------
        Estimate

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220])
        >>> round(fit.load_factor(0.999).value, 3)
        0.758
        """
        from withstand.analysis.estimates import FittedEstimate
        from withstand.model import quantities

        return FittedEstimate(self._fits, quantities.load_factor(self._fits.model, target))

    def prediction_bound(self, p: float, of: str | None = None) -> float:
        """The value that one further specimen falls below with the chance `p`, allowing for the size of the sample.

        It needs a location-scale family, in x or in log x, whose scatter may be `known`. The chance is exact, given the
        sample's configuration, unless the test was stopped at a set value. It is an average over samples, and so no
        confidence bound: for that, use `tolerance_bound`.

        Parameters
        ----------
        p : float
            For an upper bound, a `p` near 1.
        of : str, optional
            Which sample, if there are several.

        Returns
        -------
        float

        Examples
        --------
        >>> round(ws.fit(strength=[212, 251, 267, 290, 300], family="normal").prediction_bound(0.05), 1)
        182.6

        References
        ----------
        Lawless (1982), Statistical Models and Methods for Lifetime Data, Wiley.
        """
        from withstand.analysis.estimates import checked_prediction

        bound = checked_prediction(self._fits, p, of)
        self._screen(of)
        return bound

    def at(self, condition: Mapping[str, Any] | None = None, /, **values: Any) -> "Fit":
        """The same fit at other values of its regression's covariates, or of its constants. Nothing is fitted again.

        Parameters
        ----------
        condition : dict, optional
            For a name that cannot be a keyword.
        **values
            By covariate, by a limit state's constant, or as `stress` for a fixed load. The others stay as they are.

        Returns
        -------
        Fit

        Examples
        --------
        >>> fit = ws.fit(limit_state="S > F/A", variables={"S": [212, 251, 267, 290, 300], "F": 1500, "A": 10})
        >>> [round(fit.at(A=area).reliability_index, 2) for area in (10, 12)]
        [3.01, 3.56]
        """
        from withstand.analysis.conditions import at_condition

        return Fit(at_condition(self._fits, {**(condition or {}), **values}))

    def solve(self, target: float, vary: str) -> "Estimate":
        """The value of a constant or a covariate at which R equals `target`: the nearest to its present one.

        An end of its interval is the value at which the same bound on R equals the target. So for a diameter the upper
        bound is the least that shows the target, and for a stress level the lower bound is the highest that does.

        Parameters
        ----------
        target : float
        vary : str
            A name that `at` takes.

        Returns
        -------
        Estimate

        Examples
        --------
        >>> fit = ws.fit(limit_state="S > F/A", variables={"S": [212, 251, 267, 290, 300], "F": 1500, "A": 10})
        >>> area = fit.solve(target=0.999, vary="A")
        >>> round(area.value, 1), round(area.interval(side="upper").high)
        (10.3, 33)
        """
        return solved(self._fits, vary, *logit_and_goal(target))

    def _apart(self, side: "Side | None") -> Fits:
        """The fit of one side alone if the others say nothing of it, since one sample has more exact methods."""
        model = self._fits.model
        if side is None or model.is_coupled or len(model.estimated) == 1 or self._fits.method != "mle":
            return self._fits
        return fit_rows(alone(model, side), [self._fits.samples[model.estimated.index(side)]])

    def posterior(self, prior: "Priors | None" = None) -> "Posterior":
        """The posterior of R and of the parameters, under independent priors.

        Parameters
        ----------
        prior : dict, optional
            By a parameter's name, any `Distribution` (defined and truncated ones included) or a `Vague`.
            - "strength.rate" names one side's parameter. "rate" names it on each side that has it, independently unless
              it is shared.
            - A prior may name an alternate, such as Weibull's `rate`. Priors are independent in the coordinates that
              they name.
            - A parameter without a prior gets `Vague(1)` if it is positive, and a flat prior otherwise. That is as it
              is declared: Weibull's `scale`, unless that side's `rate` is shared or known. A copula's gets a flat one.
            - A prior with up to 75% of its mass outside the parameter's range, such as `Normal(mu=0, sigma=5)` on a
              shape, is cut to that range.

        Returns
        -------
        Posterior

        Raises
        ------
        InputError
            For a prior with more mass outside than that (write `.truncated(0)` if you mean it), a prior on a known
            parameter, or two priors on one parameter.
        EstimationError
            If the posterior is improper.

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220], shared="shape")
        >>> round(fit.posterior({"shape": ws.Gamma(shape=6, rate=1)}).mean(), 3)
        0.883
        """
        from withstand.bayes.posterior import Posterior

        self._fits.require_mle("A posterior", "It does not depend on the method of fitting: leave out `method`.")
        return Posterior(self._fits, prior or {})

    def plot(self) -> "Figure":
        """An overview of the fit. It needs the extra `plot`.

        Returns
        -------
        matplotlib.figure.Figure
            The densities with the data, and a probability plot for each sample. Where there is an R, also the failure
            probability against the load, the profile likelihood of R with the 95% lower bound, and R against a
            guaranteed strength.

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220])
        >>> type(fit.plot()).__name__
        'Figure'
        """
        from withstand.plots.overview import overview

        return overview(self._fits)

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        return fit_display.summary(self)

    def _data(self) -> dict[str, Any]:
        return fit_display.data(self)


def solved(fits: Fits, vary: str, logit: float, goal: str) -> "SolvedEstimate":
    from withstand.analysis.conditions import at_condition
    from withstand.analysis.solved import SolvedEstimate

    def bounder(value: float, level: float, method: str, side: str, seed: Any, replications: int | None) -> "Interval":
        moved = Fit(at_condition(fits, {vary: value}))
        return moved.interval(level, method, side, seed=seed, replications=replications)

    return SolvedEstimate(fits, vary, logit, goal, bounder)


def fits_of(fit: Fit) -> Fits:
    return fit._fits
