"""From the arguments `family`, `system`, `shared`, `known` and `truncated` to a Model."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from withstand.common.arguments import as_number
from withstand.common.errors import InputError, unknown_name
from withstand.engine.library import lib
from withstand.families.catalogue import FamilyLike, Law, find_family
from withstand.families.family import MARGINS, Domain
from withstand.families.given import ByValue, Constant, Given
from withstand.families.kernel import kernel_with, parameter_names
from withstand.model.event import event_of
from withstand.model.keys import Key, Role, role_of
from withstand.model.model import ByKey, BySide, Model, Specification
from withstand.model.sides import SIDES, GivenSide, Side, Slope
from withstand.model.system import SINGLE, SystemLike, as_system

Families = FamilyLike | tuple[FamilyLike, FamilyLike] | Mapping[str, FamilyLike]
Names = str | Iterable[str] | None
Numbers = Mapping[str, float] | None
# The sides that a model has, in order: each with what is given for it, or None if it is estimated.
Givens = Mapping[str, Given | None]

BOTH_ESTIMATED: Givens = dict.fromkeys(SIDES)


class Design(NamedTuple):
    """A regression, as a Specification has it."""

    slopes: ByKey = ()
    at: tuple[tuple[str, float | str], ...] = ()
    regression: tuple[tuple[Key, str], ...] = ()


NO_REGRESSION = Design()


def specify(
    family: Families,
    system: SystemLike = (1, 1),
    shared: Names = None,
    known: Numbers = None,
    truncated: Numbers = None,
    givens: Givens = BOTH_ESTIMATED,
    copula: Any = None,
    design: Design = NO_REGRESSION,
) -> Model:
    settings = as_system(system), as_names(shared), as_known(known), as_pairs(truncated, "truncated")
    sides = _sides(family, givens)
    if copula is not None:
        sides += (_copula(copula),)
    return model_of(Specification(sides, *settings, **design._asdict()))


def respecify(model: Model, **changes: Any) -> Model:
    """The model with other fields of its Specification. It keeps its parametrisations unless `using` is one of them."""
    changes.setdefault("using", tuple(key for side in model.estimated for key in side.keys))
    return model_of(model.specification._replace(**changes))


def with_sides(model: Model, sides: Mapping[str, Law | ByValue], **changes: Any) -> Model:
    """The model with some sides left out or given. Those that are still estimated keep all that was said of them."""
    kept = [side for side in model.estimated if sides.get(side.name) is side.law]
    return respecify(
        model,
        sides=tuple(sides.items()),
        known=tuple((Key(side.name, name), value) for side in kept for name, value in side.known),
        truncated=tuple((side.name, side.truncation) for side in kept),
        using=tuple(key for side in kept for key in side.keys),
        slopes=tuple((model.keys[slope.slot], slope.unit) for side in kept for slope in side.slopes),
        regression=tuple(each for each in model.specification.regression for side in kept if each[0].side == side.name),
        **changes,
    )


def alone(model: Model, side: Side) -> Model:
    """The model of one side by itself."""
    return with_sides(model, {side.name: side.law}, system=SINGLE, shared=())


def locate(laws: Mapping[str, Law], key: Key, what: str) -> list[Key]:
    """The parameters that a key stands for: one, or if it names no side, that of each side which has it."""
    places = [Key(side, own) for side, law in laws.items() for own in parameter_names(law.family)]
    if found := [place for place in places if place.name == key.name and key.side in ("", place.side)]:
        return found
    choices = [*dict.fromkeys(place.name for place in places), *map(str, places)]
    raise InputError(unknown_name(f"parameter in {what}:", str(key), choices))


def _sides(family: Families, givens: Givens) -> tuple[tuple[str, Law | ByValue], ...]:
    if isinstance(family, tuple | list | Mapping):
        laws = _families_by_side(family, givens)
    else:
        laws = dict.fromkeys(givens, find_family(family))
    return tuple([(name, laws[name] if given is None else ByValue(given)) for name, given in givens.items()])


def _copula(given: Any) -> tuple[str, Law | ByValue]:
    """One with its parameter is given, and a name or a class is estimated."""
    from withstand.families.copula import Copula, conditional_law, find_copula

    return "copula", ByValue(conditional_law(given)) if isinstance(given, Copula) else find_copula(given)


def _families_by_side(family: Any, givens: Givens) -> dict[str, Law]:
    if not isinstance(family, Mapping) and len(family) != 2:
        raise InputError(f"family takes one family, or a pair: the strength's and the stress's. Got {family!r}.")
    named = family if isinstance(family, Mapping) else dict(zip(SIDES, family, strict=True))
    kinds = [name for name in givens if role_of(name) is Role.STRENGTH]
    if "strength" in named and "strength" not in givens and kinds:  # it serves every kind
        rest = {side: each for side, each in named.items() if side != "strength"}
        named = {kind: named["strength"] for kind in kinds if givens[kind] is None} | rest
    laws = {side: find_family(each) for side, each in named.items()}
    for side, law in laws.items():
        if side not in givens:
            raise InputError(f"family names one for the {side}, but there is only the {' and the '.join(givens)}.")
        if givens[side] is not None and not isinstance(givens[side], law):
            raise InputError(f"The {side} is given as {givens[side]!r}, so no family is fitted to it. Name only one.")
    if missing := [side for side, given in givens.items() if given is None and side not in laws]:
        raise InputError(f"family names none for the {' and the '.join(missing)}.")
    return laws


def as_names(shared: Names) -> tuple[str, ...]:
    if shared is None or isinstance(shared, str):
        return () if shared is None else (shared,)
    names = tuple(shared) if isinstance(shared, Iterable) else (shared,)
    if not all(isinstance(name, str) for name in names):
        raise InputError(f"shared takes a parameter's name, or several; got {shared!r}.")
    return names


def as_pairs(given: Numbers, what: str) -> BySide:
    if given is None:
        return ()
    if not isinstance(given, Mapping):
        example = "{'shape': 2}" if what == "known" else "{'strength': 12.5}"
        raise InputError(f"{what} takes a dict, such as {example}; got {given!r}.")
    return tuple((name, as_number(value, f"{what}[{name!r}]")) for name, value in given.items() if value is not None)


def as_known(known: Numbers) -> ByKey:
    return tuple((Key.parse(name), value) for name, value in as_pairs(known, "known"))


def _check_given(specification: Specification) -> None:
    """Settings that only an estimated side can have."""
    for side, given in specification.sides:
        if not isinstance(given, ByValue):
            continue
        if any(key.side == side for key, _ in specification.known):
            raise InputError(f"The {side} is given as {given!r}, so `known` has nothing to say of it.")
        if side in dict(specification.truncated):
            advice = "" if isinstance(given.law, Constant) else " Use the law's own .truncated(value)."
            raise InputError(f"The {side} is given as {given!r}, so `truncated` does not apply to it.{advice}")


def _check_shared(laws: Mapping[str, Law], shared: tuple[str, ...]) -> None:
    if shared and len(laws) < 2:
        raise InputError(
            f"Only the {''.join(laws)} is estimated, so it cannot share {shared[0]}. To fix that, give it as `known`."
        )
    for name in shared:
        domains = {}
        for side, law in laws.items():
            if name not in (names := parameter_names(law.family)):
                raise InputError(unknown_name(f"shared parameter for the {side} ({law.family.name}):", name, names))
            form = kernel_with(law.family, name).form
            domains[side] = form.domains[form.parameters.index(name)]
        if len(set(domains.values())) > 1:
            each = " and ".join(f"the {side}'s is {domain}" for side, domain in domains.items())
            raise InputError(f"{name} cannot be shared: {each}.")


def _known_by_side(
    laws: Mapping[str, Law], shared: tuple[str, ...], known: Iterable[tuple[Key, float]]
) -> dict[str, dict[str, float]]:
    values: dict[str, dict[str, float]] = {side: {} for side in laws}
    for key, value in known:
        for named, own, _ in locate(laws, key, "known"):
            for side in laws if own in shared else (named,):
                if (other := values[side].setdefault(own, value)) != value:
                    raise InputError(f"{side}.{own} is known twice, as {other:g} and as {value:g}.")
    return values


def _truncations(laws: Mapping[str, Law], truncated: BySide) -> dict[str, float]:
    truncations = dict.fromkeys(laws, -np.inf)
    for side, value in truncated:
        if side not in laws:
            raise InputError(unknown_name("side in truncated:", side, laws))
        family = laws[side].family
        if value >= family.support[1]:
            raise InputError(
                f"The {side} cannot be truncated at {value:g}: {family.name} ends at {family.support[1]:g}."
            )
        truncations[side] = value if value > family.support[0] else -np.inf
    return truncations


def _estimated_side(
    name: str, role: Role, law: Law, specification: Specification, known: dict[str, float], truncation: float,
    using: list[str], free: dict[Key, Domain],
) -> Side:  # fmt: skip
    """Adds the side's free coordinates to `free`."""
    units = {key: unit for key, unit in specification.slopes if key.side == name}
    for key in units:
        if key.name in specification.shared or key.name in known:
            raise InputError(f"{key.parameter} has a regression, so it cannot also be known or shared.")
    form = kernel_with(law.family, *specification.shared, *known, *(key.name for key in units), *using).form
    keys = [Key("" if own in specification.shared else name, own) for own in form.parameters]
    free |= {key: domain for key, domain in zip(keys, form.domains, strict=True) if key.name not in known}
    free |= dict.fromkeys(units, "real")
    slots = {key: slot for slot, key in enumerate(free)}
    slopes = tuple(Slope(form.parameters.index(key.name), slots[key], unit) for key, unit in units.items())
    own_slots = tuple(slots.get(key, -1) for key in keys)
    return Side(name, role, law, form.parameters, own_slots, tuple(known.items()), truncation, slopes)


