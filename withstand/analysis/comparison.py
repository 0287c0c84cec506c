"""The result of `compare`: the candidates, and bounds that allow for the data having chosen among them."""

import math
from collections.abc import Iterator
from operator import methodcaller
from typing import TYPE_CHECKING, Any

from withstand.analysis.candidate import Candidate, family_flag
from withstand.analysis.cautious import CautiousEstimate, CautiousInterval, FamilyChoice
from withstand.analysis.fit import Fit
from withstand.common.display import format_probability
from withstand.diagnostics.ranking import PLAUSIBLE, combinations
from withstand.estimation.estimate import Estimate
from withstand.estimation.tolerance import Tolerances
from withstand.model.quantities import estimated_side, logit_and_goal

if TYPE_CHECKING:
    from withstand.analysis.fit_table import FitTable

SHOWN = 10


class Comparison(Tolerances):
    """Candidates in the order of their AICc, made by `compare`. It can be indexed and iterated over.

    Attributes
    ----------
    candidates : tuple of Candidate
        Each has `family`, `log_likelihood`, `aicc`, `delta`, `weight`, `reliability`, `failure_probability` and `fit`.
    left_out : dict
        By family, why it could not be scored.
    notes : tuple of str

    Examples
    --------
    >>> ranking = ws.compare(strength=[212, 251, 267, 290, 300], families=["weibull", "lognormal"])
    >>> ranking.basis("B") < ranking.best.basis("B")
    True
    """

    def __init__(self, choice: FamilyChoice) -> None:
        self._choice, contest, ranked = choice, choice.contest, combinations(choice.rankings)
        notes = list(contest.notes)
        if len(ranked) < (count := math.prod(map(len, choice.rankings))):
            notes.append(f"Of {count:,} combinations of families, the best {len(ranked):,} are listed.")
        deltas = [max(0.0, each.aicc - ranked[0].aicc) for each in ranked]
        total = sum(math.exp(-delta / 2) for delta in deltas)
        self.candidates = tuple(
            Candidate(each, delta, math.exp(-delta / 2) / total, choice)
            for each, delta in zip(ranked, deltas, strict=True)
        )
        self.left_out: dict[str, str] = {
            name: "; ".join(f"{side}: {reason}" for side, reason in reasons.items())
            for name, reasons in contest.left_out.items()
        }
        self.notes = (*notes, *contest.reasons())

    @property
    def best(self) -> Fit:
        """The fit with the least AICc."""
        return self.candidates[0].fit

    @property
    def plausible(self) -> tuple[Candidate, ...]:
        """The candidates within 4 of the least AICc, which the data do not tell from the best."""
        return tuple(each for each in self.candidates if each.delta <= PLAUSIBLE)

    @property
    def failure_range(self) -> tuple[float, float]:
        """The least and the largest failure probability among the plausible candidates."""
        chances = [each.failure_probability for each in self.plausible if not math.isnan(each.failure_probability)]
        return min(chances, default=math.nan), max(chances, default=math.nan)

    def interval(
        self,
        level: float = 0.95,
        method: str = "auto",
        side: str = "lower",
        *,
        seed: int | None = 1,
        replications: int | None = None,
    ) -> CautiousInterval:
        """A bound on R that allows for the data having chosen the families.

        It keeps its level if each sample is of one of the `families` that were named, or by default Weibull, normal,
        lognormal, gamma or Gumbel. Where the data speak against those five, it also allows for every plausible family.

        Parameters
        ----------
        level : float, default 0.95
        method : str, default "auto"
            As for `Fit.interval`. It must apply to the best fit; any other to which it does not takes the default.
        side : {"lower", "upper", "two-sided"}, default "lower"
        seed, replications : int, optional
            For the methods that simulate.

        Returns
        -------
        Interval
            It also has `families`, those that it allows for by side; `set_by`, the families whose own bound is each
            end; and `explanation`, which says both in words.

        Examples
        --------
        >>> bound = ws.compare(strength=[212, 251, 267, 274, 290, 300], stress=ws.Constant(100)).interval()
        >>> round(bound.failure_high, 3), bound.set_by
        (0.033, {'low': {'strength': 'gompertz'}})
        """
        self.best._fits.model.require_reliability()
        return self._choice.interval(level, method, side, seed, replications)

    def quantile(self, p: float, of: str | None = None) -> Estimate:
        """The best fit's quantile, with intervals that allow for the choice of family as `interval` does.

        Parameters
        ----------
        p : float
        of : str, optional
            Which sample, if there are several.

        Returns
        -------
        Estimate

        Examples
        --------
        >>> tenth = ws.compare(strength=[212, 251, 267, 274, 290, 300]).quantile(0.1)
        >>> sorted(tenth.interval().set_by)
        ['high', 'low']
        """
        side = estimated_side(self.best._fits.model, of).name
        return CautiousEstimate(self._choice.of(side), methodcaller("quantile", p, side))

    def load_factor(self, target: float) -> Estimate:
        """The best fit's load factor, with intervals that allow for the choice of family as `interval` does.

        Parameters
        ----------
        target : float
            The R at which every stress is multiplied by the factor.

        Returns
        -------
        Estimate

        Examples
        --------
        >>> ranking = ws.compare(strength=[212, 251, 267, 274, 290, 300], stress=ws.Constant(100))
        >>> round(ranking.load_factor(0.9).interval(side="lower").low * 100 / ranking.basis("B"), 6)
        1.0
        """
        return CautiousEstimate(self._choice, methodcaller("load_factor", target))

    def solve(self, target: float, vary: str) -> Estimate:
        """As `Fit.solve`, with intervals that allow for the choice of family.

        Parameters
        ----------
        target : float
        vary : str

        Returns
        -------
        Estimate

        Examples
        --------
        >>> variables = {"S": [212, 251, 267, 274, 290, 300], "F": 1500, "A": 10}
        >>> round(ws.compare(limit_state="S > F/A", variables=variables).solve(0.9, "A").interval(side="upper").high, 1)
        9.7
        """
        return self._choice.solve(vary, *logit_and_goal(target))

    def table(self, *, seed: int | None = 1, replications: int | None = None) -> "FitTable":
        """The table of a paper's real-data section, with a line for each sample and family.

        Parameters
        ----------
        seed, replications : int, optional
            For the refitted p-values, as in `Fit.goodness_of_fit`.

        Returns
        -------
        FitTable
            Its `rows` hold the estimates, the log-likelihood, AIC, BIC, and the Kolmogorov-Smirnov distance with its
            classical and its refitted p-value. `to_markdown()` and `to_latex()` give it as text.

        Examples
        --------
        >>> table = ws.compare(strength=[212, 251, 267, 290, 300], families=["weibull", "gamma"]).table()
        >>> [(row.family, round(row.aic, 1)) for row in table.rows]
        [('weibull', 52.0), ('gamma', 52.8)]
        """
        from withstand.analysis.fit_table import FitTable

        return FitTable(self._choice.rankings, seed, replications)

    def _screen(self, of: str | None) -> None:
        self.best._screen(of)

    def __len__(self) -> int:
        return len(self.candidates)

    def __iter__(self) -> Iterator[Candidate]:
        return iter(self.candidates)

    def __getitem__(self, rank: int) -> Candidate:
        return self.candidates[rank]

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows, has_r = [], self._choice.has_reliability
        for each in self.candidates[:SHOWN]:
            chance = f"  failure probability {format_probability(*each._chances[::-1])}" if has_r else ""
            rows.append((family_flag(each.family), f"AICc {each.aicc:.2f}  weight {each.weight:.3f}{chance}"))
        if has_r:
            low, high = map(format_probability, self.failure_range)
            rows.append((f"{len(self.plausible)} plausible", f"failure probability from {low} to {high}"))
        rows += [("note", note) for note in self.notes]
        sides = ",".join(self[0]._ranked.scores)
        return f"Families ({sides}) by AICc: the best {min(SHOWN, len(self))} of {len(self)}", rows

    def _data(self) -> dict[str, Any]:
        of_r = {"failure_range": self.failure_range} if self._choice.has_reliability else {}
        return {"candidates": self.candidates, **of_r, "left_out": self.left_out, "notes": self.notes}
