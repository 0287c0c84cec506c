"""Limit states whose failure probabilities are known. benchmarks/limit_states.py prints them as a table.

The RP problems are those of TNO's Black-box Reliability Challenge, with the values that OpenTURNS's otbenchmark lists.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import integrate, stats

import withstand as ws

ABOVE = stats.norm.sf


class Problem(NamedTuple):
    text: str
    variables: dict
    probability: float | None  # exact, or by quadrature in one variable
    published: float | None = None


def normal(mean=0, sd=1):
    return ws.Normal(mu=mean, sigma=sd)


def lognormal(mean, sd):
    return ws.Lognormal.from_moments(mean=mean, sd=sd)


def alike(count, law=None):
    return {f"x{i}": law or normal() for i in range(1, count + 1)}


def each(form, first, last, joint=" + "):
    return joint.join(form.format(i=i) for i in range(first, last + 1))


def mean_of(chance, low=-9, high=12, law=stats.norm, points=None):
    """Over one variable, of the chance of failure given it."""
    return integrate.quad(lambda x: law.pdf(x) * chance(x), low, high, epsabs=0, epsrel=1e-8, limit=500, points=points)[
        0
    ]


def bars_fail(bars, load):
    (first, *whole), half = (
        [bars[f"x{i}"].sf(at) for i in range(start, 5)] for start, at in ((1, load), (2, load / 2))
    )
    pair, last = whole[0] * whole[1], whole[2]
    return 1 - first * (last + pair * (1 - last) + (half[0] * half[1] - pair) * (half[2] - last))


def published():
    exponential, two = ws.Exponential(rate=1), alike(2)
    frame = dict.fromkeys("abcd", lognormal(120, 12)) | {"e": lognormal(50, 10), "f": lognormal(40, 8)}
    shaft = {"S": ws.Uniform(loc=70, scale=10), "d": normal(39, 0.1), "F": ws.Gumbel.from_moments(mean=1500, sd=350)}
    shaft |= {"L": normal(400, 0.1), "T": normal(250000, 35000)}
    bars = {"x1": lognormal(2200, 220), "x2": lognormal(2100, 210), "x3": lognormal(2300, 230)}
    bars |= {"x4": lognormal(2000, 200), "x5": lognormal(1200, 480)}
    return {
        "RP8": Problem("a + 2*b + 2*c + d - 5*e - 5*f", frame, None, 7.8979e-4),
        "RP14": Problem("S > 32/(pi*d^3)*sqrt(F^2*L^2/16 + T^2)", shaft, None, 7.7285e-4),
        "RP22": Problem(
            "2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2", two, mean_of(lambda v: ABOVE(2.5 + 0.2 * v**2)), 4.2073e-3
        ),
        "RP25": Problem(
            "max(x1^2 - 8*x2 + 16, -16*x1 + x2 + 32)",
            two,
            mean_of(lambda x: max(ABOVE(x**2 / 8 + 2) - ABOVE(16 * x - 32), 0), 2, 9),
            4.1486e-5,
        ),
        "RP28": Problem("x*y > 146.14", {"x": normal(78064, 11710), "y": normal(0.0104, 0.00156)}, None, 1.4533e-7),
        "RP31": Problem("2 - x2 + 256*x1^4", two, mean_of(lambda x: ABOVE(2 + 256 * x**4), -1, 1), 3.2267e-3),
        "RP33": Problem(
            "min(-x1 - x2 - x3 + 3*sqrt(3), -x3 + 3)",
            alike(3),
            mean_of(lambda x: ABOVE((27**0.5 - x) / 2**0.5), high=3) + ABOVE(3),
            2.57e-3,
        ),
        "RP35": Problem("min(2 - x2 + exp(-0.1*x1^2) + (0.2*x1)^4, 4.5 - x1*x2)", two, None, 3.4789e-3),
        "RP53": Problem(
            "sin(5*x1/2) + 2 - (x1^2 + 4)*(x2 - 1)/20",
            {"x1": normal(1.5), "x2": normal(2.5)},
            mean_of(lambda x: ABOVE(20 * (np.sin(2.5 * x) + 2) / (x**2 + 4) - 1.5), law=stats.norm(1.5)),
            3.13e-2,
        ),
        "RP54": Problem(each("x{i}", 1, 20) + " > 8.951", alike(20, exponential), stats.gamma.cdf(8.951, 20), 9.98e-4),
        "RP57": Problem(
            "min(max(-x1^2 + x2^3 + 3, 2 - x1 - 8*x2), (x1 + 3)^2 + (x2 + 3)^2 - 4)",
            two,
            mean_of(lambda x: max(ABOVE((2 - x) / 8) - ABOVE(np.cbrt(x**2 - 3)), 0)) + stats.ncx2.cdf(4, 2, 18),
            2.84e-2,
        ),
        "RP60": Problem(
            "min(x1 - x5, max(min(x2 - x5/2, x3 - x5/2, x4 - x5/2), max(x4 - x5, min(x2 - x5, x3 - x5))))",
            bars,
            mean_of(partial(bars_fail, bars), 100, 12000, bars["x5"]),
            4.56e-2,
        ),
        "RP63": Problem(
            f"0.1*({each('x{i}^2', 2, 100)}) - 4.5 - x1",
            alike(100),
            mean_of(lambda c: ABOVE(0.1 * c - 4.5), 10, 200, stats.chi2(99)),
            3.79e-4,
        ),
        "RP75": Problem("3 > x1*x2", two, 2 * mean_of(lambda x: ABOVE(3 / x), 0.1), 9.8193e-3),
        "RP77": Problem(
            "where(x3 <= 5, x1 - x2 - x3, x3 - x2)",
            {"x1": normal(10, 0.5), "x2": normal(), "x3": normal(4)},
            mean_of(lambda x: ABOVE((10 - x) / 1.25**0.5 if x <= 5 else x), law=stats.norm(4), points=[5]),
            2.87e-7,
        ),
        "RP89": Problem(
            "min(-x1^2 - x2 + 8, -x1/5 - x2 + 6)", two, mean_of(lambda x: ABOVE(min(8 - x**2, 6 - x / 5))), 5.43e-3
        ),
        "RP107": Problem(f"5*sqrt(10) - ({each('x{i}', 1, 10)})", alike(10), ABOVE(5), 2.92e-7),
        "RP110": Problem(
            "min(where(x1 <= 3.5, 0.85 - 0.1*x1, 4 - x1), where(x2 <= 2, 2.3 - x2, 0.5 - 0.1*x2))",
            two,
            1 - (1 - ABOVE(4)) * (1 - ABOVE(5)),
            3.19e-5,
        ),
        "RP111": Problem("12.5 - abs(x1*x2)", two, 4 * mean_of(lambda x: ABOVE(12.5 / x), 0.5), 7.65e-7),
        "four branches": Problem(
            "3 + 0.1*(x1 - x2)^2 > abs(x1 + x2)/sqrt(2) and 7/sqrt(2) > abs(x1 - x2)",
            two,
            2 * mean_of(lambda v: ABOVE(3 + 0.2 * v**2), -3.5, 3.5) + 2 * ABOVE(3.5),
            2.2228e-3,
        ),
    }


def awkward():
    """Each would fool a simpler method."""
    exponential, two = ws.Exponential(rate=1), alike(2)
    return {
        "far tail": Problem("x1 + x2 < 40", two, ABOVE(40 / 2**0.5)),
        "one variable": Problem("x1 < 7", alike(1), ABOVE(7)),
        "small disc": Problem("(x1 - 3)^2 + (x2 - 2)^2 > 0.01", two, stats.ncx2.cdf(0.01, 2, 13)),
        "thin slice": Problem("(x1 + x2 - 4)^2 > 1e-4", two, ABOVE(3.99 / 2**0.5) - ABOVE(4.01 / 2**0.5)),
        "narrow wedge": Problem("x1 < 2 + 5*x2 or x1 < 2 - 5*x2", two, 2 * mean_of(lambda y: ABOVE(2 + 5 * y), 0, 3)),
        "sphere": Problem("36 > " + each("x{i}^2", 1, 3), alike(3), stats.chi2.sf(36, 3)),
        "ripples": Problem("4 + sin(10*x1) > x2", two, mean_of(lambda x: ABOVE(4 + np.sin(10 * x)))),
        "ripples along the lines": Problem(
            "sin(9*x1) < 4 - x1 + x2/10", two, mean_of(lambda x: ABOVE(10 * (4 - x - np.sin(9 * x))), 0, 8)
        ),
        "rare jump": Problem("8 > x1 + where(x2 > 5, 8, 0)", two, ABOVE(5) / 2 + ABOVE(8)),
        "unlike units": Problem("1e9*x1 < 4e9 and 1e-9*x2 < 4.1e-9", two, 1 - (1 - ABOVE(4)) * (1 - ABOVE(4.1))),
        "near an end": Problem(each("x{i}", 1, 6) + " > 0.1", alike(6, ws.Uniform(loc=0, scale=1)), 0.1**6 / 720),
        "long tails": Problem(each("x{i}", 1, 5) + " < 40", alike(5, exponential), stats.gamma.sf(40, 5)),
        "10 in parallel": Problem(
            each("x{i} + 5 > 2*x11", 1, 10, " or "), alike(11), mean_of(lambda s: ABOVE(5 - 2 * s) ** 10, 0)
        ),
        "10 pairs in series": Problem(
            " and ".join(f"(x{i} < 3 or x{i + 1} < 3)" for i in range(1, 20, 2)),
            alike(20),
            1 - (1 - ABOVE(3) ** 2) ** 10,
        ),
        "50 in series": Problem(
            each("x{i} + 8 > x51", 1, 50, " and "),
            alike(51),
            mean_of(lambda s: -np.expm1(50 * stats.norm.logsf(s - 8))),
        ),
        "sum of 100": Problem(each("x{i}", 1, 100) + " > 50", alike(100, exponential), stats.gamma.cdf(50, 100)),
    }
