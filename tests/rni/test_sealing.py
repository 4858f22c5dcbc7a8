"""The worked examples at the end of each Annex 2."""

from decimal import Decimal

import pytest

from desk.domain.core.auction import Agreement
from desk.rni import applications, securities
from desk.rni.codec import encode
from desk.rni.message import make_cro
from desk.rni.sealing import string_to_authenticate, string_to_encrypt
from desk.rni.wire import read_wire
from tests.support.samples import AUCTION_DAY, bid, model, sample

UNUSED = "0000000+000000000000000000000000000000"


def application(auction_id, bids):
    return applications.application(auction_id, bids, "09999", make_cro(1), AUCTION_DAY, "X")


def test_securities_example_1_on_price():
    bids = [
        bid("102.25", 10_000_000, "IT1111111113"),
        bid("-102.15", 25_000_000, "IT2222222222"),
        bid("102.75", 11_000_000, "IT2222222222"),
    ]
    message = application("IT0000000000/00001/T/E", bids)
    third = securities.BidLine(
        quote=Decimal("102.75"), sign="x", amount=11 * 10**8, isin=bids[2].isin
    )
    lines = (*message.bids[:2], third, *message.bids[3:])
    wire = encode(message.model_copy(update={"bids": lines}), "PR")
    assert string_to_encrypt(wire) == (
        "1022500+000000001000000000IT1111111113"
        "1021500-000000002500000000IT2222222222"
        "1027500x000000001100000000IT2222222222" + UNUSED * 7
    )
    assert string_to_authenticate(wire) == (
        "IT0000000000/00001/T/E"
        "1022500/+/000000001000000000/IT1111111113"
        "1021500/-/000000002500000000/IT2222222222"
        "1027500/x/000000001100000000/IT2222222222" + "0" * 15
    )


def test_securities_example_2_on_yield():
    bids = [bid("1.12", 10_000_000), bid("1.15", 25_000_000), bid("-0.75", 11_000_000)]
    wire = encode(application("IT0000000000/00001/T/E", bids), "PR")
    assert string_to_encrypt(wire) == (
        "0011200+000000001000000000000000000000"
        "0011500+000000002500000000000000000000"
        "0007500-000000001100000000000000000000" + UNUSED * 7
    )
    assert string_to_authenticate(wire) == (
        "IT0000000000/00001/T/E"
        "0011200/+/000000001000000000/000000000000"
        "0011500/+/000000002500000000/000000000000"
        "0007500/-/000000001100000000/000000000000" + "0" * 15
    )


def test_optes_example():
    bids = [bid("2.25", 100_000), bid("2.15", 250_000), bid("2.75", 1_125_000)]
    wire = encode(application("T/2005/0001", bids), "PR")
    assert string_to_encrypt(wire) == (
        "002250000000000100000000021500000000002500000000275000000000112500000" + "0" * 161
    )
    assert string_to_authenticate(wire) == (
        "00225000/00000001000000000215000/00000002500000000275000/000000112500000"
        + "00000000/000000000000000" * 3
        + "0" * 16
    )


def test_a_result_authenticates_only_its_first_exchange_line():
    wire = read_wire(sample("6X3-btp") + b"6CH:IT0009990109/001000000/000000000100000000\r\n")
    assert "IT0009990109" not in string_to_authenticate(wire)


def test_a_contract_is_encrypted_but_has_no_check_digits():
    wire = read_wire(sample("6G7"))
    assert string_to_encrypt(wire) == "000020000000000000020001111111"
    assert string_to_authenticate(wire) == ""


@pytest.mark.parametrize(
    ("agreement", "name"),
    [(Agreement.SECURITIES, "6X1-key-test"), (Agreement.OPTES, "6G1-key-test")],
)
def test_key_tests_match_the_samples(agreement, name):
    expected = model(name)
    assert expected == applications.application(
        applications.KEY_TEST_IDS[agreement],
        applications.KEY_TEST_BIDS[agreement],
        "09999",
        make_cro(int(expected.cro[:9])),
        expected.stamp,
        applications.KEY_TEST_CONTACT,
    )


def test_a_contact_name_is_transliterated_and_cut():
    assert applications.contact_as_sent("Łukasz  Niccolò\nŞahin") == "Lukasz Niccolo"
