"""From the result to a confirmed allocation, and the papers that tell the clients."""

import re
import zipfile
from dataclasses import replace
from decimal import Decimal

import pytest

from desk.domain.core.errors import Refused
from desk.domain.core.money import cents
from desk.workflows.admin import people
from desk.workflows.orders import allocating, order_book
from desk.workflows.orders.confirmations import write_confirmations
from tests.orders.allotted import ORDERS, REPLACED, allot, bid_for, enter, named
from tests.orders.books import order
from tests.support.samples import BTP, sample
from tests.support.signing import page_count, text_of
from tests.support.team import PASSPHRASE, create_users

PRICE = Decimal("96.48")


def sharing(bank):
    return allocating.sharing_of(bank.desk, BTP)


def millions(found):
    return {s.order.reference: s.amount / cents(10**6) for s in found.allocation.shares}


def alarm(bank):
    with bank.desk.read() as reader:
        dossier = bank.desk.book.dossier(reader, BTP)
        return allocating.is_confirmed(reader, dossier), allocating.reopened(reader, dossier)


def test_the_command_proposes_then_confirms(bank, astadesk, at_the_tests_time, tmp_path):
    allot(bank)
    found = astadesk("allocation", BTP, "-o", tmp_path / "out", "--json").json
    assert [(one["amount"], one["price"], one["cash"]) for one in found["orders"]] == [
        ("40000000", "96.48", "38732659.36"),
        ("30000000", "96.48", "29049494.52"),
        ("5000000", "96.48", "4841582.42"),
        ("0", None, "0.00"),
    ]
    assert (found["own"], found["gain"], found["confirmed"]) == ("0", "150000.00", False)
    first = min((tmp_path / "out").glob("*.pdf"))
    assert "PROVISIONAL" in text_of(first.read_bytes())

    done = astadesk("allocation", BTP, "--confirm", "-o", tmp_path / "out", "--language", "it")
    said = text_of(first.read_bytes())
    assert "Confirmed by" in done.out and "PROVVISORIA" not in said
    assert all(x in said for x in ("38.732.659,36", "COLLAUDO", "commissioni non sono incluse"))


def test_there_is_nothing_to_allocate_before_the_result(bank, astadesk, at_the_tests_time):
    bid_for(bank)
    done = astadesk("allocation", BTP)
    assert done.status and "The result has not come" in done.err


def test_orders_after_the_cut_off_take_no_more_than_was_asked_in_time(bank):
    bid_for(bank)
    bank.clock.advance(3601)
    enter(bank.desk, order("LATE", "96.55", 9_000_000), order("A", "96.52", 60_000_000))
    enter(bank.desk, order("D", "96.55", 5_000_000))
    order_book.cancel(bank.desk, BTP, "C")
    bank.deliver("6X3-btp")
    found = sharing(bank)
    assert millions(found) == {"A": 40, "B": 30, "D": 0, "LATE": 0}
    assert "A, LATE, D, C" in found.cautions[1]
    given = allocating.confirm(bank.desk, found, {"LATE": (cents(5_000_000), PRICE)}, "by phone")
    assert (millions(given)["LATE"], given.allocation.own_amount) == (5, 0)


def test_a_result_that_differs_or_bids_in_doubt_are_told(bank):
    bid_for(bank)
    bank.submit(BTP, "96.60 10000000")
    bank.deliver(
        sample("6X3-btp", {"6CD": "000000007500000000/000000007247000000/000000000026373630"})
    )
    said = " ".join(sharing(bank).cautions)
    assert "which of our bids stood" in said and "differs from our own figures" in said


def test_an_order_that_no_bid_carried_is_named(bank):
    allot(bank)
    assert sharing(bank).uncovered == ("C",)  # 75 million were bid at 96.48 or better


def test_a_departure_needs_a_reason_and_keeps_within_the_order(bank):
    desk, less = allot(bank), {"A": (cents(30_000_000), PRICE)}
    seen = sharing(bank)
    for departures, reason, refusal in (
        (less, " ", "Give the reason"),
        ({"A": (cents(41_000_000), PRICE)}, "why", "The client ordered"),
        ({"B": (cents(1_000_000), Decimal("96.49"))}, "why", "beyond the client's limit"),
    ):
        with pytest.raises(Refused, match=refusal):
            allocating.confirm(desk, seen, departures, reason)
    assert alarm(bank) == (False, None)
    allocating.confirm(desk, seen, less, "credit line")
    assert (sharing(bank).departures, alarm(bank)) == (less, (True, None))
    with pytest.raises(Refused, match="changed since you looked"):
        allocating.confirm(desk, seen)


def test_a_replaced_result_reopens_it_and_a_repeated_one_does_not(bank, tmp_path):
    desk = allot(bank)
    allocating.confirm(desk, sharing(bank))
    bank.deliver(sample("6X3-btp", {"020": "00000002299", "601": "111500"}))
    assert alarm(bank) == (True, None)
    bank.deliver(REPLACED)
    assert alarm(bank) == (False, sharing(bank).reopened) and "replaced" in alarm(bank)[1]
    assert millions(sharing(bank)) == {"A": 40, "B": 10, "C": 0, "D": 0}
    allocating.confirm(desk, sharing(bank))
    assert "This replaces" in text_of(write_confirmations(desk, BTP, tmp_path)[0].read_bytes())


def test_a_role_without_clients_neither_sees_nor_confirms_nor_prints(bank, tmp_path):
    create_users(desk := allot(bank))
    people.sign_in(desk, "approver", PASSPHRASE)
    assert "Cliente" not in repr(sharing(bank))
    with pytest.raises(Refused, match="lacks the role"):
        allocating.confirm(desk, sharing(bank))
    with pytest.raises(Refused, match="name clients"):
        write_confirmations(desk, BTP, tmp_path / "out")


def test_each_client_has_a_file_of_its_own_whatever_its_name(bank, tmp_path):
    names = ("../../Alfa", "Alfa?", "CON", "<b>Beta</b> & C", "=1+1", "株式", "会社", "Ω" * 60)
    *pdfs, workbook = write_confirmations(allot(bank, named(*names)), BTP, tmp_path / "out")
    assert len({path.name.lower() for path in (tmp_path / "out").glob("*.pdf")}) == len(names)
    assert all(re.fullmatch(r"[A-Za-z0-9-]{1,90}\.pdf", path.name) for path in pdfs)
    texts = [text_of(path.read_bytes()) for path in pdfs]
    assert [re.findall(r"\bR\d\b", text) for text in texts] == [[f"R{n}"] for n in range(8)]
    assert [names[3] in text for text in texts] == [n == 3 for n in range(8)]
    with zipfile.ZipFile(workbook) as book:
        assert b"<t>=1+1</t>" in book.read("xl/sharedStrings.xml")
        assert b"<f>" not in book.read("xl/worksheets/sheet1.xml")


def test_many_orders_run_over_pages(bank, tmp_path):
    many = [replace(ORDERS[0], reference=f"N{n}", amount=cents(100_000)) for n in range(90)]
    pdf = write_confirmations(allot(bank, many), BTP, tmp_path)[0].read_bytes()
    said, pages = text_of(pdf), page_count(pdf)
    assert pages > 1 and said.count("COLLAUDO") == pages and said.count("Cash (€)") > 1
    assert "N89" in said and "Total 9,000,000 9,000,000" in said


def test_orders_before_an_acknowledged_application_are_in_time_by_any_clock(bank, clock):
    clock.advance(2 * 3600)  # this PC is past the cut-off, and the Bank is not
    allot(bank)
    assert sum(millions(sharing(bank)).values()) > 0 and not sharing(bank).late
