"""The UMVUE as a contour integral of R itself, which does not cancel when the samples outnumber the system.

With N = d_first + d_second - 2, it is the mean of R(nu = t z) under the weight (1 + z)^N z^-d_second dz, round any
loop about 0 that crosses the negative axis at -1: the residues are the partial fractions. On the loop
|z| = sin(p a) / sin((1 - p) a) at the angle a, with p = (d_second - 1) / N, that weight falls steadily from its
saddle on the positive axis.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from withstand.engine.library import Array, doubles, lib, pointer
from withstand.estimation.unbiased.group import EPSILON, TOLERANCE, Group

# The trapezoidal rule's steps. They share no nodes: with halved steps, two rules can agree on an aliased oscillation.
STEPS = 1 / 10 / ((1 + math.sqrt(5)) / 2) ** np.arange(8)
# The most that a loop is shifted, in logs. Further off it would graze the poles on the negative axis.
FURTHEST_SHIFT = 1.5
# A node is left out when its term is sure to lie this far, in logs, below the one at the saddle.
NEGLIGIBLE = 50.0
# The engine's complex division squares the ratio.
LARGEST_RATIO = 1e120

Extended = NDArray[np.clongdouble]


def _saddle(first: Group, second: Group) -> float:
    return (second.count - 0.75) / (first.count - 0.75)


def _width(first: Group, second: Group) -> float:
    return math.sqrt(1 / first.count + 1 / second.count)


def _log_weight(first: Group, second: Group, z: Extended) -> Extended:
    """Relative to the saddle. Extended precision, since the counts multiply its rounding."""
    saddle = np.longdouble(_saddle(first, second))
    power = first.count + second.count - 2
    return np.asarray(power * np.log((1 + z) / (1 + saddle)) - (second.count - 1) * np.log(z / saddle))


def _loop(first: Group, second: Group, radius: float, level: int) -> tuple[Extended, Extended]:
    """A level's nodes on the upper half of the loop through `radius`, and their weights."""
    step, spread = STEPS[level], min(_width(first, second), 1.0)
    at = np.arange(math.asinh(17 / spread) / step).astype(np.longdouble) * step
    inner, p = spread * np.sinh(at), np.longdouble(radius) / (1 + np.longdouble(radius))
    half_turn = np.arccos(np.longdouble(-1))
    angle = np.maximum(half_turn * np.tanh(inner), 1e-30)
    speed = step * spread * np.cosh(at) / np.cosh(inner) ** 2 * np.where(at > 0, 1, 0.5)
    modulus = np.sin(p * angle) / np.sin((1 - p) * angle)
    flare = np.where(at > 0, p / np.tan(p * angle) - (1 - p) / np.tan((1 - p) * angle), 0)
    z = modulus * np.exp(1j * angle)
    log_weight = _log_weight(first, second, z)
    # How far |R| can exceed its value at the radius: by the lattice's paths, or by the partial fractions.
    steps = first.needed + second.needed
    by_paths = -steps * np.log(np.cos(angle / 2))
    by_fractions = first.log_weight + second.log_weight - np.log(np.cos(angle / 2)) + 750
    growth = np.minimum(by_paths + steps * np.abs(np.log(modulus / radius)), by_fractions)
    peak = _log_weight(first, second, np.array(radius, np.clongdouble)).real
    kept = log_weight.real + growth > peak - NEGLIGIBLE
    return z[kept], (np.exp(log_weight) * speed * (1 - 1j * flare))[kept]


@lru_cache(maxsize=64)
def _total_weight(first: Group, second: Group) -> np.longdouble:
    return np.longdouble(_loop(first, second, _saddle(first, second), len(STEPS) - 1)[1].real.sum())


def _packed(nodes: Extended, weights: Extended) -> Array:
    rule = np.zeros((4, -(-len(nodes) // 8) * 8))
    rule[0] = 1
    rule[:, : len(nodes)] = nodes.real, nodes.imag, weights.real, weights.imag
    return rule


@lru_cache(maxsize=256)
def _rule(first: Group, second: Group, radius: float, level: int) -> Array:
    nodes, weights = _loop(first, second, radius, level)
    return _packed(nodes, weights / _total_weight(first, second))


def _sums(first: Group, second: Group, rule: Array, ratio: Array) -> Array:
    out, groups = np.empty((len(ratio), 4)), [first.size, first.needed, second.size, second.needed]
    lib.ws_umvue_contour(groups, rule.shape[1], pointer(rule), len(ratio), pointer(doubles(ratio)), pointer(out))
    return out


def _integrate(first: Group, second: Group, radius: float, ratio: Array) -> Array:
    values, rows = np.full(len(ratio), np.nan), np.flatnonzero(ratio < LARGEST_RATIO)
    rounding = EPSILON * (4 + math.sqrt(first.needed + second.needed))
    sums = _sums(first, second, _rule(first, second, radius, 0), ratio[rows])
    for level in range(1, len(STEPS)):
        if not rows.size:
            break
        coarse, sums = sums, _sums(first, second, _rule(first, second, radius, level), ratio[rows])
        won, lost, won_size, lost_size = sums.T
        direct, change = won_size <= lost_size, np.abs(sums - coarse)
        value = np.where(direct, won, 1 - lost)
        allowed = TOLERANCE * np.abs(value) + 1e-310
        sound = np.isfinite(value) & (rounding * np.minimum(won_size, lost_size) <= allowed)
        settled = sound & (np.where(direct, change[:, 0], change[:, 1]) <= allowed)
        values[rows[settled]] = value[settled]
        rows, sums = rows[sound & ~settled], sums[sound & ~settled]
    return values


def by_contour(first: Group, second: Group, ratio: Array) -> Array:
    """The UMVUE at each ratio of the totals; NaN where too many digits cancel."""
    with np.errstate(all="ignore"):
        return _integrate(first, second, _saddle(first, second), ratio)


def by_shifted_contour(first: Group, second: Group, ratio: Array) -> Array:
    """The same through the saddle of the whole integrand, which lies elsewhere when R is far out in a tail."""
    values = np.full(len(ratio), np.nan)
    if first.count < first.needed or second.count < second.needed:
        return values  # the estimate then swings widely, and no loop avoids that
    radii = _saddle(first, second) * np.exp(min(40 * _width(first, second), FURTHEST_SHIFT) * np.linspace(-1, 1, 81))
    log_weights = _log_weight(first, second, radii.astype(np.clongdouble)).real
    one = np.ones(1, np.clongdouble)
    with np.errstate(all="ignore"):
        for row, t in enumerate(ratio):
            chances = _sums(first, second, _packed(one, one), t * radii)[:, :2]
            heights = log_weights + np.log(np.maximum(chances[:, chances[len(radii) // 2].argmin()], 5e-324))
            values[row] = _integrate(first, second, float(radii[heights.argmin()]), ratio[row : row + 1])[0]
    return values
