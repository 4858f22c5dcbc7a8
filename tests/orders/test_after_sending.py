"""Orders stay tied to the bids that were sent, from the sending to the allocation's papers."""

import zipfile
from dataclasses import replace
from decimal import Decimal
from itertools import permutations

import openpyxl
import pytest

from desk.domain.core.errors import Refused
from desk.domain.core.money import cents
from desk.domain.core.tone import Tone
from desk.domain.orders.drift import drift
from desk.domain.orders.order import Account, OrderState, Plan
from desk.intake.orders import read_order_file
from desk.workflows.orders import allocating, order_book, packed_bids
from desk.workflows.orders.confirmations import write_confirmations
from desk.workflows.watching.monitor import alarms_now
from tests.orders.allotted import allot, bid_for, enter
from tests.orders.books import order
from tests.orders.test_trades import column, exported
from tests.support.samples import BTP, DATA, auction, bid, sample
from tests.support.signing import text_of

M, FILES = 1_000_000, DATA / "faults" / "orders"
ZERO, SUPPLEMENTARY = "IT0005922049/00001/T/E", "IT0005911018/00006/T/E"


def take(bank, line, orders):
    if not isinstance(orders, list):
        orders = read_order_file(orders, bank.dossier(line).auction).orders
    order_book.enter(bank.desk, line, seen := order_book.preview(bank.desk, line, orders))
    return seen


def packed(bank, line):
    return packed_bids.propose(bank.desk, line, within=False, market=None)


def send_packed(bank, line):
    review = packed_bids.review(bank.desk, found := packed(bank, line))
    packed_bids.send(bank.desk, review, found)
    return review


def ringing(bank, kind="orders-changed"):
    return [one for one in alarms_now(bank.desk) if one.key.startswith(kind)]


def shares(bank, line=BTP):
    found = allocating.sharing_of(bank.desk, line).allocation.shares
    return {one.order.reference: one.amount / cents(M) for one in found}


def workbook(bank, folder):
    return openpyxl.load_workbook(write_confirmations(bank.desk, BTP, folder)[-1])


@pytest.mark.parametrize("steps", list(permutations(("answer", "cancel", "close"))))
def test_a_cancellation_after_sending_rings_whatever_comes_first(bank, steps):
    line = "IT0005812349/00003/T/E"
    bank.clock.now = bank.clock.now.replace(2027, 4, 13, 10, 0)
    bank.deliver((FILES / "6X0.rni").read_bytes())
    take(bank, line, FILES / "book.csv")
    send_packed(bank, line)
    answer = bank.acknowledgement()
    assert not ringing(bank)
    actions = {
        "answer": lambda: bank.deliver(answer),
        "cancel": lambda: order_book.cancel(bank.desk, line, "A2"),
        "close": lambda: bank.clock.advance(3700),
    }
    for step in steps:
        actions[step]()
    (alarm,) = ringing(bank)
    assert alarm.tone is Tone.BAD and alarm.text.endswith("up to € 200,000,000 longer: A2.")


def test_new_bids_or_undoing_the_change_end_the_alarm(bank):
    bid_for(bank)
    enter(bank.desk, order("A", "96.52", 45 * M))
    (alarm,) = ringing(bank)
    assert alarm.tone is Tone.CAUTION and "5,000,000 shorter: A." in alarm.text
    enter(bank.desk, replace(order("A", "96.52", 40 * M), client="Another name"))
    assert not ringing(bank)
    order_book.cancel(bank.desk, BTP, "B")
    send_packed(bank, BTP)
    assert ringing(bank)  # the old bids stand until the Bank answers
    bank.deliver(bank.acknowledgement())
    assert not ringing(bank)


def test_an_order_that_comes_after_the_cut_off_offsets_nothing(bank):
    bid_for(bank, [order("A", "96.52", 5 * M), order("B", "96.50", 3 * M)])
    bank.clock.advance(2 * 3600)
    order_book.cancel(bank.desk, BTP, "B")
    enter(bank.desk, order("L", "96.50", 3 * M), order("A", "96.52", 7 * M))
    assert ringing(bank)[0].text.endswith("up to € 3,000,000 longer: B.")


def test_other_clients_changes_do_not_reprice_an_order(bank):
    bank.deliver(sample("6X0-btp", {"6C4": "ECP  /005/20261029/1100/20261102"}))
    enter(bank.desk, order("A", "96.60", 5 * M), order("B", "96.58", 300_000))
    enter(bank.desk, order("C", "96.50", 2 * M))
    assert send_packed(bank, BTP).bids == (bid("96.60", 5_300_000), bid("96.50", 2 * M))
    bank.deliver(bank.acknowledgement())
    order_book.cancel(bank.desk, BTP, "C")
    enter(bank.desk, order("A", "96.60", 5_100_000))
    bank.deliver(sample("6X3-btp", {"6CD": f"{7_300_000_00:018}/{7_000_000_00:018}/{0:018}"}))
    found = allocating.sharing_of(bank.desk, BTP).allocation.shares
    assert {one.order.reference: one.quote for one in found}["B"] == Decimal("96.58")


