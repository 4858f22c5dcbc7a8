"""The rules that one bid can break by itself (art. 12 and 13 of both Agreements)."""

from decimal import Decimal

from desk.domain.bidding.clauses import clause
from desk.domain.core.auction import QUOTE_CEILING, Agreement, Auction, Method, Operation, QuoteKind
from desk.domain.core.bids import Bid, Column, Entry, Finding, Severity
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, round_down, round_up, show_amount

AMOUNT_CEILING = {Agreement.SECURITIES: 10**18, Agreement.OPTES: 10**15}


def quote_to_send(auction: Auction, typed: Decimal | None) -> Decimal | None:
    if auction.operation is Operation.SUPPLEMENTARY:
        return Decimal(0)
    if auction.method is Method.FIXED and typed is None:
        return auction.fixed_rate or Decimal(0)
    return typed


def caps_each_bid(auction: Auction) -> bool:
    return auction.operation is Operation.SUPPLEMENTARY or (
        auction.operation is Operation.PLACEMENT and auction.method is Method.UNIFORM
    )


class RowCheck:
    """`bank_reads` is the bid after the Bank's corrections, or None where it is excluded."""

    def __init__(self, auction: Auction, entry: Entry) -> None:
        self._auction = auction
        self._row = entry.row
        self.findings: list[Finding] = []
        quote = self._check_quote(entry.quote)
        amount = self._check_amount(entry.amount)
        eligible = self._check_isin(entry.isin)
        self.bank_reads: Bid | None = None
        if quote is not None and amount is not None and eligible:
            self.bank_reads = Bid(quote, amount, entry.isin)

    def _report(
        self,
        rule: str,
        column: Column,
        fault: str,
        outcome: str = "",
        fixes: tuple[str, ...] = (),
        severity: Severity = Severity.ERROR,
    ) -> None:
        outcome = outcome or tr("The Bank would exclude this bid.")
        cited = clause(self._auction, rule)
        self.findings.append(
            Finding(rule, self._row, fault, outcome, cited, severity, column, fixes)
        )

    def _check_quote(self, typed: Decimal | None) -> Decimal | None:
        auction = self._auction
        quote = quote_to_send(auction, typed)
        if quote is None:
            self._report("incomplete", Column.QUOTE, tr("The quote is missing."))
            return None
        if auction.method is Method.FIXED:
            return self._check_fixed_quote(typed, quote)
        if abs(quote) >= QUOTE_CEILING:
            fault = tr("A quote can have at most three digits before the decimal point.")
            self._report("field_width", Column.QUOTE, fault, tr("It cannot be sent."))
            return None
        signed = quote if auction.quote_kind is QuoteKind.YIELD else self._check_positive(quote)
        if signed is None:
            return None
        rounded = self._check_tick(signed)
        if rounded == 0 and auction.quote_kind is not QuoteKind.YIELD:
            return None
        return self._check_limit(rounded)

    def _check_fixed_quote(self, typed: Decimal | None, quote: Decimal) -> Decimal | None:
        auction = self._auction
        if auction.operation is Operation.SUPPLEMENTARY:
            if typed:
                fault = tr("A supplementary takes no quote, so zero is sent.")
                outcome = tr("The Bank applies the ordinary auction's level.")
                self._report("fixed_rate", Column.QUOTE, fault, outcome, (), Severity.WARNING)
            return quote
        if quote in (0, auction.fixed_rate):
            return quote
        rate = auction.show_quote(auction.fixed_rate or Decimal(0))
        fault = tr("This tender's rate is fixed at {rate}.", rate=rate)
        self._report("fixed_rate", Column.QUOTE, fault, returned_with("532"), (rate,))
        return None

    def _check_positive(self, quote: Decimal) -> Decimal | None:
        is_rate = self._auction.quote_kind is QuoteKind.RATE
        if quote == 0:
            fault = tr("The rate is zero.") if is_rate else tr("The price is zero.")
            self._report("zero_quote", Column.QUOTE, fault, returned_with("534") if is_rate else "")
            return None
        if quote > 0:
            return quote
        if is_rate:
            fault = tr("The message cannot carry a negative rate.")
            self._report("negative_quote", Column.QUOTE, fault, tr("It cannot be sent."))
            return None
        unsigned = self._auction.show_quote(-quote)
        fault = tr("A price cannot be negative.")
        self._report("negative_quote", Column.QUOTE, fault, _read_as(unsigned), (unsigned,))
        return -quote

    def _check_tick(self, quote: Decimal) -> Decimal:
        auction = self._auction
        below, above = round_down(quote, auction.tick), round_up(quote, auction.tick)
        if below == above:
            return quote
        # Every rounding in the articles goes the Treasury's way.
        read = below if auction.lowest_wins else above
        nearest = [q for q in (below, above) if q > 0 or auction.quote_kind is QuoteKind.YIELD]
        self._report(
            "tick",
            Column.QUOTE,
            tr("Off the tick of {tick}.", tick=auction.show_quote(auction.tick)),
            _read_as(auction.show_quote(read)),
            tuple(auction.show_quote(q) for q in nearest if abs(q) < QUOTE_CEILING),
        )
        return read

    def _check_limit(self, quote: Decimal) -> Decimal | None:
        auction = self._auction
        if auction.limit_rate is None or auction.rank(quote) <= auction.rank(auction.limit_rate):
            return quote
        limit = auction.show_quote(auction.limit_rate)
        if auction.lowest_wins:
            fault, code = tr("Above the limit rate of {limit}.", limit=limit), "539"
        else:
            fault, code = tr("Below the limit rate of {limit}.", limit=limit), "538"
        self._report("limit_rate", Column.QUOTE, fault, _excluded_or_returned(code), (limit,))
        return None

    def _check_amount(self, amount: Cents | None) -> Cents | None:
        auction = self._auction
        optes = auction.agreement is Agreement.OPTES
        if amount is None:
            self._report("incomplete", Column.AMOUNT, tr("The amount is missing."))
            return None
        if amount >= AMOUNT_CEILING[auction.agreement]:
            fault = tr("The amount has more digits than the message can hold.")
            self._report("field_width", Column.AMOUNT, fault, tr("It cannot be sent."))
            return None
        if amount < auction.min_amount:
            minimum = show_amount(auction.min_amount)
            fault = tr("Below the minimum of {minimum}.", minimum=minimum)
            outcome = _excluded_or_returned("536") if optes else ""
            self._report("min_amount", Column.AMOUNT, fault, outcome, (minimum,))
            return None
        excess = (amount - (auction.min_amount if optes else 0)) % auction.increment
        amount -= excess
        if excess:
            fault = tr("Not in steps of {step}.", step=show_amount(auction.increment))
            nearest = (show_amount(amount), show_amount(amount + auction.increment))
            self._report("increment", Column.AMOUNT, fault, _read_as(nearest[0]), nearest)
        if caps_each_bid(auction) and auction.cap and amount > auction.cap:
            cap = show_amount(auction.cap)
            fault = tr("More than the {cap} on offer.", cap=cap)
            self._report("max_amount", Column.AMOUNT, fault, _read_as(cap), (cap,))
            return auction.cap
        return amount

    def _check_isin(self, isin: str | None) -> bool:
        eligible = self._auction.exchange_isins
        if self._auction.operation is not Operation.EXCHANGE:
            if isin is None:
                return True
            fault = tr("Only an exchange takes a security in payment.")
        elif isin is None:
            fault = tr("The security to deliver is missing.")
        elif isin in eligible:
            return True
        else:
            fault = tr("{isin} is not accepted in this exchange.", isin=isin)
        only_choice = eligible if len(eligible) == 1 else ()
        self._report("exchange_security", Column.ISIN, fault, fixes=only_choice)
        return False


def returned_with(code: str) -> str:
    return tr("The Bank would return the whole message with code {code}.", code=code)


def _excluded_or_returned(code: str) -> str:
    return tr("The Bank would exclude this bid, or return them all with code {code}.", code=code)


def _read_as(value: str) -> str:
    return tr("The Bank would read {value}.", value=value)
