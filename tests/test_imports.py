import ast
import graphlib
import subprocess
import sys
from collections import defaultdict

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


def imports_by_part():
    """What each subpackage or top-level module imports of the others, inside functions too."""
    graph = defaultdict(set)
    for path in [*(ROOT / "withstand").rglob("*.py"), *(ROOT / "derive").rglob("*.py")]:
        parts = path.relative_to(ROOT).with_suffix("").parts
        own = parts[parts[0] == "withstand"]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("withstand."):
                graph[own] |= {node.module.split(".")[1]} - {own}
    return graph


def test_imports_run_one_way():
    graph = imports_by_part()
    assert graph["derive"] == {"errors"}
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index("engine") < order.index("model") < order.index("estimation") < order.index("cli")
