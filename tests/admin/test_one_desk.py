"""Several seats on a real PostgreSQL, whose own files disagree."""

import json
from contextlib import ExitStack, closing
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused, Unreadable
from desk.gateway.vault import Vault
from desk.journal.errors import JournalUnavailable
from desk.journal.records import Action
from desk.settings.home import Home
from desk.settings.model import parse_settings
from desk.settings.sections import DeskLimits
from desk.settings.tightening import tightened
from desk.workflows.admin import configure, people
from desk.workflows.bidding import bid
from desk.workflows.core import deferred, receive, shared_settings
from desk.workflows.core.desk import JOURNAL_PASSWORD, open_desk
from desk.workflows.core.permissions import best_policy
from desk.workflows.paperwork import letters
from desk.workflows.watching.monitor import alarms_now
from forms.examples import example
from tests.peers.postgres import PASSWORD
from tests.support.samples import BTP, rows, sample
from tests.support.team import PASSPHRASE, create_users

M = 1_000_000
CEILING = "limits.bid_ceiling"
FOUNDER = {
    CEILING: 50 * M,
    "signers": [{"name": "Nome Cognome", "securities": True, "p12": "first.p12"}],
    "agents": [{"name": "Banca Agente", "abi": "08888"}],
    "recovery.optes_phones": "06 0000",
}


@pytest.fixture
def sit(bank, postgres):
    """Opens a seat whose file holds only the way to the desk, and what it is given."""
    common = {
        "dealer.abi": "09999",
        "network.environment": "test-a",
        "network.inbox": str(bank.inbox),
        "network.outbox": str(bank.outbox),
        "journal.url": postgres.new_database(),
    }
    with ExitStack() as seats:

        def sit(name, values=None):
            home = Home(bank.home.path / name)
            if not home.settings_file.exists():
                home.save_settings(parse_settings(configure.nest(common | (values or {}))))
            desk = seats.enter_context(closing(open_desk(home, bank.clock)))
            desk.vault.put(JOURNAL_PASSWORD, PASSWORD)
            desk.user = desk.seat = name
            return desk

        sit.url = common["journal.url"]
        yield sit


@pytest.fixture
def first(sit, bank):
    desk = sit("first", FOUNDER)
    bank.drop(sample("6X0-btp"))
    assert receive.sync_all(desk).taken
    return desk


def in_force(desk):
    best_policy(desk)
    return desk.settings


def change(desk, changes, seen=None, secrets=None):
    seen = seen or in_force(desk)
    configure.change_settings(desk, configure.with_changes(seen, changes), secrets, seen=seen)


def changes(desk):
    with desk.journal.read() as reader:
        found = reader.latest(50, actions=[Action.DESK_CHANGED, Action.SETTINGS_CHANGED])
    return [event.detail["changes"] for event in found]


def form(desk, millions, **values):
    data = example("securities-8").model_dump() | {"date": desk.clock().date()}
    bids = [{"quote": "96.5", "amount": millions * M}]
    return letters.fill(desk, "securities-8", data | {"bids": bids} | values)[1]


def test_a_joining_seat_takes_the_desks_values_and_its_first_administrator_wipes_none(first, sit):
    theirs = [{"name": "Intruso"}, {"name": "Nome Cognome", "p12": "second.p12"}]
    second = sit("second", {CEILING: 900 * M, "signers": theirs})
    people.save_person(second, "admin", {Role.ADMINISTRATOR, Role.TRADER}, PASSPHRASE)
    for desk in (first, second, sit("third")):
        found = in_force(desk)
        assert found.limits.bid_ceiling == 50 * M and found.recovery.optes_phones == "06 0000"
        assert [(one.name, one.securities) for one in found.signers] == [("Nome Cognome", True)]
        assert [one.abi for one in found.agents] == ["08888"]
    assert [one.settings.signers[0].p12 for one in (first, second)] == ["first.p12", "second.p12"]
    assert len(changes(first)) == 1 and "p12" not in changes(first)[0]
    with pytest.raises(Refused, match="ceiling"):
        bid.send(second, bid.review(second, BTP, rows("96,52 51m")))


def test_a_form_counts_on_its_auctions_closing_day_whatever_its_date(first, bank):
    change(first, {"limits.day_ceiling": 30 * M})
    with pytest.raises(Refused, match=r"day's total, 40.000.000.*ceiling of 30.000.000"):
        form(first, 40, isin=BTP.partition("/")[0], date="2026-10-01")


def test_a_seat_without_a_copy_warns_and_its_form_is_flagged(first, sit, postgres):
    postgres.freeze()
    try:
        blind = sit("blind")
        assert "limits are unknown here" in form(blind, 900).warnings[0]
    finally:
        postgres.thaw()
    deferred.catch_up(sit("blind"))
    assert any("knew no users" in alarm.text for alarm in alarms_now(first))


