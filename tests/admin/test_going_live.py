"""Users and limits are each journal's own, and must not lapse with a change of environment."""

import shutil
import sqlite3
from contextlib import closing

import psycopg
import pytest

from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused
from desk.domain.core.tone import Tone
from desk.journal.records import Action
from desk.settings.home import Home
from desk.settings.model import SharedJournal
from desk.ui.admin.carry_over_dialog import CarryOverDialog
from desk.ui.settings.settings_dialog import SettingsDialog
from desk.workflows.admin import carry_over, configure, people
from desk.workflows.admin.event_text import sentence
from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from desk.workflows.bidding.send_checks import control_warnings
from desk.workflows.core.desk import JOURNAL_PASSWORD, open_desk
from desk.workflows.core.permissions import SignInNeeded, best_policy, require
from desk.workflows.recovering import recovery
from desk.workflows.watching.alarms import Remedy
from desk.workflows.watching.monitor import alarms_now
from desk.workflows.watching.morning import morning_check
from tests.peers.postgres import PASSWORD
from tests.support.samples import BTP, rows, sample
from tests.support.team import PASSPHRASE, ROLES, another_seat, create_users, share

LIMITS = {"limits.bid_ceiling": 50_000_000, "limits.approval_above": 0, "limits.band_bp": 25}
ENVIRONMENT = "network.environment"


@pytest.fixture(params=["sqlite", "postgresql"])
def tested(request, bank):
    """A desk in test A whose users and limits are in its journal alone."""
    if request.param == "postgresql":
        share(bank, request.getfixturevalue("postgres").new_database())
    return set_up(bank)


@pytest.fixture
def shared(bank, postgres):
    share(bank, postgres.new_database())
    return set_up(bank)


def set_up(bank):
    create_users(bank.desk)
    people.sign_in(bank.desk, "admin", PASSPHRASE)
    before = bank.home.settings_file.read_text()
    change(bank.desk, LIMITS)
    bank.home.settings_file.write_text(before)
    return bank


def change(desk, changes, secrets=None, **options):
    desk.catch_up()
    new = configure.with_changes(desk.settings, changes)
    configure.change_settings(desk, new, secrets, **options)


def edit_file(bank, environment="live", **changes):
    bank.desk.close()
    changes[ENVIRONMENT] = environment
    bank.home.save_settings(configure.with_changes(bank.home.load_settings(), changes))
    bank.open().vault.put(JOURNAL_PASSWORD, PASSWORD)
    return bank.desk


def ringing(desk):
    return [(one.tone, one.text) for one in alarms_now(desk) if one.remedy is Remedy.CARRY_OVER]


def carry(desk, name="admin", passphrase=PASSPHRASE):
    return carry_over.carry_over(desk, carry_over.find(desk), name, passphrase)


def records(desk):
    desk.catch_up()
    with desk.view(current=True) as view:
        found = view.recorded.latest(9, actions=[Action.CARRIED_OVER])
    return [(event.user, sentence(event)) for event in found]


def assert_controlled(desk):
    people.sign_out(desk)
    with pytest.raises(SignInNeeded):
        require(desk, Role.TRADER)
    people.sign_in(desk, "trader", PASSPHRASE)
    policy = require(desk, Role.TRADER)
    assert {one.name: one.roles for one in policy.people} == ROLES
    limits = policy.limits
    assert (limits.bid_ceiling, limits.approval_above, limits.band_bp) == tuple(LIMITS.values())
    assert ringing(desk) == []


@pytest.mark.parametrize(("environment", "label"), [("live", "LIVE"), ("test-o", "TEST O")])
def test_a_switch_carries_them_and_both_journals_say_so(tested, environment, label):
    change(tested.desk, {ENVIRONMENT: environment})
    said = f"Limits carried over from TEST A to {label}. Users: admin, trader, approver, clerk"
    assert records(tested.desk) == [("admin", said)]
    tested.desk.close()
    assert records(tested.open()) == [("admin", said)]
    assert_controlled(edit_file(tested, environment, **dict.fromkeys(LIMITS)))


def test_a_switch_leaves_an_environments_own_users_alone(tested):
    people.save_person(edit_file(tested), "other", {Role.ADMINISTRATOR}, PASSPHRASE)
    people.sign_in(edit_file(tested, "test-a"), "admin", PASSPHRASE)
    change(tested.desk, {ENVIRONMENT: "live"})
    assert records(tested.desk) == []
    assert [one.name for one in best_policy(edit_file(tested)).people] == ["other"]


