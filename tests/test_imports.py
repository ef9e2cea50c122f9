import ast

import pytest

from tests.kit.source import PACKAGES, modules

MAY_IMPORT = {
    "cli": {"plans", "graphic", "scales", "samples"},
    "plans": {"graphic", "scales", "samples"},
    "graphic": {"scales"},
    "scales": set(),
    "samples": set(),
}


def imported(path):
    """The top packages that a module imports, inside functions too."""
    names = set()
    for node in modules()[path]:
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            names.add(node.module)
    return {name.split(".")[0] for name in names}


def importers(name):
    return [path for path in modules() if name in imported(path)]


@pytest.mark.parametrize("name", [*PACKAGES, "tests", "benchmarks"])
def test_imports_run_one_way(name):
    allowed = {name} | {package for package, lower in MAY_IMPORT.items() if name in lower}
    assert [path for path in importers(name) if path.split("/")[0] not in allowed] == []


def test_one_module_knows_svgwrite():
    assert importers("svgwrite") == ["graphic/export/svg.py"]


def test_only_the_commands_know_click():
    assert [path for path in importers("click") if not path.startswith("cli/")] == []
