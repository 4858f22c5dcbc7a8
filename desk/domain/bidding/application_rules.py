"""The verdict on an application: every fault, and what the Bank would make of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from desk.domain.arithmetic.accrual import accrual_differences
from desk.domain.bidding.bid_rules import RowCheck, caps_each_bid, quote_to_send, returned_with
from desk.domain.bidding.clauses import cite, clause
from desk.domain.core.auction import Agreement, Auction, Method, Operation
from desk.domain.core.bids import Bid, Column, Entry, Finding, Severity, total, warning
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount

# OPTES art. 13.1: these faults lose the whole application, not one bid.
_FATAL_IN_OPTES = ("duplicate_quote", "fixed_rate")


@dataclass(frozen=True)
class Verdict:
    bids: tuple[Bid, ...]  # the complete rows, as they would be sent
    findings: tuple[Finding, ...]
    bank_reads: tuple[Bid, ...]

    @property
    def errors(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.is_error)

    @property
    def counted(self) -> tuple[Bid, ...]:
        """What counts towards a limit."""
        return self.bank_reads if self.errors else self.bids


def check(auction: Auction, entries: Sequence[Entry]) -> Verdict:
    rows = {entry.row: RowCheck(auction, entry) for entry in entries}
    findings = [finding for row in rows.values() for finding in row.findings]
    kept = {number: row.bank_reads for number, row in rows.items() if row.bank_reads}
    if not entries:
        outcome = tr("The Bank would read it as a withdrawal.")
        fault = tr("The application has no bids.")
        findings.append(Finding("incomplete", None, fault, outcome, cite(auction, None)))
    findings += _duplicates(auction, entries)
    findings += _drop_surplus(auction, entries, kept)
    findings += _over_dealers_maximum(auction, kept) or _cap_total(auction, kept)
    findings += (warning("accrued", None, check.text) for check in accrual_differences(auction))
    if auction.agreement is Agreement.OPTES and any(f.rule in _FATAL_IN_OPTES for f in findings):
        kept.clear()
    return Verdict(tuple(_complete(auction, entries)), in_order(findings), tuple(kept.values()))


def in_order(findings: Sequence[Finding]) -> tuple[Finding, ...]:
    """Row by row with errors first, then what concerns the whole application."""
    return tuple(sorted(findings, key=lambda f: (f.row is None, f.row, not f.is_error)))


def _complete(auction: Auction, entries: Sequence[Entry]) -> Iterator[Bid]:
    for entry in entries:
        quote = quote_to_send(auction, entry.quote)
        if quote is not None and entry.amount is not None:
            yield Bid(quote, entry.amount, entry.isin)


def _duplicates(auction: Auction, entries: Sequence[Entry]) -> Iterator[Finding]:
    if auction.method is Method.FIXED:
        return
    if auction.agreement is Agreement.OPTES:
        severity, outcome = Severity.ERROR, returned_with("530")
    else:
        severity, outcome = Severity.WARNING, tr("The Bank would take both.")
    first_row: dict[object, int] = {}
    for entry in entries:
        first = first_row.setdefault((entry.quote, entry.isin), entry.row)
        if entry.quote is not None and first != entry.row:
            fault = tr("The same quote as row {row}.", row=first)
            rule = "duplicate_quote"
            yield Finding(
                rule, entry.row, fault, outcome, clause(auction, rule), severity, Column.QUOTE
            )


def _best_first(auction: Auction, kept: dict[int, Bid]) -> list[int]:
    return sorted(kept, key=lambda row: auction.rank(kept[row].quote))


def _drop_surplus(
    auction: Auction, entries: Sequence[Entry], kept: dict[int, Bid]
) -> list[Finding]:
    """Securities keep the first bids listed; OPTES keeps the most competitive."""
    order = [entry.row for entry in entries]
    outcome = tr("The Bank would exclude this bid.")
    if auction.agreement is Agreement.OPTES:
        order = _best_first(auction, kept) + [row for row in order if row not in kept]
        code = "531" if auction.method is Method.FIXED else "537"
        outcome = tr(
            "The Bank would exclude this bid, or return them all with code {code}.", code=code
        )
    surplus = order[auction.max_bids :]
    for row in surplus:
        kept.pop(row, None)
    fault = tr("Too many bids: this auction takes {count}.", count=auction.max_bids)
    return [Finding("max_bids", r, fault, outcome, clause(auction, "max_bids")) for r in surplus]


def _over_dealers_maximum(auction: Auction, kept: dict[int, Bid]) -> list[Finding]:
    """OPTES art. 13.2 lists every correction, and cuts bids only to the amount on offer."""
    most, asked = auction.max_per_dealer, total(kept.values())
    if not most or asked <= most or (auction.offered and auction.offered <= most):
        return []
    kept.clear()
    fault = tr(
        "The total of {total} is over the {most} allowed to each dealer.",
        total=show_amount(asked),
        most=show_amount(most),
    )
    outcome = tr(
        "The Bank does not correct this fault (art. 13.2), so the Bank may reject every bid."
    )
    return [Finding("max_amount", None, fault, outcome, cite(auction, None))]


def _cap_total(auction: Auction, kept: dict[int, Bid]) -> list[Finding]:
    cap, asked = auction.cap, total(kept.values())
    if cap is None or asked <= cap or caps_each_bid(auction):
        return []
    fault = tr(
        "The total of {total} is over the cap of {cap}.",
        total=show_amount(asked),
        cap=show_amount(cap),
    )
    cited = clause(auction, "max_amount")
    if auction.operation in (Operation.BUYBACK, Operation.EXCHANGE):
        outcome = tr("The Bank would take the bids, but cannot fill them all.")
        return [Finding("max_amount", None, fault, outcome, cited, Severity.WARNING)]
    _trim(auction, kept, cap)
    outcome = tr("The Bank would cut the least competitive bids to fit.")
    return [Finding("max_amount", None, fault, outcome, cited)]


def _trim(auction: Auction, kept: dict[int, Bid], room: Cents) -> None:
    for row in _best_first(auction, kept):
        amount = min(kept[row].amount, room)
        room -= amount
        if amount:
            kept[row] = kept[row]._replace(amount=amount)
        else:
            del kept[row]
