"""Compiled kernels and models, in the shapes that the checks of derive/ take."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from withstand.audit.plans import sample_of
from withstand.common.errors import InputError
from withstand.derive.document.check_jets import Setting
from withstand.derive.document.trials import Trial
from withstand.derive.verify.compiled import Function, SystemCounts
from withstand.derive.verify.differences import indices
from withstand.engine.library import Array, doubles, lib, pointer
from withstand.estimation.fits import batch_of, fit_rows
from withstand.families.catalogue import Law
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf, coordinates_of, kernel_of, law_at, placement_of
from withstand.families.given import ByValue, Constant
from withstand.families.kernel import LOG_CDF, LOG_PDF, LOG_SF, kernel_with
from withstand.model.keys import Key
from withstand.model.model import Model, split_jets
from withstand.model.sides import SIDES
from withstand.model.specify import respecify, specify
from withstand.model.structure import Structure
from withstand.model.system import System
from withstand.model.targets import RELIABILITY
from withstand.samples.sample import Sample, rows_of

_FUNCTIONS = {"log_pdf": LOG_PDF, "log_sf": LOG_SF, "log_cdf": LOG_CDF, "slope": lib.WS_PROBE_SLOPE}
_FUNCTIONS |= {"hazard": lib.WS_PROBE_HAZARD, "cumulative": lib.WS_PROBE_CUMULATIVE}
_FUNCTIONS |= {"log_multiplier": lib.WS_PROBE_MULTIPLIER}
_FUNCTIONS |= {"to_declared": lib.WS_PROBE_TO_DECLARED, "from_declared": lib.WS_PROBE_FROM_DECLARED}


def _packed(jets: Array, size: int, order: int) -> Array:
    """A model's dense jets, packed as a kernel's are."""
    dense: list[Any] = split_jets(jets, size, order)
    return np.stack([dense[len(index)][(..., *index)] for index in indices(size, order)], axis=-1)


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

    def to_declared(self, phi: Array) -> Array:
        return self.kernel.convert(phi, self.declared)

    def from_declared(self, declared: Array) -> Array:
        return self.declared.convert(declared, self.kernel)

    def logit_jets(
        self, phi: Array, order: int, system: SystemCounts, thresholds: tuple[float, float], *, common_h: bool
    ) -> Array:
        form = self.kernel.form
        shared = tuple(name for name in form.parameters if common_h and name != form.multiplier)
        truncated = {side: at for side, at in zip(SIDES, thresholds, strict=True) if at > -math.inf}
        model = specify(self.law, System(*system), truncated=truncated)
        model = respecify(model, using=tuple(Key("", name) for name in form.parameters), shared=shared)
        return _packed(model.jets(RELIABILITY, phi, order)[0], model.size, order)


class PairsProbe:
    def __init__(self, margin: Law, copula: Law) -> None:
        self.model = specify(margin, System(1, 1), copula=copula)

    def logit_jets(self, phi: Array, order: int) -> Array:
        return _packed(self.model.jets(RELIABILITY, phi, order)[0], self.model.size, order)


class ModelProbe:
    def __init__(self, model: Model) -> None:
        self.model = model

    def _in(self, setting: Setting) -> Model:
        """The model with another system, truncations and constants, in the same parametrisation."""
        model, constants = self.model, {name: ByValue(Constant(value)) for name, value in setting.constants.items()}
        truncated = tuple((side.name, setting.truncations.get(side.name, -math.inf)) for side in model.estimated)
        sides = tuple((dict(model.specification.sides) | constants).items())
        whole = model.system if isinstance(model.system, Structure) else None
        system = replace(whole, stresses=setting.system.stresses) if whole else System(*setting.system)
        return respecify(model, sides=sides, truncated=truncated, system=system)

    def _law(self, name: str, phi: Array) -> Distribution:
        """Without its truncation."""
        law = next(side for side in self.model.sides if side.name == name).distribution(phi)
        assert isinstance(law, Distribution)
        return law_at(type(law), kernel_of(law), coordinates_of(law)).shifted(placement_of(law).shift)

    def quantiles(self, side: str, phi: Array, log_sf: Array) -> Array:
        return at_log_sf(self._law(side, phi), log_sf)

    def logs(self, side: str, phi: Array, x: float) -> Array:
        law = self._law(side, phi)
        return np.array([law.logpdf(x), law.logsf(x), law.logcdf(x)])

    def beside(self, phi: Array, rng: np.random.Generator) -> Array:
        """A row for each given law that the estimated sides can be fitted to. Among many sides, any serves."""
        model, rows = self._in(Setting(SystemCounts(1, 1), {}, {})), []
        is_many = len(model.sides) > 2 or not (model.event.is_s_out_of_k or model.copula)
        for side in model.sides:
            if side.kernel and (is_many or side not in model.estimated):
                levels = np.linspace(0.05, 0.95, 19)[None]
                if is_many:
                    levels = rng.uniform(0.05, 0.95, (len(model.estimated), 19))
                with suppress(InputError):  # it lies outside another's support
                    samples = [rows_of(Sample(side.distribution(phi).quantile(each))) for each in levels]
                    fits = fit_rows(model, samples, errors=False)
                    rows += list(fits.phi[fits.converged])
        return np.reshape(rows, (len(rows), model.size))

    def log_likelihood_jet(self, setting: Setting, phi: Array, trials: Mapping[str, Trial]) -> Array:
        model = self._in(setting)
        batch = batch_of(model, [rows_of(sample_of(trials[side.name])) for side in model.estimated])
        return _packed(batch.log_likelihood_jets(model, phi, 3)[0], model.size, 3)

    def logit_jets(self, setting: Setting, phi: Array, order: int) -> Array:
        return _packed(self._in(setting).jets(RELIABILITY, phi, order)[0], self.model.size, order)
