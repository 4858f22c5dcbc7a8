import shutil

from desk.journal.formats import FORMAT
from tests.peers.postgres import PASSWORD
from tests.support.samples import BTP, DATA
from tests.support.team import PASSPHRASE


def test_the_command_line_obeys_four_eyes(astadesk, bank, bid_file, tmp_path, monkeypatch):
    bank.reopen({"limits.approval_above": 10_000_000})
    bank.deliver("6X0-btp")
    for variable in ("ASTADESK_PASSPHRASE", "ASTADESK_NEW_PASSPHRASE"):
        monkeypatch.setenv(variable, PASSPHRASE)
    assert astadesk("user", "first", "--roles", "administrator", "trader", "approver").status == 0
    assert astadesk("--user", "first", "user", "second", "--roles", "approver").status == 0
    assert [one["name"] for one in astadesk("users", "--json").json] == ["first", "second"]

    submit = ("submit", BTP, bid_file("96.52,50000000"), "--yes")
    assert "--user" in astadesk(*submit).err
    assert "second person" in astadesk("--user", "first", *submit).err
    assert "their own" in astadesk("--user", "first", "approve", BTP, "--yes").err
    assert not bank.sent()
    assert "50,000,000 at 96.52" in astadesk("--user", "second", "approve", BTP, "--yes").err
    assert astadesk("--user", "first", *submit).status == 0

    (tmp_path / "data.json").write_text(astadesk("form", "securities-8", "--example").out)
    form = ("form", "securities-8", "--data", tmp_path / "data.json", "-o", tmp_path / "form.pdf")
    assert "second person" in astadesk("--user", "first", *form).err


def test_a_journal_is_moved_whole_then_backed_up_and_restored(
    astadesk, bank, postgres, tmp_path, monkeypatch
):
    shutil.copy(DATA / "journals" / f"{FORMAT}.sqlite", bank.desk.folder / "journal.sqlite")
    monkeypatch.setenv("PGPASSWORD", PASSWORD)
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)
    before, url = astadesk("status", "--json").json, postgres.new_database()
    assert astadesk("move-journal", url).status == 1
    assert astadesk("--user", "admin", "move-journal", url).status == 0
    assert "already holds" in astadesk("--user", "admin", "move-journal").err
    (bank.desk.folder / "journal.sqlite").unlink()
    assert astadesk("status", "--json").json == before
    assert astadesk("backup", tmp_path / "copy.sqlite").status == 0
    assert astadesk("--user", "admin", "restore", tmp_path / "copy.sqlite", "--yes").status == 0
    assert astadesk("audit").status == 0
