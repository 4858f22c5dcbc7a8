"""The public names of a tree. `python tests/support/released.py`, run in a release, lists them."""

import ast
import inspect
import json
import sys
from enum import Enum
from importlib import import_module
from pathlib import Path

PACKAGES = ("desk", "forms", "resources")
_RUN_ON_IMPORT = ("__main__.py", "env.py")


def parameters(value):
    """Such as ["desk", "name=", "*", "patient="]. None for what takes no arguments of ours."""
    if inspect.isclass(value) and (issubclass(value, Enum) or not _has_own_constructor(value)):
        return None
    if inspect.isclass(value) and hasattr(value, "model_fields"):  # its signature is built late
        return ["*", *(key + "=" * (not f.is_required()) for key, f in value.model_fields.items())]
    function = inspect.unwrap(value) if callable(value) else None
    if not (inspect.isfunction(function) or inspect.ismethod(function) or inspect.isclass(value)):
        return None
    is_widget = inspect.isclass(value) and hasattr(value, "staticMetaObject")
    found = []
    for one in inspect.signature(value.__init__ if is_widget else value).parameters.values():
        if one.kind is one.KEYWORD_ONLY and not any(name.startswith("*") for name in found):
            found.append("*")
        stars = {one.VAR_POSITIONAL: "*", one.VAR_KEYWORD: "**"}.get(one.kind, "")
        found.append(stars + one.name + ("" if one.default is one.empty else "="))
    return [name for name in found if not name.startswith("_")]


def _has_own_constructor(kind):
    is_record = hasattr(kind, "_fields") or hasattr(kind, "model_fields")
    is_interface = getattr(kind, "_is_protocol", False)
    return is_record or (inspect.isfunction(kind.__init__) and not is_interface)


def _defined(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign):
            names = (one for target in node.targets for one in ast.walk(target))
            yield from ((one.id, node) for one in names if isinstance(one, ast.Name))


def names_in(path):
    module = import_module(module_name(path))
    tree = ast.parse(path.read_text("utf-8"))
    annotated = [(n.target.id, n) for n in tree.body if isinstance(n, ast.AnnAssign) and n.value]
    for name, node in (*_defined(tree.body), *annotated):
        if name.startswith("_") or len(name) == 1:
            continue
        value = getattr(module, name)
        yield name, parameters(value) if hasattr(node, "name") else None
        members = _defined(node.body) if isinstance(node, ast.ClassDef) else ()
        for member, _ in members:
            if not member.startswith("_"):
                yield f"{name}.{member}", parameters(getattr(value, member))


def module_name(path):
    return ".".join(path.with_suffix("").parts).removesuffix(".__init__")


if __name__ == "__main__":
    sys.path.insert(0, ".")
    paths = sorted(path for package in PACKAGES for path in Path(package).rglob("*.py"))
    lines = (
        f"{json.dumps(module_name(path))}: {json.dumps(dict(names_in(path)))}"
        for path in paths
        if path.name not in _RUN_ON_IMPORT
    )
    print("{\n" + ",\n".join(lines) + "\n}")
