"""The page of a family in generated/: one component, with this law on both sides and nothing shared."""

import jinja2

from withstand.derive.codegen.record import FamilyRecord

from ..verify.compiled import SystemCounts
from .formulas import Formulas
from .model import SymbolicModel
from .outline import outline
from .render import render
from .side import SideSpec


def render_family_page(environment: jinja2.Environment, derivation: FamilyRecord) -> str:
    form = derivation.forms[0]
    size = len(form.parameters)
    slots = {"strength": range(size), "stress": range(size, 2 * size)}
    specs = [SideSpec(name, derivation, form, tuple(own)) for name, own in slots.items()]
    model = SymbolicModel(specs, SystemCounts(1, 1), common_h=size == 1 and form.power is not None)
    # What a search finds within its limit could differ between versions of SymPy, and this page must not.
    out = outline(Formulas(model, search=False), "audit")
    page = out.page(f"Stress-strength reliability: {derivation.declaration.title}; a single component")
    return render(environment, page, "md", str, banner=True)  # the catalogue's titles need no escaping
