"""What is said of a law whose support, or whose breaks, depend on a parameter."""

from sympy import Piecewise

from ..ends import Boundary
from ..page import Writer


def supports(out: Writer) -> None:
    """Names the ends that only some of a family's laws have."""
    for side in out.model.sides:
        for name, end in zip(side.edges, side.support, strict=True):
            if isinstance(end, Piecewise):
                (value, condition), (other, _) = end.args
                which = "lower" if name is side.edges[0] else "upper"
                out.introduced(name)
                out.say(
                    f"The {which} end of the {side.role.word} is ${out.latex(name)} = {out.latex(value)}$ if "
                    f"{out.math(condition)}, and else {out.math(other)}."
                )


def proviso(out: Writer) -> None:
    sides = out.model.sampled
    if any(side.has_moving_end for side in sides):
        out.say("This holds where every value lies inside its support. If a failure does not, the likelihood is 0.")
    if any(side.has_moving_break for side in sides):
        out.say(
            r"$\ell$ is not smooth where a break between two pieces of the law passes a value. The derivatives below "
            "hold between such points, and the maximum may lie on one, where they need not vanish."
        )


def on_the_boundary(out: Writer, boundary: Boundary) -> None:
    out.say(
        "The density stays positive at an end of the support that depends on a parameter. So the likelihood is cut off "
        "where that end meets the data, and that parameter has no score equation. Unless there is a higher peak "
        "further out, the estimate rests on the extreme value:"
    )
    for limit in boundary.limits:
        side, end = limit.side, limit.side.support[limit.is_high]
        out.show(f"{side.role.key}.{'high' if limit.is_high else 'low'}", f"{out.latex(end)} =", limit.extreme)
    if len({limit.parameter for limit in boundary.limits}) < len(boundary.limits):
        out.say("An end that the two sides share rests on the more extreme of the two values.")
    if not boundary.equations:
        return
    out.say(r"With the end held there, the other estimates solve")
    for i, equation in boundary.equations.items():
        out.show(f"constrained_{i + 1}", "0 =", equation)
    out.explain()


def validity(out: Writer) -> None:
    """Where the usual theory holds for an end at which the density does not rest."""
    if any(side.has_moving_end for side in out.model.sampled):
        out.say(
            "That needs a density which vanishes at a moving end faster than the distance from it (Smith, 1985). The "
            "estimate is then the peak inside the parameter space. If the density vanishes more slowly, or not at all, "
            "the intervals below that rest on the normal law do not hold; and if it is infinite, there may be no peak."
        )
