"""The laws of the sides, the letters of their parameters, and their densities."""

from collections.abc import Iterator

from sympy import Pow, Symbol

from withstand.derive.parse.declaration import Parameter

from ..alphabet import as_letter, in_latex
from ..notation import Tail
from ..page import Span, Writer
from ..side import SymbolicSide
from . import ends, events


def law(out: Writer) -> None:
    out.step("The law", out.routines("log_sf_0", "log_cdf_0"))
    model = out.model
    roles = [side.role.key for side in model.sides]
    alike = roles == ["strength", "stress"] and model.sides[0].declaration is model.sides[1].declaration
    sentences = _kinds(out)
    described = model.sides[:1] if alike else model.sides
    for side in described:
        comma = "," if side.role.kind else ""
        whose = f"The {side.role.word}{comma} ${side.role.value()}${comma} has"
        sentences += ["The strength $x$ and the stress $y$ have" if alike else whose, " the "]
        sentences += [Span("text", side.declaration.title), " law", *_declared(out, side), ". "]
    sentences += [
        f"The {each.role.word} is the constant ${out.latex(each.symbol)} = {out.number(each.value)}$. "
        for each in model.constants
    ]
    given = [side.role.word for side in model.sides if not side.sampling]
    if given:
        sentences.append(f"The law of the {' and of the '.join(given)} is given, not estimated.")
    out.say(*sentences)
    _quantities(out)
    out.say(f"The distribution function{'s are' if len(model.sides) > 1 else ' is'}")
    for side in model.sides:
        low, high = map(out.latex, side.edges)
        x = side.role.value()
        on = rf", \qquad {low} < {x} < {high}"
        integral = rf"\int_{{{low}}}^{{{x}}} {side.role.pdf}(v) \, \mathrm{{d}}v"
        right = integral if isinstance(side.cdf, Tail) else out.latex(side.cdf)
        shown = None if isinstance(side.cdf, Tail) else side.cdf
        out.show(f"{side.role.key}.cdf", f"{side.role.cdf}({x}) =", shown, right + on)
    out.explain()
    divisors = {each.base for side in model.sides for each in side.cdf.atoms(Pow) if each.exp.is_negative}
    if any(each in divisors and not each.is_nonzero for each in model.parameters):
        out.say("Where a parameter in a denominator is 0, the limit is meant, here and below.")
    ends.supports(out)
    for side in model.sides:
        _power(out, side)
    events.joint_law(out)


def _kinds(out: Writer) -> list[str | Span]:
    words: list[str | Span] = []
    for name, role in out.model.roles.items():
        if role.kind:
            words += [
                ", " if words else "The parts are of several kinds: ",
                f"kind {role.kind} is ",
                Span("text", name),
            ]
    return [*words, ". "] if words else []


def _declared(out: Writer, side: SymbolicSide) -> list[str | Span]:
    if out.style == "paper":
        return []
    declaration = side.declaration
    function = "survival function" if declaration.tail == "sf" else "distribution function"
    function = function if declaration.density is None else "density"
    parts: list[str | Span] = [f", declared by its {function} ", Span("code", declaration.text)]
    for alternate in declaration.alternates:
        if any(alternate.parameter in each.form.parameters for each in out.model.sides):
            parts += [", where ", Span("code", alternate.parameter.name), " takes the place of "]
            parts += [Span("code", f"{alternate.replaces.name} = {alternate.by}")]
    return parts


def _owner(out: Writer, side: str) -> str:
    role = out.model.roles.get(side)
    if role is None:
        return "the copula"
    return f"kind {role.kind}" if role.kind else f"the {role.word}"


def _named(out: Writer, side: str, name: str) -> list[str | Span]:
    """A parameter of a side, or of none if it is shared: by its label or in words."""
    is_two = len(out.model.sampled) == 2
    if out.style == "audit":
        shared = f", shared by the {'two' if is_two else 'sampled'} sides"
        return [Span("code", f"{side}.{name}")] if side else [Span("code", name), shared]
    if as_letter(name):
        sharers = "both sides" if is_two else "every sampled side"
        return [f"a parameter of {_owner(out, side) if side else sharers}"]
    return [f"{_owner(out, side)}'s " if side else "the shared ", Span("text", {"loc": "location"}.get(name, name))]


def _domain(out: Writer, parameter: Parameter) -> str:
    low, high = parameter.bounds
    if parameter.domain in ("positive", "real"):
        return str(parameter.domain)
    if low.is_finite and high.is_finite:
        return f"between {out.math(low)} and {out.math(high)}"
    return f"above {out.math(low)}" if low.is_finite else f"below {out.math(high)}"


def _quantities(out: Writer) -> None:
    model = out.model
    if model.size:
        out.say(r"The unknown parameters make up the vector $\lambda$:")
    for n, (symbol, owner, each) in enumerate(
        zip(model.parameters, model.owners, model.declared, strict=True), start=1
    ):
        named = _named(out, owner, each.name)
        out.say(rf"$\lambda_{{{n}}} = {out.latex(symbol)}$, ", *named, f" ({_domain(out, each)})", kind="item")
    known: list[str | Span] = []
    for fact in _facts(out):
        known += ["; " if known else "It is known that ", *fact]
    if known:
        out.say(*known, ".")


def _facts(out: Writer) -> Iterator[list[str | Span]]:
    for side in out.model.sides:
        yield from (_known(out, side.name, *item) for item in side.spec.known.items())
        if side.spec.shift:
            yield [f"the {side.role.word} is shifted by ${out.number(side.spec.shift)}$"]
        if side.truncation:
            yield [f"the {side.role.word} exceeds ${out.latex(side.truncation)} = {out.number(side.spec.truncation)}$"]
    if out.model.copula:
        yield from (_known(out, "copula", *item) for item in out.model.copula.known.items())


def _known(out: Writer, side: str, name: str, value: float) -> list[str | Span]:
    described = _named(out, side, name)
    if out.style == "paper" and (letter := as_letter(name)):
        described = [f"{_owner(out, side)}'s ${in_latex([(*letter, '')])[0]}$"]
    return [*described, f" is ${out.number(value)}$"]


def _power(out: Writer, side: SymbolicSide) -> None:
    if power := side.form.power:
        role, theta = side.role, out.theta(side)
        cdf, cumulative = f"{role.cdf}({role.value()})", f"H_{role.index}({role.value()})"
        tail = f"1 - {cdf}" if power.tail == "sf" else cdf
        out.say(
            rf"The {role.word} is of power form, ${tail} = \exp(-{theta} {cumulative})$, "
            f"with the multiplier ${theta}$ and"
        )
        own = "" if side.theta in out.model.parameters else rf", \qquad {theta} = {out.latex(side.theta)}"
        out.show(f"{role.key}.cumulative", f"{cumulative} =", side.cumulative, out.latex(side.cumulative) + own)
        out.introduced(Symbol(f"H_{side.variable}"))


def density(out: Writer) -> None:
    out.step("The density", out.routines("log_pdf_0"))
    is_declared = any(side.declaration.density is not None for side in out.model.sides)
    out.say("The law has the density" if is_declared else "Differentiating the law gives")
    for side in out.model.sides:
        out.show(f"{side.role.key}.pdf", f"{side.role.pdf}({side.role.value()}) =", side.pdf)
    for side in out.model.sides:
        out.show(f"{side.role.key}.log_pdf", rf"\log {side.role.pdf}({side.role.value()}) =", side.logs["pdf"])
    events.joint_density(out)
