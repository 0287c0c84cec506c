"""What can be asked of a fit: whether its model suits the data, and on what its R depends most."""

from typing import TYPE_CHECKING

from withstand.analysis.fit_properties import Fitted

if TYPE_CHECKING:
    from withstand.diagnostics.goodness import GoodnessOfFit
    from withstand.diagnostics.sharing import SharedTest
    from withstand.model.design_point import DesignPoint


class Diagnosed(Fitted):
    __slots__ = ()

    def goodness_of_fit(self, *, seed: int | None = 1, replications: int | None = None) -> dict[str, "GoodnessOfFit"]:
        """Kolmogorov-Smirnov and Anderson-Darling tests of each sample, whose p-values allow for the estimation.

        Parameters
        ----------
        seed : int or None, default 1
        replications : int, default 1999
            The samples that are drawn from the fitted model and fitted again.

        Returns
        -------
        dict
            A `GoodnessOfFit` for each side.

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220])
        >>> round(fit.goodness_of_fit(replications=199)["strength"].ad_statistic, 3)
        0.223

        References
        ----------
        Stute, González Manteiga and Presedo Quindimil (1993), Bootstrap based goodness-of-fit-tests, Metrika 40,
        243-256.
        """
        from withstand.diagnostics.goodness import goodness_of_fit

        return goodness_of_fit(self._fits, seed, replications)

    def shared_test(self) -> "SharedTest":
        """The likelihood-ratio test of this model against the one that shares nothing.

        Returns
        -------
        SharedTest

        Raises
        ------
        EstimationError
            If nothing is shared, or the sides cannot be fitted apart.

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220], shared="shape")
        >>> round(fit.shared_test().p_value, 3)
        0.066

        References
        ----------
        Wilks (1938), The large-sample distribution of the likelihood ratio for testing composite hypotheses, Annals of
        Mathematical Statistics 9, 60-62.
        """
        from withstand.diagnostics.sharing import shared_test

        return shared_test(self._fits)

    def design_point(self) -> "DesignPoint":
        """The design point of a limit state under the fitted laws, as `ws.design_point` gives it.

        Returns
        -------
        DesignPoint

        Examples
        --------
        >>> variables = {"S": [212, 251, 267, 290, 300], "L": ws.Normal(mu=120, sigma=15)}
        >>> round(ws.fit(limit_state="S > L", variables=variables).design_point().values["S"])
        136
        """
        from withstand.model.design_point import checked_design_point

        return checked_design_point(self._fits.model, self._fits.phi[0])

    def sample_shares(self) -> dict[str, float]:
        """By sample, its share of the variance of the estimate of R. More tests of the largest help most.

        Returns
        -------
        dict

        Examples
        --------
        >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=[96, 131, 148, 175, 220])
        >>> {side: round(share, 1) for side, share in fit.sample_shares().items()}
        {'strength': 0.4, 'stress': 0.6}
        """
        from withstand.diagnostics.sample_shares import sample_shares

        return sample_shares(self._fits)

    def importance(self) -> dict[str, float]:
        """By kind of part, the share of the failure probability that perfect parts of that kind would remove.

        For a limit state it is each variable's share at the design point.

        Returns
        -------
        dict

        Examples
        --------
        >>> parts = {"weld": [212, 251, 267, 290, 300], "bolt": [180, 240, 275, 310]}
        >>> fit = ws.fit(strength=parts, stress=ws.Constant(150), system=ws.series("weld", "bolt"))
        >>> {kind: round(share, 2) for kind, share in fit.importance().items()}
        {'weld': 0.05, 'bolt': 0.95}
        """
        from withstand.model.importance import importance

        return importance(self._fits.model, self._fits.phi[0])