def test_a_supplementarys_price_that_comes_after_our_bid_rings(bank, story):
    day = story("supplementary-price")
    day.deliver(1, 6)
    take(bank, SUPPLEMENTARY, [order("A", "99.50", 5 * M), order("B", "99.00", 3 * M)])
    send_packed(bank, SUPPLEMENTARY)
    bank.deliver(bank.acknowledgement())
    assert not ringing(bank, "surplus")
    day.deliver(4)  # the ordinary auction clears at 99.10
    assert "€ 3,000,000 more than the orders" in ringing(bank, "surplus")[0].text
    take(bank, SUPPLEMENTARY, [order("N", None, 400_000)])
    assert "€ 2,600,000 more" in ringing(bank, "surplus")[0].text and not ringing(bank)
    send_packed(bank, SUPPLEMENTARY)
    bank.deliver(bank.acknowledgement())
    take(bank, SUPPLEMENTARY, [order("A", "99.05", 5 * M)])
    assert "5,000,000 longer: A" in ringing(bank)[0].text and not ringing(bank, "surplus")


def test_it_rings_until_confirmed_even_when_no_client_is_left(bank):
    bid_for(bank, [order("A", "96.52", 40 * M), order("D", "96.40", 5 * M)])
    for reference in "AD":
        order_book.cancel(bank.desk, BTP, reference)
    bank.clock.advance(2 * 3600)
    bank.deliver("6X3-btp")
    assert ringing(bank)[0].text.endswith("40,000,000 longer: A.")  # D was beyond the margin
    done = allocating.confirm(bank.desk, allocating.sharing_of(bank.desk, BTP))
    assert "40,000,000 longer" in done.confirmed.detail["accepted"][0] and not ringing(bank)


@pytest.mark.parametrize(
    ("terms", "change", "longer", "shorter"),
    [
        ("6X0-btp", {"limit": Decimal("96.40")}, 10, 0),
        ("6X0-btp", {"limit": None}, 0, 10),
        ("6X0-btp", {"account": Account.OWN}, 10, 0),
        ("6X0-btp", {"amount": cents(7 * M)}, 3, 0),
        ("6X0-btp", {"limit": Decimal("96.40"), "amount": cents(12 * M)}, 10, 2),
        ("6X0-buyback", {"state": OrderState.CANCELLED}, 0, 10),
    ],
)
def test_each_kind_of_change_has_its_side_and_size(terms, change, longer, shorter):
    then = order("A", "96.50", 10 * M)
    found = drift(auction(terms), [(then, replace(then, **change))], None)
    assert found[:2] == (cents(longer * M), cents(shorter * M))


def test_a_top_up_has_a_price_and_a_sent_packing_keeps_its_bids(bank, story):
    story("alloc-zero").deliver(1)
    take(bank, ZERO, FILES / "top_up.csv")
    two = (bid("2.080", 1_500_000), bid("2.150", 200 * M))
    assert packed(bank, ZERO).packing.bids == two
    bank.reopen({"desk.top_up_ticks": 100_000})
    review = send_packed(bank, ZERO)
    assert review.bids == (bid("2.080", 200_100_000),)
    # Over 183 days, 100 / (1 + yield x 183 / 360) is 98.954 at 2.080 and 98.919 at 2.150.
    assert any("cost us € 70,000.00" in note for note in review.notes)
    bank.reopen({"desk.top_up_ticks": 10})
    assert packed(bank, ZERO).packing.bids == review.bids
    take(bank, ZERO, [order("A3", "2.150", M)])
    assert len(packed(bank, ZERO).packing.bids) == 2


def test_bids_that_were_typed_do_not_bind_the_packing(bank):
    bank.deliver("6X0-btp")
    enter(bank.desk, order("A", "96.52", 5 * M), order("B", "96.50", 3 * M))
    bank.place(BTP, "96.52 8000000")
    assert packed(bank, BTP).packing.bids == (bid("96.52", 5 * M), bid("96.50", 3 * M))


def test_a_late_order_with_a_better_limit_takes_no_covered_clients_fill(bank):
    bank.deliver("6X0-btp")
    enter(bank.desk, order("A", "96.52", 75 * M))
    bank.place(BTP, "96.52 75000000")
    enter(bank.desk, order("LATE", "96.55", 20 * M))
    bank.deliver("6X3-btp")
    assert shares(bank) == {"A": 75, "LATE": 0}
    assert allocating.sharing_of(bank.desk, BTP).uncovered == ("LATE",)


def test_standing_bids_are_judged_by_the_plan_that_they_went_with(bank):
    bank.deliver("6X0-btp")
    enter(bank.desk, order("A", "96.52", 5 * M), order("B", "96.50", 3 * M))
    bank.place(BTP, "96.52 8000000")
    order_book.save_plan(bank.desk, BTP, Plan(within=True))
    assert not ringing(bank, ("uncovered", "orders-changed"))
    book = order_book.book_of(bank.desk, BTP)
    assert len(book.uncovered(auction("6X0-btp"), [bid("96.52", 9 * M)])) == 1


