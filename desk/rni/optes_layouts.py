"""The 6G messages, from Annex 2 of the OPTES Agreement."""

from desk.rni.layout import (
    CHECK_DIGITS,
    HEADER,
    TIME,
    Field,
    Layout,
    code,
    day,
    decimal,
    digits,
    field,
    hour,
    letters,
    number,
    optional,
    text,
)

_ITALIAN = "%d%m%Y"
_DATE = field("D31", day("date", _ITALIAN))
_STAMPED = (*HEADER, _DATE, TIME)
_TENDER = field("6G0", letters("prefix", 1), number("year", 4), number("serial", 4))
_KIND = field(
    "6G1",
    letters("operation_name", 2),
    letters("transaction", 2),
    letters("operation", 2),
    optional(letters("listing", 1)),
    letters("public", 1),
    letters("tender_type", 2),
    letters("allotment_method", 2),
)
_SETTLEMENT = field("6G3", day("settlement", _ITALIAN))
_REPAYMENT = field("6G4", optional(day("repayment", _ITALIAN)), required=False)
_ORIGINAL_CRO = field("022", code("original_cro", 16)._replace(padded=False))
_CONTRACT = field("6H1", digits("contract", 11))


def _rate_table(idc: str, group: str) -> Field:
    parts = (decimal("rate", 3, 5), number("amount", 15))
    return Field(idc, parts, group, instances=(10, 10), encrypted=True, authenticated=6)


ANNOUNCEMENT = Layout(
    "6G0",
    (
        *_STAMPED,
        _TENDER,
        _KIND,
        field(
            "6G2",
            day("cutoff_date", _ITALIAN),
            number("max_bids", 2),
            optional(number("offered", 15)),
            optional(number("min_amount", 15)),
            optional(number("increment", 15)),
            optional(number("max_per_dealer", 15)),
            optional(number("min_allotment", 15)),
            optional(decimal("rate", 3, 5)),
        ),
        _SETTLEMENT,
        _REPAYMENT,
        field("6G5", hour("cutoff_time")),
    ),
)

APPLICATION = Layout(
    "6G1",
    (
        *_STAMPED,
        CHECK_DIGITS,
        _TENDER,
        _rate_table("6G6", "bids"),
        field("6GG", text("contact", 15)),
    ),
)

ACKNOWLEDGEMENT = Layout("6G2", (*HEADER, _ORIGINAL_CRO, _DATE, TIME, _TENDER))

RESULT = Layout(
    "6G3", (*_STAMPED, CHECK_DIGITS, _TENDER, _ORIGINAL_CRO, _rate_table("6G9", "allotments"))
)

CANCELLATION = Layout("6G6", (*_STAMPED, _TENDER))

CONTRACT = Layout(
    "6G7",
    (
        *_STAMPED,
        field("6G0", *_TENDER.parts, required=False),
        _KIND,
        field("6H0", digits("counterparty", 5)),
        _CONTRACT,
        _SETTLEMENT,
        _REPAYMENT,
        field("6H4", decimal("rate", 3, 5)),
        field("6H5", code("isin", 12), required=False),
        field("6H6", number("nominal", 15), required=False),
        field("6H7", code("price_type", 3), required=False),
        field("6H8", decimal("spot_price", 7, 5), required=False),
        field("6H9", decimal("forward_price", 7, 5), required=False),
        field("6K1", number("spot_value", 15), required=False),
        field("6K2", number("forward_value", 15), required=False),
        Field("6K3", (number("spot_total", 15),), encrypted=True),
        Field("6K4", (number("forward_total", 15),), encrypted=True),
        field("6K5", number("spot_accrued", 15), required=False),
        field("6K6", number("forward_accrued", 15), required=False),
    ),
)

CONTRACT_ANSWER = Layout(
    "6G8", (*_STAMPED, field("6GC", digits("contract", 11), letters("answer", 2)))
)

ANSWER_ACKNOWLEDGEMENT = Layout("6G9", (*HEADER, _ORIGINAL_CRO, _CONTRACT, _DATE, TIME))