def _copula_side(
    law: Law | ByValue, specification: Specification, margins: list[Side | GivenSide], free: dict[Key, Domain]
) -> Side | GivenSide:
    for side in margins:
        _check_margin(side, estimated=not isinstance(law, ByValue))
    if isinstance(law, ByValue):
        return GivenSide("copula", Role.COPULA, law)
    own = [name for name in parameter_names(law.family) if name not in MARGINS]
    known = {key.name: value for key, value in specification.known if key.side == "copula"}
    for name in known.keys() - own:
        raise InputError(unknown_name("parameter of the copula in known:", name, own))
    plain = specification._replace(shared=())
    return _estimated_side("copula", Role.COPULA, law, plain, dict.fromkeys(MARGINS, 0.0) | known, -np.inf, [], free)


def _check_margin(side: Side | GivenSide, *, estimated: bool) -> None:
    if side.kernel is None:
        raise InputError(f"The {side.name} is a constant, and nothing can depend on that. Leave out the copula.")
    if isinstance(side, GivenSide) and estimated:
        raise InputError(
            f"A copula is estimated from pairs, and the {side.name} is given. Give its sample, or the copula with its "
            "parameter, as in ws.Copula('clayton', theta=2)."
        )
    if isinstance(side, Side) and (side.slopes or side.truncation > -np.inf or side.law.family.moving_ends):
        what = "a regression" if side.slopes else "a truncation" if side.truncation > -np.inf else "an end that moves"
        raise InputError(f"The likelihood of pairs takes one whole law a side, and the {side.name} has {what}.")