def test_a_seats_file_tightens_that_seat_alone_and_says_so(first, sit):
    second = sit("second", {CEILING: 10 * M})
    change(second, {"limits.day_ceiling": 70 * M})
    assert (in_force(second).limits.bid_ceiling, in_force(first).limits.bid_ceiling) == (
        10 * M,
        50 * M,
    )
    assert "50000000 → 10000000" in configure.notes(second)[0]
    change(first, {"limits.day_ceiling": 90 * M, "limits.band_bp": Decimal(25)})
    limits = in_force(sit("second")).limits
    assert (limits.bid_ceiling, limits.day_ceiling, limits.band_bp) == (10 * M, 90 * M, 25)


_amounts = st.none() | st.integers(1, 9)
_limits = st.builds(
    lambda a, b, approval: DeskLimits(
        bid_warning=min(a, b) if a and b else a, bid_ceiling=b, approval_above=approval
    ),
    _amounts,
    _amounts,
    st.none() | st.integers(0, 9),
)


@given(_limits, _limits)
def test_no_limit_is_looser_than_the_desks_or_the_seats(desks, seats):
    found = tightened(desks, seats).model_dump()
    for limits in (desks, seats):
        assert all(found[key] <= v for key, v in limits.model_dump(exclude_none=True).items())


def test_a_seat_cannot_switch_off_the_share_of_the_offer():
    assert tightened(DeskLimits(), DeskLimits(auction_warning=10**12)) == DeskLimits()


def test_a_seat_with_another_abi_code_is_barred_until_corrected(first, sit, bank):
    other = sit("other", {"dealer.abi": "01234"})
    waiting = bank.drop(sample("6G0-collection"))
    assert "01234" in receive.sync_all(other).held_up and waiting.exists()
    with pytest.raises(Refused, match="01234"):
        bid.send(other, bid.review(other, BTP, rows("96,52 5m")))
    with pytest.raises(Refused, match="01234"):
        form(other, 5)
    with pytest.raises(Refused, match="not for ABI code 01234"):
        change(other, {"dealer.abi": "01234"})
    assert not bank.sent()
    change(other, {})
    assert changes(first)[0] == "dealer.abi: 01234 → 09999"
    other = sit("other")
    assert bid.send(other, bid.review(other, BTP, rows("96,52 5m")))


def test_an_older_journal_keeps_its_tightest_limits_and_its_messages_code(sit, bank, monkeypatch):
    recorded = {"a": {"bid_ceiling": 20 * M}, "b": {"bid_ceiling": 80 * M, "day_ceiling": 90 * M}}
    with monkeypatch.context() as older:
        older.setattr(shared_settings, "_first_values", lambda *_: {})
        bank.drop(sample("6X0-btp"))
        for name, limits in recorded.items():
            receive.sync_all(desk := sit(name, FOUNDER | {CEILING: None}))
            with desk.write() as writer:
                writer.record(Action.LIMITS_CHANGED, "limits", {"limits": limits, "changes": ""})
    stranger = sit("stranger", {"dealer.abi": "01234"})
    with pytest.raises(Refused, match="another dealer"):
        form(stranger, 5, dealer_abi="01234")
    limits = in_force(new := sit("new")).limits
    assert (limits.bid_ceiling, limits.day_ceiling) == (20 * M, 90 * M)
    assert in_force(stranger).dealer.abi == "09999"
    change(new, {"desk.sound": False})
    assert in_force(desk).signers and not in_force(new).signers
    assert "signers, agents" in configure.notes(desk)[0]
    change(desk, {})
    assert in_force(new).signers[0].name == "Nome Cognome"


def test_two_administrators_keep_each_others_changes_or_are_told(first, sit):
    seen = in_force(second := sit("second"))
    change(first, {CEILING: 30 * M, "agents": []})
    change(second, {"limits.day_ceiling": 70 * M}, seen)
    found = in_force(first)
    assert (found.limits.bid_ceiling, found.limits.day_ceiling) == (30 * M, 70 * M)
    assert found.agents == ()
    with pytest.raises(Refused, match="Someone else changed bid_ceiling"):
        change(second, {CEILING: 60 * M}, seen)
    with pytest.raises(Unreadable, match="above its ceiling"):
        change(second, {"limits.bid_warning": 40 * M}, seen)
    assert changes(first)[0] == "limits.day_ceiling: - → 70000000"


def test_wording_is_changed_once_for_every_seat(first, sit):
    second = sit("second")
    second.home.save_wording({"optes-4": {"body": "Solo qui"}})
    configure.change_wording(first, "optes-8", {"body": "Testo"})
    assert configure.wording_in_force(second) == {"optes-8": {"body": "Testo"}}
    assert changes(first)[0] == "wording.optes-8.body: - → Testo"
    with pytest.raises(Refused, match="Someone else changed body"):
        configure.change_wording(second, "optes-8", {"body": "Altro"}, seen={})


