"""From the quantities that users ask a fit or a posterior for, to targets."""

import math
import re
from collections.abc import Mapping

import numpy as np

from withstand.common.arguments import as_number, as_probability
from withstand.common.errors import InputError, unknown_name
from withstand.engine.library import lib
from withstand.families.coordinates import bounds
from withstand.families.engine_view import at_log_sf, parameter_of
from withstand.families.given import ByValue, Given
from withstand.families.kernel import kernel_with, parameter_names
from withstand.model.keys import Key
from withstand.model.limit_event import LimitEvent
from withstand.model.model import Model, Specification
from withstand.model.sides import Side
from withstand.model.specify import model_of
from withstand.model.targets import Target


def estimated_side(model: Model, of: str | None) -> Side:
    names = [side.name for side in model.estimated]
    if of is None and len(names) > 1:
        raise InputError(f"Say which side is meant, as in of={names[0]!r}. This fit has {' and '.join(names)}.")
    if of is None or of in names:
        return model.estimated[names.index(of or names[0])]
    if of in (side.name for side in model.sides):
        raise InputError(f"The {of} is given, not estimated, so it has no uncertainty. Ask the law itself.")
    raise InputError(unknown_name("side in `of`:", of, names))


def quantile(model: Model, p: float, of: str | None) -> Target:
    p, side = as_probability(p, "A quantile's p"), estimated_side(model, of)
    model.require_condition("A quantile", side.name)
    name = f"the {100 * p:.10g}% quantile of the {side.name}"
    return Target(name, lib.WS_QUANTILE, *side.law.family.support, model.sides.index(side), level=math.log1p(-p))


def parameter(model: Model, name: str) -> Target:
    """`name` is a free parameter's, or "side.parameter". With one estimated side, the side may be left out."""
    keys = [*model.keys, *(Key(side.name, own) for side in model.estimated for own in parameter_names(side.law.family))]
    by_name = {str(key): key for key in keys}
    short = {key.without_side: key for key in keys if key.side == model.estimated[0].name}
    if isinstance(name, str) and name in by_name:
        return parameter_at(model, by_name[name])
    if isinstance(name, str) and name in short and len(model.estimated) == 1:
        return parameter_at(model, short[name])
    raise InputError(unknown_name("parameter", name, by_name))


def parameter_at(model: Model, key: Key) -> Target:
    name = str(key)
    if key in model.floating:
        model.require_condition(name)
    if key in model.keys:
        slot = model.keys.index(key)
        return Target(
            name, lib.WS_COORDINATE, *bounds(model.domains[slot]), index=slot, unit=model.units[slot], key=key
        )
    side = estimated_side(model, key.side or model.estimated[0].name)
    if key.name in dict(side.known):
        raise InputError(f"{name} is known, not estimated. The free parameters are {', '.join(model.names)}.")
    kernel = side.kernel if key.name in side.parameters else kernel_with(side.law.family, key.name)
    index = kernel.form.parameters.index(key.name)
    ends = bounds(kernel.form.domains[index])
    if kernel is side.kernel:
        return Target(name, lib.WS_COORDINATE, *ends, index=side.slots[index], key=key)
    model.require_condition(name, side.name)
    return Target(name, lib.WS_ALTERNATE, *ends, model.sides.index(side), index, kernel=kernel, key=key)


def logit_and_goal(target: float) -> tuple[float, str]:
    target = as_probability(target, "target")
    return math.log(target) - math.log1p(-target), f"R = {target:.15g}"


def load_factor(model: Model, target: float) -> Target:
    return load_factor_at(model, *logit_and_goal(target))


def load_factor_at(model: Model, logit: float, goal: str) -> Target:
    """For an R that is given by its logit, since it may be too near 1 for a double. `goal` says it in words."""
    model.require_reliability("A load factor")
    if isinstance(model.event, LimitEvent) and not model.event.has_load:
        raise InputError(
            "A load factor scales the lesser side of each comparison, and this limit state has none. Write it as "
            "'strength > stress'."
        )
    return Target(f"the load factor for {goal}", lib.WS_LOAD_FACTOR, 0, math.inf, level=logit)


def restated(target: Target, source: Model, model: Model) -> Target:
    """A target of one model, for another parametrisation of it."""
    return parameter_at(model, target.key) if target.key and model is not source else target


def from_text(model: Model, text: str) -> Target:
    """From a call such as "quantile(0.1, of=strength)", "parameter(shape)" or "load_factor(0.9999)"."""
    if match := re.fullmatch(r"\s*parameter\s*\(\s*['\"]?(.+?)['\"]?\s*\)\s*", str(text)):
        return parameter(model, match[1])
    number, side = r"([\d.]+(?:[eE][-+]?\d+)?)", r"(?:,(?:of=)?(\w+))?"
    bare = re.sub(r"[\s'\"]", "", str(text))
    if match := re.fullmatch(rf"quantile\((?:p=)?{number}{side}\)", bare):
        return quantile(model, as_number(match[1], "A quantile's p"), match[2])
    if match := re.fullmatch(rf"load_factor\((?:target=)?{number}\)", bare):
        return load_factor(model, as_number(match[1], "target"))
    raise InputError(
        'quantity takes "quantile(0.1, of=strength)", "parameter(strength.shape)" or "load_factor(0.9999)"; '
        f"got {text!r}."
    )


def value_under(target: Target, model: Model, laws: Mapping[str, Given]) -> float:
    """The quantity when the sides have these laws, which need not be of the model's families."""
    if target.kind == lib.WS_QUANTILE:
        return float(at_log_sf(laws[model.sides[target.side].name], np.array(target.level)))
    if target.kind == lib.WS_LOAD_FACTOR:
        sides = tuple((name, ByValue(law)) for name, law in laws.items())
        return float(target.value(model_of(Specification(sides, model.system)).psi(target, np.empty(0))))
    assert target.key
    side, name, _ = target.key
    owners = [
        each
        for each in (*model.estimated, model.copula)
        if isinstance(each, Side) and (side == each.name or (not side and each is not model.copula))
    ]
    values = {parameter_of(law, name) if isinstance(law := laws[each.name], each.law) else None for each in owners}
    if len(values) > 1 or None in values:
        raise InputError(f"{target.name} has no true value here: the laws are of another family, or differ in it.")
    return float(values.pop() or 0)
