"""What an installed kulman needs: its dependencies declared, and its types marked."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest

from tests.kit.source import PACKAGES, ROOT, modules

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
FOUND_BY_PATH = {"ziafont"}  # only its font file is read


def normalised(name):
    return re.sub(r"[-_.]+", "-", name).lower()


def third_party_imports():
    names = set()
    for node in (node for nodes in modules().values() for node in nodes):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            names.add(node.module)
    return {name.split(".")[0] for name in names} - sys.stdlib_module_names - set(PACKAGES)


def test_the_dependencies_are_exactly_what_the_program_imports():
    declared = {normalised(re.match(r"[\w.-]+", line)[0]) for line in PROJECT["project"]["dependencies"]}
    providers = packages_distributions()
    imported = {normalised(providers.get(name, [name])[0]) for name in third_party_imports()}
    assert imported | FOUND_BY_PATH == declared


@pytest.mark.parametrize("package", PACKAGES)
def test_each_package_is_shipped_and_marked_as_typed(package):
    assert package in PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    assert (ROOT / package / "py.typed").is_file()
