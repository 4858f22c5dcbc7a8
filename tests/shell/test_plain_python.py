"""The product runs as Python runs it, and its references can be followed by a search."""

import ast
import subprocess
import sys

import pytest

from tests.support.samples import ROOT

# These replace what Python provides, run text or stored code, or import by a name in a string.
MODULES = {"builtins", "marshal", "runpy"}
FUNCTIONS = {"compile", "exec", "eval", "__import__", "__builtins__", "globals", "import_module"}


def sources(*folders):
    for folder in folders:
        for path in sorted((ROOT / folder).rglob("*.py")):
            yield path.relative_to(ROOT).as_posix(), path.read_text(encoding="utf-8")


def tricks(source):
    found = set()
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import(names=names):
                found |= {one.name for one in names} & MODULES
            case ast.ImportFrom(module=module, names=names):
                found |= {module} & MODULES | {one.name for one in names} & FUNCTIONS
            case ast.Name(id=name) if name in FUNCTIONS:
                found.add(name)
            case ast.Attribute(attr="import_module" | "__import__" as name):
                found.add(name)
    return found


def unexplained_late_imports(source):
    """The reason is a comment on the import's line, or above it in the same function."""
    lines = source.lower().splitlines()
    return [
        node.lineno
        for function in ast.walk(ast.parse(source))
        if isinstance(function, ast.FunctionDef)
        for node in ast.walk(function)
        if isinstance(node, ast.Import | ast.ImportFrom)
        and not any("# heavy: " in line for line in lines[function.lineno : node.lineno])
    ]


def test_only_the_doors_to_released_code_import_by_a_string_and_nothing_replaces_a_builtin():
    found = {name: tricks(text) for name, text in sources("desk", "forms", "resources")}
    assert {name: ones for name, ones in found.items() if ones} == {
        "desk/moved.py": {"import_module"},
        "desk/journal/database.py": {"import_module"},  # for a released name that gives an engine
    }


@pytest.mark.parametrize(
    "source",
    [
        "import builtins",
        "from marshal import loads",
        "from importlib import import_module as load",
        "importlib.import_module(f'desk.{name}')",
        "vars(dataclasses)['exec'] = lambda text: exec(text)",
    ],
)
def test_a_trick_is_noticed(source):
    assert tricks(source)


def test_an_import_inside_a_function_says_what_is_heavy():
    found = [
        f"{name}:{line}"
        for name, text in sources("desk/ui", "desk/cli", "forms")
        for line in unexplained_late_imports(text)
    ]
    assert found == []
    assert unexplained_late_imports("def late():\n    import json") == [2]


def test_every_command_has_the_handler_of_its_name_and_none_loads_qt():
    script = """
import argparse, sys
from desk.cli.arguments import build_parser
from desk.cli.handlers import handler_for
(commands,) = (one for one in build_parser()._actions if one.nargs == argparse.PARSER)
for name in commands.choices:
    assert handler_for(name).__name__ == name.replace("-", "_"), name
assert "PySide6" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True, timeout=120)
