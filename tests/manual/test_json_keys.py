"""The JSON keys in the page of commands against what each command prints, both ways.

On the page, a word in backticks is a key, and the keys in brackets after it lie inside it.
A link to a heading of the page stands for the first column of the table there.
"""

import functools
import json
import re
from collections import defaultdict

import pytest

from desk.gateway.contract import LinkDown
from desk.gateway.spool import Spool
from desk.ui.shell.manual_text import anchor_of
from forms.practice import practice_p12
from tests.market import workbooks
from tests.orders.allotted import allot
from tests.peers.postgres import PASSWORD
from tests.settings.test_reference import COMMANDS, PARSERS, quoted, rows
from tests.support.faults import Story
from tests.support.four_lines import ANNOUNCEMENTS, IDS, ISINS
from tests.support.samples import BTP, sample_path
from tests.support.team import PASSPHRASE, create_users

ROWS = {call: keys for calls, keys in rows(COMMANDS, "Command | Keys") for call in quoted(calls)}
BID_KEYS = set(quoted(re.search(r"A bid\s+has\s+the\s+keys([^.]*)", COMMANDS)[1]))
WITHOUT_JSON = set(quoted(re.search(r"(`\S+`)\s+prints\s+no\s+JSON", COMMANDS)[1]))
KEYED_BY_DATA = {"fields", "limits"}  # by IDC, and by the name of a setting
COVERED = []


def first_column(link):
    sections = re.findall(r"^#+ (.+)\n((?:[^#\n].*\n|\n)*)", COMMANDS, re.M)
    section = next(text for heading, text in sections if anchor_of(heading) == link[1])
    return " ".join(re.findall(r"^\| (`.*?) \|", section, re.M))


def listed_keys(cell):
    """Each as its path, such as ("errors", "code")."""
    cell = re.sub(r"\[[^]]*\]\(#([\w-]+)\)", first_column, cell)
    paths, parents, last = set(), [], ()
    for key, bracket in re.findall(r"`(\w+)`|([()])", cell):
        if key:
            paths.add(last := (*(parents[-1] if parents else ()), key))
        elif bracket == "(":
            parents.append(last)
        else:
            last = parents.pop()
    return paths


def printed_keys(value, path=()):
    if isinstance(value, list):
        for one in value:
            yield from printed_keys(one, path)
    elif isinstance(value, dict) and not KEYED_BY_DATA.intersection(path):
        if path and {"quote", "amount"} <= set(value) <= BID_KEYS:
            return  # the page gives a bid's keys once
        for key, inner in value.items():
            yield (*path, key)
            yield from printed_keys(inner, (*path, key))


@pytest.fixture
def run(astadesk, monkeypatch):
    """Runs a command with --json, and keeps what it printed under its row of the page."""
    for name in ("PASSPHRASE", "SECOND_PASSPHRASE", "NEW_PASSPHRASE", "P12_PASSPHRASE"):
        monkeypatch.setenv(f"ASTADESK_{name}", PASSPHRASE)

    def command(name, *arguments, row=None, status=0):
        done = astadesk(name, *arguments, "--json")
        assert done.status == status, done.err
        command.printed[row or name].append(done.json)
        return done.json

    command.printed = defaultdict(list)
    return command


def covers(*calls):
    """After the test, these rows must list just the keys that its commands printed."""
    COVERED.extend(calls)

    def decorate(scene):
        @functools.wraps(scene)
        def test(**fixtures):
            scene(**fixtures)
            for call in calls:
                printed = fixtures["run"].printed[call]
                assert set(printed_keys(printed)) == listed_keys(ROWS[call]), call
                kinds = {isinstance(one, list) for one in printed}
                assert kinds == {ROWS[call].startswith("A list")}, call

        return test

    return decorate


def test_no_command_or_row_is_left_out():
    assert sorted(COVERED) == sorted(ROWS)
    assert {call.split()[0] for call in ROWS} == set(PARSERS) - WITHOUT_JSON


@pytest.mark.usefixtures("bank")
def test_the_rehearsal_bank_prints_no_json(astadesk):
    assert {"bank"} == WITHOUT_JSON
    with pytest.raises(json.JSONDecodeError):
        astadesk("bank", "--once", "--json")


@covers("decode", "check", "price", "support-bundle", "demo")
def test_commands_that_need_no_desk(run, bid_file, tmp_path):
    run("decode", sample_path("6X1-returned"))
    run("check", sample_path("6X0-btp"), bid_file("96.52,5000000", "96.50,7"), status=1)
    days = ("--settlement", "2026-11-02", "--maturity", "2027-04-30")
    run("price", "--type", "BOT", *days, "--yield", "2.287")
    run("support-bundle", tmp_path / "support.zip")
    run("demo", tmp_path / "demo")


