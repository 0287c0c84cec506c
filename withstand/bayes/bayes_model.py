"""A model with a prior on each free parameter."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from withstand.bayes.priors import Prior, Vague, by_value, conjugate_form, default_prior, engine_prior
from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import ffi, lib
from withstand.estimation.fits import Fits
from withstand.families.given import ByValue
from withstand.families.kernel import Product
from withstand.model.keys import Key
from withstand.model.model import Model
from withstand.model.quantities import restated
from withstand.model.sides import Side
from withstand.model.specify import locate, respecify
from withstand.model.targets import Target

Priors = Mapping[str, Prior]
Named = tuple[tuple[str, ByValue | Vague], ...]


class BayesModel:
    """`model` is in the coordinates that the priors name, where they are independent. `c` is a `ws_posterior *`."""

    def __init__(self, fitted: Model, named: Named, reducible: tuple[bool, ...]) -> None:
        if not fitted.size:
            raise EstimationError("Every parameter is known, so R has no posterior. Use ws.reliability.")
        slopes = [str(key) for key, _ in fitted.specification.slopes]
        self.model = model = respecify(fitted, using=tuple(Key.parse(name) for name, _ in named if name not in slopes))
        self.priors = _by_coordinate(model, named)
        places = zip(self.priors.items(), model.domains, model.units, strict=True)
        fields = [engine_prior(prior, domain, name, unit) for (name, prior), domain, unit in places]
        self._fitted = fitted  # `c` points into these
        self._priors, self._multipliers = ffi.new("ws_prior[]", fields), ffi.new("int[]", max(len(model.sides), 2))
        self.c: Any = ffi.new("ws_posterior *", (model.c, fitted.c, self._priors, self._multipliers))
        # Why a side's free multiplier cannot be separated from the rest; and the parameters that are left.
        self._reasons: list[str] = []
        self._left = list(model.names)
        self.conjugate: list[str] = []
        for place, side, own in zip(model.places, model.estimated, reducible, strict=True):
            self._separate_multiplier(place, side, own)

    def _separate_multiplier(self, place: int, side: Side, reducible: bool) -> None:
        if not side.kernel.power:
            return self._reasons.append(f"the {side.name}'s {side.law.family.name} is not a power family")
        if (slot := side.slots[side.kernel.multiplier]) < 0:
            return None
        name, c, slope = self.model.names[slot], self._priors + slot, _multiplier_slope(side)
        reasons = {
            f"the multiplier {name} is shared": name in self.model.shared,
            f"the {side.name}'s sample does not reduce to a count and a total": not reducible,
            f"the {side.name}'s multiplier is no power of {name}": slope is None,
            f"the prior of {name} is cut off": np.isfinite([c.low, c.high]).any(),
        }
        if found := [text for text, holds in reasons.items() if holds]:
            return self._reasons.append(found[0])
        assert slope is not None
        constant = None if slope.powers else slope.coefficient
        form = conjugate_form(self.priors[name], c, self.model.domains[slot], constant)
        c.linear, c.log_rate = form or (0, 0)
        self._multipliers[place] = lib.WS_CONJUGATE if form else lib.WS_REDUCIBLE
        self.conjugate += [name] if form else []
        return self._left.remove(name)

    @property
    def is_proper(self) -> bool:
        """With a maximum of the likelihood, proper priors give a proper posterior."""
        return not any(isinstance(prior, Vague) for prior in self.priors.values())

    def target_of(self, fits: Fits) -> Target:
        return restated(fits.target, fits.model, self.model)

    def why_not(self, summary: int, target: Target) -> str | None:
        """Why quadrature cannot give this summary, if it cannot."""
        if len(self.model.sides) > 2 or self.model.copula or self.model.event.kind == lib.WS_LIMIT_STATE:
            return "it takes one strength and one stress, which are independent"
        if len(self._left) > 1:
            excess = f"it takes one unknown parameter beside the multipliers, and here are {' and '.join(self._left)}"
            return "; ".join([*dict.fromkeys(self._reasons), excess])
        by_ratio = target.is_reliability and self.model.power and len(self._left) < self.model.size
        if summary > lib.WS_ODDS and not by_ratio:
            return f"{target.name} does not depend on the ratio of two multipliers alone"
        return None


def bayes_model_of(fits: Fits, prior: Priors | None) -> BayesModel:
    if not isinstance(prior, Mapping | None) or not all(isinstance(name, str) for name in prior or ()):
        raise InputError(f"A prior is a dict by parameter, such as {{'shape': ws.Vague(1)}}; got {prior!r}.")
    named: Any = tuple((name, by_value(given, name)) for name, given in (prior or {}).items())
    return _cached(fits.model, named, tuple(fits.batch.is_reducible(fits.model, place) for place in fits.model.places))


_cached = lru_cache(maxsize=256)(BayesModel)


def _slots(model: Model, name: str) -> list[int]:
    if name in model.names:
        return [model.names.index(name)]
    sides, slots = {side.name: side for side in model.estimated}, []
    for side, own, _ in locate({side.name: side.law for side in model.estimated}, Key.parse(name), "the prior"):
        slots.append(sides[side].slots[sides[side].parameters.index(own)])
        if slots[-1] < 0:
            raise InputError(
                f"{side}.{own} is known, so it cannot have the prior given for {name!r}. "
                f"The free parameters are {', '.join(model.names)}."
            )
    return slots


def _by_coordinate(model: Model, named: Named) -> dict[str, ByValue | Vague]:
    chosen: dict[int, tuple[str, ByValue | Vague]] = {}
    for name, prior in named:
        for slot in _slots(model, name):
            if (first := chosen.setdefault(slot, (name, prior))[0]) != name:
                raise InputError(f"{model.names[slot]} has two priors, as {first!r} and as {name!r}. Keep one.")
    # A copula's likelihood stays level as its parameter nears an end, so a prior that is flat in the log is improper.
    chosen = {slot: ("", Vague(0)) for slot in model.copula_slots} | chosen
    return {
        name: chosen[slot][1] if slot in chosen else default_prior(model.domains[slot])
        for slot, name in enumerate(model.names)
    }


def _multiplier_slope(side: Side) -> Product | None:
    """The slope of log theta in the multiplier's coordinate, if it is linear there."""
    slope = side.kernel.form.multiplier_slope
    return None if slope is None else side.kernel.product(slope, side.slots, side.known_coordinates)
