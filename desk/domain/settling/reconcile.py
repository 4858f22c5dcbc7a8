"""A result recomputed from the announcement and the application that stood."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from desk.domain.arithmetic.accrual import accrual_differences, by_annex_3
from desk.domain.arithmetic.cash import DENOMINATION
from desk.domain.bidding import application_rules
from desk.domain.bidding.supplementary import entitlement
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Fill, Result, fills_of
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Operation, Security
from desk.domain.core.bids import Bid, as_entries, total
from desk.domain.core.comparisons import (
    Agreed,
    Check,
    agrees,
    differences,
    differs,
    not_checked,
    within,
)
from desk.domain.core.language import language, tr
from desk.domain.core.money import Cents, show_amount
from desk.domain.settling.cash_checks import accrued_check, cash_checks, copy_checks
from desk.domain.settling.exchange_checks import delivery_checks, purchase_checks, ratio_checks
from desk.domain.settling.market_checks import market_differences
from desk.domain.settling.tender_checks import allotment_checks, reference_check
from desk.domain.settling.yield_checks import yield_checks


@dataclass(frozen=True)
class Reconciliation:
    fills: tuple[Fill, ...] = ()
    checks: tuple[Check, ...] = ()
    unsound: str = ""  # a difference in the allotment or a price

    @property
    def differences(self) -> list[str]:
        return differences(self.checks)


def reconcile(dossier: Dossier) -> Reconciliation:
    """An exchange's purchase leg is checked with its exchange."""
    copies = tuple(check for copy in dossier.agent_copies for check in copy_checks(dossier, copy))
    found = _ours(dossier)
    return replace(found, checks=found.checks + copies) if copies else found


def own_differences(dossier: Dossier) -> list[str]:
    """Of our own result, on which our contracts, cash and allocation rest."""
    return _ours(dossier).differences


def _ours(dossier: Dossier) -> Reconciliation:
    if dossier.result is None or dossier.leg_of:
        return Reconciliation()
    found = _reconcile(dossier, language())
    if found.differences and dossier.position.gap and (doubt := dossier.position.doubt):
        return Reconciliation((), (not_checked(tr("Allotment"), doubt),))  # we lack some bids
    return found


def explains(dossier: Dossier, bids: Sequence[Bid]) -> bool:
    """Whether a securities result's allotment, cash and deliverables follow from these bids."""
    auction, result = dossier.auction, dossier.result
    if not (auction and auction.security and result):
        return False
    # A wrong accrued interest is a difference of its own, and says nothing about our bids.
    return any(
        not differences(_bid_checks(dossier, security, fills_of(auction, read, result)))
        for security in (by_annex_3(auction), auction.security)
        for read in {tuple(bids), _as_the_bank_reads(auction, bids)}
    )


@lru_cache(maxsize=256)
def _reconcile(dossier: Dossier, _language: str) -> Reconciliation:
    auction, result = dossier.auction, dossier.result
    assert result
    if auction is None:
        unknown = not_checked(tr("Cash"), tr("We do not have the auction's terms."))
        checks = (_within(result.allotted, 0, 0), unknown, *yield_checks(None, result))
        return Reconciliation((), checks)
    cases = {bids: _under_the_terms(dossier, bids) for bids in _candidates(dossier, result)}
    return next(iter(cases.values())) if len(cases) == 1 else _undecided(auction, cases)


def _candidates(dossier: Dossier, result: Result) -> Sequence[tuple[Bid, ...]]:
    """A 6G3 names its application, even one that should not have stood."""
    named = [a.bids for a in dossier.position.applications if a.reference == result.application]
    return named or dossier.possible or [dossier.standing]


def _as_the_bank_reads(auction: Auction, bids: Sequence[Bid]) -> tuple[Bid, ...]:
    verdict = application_rules.check(auction, as_entries(bids))
    return verdict.counted


def _under_the_terms(dossier: Dossier, bids: tuple[Bid, ...]) -> Reconciliation:
    """Terms that changed after the bids went may have the Bank exclude or correct some."""
    auction, found = dossier.auction, _had_they_stood(dossier, bids)
    assert auction
    if not found.differences or (read := _as_the_bank_reads(auction, bids)) == bids:
        return found
    corrected = _had_they_stood(dossier, read)
    if corrected.differences:
        return found
    text = tr(
        "Under the current terms, the Bank excludes or corrects some of our bids. It reads them"
        " as: {bids}",
        bids=auction_text.bids_text(auction, read),
    )
    return replace(corrected, checks=(Check(Agreed.YES, text), *corrected.checks))


def _had_they_stood(dossier: Dossier, bids: Sequence[Bid]) -> Reconciliation:
    auction, result = dossier.auction, dossier.result
    assert auction and result
    fills = fills_of(auction, bids, result)
    if auction.agreement is Agreement.OPTES:
        checks = [reference_check(dossier.position, result)]
        checks += allotment_checks(auction, fills, result)
    else:
        return _of_securities(dossier, fills)
    return Reconciliation(tuple(fills), tuple(checks))