def test_a_supplementary_leaves_out_and_names_an_order_beyond_its_price(bank, story):
    day = story("supplementary-price")  # the ordinary auction clears at 99.10
    day.deliver(1)
    day.submit(2, "IT0005911018/00005/T/E")
    day.deliver(3, 4, 5, 6)
    seen = take(bank, SUPPLEMENTARY, [order("LOW", "99.09", 4 * M)])
    assert "99.10 is beyond their limits: LOW." in seen.warnings[0].text
    with pytest.raises(Refused, match="LOW"):
        packed_bids.review(bank.desk, packed(bank, SUPPLEMENTARY))
    take(bank, SUPPLEMENTARY, [order("AT", "99.10", 3 * M), order("ANY", None, 2 * M)])
    review = send_packed(bank, SUPPLEMENTARY)
    assert (review.bids, review.worst_case, review.uncovered) == ((bid("0", 5 * M),), 0, {})
    assert any(note.endswith("limits: LOW.") for note in review.notes)
    day.deliver(8)
    assert not ringing(bank, "uncovered")
    slipped = order_book.preview(bank.desk, SUPPLEMENTARY, [order("X", "100.10", 3 * M)])
    assert [one.rule for one in slipped.warnings] == ["big_figure"]


def test_a_lowest_yield_of_zero_costs_no_client_its_fill(bank, story):
    day = story("alloc-zero")
    day.deliver(1)
    take(bank, ZERO, day.file(2))
    send_packed(bank, ZERO)
    day.deliver(3, 4)
    assert shares(bank, ZERO) == {"A1": 20, "B1": 10, "C1": 5}


@pytest.mark.parametrize(
    ("quote", "said"), [("9.648", "looks like a yield"), ("95.48", "big figure"), ("90", "from 96")]
)
def test_a_price_typed_for_a_share_meets_the_guards(bank, quote, said):
    seen = allocating.sharing_of(desk := allot(bank), BTP)
    departures = {"A": (cents(40 * M), Decimal(quote))}
    with pytest.raises(Refused, match=f"A: .*{said}") as refusal:
        allocating.confirm(desk, seen, departures, "agreed")
    warning = "A: " + str(refusal.value).partition("A: ")[2]
    done = allocating.confirm(desk, seen, departures, "agreed", accepted=[warning])
    assert warning in done.confirmed.detail["accepted"]


def test_a_result_that_differs_is_marked_on_every_export(bank, tmp_path):
    bid_for(bank)
    bank.deliver(
        sample("6X3-btp", {"6CD": "000000007500000000/000000007247000000/000000000026373630"})
    )
    allocating.confirm(bank.desk, allocating.sharing_of(bank.desk, BTP))
    reports, notes = exported(bank.desk, tmp_path)
    assert len(reports) == 4 and all("RESULT DIFFERS" in one[58] for one in reports)
    assert "differs from our own figures" in notes[0]
    first, *_, book = write_confirmations(bank.desk, BTP, tmp_path)
    assert "differs from our own figures" in text_of(first.read_bytes())
    with zipfile.ZipFile(book) as parts:
        assert b"confirmed. The result differs" in parts.read("xl/sharedStrings.xml")


def test_the_workbook_shows_a_gain_as_a_gain(bank, tmp_path):
    allot(bank)
    rows = workbook(bank, tmp_path)["Totals"].iter_rows(values_only=True)
    assert ("Our gain", None, 150_000) in rows  # the fee of 0.20 on 75 million


def test_a_late_order_is_told_why_it_has_nothing(bank, tmp_path):
    bid_for(bank)
    bank.clock.advance(3601)
    enter(bank.desk, order("LATE", "96.55", 9 * M))
    bank.deliver("6X3-btp")
    *_, last = workbook(bank, tmp_path)["Clients"].iter_rows(values_only=True)
    assert last[4] == 0 and "after the cut-off" in last[-1]
    told = [path.name for path in tmp_path.glob("*.pdf") if "cut-off" in text_of(path.read_bytes())]
    assert len(told) == 1 and "late" in told[0].lower()


def test_the_cash_in_fix_can_be_rebuilt_from_the_other_tags(bank, tmp_path):
    linker = "BTPI 4,00% 01/10/2036         /BTPI /0040000/S/20261001/006/001250000/N"
    bank.deliver(sample("6X0-btp", {"6C1": linker}))
    enter(bank.desk, order("A", "96.52", 75 * M))
    bank.place(BTP, "96.52 75000000")
    # At an index ratio of 1.25: 90,450,000 and 329,670.38 accrued, less a fee of 150,000.
    bank.deliver(
        sample("6X3-btp", {"6CD": "000000007500000000/000000009062967038/000000000032967038"})
    )
    reports, _ = exported(bank.desk, tmp_path)
    assert column(reports, 228, 137) == [("1.25", "-150000.00"), ("1.25", None)]
    for one in reports:
        nominal, price, ratio, accrued, fee, cash = (
            Decimal(one.get(tag, 0)) for tag in (32, 31, 228, 159, 137, 118)
        )
        assert nominal * price / 100 * ratio + accrued + fee == cash
