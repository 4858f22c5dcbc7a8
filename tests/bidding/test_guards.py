import pytest

from desk.domain.core.errors import Refused
from desk.domain.core.tone import Tone
from desk.domain.watching.clock_offset import clock_offset
from desk.workflows.admin import event_text, journal_search
from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from desk.workflows.recovering import recovery
from desk.workflows.recovering.delivery import store_password
from desk.workflows.watching.alarms import Health, alarms, unfinished
from desk.workflows.watching.morning import morning_check
from tests.support.recovery import PASSPHRASE
from tests.support.samples import BTP, TENDER, auction, rows, sample

BOT, INVESTMENT = auction("6X0-bot").id, auction("6G0-investment").id


@pytest.fixture
def desk(bank):
    bank.deliver("6X0-btp", "6X0-bot", "6G0-collection", "6G0-investment")
    return bank.desk


def warned(desk, auction_id, *texts):
    found = bid.review(desk, auction_id, rows(*texts)).warnings
    return [(warning.row, warning.rule) for warning in found if warning.rule != "cutoff"]


def ringing(bank):
    return alarms(take_overview(bank.desk), Health(), bank.desk.settings, bank.clock())


@pytest.mark.parametrize(
    ("auction_id", "typed", "expected"),
    [
        (BTP, ["96,52 50m", "96,49 25m", "96,40 40m"], []),
        (BTP, ["4,49 50m"], [(1, "wrong_kind")]),
        (BOT, ["98,977 50m"], [(1, "wrong_kind")]),
        (BTP, ["96,52 50m", "97,49 25m", "96,40 40m"], [(2, "big_figure")]),
        (BOT, ["2,044 50m", "1,046 50m"], [(2, "big_figure")]),
        (BOT, ["2,044 50m", "2,05 50m", "2,4 50m"], [(3, "band")]),
        (BTP, ["96,52 5m", "96,49 50m", "96,40 5m"], [(2, "amount_slip")]),
        (BTP, ["96,52 500k", "96,49 500m"], [(2, "amount_slip")]),
        (BTP, ["96,52 700m"], []),
        (BTP, ["96,52 701m"], [(None, "offer_share")]),
    ],
)
def test_slips_are_caught_out_of_the_box(desk, auction_id, typed, expected):
    assert warned(desk, auction_id, *typed) == expected


def test_swapped_columns_are_one_error(desk):
    with pytest.raises(Refused, match=r"^Row 1: The quote and the amount are swapped.$"):
        bid.review(desk, BTP, rows("50.000.000 96,52"))


def test_an_amendment_ten_times_the_bid_it_amends(desk, bank):
    bank.place(BTP, "96,52 5m")
    assert warned(desk, BTP, "96,52 50m") == [(1, "amount_slip")]


def test_the_reference_is_the_last_result_until_one_is_typed(desk, bank):
    reopening = "IT0005729931/00009/T/E"
    bank.deliver("6X3-btp", sample("6X0-btp", {"6C0": reopening}))
    assert warned(desk, reopening, "96,52 50m", "95,00 50m") == [(2, "band")]
    bid.set_reference(desk, reopening, "93")
    assert warned(desk, reopening, "96,52 50m", "96,49 50m") == [(None, "band")]
    with pytest.raises(Refused, match="same kind"):
        bid.set_reference(desk, reopening, "4,5")


@pytest.mark.parametrize("scope", ["bid", "auction", "day"])
def test_each_limit_warns_and_then_stops_a_message_and_a_form(desk, bank, scope):
    desk = bank.reopen({f"limits.{scope}_warning": 10**7, f"limits.{scope}_ceiling": 5 * 10**7})
    assert [rule for _, rule in warned(desk, BTP, "96,52 50m")] == ["limit"]
    for review in (bid.review, recovery.review_form):
        with pytest.raises(Refused, match="ceiling of 50,000,000"):
            review(desk, BTP, rows("96,52 51m"))
    (change,) = journal_search.search(desk, "limits_changed")
    assert f"{scope}_ceiling: - → 50000000" in event_text.sentence(change)


def test_two_reviews_cannot_share_the_days_last_room(desk, bank):
    desk = bank.reopen({"limits.day_ceiling": 10**8})
    waiting = bid.review(desk, BTP, rows("96,52 60m"))
    bank.submit(TENDER, "2 60m")
    with pytest.raises(Refused, match="120,000,000, is over the desk's ceiling"):
        bid.send(desk, waiting)


def test_optes_8_6_the_direct_debit_cap_counts_interest(desk, bank):
    desk = bank.reopen({"limits.optes_debit_cap": 10**8})
    assert bid.review(desk, INVESTMENT, rows("2,5 99m")).bids
    with pytest.raises(Refused, match=r"direct-debit cap.*8\.6"):
        bid.review(desk, INVESTMENT, rows("2,5 100m"))


def test_the_journal_keeps_who_accepted_which_warning(desk, bank):
    bank.submit(BTP, "4,49 50m")
    event = journal_search.search(desk, "6X1")[0]
    assert event.user == desk.user
    assert (
        "accepted: Row 1: This looks like a yield" in journal_search.read_event(desk, event).decoded
    )


def test_an_unsent_draft_rings_before_the_desk_deadline_and_again_at_it(desk, bank, clock):
    bid.save_draft(desk, BTP, rows("96,52 50m"))
    keys = []
    for seconds in (3600 - 301, 2, 180):
        clock.advance(seconds)
        keys.append([alarm.key for alarm in ringing(bank) if "draft" in alarm.text])
    assert keys[0] == [] and keys[1] and keys[2] and keys[1] != keys[2]
    assert warned(desk, BTP, "96,52 50m") == [(None, "deadline")]
    assert "not been sent" in unfinished(take_overview(desk), clock())[0]


@pytest.mark.parametrize(("behind", "rings"), [(0, False), (1, False), (3, True), (-3, True)])
def test_the_banks_reply_reveals_the_clocks_offset(desk, bank, clock, behind, rings):
    bank.submit(BTP, "96,52 50m")
    clock.advance(behind)
    reply = bank.acknowledgement()
    clock.advance(0.2 - behind)
    bank.deliver(reply)
    assert clock_offset(take_overview(desk).answered) == pytest.approx(-behind, abs=0.5)
    assert any("clock" in alarm.text for alarm in ringing(bank)) is rings


def test_a_reply_read_much_later_is_no_sign_of_a_wrong_clock(desk, bank, clock):
    bank.submit(BTP, "96,52 50m")
    reply = bank.acknowledgement()
    clock.advance(600)
    bank.deliver(reply)
    assert clock_offset(take_overview(desk).answered) == 0


def test_the_morning_check_names_what_is_not_ready(equipped, mailbox):
    def check(passphrase=""):
        items = morning_check(equipped.desk, take_overview(equipped.desk), passphrase)
        return {item.name: (item.tone, " ".join(s.text for s in item.statements)) for item in items}

    found = check()
    assert found["Mail server"][0] is Tone.BAD and "No ceiling" in found["Limits"][1]
    assert "Enter its passphrase" in found["Signers"][1]
    store_password(equipped.reopen({"limits.day_ceiling": 10**9}), mailbox.PASSWORD)
    found = check(PASSPHRASE)
    assert [found[name][0] for name in ("Mail server", "Limits", "Signers")] == [Tone.GOOD] * 3
    assert "last day is 29/10/2027" in found["Signers"][1] and not mailbox.mails
