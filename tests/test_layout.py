"""Rules of the source's layout that no linter checks. `lint-imports` holds the order of the packages."""

import ast
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def modules():
    return {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(path.read_bytes())
        for path in (ROOT / "transducer").rglob("*.py")
    }


def imported(tree, modules):
    """Imports inside functions and for type checkers count too, since a reader must follow them all the same."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (it.name for it in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (name if (name := f"{node.module}.{it.name}") in modules else node.module for it in node.names)


def test_each_package_has_a_docstring(modules):
    packages = {name.rpartition(".")[0] for name in modules} - {""}
    assert [name for name in packages if not ast.get_docstring(modules[name])] == []


def test_no_file_is_longer_than_400_lines():
    files = [*(ROOT / "transducer").rglob("*.py"), *(ROOT / "rules").rglob("*.rules")]
    assert [path.name for path in files if path.read_bytes().count(b"\n") > 400] == []


def test_no_files_import_each_other_in_a_cycle(modules):
    imports = {name: set(imported(tree, modules)) for name, tree in modules.items()}
    assert "transducer.parsing.interpreter" in imports["transducer.parsing.parser"]
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        pytest.fail(" is imported by ".join(error.args[1]))
