"""Which routines a kernel has, each from its working expressions."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import Expr, Symbol, exp

from withstand.derive.parse.declaration import SUMMARY, Parameter
from withstand.derive.rewrite.closed_forms import pair_logit
from withstand.derive.rewrite.integrals import PLACE, Integrand
from withstand.derive.rewrite.law import WorkingLaw
from withstand.derive.rewrite.logspace import LOG_ABOVE, LOG_BELOW, LOG_SF, X, exp_of
from withstand.derive.rewrite.operations import Below
from withstand.derive.rewrite.symmetry import LOG_STRETCH, SHIFT

from .graph import Graph
from .record import Quadrature, Routine
from .schedule import Scheduler
from .shortcuts import Shortcuts

_FIELDS = {symbol: f"points->{symbol}[i]" for symbol in (X, LOG_ABOVE, LOG_BELOW)}
UNDERFLOW = 690  # a density that has fallen by this log adds nothing, and its derivatives may be NaN


def c_name(parameter: Parameter, number: int) -> str:
    return parameter.name if parameter.name.isascii() else str(number)


def coordinates_of(parameters: Sequence[Parameter], prefix: str) -> tuple[Symbol, ...]:
    return tuple(Symbol(f"{prefix}_{c_name(each, index)}", real=True) for index, each in enumerate(parameters))


def _sources(coordinates: Sequence[Symbol], array: str) -> dict[Symbol, str]:
    return {coordinate: f"{array}[{index}]" for index, coordinate in enumerate(coordinates)}


def scheduler(coordinates: tuple[Symbol, ...], array: str = "phi") -> Scheduler:
    moves = {SHIFT: "*shifts", LOG_STRETCH: "*log_stretches"}
    return Scheduler({**_sources(coordinates, array), **_FIELDS, LOG_SF: "log_sfs[i]", **moves}, coordinates)


def start(name: str, guess: Sequence[Expr]) -> Routine:
    sources = ("*means", "*deviations", "*least_values", "*largest_values")
    return Scheduler(dict(zip(SUMMARY, sources, strict=True)), ()).values(name, "phi", guess)


def sums(law: WorkingLaw, logs: Mapping[str, Expr]) -> dict[str, Routine]:
    """The routines that run over points."""
    kernel, routines = law.kernel, dict[str, Routine]()
    careful = quick = replace(scheduler(law.coordinates), graph=Graph(unbounded=[X]))
    if not (law.declaration.moving_ends or law.declaration.joint):
        quick = replace(scheduler(law.coordinates), shortcuts=Shortcuts(x_is_above=law.frame.support[0] == 0))

    def add(role: str, own: Scheduler, targets: dict[str, Expr], order: int, fallback: str = "") -> None:
        routine = own.jets(f"{kernel}_{role}", targets, order)
        routines[role] = replace(routine, fallback=f"{kernel}_{fallback}") if routine.guards else routine

    for role, target in logs.items():
        for order in (3, 2, 0):
            is_hot = role == "log_pdf" and order < 3
            add(f"{role}_{order}", quick if is_hot else careful, {"jet": target}, order, "log_pdf_3")
    routines["slope"] = careful.jets(f"{kernel}_slope", {"jet": logs["log_pdf"]}, 1, along=X)
    if power := law.power:
        targets = {"first": power.log_hazard, "second": exp_of(power.log_total)}
        add("power_sums_careful", careful, targets, 2)
        for order in (2, 0):
            add(f"power_sums_{order}", quick, targets, order, "power_sums_careful")
        if not routines["power_sums_2"].guards:
            del routines["power_sums_careful"]
        routines["log_multiplier"] = careful.jets(f"{kernel}_log_multiplier", {"jet": power.log_theta}, 2, summed=False)
    return routines


def pair(law: WorkingLaw, log_sf: Expr) -> dict[str, Routine]:
    strength, stress = coordinates_of(law.parameters, "strength"), coordinates_of(law.parameters, "stress")
    if law.declaration.moving_ends or (logit := pair_logit(log_sf, law.coordinates, strength, stress)) is None:
        return {}
    both = Scheduler({**_sources(strength, "strength"), **_sources(stress, "stress")}, strength + stress)
    return {"pair_logit": both.jets(f"{law.kernel}_pair_logit", {"jet": logit}, 2, summed=False)}


def quadrature(integrand: Integrand) -> Quadrature:
    """Measured from where the tail starts, the derivatives are small, and their moments do not cancel."""
    name, density = integrand.name, integrand.log_density
    own = Scheduler({**_sources(integrand.inputs, "phi"), X: _FIELDS[X]}, integrand.variables)
    rise = density.xreplace({PLACE: PLACE + X}) - density
    ratio = {"jet": Below(-rise, UNDERFLOW, exp(rise), 0)}
    routines = {f"ratio_{order}": own.jets(f"{name}_ratio_{order}", ratio, order) for order in (3, 2, 0)}
    for order in (3, 0):
        routines[f"edge_{order}"] = own.jets(f"{name}_edge_{order}", {"jet": density}, order, summed=False)
    slope = replace(own, coordinates=()).jets(f"{name}_slope", {"jet": density}, 1, summed=False, along=PLACE)
    return Quadrature(name, density, integrand.variables, integrand.inputs.index(PLACE), {**routines, "slope": slope})
