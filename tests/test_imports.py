import ast
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter

import pytest
from references import ROOT

HEAVY = {"sympy", "mpmath", "jinja2", "matplotlib", "scipy", "pandas"}


@pytest.mark.parametrize(
    "use",
    [
        "import withstand as ws; ws.fit(strength=[3, 5, 9], stress=[1, 2, 4]).interval()",
        "from withstand.cli.main import main; assert main(['fit', 'examples/bearings.csv']) == 0",
    ],
)
def test_a_plain_fit_loads_nothing_heavy(use):
    code = f"{use}; import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).splitlines()[-1].split()
    assert "withstand.estimation.fits" in loaded
    assert not HEAVY & set(loaded)


LAYERS = [
    *("common", "derive", "engine", "families", "model", "samples", "reading", "estimation", "intervals", "bayes"),
    *("diagnostics", "audit", "plots", "analysis", "standards", "studies", "assessment", "report", "assessing"),
    *("cli", "__main__"),
]
# The underscore of these is their own library's, for names that it means others to use or has no other way to give.
FOREIGN = {"_replace", "_asdict", "_fields", "_getframe", "_exit", "_print", "_to_mpmath"}
FOREIGN |= {"_uncensored", "_left", "_right", "_interval"}  # of scipy.stats.CensoredData


def module_name(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(parts if parts[0] == "withstand" else ("withstand", *parts)).removesuffix(".__init__")


MODULES = {
    module_name(path): ast.parse(path.read_text(encoding="utf-8"))
    for folder in ("withstand", "derive", "generated")
    for path in (ROOT / folder).rglob("*.py")
    if "compiled" not in path.parts[:-1] and module_name(path) != "withstand"
}


def package_of(module):
    """The generated classes derive from those of `families`, whose catalogue lists them."""
    return module.split(".")[1].replace("generated", "families")


def imports_of(module):
    """Those inside functions, and those for type checking alone, count too."""
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name in MODULES)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                yield from [name for name in (f"{node.module}.{alias.name}", node.module) if name in MODULES][:1]


def test_imports_run_one_way():
    """The worker is a program of its own, which nothing imports."""
    assert not [
        f"{module} imports {other}"
        for module in MODULES
        for other in imports_of(module)
        if LAYERS.index(package_of(other)) > LAYERS.index(package_of(module)) and not module.endswith("defining.worker")
    ]


def test_no_imports_go_in_a_circle():
    order = list(TopologicalSorter({module: set(imports_of(module)) for module in MODULES}).static_order())
    assert order.index("withstand.assessment.pipeline") < order.index("withstand.cli.fit")


def members_defined_in(tree):
    for cls in (node for node in ast.walk(tree) if isinstance(node, ast.ClassDef)):
        yield from (node.name for node in cls.body if isinstance(node, ast.FunctionDef))
        yield from (node.target.id for node in cls.body if isinstance(node, ast.AnnAssign))
        yield from (ast.unparse(line.targets[0]) for line in cls.body if isinstance(line, ast.Assign))
        for node in ast.walk(cls):
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                yield node.attr


def is_private(name):
    return name.startswith("_") and not name.startswith("__")


def test_no_package_reaches_into_another_ones_private_names():
    members, reaches = defaultdict(set), []
    for module, tree in MODULES.items():
        members[package_of(module)].update(members_defined_in(tree))
    for module, tree in MODULES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Attribute) and is_private(node.attr) and node.attr not in FOREIGN:
                is_own = ast.unparse(node.value) in ("self", "cls", "super()")
                if not is_own and node.attr not in members[package_of(module)]:
                    reaches.append(f"{module}: {ast.unparse(node)}")
            elif isinstance(node, ast.ImportFrom) and node.module in MODULES:
                reaches += [f"{module}: {alias.name}" for alias in node.names if is_private(alias.name)]
    assert not reaches
