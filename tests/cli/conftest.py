import json
from functools import partial
from types import SimpleNamespace

import pytest

from desk.cli.main import main
from desk.workflows.desk import open_desk


@pytest.fixture
def astadesk(capsys, tmp_path):
    def run(*arguments):
        try:
            status = main(["--home", str(tmp_path), *map(str, arguments)])
        except SystemExit as leaving:
            status = leaving.code
        out, err = capsys.readouterr()
        data = json.loads(out) if "--json" in arguments and out else None
        return SimpleNamespace(status=status, out=out, err=err, json=data)

    return run


@pytest.fixture
def at_the_tests_time(monkeypatch, clock):
    monkeypatch.setattr("desk.cli.common.open_desk", partial(open_desk, clock=clock))


@pytest.fixture
def bid_file(tmp_path):
    def write(*lines):
        (tmp_path / "bids.csv").write_text("\n".join(("quote,amount", *lines)))
        return tmp_path / "bids.csv"

    return write