@pytest.mark.parametrize("cause", ["role", "file", "crossed"])
def test_a_refused_change_leaves_no_record_file_or_secret(first, sit, monkeypatch, cause):
    def unwritable(*_):
        raise PermissionError("settings.toml")

    seen = in_force(first)
    if cause == "role":
        create_users(first)
    elif cause == "file":
        monkeypatch.setattr("desk.settings.home.write_whole", unwritable)
    else:
        change(sit("second"), {CEILING: 5 * M})
    before = changes(first), first.home.settings_file.read_bytes()
    with pytest.raises((Refused, PermissionError)):
        change(first, {CEILING: 99 * M, "desk.sound": False}, seen, {"mail-password": "s3cret"})
    assert (changes(first), first.home.settings_file.read_bytes()) == before
    vault = Vault("test-a/09999")
    assert vault.get("mail-password") is None and vault.held("mail-password") is None


def test_with_the_journal_away_only_the_seats_own_values_change(first, sit, postgres):
    configure.change_wording(first, "optes-8", {"body": "Testo"})
    in_force(sit("second"))
    postgres.crash()
    try:
        second = sit("second")
        assert configure.wording_in_force(second) == {"optes-8": {"body": "Testo"}}
        for refused in ({CEILING: None}, {"signers": []}):
            with pytest.raises(JournalUnavailable, match="cannot be changed"):
                change(second, refused)
        with pytest.raises(JournalUnavailable, match="cannot be changed"):
            configure.change_wording(second, "optes-8", {})
        change(second, {"desk.sound": False})
        with pytest.raises(Refused, match="over the desk's ceiling of"):
            form(sit("second"), 51)
    finally:
        postgres.start()
    assert not second.home.load_settings().desk.sound
    assert len(list((second.folder / "deferred").glob("*.json"))) == 1


def test_a_failed_move_keeps_nothing_and_a_good_one_brings_the_values(bank, sit):
    desk = bank.reopen(FOUNDER)
    bank.deliver("6X0-btp")
    desk.home.save_wording({"optes-8": {"body": "Testo"}})
    with pytest.raises(JournalUnavailable):
        change(desk, {"journal.url": sit.url}, secrets={JOURNAL_PASSWORD: "wrong"})
    assert desk.vault.get(JOURNAL_PASSWORD) is None and not changes(desk)
    assert not desk.home.load_settings().journal.url
    change(desk, {"journal.url": sit.url}, secrets={JOURNAL_PASSWORD: PASSWORD})
    second = sit("second")
    assert in_force(second).limits.bid_ceiling == 50 * M and "journal.url" in changes(second)[0]
    assert configure.wording_in_force(second) == {"optes-8": {"body": "Testo"}}


def test_joining_through_the_settings_brings_nothing_and_needs_the_desks_code(sit):
    in_force(first := sit("first", FOUNDER))
    joiner = sit("joiner", {"journal.url": ""})
    with pytest.raises(Refused, match="the desk's is 09999"):
        change(
            joiner,
            {"journal.url": sit.url, "dealer.abi": "01234"},
            secrets={JOURNAL_PASSWORD: PASSWORD},
        )
    change(joiner, {"journal.url": sit.url})
    assert in_force(sit("joiner")).signers and len(changes(first)) == 1


def test_under_a_days_ceiling_a_form_replaces_its_lines_bids_and_needs_its_auction(first):
    change(first, {"limits.day_ceiling": 60 * M})
    bid.send(first, bid.review(first, BTP, rows("96,52 40m")))
    assert form(first, 50, isin=BTP[:12]).data
    with pytest.raises(Refused, match="could not be counted against the day's ceiling"):
        form(first, 1, isin="IT0005403396")


def test_a_form_is_ours_as_the_dealer_or_as_the_accepting_agent(bank):
    with pytest.raises(Refused, match="for ABI code 01234"):
        form(bank.desk, 5, dealer_abi="01234")
    values = example("optes-5").model_dump() | {"dealer_abi": "01234", "agent_abi": "09999"}
    assert letters.fill(bank.desk, "optes-5", values)[1].data


def test_a_signed_in_trader_makes_a_form_by_command_with_or_without_the_journal(
    first, astadesk, postgres, tmp_path, monkeypatch
):
    create_users(first)
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)
    bids = [{"quote": "96.5", "amount": 5 * M}]
    data = json.loads(example("securities-8").model_dump_json()) | {"bids": bids}
    (tmp_path / "data.json").write_text(json.dumps(data))

    def status(*user):
        files = ("--data", tmp_path / "data.json", "-o", tmp_path / "form.pdf")
        return astadesk("--home", first.home.path, "form", "securities-8", *files, *user).status

    assert [status("--user", "trader"), status("--user", "clerk"), status()] == [0, 1, 1]
    postgres.crash()
    try:
        assert [status("--user", "trader"), status("--user", "clerk"), status()] == [0, 1, 1]
    finally:
        postgres.start()
