"""Which strengths must exceed which stress."""

from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any

from withstand.common.arguments import as_count
from withstand.common.errors import InputError
from withstand.model.limit_state import LimitState
from withstand.model.structure import Structure

# The accuracy of R is tested for a deciding strength or stress up to this far from the weakest or the strongest,
LARGEST = 1000
# among this many. Only the tails' logs are multiplied by it, so it costs neither time nor digits.
MOST_DRAWS = 10**12
# This many cells of the power route's lattice cost about what an evaluation of a kernel does.
CELLS_A_VALUE = 32


@dataclass(frozen=True, init=False)
class System:
    """Works when at least `s` of `k` strengths exceed the `rank`-th smallest of `stresses` stresses.

    Parameters
    ----------
    s, k : int
        `s` = `k` is a series, and `s` = 1 a parallel system.
    stresses : int, default 1
        The independent loads that the system meets.
    rank : int, optional
        By default the largest stress decides.

    Notes
    -----
    `k` and `stresses` may reach 1e12, if the strength or stress that decides is among the 1,000 lowest or highest.

    Examples
    --------
    >>> print(ws.System(2, 3, stresses=10**6))
    2 out of 3 under the largest of 1,000,000 stresses
    """

    s: int
    k: int
    stresses: int
    rank: int

    def __init__(self, s: int, k: int, stresses: int = 1, rank: int | None = None) -> None:
        given = {"s": s, "k": k, "stresses": stresses, "rank": stresses if rank is None else rank}
        for name, value in given.items():
            object.__setattr__(self, name, as_count(value, f"A system's {name}"))
        if self.s > self.k:
            raise InputError(f"A system cannot need s = {s} of only k = {k} strengths. The order is System(s, k).")
        if self.rank > self.stresses:
            raise InputError(f"There is no stress of rank {rank} among {stresses}. The rank runs from 1 to `stresses`.")
        for what, place, count in (("strengths", self.s, self.k), ("stresses", self.rank, self.stresses)):
            if count > MOST_DRAWS or min(place, count - place + 1) > LARGEST:
                raise InputError(
                    f"A system may have at most {MOST_DRAWS:.0e} {what}, and the one that decides must be among the "
                    f"{LARGEST:,} lowest or highest; got {place:,} of {count:,}."
                )

    def _sum_cost(self) -> int:
        return 1 + min(self.k, LARGEST) * min(self.stresses, LARGEST) // CELLS_A_VALUE

    def __str__(self) -> str:
        parts = "a single component" if self.k == 1 else f"{self.s:,} out of {self.k:,}"
        return parts if self.stresses == 1 else f"{parts} under {stresses_text(self)}"


SystemOfParts = System | Structure
AnySystem = SystemOfParts | LimitState
SystemLike = AnySystem | tuple[int, int] | str
SINGLE = System(1, 1)
_pair = lru_cache(maxsize=256)(System)


def as_system(given: SystemLike) -> AnySystem:
    if isinstance(given, (tuple, list)) and len(given) == 2:
        s, k = given
        return _pair(s, k) if type(s) is int and type(k) is int else System(s, k)
    if isinstance(given, str) and not given[:1].isdigit():
        from withstand.model.structure_text import parse_structure

        given = parse_structure(given)
    if not isinstance(given, AnySystem):
        raise InputError(f"system must be a pair (s, k), a ws.System or a structure such as ws.series; got {given!r}.")
    return simplest(given) if isinstance(given, Structure) and given.kinds == ("strength",) else given


def parts_of(given: SystemLike) -> SystemOfParts:
    """A limit state is of one part."""
    system = as_system(given)
    return SINGLE if isinstance(system, LimitState) else system


def simplest(system: SystemOfParts) -> SystemOfParts:
    """Like parts that are only counted are s out of k, which has closed forms and exact methods."""
    if isinstance(system, System) or len(system.kinds) > 1 or system.depth > 1 or system.needed is None:
        return system
    return System(system.needed, system.inputs, system.stresses)


def system_data(system: AnySystem) -> dict[str, Any]:
    """For a result's `to_dict`."""
    if isinstance(system, System):
        return asdict(system)
    if isinstance(system, LimitState):
        return {"limit_state": system.text, "correlation": [list(each) for each in system.correlation]}
    return {"structure": str(system), "parts": dict(system.counts), "stresses": system.stresses, "rank": system.rank}


def stresses_text(system: AnySystem) -> str:
    """The stress that decides, in words."""
    if system.stresses == 1:
        return "the stress"
    which = {system.stresses: "the largest", 1: "the smallest"}.get(
        system.rank, f"number {system.rank} from the smallest"
    )
    return f"{which} of {system.stresses:,} stresses"


def has_several_parts(system: AnySystem) -> bool:
    return system.k > 1 if isinstance(system, System) else isinstance(system, Structure)
