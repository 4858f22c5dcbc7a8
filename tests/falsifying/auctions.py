"""Right days of securities auctions: the whole market's bids, allotted by Annex 3."""

from decimal import Decimal

from tests.falsifying.day import DAY, MINUTE
from tests.falsifying.figures import LOT, MILLION, Bond, in_lots, months_on, rounded, share_out
from tests.peers import second_bank as bank
from tests.peers.second_bank import cents, fixed, signed

OTHER_DEALER = "03069"
OLD_BONDS = (bank.isin("IT000511102"), bank.isin("IT000511203"))
UNIFORM, MULTIPLE, SPANISH = "MCS"  # the second letter of the auction's type


def some_bond(day, kind, number=0):
    pick, settlement = day.random, (day.midnight + 2 * DAY).date()
    isin = bank.isin(f"IT00059{number}{pick.randrange(1000):03}")
    if kind == "BOT":
        maturity = settlement + pick.choice((91, 182, 364)) * DAY
        return Bond(isin, kind, settlement, maturity, settlement)
    paid = months_on(settlement.replace(day=15), -pick.randint(2, 5))
    is_new = day.chance(0.3)  # and so its first coupon is short
    return Bond(
        isin,
        kind,
        issue=paid + 10 * DAY if is_new else months_on(paid, -12),
        maturity=months_on(paid, 12 * pick.choice((3, 7, 10, 30))),
        settlement=settlement,
        coupon=Decimal(pick.randrange(50, 500, 5)) / 100,
        first_coupon=months_on(paid, 6) if is_new else None,
        index_ratio=Decimal(pick.randint(100_000, 135_000)) / 100_000 if kind == "BTPI" else None,
        fee=Decimal(pick.choice(("0", "0", "0.2", "0.35"))),
    )


