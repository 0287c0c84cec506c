"""The cost of a study's replication beside a bare Numba fit, its gain from a second thread, and its peak memory."""

import hashlib
import resource
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

from timing import machine, seconds

import withstand as ws

STRENGTH, STRESS, SIZES = ws.Weibull(shape=3, scale=1.3), ws.Weibull(shape=3, scale=1), (120, 30)
PRIOR = {
    "strength.rate": ws.Gamma(shape=2, rate=4),
    "stress.rate": ws.Gamma(shape=2, rate=2),
    "shape": ws.Gamma(shape=3, rate=1),
}


def study(replications: int, threads: int | None) -> None:
    ws.simulate(
        strength=STRENGTH,
        stress=STRESS,
        sizes=SIZES,
        shared="shape",
        system=(2, 4),
        prior=PRIOR,
        estimators=["mle", "lindley"],
        intervals=["wald"],
        replications=replications,
        threads=threads,
    )


def hashing(threads: int) -> None:
    """Work that divides perfectly, to show what a second thread can gain on this machine just now."""
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(hashlib.sha512, [bytes(2**27)] * 2))


def own_peak(replications: int) -> int:
    study(replications, None)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def peak(replications: int) -> int:
    """In a fresh process, since a peak is never reset."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(own_peak, replications).result()


def main() -> int:
    print(machine())
    # First, while this process is small: a child's peak starts from its parent's size.
    growth = peak(10_000_000) / peak(1_000_000)
    from baselines import weibull_shared_shape

    count = 200_000
    x, y = STRENGTH.sample((count, SIZES[0]), rng=1), STRESS.sample((count, SIZES[1]), rng=2)
    jobs = [lambda: weibull_shared_shape(x, y), lambda: study(count, 1), lambda: study(count, 2)]
    numba, one, two, alone, together = seconds([*jobs, lambda: hashing(1), lambda: hashing(2)])
    print(f"A replication (sampling, MLE, Lindley, Wald) costs {one / numba:.2f} of Numba's bare MLE (target: under 1)")
    print(f"Two threads give {one / two:.2f} times one (target: 1.7); plain hashing gains {alone / together:.2f}")
    print(f"Peak memory at 10 million replications is {growth:.3f} times that at 1 million (target: under 1.2)")
    return int(one >= numba or one / two < 1.7 or growth > 1.2)


if __name__ == "__main__":
    raise SystemExit(main())
