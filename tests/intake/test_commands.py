import pytest

from tests.support.samples import auction, sample, sample_path
from tests.support.sheet_cases import REFUSALS, SHEETS, each_case, figures, told


def assert_right(done, case):
    if cause := REFUSALS.get(case["file"]):
        assert case["may_refuse"] and done.status == 2 and cause in done.err
    else:
        assert done.status == 0, done.err
        assert figures(bid.values() for bid in done.json["bids"]) == figures(case["bids"])
        assert told(case) in done.err


@each_case
def test_check_reads_what_the_owner_meant(astadesk, case):
    announcement = sample_path(case["announcement"].removesuffix(".rni"))
    assert_right(astadesk("check", announcement, SHEETS / case["file"], "--json"), case)


@each_case
def test_submit_sends_what_the_owner_meant_or_nothing(astadesk, bank, case):
    name = case["announcement"].removesuffix(".rni")
    bank.drop(sample(name))
    astadesk("sync")
    assert_right(
        astadesk("submit", auction(name).id, SHEETS / case["file"], "--yes", "--json"), case
    )
    assert len(bank.sent()) == (case["file"] not in REFUSALS)


@pytest.mark.parametrize("written", ["-0,478", "-0.478", "-,478", "-0,478%"])
def test_a_negative_yield_is_a_value_and_not_an_option(astadesk, written):
    terms = ("--type", "BOT", "--settlement", "30/10/2020", "--maturity", "30/04/2021")
    done = astadesk("price", *terms, "--yield", written, "--json")
    assert done.json["price"] == "100.242"  # 100 / (1 - 0.478 x 182 / 36,000)
