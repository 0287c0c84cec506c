"""`Scheme`: the plan of a test, as users give it."""

from dataclasses import dataclass
from typing import Self

from numpy.typing import ArrayLike

from withstand.common.arguments import as_count, as_floats, as_number
from withstand.common.checks import warn
from withstand.common.errors import InputError, unknown_name
from withstand.samples.rows import Plan, Rows
from withstand.samples.schemes.complete import COMPLETE
from withstand.samples.schemes.hybrid import Hybrid
from withstand.samples.schemes.progressive import Progressive
from withstand.samples.schemes.ranked_set import RankedSet
from withstand.samples.schemes.records import Records
from withstand.samples.schemes.type1 import BY_TIME, Type1
from withstand.samples.schemes.type2 import BY_COUNT, Type2

# What `scheme=` takes as text, without spaces, hyphens and underscores.
NAMED: dict[str, Plan] = {
    **dict.fromkeys(("type1", "typei", "time"), BY_TIME),
    **dict.fromkeys(("type2", "typeii", "progressive"), BY_COUNT),
    **dict.fromkeys(("records", "upperrecords"), Records()),
    "lowerrecords": Records(lower=True),
}


@dataclass(frozen=True, repr=False)
class Scheme:
    """The plan of a test: how a side is sampled in a study, or how a `Sample` was gathered.

    Make one with a class method. A study's `sizes` gives the units on test.

    Examples
    --------
    >>> ws.Scheme.progressive([2, 0, 1], time=0.8, adaptive=True)
    Scheme.progressive([2, 0, 1], time=0.8, adaptive=True)
    """

    _plan: Plan

    @classmethod
    def complete(cls) -> Self:
        """Every unit is tested to failure.

        Returns
        -------
        Scheme

        Examples
        --------
        >>> ws.Scheme.complete()
        Scheme.complete()
        """
        return cls(COMPLETE)

    @classmethod
    def type1(cls, time: float) -> Self:
        """The test stops at a set time or load (Type I censoring).

        Parameters
        ----------
        time : float

        Returns
        -------
        Scheme

        Examples
        --------
        >>> ws.Sample([212, 251, 300], censored=[0, 0, 1], scheme=ws.Scheme.type1(300)).scheme
        'type1'
        """
        return cls(Type1(as_number(time, "The time of a Type I scheme")))

    @classmethod
    def type2(cls, failures: int, replaced: int = 0) -> Self:
        """The test stops at a set number of failures (Type II censoring).

        Parameters
        ----------
        failures : int
        replaced : int, default 0
            So many of the first units to fail are replaced, as in `Sample.type2`.

        Returns
        -------
        Scheme

        Examples
        --------
        >>> ws.Scheme.type2(8, replaced=2)
        Scheme.type2(8, 2)
        """
        failures, replaced = as_count(failures, "failures"), as_count(replaced, "replaced", 0)
        if replaced > failures:
            raise InputError(f"{replaced} units cannot have been replaced after only {failures} failures.")
        return cls(Type2(failures, replaced))

    @classmethod
    def hybrid(cls, failures: int, time: float, stop: str = "first") -> Self:
        """The test stops at a set number of failures or at a set time (hybrid censoring).

        Parameters
        ----------
        failures : int
        time : float
        stop : {"first", "last"}, default "first"
            Whether the earlier of the two stops it, or the later.

        Returns
        -------
        Scheme

        Examples
        --------
        >>> ws.Sample([212, 251, 300], censored=[0, 0, 1], scheme=ws.Scheme.hybrid(3, time=300)).scheme
        'hybrid'

        References
        ----------
        Epstein (1954), Truncated life tests in the exponential case, Annals of Mathematical Statistics 25, 555-564.
        """
        if not isinstance(stop, str) or stop not in ("first", "last"):
            raise InputError(unknown_name("stop of a hybrid scheme:", stop, ("first", "last")))
        return cls(Hybrid(as_count(failures, "failures"), as_number(time, "The time of a hybrid scheme"), stop))

    @classmethod
    def progressive(
        cls, removed: ArrayLike, group_size: int = 1, time: float | None = None, adaptive: bool = False
    ) -> Self:
        """`removed[i]` survivors are withdrawn at failure i.

        Parameters
        ----------
        removed : array_like of int
        group_size : int, default 1
            Above 1, units are tested in groups, of which only the first failure is seen. `removed` and a study's size
            then count groups.
        time : float, optional
            The test stops there, unless it is adaptive.
        adaptive : bool, default False
            The test goes on after `time`, and the removals that are left wait for the last failure.

        Returns
        -------
        Scheme

        Examples
        --------
        >>> ws.Sample([212, 251, 267], scheme=ws.Scheme.progressive([2, 0, 3])).n
        8

        References
        ----------
        Balakrishnan and Aggarwala (2000), Progressive Censoring: Theory, Methods, and Applications, Birkhäuser.
        """
        counts = tuple(
            as_count(count, "Each of removed", 0) for count in as_floats(removed, "removed").ravel().tolist()
        )
        if not counts:
            raise InputError("removed is empty. Give one count for each failure.")
        if _as_flag(adaptive, "adaptive") and time is None:
            raise InputError("An adaptive scheme needs the `time` after which removals wait.")
        limit = None if time is None else as_number(time, "The time of a progressive scheme")
        return cls(Progressive(counts, as_count(group_size, "group_size"), limit, bool(adaptive)))

    @classmethod
    def records(cls, lower: bool = False) -> Self:
        """Only the values that pass all before them are kept. A study's size is their number.

        Parameters
        ----------
        lower : bool, default False
            Whether they are lower records.

        Returns
        -------
        Scheme

        Examples
        --------
        >>> ws.Sample([175, 131, 96], scheme=ws.Scheme.records(lower=True))
        <Sample of 3: lower records>

        References
        ----------
        Arnold, Balakrishnan and Nagaraja (1998), Records, Wiley.
        """
        return cls(Records(_as_flag(lower, "lower")))

    @classmethod
    def ranked_set(cls, set_size: int) -> Self:
        """Whole cycles of ranked sets: of the i-th set in a cycle, the i-th smallest is measured.

        Parameters
        ----------
        set_size : int
            The units in a set, and the sets in a cycle. A study's size counts the measured values.

        Returns
        -------
        Scheme

        Examples
        --------
        >>> ws.Scheme.ranked_set(3)
        Scheme.ranked_set(3)

        References
        ----------
        McIntyre (1952), A method for unbiased selective sampling, using ranked sets, Australian Journal of Agricultural
        Research 3, 385-390.
        """
        return cls(RankedSet(as_count(set_size, "set_size")))

    def __repr__(self) -> str:
        return self._plan.call


def plan_of(scheme: Scheme) -> Plan:
    return scheme._plan


def _as_flag(given: object, what: str) -> bool:
    if given not in (True, False):
        raise InputError(f"{what} takes True or False; got {given!r}.")
    return bool(given)


def with_scheme(rows: Rows, scheme: str | Scheme | None) -> Rows:
    """The sample under the plan that its user says it had."""
    if scheme is None:
        return rows
    if isinstance(scheme, Scheme):
        adopted = scheme._plan.adopt(rows)
        if conflict := scheme._plan.conflict(adopted):
            warn(
                "scheme-conflict",
                f"{scheme!r} cannot have given this sample: {conflict}. It is fitted as it was listed.",
            )
        return adopted
    plan = NAMED.get(str(scheme).lower().replace(" ", "").replace("-", "").replace("_", ""))
    if plan is None and scheme != rows.plan.name:
        raise InputError(unknown_name("scheme for a censored sample:", scheme, ["type1", "type2", "records"]))
    return rows if plan is None or scheme == rows.plan.name == "records" else plan.adopt(rows)
