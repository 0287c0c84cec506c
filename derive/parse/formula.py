"""Formula text to SymPy, against a list of what is allowed. The text is never evaluated."""

import difflib
import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

import sympy
from sympy import Expr
from sympy.printing.str import StrPrinter

from withstand.common.errors import DefinitionError, unknown_name

from .plain import beta, betainc, gammainc, probit

MOST_CHARACTERS = 2000
MOST_NESTING = 40
MOST_DIGITS = 400

_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_TRIGONOMETRIC = (*_CIRCULAR, *(name + "h" for name in _CIRCULAR))
FUNCTIONS: dict[str, Callable[..., Expr]] = {
    **{name: getattr(sympy, name) for name in ("exp", "log", "sqrt", "erf", "erfc", "gamma")},
    "expm1": lambda y: sympy.exp(y) - 1,
    "log1p": lambda y: sympy.log(1 + y),
    "abs": sympy.Abs,
    "sign": sympy.sign,
    "Phi": lambda y: (1 + sympy.erf(y / sympy.sqrt(2))) / 2,
    "probit": probit,
    "gammainc": gammainc,
    "lowergamma": lambda a, u: sympy.gamma(a) * gammainc(a, u),
    "uppergamma": lambda a, u: sympy.gamma(a) * (1 - gammainc(a, u)),
    "beta": beta,
    "betainc": betainc,
    "where": lambda test, yes, no: sympy.Piecewise((yes, test), (no, True)),
    **{prefix + name: getattr(sympy, prefix + name) for prefix in ("", "a") for name in _TRIGONOMETRIC},
}
_ARGUMENTS = {
    **dict.fromkeys(("gammainc", "lowergamma", "uppergamma"), ("shape", "x")),
    "beta": ("a", "b"),
    "betainc": ("a", "b", "x"),
    "where": ("x < m", "a", "b"),
}
DISCRETE = (
    "That makes it a discrete law, and only continuous ones can be defined. For values that were rounded or counted, "
    "fit a continuous law to their intervals."
)
_OF_FACTORIALS = ("factorial", "binomial", "choose", "comb")
_OF_COUNTS = ("floor", "ceil", "ceiling", "round", "int", *_OF_FACTORIALS)
_AS_GAMMA = "The factorial of a parameter n is gamma(n + 1)."
_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_COMPARISONS = {"<": sympy.Lt, "<=": sympy.Le, "≤": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge, "≥": sympy.Ge}
_LIKENESS = 0.75  # less alike than this, a function is another one and no misspelling
_SPELLINGS = {"ln": "log", "Abs": "abs", "sgn": "sign", "Φ": "Phi", "Γ": "gamma", "Gamma": "gamma", "B": "beta"}
_SPELLINGS |= {"arc" + name: "a" + name for name in _TRIGONOMETRIC}
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_TOKEN = re.compile(rf"{_NUMBER}|[^\W\d]\w*|\*\*|[<>]=|\S")
_TYPESET = str.maketrans("\N{MINUS SIGN}\N{EN DASH}\N{MIDDLE DOT}\N{DOT OPERATOR}\N{MULTIPLICATION SIGN}", "--***")
_CONSTANTS = (sympy.S.One, sympy.pi, 1 / sympy.pi, sympy.E)
_SIMPLE = 1000  # the largest numerator and denominator of a fraction that a double is taken to stand for


def normal_name(name: str) -> str:
    """A name as Python reads it in a keyword argument, where the micro sign is the letter mu."""
    return unicodedata.normalize("NFKC", name)


