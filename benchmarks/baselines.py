"""What a capable user would write instead: Numba fits, each specialised to one model.

Each takes rows of strengths and of stresses, profiles out both multipliers, takes the data's logs once, runs Newton's
method on the one shared parameter from a moment start, and returns R of a 2-out-of-4 system.
"""

from collections.abc import Callable

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
TOLERANCE = 1e-10
compiled = numba.njit(fastmath=True)
inlined = numba.njit(fastmath=True, inline="always")


@inlined
def two_of_four(ratio: float) -> float:
    """R for a power of the survival function."""
    return 1 - 24 * ratio**3 / ((2 * ratio + 1) * (3 * ratio + 1) * (4 * ratio + 1))


@inlined
def take_logs(values: Array, logs: Array) -> tuple[float, float]:
    """Returns the sum of the logs, and of their squared deviations."""
    total = squares = 0.0
    for i in range(len(values)):
        logs[i] = np.log(values[i])
        total += logs[i]
    for value in logs:
        squares += (value - total / len(logs)) ** 2
    return total, squares


@inlined
def profiled(n: int, total: float, first: float, second: float) -> tuple[float, float]:
    """The two derivatives of -n log(total)."""
    return -n * first / total, -n * (second / total - (first / total) ** 2)


@inlined
def damped(parameter: float, slope: float, curvature: float) -> float:
    step = -slope / curvature if curvature < 0 else np.sign(slope) * parameter
    return min(max(step, -0.5 * parameter), parameter)


@inlined
def weibull_side(logs: Array, centre: float, shape: float) -> tuple[float, float, float]:
    total = first = second = 0.0
    for value in logs:
        t = value - centre
        power = np.exp(shape * t)
        total, first, second = total + power, first + power * t, second + power * t * t
    slope, curvature = profiled(len(logs), total, first, second)
    return total, slope + len(logs) / shape, curvature - len(logs) / shape**2


@compiled
def weibull_shared_shape(strengths: Array, stresses: Array) -> Array:
    n, m = strengths.shape[1], stresses.shape[1]
    lx, ly, out = np.empty(n), np.empty(m), np.empty(len(strengths))
    for row in range(len(out)):
        (sx, qx), (sy, qy) = take_logs(strengths[row], lx), take_logs(stresses[row], ly)
        shape = np.pi / np.sqrt(6 * (qx + qy) / (n + m))
        for _ in range(50):
            x, y = weibull_side(lx, sx / n, shape), weibull_side(ly, sy / m, shape)
            step = damped(shape, x[1] + y[1], x[2] + y[2])
            if abs(step) < TOLERANCE * shape:
                break
            shape += step
        out[row] = two_of_four(n / x[0] / (m / y[0]) * np.exp(shape * (sy / m - sx / n)))
    return out


@inlined
def generalized_exponential_side(values: Array, rate: float) -> tuple[float, float, float]:
    total = first = second = plain = 0.0
    for x in values:
        tail = np.exp(-rate * x)
        share = x * tail / (1 - tail)
        total, first, second, plain = total - np.log(1 - tail), first - share, second + share * (x + share), plain + x
    slope, curvature = profiled(len(values), total, first, second)
    return total, slope + len(values) / rate - plain + first, curvature - len(values) / rate**2 + second


@compiled
def generalized_exponential_shared_rate(strengths: Array, stresses: Array) -> Array:
    n, m, out = strengths.shape[1], stresses.shape[1], np.empty(len(strengths))
    for row in range(len(out)):
        rate = 1.15 / np.sqrt((n * strengths[row].var() + m * stresses[row].var()) / (n + m))
        for _ in range(50):
            x, y = generalized_exponential_side(strengths[row], rate), generalized_exponential_side(stresses[row], rate)
            step = damped(rate, x[1] + y[1], x[2] + y[2])
            if abs(step) < TOLERANCE * rate:
                break
            rate += step
        ratio = n / x[0] / (m / y[0])
        out[row] = 12 * ratio**2 / ((3 * ratio + 1) * (4 * ratio + 1))
    return out


@inlined
def burr_side(logs: Array, log_sum: float, c: float) -> tuple[float, float, float]:
    total = first = second = 0.0
    for t in logs:
        power = np.exp(c * t)
        share = t * power / (1 + power)
        total, first, second = total + np.log(1 + power), first + share, second + share * (t - share)
    slope, curvature = profiled(len(logs), total, first, second)
    return total, slope + len(logs) / c + log_sum - first, curvature - len(logs) / c**2 - second


@inlined
def chen_side(logs: Array, log_sum: float, shape: float) -> tuple[float, float, float]:
    total = first = second = rest_first = rest_second = 0.0
    for t in logs:
        power = np.exp(shape * t)
        grown, pace = np.exp(power), power * t
        total, first, second = total + grown - 1, first + grown * pace, second + grown * pace * (t + pace)
        rest_first, rest_second = rest_first + pace, rest_second + pace * t
    slope, curvature = profiled(len(logs), total, first, second)
    return total, slope + len(logs) / shape + log_sum + rest_first, curvature - len(logs) / shape**2 + rest_second


def shared_exponent_fit(side: Callable, spread: float) -> Callable[[Array, Array], Array]:
    """A fit whose shared parameter is an exponent of x, starting from `spread` over the deviation of log x."""

    @compiled
    def fit(strengths: Array, stresses: Array) -> Array:
        n, m = strengths.shape[1], stresses.shape[1]
        lx, ly, out = np.empty(n), np.empty(m), np.empty(len(strengths))
        for row in range(len(out)):
            (sx, qx), (sy, qy) = take_logs(strengths[row], lx), take_logs(stresses[row], ly)
            exponent = spread / np.sqrt((qx + qy) / (n + m))
            for _ in range(50):
                x, y = side(lx, sx, exponent), side(ly, sy, exponent)
                step = damped(exponent, x[1] + y[1], x[2] + y[2])
                if abs(step) < TOLERANCE * exponent:
                    break
                exponent += step
            out[row] = two_of_four(n / x[0] / (m / y[0]))
        return out

    return fit


burr_xii_shared_c = shared_exponent_fit(burr_side, 1.6)
chen_shared_shape = shared_exponent_fit(chen_side, 1.05)