class Line:
    """The truth about one auction. A bid is a quote, an amount and, in an exchange, an ISIN."""

    def __init__(self, day, bond, method, operation="placement", tranche=7):
        self.day, self.bond, self.method, self.operation = day, bond, method, operation
        self.by_yield, self.is_buyback = bond.kind == "BOT", operation == "buyback"
        self.key = f"{bond.isin}/{tranche:05}/T/{'A' if self.is_buyback else 'E'}"
        self.tick = Decimal("0.001" if self.by_yield else "0.01")
        self.worse = self.tick if self.by_yield or self.is_buyback else -self.tick
        yields = (day.random.randint(1500, 3500), day.random.randint(-500, -50), *range(-1, 4))
        self.margin = self.tick * (
            day.random.choice(yields) if self.by_yield else day.random.randint(9500, 10_400)
        )
        self.cutoff, self.bids, self.fills, self.stated = day.time(11), [], [], {}
        self.is_amended = self.is_packed = False
        self.off_auction = self.exclusion = self.safeguard = self.max_offered = None

    def beats(self, quote, other):
        return (other - quote) * self.worse > 0

    def some_bids(self, wins=False):
        pick = self.day.random
        ticks = pick.sample([-3, -2, -1, 0, 0, 1, 2, 30], pick.randint(1, 3))
        return [
            (self.margin + n * self.worse, pick.randint(2000, 60_000) * LOT)
            + ((pick.choice(OLD_BONDS),) if self.operation == "exchange" else ())
            for n in sorted({*ticks, *([-2] if wins else [])})
        ]

    def clear(self, bids):
        """Rivals bid at every level, and the offer runs out at the margin."""
        pick, self.bids = self.day.random, bids
        levels = [self.margin + n * self.worse for n in (-3, -2, -1, 0, 0, 1, 2, 30)]
        market = [*bids, *((quote, pick.randint(100, 900) * MILLION) for quote in levels)]
        at_margin = [n for n, bid in enumerate(market) if bid[0] == self.margin]
        asked = [market[n][1] for n in at_margin]
        left = sum(asked) if self.day.chance(0.15) else in_lots(sum(asked) * pick.uniform(0.1, 0.9))
        shares = dict(zip(at_margin, share_out(asked, left), strict=True))
        won = [
            (quote, shares.get(n, amount if self.beats(quote, self.margin) else 0))
            for n, (quote, amount, *_) in enumerate(market)
        ]
        self.fills, self.pro_rata = won[: len(bids)], rounded(Decimal(100) * left / sum(asked), 4)
        self.total_bid = sum(bid[1] for bid in market)
        self.total_allotted = self.offered = sum(amount for _, amount in won)
        self.best, self.level = levels[0], self.margin
        if self.method != UNIFORM:
            counted = [lot for lot in won if not self.beats(lot[0], self.best)]
            self.level = rounded(sum(q * a for q, a in counted) / sum(a for _, a in counted), 3)
        if self.operation == "placement" and self.method != UNIFORM:
            self.exclusion = self.margin + 20 * self.worse
            self.safeguard = self.margin - 20 * self.worse
            self.excluded = [bid[1] for bid in market if self.beats(self.exclusion, bid[0])]
            self.off_auction = [bid[1] for bid in bids if self.beats(bid[0], self.safeguard)]
        if self.operation == "placement" and self.day.chance(0.5):
            self.offered, self.max_offered = in_lots(self.offered * 0.8), self.offered

    @property
    def allotted(self):
        return sum(amount for _, amount in self.fills)

    def lots(self, method=None, level=None):
        """The quote at which each filled bid is dealt, and its nominal."""
        method, level = method or self.method, self.level if level is None else level

        def dealt_at(quote):
            if method == UNIFORM or (method == SPANISH and self.beats(quote, level)):
                return level
            is_off_auction = self.off_auction and self.beats(quote, self.safeguard)
            return self.safeguard if is_off_auction else quote

        return [(dealt_at(quote), amount) for quote, amount in self.fills if amount]

    def announce(self, at, after=(), offered=None, cutoff=None):
        """One with another offer or cut-off is replaced later."""
        bond, is_supplementary = self.bond, self.operation == "supplementary"
        days, accrued = bond.accrual()
        kind = "ESUP" if is_supplementary else f"E{self.method}{'R' if self.by_yield else 'P'}"
        self.max_bids = {"supplementary": 1, "exchange": 10}.get(self.operation, 5)

        def write(number, stamp):
            text = bank.x0(
                *(number, stamp, self.key, f"{bond.kind} {bond.maturity}", bond.kind),
                *(f"{bond.issue:%Y%m%d}", f"{bond.maturity:%Y%m%d}", kind, self.max_bids),
                *(cutoff or self.cutoff, f"{bond.settlement:%Y%m%d}", offered or self.offered),
                *(self.tick, 1_500_000 if self.by_yield else 500_000, LOT),
                *(bond.coupon, days, accrued, bond.fee),
                first_coupon=f"{bond.first_coupon:%Y%m%d}" if bond.first_coupon else "",
                exchange=OLD_BONDS if self.operation == "exchange" else (),
                index_ratio=bond.index_ratio,
            )
            more = f"/{cents(self.max_offered)}/{cents(self.offered)}" if self.max_offered else ""
            return text.replace("\r\n6C8:", f"{more}\r\n6C8:")

        return self.day.post(
            "6X0", at, write, after=after, line=None if offered or cutoff else self
        )

    def apply(self, bids, after, until=None):
        at = max(step.at for step in after) + MINUTE
        until = until or self.cutoff
        return self.day.apply(self.key, bids, after, bank.x2, self, at, until)

    def _details(self):
        """IDC 6D1. The highest price comes first. Annex 2 gives two yields in either order."""
        is_reversed = self.day.chance(0.5) if self.by_yield else self.is_buyback
        ends = (self.best, self.margin)[:: -1 if is_reversed else 1]
        first, second = (0, 0) if self.method == UNIFORM else ends
        excluded = self.excluded if self.exclusion is not None else []
        off_auction = self.off_auction or []
        return (
            f"6D1:{signed(self.exclusion or 0)}/{cents(sum(excluded))}/{len(excluded):05}"
            f"/{signed(self.safeguard or 0)}/{cents(sum(off_auction))}/{len(off_auction):05}"
            f"/{signed(first)}/{signed(second)}/{fixed(self.pro_rata, 7, 4)}"
            f"/{cents(3 * self.total_allotted)}"
        )

    def _yields(self, level):
        """IDC 6E5 and 6E6. `stated` keeps those that apply, unrounded."""
        low, high = sorted((self.best, self.margin))
        simple = {"average": level, "at_lowest": low, "at_highest": high}
        cheap, dear = (high, low) if self.by_yield else (low, high)
        compound = {"average": level, "at_lowest": cheap, "at_highest": dear}
        if self.method == UNIFORM:
            simple, compound = {"marginal": level}, {"public": level, "dealers": level}
        for name, quote in compound.items():
            net = quote - self.bond.fee if name == "dealers" else quote
            self.stated[f"6E6.{name}"] = self.bond.compound_yield(net)
        groups = {"6E6": ("public", "dealers", "average", "at_lowest", "at_highest")}
        if self.by_yield:
            self.stated |= {f"6E5.{name}": quote for name, quote in simple.items()}
            groups = {"6E5": ("average", "marginal", "at_lowest", "at_highest"), **groups}
        return [
            f"{idc}:"
            + "/".join(signed(rounded(self.stated.get(f"{idc}.{x}", 0), 4)) for x in names)
            for idc, names in groups.items()
        ]

    def report(self, deliver=(), level=None):
        """Our result. Each lie here keeps the cash true to the wrong figure."""
        day, lots = self.day, self.lots(level=level)
        is_plain = self.operation in ("placement", "buyback") and not self.off_auction
        if day.tells("allotted more than we bid", is_plain):
            lots = [*lots, (self.level, sum(bid[1] for bid in self.bids) - self.allotted + LOT)]
        sure = [lot for lot in self.fills if self.beats(lot[0], self.margin)]
        if day.tells("a winning bid is cut", is_plain and sure):
            lots = [(lots[0][0], lots[0][1] - MILLION), *lots[1:]]
        if day.tells("charged a tick more", is_plain and lots):
            lots = [(quote - 5 * self.worse if self.by_yield else quote - self.worse, amount)
                    for quote, amount in lots]  # fmt: skip
        level = self.level if level is None else level
        more = [f"6CG:{bank.DEALER}"] if day.chance(0.3) else []
        more += [] if self.operation == "supplementary" else [self._details()]
        more += self._yields(level) if self.operation == "placement" else []
        day.cash[self.bond.settlement] += self.bond.cash(lots)[0] * (1 if self.is_buyback else -1)
        return self.post_result(lots, level, deliver, more, line=self)

    def post_result(self, lots, level, deliver=(), more=(), **about):
        cash, accrued = self.bond.cash(lots)
        figures = (f"{self.bond.settlement:%Y%m%d}", sum(a for _, a in lots), cash, accrued)
        figures += (self.total_bid, self.total_allotted, level, deliver, more)
        at = self.cutoff + 10 * MINUTE
        return self.day.post("6X3", at, lambda n, at: bank.x3(n, at, self.key, *figures), **about)


