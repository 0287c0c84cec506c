"""The code of every check, what it means, and what it does to a verdict if no other reading of the data prices it."""

from enum import Enum
from typing import NamedTuple


class Effect(Enum):
    NOTE = "a note"
    WARNING = "a warning"
    WITHHOLDS = "withholds"
    PRICED = "priced"  # and it withholds where the other reading has no bound
    ELSEWHERE = "not in an assessment's figures"


class Code(NamedTuple):
    effect: Effect
    meaning: str


NOTE, WARNING, WITHHOLDS, PRICED, ELSEWHERE = Effect

CODES = {
    # Of the request
    "low-requirement": Code(WITHHOLDS, "The requirement lets more than half of the parts fail."),
    "load-unit": Code(PRICED, "The load and the data are far apart, and one of them states no unit."),
    "repeated-flag": Code(WARNING, "A flag that takes one value was given two, and the last counts."),
    "lapsed-acceptance": Code(NOTE, "A case file accepted a warning for other data than these."),
    "repeated-load": Code(WARNING, "A fixed load is given a count, which changes nothing."),
    "mean-as-location": Code(WITHHOLDS, "A law's location in log x looks like a mean."),
    "scheme-conflict": Code(WITHHOLDS, "The sampling scheme cannot have given this sample."),
    # Of the file
    "unread-marks": Code(PRICED, "A column that was not read may mark censoring."),
    "unread-counts": Code(PRICED, "A column that was not read may hold counts, ranks or withdrawals."),
    "unread-values": Code(PRICED, "Numbers like the values were not read, or a survivor has no value."),
    "unread-side": Code(PRICED, "The file holds a side that was also given by a flag."),
    "guessed-column": Code(PRICED, "A column was taken for a side, or left out, on a guess."),
    "unclear-row": Code(PRICED, "A row or a value may or may not belong to the data."),
    "pass-or-fail": Code(PRICED, "Each test may show only that the unit passed or failed at its level."),
    "decimal-mark": Code(PRICED, "A point may be a decimal mark, or may group thousands."),
    "negative-values": Code(WITHHOLDS, "Values or a load are negative, and their magnitudes may be meant."),
    "column-pairing": Code(WITHHOLDS, "Columns were paired by position, and may not line up."),
    # Of values that may not be independent specimens
    "unread-groups": Code(WITHHOLDS, "Lots, conditions or levels that differ were read as one sample."),
    "failure-modes": Code(WITHHOLDS, "A column names several modes of failure, which may compete."),
    "serial-correlation": Code(WITHHOLDS, "Values that follow one another are alike, as in a load log."),
    "tied-at-limit": Code(PRICED, "The largest values crowd at one level, as unmarked run-outs do."),
    # Of the data and the model
    "overload": Code(WITHHOLDS, "The typical load is above the typical strength."),
    "unlike-batches": Code(WITHHOLDS, "The batches differ, and the bound pools them."),
    "anova-family": Code(WITHHOLDS, "The named family is more cautious than the ANOVA value, which is normal."),
    "pairs": Code(PRICED, "The strengths and the stresses are correlated row by row."),
    "sorted-pairs": Code(WITHHOLDS, "A copula is fitted to two sorted columns."),
    "rounded": Code(PRICED, "The values look rounded coarsely, and were fitted as exact."),
    "shared-parameter": Code(PRICED, "The data speak against a shared parameter, or it cannot be tested."),
    "misfit": Code(PRICED, "The data reject the family, though not in the tail where parts fail."),
    "tail-misfit": Code(PRICED, "The data reject the family in the tail where parts fail."),
    "outlier": Code(PRICED, "A value lies far outside the fitted law of the others."),
    "normed-residual": Code(NOTE, "The maximum normed residual flags a value at 5%."),
    "summary-family": Code(PRICED, "A summary has no values to choose a family with, and none was named."),
    "few-failures": Code(NOTE, "There are too few failures to check the family."),
    "untested-condition": Code(WITHHOLDS, "A regression is taken outside the tested conditions."),
    "unit-dependence": Code(WARNING, "The same data in another unit would give another answer."),
    "value-outside-fit": Code(WITHHOLDS, "The fitted law calls an observed value impossible."),
    "no-overlap": Code(WITHHOLDS, "The fitted laws do not overlap, by an estimated end."),
    "certain-bound": Code(WARNING, "An estimated end would make the bound certain, so it assumes no family."),
    "copula-edge": Code(WARNING, "The copula's parameter is fitted at the edge of its range."),
    "parameter-overflow": Code(NOTE, "A parameter is beyond the range of a float, which does not affect R."),
    "undefined-formula": Code(WITHHOLDS, "The limit state is undefined for values that matter."),
    "several-design-points": Code(NOTE, "The design point is one of several that matter."),
    # Of the standards. A step of CMH-17's route that passes, or only picks the method, is a note.
    "cmh17-specimen-count": Code(WITHHOLDS, "The handbook's least number of specimens."),
    "cmh17-batch-count": Code(WITHHOLDS, "The handbook's least number of batches."),
    "cmh17-outliers": Code(WITHHOLDS, "The maximum normed residual, in each batch and in the condition."),
    "cmh17-adk": Code(WITHHOLDS, "The k-sample Anderson-Darling test of the batches."),
    "cmh17-levene": Code(WITHHOLDS, "Levene's test of the scatter, between batches or between conditions."),
    "cmh17-normal": Code(WITHHOLDS, "The Anderson-Darling test of the normal family."),
    "cmh17-weibull": Code(NOTE, "The same test of the Weibull."),
    "cmh17-lognormal": Code(NOTE, "The same test of the lognormal."),
    "cmh17-modified-cv": Code(WITHHOLDS, "The modified CV, or why it could not be applied."),
    "en1990-few-tests": Code(WARNING, "Annex D has no factor for a design value from so few tests."),
    "en1990-small-scatter": Code(WITHHOLDS, "The scatter is unknown, and below the least that Annex D advises."),
    # Of the methods
    "interval-method": Code(PRICED, "The interval method that was named does not keep its level in small samples."),
    "approximate-level": Code(PRICED, "The bound may miss up to about twice as often as its level says."),
    "open-end": Code(WARNING, "The data do not bound one end of an interval."),
    "no-design-value": Code(WITHHOLDS, "The tests scatter so much that the design value is below 0."),
    "no-load-factor": Code(NOTE, "No factor on the load gives the required R."),
    "lost-family": Code(WITHHOLDS, "A bound does not allow for a family that it should."),
    "integral-accuracy": Code(WARNING, "An integral has fewer digits than usual."),
    "family-accuracy": Code(WARNING, "A defined family loses digits far out in a tail."),
    "few-replications": Code(WITHHOLDS, "A bootstrap's end lies beyond all its estimates."),
    "failed-replications": Code(PRICED, "Some simulated samples had no estimate, and were left out."),
    "no-cache": Code(NOTE, "Defined families cannot be kept between runs."),
    # Of other estimators, of arguments in Python, and of studies
    "approximation": Code(ELSEWHERE, "Lindley's or Tierney and Kadane's approximation breaks down."),
    "chains": Code(ELSEWHERE, "The Markov chains may not have converged."),
    "posterior-accuracy": Code(ELSEWHERE, "A posterior figure rests on few draws, or on an unexplored tail."),
    "posterior-peaks": Code(ELSEWHERE, "The posterior has more than one peak."),
    "estimate-out-of-range": Code(ELSEWHERE, "An estimate lies outside the range of its quantity."),
    "bare-number": Code(ELSEWHERE, "One number was taken as a sample, and not as a constant."),
    "missing-label": Code(WITHHOLDS, "A batch or a covariate has the label NA, which may mean that it is missing."),
    "table-as-sample": Code(ELSEWHERE, "A table with a column of flags or running numbers was taken as values."),
    "old-checkpoints": Code(ELSEWHERE, "A study's checkpoints are of another release."),
    "incomplete-report": Code(ELSEWHERE, "A report lacks its plots or its derivation."),
    "refusal": Code(ELSEWHERE, "The file cannot be read as it stands; `withstand read` lists this among its doubts."),
    "no-result": Code(ELSEWHERE, "One group of several could not be assessed."),
    "no-plots": Code(ELSEWHERE, "Matplotlib is not installed."),
}
