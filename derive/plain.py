"""The functions that formulas need and SymPy lacks, and formulas as mpmath functions."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import mpmath
import sympy
from sympy import Expr, Symbol

if TYPE_CHECKING:

    class Function:
        """SymPy ships no types, and strict checking lets no class derive from an untyped one."""

        args: tuple[Any, ...]
        func: Any

        def __new__(cls, *args: Any) -> Any: ...
        def __getattr__(self, name: str) -> Any: ...

else:
    Function = sympy.Function


class gammainc(Function):
    """The regularised lower incomplete gamma function P(a, u)."""

    def fdiff(self, argindex: int = 1) -> Expr:
        a, u = self.args
        if argindex == 1:
            raise sympy.core.function.ArgumentIndexError(self, argindex)
        return u ** (a - 1) * sympy.exp(-u) / sympy.gamma(a)

    def _eval_rewrite_as_lowergamma(self, a: Expr, u: Expr, **hints: Any) -> Expr:
        return sympy.lowergamma(a, u) / sympy.gamma(a)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        power = f"^{{{exp}}}" if exp else ""
        return rf"P{power}\left({printer._print(self.args[0])}, {printer._print(self.args[1])}\right)"

    @staticmethod
    def _imp_(a: Any, u: Any) -> Any:
        if u > a + 1:
            return 1 - mpmath.gammainc(a, u, regularized=True)
        return mpmath.gammainc(a, 0, u, regularized=True)


def in_mpmath(formula: Expr, arguments: Sequence[Symbol]) -> Callable[..., Any]:
    """`formula` as a function at mpmath's working precision. Users' names do not reach the code that SymPy writes."""
    safe = [Symbol(f"argument{index}") for index in range(len(arguments))]
    function: Callable[..., Any] = sympy.lambdify(
        safe, formula.xreplace(dict(zip(arguments, safe, strict=True))), "mpmath"
    )
    return function