def _bid_and_amend(line, after):
    day = line.day
    if day.chance(0.3):
        after = [line.apply(line.some_bids(), after)]
        if day.chance(0.3):
            after = [line.apply([], after)]
    return line.apply(line.bids, after)


def _some_line(day):
    kind = day.random.choice(("BTP", "BTP", "BTPI", "BOT", "BOT", "BOT"))
    return Line(day, some_bond(day, kind), day.random.choice((UNIFORM, MULTIPLE, SPANISH)))


def placement(day):
    line = _some_line(day)
    bids = line.some_bids()
    if line.by_yield and line.method == MULTIPLE and day.chance(0.4):
        bids[:0] = [(line.margin - n * line.worse, 5 * MILLION) for n in (41, 40)]  # off-auction
    elif day.chance(0.3):
        bids += [(line.margin + n * line.worse, 90 * MILLION) for n in (40, 41)]  # excluded
    line.clear(bids)
    if day.chance(0.2):
        first = line.announce(day.time(8), offered=line.offered - 100 * MILLION)
        line.announce(day.time(9))
        day.notices.add("terms")
        line.is_amended = True
    else:
        first = line.announce(day.time(8))
    sent = _bid_and_amend(line, [first])
    if day.tells("the Bank holds a form"):
        bids = [(line.best, 99 * MILLION)]
        again = day.act("bid", line.key, bids, at=sent.at, until=line.cutoff, after=[sent])

        def returned(number, at, cro):
            text = bank.x1(number, at, line.key, bids).replace(bank.cro(number), cro, 1)
            return bank.returned(text, ("6C0", "307"))

        day.reply("RE01", again, returned, None)
    line.report()


