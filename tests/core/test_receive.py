import os
import time

import pytest

from desk.gateway import spool
from desk.gateway.contract import Parcel
from desk.journal.errors import JournalUnavailable
from desk.workflows.admin import event_text, journal_search
from desk.workflows.core import receive
from tests.support.samples import BTP, SAMPLES, sample

FROM_THE_BANK = [name for name in SAMPLES if name[:3] not in ("6X1", "6G1", "6G8") or "ret" in name]


def test_every_message_of_the_banks_is_taken_in_and_moved_to_done(bank):
    intake = bank.deliver(*FROM_THE_BANK)
    assert len(intake.taken) == len(list((bank.inbox / "done").iterdir())) == len(FROM_THE_BANK)
    assert all(
        journal_search.read_event(bank.desk, event).raw
        for event in journal_search.search(bank.desk, "")
    )


def test_reading_a_message_twice_changes_nothing(bank):
    intake = bank.deliver("6X0-btp", sample("6X0-btp").decode().encode("utf-16"))
    assert (len(intake.taken), intake.repeated, journal_search.audit(bank.desk).events) == (1, 1, 1)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (sample("6X0-bot", {"TO": "08888BI013PR"}), "another dealer"),
        (sample("6X0-bot", {"050": "08888"}), "do not match"),
        (sample("6X0-bot", {"TO": "09999BI01300"}), "another environment"),
        (sample("6X0-bot", {"FROM": "01000BI014PR"}), "another application"),
        (sample("6X0-bot", {"FROM": "07777BI013PR"}), "not from the Bank"),
        (sample("6X0-bot", {"6C2": "20259999/20260331"}), "IDC 6C2"),
        (sample("6X0-bot") + b" " * 70_000, "64 KB"),
        (bytes(range(256)), "Line 1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_set_aside_with_its_reason_and_the_rest_go_on(bank, data, reason):
    intake = bank.deliver(data, "6X0-btp")
    assert intake.taken == [f"6X0 {BTP}"]
    assert [path.read_bytes() for path in (bank.inbox / "refused").iterdir()] == [data]
    assert reason in event_text.sentence(journal_search.search(bank.desk, "refused")[0])


@pytest.mark.parametrize("name", ["6X0-btp", "6G0-fixed", "6G1-returned", "6X2"])
def test_a_file_cut_short_anywhere_is_left_for_the_next_look(bank, monkeypatch, name):
    whole = sample(name)
    # Up to the last value, after which a shorter text is a whole message too.
    cuts = [Parcel("a.rni", whole[:n], may_grow=True) for n in range(whole.rindex(b":") + 2)]
    monkeypatch.setattr(bank.desk.gateway, "look", lambda patient: cuts)
    assert receive.sync(bank.desk).unfinished == len(cuts)


def test_an_unfinished_file_is_taken_when_finished_and_set_aside_when_abandoned(bank, monkeypatch):
    monkeypatch.setattr(spool, "GRACE_SECONDS", 600)
    finished, _ = (bank.drop(sample(name)[:200]) for name in ("6X0-btp", "6X0-bot"))
    assert bank.deliver().unfinished == 2
    finished.write_bytes(sample("6X0-btp"))
    monkeypatch.setattr(spool, "GRACE_SECONDS", 0)
    intake = bank.deliver()
    assert (len(intake.taken), len(intake.refused)) == (1, 1)


def test_a_file_stays_in_the_inbox_until_the_journal_has_it(bank):
    (bank.desk.folder / "journal.sqlite").mkdir()
    path = bank.drop(sample("6X0-btp"))
    with pytest.raises(JournalUnavailable):
        bank.deliver()
    assert path.exists()


def test_a_name_used_twice_overwrites_nothing(bank):
    for name in ("6X0-btp", "6X0-bot"):
        bank.drop(sample(name), "same.rni")
        bank.deliver()
    assert len(list((bank.inbox / "done").iterdir())) == 2


@pytest.mark.parametrize(("written", "zeros"), [(0, 900), (200, 700), (200, 0)])
def test_a_copy_in_progress_is_waited_for_whatever_its_date(bank, monkeypatch, written, zeros):
    monkeypatch.setattr(spool, "GRACE_SECONDS", 600)
    path = bank.drop(sample("6X0-btp")[:written] + bytes(zeros))
    os.utime(path, (0, 0))
    while not (intake := receive.sync(bank.desk)).unfinished:  # as the window looks
        assert not intake.refused
    # A command goes by the file's other date. Wine puts that one back too.
    if path.stat().st_ctime > path.stat().st_mtime + 1:
        assert bank.deliver().unfinished == 1
    path.write_bytes(sample("6X0-btp"))
    assert bank.deliver().taken == [f"6X0 {BTP}"]


def test_zeros_after_any_part_of_a_message_leave_it_for_the_next_look(bank, monkeypatch):
    whole = sample("6X0-btp")
    parts = (whole[:n].ljust(len(whole), b"\0") for n in range(whole.rindex(b":") + 2))
    cuts = [Parcel("a.rni", part, may_grow=True) for part in parts]
    monkeypatch.setattr(bank.desk.gateway, "look", lambda patient: cuts)
    assert receive.sync(bank.desk).unfinished == len(cuts)


def test_a_command_sets_aside_zeros_that_were_abandoned_before_it_ran(bank, monkeypatch):
    bank.drop(bytes(900))
    later = time.time() + 3600
    monkeypatch.setattr(time, "time", lambda: later)
    assert len(bank.deliver().refused) == 1
