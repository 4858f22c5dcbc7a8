import io
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from desk.cli.main import main
from tests.support.samples import BTP, SAMPLES, sample, sample_path


@pytest.mark.parametrize("name", SAMPLES)
def test_decode_explains_every_sample(astadesk, name):
    done = astadesk("decode", sample_path(name))
    assert (done.status, done.out[:3]) == (0, name[:3])


def test_decode_gives_subfields_as_written(astadesk):
    data = astadesk("decode", sample_path("6G1-returned"), "--json").json
    assert (data["type"], data["category"]) == ("6G1", "RE01")
    assert data["fields"]["6G6"][0] == ["00200000", "000000500000000"]
    assert [(error["idc"], error["code"]) for error in data["errors"]] == [
        ("601", "523"),
        ("6G6", "536"),
    ]


def test_check_gives_findings_and_what_the_bank_reads(astadesk, bid_file):
    done = astadesk("check", sample_path("6X0-btp"), bid_file("96.521,1000000", "96.4,"), "--json")
    assert done.status == 1
    assert done.json["bids"] == [
        {"quote": "96.521", "amount": "1000000"},
        {"quote": "96.4", "amount": None},
    ]
    assert [(f["row"], f["rule"]) for f in done.json["findings"]] == [
        (1, "tick"),
        (2, "incomplete"),
    ]
    assert done.json["bank_reads"] == [{"quote": "96.53", "amount": "1000000"}]


def test_unreadable_input_and_wrong_calls_exit_with_2(astadesk, bid_file, tmp_path):
    for arguments, said in [
        (["decode", tmp_path / "absent.rni"], "absent.rni"),
        (["decode", bid_file()], "Line 1"),
        (["check", sample_path("6X2"), bid_file()], "not an announcement"),
        (["check", sample_path("6X0-btp"), bid_file("96.5,5E+07")], "rounded"),
        (["key-test", "other"], "invalid choice"),
    ]:
        done = astadesk(*arguments)
        assert (done.status, said in done.err, "Traceback" in done.err) == (2, True, False)


def test_a_bid_from_sync_to_withdrawal(astadesk, bank, bid_file):
    def status():
        astadesk("sync")
        (entry,) = astadesk("status", "--json").json
        return entry["standing"], entry["pending"], entry["returned"]

    bids = [{"quote": "96.52", "amount": "50000000"}]
    bank.drop(sample("6X0-btp"))
    assert status() == ([], None, [])
    unconfirmed = astadesk("submit", BTP, bid_file("96.52,50000000"))
    assert (unconfirmed.status, "--yes" in unconfirmed.err, bank.sent()) == (1, True, [])
    assert astadesk("submit", BTP, bid_file("96.52,50000000"), "--yes").status == 0
    assert status() == ([], bids, [])
    bank.drop(bank.acknowledgement())
    assert status() == (bids, None, [])
    assert astadesk("withdraw", BTP, "--yes").status == 0
    assert status() == (bids, [], [])
    bank.drop(bank.returned("601 - 301"))
    assert status() == (bids, None, ["301"])


def test_the_rehearsal_bank_remembers_between_commands(astadesk):
    for agreement in ("securities", "optes"):
        assert astadesk("key-test", agreement).status == 0
    astadesk("sync")
    assert astadesk("status").out.count("Passed") == 2
    assert len(astadesk("status", "--json").json) == 21


def test_audit_exits_with_1_on_a_broken_chain(astadesk, bank):
    bank.deliver("6X0-btp")
    assert astadesk("audit").status == 0
    with closing(sqlite3.connect(bank.desk.folder / "journal.sqlite")) as database, database:
        database.execute("UPDATE events SET author = 'other'")
    done = astadesk("audit")
    assert (done.status, "altered" in done.err) == (1, True)


def test_demo_leaves_messages_that_decode_and_no_trace_in_the_desks_data(astadesk, tmp_path):
    story = astadesk("demo", tmp_path / "demo").out
    assert "The earlier bids still stand" in story
    assert "40 orders, which are packed into 5 bids" in story
    assert len(list((tmp_path / "demo/confirmations").glob("*.pdf"))) >= 5
    assert b"\x01452=3\x01" in (tmp_path / "demo/trades.fix").read_bytes()
    files = list((tmp_path / "demo").rglob("*.rni"))
    assert {astadesk("decode", path).status for path in files} == {0}
    assert [path.name for path in tmp_path.iterdir()] == ["demo"]


def test_commands_do_not_load_qt(tmp_path):
    script = (
        "import sys; from desk.cli.main import main\n"
        "for command in (['sync'], ['status'], ['audit'], ['demo', sys.argv[1]]):\n"
        "    assert main(['--home', sys.argv[1], *command]) == 0\n"
        "assert 'PySide6' not in sys.modules"
    )
    done = subprocess.run([sys.executable, "-c", script, tmp_path], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_arrows_survive_a_windows_pipe(bank, monkeypatch):
    bank.deliver("6X0-btp", sample("6X0-btp", {"601": "235959", "6C6": f"{10**11:018}"}))
    monkeypatch.setattr("sys.stdout", piped := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    main(["--home", str(bank.home.path), "status"])
    assert b" -> 1,000,000,000" in piped.buffer.getvalue()
