import ast

from tests.kit.source import modules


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


def test_one_module_knows_svgwrite():
    assert importers("svgwrite") == ["graphic/export/svg.py"]


def test_only_the_commands_know_click():
    assert [path for path in importers("click") if not path.startswith("cli/")] == []


def test_the_program_imports_neither_tests_nor_benchmarks():
    """The layers within the program are held by import-linter, as pyproject.toml sets it up."""
    assert importers("tests") + importers("benchmarks") == []


def test_every_class_and_public_function_says_what_it_is():
    silent = [
        f"{path}: {node.name}"
        for path, (module, *_) in modules().items()
        for node in module.body
        if isinstance(node, ast.ClassDef) or (isinstance(node, ast.FunctionDef) and node.name[0] != "_")
        if not ast.get_docstring(node) and "overload" not in map(ast.unparse, node.decorator_list)
    ]
    assert silent == []
