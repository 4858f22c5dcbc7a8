from dataclasses import replace
from decimal import Decimal

import pytest

from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused
from desk.domain.core.tone import Tone
from desk.domain.orders.order import Plan
from desk.intake.orders import read_order_text
from desk.journal.errors import JournalUnavailable
from desk.workflows.admin import journal_search, people
from desk.workflows.bidding import approvals, bid
from desk.workflows.orders import allocating, order_book, packed_bids
from desk.workflows.recovering import recovery
from desk.workflows.rounds import round_recovery, sending
from desk.workflows.watching.monitor import Monitor, alarms_now
from tests.support.samples import BTP, auction, rows, sample
from tests.support.team import PASSPHRASE, create_users

HEAD, ALFA, BETA = "ref,client,limit,amount", "A,Alfa Vita,96.52,5m", "B,Beta Sgr,96.50,3m"
WORST = "Worst case: clearing at 96.52 leaves us long € 3,000,000."  # B is not due there


def look(desk, *lines):
    reading = read_order_text("\n".join((HEAD, *lines)), auction("6X0-btp"))
    return order_book.preview(desk, BTP, reading.orders)


def enter(desk, *lines):
    order_book.enter(desk, BTP, seen := look(desk, *lines))
    return seen


def about_orders(desk):
    return [one for one in alarms_now(desk) if one.key.startswith(("uncovered", "allocation"))]


@pytest.fixture
def desk(equipped):
    equipped.reopen({"limits.approval_above": 50_000_000, "limits.bid_ceiling": 90_000_000})
    equipped.deliver("6X0-btp")
    enter(equipped.desk, ALFA, BETA)
    return equipped.desk


def test_twice_adds_nothing_and_a_change_leaves_the_earlier_entry(desk, clock):
    first = order_book.book_of(desk, BTP)
    assert len(enter(desk, ALFA, BETA).known) == 2 and order_book.book_of(desk, BTP) == first
    clock.advance(60)
    assert len(enter(desk, "B,Beta Sgr,96.50,2m", "A,Alfa Vita,96.52,6m").changed) == 2
    book = order_book.book_of(desk, BTP)
    assert [(o.reference, o.at) for o in book.orders] == [("B", first.orders[1].at), ("A", clock())]
    assert [step.after.amount // 10**8 for step in book.history] == [5, 3, 2, 6]
    assert not journal_search.audit(desk).problems


def test_a_cancelled_order_stays_cancelled(desk):
    order_book.cancel(desk, BTP, "B")
    assert "stay cancelled: B" in enter(desk, ALFA, BETA).warnings[0].text
    with pytest.raises(Refused, match="new reference"):
        enter(desk, "C,Gamma,96.5,1m", "B,Beta Sgr,96.50,4m")
    assert [order.state for order in order_book.book_of(desk, BTP).orders] == ["live", "cancelled"]


@pytest.mark.parametrize("reference", "AC")
def test_a_preview_does_not_overwrite_what_a_colleague_did_since(desk, reference):
    seen = look(desk, f"{reference},Alfa Vita,96.52,6m", "D,Delta,96.5,2m")
    enter(desk, f"{reference},Alfa Vita,96.52,7m")
    with pytest.raises(Refused, match=f"order {reference} has changed"):
        order_book.enter(desk, BTP, seen)
    assert "D" not in order_book.book_of(desk, BTP).by_reference


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("C,Gamma,97.51,4m", "big_figure"),
        ("C,Gamma,3.95,4m", "wrong_kind"),
        ("C,Gamma,96.51,60m", "amount_slip"),
        ("B,Beta Sgr,96.50,30m", "amount_slip"),
    ],
)
def test_the_guards_catch_a_slip(desk, line, rule):
    assert [(one.rule, one.text[:2]) for one in look(desk, line).warnings] == [
        (rule, f"{line[0]}:")
    ]


