"""The spool, while scanners, adapters and other seats have its files open."""

import errno
import os
import time
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

import pytest

from desk import disk
from desk.gateway import spool
from desk.gateway.contract import DeliveryUnsure, LinkDown
from desk.workflows.core import receive
from desk.workflows.watching.monitor import alarms_now
from tests.support.held_files import held, read_only, scanner
from tests.support.samples import BTP, sample


@pytest.fixture
def impatient(monkeypatch):
    for name in ("HELD_SECONDS", "SEND_SECONDS", "STUCK_SECONDS"):
        monkeypatch.setattr(spool, name, 0.15)


def names(folder):
    return sorted(path.name for path in folder.glob("*.rni"))


def drop_old(bank, name):
    path = bank.drop(sample(name))
    os.utime(path, (time.time() - 15,) * 2)
    return path


def watch(desk, seconds):
    """As the window does. Gives every look's intake."""
    end, looks = time.monotonic() + seconds, []
    while time.monotonic() < end or len(looks) < 4:
        looks.append(receive.sync(desk))
        time.sleep(0.05)
    return looks


def test_an_old_message_that_is_locked_for_a_moment_is_taken_in(bank):
    with held(drop_old(bank, "6X0-btp"), readable=False, seconds=0.2):
        intake = bank.deliver()
    assert (intake.taken, intake.refused, intake.spool_trouble) == ([f"6X0 {BTP}"], [], None)


def test_a_message_that_stays_locked_is_reported_and_kept_and_blocks_no_other(
    bank, impatient, monkeypatch
):
    monkeypatch.setattr(spool, "MOST_PER_LOOK", 1)
    with held(drop_old(bank, "6X0-bot"), readable=False):
        intake = bank.deliver("6X0-btp")
        assert (intake.taken, intake.refused) == ([f"6X0 {BTP}"], [])
        assert "00001.rni is waiting in the inbox and cannot be read" in intake.spool_trouble
        assert receive.spool_trouble(bank.desk) == intake.spool_trouble
    intake = bank.deliver()
    assert (len(intake.taken), intake.spool_trouble) == (1, None)
    assert names(bank.inbox / "done") == ["00001.rni", "00002.rni"]


def test_the_window_is_not_told_of_a_short_lock(bank, monkeypatch):
    monkeypatch.setattr(spool, "STUCK_SECONDS", 3600)
    with held(drop_old(bank, "6X0-btp"), readable=False):
        looks = watch(bank.desk, 0.2)
    assert all(look == receive.Intake() for look in looks)


@pytest.mark.parametrize(("data", "folder"), [(sample("6X0-bot"), "done"), (b"\0:", "refused")])
def test_a_file_that_cannot_be_moved_is_dealt_with_once_and_moved_later(
    bank, impatient, data, folder
):
    path = bank.drop(data)
    os.utime(path, (0, 0))
    bank.drop(sample("6X0-btp"))
    with held(path):
        looks = watch(bank.desk, 0.2) + watch(bank.desk, 0.2)
        assert sum(look.handled for look in looks) == 2
        assert "00001.rni is in the journal, but cannot be moved" in looks[-1].spool_trouble
        assert names(bank.inbox) == ["00001.rni"]
    assert receive.sync(bank.desk) == receive.Intake()
    assert "00001.rni" in names(bank.inbox / folder)


def test_a_new_message_under_the_name_of_an_unmoved_one_is_read(bank, impatient):
    path = bank.drop(sample("6X0-bot"))
    with held(path):
        bank.deliver()
    path.write_bytes(sample("6X0-btp"))
    assert bank.deliver().taken == [f"6X0 {BTP}"]


def test_a_file_that_another_seat_is_deleting_is_no_link_failure(bank, monkeypatch):
    going, stat = bank.drop(sample("6X0-bot")), Path.stat

    def delete_pending(path, **options):
        if path == going:
            os.remove(going)  # noqa: PTH107
            raise PermissionError(errno.EACCES, "Access is denied")
        return stat(path, **options)

    monkeypatch.setattr(Path, "stat", delete_pending)
    intake = bank.deliver("6X0-btp")
    assert (intake.taken, intake.spool_trouble) == ([f"6X0 {BTP}"], None)


