import pytest

from tests.support.faults import Story

BUYBACK, EXCHANGE = "IT0005900011/00001/T/A", "IT0005900011/00003/T/E"


def placed(astadesk, bank, name, auction_id):
    story = Story(bank, name)
    story.deliver(1)
    assert astadesk("submit", auction_id, story.file(2), "--yes").status == 0
    story.deliver(3, 4)
    return story


def test_status_agrees_with_a_right_buyback_and_not_with_a_wrong_one(astadesk, bank):
    story = placed(astadesk, bank, "buyback", BUYBACK)
    out = astadesk("status").out
    assert "Marginal price: 99.30" in out and "Pro rata: 100.00%" in out
    assert astadesk("status", "--json").json[0]["discrepancies"] == []
    story.deliver(5)
    assert "we make it 50,000,000" in astadesk("status", "--json").json[0]["discrepancies"][0]


def test_the_buyback_price_gives_the_second_leg_and_checks_the_ratio(astadesk, bank):
    placed(astadesk, bank, "exchange", EXCHANGE)
    assert "Purchase leg and net: unknown" in astadesk("status").out
    assert astadesk("buyback-price", EXCHANGE, "IT0005900029", "100", "--json").json[
        "discrepancies"
    ]
    out = astadesk("buyback-price", EXCHANGE, "IT0005900029", "101").out
    assert "341,942.95" in out and "agrees: 0.98218" in out
    assert astadesk("buyback-price", BUYBACK, "IT0005900029", "101").status == 1


def test_check_and_submit_warn_of_wrong_accrued_interest(astadesk, bank, bid_file):
    story, bids = Story(bank, "accrued"), bid_file("99.30,100000000")
    (finding,) = astadesk("check", story.file(1), bids, "--json").json["findings"]
    assert (finding["rule"], finding["severity"]) == ("accrued", "warning")
    story.deliver(1)
    assert "0.6840659" in astadesk("submit", "IT0006000142/00001/T/E", bids, "--yes").err
    story.deliver(2)
    assert "we make it 684,065.90" in astadesk("status").out


@pytest.mark.parametrize(
    ("name", "messages", "tender", "debit"),
    [
        ("cap-bilateral", 2, "T/2026/0510", "800,000,000.00"),
        ("cap-zero-rate", 1, "T/2026/0510", "500,833,333.33"),
        ("outright", 1, "T/2026/0520", "900,000,000.00"),
    ],
)
def test_submit_keeps_to_the_debit_cap(astadesk, bank, name, messages, tender, debit):
    bank.reopen({"limits.optes_debit_cap": 500_000_000})
    story = Story(bank, name)
    story.deliver(*range(1, messages + 1))
    run = astadesk("submit", tender, story.file(2 if name == "outright" else 3), "--yes")
    assert (run.status, bank.sent()) == (1, []) and debit in run.err


def test_submit_does_not_count_a_lost_tender(astadesk, bank):
    bank.reopen({"limits.optes_debit_cap": 500_000_000})
    story = Story(bank, "cap-lost")
    story.deliver(1, 2)
    story.submit(3, "T/2026/0510")
    story.deliver(4, 5)
    assert astadesk("submit", "T/2026/0511", story.file(6), "--yes").status == 0


@pytest.mark.parametrize(("name", "answers"), [("again", ["NO", "SI"]), ("again-same", ["SI"])])
def test_a_contract_that_comes_again_can_be_answered(astadesk, bank, name, answers):
    story = Story(bank, name)
    story.deliver(1)
    for turn, answer in enumerate(answers, 1):
        assert astadesk("answer", "7", answer, "--yes").status == 0
        story.deliver(2 * turn, 2 * turn + 1)
    assert astadesk("contracts", "--json").json[0]["state"] == "to be answered"
    assert astadesk("answer", "7", "SI", "--yes").status == 0
