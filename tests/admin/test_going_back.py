"""A journal that goes back in time, by the hand of someone outside the desk."""

import errno
import re
import shutil
from contextlib import closing, contextmanager
from dataclasses import replace

import pytest

from desk.domain.admin.people import Role
from desk.domain.book.contracts import NO, YES
from desk.domain.book.dossier import State
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.comparisons import Agreed
from desk.domain.core.errors import Refused
from desk.domain.core.tone import Tone
from desk.domain.orders.order import Order
from desk.domain.settling.reconcile import reconcile
from desk.journal.errors import JournalWentBack
from desk.journal.records import Action
from desk.ui.admin.repair_dialog import RepairDialog
from desk.workflows.admin import configure, journal_search, people, repairing, safekeeping
from desk.workflows.bidding import approvals, bank_calls, bid
from desk.workflows.bidding.overview import survey, take_overview
from desk.workflows.core import receive, waiting
from desk.workflows.core.desk import open_desk
from desk.workflows.core.permissions import SignInNeeded
from desk.workflows.orders import allocating, order_book, trades
from desk.workflows.settling import contract_answers
from desk.workflows.watching.monitor import alarms_now
from tests.support.recovery import prepare, send_form
from tests.support.samples import BTP, DATA, TENDER, rows, sample
from tests.support.team import PASSPHRASE, create_users, share

M = 1_000_000_00
SCHEMA = "astadesk_test_a"


class FileHand:
    def __init__(self, bank):
        self.bank, self.path = bank, bank.desk.folder / "journal.sqlite"

    def dump(self):
        self.bank.desk.checkpoint()
        self.saved = self.path.read_bytes()

    def roll_back(self):
        self.bank.desk.checkpoint()
        self.path.write_bytes(self.saved)

    def empty(self):
        self.bank.desk.close()
        self.path.unlink()


class Dba:
    def __init__(self, bank, postgres):
        self.postgres, self.url = postgres, bank.desk.settings.journal.url

    def dump(self):
        self.saved = self.postgres.dump(self.url)

    def roll_back(self):
        self.postgres.restore(self.url, self.saved)

    def empty(self):
        self.postgres.execute(f"DROP SCHEMA {SCHEMA} CASCADE", url=self.url)


@pytest.fixture(params=["sqlite", "postgresql"])
def hand(request, equipped, at_the_tests_time, monkeypatch):
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)
    if request.param == "sqlite":
        return FileHand(equipped)
    postgres = request.getfixturevalue("postgres")
    share(equipped, postgres.new_database())
    return Dba(equipped, postgres)


@pytest.fixture
def dba(team, postgres):
    return Dba(team, postgres)


def amended_after_a_dump(bank, hand):
    """20 million in the dump. Since then 85 million, and a user has lost their roles."""
    create_users(desk := bank.desk)
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,52 20m")
    hand.dump()
    bank.clock.advance(60)
    bank.place(BTP, "96,52 85m")
    people.sign_in(desk, "admin", PASSPHRASE)
    people.save_person(desk, "clerk", set())
    people.sign_in(desk, "trader", PASSPHRASE)


