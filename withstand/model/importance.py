"""Which kind of part to improve."""

import sys

import numpy as np

from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import Array
from withstand.families.given import Constant
from withstand.model.design_point import design_point_of
from withstand.model.keys import Role
from withstand.model.limit_state import LimitState
from withstand.model.model import Model
from withstand.model.probability import logit_under

PERFECT = Constant(sys.float_info.max)


def has_importance(model: Model, failure_probability: float) -> bool:
    if isinstance(model.system, LimitState):
        return bool(model.target and 0 < failure_probability < 1)
    return bool(model.target and len(model.kinds) > 1 and failure_probability)


def importance(model: Model, phi: Array) -> dict[str, float]:
    """Fussell and Vesely's measure, by kind: the share of the failure probability that perfect parts remove. In a
    limit state, each variable's share at the design point."""
    if isinstance(model.system, LimitState):
        return design_point_of(model, phi).shares
    model.require_reliability("The importance of a part")
    if any(side.role is Role.CEILING for side in model.sides):
        raise InputError("Under a ceiling no strength is perfect, so a part has no importance.")
    laws = model.joint_laws(phi)

    def log_failure(perfect: str) -> float:
        changed = {name: PERFECT if name == perfect else law for name, law in laws.items()}
        return -float(np.logaddexp(0, logit_under(changed, model.system)))

    if (now := log_failure("")) == -np.inf:
        raise EstimationError("The fitted failure probability is 0, so no kind of part has a share of it.")
    if len(model.kinds) == 1:
        return {model.kinds[0]: 1.0}
    return {kind: max(0.0, -float(np.expm1(log_failure(kind) - now))) for kind in model.kinds}
