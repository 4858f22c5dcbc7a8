import json
import logging
import sqlite3
import zipfile

import pytest

from desk import __version__
from desk.settings import machine
from desk.settings.home import Home

SECRET, CLIENT, QUOTE, AMOUNT = "parola-Segreta", "FondoRiservato", "99.87", "73519000"
BTP = "IT0005729931/00005/T/E"


@pytest.fixture
def bundle(astadesk, tmp_path):
    def make():
        assert astadesk("support-bundle", tmp_path / "out.zip").status == 0
        with zipfile.ZipFile(tmp_path / "out.zip") as file:
            return {name: file.read(name).decode() for name in file.namelist()}

    return make


def test_a_desk_with_a_secret_a_bid_and_a_client_gives_none_away(
    system_keyring, bank, at_the_tests_time, astadesk, bundle, tmp_path, monkeypatch
):
    bank.deliver("6X0-btp")
    bank.desk.vault.put("mail-password", SECRET)
    orders = tmp_path / "orders.csv"
    orders.write_text(f"reference,client,limit,amount\nA1,{CLIENT},{QUOTE},{AMOUNT}")
    assert astadesk("orders", BTP, "--import", orders).status == 0
    assert astadesk("submit", BTP, "--packed", "--yes").status == 0

    def fail(options):
        try:
            with bank.desk.journal.database.transaction() as transaction:
                transaction.run(f"SELECT 1 FROM '{CLIENT} {AMOUNT}'")
        except sqlite3.OperationalError as error:
            raise ValueError(f"{QUOTE}\n{CLIENT}\n{SECRET}: {AMOUNT}") from error

    monkeypatch.setattr("desk.cli.reports.audit", fail)
    assert astadesk("audit").status == 2
    logging.getLogger("library").warning("%s\n%s", SECRET, CLIENT)
    log = Home(tmp_path).log_file
    assert all(word in log.read_text() for word in (SECRET, CLIENT, QUOTE, AMOUNT))
    log.with_name("astadesk.log.1").write_bytes(log.read_bytes().replace(b"\n", b"\r\n"))

    files = bundle()
    assert set(files) == {"versions.txt", "settings.json", "astadesk.log"}
    assert not [word for word in (SECRET, CLIENT, QUOTE, AMOUNT) if word in str(files)]
    for kept in (
        "sqlite3.OperationalError\n",
        "ValueError\n",
        "in fail\n",
        "WARNING library",
    ):
        assert kept in files["astadesk.log"]
    assert f"Asta Desk {__version__}" in files["versions.txt"]
    assert "SQLAlchemy 2." in files["versions.txt"]
    assert json.loads(files["settings.json"])["user"]["dealer.abi"] == "09999"


@pytest.mark.parametrize(
    "text",
    [
        f'mail.password = "{SECRET}"',
        f'network.key = "{SECRET}"',
        f'mail.host = "desk:{SECRET}@mail.banca.example"\nmail.port = 0',
        f'journal.url = "postgresql://desk:{SECRET}@db/desk"',
        f"mail.password = {SECRET}",
    ],
)
def test_a_secret_in_bad_settings_stays_out(bundle, astadesk, tmp_path, monkeypatch, text):
    for name in ("settings.toml", "pc.toml"):
        (tmp_path / name).write_text(text)
    monkeypatch.setenv(machine.VARIABLE, str(tmp_path / "pc.toml"))
    assert astadesk("status").status == 2
    files = bundle()
    assert SECRET not in str(files) and not json.loads(files["settings.json"])["valid"]


def test_it_replaces_nothing_but_a_zip(astadesk, tmp_path):
    assert astadesk("support-bundle", tmp_path / "settings.toml").status == 1
    assert not (tmp_path / "settings.toml").exists()
