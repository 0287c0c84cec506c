"""Scores families by AICc. Sides that share nothing are scored apart, so n fits a side rank all n * n pairs."""

import itertools
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from withstand.common.errors import EstimationError, InputError, unknown_name
from withstand.diagnostics.extrapolation import inspection_levels
from withstand.diagnostics.thinning import thinned, thinning_share
from withstand.estimation.diagnosis import cause
from withstand.estimation.fits import Fits, fit_rows
from withstand.families.catalogue import Law
from withstand.families.given import Given
from withstand.families.kernel import parameter_names
from withstand.model.model import ByKey, BySide
from withstand.model.specify import Design, specify
from withstand.samples.rows import Rows
from withstand.samples.sample import informative

# Screening fits this many values first, and drops a family that trails by this much AIC on them alone.
SCREENED_VALUES, HOPELESS = 4000, 10.0
# The data do not tell a model from the best one unless its AICc is larger by more than this.
PLAUSIBLE = 4.0
# Room for every pair of the catalogue's families. With more sides only the best combinations are listed.
MOST_CANDIDATES = 1000


class Score(NamedTuple):
    law: Law
    fits: Fits
    log_likelihood: float
    parameters: int

    def aicc(self, units: int | None) -> float:
        """With `units` None, plain AIC."""
        k = self.parameters
        return 2 * k - 2 * self.log_likelihood + (0 if units is None else 2 * k * (k + 1) / (units - k - 1))


class Ranked(NamedTuple):
    scores: dict[str, Score]  # by side; the same one for sides that were fitted together
    log_likelihood: float
    aicc: float

    @property
    def laws(self) -> set[Law]:
        return {score.law for score in self.scores.values()}

    @property
    def families(self) -> dict[str, str]:
        return {side: score.law.family.name for side, score in self.scores.items()}

    def distribution(self, side: str) -> Given:
        fits = self.scores[side].fits
        return fits.model.laws(fits.phi[0])[side]


def joined(parts: Sequence[Ranked]) -> Ranked:
    scores = {side: score for part in parts for side, score in part.scores.items()}
    return Ranked(scores, sum(part.log_likelihood for part in parts), sum(part.aicc for part in parts))


def _best_first(ranked: Sequence[Ranked]) -> list[Ranked]:
    """Near ties keep their order, so that rounding cannot decide between them."""
    least = min((each.aicc for each in ranked), default=0)
    return sorted(ranked, key=lambda each: round(each.aicc - least, 5))


def combinations(choices: Sequence[Sequence[Ranked]]) -> list[Ranked]:
    """The best ways to take one from each ranking, best first."""
    ranked = list(choices[0])
    for ranking in choices[1:]:
        ranked = _best_first([joined(pair) for pair in itertools.product(ranked, ranking)])[:MOST_CANDIDATES]
    return ranked


def _whose(sides: Collection[str]) -> str:
    return f"the {''.join(sides)}" if len(sides) == 1 else "both sides" if len(sides) == 2 else "every side"


def _without_scatter(rows: Rows) -> str | None:
    """Why the sample says nothing of its scatter, if that is so."""
    if rows.upper is not None:
        levels = inspection_levels(rows)
        return None if levels is None or levels.size > 1 else "its values were compared with one level only"
    failures = rows.values[0][rows.weights()[0] > 0]
    if not failures.size:
        return "every value is censored"
    return None if np.ptp(failures) else f"every measured value is {failures[0]:g}"


