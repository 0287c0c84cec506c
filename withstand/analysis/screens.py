"""The checks of its data that a fit runs unasked: for batches that differ, and for outliers."""

from typing import TYPE_CHECKING

from withstand.common.arguments import as_probability
from withstand.estimation.fits import Fits
from withstand.estimation.tolerance import Tolerances

if TYPE_CHECKING:
    from withstand.intervals.pooling import BatchTest


class Screens(Tolerances):
    __slots__ = ("_fits",)
    _fits: Fits

    def batch_test(self, of: str | None = None) -> "BatchTest":
        """Tests whether a sample's batches are from one population. Every bound runs it, and warns if they are not.

        Complete values get the k-sample Anderson-Darling test, on the residuals if there is a regression. Censored ones
        get a k-sample test of Wilcoxon scores.

        Parameters
        ----------
        of : str, optional
            Which sample, if several have batches.

        Returns
        -------
        BatchTest
            With `statistic`, `p_value`, and `differ` for a p-value below 0.025.

        Examples
        --------
        >>> sample = ws.Sample([51, 53, 54, 56, 60, 62, 63, 66], batches=list("AAAABBBB"))
        >>> ws.fit(strength=sample).batch_test().differ
        True

        References
        ----------
        Scholz and Stephens (1987), K-sample Anderson-Darling tests, JASA 82, 918-924.
        """
        from withstand.diagnostics.batches import batch_test

        return batch_test(self._fits, of)

    def outliers(self, level: float = 0.05) -> dict[str, list[int]]:
        """The values that lie too far out in the fitted law, by Grubbs's rule on their normal scores.

        Only for the normal family is that the maximum normed residual of the values themselves, which `assess` gives
        with a basis value for any family.

        Parameters
        ----------
        level : float, default 0.05
            The chance of a false flag in the whole sample, and again in each batch.

        Returns
        -------
        dict
            By side, indexes into the `values` of its sample.

        Examples
        --------
        >>> ws.fit(strength=[212, 251, 26.7, 290, 300, 244, 262], family="normal").outliers()
        {'strength': [2]}

        References
        ----------
        Composite Materials Handbook, volume 1 (CMH-17-1G), SAE International, 2012, chapter 8.
        """
        from withstand.diagnostics.outliers import outliers

        return outliers(self._fits, as_probability(level, "level"))

    def _screen(self, of: str | None) -> None:
        from withstand.diagnostics.outliers import warn_of_outliers

        warn_of_outliers(self._fits, of)

    def _findings(self) -> list[tuple[str, str]]:
        from withstand.diagnostics.outliers import outlier_text
        from withstand.intervals.pooling import outcome_text

        rows, flagged = [], self.outliers()
        for side, own in self._fits.sampled:
            if own.batches is not None:
                rows.append((f"{side.name} batches", outcome_text(self.batch_test(side.name))))
            if flagged[side.name]:
                rows.append((f"{side.name} outliers", outlier_text(own, flagged[side.name])))
        return rows