@covers("sync", "submit", "withdraw", "holds", "extend", "cancel", "key-test", "alarms")
@pytest.mark.usefixtures("at_the_tests_time")
def test_bidding(run, bank, bid_file):
    bank.drop(sample_path("6X0-btp").read_bytes())
    run("sync")
    run("submit", BTP, bid_file("96.52,5000000"), "--yes")
    bank.clock.advance(60)
    run("alarms", status=1)
    bank.collect()
    run("holds", BTP, bid_file("96.52,5000000"), "--official", "Rossi")
    run("withdraw", BTP, "--yes")
    run("extend", BTP, "11:30")
    run("cancel", BTP)
    run("key-test", "optes")


@covers("submit-all", "approve")
@pytest.mark.usefixtures("at_the_tests_time")
def test_a_round_that_needs_approval_and_then_meets_a_failing_link(
    run, bank, tmp_path, monkeypatch
):
    def fail(*_):
        raise LinkDown("The share has gone.")

    bank.deliver(*ANNOUNCEMENTS[:2])
    create_users(bank.reopen({"limits.approval_above": 40_000_000}))
    table = tmp_path / "round.csv"
    table.write_text("isin,quote,amount\n" + "".join(f"{x},96.52,30000000\n" for x in ISINS[:2]))
    submit = ("submit-all", table, "--yes", "--user", "trader")
    run(*submit, row="the request", status=1)
    run("approve", IDS[0], "--yes", "--user", "approver")
    monkeypatch.setattr(Spool, "send", fail)
    run(*submit, status=1)


@covers("orders", "pack", "allocation", "status", "export", "record")
@pytest.mark.usefixtures("at_the_tests_time")
def test_orders_and_a_result(run, bank, tmp_path):
    allot(bank)
    for name in ("orders", "pack", "allocation"):
        run(name, BTP)
    run("status")
    run("export", tmp_path / "day.csv")
    run("record", BTP, "-o", tmp_path / "record.pdf")


@covers("buyback-price")
def test_an_exchange_whose_bids_have_every_key(run, bank):
    story, exchange = Story(bank, "exchange"), "IT0005900011/00003/T/E"
    story.deliver(1)
    assert set(run("submit", exchange, story.file(2), "--yes")["bids"][0]) == BID_KEYS
    run("buyback-price", exchange, "IT0005900029", "101")


@covers("contracts", "answer")
@pytest.mark.usefixtures("at_the_tests_time")
def test_a_contract(run, bank):
    bank.deliver("6G7")
    run("answer", run("contracts")[0]["contract"], "NO", "--yes")


@covers("history --import", "history ISIN", "history --days", "history --replay")
def test_published_results(run, tmp_path):
    run("history", "--import", workbooks.workbook(tmp_path / "aste.xls"), row="history --import")
    run("history", workbooks.BTP, row="history ISIN")
    day = run("history", "--days", row="history --days")[0]["day"]
    run("history", "--replay", day, row="history --replay")


@covers("form", "verify")
def test_a_signed_form(run, astadesk, clock, tmp_path):
    data, key, pdf = (tmp_path / name for name in ("data.json", "signer.p12", "form.pdf"))
    data.write_text(astadesk("form", "securities-8", "--example").out, "utf-8")
    key.write_bytes(practice_p12("Nome Cognome", clock(), PASSPHRASE))
    run("form", "securities-8", "--data", data, "--p12", key, "-o", pdf)
    run("verify", pdf)


@covers("user", "users", "reset-administrator", "carry-over")
def test_users(run, bank):
    create_users(bank.desk)
    run("user", "clerk", "--roles", "sales", "--user", "admin")
    run("users")
    run("reset-administrator", "admin", "--with", "trader", "clerk")
    bank.reopen({"network.environment": "test-o"})
    run("carry-over", "admin", "--yes")


@covers("backup", "audit", "restore", "repair")
def test_safekeeping(run, bank, tmp_path):
    run("user", "admin", "--roles", "administrator")
    run("backup", tmp_path / "backup.sqlite")
    run("user", "admin", "--roles", "administrator", "trader", "--user", "admin")
    run("audit")
    bank.desk.close()
    run("restore", tmp_path / "backup.sqlite", "--yes", "--user", "admin")
    (bank.desk.folder / "journal.sqlite").unlink()
    run("repair", "--yes", "--user", "admin")


@covers("move-journal")
def test_moving_the_journal(run, bank, postgres, monkeypatch):
    monkeypatch.setenv("PGPASSWORD", PASSWORD)
    bank.deliver("6X0-btp")
    run("move-journal", postgres.new_database())
