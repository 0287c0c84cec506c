"""Doubts that the values of a sample are independent specimens, each tested until it failed."""

from collections.abc import Iterator

import numpy as np

from withstand.assessment.problem import Problem
from withstand.common.checks import Check, Remedy, advised
from withstand.diagnostics.serial import is_in_order, serial_correlation
from withstand.diagnostics.ties import crowd_at_the_top
from withstand.model.keys import Role, role_of
from withstand.samples.sample import rows_of

# Under any other scheme, the order of the values and their ties have causes of their own.
PLAIN_SCHEMES = ("complete", "type1", "type2")


def independence_checks(problem: Problem) -> Iterator[Check]:
    for side in problem.origins:
        checks = _serial(problem, side), _tied(problem, side)
        yield from filter(None, checks)


def _serial(problem: Problem, side: str) -> Check | None:
    origins, sample = problem.origins[side], problem.samples[side]
    if sample.scheme not in (*PLAIN_SCHEMES, "intervals") or sample.covariates or sample.n != len(origins.values):
        return None
    # Pairs that were sorted by one side have the other nearly in order too.
    others = [each.values for name, each in problem.origins.items() if name != side]
    if any(len(values) == len(origins.values) and is_in_order(values) and np.ptp(values) for values in others):
        return None
    exact = origins.is_exact
    if not (found := serial_correlation(origins.values[exact], origins.strata[exact])):
        return None
    lag, correlation = found
    if role_of(side) is Role.STRESS:
        cause = "That is the mark of a load log. Give one value for each independent event, such as the peak of each."
    else:
        cause = (
            "They may come in lots, or the test may have drifted. If they come in lots, add a column that names them."
        )
    return advised(
        "serial-correlation",
        f"The values of the {side} are not independent in the order in which they stand: the rank correlation of each "
        f"with {'the next' if lag == 1 else f'the one {lag} further on'} is {correlation:.2f}. So they tell less than "
        f"their number says, and the bound promises too much. {cause}",
        Remedy("They are independent, and were only listed in some order", {"accept": "serial-correlation"}),
    )


def _tied(problem: Problem, side: str) -> Check | None:
    sample = problem.samples[side]
    if sample.scheme not in PLAIN_SCHEMES or rows_of(sample).upper is not None:
        return None
    failed = ~sample.censored
    if not failed.any() or not (crowd := crowd_at_the_top(sample.values[failed], sample.counts[failed].astype(float))):
        return None
    top = sample.values[failed].max()
    if (sample.values > top).any():  # Some tests went further, so this was no limit.
        return None
    limit = f"{crowd.limit:.12g}"
    where = f"are all {limit}" if crowd.limit == top else f"crowd between {limit} and {top:.12g}"
    if role_of(side) is Role.STRESS:
        cause, premise = "a sensor reached the end of its range", "They were at least that high"
    else:
        cause, premise = "the test was stopped there", "Those specimens were still intact"
    return advised(
        "tied-at-limit",
        f"The {crowd.size:,} largest values of the {side} {where}, as if {cause}, but they were fitted as exact.",
        Remedy(premise, {"runout": f"{side}={limit}"}, is_priced=True),
        Remedy("They are exact", {"accept": "tied-at-limit"}),
    )
