"""Data sets as the engine reads them: a block for each side."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from withstand.engine.calls import Work, for_rows
from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.model.model import Model
from withstand.model.targets import Target
from withstand.samples.terms import Terms

_BATCH = ffi.typeof("ws_batch *")
# About how many passes over the data a fit takes.
FIT_PASSES = 10


class Batch:
    """`terms` has an entry for each estimated side. `c` is the engine's `ws_batch *`, valid while this object lives. It
    serves any model with the same sides."""

    __slots__ = ("_model", "_pointers", "c", "rows", "terms", "values")

    def __init__(self, model: Model, rows: int, terms: Sequence[Terms]) -> None:
        self._model, self.rows, self.terms, self.values = model, rows, terms, 0
        self.c: Any = ffi.new(_BATCH, (rows, 0, len(model.sides)))
        self._pointers = []
        for place, own in zip(model.places, terms):  # noqa: B905
            lists = self.c.block[place].list
            for kind, (x, weight, entry, regressors) in own.items():
                height, count = x.shape
                fields: tuple[Any, ...] = count, pointer(x), count if height > 1 else 0
                if weight is not None or entry is not None or regressors is not None:
                    weight_stride = count if weight is not None and len(weight) > 1 else 0
                    fields += pointer(weight), weight_stride, pointer(entry), pointer(regressors)
                lists[kind] = fields
                self._pointers.append(fields)
                self.values += count

    def __reduce__(self) -> tuple[Any, ...]:
        return Batch, (self._model, self.rows, self.terms)

    def run(self, work: Work, cost: float, rows: int | None = None, threads: int | None = 1) -> None:
        """Calls the engine on these data. `cost` is as for `for_rows`."""
        for_rows(work, self.rows if rows is None else rows, threads, cost=cost, size=self._model.size, batch=self.c)

    def is_reducible(self, model: Model, place: int) -> bool:
        return bool(lib.ws_is_reducible(model.c, self.c, place))

    def log_likelihood_jets(self, model: Model, phi: Array, order: int, threads: int | None = 1) -> Array:
        """Dense jets (see `split_jets`) to order 0 to 3, of each row at its own row of `phi`."""
        at = pointer(doubles(np.broadcast_to(phi, (self.rows, model.size))))
        jets = np.empty((self.rows, sum(model.size**n for n in range(order + 1))))
        out = pointer(jets)
        self.run(
            lambda *rows: lib.ws_log_likelihoods(model.c, self.c, *rows, order, at, out), self.values, None, threads
        )
        return jets

    def maximise(self, model: Model, target: Target | None, threads: int | None = 1, errors: bool = True) -> Array:
        """The engine's table of maximum-likelihood fits, laid out as api/fit.h says."""
        table = np.empty((self.rows, lib.WS_FIT_COLUMNS + model.size * (model.size + 1)))
        out, wanted = pointer(table), ffi.NULL if target is None else target.c
        cost = FIT_PASSES * self.values + model.cost_of(target)
        self.run(lambda first, last: lib.ws_fit(model.c, wanted, errors, self.c, first, last, out), cost, None, threads)
        return table
