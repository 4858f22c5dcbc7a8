"""The changes: mutmut's operators, and a few that swap a side or drop a check.

mutmut's own runner leaves out properties, cached functions and constants, where much of the
domain is. So its operators are applied here, and a change is put into the running program.
"""

import ast
import importlib
import inspect
import re
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

# Mostly wording, or a None that mypy refuses.
_LEFT_OUT = ("string", "assignment", "argument.removal", "match")
_NO_BEHAVIOUR = (cst.Annotation, cst.Assert, cst.Decorator, cst.ImportFrom)
_PAIRS = ("min max", "any all", "round_up round_down", "ROUND_FLOOR ROUND_CEILING", "YES NO")
_SIDES = ("pay receive", "buy sell", "BUY SELL", "lend borrow", "LEND BORROW", "you_buy you_sell")


def _both_ways(pairs):
    return {a: b for pair in pairs for a, b in (pair.split(), pair.split()[::-1])}


_OPPOSITES = _both_ways(_PAIRS) | {"ROUND_HALF_UP": "'ROUND_HALF_EVEN'", "abs": "(lambda x: x)"}
_OTHER_SIDE = _both_ways(_SIDES)


class Mutant(NamedTuple):
    name: str  # the same wherever its function moves in the file
    path: str
    function: str  # empty for a constant
    lines: range
    statement: range
    old: str
    new: str
    source: str  # of the changed function or constant


def _changes(node, states_amounts):
    for kind, name, operator in mutation_operators:
        is_used = name == "assignment.augmented" or not name.startswith(_LEFT_OUT)
        if is_used and isinstance(node, kind):
            yield from ((node, changed) for changed in operator(node))
    if isinstance(node, cst.Name) and node.value in _OPPOSITES:
        yield node, cst.parse_expression(_OPPOSITES[node.value])
    elif isinstance(node, cst.If | cst.CompIf):
        yield node.test, cst.Name("False" if isinstance(node, cst.If) else "True")
    elif isinstance(node, cst.SimpleString) and '"""' not in node.value:
        text = re.sub(r"\w+", lambda word: _OTHER_SIDE.get(word[0], word[0]), node.value)
        if text != node.value:
            yield node, node.with_changes(value=text)
    elif isinstance(node, cst.Call):
        is_wording = getattr(node.func, "value", None) == "tr"
        for n, argument in enumerate(node.args):
            if argument.keyword and is_wording and states_amounts:
                yield argument.value, cst.SimpleString("'?'")
            elif argument.keyword and not is_wording:
                yield node, node.with_changes(args=[*node.args[:n], *node.args[n + 1 :]])


def _walk(node):
    is_names = isinstance(node, cst.AssignTarget) and isinstance(node.target, cst.Tuple)
    if not (is_names or isinstance(node, _NO_BEHAVIOUR)):
        yield node
        for child in node.children:
            if not (isinstance(node, cst.FunctionDef) and child is node.name):
                yield from _walk(child)


def _parts(module):
    for node in module.body:
        if isinstance(node, cst.ClassDef):
            methods = (one for one in node.body.body if isinstance(one, cst.FunctionDef))
            yield from ((f"{node.name.value}.{one.name.value}", one) for one in methods)
        elif isinstance(node, cst.FunctionDef):
            yield node.name.value, node
        elif isinstance(node, cst.SimpleStatementLine) and isinstance(node.body[0], cst.Assign):
            yield "", node


def mutants_of(path, states_amounts):
    text = Path(path).read_text("utf-8")
    wrapper = MetadataWrapper(cst.parse_module(text), unsafe_skip_copy=True)
    places, rows, seen = wrapper.resolve(PositionProvider), text.splitlines(True), Counter()
    statements = [one for one in ast.walk(ast.parse(text)) if isinstance(one, ast.stmt)]
    for function, part in _parts(wrapper.module):
        whole = places[part]
        for node, changed in (x for one in _walk(part) for x in _changes(one, states_amounts)):
            start, end = places[node].start, places[node].end
            before = "".join(rows[whole.start.line - 1 : start.line - 1])
            before += rows[start.line - 1][: start.column]
            after = rows[end.line - 1][end.column :] + "".join(rows[end.line : whole.end.line])
            old, new = (wrapper.module.code_for_node(one) for one in (node, changed))
            source = before + new + after
            old, new = " ".join(old.split()), " ".join(new.split())
            seen[name := f"{path} {function}: {old} -> {new}"] += 1
            around = (one for one in statements if one.lineno <= start.line <= one.end_lineno)
            inner = max(around, key=lambda one: one.lineno)
            lines = range(start.line, end.line + 1)
            statement = range(inner.lineno, inner.end_lineno + 1)
            yield Mutant(
                f"{name} #{seen[name]}", path, function, lines, statement, old, new, source
            )


def module_of(path):
    return importlib.import_module(path.removesuffix(".py").replace("/", "."))


def compiled(mutant):
    owner = mutant.function.rpartition(".")[0]
    source = f"class {owner}:\n{mutant.source}" if owner else mutant.source
    if not mutant.function:  # later constants may be made from this one
        later = ast.parse(Path(mutant.path).read_text("utf-8")).body
        for one in (x for x in later if isinstance(x, ast.Assign) and x.lineno > mutant.lines[-1]):
            source += ast.unparse(one) + "\n"
    return compile(source, mutant.path, "exec")


def put_in(mutant, code):
    """For good, so only in a process that is about to be thrown away."""
    module = module_of(mutant.path)
    made = dict(vars(module))
    exec(code, made)
    if mutant.function:
        live, changed = (_function(x, mutant.function) for x in (vars(module), made))
        for part in ("__code__", "__defaults__", "__kwdefaults__"):
            setattr(live, part, getattr(changed, part))
        return
    ours = [vars(one) for name, one in sys.modules.items() if name.startswith(("desk", "forms"))]
    for name, old in dict(vars(module)).items():
        for names in ours if made[name] is not old else ():
            if names.get(name) is old:
                names[name] = made[name]


def _function(names, dotted):
    owner, _, name = dotted.rpartition(".")
    found = (vars(names[owner]) if owner else names)[name]
    return inspect.unwrap(getattr(found, "fget", None) or getattr(found, "func", found))