def _of_securities(dossier: Dossier, fills: Sequence[Fill]) -> Reconciliation:
    """Nothing agrees if the allotment or a price differs, since every figure rests on those."""
    auction, result = dossier.auction, dossier.result
    assert auction and result
    security = by_annex_3(auction)
    allotment, *of_bids = _bid_checks(dossier, security, fills)
    market = list(market_differences(auction, [fill.bid for fill in fills], result))
    if dossier.ordinary_difference and result.allotted:
        text = tr("This is based on a result that differs from our figures.")
        market.append(Check(Agreed.NO, f"{text} {dossier.ordinary_difference}"))
    checks = [
        allotment,
        *of_bids,
        accrued_check(security, result),
        *market,
        *accrual_differences(auction),
        *yield_checks(auction, result),
        *purchase_checks(dossier, fills),
    ]
    unsound = differences([allotment, *market, *ratio_checks(dossier, fills).values()])
    if unsound:
        rest = not_checked(tr("The other figures"), tr("They depend on the figures that differ."))
        checks = [*(check for check in checks if check.agreed is not Agreed.YES), rest]
    return Reconciliation(tuple(fills), tuple(checks), next(iter(unsound), ""))


def _undecided(auction: Auction, cases: dict[tuple[Bid, ...], Reconciliation]) -> Reconciliation:
    """Only what holds whichever application stood is stated as fact."""
    first, *others = cases.values()
    checks = [check for check in first.checks if all(check in one.checks for one in others)]
    reason = tr("We do not know which application stood.")
    guesses = [not_checked(tr("Allotment to each bid"), reason)]
    for bids, case in cases.items():
        own = " ".join(check.text for check in case.checks if check not in checks)
        text = tr(
            "If this stood ({bids}): {checks}",
            bids=auction_text.bids_text(auction, bids),
            checks=own or tr("The figures are the same."),
        )
        guesses.append(Check(Agreed.NOT_CHECKED, text))
    if all(case.differences for case in cases.values()) and not differences(checks):
        text = tr("No application that may have stood explains the result.")
        checks.append(Check(Agreed.NO, text))
    return Reconciliation((), (*checks, *guesses))


def _bid_checks(dossier: Dossier, security: Security, fills: Sequence[Fill]) -> Iterator[Check]:
    auction, result = dossier.auction, dossier.result
    assert auction and result
    yield _allotment(dossier, auction, [fill.bid for fill in fills], result)
    yield from cash_checks(dossier, security, fills, result)
    if auction.operation is not Operation.EXCHANGE:
        if nominal := sum(line.nominal for line in result.deliverables):
            remark = tr("This auction is not an exchange.")
            yield differs(tr("Nominal to deliver"), show_amount(nominal), "0", remark)
    else:
        ratios = ratio_checks(dossier, fills).items()
        unconfirmed = [isin for isin, check in ratios if check.agreed is not Agreed.YES]
        yield from delivery_checks(fills, result, unconfirmed)


def _within(allotted: Cents, least: Cents, most: Cents) -> Check:
    return within(tr("Allotment"), allotted, least, most)


def _allotment(dossier: Dossier, auction: Auction, bids: Sequence[Bid], result: Result) -> Check:
    asked, marginal = total(bids), result.marginal(auction)
    if auction.operation is Operation.SUPPLEMENTARY:
        due = (entitlement(dossier) or 0) // DENOMINATION * DENOMINATION
        return _within(result.allotted, min(asked, due), asked)
    if not (result.total_allotted and bids):
        return _within(result.allotted, 0, 0)
    if marginal is None:
        average = result.level  # and a bid that beats it beats the margin too
        beats = (
            x for x in bids if average is not None and auction.rank(x.quote) < auction.rank(average)
        )
        if not (sure := total(beats)) <= result.allotted <= asked:
            return _within(result.allotted, sure, asked)
        return not_checked(tr("Allotment"), tr("The message gives no marginal level."))
    better = total(bid for bid in bids if auction.rank(bid.quote) < auction.rank(marginal))
    at_margin = [bid for bid in bids if bid.quote == marginal]
    least, most = 0, total(at_margin)
    if result.pro_rata is not None and result.pro_rata <= 100 and at_margin:
        # The percentage has four decimals, and each share is rounded to the denomination.
        share, slack = (
            int(most * result.pro_rata / 100),
            most // 10**6 + DENOMINATION * len(at_margin),
        )
        least, most = max(0, share - slack), min(most, share + slack)
        if least <= result.allotted - better <= most:
            return agrees(tr("Allotment"), show_amount(result.allotted))
    return _within(result.allotted, better + least, better + most)
