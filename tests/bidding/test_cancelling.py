"""Lines that can no longer be bid for: cancelled by news feed, or closed."""

from datetime import datetime

import pytest
from PySide6.QtWidgets import QMessageBox

from desk.domain.core.errors import Refused
from desk.domain.core.times import ROME
from desk.journal.records import Action
from desk.workflows.admin.event_text import sentence
from tests.support.samples import BTP, TENDER

pytestmark = pytest.mark.usefixtures("at_the_tests_time")


def test_a_cancellation_stops_bids_until_it_is_undone(bank, astadesk):
    bank.deliver("6X0-btp")
    bank.place(BTP, "99,20 10m")
    assert astadesk("cancel", BTP, "--json").json == {"auction": BTP, "cancelled": True}
    assert astadesk("status", "--json").json[0]["state"] == "cancelled"
    assert "art. 14.3" in astadesk("alarms").out
    with pytest.raises(Refused, match="recorded as cancelled"):
        bank.submit(BTP, "99,22 10m")
    assert astadesk("cancel", BTP, "--undo", "--json").json["cancelled"] is False
    assert len(bank.dossier(BTP).standing) == 1 and bank.submit(BTP, "99,22 10m")
    with bank.desk.view() as view:
        undone, entered = map(sentence, view.latest(5, actions=[Action.CANCELLATION_ENTERED]))
    assert "undone" in undone and "recorded as cancelled" in entered


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([TENDER], "6G6"),
        ([BTP, "--undo"], "not recorded as cancelled"),
        (["IT0005911018/00099/T/E"], "No announcement"),
    ],
)
def test_what_cannot_be_cancelled_is_refused(bank, astadesk, arguments, words):
    bank.deliver("6X0-btp", "6G0-collection")
    done = astadesk("cancel", *arguments)
    assert done.status == 1 and words in done.err


def test_the_ticket_records_a_cancellation_and_undoes_it(bank, sit_at):
    bank.deliver("6X0-btp", "6G0-collection")
    trader = sit_at(bank.desk)
    trader.choose(TENDER)
    assert not trader.ticket.cancellation.isVisible()
    trader.choose(BTP)
    for wanted in (True, False):
        trader.click(trader.ticket.cancellation)
        buttons = trader.dialog(QMessageBox).buttons()
        trader.click(next(one for one in buttons if one.text() == "Record"))
        trader.until(lambda wanted=wanted: bool(trader.ticket.dossier.cancelled) is wanted)
        assert bool(bank.dossier(BTP).cancelled) is wanted


@pytest.mark.parametrize(
    ("hour", "line"), [(10, "IT0005911018/00005/T/E"), (13, "IT0005911018/00001/T/A")]
)
def test_a_table_never_goes_to_a_closed_line_over_an_open_one(story, clock, astadesk, hour, line):
    told = story("round-buyback-later")
    told.deliver(1, 2)
    clock.now = datetime(2027, 4, 13, hour, tzinfo=ROME)
    sent = astadesk("submit-all", told.file(3), "--yes", "--json").json
    assert [one["auction"] for one in sent] == [line]
