"""A small test under each scheme, run unit by unit: data on which the printed likelihood can be checked."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from .schemes import SchemeForm

# The numbers of the plans. They differ from one another, so that a formula which confuses two is found out.
VALUES, UNITS, GROUP, REMOVED, REPLACED, RANKS, SET_SIZE = 4, 11, 3, (2, 1, 3, 1), 2, (2, 5, 1, 3), 5


@dataclass
class Trial:
    """What was seen, in plain terms for the run time; and the values of the scheme's symbols."""

    plan: SchemeForm
    failures: list[float]
    intact: list[float] = field(default_factory=list)  # a time for each unit that left the test unbroken
    numbers: dict[str, float] = field(default_factory=dict)
    columns: dict[str, Sequence[float]] = field(default_factory=dict)


def run_trial(plan: SchemeForm, values: Sequence[float]) -> Trial:
    """From VALUES values of the law, in any order."""
    x = sorted(values, reverse=plan.lower)
    limit = (x[1] + x[2]) / 2
    if plan.name in ("type1", "type2", "hybrid", "progressive"):
        return _life_test(plan, x, limit)
    trial = Trial(plan, x, numbers={"n": len(x), "last": x[-1], "K": SET_SIZE}, columns={"rank": RANKS})
    if plan.name == "censored":
        trial.failures, trial.intact, trial.numbers["D"] = x[1:], x[:1], len(x) - 1
    elif plan.name == "intervals":
        trial.failures, trial.numbers["n"], trial.columns["upper"] = x[:2], 2, x[2:]
    return trial


def _life_test(plan: SchemeForm, x: list[float], limit: float) -> Trial:
    stops_at_limit = plan.name == "type1" or (plan.timed and not plan.adaptive) or plan.name == "hybrid"
    size, at_risk, trial = GROUP if plan.grouped else 1, UNITS, Trial(plan, [])
    for i, time in enumerate(x):
        if stops_at_limit and time > limit:
            break
        withdrawn = REMOVED[i] if plan.name == "progressive" and not (plan.adaptive and time > limit) else 0
        trial.failures.append(time)
        rest_of_group = size - 1
        trial.intact += [time] * (rest_of_group + size * withdrawn)
        at_risk -= 1 + withdrawn
    stop = limit if stops_at_limit else x[-1]
    trial.intact += [stop] * (size * at_risk)
    trial.numbers = {"n": UNITS, "m": len(x), "D": len(trial.failures), "K": size, "E": REPLACED, "left": at_risk}
    trial.numbers |= {"T": limit, "C": limit, "last": x[-1], "J": sum(time <= limit for time in x[:-1])}
    trial.columns = {"removed": REMOVED}
    return trial
