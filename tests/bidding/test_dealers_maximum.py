from desk.domain.bidding import application_rules
from desk.domain.core.bids import as_entries
from desk.domain.core.money import cents
from tests.support.samples import auction, bid

BIDS = as_entries([bid("2", 900_000_000), bid("2.1", 200_000_000)])


def test_optes_13_2_does_not_trim_to_the_dealers_maximum():
    verdict = application_rules.check(
        auction("6G0-collection", max_per_dealer=cents(400_000_000)), BIDS
    )
    assert "may reject every bid" in verdict.errors[0].text
    assert verdict.bank_reads == ()


def test_optes_13_2_trims_to_the_amount_on_offer():
    verdict = application_rules.check(
        auction("6G0-collection", max_per_dealer=cents(2 * 10**9)), BIDS
    )
    assert verdict.bank_reads == (bid("2", 900_000_000), bid("2.1", 100_000_000))
