"""Between the run time's schemes and samples, and the plain records that a derivation is made from."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import fields

from withstand.common.errors import InputError, unknown_name
from withstand.derive.document.schemes import SCHEMES, SchemeForm
from withstand.derive.document.trials import Trial
from withstand.samples.rows import Plan
from withstand.samples.sample import Sample
from withstand.samples.scheme import Scheme, plan_of

AnyScheme = Scheme | Plan | str | None
Schemes = AnyScheme | Mapping[str, AnyScheme]
# The letter of each of a plan's numbers, and the values at which one does nothing.
LETTERS = {"failures": "m", "time": "T", "replaced": "E", "group_size": "K", "set_size": "K"}
IDLE = {"replaced": 0, "group_size": 1}
NAMED = {name: SchemeForm(name) for name in SCHEMES} | {
    "lower_records": SchemeForm("records", lower=True),
    "hybrid2": SchemeForm("hybrid", stop="last"),
    "first_failure": SchemeForm("progressive", grouped=True),
    "progressive_hybrid": SchemeForm("progressive", timed=True),
    "adaptive": SchemeForm("progressive", timed=True, adaptive=True),
}


def plans_of(schemes: Schemes, sampled: Sequence[str]) -> dict[str, SchemeForm]:
    """A plan for each of the sides that have a sample."""
    by_side = schemes if isinstance(schemes, Mapping) else dict.fromkeys(sampled, schemes)
    for side in by_side:
        if side not in sampled:
            raise InputError(f"Only a side that is sampled has a scheme. {unknown_name('side', side, sampled)}")
    return {side: _plan(by_side.get(side)) for side in sampled}


def _plan(scheme: AnyScheme) -> SchemeForm:
    if scheme is None:
        return SchemeForm()
    if isinstance(scheme, Scheme | Plan):
        return _from_test_plan(plan_of(scheme) if isinstance(scheme, Scheme) else scheme)
    if (plan := NAMED.get(str(scheme).replace("-", "_"))) is None:
        raise InputError(f"{unknown_name('scheme', scheme, NAMED)} A ws.Scheme serves too.")
    return plan


def _from_test_plan(own: Plan) -> SchemeForm:
    given = {each.name: getattr(own, each.name) for each in fields(own)}
    if own.name == "type1" and (given["limits"] is not None or math.isinf(given["time"])):
        return SchemeForm("censored")
    stated = {letter: given[name] for name, letter in LETTERS.items() if given.get(name) not in (None, IDLE.get(name))}
    return SchemeForm(
        "complete" if own.name == "summary" else own.name,
        replaced="E" in stated,
        grouped=given.get("group_size", 1) > 1,
        timed=own.name == "progressive" and "T" in stated,
        stated=stated,
        **{name: given[name] for name in ("adaptive", "lower", "stop", "removed") if name in given},
    )


def sample_of(trial: Trial) -> Sample:
    """Through the constructors that users have, so that the weights of the likelihood are the program's own."""
    plan, failures = trial.plan, trial.failures
    if plan.name == "records":
        return Sample.records(failures, plan.lower)
    if plan.name == "ranked_set":
        return Sample.ranked_set(failures, trial.columns["rank"], int(trial.numbers["K"]))
    if plan.name == "intervals":
        return Sample.intervals(failures, trial.columns["upper"])
    if plan.replaced:
        return Sample.type2(failures, int(trial.numbers["n"]), int(trial.numbers["E"]))
    values = failures + trial.intact
    return Sample(values, [place >= len(failures) for place in range(len(values))])
