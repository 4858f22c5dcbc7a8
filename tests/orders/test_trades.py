"""The FIX file, read without the library that writes it."""

from decimal import Decimal

from desk.domain.core.money import cents
from desk.workflows.admin import people
from desk.workflows.orders import allocating
from desk.workflows.orders.trades import export_trades
from desk.workflows.settling.buyback_prices import enter_buyback_price
from tests.orders.allotted import REPLACED, allot, named
from tests.support.samples import BTP, sample
from tests.support.team import PASSPHRASE, create_users

# From TradeCaptureReport in QuickFIX's FIX44.xml: what is required, and the order of such
# fields of the message and of its NoSides group as a bond's trade could use.
HEADER = [8, 9, 35, 49, 56, 34, 52]
REQUIRED = {571, 570, 55, 32, 31, 75, 60, 552, 54, 37}
BODY = [571, 487, 856, 150, 572, 17, 570, 423, 55, 48, 22, 228, 32, 31, 75, 60, 64, 573, 552]
SIDE = [54, 37, 11, 453, 1, 15, 381, 157, 159, 118, 58, 136, 137, 138, 139]
PARTY = [448, 447, 452]


def checked(line):
    head, _, checksum = line.rpartition(b"10=")
    assert checksum == b"%03d\x01" % (sum(head) % 256)
    begin, length, body = head.split(b"\x01", 2)
    assert (begin, length) == (b"8=FIX.4.4", b"9=%d" % len(body))
    pairs = [field.split("=") for field in head.decode("ascii").split("\x01")[:-1]]
    tags, found = [int(tag) for tag, _ in pairs], {int(tag): value for tag, value in pairs}
    assert all(value for _, value in pairs) and set(tags) >= REQUIRED
    assert (found[35], found[552]) == ("AE", "1")
    side = [tag for tag in SIDE if tag in found]
    parties = side.index(453) + 1
    side[parties:parties] = PARTY * int(found[453])
    assert tags == [*HEADER, *(tag for tag in BODY if tag in found), *side]
    return found


def exported(desk, folder):
    done = export_trades(desk, folder / "trades.fix")
    return [checked(line) for line in done.path.read_bytes().split(b"\n")[:-1]], done.notes


def column(reports, *tags):
    return [tuple(one.get(tag) for tag in tags) for one in reports]


def test_our_trade_and_the_clients_keep_their_ids(bank, astadesk, at_the_tests_time, tmp_path):
    desk = allot(bank)
    done = astadesk("export", tmp_path / "a.fix", "--json")
    assert done.json == {"files": [str(tmp_path / "a.fix")]} and "PROVISIONAL" in done.err
    before = [checked(line) for line in (tmp_path / "a.fix").read_bytes().splitlines()]
    assert column(before, 54, 32, 31, 118, 448, 573) == [
        ("1", "75000000", "96.48", "72473736.30", "MEF", "0"),
        ("2", "40000000", "96.48", "38732659.36", "Cliente A", "1"),
        ("2", "30000000", "96.48", "29049494.52", "Cliente B", "1"),
        ("2", "5000000", "96.48", "4841582.42", "Cliente C", "1"),
    ]
    assert column(before, 75, 60, 64)[0] == ("20261029", "20261029-10:10:00", "20261102")
    allocating.confirm(desk, allocating.sharing_of(desk, BTP))
    desk.seat = "another"
    bank.clock.advance(60)
    after, notes = exported(desk, tmp_path)
    assert column(after, 571) == column(before, 571) and len(set(column(after, 571))) == 4
    assert (set(column(after, 487, 573)), notes) == ({("0", "0")}, [])


def test_a_departure_and_a_replaced_result_follow_what_they_replace(bank, tmp_path):
    desk = allot(bank)
    changes = {"A": (cents(30_000_000), Decimal("96.48")), "C": (0, None)}
    allocating.confirm(desk, allocating.sharing_of(desk, BTP), changes, "credit lines")
    first, _ = exported(desk, tmp_path)
    assert column(first[4:], 11, 487, 32) == [("A", "2", "30000000"), ("C", "1", "5000000")]
    assert column(first[4:], 572) == column([first[1], first[3]], 571)
    bank.deliver(REPLACED)
    second, _ = exported(desk, tmp_path)
    assert column(second[:6], 571, 32) == column(first, 571, 32)
    assert column(second[6:], 11, 487, 32) == [
        (None, "2", "50000000"),
        ("A", "2", "40000000"),
        ("B", "2", "10000000"),
    ]
    assert second[6][572] == first[0][571] and len(set(column(second, 571))) == 9


def test_corrected_terms_replace_the_clients_trades(bank, tmp_path):
    before, _ = exported(desk := allot(bank), tmp_path)
    terms = "032/004000000/000000000001000/000200000/000"
    bank.deliver(sample("6X0-btp", {"020": "00000000102", "601": "091000", "6C5": terms}))
    after, _ = exported(desk, tmp_path)
    assert column(after[:4], 571, 32, 31, 118) == column(before, 571, 32, 31, 118)
    assert column(after[4:5], 11, 487, 159) == [("A", "2", "160000.00")]


def test_no_name_can_break_a_message(bank, tmp_path):
    reports, _ = exported(allot(bank, named("Società|10=000", "a\x0154=1\nb", "株")), tmp_path)
    assert [one[448] for one in reports[1:]] == [
        r"Societa\u007c10\u003d000",
        r"a\u000154\u003d1\u000ab",
        r"\u682a",
    ]


def test_a_role_that_sees_no_clients_exports_our_trade_alone(bank, tmp_path):
    create_users(desk := allot(bank))
    people.sign_in(desk, "approver", PASSPHRASE)
    reports, notes = exported(desk, tmp_path)
    assert column(reports, 448) == [("MEF",)] and "left out" in notes[0]


def test_both_legs_of_an_exchange(bank, story, tmp_path):
    exchange, old_bond, day = "IT0005900011/00003/T/E", "IT0005900029", story("exchange")
    day.deliver(1)
    day.submit(2, exchange)
    day.deliver(3)
    day.deliver(4)
    reports, notes = exported(bank.desk, tmp_path)
    assert column(reports, 54, 118) == [("1", "49942032.95")] and old_bond in notes[0]
    enter_buyback_price(bank.desk, exchange, old_bond, "101")
    day.deliver(5)
    reports, notes = exported(bank.desk, tmp_path)
    assert not notes and column(reports[1:], 55, 54, 31, 118, 487) == [
        (old_bond, "2", "101", None, "0"),
        (old_bond, "2", "101", "49600090.00", "2"),
    ]
