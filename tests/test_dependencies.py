"""pyproject.toml names what the product imports, and nothing else. .ci/lowest tries the bounds."""

import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parents[1]
OURS = ("desk", "forms", "resources")
ONLY_DATA = {"font-source-sans-pro", "tzdata"}  # the second is zoneinfo's, on Windows


def normal(name):
    return name.lower().replace("_", "-")


def test_what_is_declared_is_what_is_imported():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    declared = {normal(re.match(r"[\w-]+", one)[0]) for one in project["dependencies"]}
    source = "\n".join(p.read_text("utf-8") for one in OURS for p in (ROOT / one).rglob("*.py"))
    found = re.findall(
        r"^ *(?:from (\w+)[\w.]* import |import (\w+)[\w.]*(?: as |$|  #))", source, re.M
    )
    modules = {a or b for a, b in found} - {*sys.stdlib_module_names, *OURS, "_typeshed"}
    providers = packages_distributions()
    assert declared == {normal(providers[module][0]) for module in modules} | ONLY_DATA
