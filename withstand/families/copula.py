"""Copulas: how a strength and the stress on the same unit depend on one another.

A copula runs as the kernel of a family on the real line, its conditional law. That has the parameters `MARGINS` and
then the copula's own, and its cdf at x is dC/dv at u = expit(x + logit_u) and v = expit(logit_v).
"""

import os
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from withstand.common.arguments import as_count, as_floats, as_generator, as_number, first_where
from withstand.common.errors import InputError, unknown_name
from withstand.engine.library import Array
from withstand.families.coordinates import bounds, expit, to_working
from withstand.families.distribution import Distribution
from withstand.families.engine_view import law_at
from withstand.families.family import MARGINS
from withstand.families.joint import conditional_quantile, joint_cdf, kendall_tau, log_conditional, log_density, logit
from withstand.families.kernel import kernel_with
from withstand.families.values import Values, unwrap
from withstand.generated.copulas import COPULAS

__all__ = ["MARGINS", "Copula", "CopulaLike", "conditional_quantile", "define_copula", "find_copula"]

_classes: dict[type[Distribution], type["Copula"]] = {}

# A working coordinate that puts a parameter at the end of its range to all digits.
EDGE = 40.0


class Copula:
    """A copula with values for its parameters. u is the strength's cdf, and v the stress's.

    Parameters
    ----------
    name : str
        "gaussian" (theta between -1 and 1), "clayton" (from 0), "frank" (any), "gumbel" (from 1) or "fgm" (from -1 to
        1); or the path of a TOML declaration.
    **parameters : float
        Each by keyword.

    Examples
    --------
    >>> copula = ws.Copula("clayton", theta=2)
    >>> round(copula.cdf(0.3, 0.6), 6), round(copula.kendall_tau(), 6)
    (0.278543, 0.5)

    References
    ----------
    Nelsen, R. B. (2006). An Introduction to Copulas, 2nd edition. Springer.
    """

    _kind: ClassVar[type[Distribution] | None] = None  # of a class that `define_copula` made
    _law: Distribution  # with both logits 0

    def __init__(self, name: "CopulaLike | None" = None, /, **parameters: float) -> None:
        if (name is None) == (self._kind is None):
            example = f"{type(self).__name__}(theta=2)" if self._kind else 'Copula("clayton", theta=2)'
            raise InputError(f"A copula is given as in {example}.")
        law = find_copula(type(self) if name is None else name)
        title, form = f"the {law.family.name} copula", law.family.forms[0]
        domains = dict(list(zip(form.parameters, form.domains, strict=True))[len(MARGINS) :])
        for unknown in (each for each in parameters if each not in domains):
            raise InputError(unknown_name(f"parameter of {title}", unknown, domains))
        if missing := [each for each in domains if each not in parameters]:
            raise InputError(f"The {law.family.name} copula needs a value for {' and '.join(missing)}.")
        values = {each: as_number(parameters[each], f"The {each} of {title}") for each in domains}
        if not (found := _at_an_edge(law, values)):
            for each, value in values.items():
                to_working(np.array(value), domains[each], f"The {each} of {title}")
            found = law(**dict.fromkeys(MARGINS, 0.0), **values)
        self.__dict__["_law"] = found

    @property
    def name(self) -> str:
        """That of the copula's family."""
        return self._law.family.name

    @property
    def parameters(self) -> dict[str, float]:
        """The values by name."""
        return {name: value for name, value in self._law.parameters.items() if name not in MARGINS}

    def cdf(self, u: ArrayLike, v: ArrayLike) -> Values:
        """C(u, v), the chance that U <= u and V <= v, as the integral of `conditional`.

        Parameters
        ----------
        u, v : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> round(ws.Copula("fgm", theta=0.8).cdf(0.5, 0.5), 6)
        0.3
        """
        return unwrap(joint_cdf(self._law, *_levels(u, v)))

    def pdf(self, u: ArrayLike, v: ArrayLike) -> Values:
        """The density of (U, V).

        Parameters
        ----------
        u, v : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> round(ws.Copula("fgm", theta=0.8).pdf(0.25, 0.25), 6)
        1.2
        """
        return unwrap(np.exp(log_density(self._law, *map(logit, _levels(u, v)))))

    def conditional(self, u: ArrayLike, v: ArrayLike) -> Values:
        """dC/dv, the chance that U <= u given that V = v.

        Parameters
        ----------
        u, v : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> round(ws.Copula("fgm", theta=0.8).conditional(0.5, 0.25), 6)
        0.6
        """
        u, v = _levels(u, v)
        return unwrap(np.where((u == 0) | (u == 1), u, np.exp(log_conditional(self._law, logit(u), logit(v)))))

    def sample(self, size: int | tuple[int, ...], seed: Any = None) -> tuple[Array, Array]:
        """Random values of U and of V, in pairs.

        Parameters
        ----------
        size : int or tuple of int
        seed : int or numpy.random.Generator, optional

        Returns
        -------
        u, v : ndarray

        Examples
        --------
        >>> u, v = ws.Copula("clayton", theta=2).sample(100, seed=1)
        >>> u.shape
        (100,)
        """
        shape = [as_count(each, "size", 0) for each in (size if isinstance(size, tuple) else (size,))]
        v, p = as_generator(seed).random((2, *shape))
        return expit(conditional_quantile(self._law, logit(v), p)), v

    def kendall_tau(self) -> float:
        """Kendall's rank correlation of U and V, by quadrature.

        Returns
        -------
        float

        Examples
        --------
        >>> round(ws.Copula("gumbel", theta=4).kendall_tau(), 6)
        0.75
        """
        return self._tau

    @cached_property
    def _tau(self) -> float:
        return kendall_tau(self._law)

    if not TYPE_CHECKING:  # or every misspelt attribute would pass a type check

        def __getattr__(self, name):
            if name.startswith("_") or name not in self.parameters:
                raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")
            return self.parameters[name]

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A copula cannot be changed, so {name} cannot be set. Make a new one.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Copula) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @property
    def _key(self) -> tuple[object, ...]:
        return self._law.family, *self.parameters.values()

    def __reduce__(self) -> tuple[Any, ...]:
        return copula_from, (self._law,)

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value!r}".removesuffix(".0") for name, value in self.parameters.items())
        if self._law.family.declaration is None:
            return f"Copula({self.name!r}, {values})"
        return f"{type(self._law).__name__}({values})"


