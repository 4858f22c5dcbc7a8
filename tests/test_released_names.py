"""Whatever a release offered still imports, and takes the same arguments."""

import json
import subprocess
import sys
from functools import reduce
from importlib import import_module

import pytest

from desk.moved import MOVED
from tests.support.released import parameters
from tests.support.samples import DATA, ROOT, TENDER, bid

RELEASES = {path.stem: json.loads(path.read_text()) for path in (DATA / "released").glob("*.json")}
ABSENT = object()


def takes_the_same(old, new):
    """What is new must be optional, and come after the old by position."""

    def split(names):
        star = next((n for n, name in enumerate(names) if name.startswith("*")), len(names))
        return names[:star], [name for name in names[star:] if name != "*"]

    (old_places, old_keys), (new_places, new_keys) = split(old), split(new)
    kept = new_places[: len(old_places)]
    added = {*new_places[len(old_places) :], *new_keys} - {*old_keys}
    return (
        len(kept) == len(old_places)
        and all(now in (was, f"{was}=") for was, now in zip(old_places, kept, strict=True))
        and all({was, f"{was}="} & {*new_places, *new_keys} for was in old_keys)
        and all(name.endswith("=") or name.startswith("*") for name in added)
    )


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_name_is_still_there(release):
    broken = []
    for module, names in RELEASES[release].items():
        found = import_module(module)
        for name, old in names.items():
            value = reduce(lambda owner, part: getattr(owner, part, ABSENT), name.split("."), found)
            if value is ABSENT or (old is not None and not takes_the_same(old, parameters(value))):
                broken.append(f"{module}.{name}")
    assert broken == []


@pytest.mark.parametrize(
    "new", [["a"], ["b", "a="], ["a", "b"], ["a", "b=", "c"], ["a", "*", "b="]]
)
def test_a_changed_signature_is_noticed(new):
    assert not takes_the_same(["a", "b="], new)


def test_the_table_holds_only_released_paths_that_are_gone():
    assert MOVED.keys() <= {module for names in RELEASES.values() for module in names}
    assert [old for old in MOVED if (ROOT / f"{old.replace('.', '/')}.py").exists()] == []


def test_an_old_path_is_the_same_module_and_a_launch_never_loads_the_table():
    script = (
        "import sys, desk.cli.main, desk.ui.shell.session, desk.workflows.bidding.bid as new\n"
        "assert 'desk.moved' not in sys.modules\n"
        "from desk.workflows import bid\n"
        "import desk.workflows.bid\n"
        "assert bid is new is desk.workflows.bid\n"
        "assert desk.domain.bids.Bid is new.Bid and desk.workflows.desk.Desk is new.Desk"
    )
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)


def test_dispatch_still_takes_and_gives_an_rni_model(bank):
    from desk.workflows.dispatch import Composed, dispatch

    from desk.rni.applications import application

    def compose(writer, cro):
        bids = [bid("1.95", 50_000_000)]
        return Composed(application(TENDER, bids, "09999", cro, bank.clock(), "DESK"))

    assert f"020:{dispatch(bank.desk, compose).cro}" in bank.sent()[0]
