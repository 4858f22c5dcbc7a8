"""The 6X messages, from Annex 2 of the securities Agreement."""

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
    signed,
    text,
)

_ISO = "%Y%m%d"
_DATE = field("031", day("date", "%d%m%y"))
_LOAN_PARTS = (
    code("isin", 12),
    number("tranche", 5),
    letters("portion", 1),
    letters("direction", 1),
)
_LOAN = field("6C0", *_LOAN_PARTS, authenticated=1)

ANNOUNCEMENT = Layout(
    "6X0",
    (
        *HEADER,
        _DATE,
        TIME,
        field("6C0", *_LOAN_PARTS),
        field(
            "6C1",
            text("description", 30),
            letters("security_kind", 5),
            decimal("coupon", 3, 4),
            optional(letters("odd_first_coupon", 1)),
            optional(day("first_coupon", _ISO)),
            optional(number("coupon_months", 3)),
            optional(decimal("index_ratio", 3, 6)),
            optional(letters("settled_in_securities", 1)),
        ),
        field("6C2", day("issue", _ISO), day("maturity", _ISO)),
        field(
            "6C4",
            letters("auction_type", 5),
            number("max_bids", 3),
            day("cutoff_date", _ISO),
            hour("cutoff_time", "%H%M"),
            day("settlement", _ISO),
        ),
        Field("6CI", (code("isin", 12),), "exchange_isins", required=False, instances=(1, 10)),
        field(
            "6C5",
            number("accrued_days", 3),
            decimal("accrued", 3, 6),
            number("accrued_basis", 15),
            decimal("fee", 3, 6),
            decimal("spread", 1, 2),
        ),
        field(
            "6C6",
            number("offered", 18),
            optional(number("max_offered", 18)),
            optional(number("min_offered", 18)),
        ),
        field(
            "6C8",
            decimal("tax_price", 3, 3),
            decimal("tick", 1, 3),
            number("increment", 10),
            number("min_amount", 18),
        ),
    ),
)

APPLICATION = Layout(
    "6X1",
    (
        *HEADER,
        CHECK_DIGITS,
        _DATE,
        TIME,
        _LOAN,
        Field(
            "6C9",
            (decimal("quote", 3, 4), text("sign", 1), number("amount", 18), code("isin", 12)),
            "bids",
            instances=(10, 10),
            encrypted=True,
            authenticated=3,
        ),
    ),
)

ACKNOWLEDGEMENT = Layout(
    "6X2",
    (
        *HEADER,
        field("022", code("original_cro", 16)),
        CHECK_DIGITS,
        _LOAN,
        field("031", *_DATE.parts, authenticated=1),
        field("601", *TIME.parts, authenticated=1),
    ),
)

RESULT = Layout(
    "6X3",
    (
        *HEADER,
        CHECK_DIGITS,
        _DATE,
        TIME,
        field("600", day("settlement", _ISO)),
        field("6CG", digits("participant", 5), required=False),
        _LOAN,
        field(
            "6CD",
            number("allotted", 18),
            number("cash", 18),
            number("accrued", 18),
            authenticated=1,
        ),
        Field(
            "6CH",
            (code("isin", 12), decimal("ratio", 3, 6), number("nominal", 18)),
            "deliveries",
            instances=(1, 10),
            authenticated=1,
        ),
        field("6CE", number("total_bid", 18), number("total_allotted", 18), *signed("level")),
        Field(
            "6D1",
            (
                *signed("exclusion"),
                number("excluded_amount", 18),
                number("excluded_bids", 5),
                *signed("safeguard"),
                number("off_auction_amount", 18),
                number("off_auction_bids", 5),
                *signed("best"),
                *signed("worst"),
                decimal("pro_rata", 3, 4),
                number("outstanding", 18),
            ),
            "details",
            required=False,
        ),
        Field(
            "6E5",
            (*signed("average"), *signed("marginal"), *signed("at_lowest"), *signed("at_highest")),
            "simple_yields",
            required=False,
        ),
        Field(
            "6E6",
            (
                *signed("public"),
                *signed("dealers"),
                *signed("average"),
                *signed("at_lowest"),
                *signed("at_highest"),
            ),
            "compound_yields",
            required=False,
        ),
    ),
)

ENTITLEMENT = Layout(
    "6X4",
    (
        *HEADER,
        CHECK_DIGITS,
        _DATE,
        TIME,
        _LOAN,
        field(
            "6D3", number("allotted_to_specialists", 18), decimal("share", 3, 3), authenticated=1
        ),
    ),
)
