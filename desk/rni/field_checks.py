"""For each field of each message of the Bank's: what it is compared with, or why it cannot be.

The comparisons themselves are in `domain/settling`. `tests/falsifying` changes every field, and
holds the desk to this table. A field is named by its IDC and its part in the layout.
"""

from enum import Enum
from typing import NamedTuple


class Sort(Enum):
    COMPARED = "compared"  # it has one right value, so any other rings
    BOUNDED = "bounded"  # only a value outside a range rings
    UNCHECKED = "cannot be checked"


class FieldCheck(NamedTuple):
    sort: Sort
    against: str  # or why it cannot be checked


def _each(sort: Sort, names: str, against: str) -> dict[str, FieldCheck]:
    """The same check for each field in `names`, such as "6CD:cash,accrued 600:settlement"."""
    groups = (group.split(":") for group in names.split())
    parts = (f"{idc}.{part}" for idc, parts in groups for part in parts.split(","))
    return dict.fromkeys(parts, FieldCheck(sort, against))


def _compared(names: str, against: str) -> dict[str, FieldCheck]:
    return _each(Sort.COMPARED, names, against)


def _bounded(names: str, against: str) -> dict[str, FieldCheck]:
    return _each(Sort.BOUNDED, names, against)


def _unchecked(names: str, why: str) -> dict[str, FieldCheck]:
    return _each(Sort.UNCHECKED, names, why)


_HEADER = {
    **_compared("001:type", "The layout of that type. A message that does not fit is set aside."),
    **_compared("040:sender 050:recipient", "The envelope, the Bank's ABI code and ours."),
    **_unchecked(
        "040:sender_branch,sender_office 050:recipient_branch,recipient_office",
        "The Bank may leave them out, and nothing depends on them.",
    ),
    **_unchecked("020:cro", "It is the Bank's own reference, which no other message repeats."),
}
_SEALED = _compared("010:check_digits", "The security module's own, unless the adapter seals.")
_CLOCK = "Only the Bank's clock knows. The stamp puts repeated messages in order."
_X_STAMP = _unchecked("031:date 601:time", _CLOCK)
_G_STAMP = _unchecked("D31:date 601:time", _CLOCK)
_ANSWER_TIME = "This PC's clock, within a tolerance, over the day's acknowledgements."
_LOAN, _TENDER = "6C0:isin,tranche,portion,direction", "6G0:prefix,year,serial"
_SUBJECT = "The auction in which we bid, which is otherwise left without its answer."
_OUR_CRO = _compared(
    "022:original_cro",
    "The references of the messages that we sent, until a later answer or a result settles it.",
)
_ONLY_SOURCE = "The announcement is its only source."

_ANNOUNCEMENT = {
    **_X_STAMP,
    **_compared(_LOAN, "The result's, which otherwise has no terms."),
    **_compared("6C4:settlement", "The result's settlement day."),
    **_compared(
        "6C5:accrued,accrued_basis",
        "Annex 3's formula, for a fixed coupon. For any other, the result's accrued interest."
        " A basis of zero is no entry, and leaves the cash unchecked.",
    ),
    **_bounded("6C5:accrued_days", "Annex 3's count, for a fixed coupon. Zero is no entry."),
    **_compared(
        "6C5:fee 6C1:index_ratio",
        "The result's cash, if we are allotted anything. A zero ratio leaves the cash unchecked.",
    ),
    **_bounded(
        "6C1:security_kind,coupon,first_coupon,coupon_months 6C2:issue,maturity",
        "The accrued interest and the result's yields, as far as those depend on it. The first"
        " coupon falls on the maturity's day of the month.",
    ),
    **_bounded(
        "6C1:settled_in_securities 6C4:auction_type 6CI:isin",
        "The result, which must follow from our bids by that method.",
    ),
    **_bounded("6C6:offered,max_offered", "The total that a placement allots cannot be larger."),
    **_bounded(
        "6C4:max_bids 6C8:tick,increment,min_amount",
        "The bids that we send must keep to it, and a uniform auction's level must be on the tick."
        " A change that comes after our bids rings as changed terms.",
    ),
    **_unchecked("6C1:description 6C4:cutoff_date,cutoff_time", _ONLY_SOURCE),
    **_unchecked("6C5:spread 6C8:tax_price", "No figure in another message follows from it."),
    **_unchecked("6C1:odd_first_coupon", "The dates say the same, and the figures follow those."),
    **_unchecked("6C6:min_offered", "The Treasury may allot less than it offered."),
}

