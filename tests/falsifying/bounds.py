"""Whether a changed field must ring, by the words of the table and the truth about the day.

A compared field must, but for the conditions that the table states. A bounded one must once it has
left its bounds. Nothing here asks the product.
"""

from decimal import Decimal

from desk.rni.field_checks import FIELD_CHECKS, Sort
from tests.falsifying import auctions, tenders
from tests.falsifying.day import MINUTE
from tests.falsifying.figures import LOT, forward_value, in_lots, rounded

ACKNOWLEDGEMENTS = ("6X2", "6G2", "6G9")


def sort_of(change):
    return FIELD_CHECKS[change.type][change.field].sort


def must_ring(change, times):
    """`times` says when each step happens."""
    if sort_of(change) is Sort.UNCHECKED or change.field == "010.check_digits":
        return False  # on these days the adapter seals
    if change.field[:3] in ("001", "040", "050"):
        return True
    rules = _acknowledgement if change.type in ACKNOWLEDGEMENTS else _RULES[change.type]
    verdict = rules(change, change.step.line, change.new, times)
    if verdict is None:
        assert sort_of(change) is Sort.COMPARED, f"{change.type} {change.field} has no bounds here"
        return True
    return bool(verdict)


def _acknowledgement(change, line, new, times):
    sent = change.step.answers
    sendings = [step.answers for step in times if step.name[:3] in ACKNOWLEDGEMENTS]
    if change.field.endswith((".date", ".time")):
        if sent is not max(sendings, key=times.get):
            return False
        # The change was made to the step's earliest time, and the true stamp may be later.
        stamp = times[sent].replace(tzinfo=None)
        if change.field.endswith(".date"):
            stamp = stamp.combine(new.date(), stamp.time())
        else:
            stamp = stamp.combine(stamp.date(), new.time())
        stamp = stamp.replace(tzinfo=sent.at.tzinfo)
        return not times[sent] - MINUTE <= stamp <= times[change.step] + MINUTE
    return not any(sent in other.after for other in sendings)  # a later answer settles it


def _breaks_terms(part, line, new):
    amounts = [100 * bid[1] for bid in line.bids]
    if part == "max_bids":
        return 0 < new < len(amounts)
    return min(amounts) < new


def _announcement(change, line, new, times):
    bond, part = line.bond, change.field[4:]
    is_priced = line.allotted and not line.off_auction

    def changes_cash(other, lots=None):
        return is_priced and other.cash(lots or line.lots()) != bond.cash(line.lots())

    if change.field.startswith("6C0"):
        return not line.is_amended  # or else the earlier announcement gives the terms
    if part in ("max_bids", "min_amount", "increment", "tick"):
        last_bid = max(at for step, at in times.items() if step.until)
        if line.is_packed or times[change.step] > last_bid:
            return False  # packing keeps to any terms, and later ones ring as a change
    match part:
        case "accrued_basis":
            return bond.coupon and new
        case "accrued_days":
            return bond.coupon and new
        case "fee" | "index_ratio":
            return (new or part == "fee") and changes_cash(bond._replace(**{part: new}))
        case "coupon" | "issue" | "maturity" | "coupon_months":
            value = new if part == "coupon" else int(new) if part == "coupon_months" else new.date()
            if part == "coupon_months" and (not value or 12 % value):
                return False
            other = bond._replace(**{part: value})
            if not bond.coupon:
                return part == "maturity" and changes_cash(other)
            return other.accrual()[1] != bond.accrual()[1]
        case "first_coupon":
            return new.day != bond.maturity.day
        case "security_kind":
            return bond.coupon and new == "BOT"
        case "settled_in_securities":
            return line.operation != "supplementary" and (line.allotted or not line.is_amended)
        case "auction_type":
            return changes_cash(bond, line.lots(method=new[1]))
        case "isin" if change.field == "6CI.isin":
            return any(bid[2] == change.old for bid in line.bids)
        case "offered" | "max_offered":
            row = change.row | {part: new}
            most = max(row["offered"], row.get("max_offered", 0))
            return line.operation == "placement" and 0 < most < 100 * line.total_allotted
        case "max_bids" | "min_amount":
            return _breaks_terms(part, line, new)
        case "increment":
            return new and any(100 * bid[1] % new for bid in line.bids)
        case "tick":
            quotes = [bid[0] for bid in line.bids]
            is_uniform = line.method == auctions.UNIFORM and line.operation != "supplementary"
            return new and any(quote % new for quote in quotes + [line.level] * is_uniform)
    return None


def _is_unexplained(line, margin):
    """Whether a bid that beats this margin went short, or one that it beats got anything."""
    return any(
        (line.beats(quote, margin) and won < bid[1]) or (line.beats(margin, quote) and won)
        for bid, (quote, won) in zip(line.bids, line.fills, strict=True)
    )


def _level(line, new):
    if line.operation == "supplementary":
        return True
    if line.method != auctions.UNIFORM:
        return line.beats(new, line.best) or line.beats(line.margin, new)
    if line.by_yield and new <= -50:
        return True
    is_dearer = line.bond.cash(line.lots(level=new)) != line.bond.cash(line.lots())
    return is_dearer or _is_unexplained(line, new)


