"""Raised characters in a workbook's text. The libraries drop the formatting, so 298 with a raised 1 would be 2981."""

import re
from collections.abc import Sequence

_RAISED = str.maketrans("0123456789-+()abcde", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾ᵃᵇᶜᵈᵉ")
_XLSX_RUN = re.compile(
    rb"""(<(?:\w+:)?vertAlign\s+val=["']superscript["'][^<>]*>(?:\s*<[^<>]*>){0,20}?\s*<(?:\w+:)?t(?:\s[^<>]*)?>)([^<]*)"""
)
_ODS_STYLE = re.compile(
    rb'<style:style\s[^<>]*?style:name="([^"]*)"[^<>]*>\s*<style:text-properties\s[^<>]*?text-position="(?:super|[1-9])'
)
_ODS_RUN = re.compile(rb'(<text:span\s[^<>]*?style-name="([^"]*)"[^<>]*>)([^<]*)')


def _raised_xml(text: bytes) -> bytes:
    """An entity, such as &amp;, stays as it is."""
    pieces = re.split(r"(&[^;]*;)", text.decode(errors="replace"))
    pieces[::2] = [piece.translate(_RAISED) for piece in pieces[::2]]
    return "".join(pieces).encode()


def raised_in_xlsx(part: bytes) -> bytes:
    return _XLSX_RUN.sub(lambda run: run[1] + _raised_xml(run[2]), part) if b"superscript" in part else part


def raised_in_ods(content: bytes) -> bytes:
    styles = set(_ODS_STYLE.findall(content)) if b"text-position" in content else set()
    if not styles:
        return content
    return _ODS_RUN.sub(lambda run: run[1] + _raised_xml(run[3]) if run[2] in styles else run[0], content)


def raised_in_runs(text: str, runs: Sequence[tuple[int, bool]]) -> str:
    """`runs` gives the offset at which each run of the text starts, and whether it is raised."""
    for (start, is_raised), (end, _) in zip(runs, [*runs[1:], (len(text), False)], strict=True):
        if is_raised:
            text = text[:start] + text[start:end].translate(_RAISED) + text[end:]
    return text
