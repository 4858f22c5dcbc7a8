"""Two journals on one spool ring, and nothing else does."""

from contextlib import ExitStack, closing

import pytest

from desk.settings.home import Home
from desk.workflows.admin import safekeeping
from desk.workflows.admin.configure import with_changes
from desk.workflows.core import other_journals, receive
from desk.workflows.core.desk import JOURNAL_PASSWORD, open_desk
from desk.workflows.rehearsing.drills import SpoolBank
from desk.workflows.watching.monitor import Monitor, alarms_now
from tests.peers.postgres import PASSWORD
from tests.support.samples import sample
from tests.support.team import share

DAY = 24 * 3600


@pytest.fixture
def login(bank):
    """Opens a desk with a data folder of its own, on the same spool."""
    with ExitStack() as desks:

        def opened(name, url=None, abi="09999"):
            changes = {"network.inbox": str(bank.inbox), "network.outbox": str(bank.outbox)}
            changes["dealer.abi"] = abi
            settings = with_changes(bank.desk.settings, changes | {"journal.url": url or ""})
            desk = open_desk(Home(bank.home.path / name), bank.clock, settings)
            desk.seat = name
            return desks.enter_context(closing(desk))

        yield opened


def trouble(desk):
    return receive.sync_all(desk).spool_trouble


def test_two_logins_ring_at_both_and_leave_the_outbox_empty(bank, login):
    assert bank.deliver("6X0-btp").spool_trouble is None
    second = login("second")
    assert f"@{bank.desk.seat}, last seen" in trouble(second)
    assert "@second, last seen" in trouble(bank.desk)
    assert list(bank.outbox.iterdir()) == []


def test_an_open_window_rings_when_the_other_starts_and_stops_when_told(bank, login, monkeypatch):
    monkeypatch.setattr(other_journals, "READ_SECONDS", 0)
    monitor = Monitor(bank.desk)
    monitor.watch_link()
    assert monitor.health.spool is None
    receive.sync(login("second"))
    monitor.watch_link()
    (bank.inbox / monitor.health.spool.rpartition("delete ")[2].removesuffix(".")).unlink()
    monitor.watch_link()
    assert monitor.health.spool is None


def test_alarms_rings_too_and_leaves_no_card(bank, login):
    bank.deliver()
    assert "spool" in [alarm.key for alarm in alarms_now(login("second"))]
    assert trouble(bank.desk) is None


@pytest.mark.parametrize(("days", "rings"), [(3, True), (5, False)])
def test_a_journal_is_remembered_over_a_weekend_and_then_retired(bank, login, days, rings):
    trouble(login("second"))
    bank.clock.advance(days * DAY)
    assert bool(trouble(bank.desk)) is rings


def test_a_restore_on_a_new_pc_stops_the_old_one(bank, login):
    bank.deliver("6X0-btp")
    new = login("new")
    safekeeping.restore(new, safekeeping.back_up(bank.desk))
    assert trouble(new) is None
    bank.clock.advance(120)
    assert "now kept at another address" in str(bank.desk.catch_up()) and trouble(new) is None


def test_a_move_to_postgres_and_a_restore_there_ring_nowhere(bank, login, postgres):
    bank.deliver("6X0-btp")
    url, backup = postgres.new_database(), safekeeping.back_up(bank.desk)
    bank.desk.vault.put(JOURNAL_PASSWORD, PASSWORD)
    safekeeping.move_to_postgres(bank.desk, with_changes(bank.desk.settings, {"journal.url": url}))
    bank.clock.advance(120)
    seats = [share(bank, url), login("b", url), login("c", url.replace("127.0.0.1", "localhost"))]
    bank.drop(sample("6X0-bot"))
    assert [trouble(desk) for desk in seats * 2] == [None] * 6
    safekeeping.restore(bank.desk, backup)
    bank.clock.advance(120)
    assert [trouble(desk) for desk in seats * 2] == [None] * 6


@pytest.mark.parametrize("is_shared", [False, True])
def test_a_seat_outside_the_shared_journal_rings_until_it_joins(bank, login, postgres, is_shared):
    url = postgres.new_database()
    share(bank, url)
    bank.deliver("6X0-btp")
    apart = login("second", postgres.new_database() if is_shared else None)
    bank.drop(sample("6X0-bot"))
    assert trouble(apart) and trouble(bank.desk)
    assert (trouble(login("second", url)), trouble(bank.desk)) == (None, None)


def test_the_rehearsal_bank_is_no_second_journal(bank, login):
    SpoolBank(login("bank")).turn()
    intake = bank.deliver()
    assert intake.taken and intake.spool_trouble is None


def test_a_damaged_card_stops_nothing(bank):
    (bank.inbox / other_journals.CARDS).mkdir()
    (bank.inbox / other_journals.CARDS / "torn.json").write_bytes(b'{"who": \xff')
    intake = bank.deliver("6X0-btp")
    assert (len(intake.taken), intake.spool_trouble) == (1, None)


def test_a_seat_with_another_abi_code_leaves_the_inbox_alone(team, login):
    waiting = team.drop(sample("6X0-bot"))
    stray = login("stray", team.desk.settings.journal.url, abi="08888")
    stray.vault.put(JOURNAL_PASSWORD, PASSWORD)
    intake = receive.sync_all(stray)
    assert "08888" in intake.held_up and not intake.handled and waiting.exists()
    assert len(team.deliver().taken) == 1
