"""Writes docs/api.md from the docstrings, docs/flags.md from the command's help, and docs/checks.md from the codes."""

import argparse
import importlib
import inspect
import re
import sys
import textwrap
from collections.abc import Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

import withstand as ws  # noqa: E402
from withstand.assessment.codes import CODES  # noqa: E402
from withstand.cli.main import COMMANDS, USER_MISTAKE, build_parser  # noqa: E402
from withstand.common.display import Result  # noqa: E402
from withstand.generated import CATALOGUE  # noqa: E402

BANNER = "<!-- Written by `python tools/reference.py`. Do not edit: change the {}, and run that again. -->"
# A name stands in the chapter of the subpackage that defines it.
CHAPTERS = {
    "Distributions": ("families",),
    "Systems, and R of given distributions": ("model",),
    "Data": ("samples", "reading"),
    "Assessments": ("assessing", "assessment"),
    "Fitting": ("analysis",),
    "Estimates, intervals and tests": ("estimation", "intervals", "diagnostics"),
    "Standards": ("standards",),
    "Bayesian inference": ("bayes",),
    "Studies": ("studies",),
    "Derivations": ("audit",),
    "Errors and checks": ("common",),
}
LISTS = ("Parameters", "Attributes", "Returns", "Raises", "Warns", "Environment")
WIDTH = 100  # of a signature, which a browser does not wrap


def sections(thing: Any) -> dict[str, str]:
    """The parts of a NumPy-style docstring by heading. The text before the first is under ""."""
    parts = ["", *re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(thing) or "", flags=re.MULTILINE)]
    return {heading: text.strip("\n") for heading, text in zip(parts[::2], parts[1::2], strict=True)}


def members(cls: type) -> dict[str, Any]:
    """The public methods and properties, but for those of `Result` and of a public base, which are described there."""
    exported = [getattr(ws, name) for name in ws.__all__]
    own = [
        base
        for base in cls.__mro__
        if base is cls or (base.__module__.startswith("withstand") and base not in (Result, *exported))
    ]
    found = {name: getattr(cls, name) for base in own for name in vars(base) if not name.startswith("_")}
    return {name: member for name, member in found.items() if inspect.isroutine(member) or is_property(member)}


def is_property(member: Any) -> bool:
    return isinstance(member, property | cached_property)


def _mentioned(thing: Any) -> Iterator[str]:
    """The words of the types that a function, or any member of a class, gives."""
    if inspect.isclass(thing):
        yield from re.findall(r"\w+", " ".join(re.findall(r" : (.*)", sections(thing).get("Attributes", ""))))
        for member in members(thing).values():
            yield from _mentioned(getattr(member, "fget", getattr(member, "func", member)))
    else:
        yield from re.findall(r"\w+", str(inspect.get_annotations(thing).get("return")))


@cache
def public() -> dict[str, Any]:
    """Every exported name but the built-in families, and then every kind of result that can be reached from one."""
    homes = {
        name: ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for path in (ROOT / "withstand").rglob("*.py")
        for name in re.findall(r"^class ([A-Z]\w*)\(", path.read_text(encoding="utf-8"), re.MULTILINE)
    }
    found = {name: thing for name in ws.__all__ if ".generated" not in (thing := getattr(ws, name)).__module__}
    waiting = list(found.values())
    while waiting:
        for name in sorted({*_mentioned(waiting.pop(0))} & homes.keys() - found.keys()):
            if issubclass(thing := getattr(importlib.import_module(homes[name]), name), Result):
                found[name] = thing
                waiting.append(thing)
    return found


def prose(text: str) -> str:
    """Plain text as Markdown that reads the same. What stands between backticks is code."""
    pieces = re.split(r"(`[^`]*`)", text)
    pieces[::2] = [re.sub(r"[*$]|<(?=[A-Za-z/])|(?<!\w)_|(?<=\])\(", r"\\\g<0>", piece) for piece in pieces[::2]]
    return "".join(pieces)


def _items(text: str) -> str:
    lines = []
    for head, body in re.findall(r"^(\S.*)((?:\n .*)*)", text, re.MULTILINE):
        names, _, kind = head.partition(" : ")
        label = ", ".join(f"`{name}`" for name in names.split(", ")) + (f" ({prose(kind)})" if kind else "")
        meaning = prose(textwrap.dedent(body).strip()).replace("\n", "\n  ")
        lines.append(f"- {label}" + (":\n  " if meaning.startswith("- ") else ": " * bool(meaning)) + meaning)
    return "\n".join(lines)


def described(thing: Any) -> Iterator[str]:
    for heading, text in sections(thing).items():
        if heading and heading != "Examples":
            yield f"**{heading}**"
        if heading == "Examples":
            yield f"```pycon\n{text}\n```"
        elif text:
            yield _items(text) if heading in LISTS else prose(text)


def signature(name: str, thing: Any) -> str:
    given = [each for each in inspect.signature(thing).parameters.values() if each.name != "self"]
    text = f"{name}{inspect.Signature([each.replace(annotation=each.empty) for each in given])}"
    return "```py\n" + textwrap.fill(text, WIDTH, subsequent_indent="    ", break_on_hyphens=False) + "\n```"