def test_a_switch_that_cannot_carry_them_changes_nothing(shared, postgres):
    before = shared.home.settings_file.read_text()
    changes = {ENVIRONMENT: "live", "journal.url": postgres.new_database()}
    with pytest.raises(Refused, match="cannot be carried to LIVE"):
        change(shared.desk, changes)
    assert shared.home.settings_file.read_text() == before
    change(shared.desk, changes, {JOURNAL_PASSWORD: PASSWORD})
    assert_controlled(edit_file(shared))


def test_live_without_them_is_red_until_an_administrator_of_the_test_carries_them(tested):
    live = edit_file(tested)
    ((tone, text),) = ringing(live)
    assert tone is Tone.BAD and "LIVE has no users" in text
    assert "approval_above, bid_ceiling" in text
    assert [one.text for one in control_warnings(live)] == [text]
    items = {one.name: one for one in morning_check(live, take_overview(live))}
    assert items["People"].statements == [(Tone.BAD, text)]
    refusals = [("", "", "Name an"), ("trader", PASSPHRASE, "lacks"), ("admin", "guess", "wrong")]
    for name, passphrase, why in refusals:
        with pytest.raises(Refused, match=why):
            carry(live, name, passphrase)
    assert not best_policy(live).people
    carry(live)
    assert_controlled(live)
    assert list(control_warnings(live)) == []
    assert records(live) == records(edit_file(tested, "test-a")) != []


def test_another_test_without_them_is_amber(tested):
    desk = edit_file(tested, "test-o")
    assert [tone for tone, _ in ringing(desk)] == [Tone.CAUTION]
    carry(desk)
    assert_controlled(desk)


def test_a_test_journal_with_no_copy_is_found(tested):
    live = edit_file(tested)
    for path in tested.home.path.glob("test-a/copy.sqlite*"):
        path.unlink()
    assert ringing(live)
    carry(live)
    assert_controlled(live)


def test_a_seat_that_joins_only_live_is_told_and_begins_no_journal(shared):
    live = edit_file(shared)
    with closing(another_seat(shared, "second")) as second:
        assert [tone for tone, _ in ringing(second)] == [Tone.BAD]
        assert not list(second.home.path.glob("test-*"))
        carry(second)
    assert_controlled(live)
    with psycopg.connect(live.settings.journal.url, password=PASSWORD) as connection:
        schemas = connection.execute("SELECT nspname FROM pg_namespace").fetchall()
    assert ("astadesk_test_o",) not in schemas


def test_the_journal_outranks_a_stale_copy(shared):
    with closing(another_seat(shared, "second")) as second:
        live = edit_file(shared)
        people.sign_in(second, "admin", PASSPHRASE)
        people.save_person(second, "clerk", set())
    carry(live)
    assert best_policy(live).person("clerk").roles == frozenset()


def test_the_copy_stands_in_for_a_test_on_another_database(shared, postgres):
    url = shared.desk.settings.journal.url
    live = edit_file(shared, **{"journal.url": postgres.new_database()})
    assert "cannot be reached" in carry_over.plan_text(carry_over.find(live))
    with pytest.raises(Refused, match="lacks the role"):
        carry(live, "trader")
    carry(live)
    assert_controlled(live)
    assert records(live) == records(edit_file(shared, "test-a", **{"journal.url": url})) != []


def test_an_earlier_journal_of_the_seat_is_not_taken_for_the_shared_one(shared):
    alone = shared.desk.own_settings.model_copy(update={"journal": SharedJournal()})
    elsewhere = Home(shared.home.path / "earlier")
    with closing(open_desk(elsewhere, shared.clock, alone)) as earlier:
        people.save_person(earlier, "earlier", {Role.ADMINISTRATOR}, PASSPHRASE)
        earlier.journal.back_up(shared.desk.folder / "journal.sqlite")
    live = edit_file(shared, **{"journal.url": ""})
    carry(live)
    assert_controlled(live)


def test_limits_that_lapsed_are_amber_where_users_were_made_by_hand(tested):
    live = edit_file(tested, **{"limits.bid_ceiling": 80_000_000})
    people.save_person(live, "other", {Role.ADMINISTRATOR}, PASSPHRASE)
    assert ringing(live) == [(Tone.CAUTION, "LIVE lacks these limits of TEST A: approval_above.")]
    people.sign_out(live)
    with pytest.raises(SignInNeeded):
        carry(live)
    people.sign_in(live, "other", PASSPHRASE)
    assert carry(live).users == ()
    limits = best_policy(live).limits
    assert (limits.bid_ceiling, limits.approval_above) == (80_000_000, 0)
    change(live, {"limits.approval_above": None})
    assert ringing(live) == []


