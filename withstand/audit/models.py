"""From the run time's model to the plain records that a derivation is made from."""

from dataclasses import astuple

from withstand.audit.declarations import record_of
from withstand.audit.plans import Schemes, plans_of
from withstand.common.errors import InputError
from withstand.derive.document.model import SymbolicModel
from withstand.derive.document.schemes import SchemeForm
from withstand.derive.document.side import ConstantSide, SideSpec
from withstand.derive.document.structure import SystemLevel
from withstand.derive.verify.compiled import SystemCounts
from withstand.families.engine_view import given_parameters, kernel_of, placement_of
from withstand.families.given import Constant
from withstand.model.event import Event
from withstand.model.model import Model
from withstand.model.sides import GivenSide, Side
from withstand.model.structure import Structure

# Each kind takes a Greek letter, and the Hessian of R has an integral for every two parameters.
MOST_KINDS = 6


def symbolic_model(model: Model, schemes: Schemes) -> SymbolicModel:
    if any(side.slopes for side in model.estimated):
        raise InputError("There is no derivation of a regression. `withstand derive` gives that of its family.")
    if len(model.kinds) > MOST_KINDS:
        raise InputError(f"A derivation may have {MOST_KINDS} kinds of part, and this model has {len(model.kinds)}.")
    plans = plans_of(schemes, [side.name for side in model.estimated])
    if model.is_paired and any(plan.name != "complete" for plan in plans.values()):
        raise InputError("A copula needs both values of every pair exactly, so its samples have no other scheme.")
    sides = [_spec(side, plans.get(side.name)) for side in model.sides]
    copula = _spec(model.copula, None) if model.copula else None
    assert not isinstance(copula, ConstantSide)
    system = model.system
    assert isinstance(model.event, Event)
    whole = _structure(system) if isinstance(system, Structure) else None
    counts = SystemCounts(*astuple(model.event.stresses if whole else system))
    return SymbolicModel(sides, counts, common_h=bool(model.power), structure=whole, copula=copula)


def _structure(given: Structure) -> SystemLevel:
    members = tuple((each if isinstance(each, str) else _structure(each), copies) for each, copies in given.members)
    paths = tuple(tuple(map(given.labels.index, path)) for path in given.paths)
    return SystemLevel(str(given), members, given.needed, given.number, paths)


def _spec(side: Side | GivenSide, plan: SchemeForm | None) -> SideSpec | ConstantSide:
    if isinstance(side, Side):
        record = record_of(side.law.family)
        form = record.forms[side.kernel.index]
        return SideSpec(side.name, record, form, side.slots, dict(side.known), side.truncation, plan)
    if isinstance(law := side.given.law, Constant):
        return ConstantSide(side.name, float(law.value))
    record, known = record_of(law.family), {name: float(value) for name, value in given_parameters(law).items()}
    form, shift = record.forms[kernel_of(law).index], float(placement_of(law).shift)
    truncation = side.fields()["truncation"] + shift
    return SideSpec(side.name, record, form, (-1,) * len(known), known, truncation, None, shift)
