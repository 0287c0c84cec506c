"""Records to text: the C of a kernel, the Python of a wrapper, and all of generated/."""

import textwrap
import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from withstand.derive.derivation import derive
from withstand.derive.document.family import render_family_page
from withstand.derive.parse.copula import declare_either
from withstand.derive.parse.declaration import Declaration
from withstand.derive.parse.formula import spell
from withstand.derive.rewrite.facts import is_log_quadratic
from withstand.derive.verify.differences import indices

from .c_code import c_comment, c_expression, c_number, c_type
from .comments import formula_in_quadrature, formula_of, heading, on_both_sides, output_name, wrapped
from .record import FamilyRecord, Parametrisation
from .schedule import TOTAL_WEIGHT
from .slopes import RULES

FAMILIES = Path(__file__).parents[1] / "families"
COPULAS = Path(__file__).parents[1] / "copulas"
TEMPLATES = Path(__file__).parents[2] / "templates"
# The kernels are compiled in this many files: the headers take a third of the time of one kernel alone.
PARTS = 4
LONGEST_FIELD = 104  # characters, so that a wrapper's lines have 120 at most


@cache
def environment() -> jinja2.Environment:
    made = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    made.filters.update(c=c_expression, c_type=c_type, c_number=c_number, comment=c_comment, literal=_literal)
    made.filters.update(class_name=class_name, describe=describe, heading=heading, output_name=output_name)
    made.globals.update(total_weight=TOTAL_WEIGHT, formula_of=formula_of, formula_in_quadrature=formula_in_quadrature)
    made.globals.update(both_sides=on_both_sides, field=_field)
    return made


def _literal(value: object) -> str:
    """Python source for a part of `describe`."""
    if isinstance(value, tuple | list):
        items = ", ".join(map(_literal, value))
        return f"({items},)" if len(value) == 1 else f"({items})"
    return repr(value).replace("'", '"') if not isinstance(value, float) else repr(value).replace("inf", "math.inf")


def _field(value: object, name: str) -> str:
    """A keyword argument of a form, over several lines if it is long."""
    line = f"{name}={_literal(value)},"
    if len(line) <= LONGEST_FIELD:
        return line
    if isinstance(value, str):
        parts = [_literal(each) for each in textwrap.wrap(value, LONGEST_FIELD - 10, drop_whitespace=False)]
    else:
        assert isinstance(value, tuple)
        parts = [f"{_literal(each)}," for each in value]
    return "\n".join([f"{name}=(", *(f"    {part}" for part in parts), "),"])


def catalogue() -> dict[str, Declaration]:
    """The built-in declarations by name, in the order that families/catalogue.txt lists them; any others follow."""
    order = (FAMILIES / "catalogue.txt").read_text(encoding="utf-8").split()
    names = dict.fromkeys([*order, *sorted(path.stem for path in FAMILIES.glob("*.toml"))])
    return {name: declared_in(FAMILIES / f"{name}.toml") for name in names}


def declared_in(path: Path) -> Declaration:
    return declare_either(tomllib.loads(path.read_text(encoding="utf-8")))


def class_name(declaration: Declaration) -> str:
    """The title's words run together, so that "Burr XII" gives BurrXII."""
    words = declaration.title.replace("-", " ").replace("_", " ").split()
    name = "".join(word[0].upper() + word[1:] for word in words)
    return name if name.isidentifier() else "".join(word.capitalize() for word in declaration.words)


def describe(derivation: FamilyRecord) -> dict[str, Any]:
    """The fields of the run time's Family and Form records, as JSON can hold them."""
    declaration = derivation.declaration
    return {
        "name": declaration.name,
        "title": declaration.title,
        "law": declaration.law,
        "support": tuple(map(float, declaration.support)),
        "has_scale": derivation.has_scale,
        "location_scale": derivation.location_scale,
        "stretches": derivation.stretches,
        "moving_ends": declaration.moving_ends,
        "end_kinds": tuple(end and end.kind for end in derivation.forms[0].ends),
        "ends": tuple(spell(end) for end in declaration.ends),
        **({"is_copula": True} if declaration.joint else {}),
        "is_log_quadratic": is_log_quadratic(declaration, derivation.forms[0].pdf),
        "forms": [_describe_form(form) for form in derivation.forms],
    }


def _describe_form(form: Parametrisation) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "kernel": form.kernel,
        "parameters": tuple(parameter.name for parameter in form.parameters),
        "domains": tuple(parameter.domain for parameter in form.parameters),
        "unit_speeds": form.unit_speeds,
        "axis_roles": form.axis_roles,
        "moves_breaks": form.moves_breaks if form.breaks else (),
    }
    if power := form.power:
        fields |= {"power": power.tail, "multiplier": power.multiplier.name, "multiplier_slope": power.slope}
        fields |= {"h_pattern": power.h_pattern, "h_gaps": power.h_gaps}
    return {name: value for name, value in fields.items() if value}


def render_kernel(derivation: FamilyRecord) -> str:
    """The C file that defines a family's kernels."""
    return wrapped(environment().get_template("kernel.c.jinja").render(derivation=derivation))


def render_lookup(derivations: Sequence[FamilyRecord]) -> str:
    """The C that defines ws_find_kernel over these families."""
    kernels = [form.kernel for derivation in derivations for form in derivation.forms]
    return environment().get_template("catalogue.c.jinja").render(kernels=kernels)


def render_slopes() -> str:
    size = max(len(indices(len(rule.variables), rule.order)) for rule in RULES)
    return environment().get_template("slopes.h.jinja").render(rules=RULES, size=size)


def render_catalogue() -> dict[str, str]:
    """Every file of generated/, by its path there."""
    derivations = [derive(declaration) for declaration in catalogue().values()]
    copulas = [derive(declared_in(path)) for path in sorted(COPULAS.glob("*.toml"))]
    files = {
        "__init__.py": environment().get_template("catalogue.py.jinja").render(derivations=derivations),
        "catalogue.c": render_lookup(derivations + copulas),
        "slopes.h": render_slopes(),
        "copulas.py": environment().get_template("copulas.py.jinja").render(derivations=copulas),
    }
    parts = {f"part{part + 1}.c": derivations[part::PARTS] for part in range(PARTS)} | {"copulas.c": copulas}
    for path, members in parts.items():
        names = [derivation.declaration.identifier for derivation in members]
        files[path] = environment().get_template("part.c.jinja").render(names=names)
        files |= {f"kernels/{each.declaration.identifier}.c": render_kernel(each) for each in members}
    for derivation in derivations:
        name = derivation.declaration.identifier
        files[f"{name}.md"] = render_family_page(environment(), derivation)
        files[f"{name}.py"] = environment().get_template("wrapper.py.jinja").render(derivation=derivation)
    return files