def test_a_shared_tests_limits_come_without_a_sign_in_if_it_has_no_users(bank, postgres):
    change(share(bank, postgres.new_database()), LIMITS)
    live = edit_file(bank)
    assert [tone for tone, _ in ringing(live)] == [Tone.CAUTION]
    carry(live, "", "")
    assert best_policy(live).limits.bid_ceiling == 50_000_000


def test_nothing_rings_where_no_test_has_users(bank):
    bank.reopen(LIMITS).catch_up()
    live = edit_file(bank)
    assert ringing(live) == []
    with pytest.raises(Refused, match="No test environment"):
        carry(live)
    assert not (bank.home.path / "test-o").exists()


def test_a_hash_altered_by_hand_stays_unusable(bank):
    live = edit_file(set_up(bank))
    with closing(sqlite3.connect(bank.home.path / "test-a/journal.sqlite")) as journal, journal:
        journal.execute(
            "UPDATE passphrases SET hash = (SELECT hash FROM passphrases WHERE name = 'clerk')"
            " WHERE name = 'trader'"
        )
    carry(live)
    with pytest.raises(Refused, match="altered"):
        people.sign_in(live, "trader", PASSPHRASE)


def test_a_deleted_test_is_no_longer_missed(bank):
    live = edit_file(set_up(bank))
    shutil.rmtree(bank.home.path / "test-a")
    assert ringing(live) == []


def test_by_command(bank, astadesk, monkeypatch):
    edit_file(set_up(bank))
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)
    assert astadesk("alarms").status == 1
    assert "--yes" in astadesk("carry-over", "admin").err
    assert astadesk("carry-over", "admin", "--from", "test-o", "--yes").status == 1
    done = astadesk("carry-over", "admin", "--yes", "--json").json
    assert (done["from"], done["users"]) == ("test-a", list(ROLES))
    assert astadesk("alarms").status == 0


@pytest.mark.parametrize("ticked", [True, False])
def test_the_settings_offer_it(bank, sit_at, ticked):
    trader = sit_at(set_up(bank).desk)
    trader.until(lambda: trader.window.backend.overview.policy.people)
    trader.window.edit_settings()
    dialog = trader.dialog(SettingsDialog)
    assert not dialog.carry.isVisible()
    dialog.forms[1].editors[ENVIRONMENT].choose("live")
    assert dialog.carry.isVisible() and dialog.carry.isChecked()
    if not ticked:
        trader.click(dialog.carry)
    trader.click(dialog.save)
    trader.no_dialog()
    trader.close()
    assert bool(ringing(bank.open())) != ticked


def test_the_guided_set_up_offers_it(rehearsal, sit_at):
    create_users(rehearsal)
    trader = sit_at(rehearsal)
    trader.window.edit_settings(guided=True)
    dialog = trader.dialog(SettingsDialog)
    trader.until(dialog.carry.isVisible)
    assert dialog.carry.isChecked() and "TEST A" in dialog.carry.text()


def test_the_alarms_button_carries_them(tested, sit_at):
    trader = sit_at(edit_file(tested))
    trader.wait_for_alarm("LIVE has no users")
    trader.click(trader.window.alarms.remedy)
    dialog = trader.dialog(CarryOverDialog)
    trader.fill(dialog.form, {"name": "admin", "passphrase": PASSPHRASE})
    trader.click(dialog.carry)
    trader.no_dialog()
    trader.until(lambda: not trader.window.alarms.ringing)
    assert tested.desk.user == "admin"
    assert_controlled(tested.desk)


def test_a_refused_password_is_tried_again_once_typed_in_the_settings(shared, postgres):
    changes = {ENVIRONMENT: "live", "journal.url": postgres.new_database()}
    tries = []
    for _ in range(2):
        with pytest.raises(Refused, match="refused the password"):
            change(shared.desk, changes, {JOURNAL_PASSWORD: "not yet valid"})
        tries.append((postgres._folder / "log").read_text().count("password authentication failed"))
    assert tries[1] == tries[0] + 1


def test_the_reviews_of_a_bid_and_of_a_form_warn(bank):
    live = edit_file(set_up(bank))
    bank.deliver(sample("6X0-btp").replace(b"PR\r\n", b"00\r\n", 2))
    for review in (bid.review, recovery.review_form):
        warnings = review(live, BTP, rows("96,52 200m")).warnings
        assert any("LIVE has no users" in one.text for one in warnings)
