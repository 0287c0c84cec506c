"""A compiled kernel in the shape that the checks of derive/verify take."""

import math
from itertools import combinations_with_replacement

import numpy as np

from withstand.derive.verify.compiled import Function, System
from withstand.engine.library import Array, doubles, lib, pointer
from withstand.model.catalogue import Law
from withstand.model.kernel import LOG_CDF, LOG_PDF, LOG_SF, kernel_with
from withstand.model.model import SIDES, Model, split_jets
from withstand.model.specify import respecify, specify
from withstand.model.system import System as PublicSystem

_FUNCTIONS = {"log_pdf": LOG_PDF, "log_sf": LOG_SF, "log_cdf": LOG_CDF, "slope": lib.WS_PROBE_SLOPE}
_FUNCTIONS |= {"hazard": lib.WS_PROBE_HAZARD, "cumulative": lib.WS_PROBE_CUMULATIVE}
_FUNCTIONS |= {"log_multiplier": lib.WS_PROBE_MULTIPLIER}


def packed_logit_jets(model: Model, phi: Array, order: int) -> Array:
    """Rows of logit R and its derivatives, packed as a kernel's are."""
    dense = split_jets(model.logit_jets(phi, order)[0], model.size, order)
    entries = (index for n in range(order + 1) for index in combinations_with_replacement(range(model.size), n))
    return np.stack([dense[len(index)][(..., *index)] for index in entries], axis=-1)


class Probe:
    def __init__(self, law: Law, parameters: tuple[str, ...]) -> None:
        self.law, self.kernel, self.declared = law, kernel_with(law.family, *parameters), kernel_with(law.family)
        self.name, self.power, self.multiplier = self.kernel.form.kernel, self.kernel.form.power, self.kernel.multiplier
        self.has_quantile = bool(lib.ws_has_quantile(self.kernel.c))
        self.has_pair_logit = bool(lib.ws_has_pair_logit(self.kernel.c))

    def jets(self, function: Function, order: int, phi: Array, points: Array, weights: Array | None = None) -> Array:
        rows, count = points.shape[:2]
        assert count <= lib.WS_PROBE_POINTS and phi.shape == (rows, self.kernel.size)
        fields = doubles(np.dstack([points, np.ones((rows, count)) if weights is None else weights]))
        jets = np.empty((rows, math.comb(self.kernel.size + order, order)))
        arguments = rows, pointer(doubles(phi)), count, pointer(fields), weights is not None, pointer(jets)
        lib.ws_probe(self.kernel.c, _FUNCTIONS[function], order, *arguments)
        return jets

    def quantiles(self, phi: Array, log_sf: Array) -> Array:
        return self.kernel.quantiles(phi, log_sf)

    def start(self, moments: Array) -> Array:
        phi = np.empty((len(moments), self.kernel.size))
        lib.ws_probe_start(self.kernel.c, len(moments), pointer(doubles(moments)), pointer(phi))
        return phi

    def to_declared(self, phi: Array) -> Array:
        return self.kernel.convert(phi, self.declared)

    def from_declared(self, declared: Array) -> Array:
        return self.declared.convert(declared, self.kernel)

    def logit_jets(
        self, phi: Array, order: int, system: System, thresholds: tuple[float, float], *, common_h: bool
    ) -> Array:
        form = self.kernel.form
        shared = [name for name in form.parameters if common_h and name != form.multiplier]
        truncated = {side: at for side, at in zip(SIDES, thresholds, strict=True) if at > -math.inf}
        model = specify(self.law, PublicSystem(*system), truncated=truncated)
        return packed_logit_jets(respecify(model, using=form.parameters, shared=shared), phi, order)
