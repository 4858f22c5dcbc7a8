import ast

from tests.support.samples import ROOT

FOLDERS = {path.parent for top in ("desk", "forms", "tests") for path in (ROOT / top).rglob("*.py")}


def test_no_folder_has_more_than_twenty_modules():
    assert [folder for folder in FOLDERS if len(list(folder.glob("[!_]*.py"))) > 20] == []


def test_every_package_says_what_belongs_in_it():
    packages = [p for top in ("desk", "forms") for p in (ROOT / top).rglob("__init__.py")]
    assert [p for p in packages if not ast.get_docstring(ast.parse(p.read_text("utf-8")))] == []
