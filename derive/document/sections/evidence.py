"""How the formulas relate to the compiled code, and what their check found."""

from collections.abc import Mapping

from withstand.derive.verify.findings import Finding

from ..check import POINTS, checked_system
from ..check_jets import DIGITS
from ..check_reliability import method_of
from ..page import Writer

PARTS = {
    "law": "the law and the density",
    "likelihood": r"$\ell$ and its derivatives, and what is solved from them",
    "R": "every form of $R$, its derivatives and its estimates",
}
DERIVATIVE_CHECKS = {
    "along": " The integrals for the derivatives of $R$ were checked along a random direction in the parameters.",
    "moving": " The gradient of $R$ was held against differences of the printed $R$.",
}


def evidence(out: Writer, findings: Mapping[str, Finding] | None) -> None:
    out.step("How this relates to the compiled code")
    out.say(
        "The C functions that are named after a family are generated from its declared formula, and those that "
        "start with `ws_` combine them. They differentiate in the log of a positive parameter and the logit of a "
        "bounded one, and are rearranged to keep their digits in the far tails. So they are not these formulas "
        "letter for letter, but equal to them by the chain rule."
    )
    if findings is None:
        out.say("`withstand derive` evaluates the two against each other, and prints this page with the result.")
    else:
        _findings(out, findings)
    out.say("`withstand verify` holds the compiled functions against the declared formula, out to tails of 1e-300.")


def _findings(out: Writer, findings: Mapping[str, Finding]) -> None:
    system, found = checked_system(out.model), out.formulas.reliability
    if system == out.model.system:
        smaller = ""
    elif out.model.structure:
        smaller = f" The formulas hold for any $N = M$, and were checked at {system.stresses}."
    else:
        smaller = " The formulas hold for any $s$, $k$, $N$ and $M$, and were checked at {}, {}, {} and {}."
        smaller = smaller.format(*system)
    derivatives = DERIVATIVE_CHECKS.get(method_of(found, out.model), "") if found else ""
    out.say(
        f"That was checked numerically when this was written. At {POINTS} seeded sets of parameters and data, "
        f"the formulas as printed were evaluated in {DIGITS} digits and held against the compiled functions.",
        smaller,
        derivatives,
        " The largest relative differences were:",
    )
    for name, what in PARTS.items():
        if name in findings:
            out.say(f"{findings[name].error:.0e} in {what} ({findings[name].values} values)", kind="item")
