"""A short cut for the commonest call, two arrays under a model that has been fitted before.

Such a fit takes a few microseconds, and checking its arguments and wrapping its data would take several times that.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from withstand.engine.calls import LONG
from withstand.engine.library import Array, ffi, lib
from withstand.estimation.batch import FIT_PASSES
from withstand.estimation.fits import COLUMNS, Fits, batch_of
from withstand.generated import CATALOGUE
from withstand.model.model import Model
from withstand.model.specify import specify
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import COMPLETE

_FLOAT, _DOUBLES = np.dtype(np.float64), ffi.typeof("double[]")


class _Deferred(Fits):
    """Makes its samples and its batch when they are first asked for."""

    __slots__ = ("_first", "_values")
    _first: int
    _values: Array

    def __getattr__(self, name: str) -> Any:
        if name not in ("samples", "batch"):
            raise AttributeError(name)
        self.samples = tuple(Rows(COMPLETE, x[None]) for x in np.split(self._values, [self._first]))
        self.batch = batch_of(self.model, self.samples)
        return getattr(self, name)


@lru_cache(maxsize=256, typed=True)
def _plain_model(family: Any, system: Any, shared: Any) -> Model | None:
    """None where the fit needs more than the engine's call, or the family is a file, which may change."""
    if not all(isinstance(each, type) or each in CATALOGUE for each in (family if type(family) is tuple else [family])):
        return None
    model = specify(family, system, shared)
    needs_more = model.sharing_depends_on_units or any(side.law.family.moving_ends for side in model.estimated)
    return None if needs_more else model


def plain_fit(strength: Any, stress: Any, family: Any, system: Any, shared: Any) -> Fits | None:
    """What `arguments.fitted` would give, or None if the short cut does not apply."""
    if type(strength) is not np.ndarray or strength.dtype is not _FLOAT or strength.ndim != 1:
        return None
    if type(stress) is not np.ndarray or stress.dtype is not _FLOAT or stress.ndim != 1:
        return None
    first = len(strength)
    count = first + len(stress)
    try:
        model = _plain_model(family, system, shared)
    except TypeError:  # a list or a dict cannot be looked up
        return None
    if model is None or not 0 < first < count <= LONG // FIT_PASSES:
        return None
    fits, target = object.__new__(_Deferred), model.target
    fits.model, fits.target_if_any, fits.method, fits._first = model, target, "mle", first
    fits._values = values = np.concatenate((strength, stress))
    fits.table = table = np.empty((1, COLUMNS + model.size * (model.size + 1)))
    data, out = ffi.from_buffer(_DOUBLES, values), ffi.from_buffer(_DOUBLES, table)
    return None if target is None or lib.ws_fit_two_samples(model.c, target.c, data, first, count, out) else fits