def test_an_order_over_the_ceiling_or_after_the_result_is_refused(desk, equipped):
    with pytest.raises(Refused, match=r"C: .*90,000,000"):
        look(desk, "C,Gamma,96.51,91m")
    equipped.deliver("6X3-btp")
    with pytest.raises(Refused, match="already allotted"):
        order_book.cancel(desk, BTP, "A")


def test_every_review_names_the_worst_case_and_what_is_left_out(desk):
    create_users(desk)
    enter(desk, "C,Gamma,96.55,1m")
    order_book.cancel(desk, BTP, "C")
    for grid, left in ((rows("96,52 8m"), []), (rows("96,52 5m"), ["B."])):
        reviews = (
            bid.review(desk, BTP, grid),
            *sending.review_round(desk, {BTP: grid}).lines,
            recovery.review_form(desk, BTP, grid),
            *round_recovery.review_recovery(desk, {BTP: grid}).reviews([BTP]),
        )
        for review in reviews:
            assert [w.text[-2:] for w in review.warnings if w.rule == "uncovered"] == left
            assert left or WORST in review.notes
    review = bid.review(desk, BTP, rows("96,52 8m"))
    asked = approvals.ask(desk, review.dossier, review.proposal, review.warnings)
    assert WORST in asked.request.warnings


def test_a_late_order_without_a_bid_must_be_seen_and_rings(desk, equipped, clock):
    review = bid.review(desk, BTP, rows("96,52 8m"))
    enter(desk, "C,Gamma,96.51,1m")
    with pytest.raises(bid.StaleView, match="1,000,000 of orders without a bid: C"):
        bid.send(desk, review)
    bid.send(desk, bid.review(desk, BTP, rows("96,52 8m")))
    equipped.deliver(equipped.acknowledgement())
    (alarm,) = about_orders(desk)
    assert alarm.tone is Tone.CAUTION and alarm.text.endswith("€ 1,000,000 of orders: C.")
    clock.advance(56 * 60)
    assert [one.tone for one in about_orders(desk)] == [Tone.BAD]
    equipped.place(BTP, "96,52 9m")
    assert not about_orders(desk)


def test_an_allocation_rings_until_confirmed_and_again_when_reopened(desk, equipped, clock):
    equipped.place(BTP, "96,52 8m")
    equipped.deliver("6X3-btp")
    assert [one.tone for one in about_orders(desk)] == [Tone.CAUTION]
    clock.advance(24 * 3600)
    assert [one.tone for one in about_orders(desk)] == [Tone.BAD]
    allocating.confirm(desk, allocating.sharing_of(desk, BTP))
    assert not about_orders(desk)
    later = sample("6X3-btp", {"020": "00000000999", "601": "235900"})
    equipped.deliver(later.replace(b"0964800", b"0964900"))
    (alarm,) = about_orders(desk)
    assert alarm.tone is Tone.BAD and alarm.key.startswith("allocation-reopened")


def test_four_eyes_hold_packed_bids_and_their_plan(desk):
    create_users(desk)
    enter(desk, "C,Gamma,96.51,45m")
    packed = packed_bids.propose(desk, BTP, within=True, market=None)
    with pytest.raises(approvals.ApprovalNeeded):
        packed_bids.send(desk, packed_bids.review(desk, packed), packed)
    assert order_book.book_of(desk, BTP).plan == Plan()


def test_names_are_only_for_those_who_need_them(desk, equipped):
    create_users(desk)
    equipped.place(BTP, "96,52 5m")
    monitor = Monitor(desk)

    def all_that_shows():
        monitor.watch_journal()
        events = journal_search.search(desk, "")
        readings = [journal_search.read_event(desk, event) for event in events]
        return map(repr, (monitor.overview, order_book.book_of(desk, BTP), events, readings))

    assert all("Alfa" in text for text in all_that_shows())
    desk.signed_in = False
    assert not any("Alfa" in text for text in all_that_shows())
    for name in ("approver", "admin"):
        people.sign_in(desk, name, PASSPHRASE)
        assert not any("Alfa" in text for text in all_that_shows())
        with pytest.raises(Refused, match="lacks the role"):
            look(desk, ALFA)
    assert not journal_search.search(desk, "Alfa")
    assert "Beta" not in repr((alarms_now(desk), equipped.sent()))


