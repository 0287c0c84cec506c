"""R and the failure probability of two given distributions."""

from functools import lru_cache

import numpy as np

from withstand.engine.library import Array
from withstand.errors import InputError
from withstand.model.catalogue import Law
from withstand.model.coordinates import expit
from withstand.model.distribution import Distribution, Values, as_distribution, unwrap
from withstand.model.kernel import Kernel
from withstand.model.model import SIDES, Model
from withstand.model.specify import respecify, specify
from withstand.model.system import System, SystemLike, as_system


def reliability(*, strength: Distribution, stress: Distribution, system: SystemLike = (1, 1)) -> Values:
    """The chance that the system withstands the stress. Array parameters broadcast."""
    return unwrap(expit(logit_of(strength, stress, system)))


def failure_probability(*, strength: Distribution, stress: Distribution, system: SystemLike = (1, 1)) -> Values:
    """1 - R, computed directly, so that it keeps its digits however small it is."""
    return unwrap(expit(-logit_of(strength, stress, system)))


def logit_of(strength: Distribution, stress: Distribution, system: SystemLike) -> Array:
    model, phi, thresholds = pair_arguments(strength, stress, system)
    return model.logit(phi, thresholds)


def pair_arguments(
    strength: Distribution, stress: Distribution, system: SystemLike
) -> tuple[Model, Array, Array | None]:
    """A model for two distributions, with their coordinates and thresholds in rows."""
    pair = as_distribution(strength, "strength"), as_distribution(stress, "stress")
    kernels = strength._kernel, stress._kernel
    truncated = strength._above is not None or stress._above is not None
    above = [np.array(-np.inf) if d._above is None else d._above for d in pair] if truncated else []
    shapes = [strength._phi.shape[:-1], stress._phi.shape[:-1], *(threshold.shape for threshold in above)]
    try:
        shape = np.broadcast_shapes(*shapes) if any(shapes) else ()
    except ValueError:
        raise InputError(
            f"The strength's and the stress's arrays have shapes {shapes}, which do not broadcast."
        ) from None
    same_h = kernels[0] is kernels[1] and kernels[0].power != 0 and not truncated
    same_h = same_h and not np.delete(strength._phi != stress._phi, kernels[0].multiplier, axis=-1).any()
    model = _pair_model((type(strength), type(stress)), kernels, as_system(system), same_h)
    phi = model.coordinates_of(strength, stress)
    if not truncated:
        return model, phi, None
    thresholds = np.stack([np.broadcast_to(threshold, shape) for threshold in above], axis=-1)
    return model, np.broadcast_to(phi, (*shape, model.size)), np.ascontiguousarray(thresholds)


@lru_cache(maxsize=256)
def _pair_model(laws: tuple[Law, Law], kernels: tuple[Kernel, Kernel], system: System, same_h: bool) -> Model:
    form = kernels[0].form
    shared = [name for name in form.parameters if name != form.multiplier] if same_h else []
    using = [f"{side}.{name}" for side, kernel in zip(SIDES, kernels, strict=True) for name in kernel.form.parameters]
    return respecify(specify(laws, system), using=using, shared=shared)