@dataclass
class Contest:
    """`automatic` leaves out what depends on the units; `screened` saves time on large samples."""

    samples: dict[str, Rows]  # by side
    shared: tuple[str, ...]
    known: ByKey
    truncated: BySide
    automatic: bool
    screened: bool
    design: Design
    left_out: dict[str, dict[str, str]] = field(default_factory=dict)  # by family, then by side: the reason
    notes: list[str] = field(default_factory=list)

    def rank(self, laws: Sequence[Law], mixed: bool) -> list[list[Ranked]]:
        """A ranking for each choice that is made: one a side, or one for all if they take the same family."""
        self._check(laws)
        groups = [tuple(self.samples)] if self.shared else [(side,) for side in self.samples]
        by_law = [self._scores(laws, group) for group in groups]
        if not mixed:
            common = [law for law in laws if all(law in own for own in by_law)]
            by_law = [{law: joined([own[law] for own in by_law]) for law in common}]
        if not all(by_law):
            raise EstimationError(f"No family could be fitted to {_whose(self.samples)}. {' '.join(self.reasons())}")
        return [_best_first(list(own.values())) for own in by_law]

    def reasons(self) -> list[str]:
        """A sentence for each reason that left families out."""
        names: dict[tuple[str, str], list[str]] = {}
        for name, by_side in self.left_out.items():
            for place in by_side.items():
                names.setdefault(place, []).append(name)
        return [f"Left out for {side}: {', '.join(group)} ({reason})." for (side, reason), group in names.items()]

    def _check(self, laws: Sequence[Law]) -> None:
        """Faults of the arguments, which must not pass for faults of each family."""
        names = list(dict.fromkeys(name for law in laws for name in parameter_names(law.family)))
        with_sides = [*names, *(f"{side}.{name}" for side in self.samples for name in names)]
        for what, given, choices in (
            ("shared parameter", self.shared, names),
            ("parameter in known:", [str(key) for key, _ in self.known], with_sides),
            ("side in truncated:", dict(self.truncated), list(self.samples)),
        ):
            for name in given:
                if name not in choices:
                    raise InputError(unknown_name(what, name, choices))
        if self.shared and len(self.samples) < 2:
            raise InputError(f"Only the {''.join(self.samples)} is estimated, so it cannot share {self.shared[0]}.")
        for side, rows in self.samples.items():
            if self.automatic and not (self.shared or self.known) and (seen := _without_scatter(rows)):
                raise EstimationError(
                    f"No family can be chosen for the {side}: {seen}, so nothing shows its scatter. Add data, or "
                    "name a family and give the parameter that sets the scatter as known or shared."
                )

    def _scores(self, laws: Sequence[Law], sides: tuple[str, ...]) -> dict[Law, Ranked]:
        """Each family that can be fitted to these sides."""
        whose = _whose(sides)
        samples = [self.samples[side] for side in sides]
        trailing = self._screen(laws, sides, whose)
        scores, leader = {}, np.inf
        for law in sorted(laws, key=lambda law: trailing.get(law, np.inf)):
            hopeless = trailing.get(law, np.inf) > leader + HOPELESS and trailing
            score = "far behind on a thinned sample" if hopeless else self._score(law, sides, samples)
            if isinstance(score, str):
                self.left_out.setdefault(law.family.name, {})[whose] = score
            else:
                scores[law], leader = score, min(leader, trailing.get(law, np.inf))
        units: int | None = sum(rows.units for rows in samples)
        if units and any(units <= score.parameters + 1 for score in scores.values()):
            self.notes.append(f"With only {units} values for {whose}, AICc does not exist, and plain AIC stands in.")
            units = None
        fitted = [scores[law] for law in laws if law in scores]
        return {each.law: Ranked(dict.fromkeys(sides, each), each.log_likelihood, each.aicc(units)) for each in fitted}

    def _screen(self, laws: Sequence[Law], sides: tuple[str, ...], whose: str) -> dict[Law, float]:
        """The AIC on thinned samples, where that saves much."""
        samples = [self.samples[side] for side in sides]
        if not self.screened or sum(rows.values.size for rows in samples) < 4 * SCREENED_VALUES:
            return {}
        small = [thinned(rows, thinning_share(rows, SCREENED_VALUES, SCREENED_VALUES // 4)) for rows in samples]
        self.notes.append(
            f"For {whose}, families were screened on {sum(rows.units for rows in small):,} evenly spaced values; the "
            "close ones were then fitted to all the data."
        )
        scores = (self._score(law, sides, small) for law in laws)
        return {score.law: score.aicc(None) for score in scores if not isinstance(score, str)}

    def _score(self, law: Law, sides: tuple[str, ...], samples: list[Rows]) -> Score | str:
        """The score, or the reason why there is none."""
        try:
            fits = self._fit(law, sides, samples)
        except InputError as error:
            return str(error).rstrip(".")
        if status := int(fits.status[0]):
            return cause(fits.model, status).partition(" (")[0]
        if self.automatic and fits.model.sharing_depends_on_units:
            return "the result would depend on the units"
        return Score(law, fits, fits.log_likelihood.item(), fits.model.size)

    def _fit(self, law: Law, sides: tuple[str, ...], samples: list[Rows]) -> Fits:
        known = {key: value for key, value in self.known if key.side in ("", *sides)}
        truncated = {side: value for side, value in self.truncated if side in sides}
        slopes = {key: unit for key, unit in self.design.slopes if key.side in sides}
        for name in (*self.shared, *(key.name for key in (*known, *slopes))):
            if name not in parameter_names(law.family):
                raise InputError(f"no parameter called {name}")
        design, by_name = self.design._replace(slopes=tuple(slopes.items())), {str(key): known[key] for key in known}
        model = specify(law, (1, 1), self.shared, by_name, truncated, dict.fromkeys(sides), None, design)
        return fit_rows(model, list(map(informative, samples, model.estimated)))
