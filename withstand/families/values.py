"""From the values that a user gives a law's parameters to its working coordinates, and back."""

import math
from typing import Any

import numpy as np

from withstand.common.arguments import as_floats
from withstand.common.checks import warn
from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.coordinates import to_natural, to_working
from withstand.families.family import Form
from withstand.families.kernel import LOG_SF, Kernel

# A float for scalar input, else an array.
Values = Any

# No strength, load or life in any usual unit has one chance in 1e9 of exceeding 1e20. So a law that does, by a real
# parameter that is a location in log x, was probably given a mean in its place. Below LEAST_MEAN nobody can tell.
ABSURD, ABSURD_LOG_CHANCE, LEAST_MEAN = 1e20, math.log(1e-9), 10


def unwrap(array: Array) -> Values:
    return array if array.ndim else float(array)


def require_broadcast(what: str, *shapes: tuple[int, ...]) -> None:
    try:
        np.broadcast_shapes(*shapes)
    except ValueError:
        raise InputError(f"{what} have shapes {list(shapes)}, which do not broadcast.") from None


def from_plain_numbers(form: Form, given: dict[str, Any]) -> tuple[dict[str, Values], tuple[float, ...]] | None:
    """The usual case, without NumPy's overhead. None leaves the values, and any complaint, to `from_arrays`."""
    values, coordinates = {}, []
    for name, domain in zip(form.parameters, form.domains):  # noqa: B905
        value: Any = given.get(name)
        if type(value) is not float and type(value) is not int:
            return None
        if domain == "positive" and 0 < value < 1e308:
            coordinates.append(math.log(value))
        elif domain == "real" and -1e308 < value < 1e308:
            coordinates.append(float(value))
        else:
            return None
        values[name] = float(value)
    return values, tuple(coordinates)


def from_arrays(form: Form, given: dict[str, Any], family: str) -> tuple[dict[str, Values], Array]:
    if missing := [name for name in form.parameters if name not in given]:
        raise InputError(f"{family} needs a value for {' and '.join(missing)}.")
    values = {name: as_floats(given[name], f"The {name} of {family}") for name in form.parameters}
    shapes = [value.shape for value in values.values()]
    require_broadcast(f"The parameters of {family}", *shapes)
    phi = np.empty((*np.broadcast_shapes(*shapes), len(values)))
    for column, (name, value) in enumerate(values.items()):
        phi[..., column] = to_working(value, form.domains[column], f"The {name} of {family}")
        value.flags.writeable = False
    return {name: unwrap(value) for name, value in values.items()}, phi


def named_values(kernel: Kernel, phi: Array) -> dict[str, Values]:
    form = kernel.form
    return {name: unwrap(to_natural(phi[..., i], form.domains[i])) for i, name in enumerate(form.parameters)}


def warn_of_a_mean(kernel: Kernel, phi: Array, family: str, title: str) -> None:
    """For a family that is location-scale in log x. `title` is the name of its class."""
    form = kernel.form
    for column, (name, domain) in enumerate(zip(form.parameters, form.domains, strict=True)):
        if domain != "real" or not np.any(large := phi[..., column] > LEAST_MEAN):
            continue
        absurd = large & (kernel.evaluate(LOG_SF, phi, np.array(ABSURD)) > ABSURD_LOG_CHANCE)
        if absurd.any() and np.allclose((kernel.relocate(phi, 1, 0) - phi)[..., column], 1):
            advice = f" For a mean, use {title}.from_moments(mean=..., sd=...)."
            warn(
                "mean-as-location",
                f"The {name} of {family} is on the scale of log x, and {phi[..., column][absurd][0]:g} "
                f"gives values beyond {ABSURD:g}.{advice * (len(form.parameters) == 2)}",
            )