def parse(text: str, names: Mapping[str, Expr]) -> Expr:
    """The formula that `text` spells, in which `names` and pi are the only names."""
    if len(text) > MOST_CHARACTERS:
        raise DefinitionError(f"The formula has {len(text):,} characters; the limit is {MOST_CHARACTERS:,}.")
    formula = _Parser(text, {"pi": sympy.pi, "π": sympy.pi, **names}).whole()
    if formula.has(sympy.I, sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
        raise DefinitionError(
            f"The formula {text!r} is not a real number. Look for a division by zero, or the log or root of a negative."
        )
    return formula


def number_meant(decimal: str) -> Expr:
    """0.1 is a tenth. But all the digits of the double nearest 1/3, 2/pi or sqrt(2) stand for that number."""
    exact, value = sympy.Rational(decimal), float(decimal)
    digits = re.sub(r"\D", "", decimal.lower().partition("e")[0]).strip("0")
    if not (14 <= len(digits) <= 17 and 1 / _SIMPLE < abs(value) < _SIMPLE):
        return exact
    for degree in (1, 2):
        for constant in _CONSTANTS:
            ratio = Fraction(abs(value) ** degree / float(constant)).limit_denominator(_SIMPLE)
            number = sympy.root(sympy.Rational(ratio) * constant, degree)
            if ratio.numerator <= _SIMPLE and abs(float(number) - abs(value)) <= 2 * math.ulp(value):
                return number if value > 0 else -number
    return exact


def spell(formula: Expr, parameters: Iterable[str] = ()) -> str:
    """A SymPy expression as text, so that it passes through `parse` like any other formula."""

    class Speller(StrPrinter):  # type: ignore[misc]
        def _print_Exp1(self, _: Expr) -> str:
            return "exp(1)"

        def _print_Pi(self, _: Expr) -> str:
            return "acos(-1)" if pi_is_taken else "pi"

        def _print_Float(self, number: Expr) -> str:
            return repr(float(number))

        def _print_Symbol(self, symbol: Expr) -> str:
            if not symbol.name.isidentifier():
                raise DefinitionError(f"{symbol.name!r} cannot name a parameter. Use letters, digits and underscores.")
            return str(symbol.name)

        def _print_Piecewise(self, pieces: Expr) -> str:
            (value, test), *rest = pieces.args
            if not rest:
                return str(self._print(value))
            return f"where({self._print(test)}, {self._print(value)}, {self._print(sympy.Piecewise(*rest))})"

        def _print_Infinity(self, _: Expr) -> str:
            return "inf"

        def _print_NegativeInfinity(self, _: Expr) -> str:
            return "-inf"

        _print_Dummy = _print_Symbol

    pi_is_taken = "pi" in parameters
    return str(Speller().doprint(in_our_functions(formula)))


def in_our_functions(formula: Expr) -> Expr:
    """SymPy's incomplete functions in terms of the regularised ones."""
    special = sympy.functions.special.beta_functions
    for theirs, ours in {
        sympy.lowergamma: FUNCTIONS["lowergamma"],
        sympy.uppergamma: FUNCTIONS["uppergamma"],
        special.betainc_regularized: lambda a, b, low, high: betainc(a, b, high) - (low and betainc(a, b, low)),
        special.betainc: lambda a, b, low, high: beta(a, b) * (betainc(a, b, high) - (low and betainc(a, b, low))),
    }.items():
        formula = formula.replace(theirs, ours)
    return formula


class _Parser:
    """Recursive descent with Python's precedence; ^ is another spelling of **."""

    def __init__(self, text: str, names: Mapping[str, Expr]) -> None:
        self.text, self.names = text, names
        self.tokens = [(match.group(), match.start()) for match in _TOKEN.finditer(text.translate(_TYPESET))]
        self.tokens.append(("", len(text)))
        self.position = self.depth = 0

    def whole(self) -> Expr:
        formula = self.sum()
        if self.next:
            raise self.unexpected("an operator such as * (a product needs it written)")
        return formula

    @property
    def next(self) -> str:
        return self.tokens[self.position][0]

    def take(self, *choices: str) -> str | None:
        token = self.next
        if token not in choices:
            return None
        self.position += 1
        return token

    def unexpected(self, wanted: str) -> DefinitionError:
        token, at = self.tokens[self.position]
        if token == "!":
            return DefinitionError(f"The formula {self.text!r} has a factorial. {DISCRETE} {_AS_GAMMA}")
        found = f"{token!r} at character {at + 1}" if token else "its end"
        return DefinitionError(f"Cannot read the formula {self.text!r}: expected {wanted}, but found {found}.")

    def sum(self) -> Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else -self.product())
        return sympy.Add(*terms)

    def product(self) -> Expr:
        factors = [self.signed()]
        while operator := self.take("*", "/"):
            factors.append(self.signed() if operator == "*" else 1 / self.signed())
        return sympy.Mul(*factors)

    def signed(self) -> Expr:
        self.depth += 1
        if self.depth > MOST_NESTING:
            raise DefinitionError(f"The formula nests more than {MOST_NESTING} deep. Write it more simply.")
        if sign := self.take("+", "-"):
            result = self.signed() if sign == "+" else -self.signed()
        else:
            result = self.operand()
            if self.take("**", "^"):
                result = _power(result, self.signed())
        self.depth -= 1
        return result

    def operand(self) -> Expr:
        token = self.next
        if bracket := self.take(*_BRACKETS):
            return self.closed(self.sum(), bracket)
        if re.fullmatch(_NUMBER, token):
            self.position += 1
            if abs(int(token.lower().partition("e")[2] or 0)) > MOST_DIGITS:
                raise DefinitionError(f"The number {token} is out of range.")
            return _modest(number_meant(token))
        if not token.isidentifier():
            raise self.unexpected("a number, a name or a bracket")
        self.position += 1
        name = normal_name(token)
        if bracket := self.take(*_BRACKETS):
            return self.call(name, bracket)
        if name not in self.names:
            advice = "Write exp(...) for a power of e." if name in "eE" else "Declare each parameter in `parameters`."
            if name in FUNCTIONS:
                advice = f"A function needs brackets: {name}(...)."
            raise DefinitionError(f"{unknown_name('name', name, self.names)} {advice}")
        return self.names[name]

    def closed(self, inside: Expr, bracket: str) -> Expr:
        if not self.take(_BRACKETS[bracket]):
            raise self.unexpected(f"an operator or {_BRACKETS[bracket]!r}")
        return inside

    def comparison(self) -> Expr:
        left = self.sum()
        if not (sign := self.take(*_COMPARISONS)):
            raise self.unexpected("one of <, <=, > and >=, as in where(x < m, a, b)")
        right = self.sum()
        try:
            return _COMPARISONS[sign](left, right)
        except TypeError:
            raise DefinitionError(f"The formula {self.text!r} compares what is not a real number.") from None

    def unknown_function(self, name: str) -> DefinitionError:
        if name in self.names:
            return DefinitionError(f"Unknown function {name!r}. For a product, write {name}*(...).")
        if name in _OF_COUNTS:
            advice = f" {_AS_GAMMA}" if name in _OF_FACTORIALS else ""
            return DefinitionError(f"The formula has {name}(...). {DISCRETE}{advice}")
        if difflib.get_close_matches(name.lower(), map(str.lower, FUNCTIONS), cutoff=_LIKENESS):
            return DefinitionError(unknown_name("function", name, FUNCTIONS))
        return DefinitionError(
            f"Unknown function {name!r}. If only the cdf needs it, give the density as `pdf`, and that is integrated. "
            f"The functions are: {', '.join(FUNCTIONS)}."
        )

    def call(self, written: str, bracket: str) -> Expr:
        name = written if written in self.names else _SPELLINGS.get(written, written)
        if name not in FUNCTIONS:
            raise self.unknown_function(name)
        arguments, wanted = [self.comparison() if name == "where" else self.sum()], _ARGUMENTS.get(name, ("x",))
        for ordinal in ("second", "third")[: len(wanted) - 1]:
            if not self.take(","):
                hint = f" (for a product, write {name}*(...))" if name in self.names else ""
                raise self.unexpected(f"the {ordinal} argument of {name}({', '.join(wanted)}){hint}")
            arguments.append(self.sum())
        self.closed(arguments[-1], bracket)
        # SymPy works these out exactly: gamma(n) as a factorial, and exp(n*log(2)) as a power.
        for shape in arguments[: {"gamma": 1, "lowergamma": 1, "uppergamma": 1, "beta": 2}.get(name, 0)]:
            if shape.is_Rational and abs(shape) > 170:
                raise DefinitionError(f"gamma({shape}) is out of range.")
        if name in ("exp", "expm1"):
            _power(sympy.E, arguments[0])
            for term in sympy.Add.make_args(arguments[0]):
                factor, rest = term.as_coeff_Mul()
                if isinstance(rest, sympy.log):
                    _power(rest.args[0], factor)
        return FUNCTIONS[name](*arguments)


def _digits(number: Expr) -> float:
    return 0.302 * (int(max(abs(number.p), number.q)).bit_length() - 1)


def _modest(number: Expr) -> Expr:
    if number.is_Rational and _digits(number) > MOST_DIGITS:
        raise DefinitionError(f"A number in the formula has more than {MOST_DIGITS} digits.")
    return number


def _power(base: Expr, exponent: Expr) -> Expr:
    """A power, refused before SymPy sets out to write down 9**9**9."""
    if exponent.is_Rational:
        numbers = [part.as_base_exp()[0] for part in sympy.Mul.make_args(base)]
        sizes = [_digits(number) * abs(exponent) for number in numbers if number.is_Rational]
    else:
        sizes = []
    if base.is_number and exponent.is_number and not base.is_zero:
        sizes.append(abs((exponent * sympy.log(base, 10)).evalf(3)))
    if any(size.is_finite and size.is_Number and size > MOST_DIGITS for size in sizes):
        raise DefinitionError(f"A power in the formula has more than {MOST_DIGITS} digits.")
    return base**exponent