def amounts(dossier):
    return [one.amount // M for one in dossier.standing]


@pytest.mark.parametrize("loss", ["roll_back", "empty"])
def test_nothing_is_known_and_the_controls_hold_until_one_repair(
    equipped, hand, loss, astadesk, bid_file
):
    amended_after_a_dump(equipped, hand)
    getattr(hand, loss)()
    assert survey(equipped.desk).remembered  # as an open window would
    for _ in range(2):  # the first command leaves everything as it found it
        (line,) = astadesk("status", "--json").json
        assert (line["known"], line["state"]) == (False, "outcome unknown")
        first, *_ = astadesk("alarms", "--json").json
        assert first["severity"] == "red" and BTP in first["text"]
        assert "messages that we sent" in first["text"] and "changes to users" in first["text"]
    assert astadesk("audit").status == 1
    assert astadesk("submit", BTP, bid_file("96.52,900000000"), "--yes").status == 1
    assert "wrong" in astadesk("--user", "clerk", "status").err
    assert "sign in" in astadesk("repair", "--yes").err
    assert "lacks the role" in astadesk("--user", "trader", "repair", "--yes").err
    assert len(equipped.sent()) == 2

    repaired = astadesk("--user", "admin", "repair", "--yes", "--json").json
    assert f"6X2 {BTP}" in repaired["messages"] and repaired["awaited"] == []
    assert {"name": "clerk", "roles": []} in astadesk("users", "--json").json
    assert astadesk("audit").status == 0
    dossier = equipped.desk.dossier(BTP)
    assert (amounts(dossier), dossier.known) == ([85], False)
    equipped.place(BTP, "96,52 90m")
    assert equipped.state(BTP) is State.ACKNOWLEDGED and not alarms_now(equipped.desk)


def test_a_form_is_made_meanwhile_under_the_last_known_limits(equipped, hand):
    desk = equipped.desk
    amended_after_a_dump(equipped, hand)
    people.sign_in(desk, "admin", PASSPHRASE)
    limited = configure.with_changes(desk.settings, {"limits.bid_ceiling": 100_000_000})
    configure.change_settings(desk, limited)
    hand.roll_back()
    people.sign_out(desk)
    with pytest.raises(SignInNeeded):
        prepare(desk, BTP, "96,52 50m")
    people.sign_in(desk, "trader", PASSPHRASE)
    with pytest.raises(Refused, match="ceiling"):
        prepare(desk, BTP, "96,52 101m")
    send_form(desk, BTP, Fate.RECEIVED, "96,52 100m")
    people.sign_in(desk, "admin", PASSPHRASE)
    repairing.repair(desk)
    assert equipped.state(BTP) is State.FORM_STANDS and amounts(desk.dossier(BTP)) == [100]


def test_a_draft_that_goes_back_is_noticed_and_put_back(equipped, hand):
    equipped.deliver("6X0-btp")
    bid.save_draft(desk := equipped.desk, BTP, rows("96,52 20m"))
    hand.dump()
    equipped.clock.advance(1)
    bid.save_draft(desk, BTP, rows("96,52 85m"))
    hand.roll_back()
    assert "drafts" in alarms_now(desk)[0].text
    repairing.repair(desk)
    assert take_overview(desk).drafts[BTP].rows == tuple(rows("96,52 85m"))


def test_a_repair_keeps_the_hashes_that_records_have_printed(equipped, hand):
    amended_after_a_dump(equipped, hand)
    head = take_overview(desk := equipped.desk).head
    hand.empty()
    people.sign_in(desk, "admin", PASSPHRASE)
    repairing.repair(desk)
    with desk.journal.read() as reader:
        assert reader.hash_at(head.seq) == head.hash


def test_the_right_dump_restored_after_the_wrong_one_needs_no_repair(equipped, hand):
    amended_after_a_dump(equipped, hand)
    older = hand.saved
    hand.dump()
    newer, hand.saved = hand.saved, older
    hand.roll_back()
    assert survey(equipped.desk).remembered
    hand.saved = newer
    hand.roll_back()
    assert survey(equipped.desk).dossiers[BTP].known


def test_our_restore_takes_in_and_names_a_contract_that_only_the_inbox_still_has(
    bank, astadesk, at_the_tests_time
):
    backup = safekeeping.back_up(bank.desk)
    bank.deliver("6G7-bilateral")
    bank.desk.close()
    (bank.desk.folder / "copy.sqlite").unlink()
    (bank.desk.folder / "journal.sqlite").write_bytes(b"not a database" * 100)
    assert "taken in again: 6G7" in astadesk("restore", backup, "--yes").out
    assert "Contract" in astadesk("alarms").out


def test_an_optes_form_still_stands_after_our_restore(equipped):
    equipped.deliver("6G0-collection")
    backup = safekeeping.back_up(desk := equipped.desk)
    send_form(desk, TENDER, Fate.RECEIVED, "2 50m")
    safekeeping.restore(desk, backup)
    with pytest.raises(Refused, match="form"):
        equipped.submit(TENDER, "2 70m")
    assert amounts(desk.dossier(TENDER)) == [50]


def test_a_restore_keeps_orders_and_tomorrows_auction(bank, clock):
    clock.advance(-24 * 3600)
    backup = safekeeping.back_up(desk := bank.desk)
    bank.deliver("6X0-btp")
    order = Order(reference="A1", client="Cliente", amount=5 * M, limit=None)
    order_book.enter(desk, BTP, order_book.preview(desk, BTP, [order]))
    safekeeping.restore(desk, backup)
    assert desk.dossier(BTP).is_open(clock()) and len(order_book.book_of(desk, BTP).live) == 1


def test_a_seat_that_was_off_learns_of_the_loss_from_one_that_is_off_now(team, dba, seat):
    take_overview(stale := seat("stale"))
    team.deliver("6G0-collection")
    dba.dump()
    send_form(team.desk, TENDER, Fate.RECEIVED, "2 50m")
    dba.roll_back()
    with pytest.raises(JournalWentBack, match=team.desk.seat):
        bid.review(stale, TENDER, rows("2 70m"))

    assert [one.seat for one in repairing.repair(stale).awaited] == [team.desk.seat]
    bid.send(stale, bid.review(stale, TENDER, rows("2 70m")))
    team.drop(team.acknowledgement())
    receive.sync_all(stale)
    assert not stale.dossier(TENDER).known  # the form outranks what was acknowledged (art. 14.5)

    assert team.desk.catch_up() is None  # and no second repair is needed
    dossier = stale.dossier(TENDER)
    assert amounts(dossier) == [50] and not dossier.position.gap.seats
    bank_calls.confirm_holding(stale, dossier, dossier.standing, "Funzionario")
    assert stale.dossier(TENDER).known and journal_search.audit(stale).problems == ()


def test_what_is_handed_in_late_does_not_undo_what_was_decided_since(team, dba, seat):
    create_users(desk := team.desk)
    people.sign_in(stale := seat("stale"), "admin", PASSPHRASE)
    dba.dump()
    team.place(BTP, "96,52 85m")
    people.sign_in(desk, "admin", PASSPHRASE)
    people.save_person(desk, "clerk", {Role.TRADER})
    people.save_person(desk, "approver", set())
    dba.roll_back()
    repairing.repair(stale)
    people.save_person(stale, "clerk", set())
    stale.clock.advance(60)
    people.sign_in(stale, "trader", PASSPHRASE)
    bid.send(stale, bid.review(stale, BTP, rows("96,52 30m")))
    team.drop(team.acknowledgement())
    receive.sync_all(stale)
    desk.catch_up()
    with stale.view() as view:
        assert [view.policy.person(one).roles for one in ("clerk", "approver")] == [set(), set()]
    assert amounts(stale.dossier(BTP)) == [30]


@pytest.mark.parametrize("trouble", ["emptied", "stopped"])
def test_a_form_that_waits_at_a_closed_seat_keeps_its_auction_in_doubt(
    team, dba, seat, postgres, trouble
):
    team.place(BTP, "96,52 7m")
    take_overview(other := seat("other"))
    dba.empty() if trouble == "emptied" else postgres.crash()
    try:
        send_form(other, BTP, Fate.RECEIVED, "96,52 9m")
    finally:
        repairing.repair(team.desk) if trouble == "emptied" else postgres.start()
    review = bid.review(team.desk, BTP, rows("96,52 4m"))
    assert any("lacks events from other" in one.text for one in review.warnings)
    team.place(BTP, "96,52 4m")
    assert not team.dossier(BTP).known
    assert other.catch_up(probe=True) is None
    assert (team.state(BTP), amounts(team.dossier(BTP))) == (State.FORM_STANDS, [9])
    assert not list((team.inbox / ".sightings").glob("*.form.*"))


def change_limits(desk, **limits):
    desk.catch_up()
    changes = {f"limits.{key}": value for key, value in limits.items()}
    configure.change_settings(desk, configure.with_changes(desk.settings, changes))


@pytest.fixture
def stale(team, dba, seat):
    """It repaired a journal that had lost a ceiling and a change of roles, seen at another seat."""
    create_users(desk := team.desk)
    people.sign_in(desk, "admin", PASSPHRASE)
    people.sign_in(stale := seat("stale"), "admin", PASSPHRASE)
    dba.dump()
    people.save_person(desk, "trader", {Role.SALES})
    change_limits(desk, bid_ceiling=10_000_000)
    dba.roll_back()
    assert "Users or limits were changed" in repairing.plan_text(stale)
    assert team.desk.seat in repairing.repair(stale).caution
    return stale


def test_a_later_change_undoes_only_what_it_changed(team, stale):
    people.change_passphrase(stale, "trader", PASSPHRASE, "a passphrase of her own")
    change_limits(stale, band_bp=12, bid_warning=20_000_000)
    team.desk.catch_up()
    people.sign_in(stale, "trader", "a passphrase of her own")
    policy = take_overview(stale).policy
    assert policy.person("trader").roles == {Role.SALES} and not policy.caution
    limits = policy.limits
    assert (limits.bid_ceiling, limits.bid_warning, limits.band_bp) == (10_000_000, 10_000_000, 12)
    assert journal_search.audit(stale).problems == ()


def test_missing_controls_ring_and_warn_until_an_administrator_has_checked_them(stale):
    people.sign_in(stale, "trader", PASSPHRASE)
    said = [one.text for one in bid.review(stale, BTP, rows("96,52 21m")).warnings]
    said += (one.text for one in alarms_now(stale) if one.tone is Tone.BAD)
    assert sum("users or limits may be out of date" in text for text in said) == 2
    people.sign_in(stale, "admin", PASSPHRASE)
    repairing.repair(stale)
    assert not take_overview(stale).policy.caution


@contextmanager
def lost_until_later(team, dba, other):
    """What the first seat does in the block is lost, and `other` repairs without it."""
    take_overview(other)
    dba.dump()
    yield
    dba.roll_back()
    repairing.repair(other)
    other.clock.advance(60)


def red(desk):
    return " ".join(one.text for one in alarms_now(desk) if one.tone is Tone.BAD)


def test_an_answer_handed_in_late_is_not_the_last_and_its_clash_rings(team, dba, seat):
    team.deliver("6G7-bilateral")
    with lost_until_later(team, dba, other := seat("other")):
        contract_answers.send_answer(team.desk, *contract_answers.all_contracts(team.desk), NO)
    (file,) = contract_answers.all_contracts(other)
    assert "may already be answered" in file.notice
    assert any("answers to contracts may be missing" in one.text for one in alarms_now(other))
    contract_answers.send_answer(other, file, YES)
    team.desk.catch_up()
    assert contract_answers.all_contracts(other)[0].answer == YES
    assert "answered at two seats" in red(other)


def test_an_approval_handed_in_late_is_void_after_a_later_sending(team, dba, seat):
    change_limits(desk := team.desk, approval_above=50_000_000)
    create_users(desk)
    people.sign_in(other := seat("other"), "trader", PASSPHRASE)
    with lost_until_later(team, dba, replace(other, user="admin")):
        review = bid.review(desk, BTP, rows("96,52 70m"))
        asked = approvals.ask(desk, review.dossier, review.proposal, review.warnings)
        approvals.decide(
            desk, asked, approve=True, by=approvals.Credentials("approver", PASSPHRASE)
        )
    bid.send(other, bid.review(other, BTP, rows("96,52 20m")))
    desk.catch_up()
    with pytest.raises(approvals.ApprovalNeeded):
        bid.send(other, bid.review(other, BTP, rows("96,52 70m")))


def test_orders_that_two_seats_changed_are_named(team, dba, seat):
    def enter(desk, reference, client, millions):
        order = Order(reference=reference, client=client, amount=millions * M, limit=None)
        order_book.enter(desk, BTP, order_book.preview(desk, BTP, [order]))

    enter(team.desk, "r2", "Beta", 3)
    with lost_until_later(team, dba, other := seat("other")):
        enter(team.desk, "r9", "Delta", 2)
        enter(team.desk, "r8", "Gamma", 1)
        order_book.cancel(team.desk, BTP, "r2")
    enter(other, "r9", "Epsilon", 7)
    enter(other, "r2", "Beta", 4)
    team.desk.catch_up()
    live = {one.client: one.amount // M for one in order_book.book_of(other, BTP).live}
    assert live == {"Beta": 4, "Gamma": 1, "Epsilon": 7} and "other: r2, r9." in red(other)


@pytest.mark.parametrize("bids_too", [False, True])
def test_an_order_handed_in_after_the_allocation_was_in_time_and_replaces_its_report(
    team, dba, seat, tmp_path, bids_too
):
    def enter(reference, millions):
        order = Order(reference=reference, client="Cliente", amount=millions * M, limit=None)
        order_book.enter(team.desk, BTP, order_book.preview(team.desk, BTP, [order]))

    def exported():
        """The quantity of each report, by its id."""
        trades.export_trades(other, tmp_path / "trades.fix")
        text = (tmp_path / "trades.fix").read_text()
        return dict(re.findall(r"\x01571=([^\x01]+)\x01.*?\x0132=([^\x01]+)", text))

    enter("r1", 3)
    team.place(BTP, "96,52 50m", "96,48 40m", "96,40 40m")
    with lost_until_later(team, dba, other := seat("other")):
        enter("r1", 4)
        if bids_too:
            team.place(BTP, "96,52 50m", "96,48 40m", "96,40 41m")
    team.drop(sample("6X3-btp"))
    receive.sync_all(other)
    proposed = allocating.sharing_of(other, BTP)
    assert "orders may be missing" in proposed.cautions[0] and not proposed.uncovered
    allocating.confirm(other, proposed)
    before = exported()
    team.desk.catch_up()
    sharing = allocating.sharing_of(other, BTP)
    assert sharing.reopened and not (sharing.late or sharing.awaited)
    assert [one.amount // M for one in sharing.proposal.shares] == [4]
    allocating.confirm(other, sharing)
    after = exported()
    assert "3000000" in before.values() and "4000000" in after.values()
    assert before.items() <= after.items()


def test_a_call_handed_in_late_does_not_replace_a_later_one(team, dba, seat):
    with lost_until_later(team, dba, other := seat("other")):
        team.submit(BTP, "96,52 20m")
        team.collect()
        seen = team.desk.dossier(BTP)
        bank_calls.confirm_holding(team.desk, seen, seen.position.pending, "Rossi")
    bank_calls.confirm_holding(other, other.dossier(BTP), (), "Bianchi")
    team.desk.catch_up()
    assert other.dossier(BTP).position.evidence.official == "Bianchi"


def test_a_result_is_not_called_wrong_while_our_bids_are_missing(team, dba, seat):
    with lost_until_later(team, dba, other := seat("other")):
        team.place(BTP, "96,52 50m", "96,48 40m", "96,40 40m")
        team.deliver("6X3-btp")
    (check,) = reconcile(other.dossier(BTP)).checks
    assert check.agreed is Agreed.NOT_CHECKED and "lacks events" in check.text
    team.desk.catch_up()
    found = reconcile(other.dossier(BTP))
    assert found.fills and not found.differences


def test_a_seat_left_at_the_old_address_stops_and_then_hands_in(team, seat, postgres):
    backup, left = safekeeping.back_up(team.desk), seat("left")
    bid.send(left, bid.review(left, BTP, rows("96,52 7m")))
    desk = team.reopen({"journal.url": (url := postgres.new_database())})
    assert [one.seat for one in safekeeping.restore_backup(desk, backup).awaited] == ["left"]
    with pytest.raises(JournalWentBack, match="another address"):
        bid.review(left, BTP, rows("96,52 3m"))
    left.home.save_settings(configure.with_changes(left.own_settings, {"journal.url": url}))
    with closing(open_desk(left.home, left.clock)) as moved:
        assert moved.catch_up() is None
    position = desk.dossier(BTP).position
    assert len(position.applications) == 1 and not position.gap


def test_a_full_disk_gives_up_its_reserve_to_a_sign_in_and_a_form(equipped, monkeypatch):
    create_users(desk := equipped.desk)
    equipped.deliver("6X0-btp")

    def unless_full(path, data, write=waiting.write_whole, **options):
        if (desk.folder / "reserve").exists():
            raise OSError(errno.ENOSPC, "No space left on device")
        write(path, data, **options)

    assert (desk.folder / "reserve").stat().st_size > 10**6
    monkeypatch.setattr(waiting, "write_whole", unless_full)
    people.sign_in(away := replace(desk, from_copy=True), "trader", PASSPHRASE)
    send_form(away, BTP, Fate.RECEIVED, "96,52 9m")
    assert amounts(away.dossier(BTP)) == [9]


def test_a_new_seat_neither_begins_nor_repairs_an_emptied_journal(team, dba, seat, postgres):
    create_users(team.desk)
    dba.empty()
    (alarm, *_) = alarms_now(job := seat("monitoring"))
    assert alarm.tone is Tone.BAD and team.desk.seat in alarm.text
    with pytest.raises(Refused, match="has not seen the desk's users"):
        repairing.repair(job)
    assert postgres.execute(f"SELECT to_regnamespace('{SCHEMA}')", url=dba.url) == [(None,)]


def test_a_whole_data_folder_put_back_is_noticed_by_the_inbox(bank, tmp_path_factory):
    bank.deliver("6X0-btp")
    bank.desk.close()
    older = shutil.copytree(bank.desk.folder, tmp_path_factory.mktemp("snapshot") / "test-a")
    bank.open()
    bank.place(BTP, "96,52 85m")
    bank.desk.close()
    shutil.rmtree(bank.desk.folder)
    shutil.copytree(older, bank.desk.folder)
    assert not survey(bank.open()).dossiers[BTP].known
    repaired = repairing.repair(bank.desk)
    assert f"6X2 {BTP}" in repaired.messages and repaired.is_part_lost and not repaired.awaited
    assert "Open Asta Desk there" not in bank.dossier(BTP).position.doubt


def test_reading_changes_neither_the_journal_nor_the_settings(team, seat):
    other = seat("other")
    limited = configure.with_changes(team.desk.settings, {"limits.bid_ceiling": 7_000_000})
    configure.change_settings(team.desk, limited)
    settings, head = other.settings, take_overview(team.desk).head
    with other.view() as view:
        assert view.policy.limits.bid_ceiling == 7_000_000
        team.submit(BTP, "96,52 5m")
        assert view.head() == head and not view.latest(1, actions=[Action.SENT])
    survey(other)
    assert other.settings is settings


@pytest.fixture
def released_seat(bank):
    """As format 4's release left it: 85 million stand, and a form and a draft are waiting."""
    shutil.copytree(DATA / "seats" / "0004", bank.desk.folder, dirs_exist_ok=True)
    return bank.desk.folder


@pytest.mark.parametrize("journal", ["as it was", "older"])
def test_a_released_seats_files_open_whole_and_bear_witness(bank, released_seat, journal):
    if journal == "older":
        (released_seat / "older.sqlite").replace(released_seat / "journal.sqlite")
    with closing(bank.open()) as desk:
        assert survey(desk).remembered == (journal == "older")
        people.sign_in(desk, "admin", PASSPHRASE)
        repairing.repair(desk)
        overview = take_overview(desk)
        assert [amounts(overview.dossiers[one]) for one in (BTP, TENDER)] == [[85], [50]]
        assert overview.drafts[BTP].rows == tuple(rows("96,5 10m"))
        assert overview.can_record and journal_search.audit(desk).problems == ()


def test_the_window_goes_from_a_dbas_rollback_to_a_reconciled_result(team, dba, sit_at):
    amended_after_a_dump(team, dba)
    trader = sit_at(team.desk)
    trader.choose(BTP)
    trader.wait_for_state("acknowledged")
    dba.roll_back()
    assert trader.wait_for_alarm("gone back in time").tone is Tone.BAD
    trader.wait_for_state("outcome unknown")

    trader.click(trader.window.alarms.remedy)
    dialog = trader.dialog(RepairDialog)
    trader.until(lambda: "changes to users: 1" in dialog.said.text())
    trader.fill(dialog.form, {"name": "admin", "passphrase": PASSPHRASE})
    trader.click(dialog.repair)
    trader.until(lambda: "in use again" in dialog.said.text())
    trader.click(dialog.cancel)
    trader.until(lambda: not trader.window.backend.overview.remembered)

    trader.enter("96,52 50m", "96,48 40m", "96,40 40m")
    trader.send()
    team.drop(team.acknowledgement())
    trader.wait_for_state("acknowledged")
    team.drop(sample("6X3-btp"))
    trader.wait_for_state("allotted")
    assert "96.48 | 40,000,000 | part filled | 25,000,000" in trader.ticket.result.fills.text()
    trader.until(lambda: not trader.window.alarms.ringing)
    assert team.desk.user == "trader" and journal_search.audit(team.desk).problems == ()
