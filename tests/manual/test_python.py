"""The page for scripts: its example runs as written, and every name that it offers exists."""

import re
import subprocess
import sys
from contextlib import closing
from functools import reduce
from importlib import import_module

import pytest

from desk.settings.home import Home
from desk.workflows.bidding.overview import survey
from desk.workflows.core.desk import open_desk
from tests.support.samples import ROOT, bid

PAGE = (ROOT / "docs" / "developers" / "python.md").read_text("utf-8")
BLOCKS = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL))
ROWS = [line.split("|")[1:3] for line in PAGE.splitlines() if line.startswith("| `")]
OFFERED = [
    (module.strip("` "), name) for module, names in ROWS for name in re.findall("`(.+?)`", names)
]


def test_the_example_sends_its_bids_and_prints_what_the_page_says(tmp_path):
    command = [sys.executable, "-c", BLOCKS["python"], tmp_path / "trial"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.endswith(BLOCKS["text"])
    with closing(open_desk(Home(tmp_path / "trial"))) as desk:
        (line,) = (one for one in survey(desk).dossiers.values() if one.standing)
    assert line.standing == (bid("99.50", 5_000_000), bid("99.45", 2_500_000))
    assert f"Sent with CRO {line.position.acknowledged.reference}\n" in done.stdout


def test_the_example_imports_only_what_is_offered():
    lines = re.findall(r"^from (desk\S*) import (.+)", BLOCKS["python"], re.MULTILINE)
    imported = {(module, name) for module, names in lines for name in names.split(", ")}
    assert imported
    assert imported <= set(OFFERED)


@pytest.mark.parametrize(("module", "name"), OFFERED)
def test_an_offered_name_exists(module, name):
    *owners, last = name.split(".")
    owner = reduce(getattr, owners, import_module(module))
    # A dataclass's field is no attribute of the class, unless it has a default.
    assert hasattr(owner, last) or last in getattr(owner, "__dataclass_fields__", ())