CopulaLike = str | os.PathLike[str] | type[Copula] | Copula


def _at_an_edge(law: type[Distribution], values: dict[str, float]) -> Distribution | None:
    """The limit at an end of a parameter's range, such as independence, if the copula still has a density there."""
    kernel = kernel_with(law.family)
    given, phi = dict.fromkeys(MARGINS, 0.0) | values, []
    for name, domain in zip(kernel.form.parameters, kernel.form.domains, strict=True):
        low, high = bounds(domain)
        if not low <= given[name] <= high:
            return None
        edge = {low: -EDGE, high: EDGE}.get(given[name])
        phi.append(edge or float(to_working(np.array(given[name]), domain, name)))
    if not (is_edge := np.abs(phi) == EDGE).any():
        return None
    at, near = (law_at(law, kernel, np.array(phi) * np.where(is_edge, share, 1), exact=given) for share in (1, 0.75))
    logits = np.array([-1.0, 0.5, 2.0])
    there, nearby = (log_density(each, logits[:, None], logits) for each in (at, near))
    return at if np.isfinite(there).all() and np.allclose(there, nearby, atol=1e-9) else None


def conditional_law(copula: Copula) -> Distribution:
    return copula._law


def copula_from(law: object) -> Copula:
    """From a conditional law, whose coordinates are kept though a parameter has rounded to its domain's end."""
    assert isinstance(law, Distribution)
    copula = object.__new__(_class_of(type(law)))
    copula.__dict__["_law"] = law
    return copula


