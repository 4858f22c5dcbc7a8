"""The rehearsal Bank's reception checks, each by its code."""

from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.domain.core.auction import Method, Operation
from desk.domain.core.times import ROME, seconds_between
from desk.gateway.keys import Key, KeyKind
from desk.gateway.security import Sealer
from desk.rni.applications import application
from desk.rni.codec import encode
from desk.rni.returns import faults_of
from desk.simulator.stand_in import StandIn, rehearsal_key
from tests.support.rehearsal import answers, new_bank
from tests.support.samples import AUCTION_DAY, BTP, TENDER, bid, model, sample

FIXED, INVESTMENT = "T/2026/0414", "T/2026/0413"
GOOD = {BTP: [bid("96.5", 10**6)], TENDER: [bid("2", 10**7)]}


@pytest.fixture
def clear_bank(clock):
    bank = new_bank(clock)
    for name in (
        "6X0-btp",
        "6X0-supplementary",
        "6X0-buyback",
        "6G0-collection",
        "6G0-investment",
        "6G0-fixed",
    ):
        bank.announce(model(name))
    answers(bank)
    return bank


def codes(bank, data):
    bank.receive(data)
    (answer,) = answers(bank)
    return [fault.code for fault in faults_of(answer)]


def message(auction_id, bids, stamp=AUCTION_DAY, dealer="09999", contact="DESK"):
    return encode(application(auction_id, bids, dealer, "00000000101", stamp, contact), "PR")


@pytest.mark.parametrize(
    ("auction_id", "bids", "expected"),
    [
        (BTP, ["96.521 1"], []),  # securities art. 10.2: bids are judged after the cut-off
        ("IT0005729931/00099/T/E", ["96.5 1"], ["303"]),
        ("T/2026/0001", ["2 10"], ["528"]),
        (TENDER, ["2 10", "2 20"], ["530"]),
        (FIXED, ["0 10", "0 20"], ["531"]),
        (FIXED, ["2.1 10"], ["532"]),
        (FIXED, ["2 10", "2 20"], ["531", "533"]),
        (FIXED, ["0 10"], []),
        (TENDER, ["0 10"], ["534"]),
        (TENDER, ["2 0"], ["535"]),
        (TENDER, ["2 9"], ["536"]),
        (TENDER, ["2 10", "2.1 10", "2.2 10", "2.3 10"], ["537"]),
        (INVESTMENT, ["0.4 10"], ["538"]),
        (TENDER, ["2.401 10"], ["539"]),
        (TENDER, [], ["540"]),
        ("T/9999/9999", ["2 10"], ["550", "551"]),
    ],
)
def test_bids_in_millions(clear_bank, auction_id, bids, expected):
    parsed = [bid(text.split()[0], int(text.split()[1]) * 10**6) for text in bids]
    assert codes(clear_bank, message(auction_id, parsed).to_bytes()) == expected


@pytest.mark.parametrize(
    ("name", "changes", "code"),
    [
        ("6X1-btp", {"040": "ABCDE"}, "309"),
        ("6X1-btp", {"040": "08888"}, "300"),
        ("6X1-btp", {"6C0": "IT0005729931/00005/T/X"}, "308"),
        ("6X1-btp", {"031": "321026"}, "311"),
        ("6X1-btp", {"601": "256100"}, "312"),
        ("6G1", {"D31": "29132026"}, "502"),
        ("6G1", {"601": "99"}, "503"),
        ("6G1", {"6G0": "T/26"}, "515"),
        ("6G1", {"6G6": "0020000X/000020000000000"}, "518"),
        ("6G1", {"6G6": "00200000/00002000000000X"}, "519"),
        ("6G1", {"040": "ABCDE"}, "520"),
        ("6G1", {"020": "ABC"}, "521"),
        ("6G1", {"D31": "28102026"}, "522"),
        ("6G1", {"6GG": ""}, "525"),
        ("6G1", {"040": "08888"}, "529"),
    ],
)
def test_faulty_fields(clear_bank, name, changes, code):
    assert codes(clear_bank, sample(name, changes)) == [code]


@pytest.mark.parametrize(
    ("auction_id", "sequence", "late"), [(BTP, "302", "301"), (TENDER, "523", "524")]
)
def test_sequence_and_cutoff(clear_bank, clock, auction_id, sequence, late):
    first = message(auction_id, GOOD[auction_id]).to_bytes()
    assert (codes(clear_bank, first), codes(clear_bank, first)) == ([], [sequence])
    clock.advance(3601)
    answers(clear_bank)  # a tender's result
    next_one = message(auction_id, GOOD[auction_id], AUCTION_DAY + timedelta(seconds=1))
    assert codes(clear_bank, next_one.to_bytes()) == [late]


@pytest.mark.parametrize(("ending", "code"), [("00006/T/E", "305"), ("00001/T/A", "300")])
def test_specialists_only(clear_bank, ending, code):
    clear_bank.specialist = False
    assert codes(clear_bank, message(f"IT0005729931/{ending}", GOOD[BTP]).to_bytes()) == [code]


@pytest.mark.parametrize(
    ("auction_id", "wrong", "expected"),
    [
        (BTP, None, []),
        (BTP, KeyKind.AUTHENTICATION, ["304"]),
        (BTP, KeyKind.ENCRYPTION, ["306"]),
        (TENDER, KeyKind.AUTHENTICATION, ["517"]),
        (TENDER, KeyKind.ENCRYPTION, ["501"]),
    ],
)
def test_wrong_keys(clear_bank, auction_id, wrong, expected):
    clear_bank.sealer = Sealer(StandIn(), rehearsal_key)
    ours = Sealer(StandIn(), lambda kind: Key("a", "b") if kind is wrong else rehearsal_key(kind))
    sealed = ours.seal(message(auction_id, GOOD[auction_id])).to_bytes()
    assert b"0000000000000" not in sealed
    assert codes(clear_bank, sealed) == expected


AWKWARD = ["2026-12-31 23:55", "2026-03-29 01:55", "2026-10-25 02:45", "2028-02-29 00:00"]


@settings(max_examples=15)
@given(
    st.datetimes(datetime(2025, 1, 1), datetime(2045, 1, 1))
    | st.sampled_from(AWKWARD).map(datetime.fromisoformat)
)
def test_one_auction_of_each_kind_is_open_at_any_hour_of_any_day(moment):
    now = datetime.fromtimestamp(moment.replace(tzinfo=ROME).timestamp(), ROME)
    bank = new_bank(lambda: now)
    bank.announce_round()
    assert len(answers(bank)) == 21
    auctions = [bank.auction(auction_id) for auction_id in bank.state.listings]
    assert len({(a.operation, a.method, a.quote_kind) for a in auctions}) == 18
    first = [a for a in auctions if a.cutoff == min(one.cutoff for one in auctions)]
    assert [(a.security.kind, a.operation) for a in first] == [("BTP", Operation.PLACEMENT)] * 4
    assert all(600 <= seconds_between(now, a.cutoff) <= 5400 for a in auctions)
    tender = next(
        a for a in auctions if (a.operation, a.method) == (Operation.COLLECTION, Method.MULTIPLE)
    )
    assert codes(bank, message(tender.id, GOOD[TENDER], now).to_bytes()) == []