def _new_model(specification: Specification) -> Model:
    named = dict(specification.sides)
    event = event_of(specification.system, tuple(named))
    copula = named.pop("copula") if event.roles.get("copula") is Role.COPULA else None
    laws = {name: law for name, law in named.items() if not isinstance(law, ByValue)}
    _check_given(specification)
    _check_shared(laws, specification.shared)

    def is_of_a_margin(key: Key) -> bool:
        return event.roles.get(key.side) is not Role.COPULA

    known = _known_by_side(
        laws, specification.shared, [each for each in specification.known if is_of_a_margin(each[0])]
    )
    truncations = _truncations(laws, specification.truncated)
    wanted = [place for key in filter(is_of_a_margin, specification.using) for place in locate(laws, key, "the prior")]
    free: dict[Key, Domain] = {}
    sides: list[Side | GivenSide] = []
    for name, law in named.items():
        role = event.roles[name]
        if isinstance(law, ByValue):
            sides.append(GivenSide(name, role, law))
        else:
            using = [key.name for key in wanted if key.side == name]
            sides.append(_estimated_side(name, role, law, specification, known[name], truncations[name], using, free))
    joint = _copula_side(copula, specification, sides, free) if copula else None
    if len(free) > lib.WS_MOST_COORDINATES:
        raise InputError(
            f"A model may have {lib.WS_MOST_COORDINATES} free parameters, and this one has {len(free)}. Share some, "
            "or fit its samples apart."
        )
    model = Model(specification, tuple(sides), tuple(free), tuple(free.values()), joint)
    _ = model.c  # a known value outside its range is refused here, not at the first fit
    return model


# Making a model costs more than a small fit does.
model_of: Callable[..., Model] = lru_cache(maxsize=256)(_new_model)
