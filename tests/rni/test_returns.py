import pytest

from desk.rni.error_codes import CODES
from desk.rni.returns import faults_of, send_back
from desk.rni.wire import read_wire
from tests.support.samples import sample


def test_every_code_of_both_agreements_is_explained():
    securities = range(300, 314)
    application = [*range(500, 504), *range(515, 541), 550, 551]
    answer = [504, 512, 513, 514, 598, 599]
    assert set(CODES) == {str(code) for code in (*securities, *application, *answer, 999)}


@pytest.mark.parametrize("banner", [b"MESSAGGIO ERRATO", b"MESSAGE ERROR"])
def test_the_errors_are_read_under_either_banner(banner):
    faults = faults_of(read_wire(sample("6G1-returned").replace(b"MESSAGGIO ERRATO", banner)))
    assert [(fault.field, fault.code) for fault in faults] == [("601", "523"), ("6G6", "536")]
    assert "below the minimum" in faults[1].meaning


def test_an_unknown_code_is_shown_as_it_came():
    (fault,) = faults_of(read_wire(sample("6X1-returned").replace(b"- 301", b"- 777")))
    assert fault.text.startswith("777: This code is not in the Agreements")


def test_the_fifth_of_more_than_five_errors_is_999():
    wire = send_back(read_wire(sample("6G1")), [("6G6", str(code)) for code in range(530, 536)])
    assert [fault.code for fault in faults_of(wire)] == ["530", "531", "532", "533", "999"]


def test_a_return_is_read_even_though_its_fields_are_what_was_wrong():
    data = sample("6X1-returned", {"6C0": "nonsense", "031": "99"})
    assert faults_of(read_wire(data))[0].code == "301"