def test_two_seats_empty_one_inbox_without_an_alarm(bank):
    dropped = [bank.drop(b"%d" % number).name for number in range(60)]

    def empty(gateway):
        while names(bank.inbox):
            for parcel in gateway.look(patient=True):
                gateway.accept(parcel)
        gateway.look()
        return gateway.trouble()

    with ThreadPoolExecutor() as seats:
        troubles = list(seats.map(empty, [spool.Spool(bank.inbox, bank.outbox) for _ in "ab"]))
    assert (troubles, names(bank.inbox / "done")) == ([None, None], dropped)


def test_a_bid_leaves_once_when_the_scanner_lets_go(bank):
    bank.deliver("6X0-btp")
    with scanner(spool, seconds=0.02):
        cro = bank.submit(BTP, "96.52 50m")
    assert [path.name for path in bank.outbox.iterdir()] == [f"{cro}.rni"]


def test_a_bid_that_the_scanner_keeps_is_known_not_to_have_left(bank, impatient):
    bank.deliver("6X0-btp")
    with scanner(spool), pytest.raises(LinkDown, match="Nothing was sent"):
        bank.submit(BTP, "96.52 50m")
    assert bank.sent() == [] and bank.dossier(BTP).known


@pytest.mark.parametrize("code", [errno.EACCES, errno.ENOSPC])
@pytest.mark.parametrize("move", [Path.rename, Path.hardlink_to])
def test_a_rename_that_was_refused_and_yet_happened_may_have_left(bank, monkeypatch, code, move):
    def lying(source, target):
        move(*((target, source) if move is Path.hardlink_to else (source, target)))
        raise OSError(code, "Refused")

    monkeypatch.setattr(Path, "rename", lying)
    with pytest.raises(DeliveryUnsure):
        bank.desk.gateway.send("1", b"x")
    assert bank.sent() == ["x"]


def test_a_read_only_outbox_rings_before_anyone_bids(bank):
    with read_only(bank.outbox):
        assert "link" in [alarm.key for alarm in alarms_now(bank.desk)]
    assert "link" not in [alarm.key for alarm in alarms_now(bank.desk)]
    assert list(bank.outbox.iterdir()) == []


def test_an_outbox_that_turns_read_only_is_noticed(bank, monkeypatch):
    monkeypatch.setattr(spool, "PROOF_SECONDS", 0)
    bank.desk.gateway.check_outbound()
    with read_only(bank.outbox), pytest.raises(LinkDown, match="Permission denied"):
        bank.desk.gateway.check_outbound()


def test_a_file_is_replaced_and_read_once_it_is_free(tmp_path):
    path = tmp_path / "settings.toml"
    with scanner(disk, seconds=0.02):
        disk.write_whole(path, b"old")
    with held(path, seconds=0.02):
        disk.write_whole(path, b"new")
    with held(path, readable=False, seconds=0.02):
        assert disk.read_up_to(path, 10) == b"new"


def test_a_file_that_stays_open_is_named_and_left_as_it_was(tmp_path):
    path = tmp_path / "export.xlsx"
    path.write_bytes(b"old")
    with held(path), pytest.raises(PermissionError, match=r"export\.xlsx"):
        disk.write_whole(path, b"new")
    assert [one.read_bytes() for one in tmp_path.iterdir()] == [b"old"]


def test_two_threads_that_look_at_one_inbox_do_not_disturb_each_other(bank, monkeypatch):
    gateway, read, others = bank.desk.gateway, spool.read_up_to, []
    first, second = bank.drop(sample("6X0-btp")), bank.drop(sample("6X0-bot"))

    def read_while_another_looks(path, *more, **named):
        if not others:
            second.unlink()  # another seat took it
            others.append(threads.submit(gateway.look))
            wait(others, timeout=0.2)
        return read(path, *more, **named)

    monkeypatch.setattr(spool, "read_up_to", read_while_another_looks)
    with ThreadPoolExecutor(1) as threads:
        assert [parcel.name for parcel in gateway.look(patient=True)] == [first.name]
        assert [parcel.name for parcel in others[0].result()] == [first.name]
