"""The stages from a declaration to its record: the law in logs, its structure, and the routines of each kernel."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import sympy
from sympy import Expr, Symbol, log

from withstand.common.errors import DefinitionError
from withstand.derive.codegen import routines as make
from withstand.derive.codegen.record import End, FamilyRecord, Parametrisation, PowerForm, Routine
from withstand.derive.parse.declaration import LARGEST, LEAST, Alternate, Declaration, Parameter
from withstand.derive.rewrite.closed_forms import multiplied_out
from withstand.derive.rewrite.copula import ConditionalLaw
from withstand.derive.rewrite.ends import EndBehaviour, alpha, end_behaviour, moved_by, sole_parameter
from withstand.derive.rewrite.facts import HPattern, as_monomial, axis_role
from withstand.derive.rewrite.law import PowerLogs, WorkingLaw
from withstand.derive.rewrite.logspace import LOG_ABOVE, LOG_BELOW, X
from withstand.derive.rewrite.operations import ordinary
from withstand.derive.rewrite.start import coordinate_of, first_guess
from withstand.derive.rewrite.symmetry import Symmetry, find_symmetry

EndBehaviours = Sequence[EndBehaviour | None]


def derive(declaration: Declaration) -> FamilyRecord:
    """Everything that is compiled for a family or a copula."""
    if declaration.joint:
        return _derive_copula(declaration)
    declared = _law(declaration, declaration.identifier, declaration.parameters, {})
    behaviours = [end_behaviour(declaration, side) for side in (0, 1)]
    symmetry = find_symmetry(declaration, declared.coordinates)
    guess = first_guess(declared, symmetry.moved)
    forms = [_form(declared, behaviours, guess, symmetry, {})]
    for number, alternate in enumerate(declaration.alternates, start=1):
        forms.append(_alternate_form(declared, alternate, number, behaviours, guess, symmetry))
    return FamilyRecord(declaration, symmetry.has_scale, tuple(forms), symmetry.location_scale, symmetry.stretches)


def _derive_copula(declaration: Declaration) -> FamilyRecord:
    law = ConditionalLaw(declaration, declaration.identifier, _coordinates(declaration.parameters))
    return FamilyRecord(declaration, False, (_form(law, (None, None), first_guess(law), Symmetry(), {}),), None, False)


def _coordinates(parameters: Sequence[Parameter]) -> dict[Parameter, Symbol]:
    return dict(zip(parameters, make.coordinates_of(parameters, "phi"), strict=True))


def _law(
    declaration: Declaration, kernel: str, parameters: Sequence[Parameter], replaced: Mapping[Symbol, Expr]
) -> WorkingLaw:
    return WorkingLaw(declaration, kernel, _coordinates(parameters), replaced)


def _alternate_form(
    declared: WorkingLaw,
    alternate: Alternate,
    number: int,
    behaviours: EndBehaviours,
    guess: Sequence[Expr],
    symmetry: Symmetry,
) -> Parametrisation:
    declaration, index = declared.declaration, declared.parameters.index(alternate.replaces)
    parameters = [alternate.parameter if each == alternate.replaces else each for each in declared.parameters]
    kernel = f"{declaration.identifier}_by_{make.c_name(alternate.parameter, number)}"
    law = _law(declaration, kernel, parameters, {alternate.replaces.symbol: alternate.by})
    new, old = law.coordinates[index], coordinate_of(alternate.replaces, alternate.by, law.algebra)
    offset, part = sympy.Add(*multiplied_out(old)).as_independent(new, as_Add=True)
    slope, rest = part.as_independent(new, as_Add=False)
    if rest != new:
        raise DefinitionError(
            f"The alternate {alternate.parameter.name!r} cannot be solved for. Write {alternate.replaces.name!r} as a "
            "power of it, or as its log or exponential, times anything that does not hold it."
        )
    forth, back = list(law.coordinates), list(declared.coordinates)
    forth[index], back[index] = old, (declared.coordinates[index] - offset) / slope
    to_declared, from_declared = make.scheduler(law.coordinates), make.scheduler(declared.coordinates, "declared")
    conversions = {
        "to_declared": to_declared.values(f"{kernel}_to_declared", "declared", forth),
        "from_declared": from_declared.values(f"{kernel}_from_declared", "phi", back),
        "to_declared_jet": to_declared.jets(f"{kernel}_to_declared_jet", {"jet": old}, 2, summed=False),
        "from_declared_jet": from_declared.jets(f"{kernel}_from_declared_jet", {"jet": back[index]}, 2, summed=False),
    }

    def restated(values: Sequence[Expr]) -> list[Expr]:
        return [each.xreplace(dict(zip(declared.coordinates, values, strict=True))) for each in back if values]

    own = dict(zip(declared.coordinates, forth, strict=True))
    moved = [sympy.powsimp(sympy.expand_mul(each.xreplace(own))) for each in restated(symmetry.moved)]
    speeds = list(symmetry.unit_speeds)
    if speeds:
        speeds[index] = _speed_of(back[index], dict(zip(declared.coordinates, speeds, strict=True)))
    unit_speeds = tuple(None if speed is None else speed.xreplace(own) for speed in speeds)
    symmetry = replace(symmetry, moved=tuple(moved), unit_speeds=unit_speeds)
    return _form(law, behaviours, restated(guess), symmetry, conversions)


def _speed_of(function: Expr, speeds: Mapping[Symbol, Expr | None]) -> Expr | None:
    """How fast a function of the coordinates moves, if all those in it have a known speed."""
    needed = {coordinate: speed for coordinate, speed in speeds.items() if function.has(coordinate)}
    if None in needed.values():
        return None
    return sympy.Add(*(function.diff(coordinate) * speed for coordinate, speed in needed.items()))


def _form(
    law: WorkingLaw,
    behaviours: EndBehaviours,
    guess: Sequence[Expr],
    symmetry: Symmetry,
    given: Mapping[str, Routine],
) -> Parametrisation:
    kernel, declaration = law.kernel, law.declaration
    logs = law.logs([side for side, each in enumerate(behaviours) if each and each.kind == "positive"])
    routines = {**make.sums(law, logs), **make.pair(law, logs["log_sf"]), **_end_routines(law, behaviours), **given}
    role = "guess" if declaration.moving_ends or sympy.Tuple(*guess).has(LEAST, LARGEST) else "start"
    routines[role] = make.start(f"{kernel}_{role}", guess)
    inverse = law.quantile()
    for role, array, targets in (
        ("quantile", "x", inverse[1:] if inverse else []),
        ("relocate", "moved", symmetry.moved),
        ("break_points", "x", [law.frame.value(each) for each in law.breaks]),
    ):
        if targets:
            routines[role] = make.scheduler(law.coordinates).values(f"{kernel}_{role}", array, targets)
    natural = _natural(law)
    return Parametrisation(
        kernel=kernel,
        parameters=law.parameters,
        coordinates=law.coordinates,
        natural=natural,
        sf=law.sf,
        cdf=law.cdf,
        pdf=law.plain_pdf(),
        quantile=inverse[0] if inverse else None,
        power=_plain_power(law, law.power, natural) if law.power else None,
        start_is_declared=bool(declaration.start),
        integrated=law.integrated,
        routines=routines,
        ends=tuple(
            End(law.ends[side], each.kind, sole_parameter(law, side), moved_by(law, side)) if each else None
            for side, each in enumerate(behaviours)
        ),
        breaks=tuple(law.breaks),
        quadratures=tuple(map(make.quadrature, law.algebra.integrands)),
        unit_speeds=tuple(
            None if speed is None else as_monomial(speed, natural, law.parameters) for speed in symmetry.unit_speeds
        ),
        axis_roles=tuple(
            axis_role(moved, coordinate, stretches=symmetry.stretches)
            for moved, coordinate in zip(symmetry.moved, law.coordinates, strict=False)
        ),
    )


def _end_routines(law: WorkingLaw, behaviours: EndBehaviours) -> dict[str, Routine]:
    if not law.declaration.moving_ends:
        return {}
    ends = {"low": law.frame.value(law.ends[0]), "high": law.frame.value(law.ends[1])}
    routines = {"ends": make.scheduler(law.coordinates).jets(f"{law.kernel}_ends", ends, 3, summed=False)}
    for side, (name, behaviour) in enumerate(zip(ends, behaviours, strict=True)):
        if behaviour and behaviour.kind != "flat":
            role, power = f"{name}_alpha", alpha(law, side) if behaviour.alpha is None else behaviour.alpha
            routines[role] = make.scheduler(law.coordinates).values(f"{law.kernel}_{role}", "alpha", [power])
    return routines


def _natural(law: WorkingLaw) -> dict[Symbol, Expr]:
    x, (low, high) = law.declaration.x, law.declaration.support
    natural = {X: x}
    natural |= {LOG_ABOVE: log(x - low)} if low.is_finite else {}
    natural |= {LOG_BELOW: log(high - x)} if high.is_finite else {}
    for coordinate, parameter in zip(law.coordinates, law.parameters, strict=True):
        natural[coordinate] = parameter.coordinate(parameter.symbol)
    return natural


def _plain_power(law: WorkingLaw, power: PowerLogs, natural: dict[Symbol, Expr]) -> PowerForm:
    multiplier = law.parameters[power.index]
    theta = sympy.exp(ordinary(power.log_theta).xreplace(natural))
    # H is the total at a multiplier that makes theta 1.
    unit = {"positive": 1, "real": 0}.get(str(multiplier.domain))
    theta = sympy.simplify(theta) if unit is None else theta.rewrite(sympy.Pow)
    total = law.algebra.plain(power.total)
    cumulative = total.xreplace({multiplier.symbol: sympy.S(unit)}) if unit is not None else total / theta
    slope = power.log_theta.diff(law.coordinates[power.index])
    is_linear = not slope.has(law.coordinates[power.index])
    slope = as_monomial(slope, natural, law.parameters) if is_linear else None
    pattern = HPattern(power.log_total - power.log_theta, natural, law.parameters)
    return PowerForm(power.tail, multiplier, theta, cumulative, slope, pattern.text, tuple(pattern.gaps))