def withdrawn(day):
    """The Bank sends no result to a dealer with no bids."""
    line = _some_line(day)
    line.clear(line.some_bids())
    line.apply([], [line.apply(line.bids, [line.announce(day.time(8), offered=line.offered)])])


def buyback(day):
    line = Line(day, some_bond(day, "BTP")._replace(fee=Decimal(0)), MULTIPLE, "buyback")
    line.clear(line.some_bids())
    _bid_and_amend(line, [line.announce(day.time(8))])
    line.report()


def agent(day):
    """We also settle for another dealer, and get a copy of its result."""
    line = Line(day, some_bond(day, day.random.choice(("BTP", "BTPI", "BOT"))), UNIFORM)
    line.clear(line.some_bids())
    line.apply(line.bids, [line.announce(day.time(8))])
    line.report()
    lots, more = [(line.level, day.random.randint(2, 90) * MILLION)], [f"6CG:{OTHER_DEALER}"]
    line.post_result(lots, line.level, more=more, line=line, role="copy")
    day.cash[line.bond.settlement] -= line.bond.cash(lots)[0]


def rerun(day):
    """The first run is void, and the auction is announced again for the afternoon."""
    line, first_cutoff = _some_line(day), day.time(11)
    line.cutoff = day.time(15)
    line.clear(line.some_bids())
    announced = line.announce(day.time(8), cutoff=first_cutoff)
    sent = line.apply(line.some_bids(), [announced], first_cutoff)
    void = (line.key, f"{line.bond.settlement:%Y%m%d}", 0, 0, 0, line.total_bid, 0, 0)
    day.post("6X3", day.time(11.25), lambda n, at: bank.x3(n, at, *void))
    line.apply(line.bids, [sent, line.announce(day.time(12))])
    line.report()
    day.notices |= {"terms", "reopened"}


def supplementary(day):
    bond = some_bond(day, day.random.choice(("BTP", "BTPI", "BOT")))
    ordinary = Line(day, bond, MULTIPLE if bond.kind == "BOT" else UNIFORM)
    ordinary.clear(ordinary.some_bids(wins=True))
    ordinary.apply(ordinary.bids, [ordinary.announce(day.time(8))])
    ordinary.report()
    line = Line(day, bond._replace(fee=Decimal(0)), UNIFORM, "supplementary", tranche=8)
    line.cutoff, line.level = day.time(24 + 15.5), ordinary.level
    line.offered = line.total_allotted = day.random.randint(300, 900) * MILLION
    line.share, line.total_bid = Decimal(day.random.randint(200, 900)) / 100, 2 * line.offered
    due = line.offered * line.share / 100
    asked = in_lots(due * day.random.choice((5, 10, 15)) / 10)
    given = min(asked, in_lots(due) + day.random.choice((0, MILLION)))
    if day.tells("less than our entitlement"):
        given = min(asked, in_lots(due)) - MILLION
    line.bids, line.fills = [(Decimal(0), asked)], [(line.level, given)]
    named = day.random.choice((ordinary, line)).key
    share = (named, 5000 * MILLION, line.share)
    day.post("6X4", day.time(12), lambda n, at: bank.x4(n, at, *share), line=line)
    line.apply(line.bids, [line.announce(day.time(12))])
    is_dearer = day.tells("the supplementary has another price")
    line.report(level=line.level - ordinary.worse if is_dearer else None)
    day.entitlements = {ordinary.key: None, line.key: due}