def _ends(change, line, new):
    if line.method == auctions.UNIFORM:
        return False
    row = change.row | {change.field[4:]: new}
    best, margin = sorted((row["best"], row["worst"]), key=lambda quote: quote * line.worse)
    if not (best or margin) or not (new or line.by_yield):
        return False  # no entry
    filled = [quote for quote, won in line.fills if won and not line.beats(quote, line.best)]
    is_outside = any(line.beats(q, best) or line.beats(margin, q) for q in (line.level, *filled))
    return is_outside or _is_unexplained(line, margin)


def _stated_yield(change, line, new):
    true = line.stated.get(change.field)
    if true is None or (change.field == "6E6.dealers" and line.bond.fee):
        return False
    places = next(places for places in (2, 3, 4) if new == rounded(new, places))
    return (new or line.by_yield) and abs(new - true) > Decimal("1.6").scaleb(-places)


def _totals(change, new, ours, asked, most):
    if change.field == "6CE.total_bid":
        return new < max(100 * asked, change.row["total_allotted"])
    return not 100 * ours <= new <= min(change.row["total_bid"], most or new)


def _result(change, line, new, _):
    if change.step.role != "own":
        return _others_result(change, line, new)
    is_placement = line.operation == "placement"
    match change.field:
        case "6CG.participant":
            return int(new)
        case "6CD.cash":
            return not line.off_auction
        case "6CH.isin" | "6CH.ratio":
            return change.row["nominal"]
        case "6CE.total_bid" | "6CE.total_allotted":
            most = 100 * (line.max_offered or line.offered) if is_placement else None
            return _totals(change, new, line.allotted, sum(bid[1] for bid in line.bids), most)
        case "6CE.level":
            return _level(line, new)
        case "6D1.best" | "6D1.worst":
            return _ends(change, line, new)
        case "6D1.pro_rata":
            pairs = zip(line.bids, line.fills, strict=True)
            shared = [(bid[1], won) for bid, (quote, won) in pairs if quote == line.margin]
            return new > 100 or (new and any(abs(a * new / 100 - w) > 2 * LOT for a, w in shared))
        case "6D1.exclusion":
            is_set = line.operation in ("placement", "exchange")
            return is_set and new and line.beats(new, line.margin)
        case "6D1.excluded_amount" | "6D1.excluded_bids":
            ours = [b[1] for b in line.bids if line.exclusion and line.beats(line.exclusion, b[0])]
            return 0 < new < (len(ours) if change.field.endswith("bids") else 100 * sum(ours))
        case "6D1.safeguard":
            # Annex 2 does not say whether the best quote counts those allotted off-auction.
            best = line.margin if line.method == auctions.UNIFORM or line.off_auction else line.best
            return is_placement and new and line.beats(best, new)
        case "6D1.off_auction_bids":
            return bool(line.safeguard) and 0 < new < len(line.off_auction)
        case "6D1.outstanding":
            return is_placement and 0 < new < 100 * line.total_allotted
    return _stated_yield(change, line, new) if change.field[:3] in ("6E5", "6E6") else None


def _others_result(change, line, new):
    """An agent's copy or a purchase leg answers no bid of ours."""
    if change.field in ("6CD.allotted", "6CD.cash", "6CD.accrued", "600.settlement"):
        return True
    if change.step.role == "leg":
        return change.field in ("6C0.isin", "6C0.direction", "6CE.level")
    return False


def _entitlement(change, line, new, _):
    return new > 100 or line.allotted < min(line.bids[0][1], in_lots(line.offered * new / 100))


def _tender_announcement(change, line, new, _):
    won, rates = [100 * x for _, x in line.fills if x], {rate for rate, _ in line.deals}
    match part := change.field[4:]:
        case "operation" | "settlement" | "repayment":
            return bool(won)
        case "tender_type":
            return new == "FR" and rates - {line.rate}
        case "allotment_method" if line.method == tenders.MULTIPLE:
            return len(rates) > 1
        case "allotment_method":
            return line.method == tenders.UNIFORM and won and line.deals != line.fills[:1]
        case "rate" if line.method == tenders.FIXED:
            return bool(won)
        case "rate":
            return new and any(line.beats(new, rate) for rate in rates)
        case "max_bids" | "min_amount":
            return _breaks_terms(part, line, new)
        case "increment":
            return new and any(100 * (a - tenders.MIN_AMOUNT) % new for _, a in line.bids)
        case "offered" | "max_per_dealer":
            return 0 < new < sum(won)
        case "min_allotment":
            pairs = zip(line.bids, line.fills, strict=True)
            return any(0 < 100 * x < min(new, 100 * asked) for (_, asked), (_, x) in pairs)
    return None


def _tender_result(change, line, new, _):
    if change.field != "6G9.rate":
        return None
    possible = {rate for rate, _ in line.bids} | ({0} if line.method == tenders.FIXED else set())
    return change.row["amount"] and new not in possible


def _contract(change, line, new, _):
    if change.field == "6H4.rate" and line.method in (None, tenders.UNIFORM):
        days = (line.settlement, line.repayment)
        return forward_value(line.amount, new, *days) != forward_value(
            line.amount, change.old, *days
        )
    if line.key is None and change.field in ("6G1.operation", "6H0.counterparty"):
        return False  # no tender is left without its contract
    return None


_RULES = {
    "6X0": _announcement,
    "6X3": _result,
    "6X4": _entitlement,
    "6G0": _tender_announcement,
    "6G3": _tender_result,
    "6G6": lambda *_: True,
    "6G7": _contract,
}