def _levels(u: ArrayLike, v: ArrayLike) -> tuple[Array, Array]:
    levels = {"u": as_floats(u, "u"), "v": as_floats(v, "v")}
    for name, level in levels.items():
        if (wrong := np.asarray(~((level >= 0) & (level <= 1)))).any():
            raise InputError(f"{name} must lie between 0 and 1; got {first_where(level, wrong)}.")
    try:
        first, second = np.broadcast_arrays(*levels.values())
    except ValueError:
        raise InputError(f"u and v have shapes {np.shape(u)} and {np.shape(v)}, which do not broadcast.") from None
    return first, second


def find_copula(given: CopulaLike) -> type[Distribution]:
    """The class of a copula's conditional law, from its name in any letter case, its class, itself, or a TOML file."""
    if isinstance(given, Copula):
        return type(given._law)
    if isinstance(given, type) and issubclass(given, Copula) and given._kind:
        return given._kind
    if isinstance(given, os.PathLike) or (isinstance(given, str) and given.lower().endswith(".toml")):
        from withstand.families.defining.declaring import load  # loads the compiler and the cache

        if not (law := load(given)).family.is_copula:
            raise InputError(f'{os.fspath(given)} declares a family. A copula\'s file has the line kind = "copula".')
        return law
    if isinstance(given, type) and issubclass(given, Distribution) and given.family.is_copula:
        return given
    if not isinstance(given, str):
        raise InputError(f"A copula is given by its name, as a ws.Copula, or by ws.define_copula; got {given!r}.")
    if given.strip().lower() not in COPULAS:
        raise InputError(unknown_name("copula", given, COPULAS))
    return COPULAS[given.strip().lower()]


def _class_of(law: type[Distribution]) -> type[Copula]:
    if law.family.declaration is None:
        return Copula
    return _classes.get(law) or _classes.setdefault(law, _new_class(law))


def _new_class(law: Any) -> type[Copula]:
    names = ", ".join(law.family.forms[0].parameters[len(MARGINS) :])
    namespace = {
        "_kind": law,
        "__doc__": f"The {law.family.title} copula: {law.family.law}. Give {names} by keyword.",
        "__module__": __name__,
        "__qualname__": law.__qualname__,  # which spells out the declaration, for `__getattr__`
    }
    return type(law)(law.__name__, (Copula,), namespace)  # type: ignore[no-any-return]


def __getattr__(name: str) -> type[Copula]:
    """Lets a pickler find a defined copula's class again."""
    if name.startswith("__"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from withstand.families.defining import classes

    return _class_of(classes.__getattr__(name))


def define_copula(
    name: str,
    *,
    cdf: Any = None,
    conditional: Any = None,
    parameters: Mapping[str, str | Sequence[float | str]],
    title: str | None = None,
    typical: Mapping[str, Sequence[float]] | None = None,
    start: Mapping[str, float] | None = None,
) -> type[Copula]:
    """A new copula from one formula in u and v, given as text or as a SymPy expression.

    The formula is checked, differentiated, compiled and verified, which takes seconds the first time. It may hold
    what a family's may (docs/new-distribution.md), but no pieces.

    Parameters
    ----------
    name : str
    cdf, conditional : str or sympy.Expr
        Exactly one of C(u, v) and dC/dv. u is the strength's cdf, and v the stress's.
    parameters : dict
        One to four names, each with its domain: "positive", "real", "unit", or an interval such as (-1, 1).
    title : str, optional
        The name in reports.
    typical : dict, optional
        The range in which the checks draw each parameter.
    start : dict, optional
        The values from which a fit starts: a mild dependence.

    Returns
    -------
    type
        A class. Give it as `copula=` to a fit, or call it with its parameters for a `Copula`.

    Examples
    --------
    >>> AMH = ws.define_copula("amh", cdf="u*v/(1 - theta*(1 - u)*(1 - v))", parameters={"theta": (-1, 1)})
    >>> round(AMH(theta=0.6).cdf(0.5, 0.5), 6)
    0.294118
    """
    from withstand.families.defining.declaring import declared  # loads the compiler and the cache

    keys = {"cdf": cdf, "conditional": conditional, "title": title, "typical": typical, "start": start}
    return _class_of(declared(kind="copula", name=name, parameters=parameters, **keys))