def _exchange(day, number, prices):
    line = Line(day, some_bond(day, "BTP", number)._replace(fee=Decimal(0)), UNIFORM, "exchange")
    line.clear(line.some_bids(wins=True))
    announced = line.announce(day.time(8))
    line.apply(line.bids, [announced])
    filled = list(zip(line.bids, line.fills, strict=True))
    deliver = []
    for isin, price in prices.items():
        if nominal := sum(amount for bid, (_, amount) in filled if bid[2] == isin):
            ratio = rounded(line.level / price, 5)
            ratio += Decimal("0.001") if day.tells("a wrong conversion ratio") else 0
            deliver.append((isin, ratio, in_lots(nominal * ratio)))
    line.report(deliver)
    for isin, _, nominal in deliver:
        _purchase(line, isin, number, prices[isin], nominal)
    if day.chance(0.3):
        isin = deliver[0][0]
        day.act("enter_price", line.key, isin, prices[isin], at=day.time(10), after=[announced])


def _purchase(line, isin, number, price, nominal):
    day, settlement = line.day, line.bond.settlement
    nominal -= MILLION if day.tells("less is bought than we deliver") else 0
    accrued = rounded(nominal * Decimal("0.00731507"), 2)
    cash = rounded(nominal * price / 100, 2) + accrued
    figures = (f"{isin}/{number + 1:05}/T/A", f"{settlement:%Y%m%d}", nominal, cash, accrued)
    figures += (2000 * MILLION, 2000 * MILLION, price)
    at = line.cutoff + 10 * MINUTE
    day.post("6X3", at, lambda n, at: bank.x3(n, at, *figures), line=line, role="leg")
    day.cash[settlement] += cash


def exchange(day, how_many=1):
    prices = {isin: Decimal(day.random.randint(9700, 10_300)) / 100 for isin in OLD_BONDS}
    for number in range(how_many):
        _exchange(day, number, prices)


def two_exchanges(day):
    exchange(day, 2)


def _send_packed(line, orders):
    """An order is a reference, a limit and an amount."""
    day, line.is_packed = line.day, True
    bidding = {"at": day.time(9), "until": line.cutoff}
    entered = day.act("take", line.key, orders, after=[line.announce(day.time(8))], **bidding)
    sent = day.act("send_packed", line.key, after=[entered], **bidding)
    day.reply("6X2", sent, lambda n, at, cro: bank.x2(n, at, line.key, cro), line)
    if day.tells("a client cancels after we have sent"):
        day.act("cancel_order", line.key, orders[-1][0], after=[sent], **bidding)
    day.act("allocate", line.key, at=line.cutoff, after=[line.report()])
    day.stood[line.key] = line.bids
    pairs = zip(orders, line.fills, strict=True)
    day.shares[line.key] = {name: min(amount, won) for (name, _, amount), (_, won) in pairs}


def client_orders(day):
    """Each order has a limit of its own and is large enough for a bid, so it is packed alone."""
    line = Line(day, some_bond(day, "BOT"), MULTIPLE)
    if day.chance(0.5):
        line.margin = 3 * line.tick  # so that the lowest yield allotted is zero
    bids = [bid for bid in line.some_bids(wins=True) if bid[0] != line.margin]
    line.clear(sorted([*bids, (line.margin, 20 * MILLION)]))
    _send_packed(line, [(f"R{n}", *bid) for n, bid in enumerate(line.bids)])


def small_order(day):
    """An order below the minimum bid is topped up, and does not drag a large one to its limit."""
    line = Line(day, some_bond(day, "BOT"), MULTIPLE)
    keen, large = line.margin - 3 * line.tick, (line.margin - line.tick, 200 * MILLION)
    line.clear([(keen, 1_500_000), large])
    _send_packed(line, [("R0", keen, 100_000), ("R1", *large)])