def entry(name: str, thing: Any) -> Iterator[str]:
    yield f"### `{name}`"
    if not inspect.isclass(thing) or "Parameters" in sections(thing):
        yield signature(f"ws.{name}", thing)
    yield from described(thing)
    inside = members(thing) if inspect.isclass(thing) else {}
    if properties := {key: member for key, member in inside.items() if is_property(member) and member.__doc__}:
        yield "**Properties**"
        yield _items("\n".join(f"{key}\n {' '.join(member.__doc__.split())}" for key, member in properties.items()))
    for key, member in inside.items():
        if not is_property(member):
            yield from (f"#### `{name}.{key}`", signature(f"{name}.{key}", member), *described(member))


def table(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def catalogue() -> Iterator[str]:
    rows = []
    for name, law in CATALOGUE.items():
        family, declared = law.family, law.family.forms[0]
        domains = dict(zip(declared.parameters, declared.domains, strict=True))
        listed = ", ".join(f"`{key}`" + f" ({domain})" * (domain != "positive") for key, domain in domains.items())
        alternates = re.findall(r"(\w+) : .*\n +In place of (\w+), which is then (.*)\.", sections(law)["Parameters"])
        listed += "".join(f"; or `{key}`, with `{replaced} = {formula}`" for key, replaced, formula in alternates)
        support = "({}, {})".format(*family.ends) + "; no scale" * (not family.has_scale)
        rows.append([f"`{name}`, `{law.__name__}`", listed, f"`{family.law}`", prose(support)])
    yield "### Built-in families"
    yield (
        "A family is given by its name or its class, a `Distribution`. Parameters are positive unless marked.\n"
        "A result is the same in any units of the data, except in the families marked as having no scale."
    )
    yield table(["name, class", "parameters", "law", "support"], rows)


def _reading_order(name: str) -> tuple[bool, bool, str]:
    """Functions, then the exported classes, then the other kinds of result."""
    return inspect.isclass(public()[name]), name not in ws.__all__, name


def api() -> Iterator[str]:
    chapter_of = {package: title for title, packages in CHAPTERS.items() for package in packages}
    chapters: dict[str, list[str]] = {title: [] for title in CHAPTERS}
    for name in sorted(public(), key=_reading_order):
        chapters[chapter_of[public()[name].__module__.split(".")[1]]].append(name)
    yield from (BANNER.format("docstrings"), "# API reference", *described(ws))
    links = {title: [f"[`{name}`](#{_anchor(name)})" for name in names] for title, names in chapters.items()}
    links["Distributions"].insert(0, "[the built-in families](#built-in-families)")
    yield table(["chapter", "names"], [[title, ", ".join(names)] for title, names in links.items()])
    for title, names in chapters.items():
        yield f"## {title}"
        if title == "Distributions":
            yield from catalogue()
        for name in names:
            yield from entry(name, public()[name])


def _anchor(name: str) -> str:
    """`fit` and `Fit` have one slug, so the class, which comes second, is numbered."""
    return name.lower() + "-1" * (name != name.lower() and name.lower() in public())


def _flag(action: argparse.Action) -> list[str]:
    choices = "|".join(map(str, action.choices or ()))
    value = "" if action.nargs == 0 else action.metavar or choices or action.dest.upper()
    words = f"{', '.join(action.option_strings)} {value}".strip()
    return [f"`{words}`", prose(" ".join(((action.help or "") % vars(action)).split()))]


def flags() -> Iterator[str]:
    yield from (BANNER.format("command's help"), "# Commands and flags")
    yield (
        "`withstand COMMAND --help` prints the same. The [guide](guide.md#results-for-other-programs) describes the\n"
        f"JSON. A mistake in a command or its data gives a message on standard error, and exit status {USER_MISTAKE}."
    )
    for name in COMMANDS:
        [commands] = [each for each in build_parser(name)._actions if isinstance(each, argparse._SubParsersAction)]
        parser = commands.choices[name]
        example = textwrap.dedent(parser.epilog.partition("\n")[2])
        yield from (f"## `withstand {name}`", prose(inspect.cleandoc(parser.description)), f"```bash\n{example}\n```")
        for group in parser._action_groups:
            shown = [each for each in group._group_actions if each.dest != "help" and each.help != argparse.SUPPRESS]
            if shown:
                yield from [prose(group.description)] if group.description else []
                yield table([group.title, "meaning"], [_flag(action) for action in shown])


def checks() -> Iterator[str]:
    yield from (BANNER.format("table in assessment/codes.py"), "# The codes of checks")
    yield (
        "Each warning and note bears one of these codes, which `--accept` takes, and so does each `EstimateWarning`.\n"
        "[Verdicts](verdicts.md) says how a doubt is priced, and what it means to withhold."
    )
    yield table(
        ["code", "what was noticed", "effect"],
        [[f"`{code}`", prose(each.meaning), each.effect.value] for code, each in CODES.items()],
    )


def pages() -> dict[Path, str]:
    return {ROOT / "docs" / f"{write.__name__}.md": "\n\n".join(write()) + "\n" for write in (api, flags, checks)}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
