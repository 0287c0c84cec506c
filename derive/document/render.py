"""A page as Markdown, LaTeX, HTML or plain data."""

import html
import re
from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any

import jinja2
import sympy

from .layout import fragments, lines
from .page import Equation, Page, Paragraph, Span


def _mathml(latex: str, *, large: bool = False) -> str:
    from latex2mathml.converter import convert

    # The converter leaves no space round the name of a function.
    spaced = re.sub(r"\\(log|exp)(?= [fg])", r"\\\1\\,", latex)
    spaced = re.sub(r"\\(log|exp)", r"\\,\\\1", spaced)
    # An empty term in front makes a leading sign an operator, with its spaces.
    markup: str = convert(f"{{}} {spaced}" if latex[0] in "+-" else spaced, display="block" if large else "inline")
    markup = re.sub(r"(>(?:&#x00028;|&#x0003D;|\[)</mo><mo)(>&#x02212;)", r'\1 form="prefix"\2', markup)
    markup = re.sub(r"<mo>(&#x0221E;|&#x02202;)</mo>", r'<mi mathvariant="normal">\1</mi>', markup)
    return re.sub("^<math[^>]*>", '<math displaystyle="true">' if large else "<math>", markup)


def _spans(spans: Iterable[Span], escape: Callable[[str], str], **others: Callable[[str], str]) -> str:
    def text(content: str) -> str:  # escaping drops the spaces at the ends
        before = " " if content.startswith(" ") else ""
        after = " " if content.endswith(" ") and content != " " else ""
        return before + escape(content.strip()) + after

    return "".join({"text": text, **others}[span.kind](span.content) for span in spans).strip()


def _dollars(latex: str) -> str:
    return f"${latex.strip()}$"


def _label(name: str) -> str:
    return "eq:" + re.sub(r"[._]", "-", name)


def _number(page: Page, name: str) -> str:
    return f"({page.equations[name].number})"


def _runs(blocks: Iterable[Paragraph | Equation]) -> list[tuple[str, list[Paragraph | Equation]]]:
    return [(kind, list(run)) for kind, run in groupby(blocks, key=lambda block: block.kind)]


def render(
    environment: jinja2.Environment, page: Page, format: str, escape: Callable[[str], str], **options: Any
) -> str:
    """`format` is "md", "tex" or "html", and `escape` keeps text as text in it."""

    def code(text: str) -> str:
        if format == "tex":  # a long name or formula may break after an operator
            return r"\texttt{" + r"\allowbreak ".join(map(escape, re.split(r"(?<=[_*/+(])(?![ *])", text))) + "}"
        return f"`{text}`" if format == "md" else f"<code>{html.escape(text)}</code>"

    def reference(name: str) -> str:
        return rf"\eqref{{{_label(name)}}}" if format == "tex" else _number(page, name)

    def spans(content: Iterable[Span]) -> str:
        return _spans(content, escape, code=code, math=_mathml if format == "html" else _dollars, reference=reference)

    helpers = {"escape": escape, "code": code, "spans": spans, "runs": _runs, "label": _label}
    helpers |= {"lines": lines, "fragments": fragments, "mathml": _mathml}
    return environment.get_template(f"derivation.{format}.jinja").render(page=page, **helpers, **options)


def as_data(page: Page) -> list[dict[str, Any]]:
    """The steps in the types of JSON. A paragraph is plain text with $LaTeX$ in it."""

    def block(each: Paragraph | Equation) -> dict[str, Any]:
        if isinstance(each, Paragraph):
            words = _spans(each.spans, str, code=str, math=_dollars, reference=lambda name: _number(page, name))
            return {"kind": each.kind, "text": words}
        text = None if each.expression is None else sympy.sstr(each.expression, order="none")
        return {
            "kind": each.kind,
            "name": each.name,
            "number": each.number or None,
            "latex": each.latex,
            "expression": text,
        }

    return [
        {"title": step.title, "functions": step.functions, "blocks": list(map(block, step.blocks))}
        for step in page.steps
    ]