def test_packing_goes_on_from_the_seats_copy(desk):
    desk.keep_copy()
    desk.book.forget()
    away, plan = replace(desk, from_copy=True), Plan(pinned=(Decimal("96.52"),))
    order_book.save_plan(away, BTP, plan)
    packed = packed_bids.propose(away, BTP, within=False, market=None)
    assert packed.book.plan == plan and len(packed.packing.bids) == 2
    assert WORST in recovery.review_form(away, BTP, rows("96,52 8m")).notes
    with pytest.raises(JournalUnavailable):
        look(away, "C,Gamma,96.51,1m")
    enter(desk, ALFA)
    assert order_book.book_of(desk, BTP).plan == plan


def test_sales_enter_at_one_seat_and_the_trader_sees_it_at_the_next_look(team, seat):
    create_users(team.desk)
    people.sign_in(team.desk, "admin", PASSPHRASE)
    people.save_person(team.desk, "seller", {Role.SALES}, PASSPHRASE)
    people.sign_in(team.desk, "trader", PASSPHRASE)
    people.sign_in(sales := seat("sales"), "seller", PASSPHRASE)
    (monitor := Monitor(team.desk)).watch_journal()
    enter(sales, ALFA)
    monitor.watch_journal()
    assert [(o.client, o.entered_by) for o in monitor.overview.orders[BTP].orders] == [
        ("Alfa Vita", "seller")
    ]
    for job in (
        lambda: bid.review(sales, BTP, rows("96,52 5m")),
        lambda: order_book.save_plan(sales, BTP, Plan(within=True)),
    ):
        with pytest.raises(Refused, match="lacks the role"):
            job()


def test_the_commands_import_pack_and_send(bank, astadesk, tmp_path, at_the_tests_time):
    bank.deliver("6X0-btp")
    (table := tmp_path / "orders.csv").write_text(f"{HEAD}\n{ALFA}\n{BETA}\n007,Gamma,,400000")
    for _ in range(2):
        listed = astadesk("orders", BTP, "--import", table, "--json").json
    assert len(listed) == 3 and listed[2] == {
        "reference": "007",
        "client": "Gamma",
        "account": "client",
        "limit": None,
        "amount": "400000",
        "state": "live",
    }
    assert astadesk("orders", BTP, "--cancel", "B", "--json").json[1]["state"] == "cancelled"
    assert astadesk("orders", BTP, "--cancel", "7").status == 1
    events = journal_search.audit(bank.desk).events
    packed = astadesk("pack", BTP, "--market", "96,60", "--json").json
    assert [
        (*map(Decimal, (b["quote"], b["amount"], b["top_up"])), b["orders"]) for b in packed["bids"]
    ] == [
        (Decimal("96.6"), 500_000, 100_000, ["007"]),
        (Decimal("96.52"), 5_000_000, 0, ["A"]),
    ]
    assert journal_search.audit(bank.desk).events == events
    assert astadesk("submit", BTP, "--yes").status == 2
    sent = astadesk("submit", BTP, "--packed", "--market", "96,60", "--yes", "--json")
    assert len(sent.json["bids"]) == 2 and "Worst case" in sent.err
    assert order_book.book_of(bank.desk, BTP).plan == Plan(market=Decimal("96.6"))
    assert astadesk("record", BTP, "-o", tmp_path / "record.pdf").status == 0
    logs = [path.read_text() for path in tmp_path.rglob("*.log")]
    assert "Gamma" not in repr((bank.sent(), sent, astadesk("status"), logs))
