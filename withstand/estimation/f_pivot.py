"""When the estimated ratio of the multipliers over the true one follows an F law, as the exact methods need.

Each side then reduces to a count d, fixed beforehand, and a total T for which theta T is Gamma(d). So with
nu = strength's theta / stress's, nu / (its estimate) is F with 2 d_strength and 2 d_stress degrees of freedom.
"""

import math

from withstand.common.errors import EstimationError
from withstand.engine.library import Array
from withstand.estimation.fits import Fits
from withstand.families.kernel import LOG_SF
from withstand.model.model import Model
from withstand.model.sides import Side
from withstand.samples.rows import Holds


def why_not_model(model: Model, *, unlike_truncations: bool = False) -> str | None:
    """Why the model has no pivot, and what would give it one; None if it has."""
    if len(model.estimated) != 2 or not model.event.is_s_out_of_k:
        return "it is for R of like parts, from independent samples of one strength and one stress"
    for side in model.estimated:
        if cause := why_not_side(side):
            return cause
    strength, stress = model.estimated
    if model.h_offset is None:
        return (
            "the strength and the stress must be powers of the same function of x, and these are not. "
            "Use one family, with the same known parameters on both sides"
        )
    if model.size < 2:
        name = strength.parameters[strength.kernel.multiplier]
        return f"each side must have its own unknown multiplier ({name}). Leave it out of `known` and `shared`"
    if strength.kernel.power != LOG_SF and max(strength.truncation, stress.truncation) > -math.inf:
        return f"{strength.law.family.name} is a power of its cdf, which truncation spoils. Leave out `truncated`"
    if strength.truncation != stress.truncation and not unlike_truncations:
        return "with two different truncations R depends on both multipliers, not on their ratio. Truncate both alike"
    if strength.truncation == stress.truncation and not model.power:
        return f"R is too long a sum for {model.system}"
    return None


def why_not_side(side: Side) -> str | None:
    """Why the side's sample does not reduce to a count and a total; None if its H is known."""
    name = side.law.family.name
    if not side.kernel.power:
        return (
            f"it needs a power family, with S or F = exp(-theta H(x)) and H known, and the {side.name}'s {name} is "
            "not one. The exponential is, and so is a Weibull of known shape"
        )
    if side.slopes:
        return f"the {side.name} has a regression"
    if not side.h_is_known:
        places = enumerate(zip(side.parameters, side.slots, strict=True))
        free = [own for i, (own, slot) in places if slot >= 0 and i != side.kernel.multiplier]
        example = ", ".join(f"{own!r}: ..." for own in free)
        return f"the {side.name}'s {' and '.join(free)} must be known, not estimated. Give known={{{example}}}"
    return None


def why_not(fits: Fits, *, unlike_truncations: bool = False) -> str | None:
    """Why the model or the sampling schemes give no pivot, and what would; None if they do."""
    return why_not_model(fits.model, unlike_truncations=unlike_truncations) or why_not_samples(fits)


def why_not_samples(fits: Fits) -> str | None:
    """Why some side's theta T is not a gamma variable of a fixed shape, though its H is known."""
    for place, (side, rows) in zip(fits.model.places, fits.sampled, strict=True):
        scheme = rows.plan.title + ("" if rows.entry is None else ", with delayed entry")
        reducible = fits.batch.is_reducible(fits.model, place)
        if side.kernel.power != LOG_SF and not reducible:
            return (
                f"{side.law.family.name} is a power of its cdf, so it needs a complete, untruncated sample or lower "
                f"records, and the {side.name}'s is {scheme}"
            )
        if not (reducible and rows.holds(Holds.FIXED_FAILURES)):
            return (
                f"the number of failures must have been fixed beforehand, and the {side.name}'s sample is {scheme}. "
                "Complete, Type II, progressive and upper record samples serve"
            )
    return None


def refuse(what: str, cause: str | None, instead: str) -> None:
    """Raises if there is a cause. `instead` is a sentence on what applies as things are."""
    if cause:
        raise EstimationError(f"{what} does not apply: {cause}. {instead}")


def counts(fits: Fits) -> tuple[int, int]:
    """The strength's d and the stress's, which are the same in every row where there is a pivot."""
    strength, stress = (round(float(rows.failures().max(initial=0))) for rows in fits.samples)
    return strength, stress


def log_ratio(model: Model, phi: Array) -> Array:
    """log(strength's theta / stress's), as `Model.logit_at_ratio` takes it."""
    strength, stress = (side.kernel.log_multiplier(side.coordinates(phi)) for side in model.estimated)
    return strength - stress