_RESULT = {
    **_X_STAMP,
    **_SEALED,
    **_compared(_LOAN, _SUBJECT),
    **_compared("600:settlement", "The announcement's. For a purchase leg, its exchange's."),
    **_compared("6CG:participant", "Our ABI code. Under another, our own result is missing."),
    **_compared(
        "6CD:allotted",
        "Our bids, the marginal level and the pro rata; a supplementary's entitlement; a purchase"
        " leg's exchange. Where those give only a range, the cash fixes it.",
    ),
    **_compared(
        "6CD:cash,accrued",
        "Annex 3's, from the announcement, the allotment and its prices, also in a copy that we get"
        " as agent. A purchase leg has no announcement, so only their difference is compared."
        " Only the decree prices a bid that is allotted off-auction.",
    ),
    **_compared("6CH:isin,nominal", "Our filled bids, the ratio, and the purchase leg's nominal."),
    **_compared("6CH:ratio", "The price over the buyback price, entered or in the purchase leg."),
    **_bounded("6CE:total_bid", "At least our own bids, and at least the total allotted."),
    **_bounded(
        "6CE:total_allotted",
        "At least our allotment, at most the total bid, and in a placement at most the offer.",
    ),
    **_bounded(
        "6CE:level",
        "A uniform level fixes our cash if we are allotted, and must explain which bids missed."
        " A price is between half and twice our own."
        " A supplementary's is its ordinary auction's (art. 13.i). An average lies between the"
        " two ends. The stated yields follow from it.",
    ),
    **_bounded(
        "6D1:best,worst",
        "The average and our filled bids lie between them, and the margin explains our allotment."
        " A price of zero is no entry.",
    ),
    **_bounded("6D1:pro_rata", "At most 100, and our share at the margin, unless it is zero."),
    **_bounded("6D1:exclusion", "Where we buy, no quote beyond it is allotted."),
    **_bounded(
        "6D1:excluded_amount,excluded_bids",
        "At least our own bids beyond the exclusion level. Zero is no entry.",
    ),
    **_bounded("6D1:safeguard", "In a placement, no quote allotted in the auction beats it."),
    **_bounded("6D1:off_auction_bids", "At least our bids that beat the safeguard, unless zero."),
    **_unchecked("6D1:off_auction_amount", "Annex 2 leaves unclear whether it is euros or cents."),
    **_bounded("6D1:outstanding", "After a placement, at least the total allotted, unless zero."),
    **_bounded(
        "6E5:average,marginal,at_lowest,at_highest 6E6:public,dealers,average,at_lowest,at_highest",
        "Annex 3's yield at that quote, to the last decimal given. In a price auction zero is no"
        " entry. There is no method for a CCT, or for the dealers' yield with a fee. A CCTeu's is"
        " fitted, so a yield that differs from it is left unchecked.",
    ),
}

_ENTITLEMENT = {
    **_X_STAMP,
    **_SEALED,
    **_unchecked(_LOAN, "It may name either tranche, and not every specialist is sent one."),
    **_bounded("6D3:share", "At most 100. We are allotted at least that share, if we bid for it."),
    **_unchecked("6D3:allotted_to_specialists", "It sums other dealers' past allotments."),
}

_TENDER_ANNOUNCEMENT = {
    **_G_STAMP,
    **_compared(_TENDER, "The result's, which otherwise has no terms."),
    **_compared("6G1:operation 6G3:settlement 6G4:repayment", "Each contract's."),
    **_bounded(
        "6G1:tender_type,allotment_method 6G2:rate",
        "The rates of our bids, the result and the contracts must be possible under it.",
    ),
    **_bounded(
        "6G2:max_bids,offered,min_amount,increment,max_per_dealer,min_allotment",
        "Our standing bids and our allotment must keep to it.",
    ),
    **_unchecked("6G2:cutoff_date 6G5:cutoff_time", _ONLY_SOURCE),
    **_unchecked("6G1:operation_name,transaction,listing,public", "Nothing depends on it."),
}

_TENDER_RESULT = {
    **_G_STAMP,
    **_SEALED,
    **_compared(_TENDER, _SUBJECT),
    **_compared("022:original_cro", "The application that stood. Zeros stand for a form."),
    **_compared("6G9:amount", "It is bounded by our bid at that rate, and fixed by the contracts."),
    **_bounded("6G9:rate", "One of our bids' rates, or the fixed rate, if an amount goes with it."),
}

_CONTRACT = {
    **_G_STAMP,
    **_compared(_TENDER, "The tender in which we bid, which is otherwise left without a contract."),
    **_compared(
        "6G1:operation 6G3:settlement 6G4:repayment",
        "The announcement's. In a bilateral contract, only the forward value follows from them.",
    ),
    **_compared("6H0:counterparty", "Our ABI code. Under another, our own contract is missing."),
    **_compared(
        "6H4:rate 6K3:spot_total",
        "The result, and until it comes the bids that may stand. A uniform tender's rate is bounded"
        " by our bids, and fixed by the forward value, as are both figures of a bilateral one.",
    ),
    **_compared("6K4:forward_total", "Annex 3's, from the amount, the rate and the days."),
    **_unchecked("6H1:contract", "The contract is its only source."),
    **_unchecked(
        "6G1:operation_name,transaction,listing,public,tender_type,allotment_method",
        "Nothing depends on it: the announcement's method decides how the rate is checked.",
    ),
    **_unchecked(
        "6H5:isin 6H6:nominal 6H7:price_type 6H8:spot_price 6H9:forward_price 6K1:spot_value"
        " 6K2:forward_value 6K5:spot_accrued 6K6:forward_accrued",
        "It describes securities given against the cash, and a deposit has none.",
    ),
}

FIELD_CHECKS: dict[str, dict[str, FieldCheck]] = {
    message_type: _HEADER | fields
    for message_type, fields in {
        "6X0": _ANNOUNCEMENT,
        "6X2": {
            **_SEALED,
            **_OUR_CRO,
            **_compared(_LOAN, _SUBJECT),
            **_bounded("031:date 601:time", _ANSWER_TIME),
        },
        "6X3": _RESULT,
        "6X4": _ENTITLEMENT,
        "6G0": _TENDER_ANNOUNCEMENT,
        "6G2": {
            **_OUR_CRO,
            **_compared(_TENDER, _SUBJECT),
            **_bounded("D31:date 601:time", _ANSWER_TIME),
        },
        "6G3": _TENDER_RESULT,
        "6G6": {
            **_G_STAMP,
            **_bounded(_TENDER, "A tender in which we bid is otherwise left without its result."),
        },
        "6G7": _CONTRACT,
        "6G9": {
            **_OUR_CRO,
            **_compared("6H1:contract", "The contract that we answered."),
            **_bounded("D31:date 601:time", _ANSWER_TIME),
        },
    }.items()
}
