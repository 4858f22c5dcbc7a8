"""The sentences to translate. `python -m tests.support.catalogue` updates the Linguist file."""

import ast
from xml.etree import ElementTree

from desk.settings.languages import catalogue
from tests.support.samples import ROOT

ITALIAN = ROOT / "resources" / "translations" / "astadesk_it.ts"


def calls():
    for path in sorted([*(ROOT / "desk").rglob("*.py"), *(ROOT / "forms").rglob("*.py")]):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                yield (
                    path.relative_to(ROOT),
                    getattr(node.func, "id", None) or getattr(node.func, "attr", ""),
                    node,
                )


def sentences():
    """Each with the package in which it first appears."""
    found = {}
    for path, name, call in calls():
        if name in ("tr", "phrase") and call.args and isinstance(call.args[0], ast.Constant):
            found.setdefault(call.args[0].value, path.parent.name)
    return found


def write(known):
    root, contexts = (
        ElementTree.Element("TS", version="2.1", language="it", sourcelanguage="en"),
        {},
    )
    for source, package in sorted(sentences().items(), key=lambda pair: pair[::-1]):
        if package not in contexts:
            contexts[package] = ElementTree.SubElement(root, "context")
            ElementTree.SubElement(contexts[package], "name").text = package
        message = ElementTree.SubElement(contexts[package], "message")
        ElementTree.SubElement(message, "source").text = source
        state = {} if source in known else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(source)
    ElementTree.indent(root)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    ITALIAN.write_text(head + ElementTree.tostring(root, "unicode") + "\n", "utf-8")


if __name__ == "__main__":
    write(catalogue("it"))
