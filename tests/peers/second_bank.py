"""RNI messages written straight from the Agreements' layouts, sharing no code with the product."""

from decimal import Decimal

BANK, DEALER = "01000", "09999"
NO_ISIN = "0" * 12


def fixed(value, width, places=0):
    scaled = abs(Decimal(str(value))).scaleb(places)
    assert scaled == int(scaled) and len(str(int(scaled))) <= width, (value, width, places)
    return f"{int(scaled):0{width}d}"


def cents(euros, width=18):
    return fixed(euros, width, 2)


def signed(quote):
    return f"{fixed(quote, 7, 4)}/{'-' if Decimal(str(quote)) < 0 else '+'}"


def isin(body):
    assert len(body) == 11
    digits = "".join(str(int(c, 36)) for c in body)[::-1]
    total = sum(sum(divmod(int(d) * 2, 10)) if i % 2 == 0 else int(d) for i, d in enumerate(digits))
    return f"{body}{-total % 10}"


def cro(n):
    return f"{n:09d}{n % 13:02d}"


def message(kind, n, body, outgoing=False, env="PR"):
    application = "BI013" if kind.startswith("6X") else "BI014"
    sender, recipient = (DEALER, BANK) if outgoing else (BANK, DEALER)
    return "".join(
        f"{line}\r\n"
        for line in [
            f"FROM:{sender}{application}{env}",
            f"TO:{recipient}{application}{env}",
            "CATEGORY:BI00",
            f"001:{kind}",
            f"040:{sender}",
            f"050:{recipient}",
            f"020:{cro(n)}",
            *body,
        ]
    )


def stamp_x(at):
    return [f"031:{at:%d%m%y}", f"601:{at:%H%M%S}"]


def stamp_g(at):
    return [f"D31:{at:%d%m%Y}", f"601:{at:%H%M%S}"]


def x0(
    n,
    at,
    key,
    description,
    security,
    issue,
    maturity,
    auction,
    max_bids,
    cutoff,
    settlement,
    offered,
    tick,
    minimum,
    step=1000,
    coupon=0,
    days=0,
    accrued=0,
    fee=0,
    tax_price=0,
    first_coupon="",
    exchange=(),
    env="PR",
    index_ratio=None,
):
    odd, months = "S" if first_coupon else "N", "006" if coupon else "000"
    indexed = fixed(index_ratio, 9, 6) if index_ratio else ""
    return message(
        "6X0",
        n,
        [
            *stamp_x(at),
            f"6C0:{key}",
            f"6C1:{description:<30}/{security:<5}/{fixed(coupon, 7, 4)}/{odd}"
            f"/{first_coupon}/{months}/{indexed}/{'S' if exchange else 'N'}",
            f"6C2:{issue}/{maturity}",
            f"6C4:{auction:<5}/{max_bids:03d}/{cutoff:%Y%m%d}/{cutoff:%H%M}/{settlement}",
            *(f"6CI:{code}" for code in exchange),
            f"6C5:{days:03d}/{fixed(accrued, 9, 6)}/{1000:015d}/{fixed(fee, 9, 6)}/000",
            f"6C6:{cents(offered)}",
            f"6C8:{fixed(tax_price, 6, 3)}/{fixed(tick, 4, 3)}/{cents(step, 10)}/{cents(minimum)}",
        ],
        env=env,
    )


def x1_bids(bids):
    rows = [(*bid, NO_ISIN)[:3] for bid in bids] + [(0, 0, NO_ISIN)] * (10 - len(bids))
    return [f"6C9:{signed(quote)}/{cents(amount)}/{code}" for quote, amount, code in rows]


def x1(n, at, key, bids):
    return message(
        "6X1", n, ["010:00000", *stamp_x(at), f"6C0:{key}", *x1_bids(bids)], outgoing=True
    )


def x2(n, at, key, original):
    return message("6X2", n, [f"022:{original:<16}", "010:00000", f"6C0:{key}", *stamp_x(at)])


def x3(n, at, key, settlement, nominal, cash, accrued, asked, allotted, quote, deliver=(), more=()):
    """`deliver` holds an exchange's ISINs, ratios and nominals; `more` the optional IDCs."""
    legs = deliver or [(NO_ISIN, 0, 0)]
    return message(
        "6X3",
        n,
        [
            "010:00000",
            *stamp_x(at),
            f"600:{settlement}",
            f"6C0:{key}",
            f"6CD:{cents(nominal)}/{cents(cash)}/{cents(accrued)}",
            *(f"6CH:{code}/{fixed(ratio, 9, 6)}/{cents(due)}" for code, ratio, due in legs),
            f"6CE:{cents(asked)}/{cents(allotted)}/{signed(quote)}",
            *more,
        ],
    )


def d1(pro_rata, first=0, second=0, exclusion=0, safeguard=0, outstanding=0):
    """`first` is the highest price or lowest yield allotted, and `second` the other extreme."""
    no_bids = f"{cents(0)}/{0:05d}"
    return (
        f"6D1:{signed(exclusion)}/{no_bids}/{signed(safeguard)}/{no_bids}"
        f"/{signed(first)}/{signed(second)}/{fixed(pro_rata, 7, 4)}/{cents(outstanding)}"
    )


def x4(n, at, key, allotted, share):
    return message(
        "6X4",
        n,
        ["010:00000", *stamp_x(at), f"6C0:{key}", f"6D3:{cents(allotted)}/{fixed(share, 6, 3)}"],
    )


def g0(
    n,
    at,
    key,
    side,
    cutoff,
    maturity,
    offered,
    rate,
    tender="VR/MR",
    max_bids=3,
    minimum=10_000_000,
    step=1_000_000,
    ceiling=None,
):
    return message(
        "6G0",
        n,
        [
            *stamp_g(at),
            f"6G0:{key}",
            f"6G1:NC/FD/{side}/R/Y/{tender}",
            f"6G2:{cutoff:%d%m%Y}/{max_bids:02d}/{cents(offered, 15)}"
            f"/{cents(minimum, 15)}/{cents(step, 15)}"
            f"/{cents(ceiling, 15) if ceiling else ''}//{fixed(rate, 8, 5)}",
            f"6G3:{cutoff:%d%m%Y}",
            f"6G4:{maturity:%d%m%Y}",
            f"6G5:{cutoff:%H%M%S}",
        ],
    )


def g_rows(idc, bids):
    rows = [*bids] + [(0, 0)] * (10 - len(bids))
    return [f"{idc}:{fixed(rate, 8, 5)}/{cents(amount, 15)}" for rate, amount in rows]


def g1(n, at, key, bids, contact="DESK TITOLI"):
    return message(
        "6G1",
        n,
        [*stamp_g(at), "010:00000", f"6G0:{key}", *g_rows("6G6", bids), f"6GG:{contact:<15}"],
        outgoing=True,
    )


def g2(n, at, key, original):
    return message("6G2", n, [f"022:{original}", *stamp_g(at), f"6G0:{key}"])


def g3(n, at, key, original, allotted):
    return message(
        "6G3",
        n,
        [*stamp_g(at), "010:00000", f"6G0:{key}", f"022:{original}", *g_rows("6G9", allotted)],
    )


def g6(n, at, key):
    return message("6G6", n, [*stamp_g(at), f"6G0:{key}"])


def g7(n, at, key, side, contract, spot, forward, rate, spot_total, forward_total, kind="VR/MR"):
    tender = (
        [f"6G0:{key}", f"6G1:NC/FD/{side}/R/Y/{kind}"] if key else [f"6G1:NC/FD/{side}/R/N/  /  "]
    )
    return message(
        "6G7",
        n,
        [
            *stamp_g(at),
            *tender,
            f"6H0:{DEALER}",
            f"6H1:{contract:011d}",
            f"6G3:{spot:%d%m%Y}",
            f"6G4:{forward:%d%m%Y}",
            f"6H4:{fixed(rate, 8, 5)}",
            f"6K3:{cents(spot_total, 15)}",
            f"6K4:{cents(forward_total, 15)}",
        ],
    )


def g8(n, at, contract, answer):
    return message("6G8", n, [*stamp_g(at), f"6GC:{contract:011d}/{answer}"], outgoing=True)


def g9(n, at, contract, original):
    return message("6G9", n, [f"022:{original}", f"6H1:{contract:011d}", *stamp_g(at)])


def returned(sent, *errors, banner="*** MESSAGGIO ERRATO ***"):
    """The Bank's RE01: the dealer's own message, sent back with IDC 098."""
    sender, recipient, _, *body = sent.splitlines()
    lines = [
        f"FROM:{recipient[3:]}",
        f"TO:{sender[5:]}",
        "CATEGORY:RE01",
        *body,
        f"098:{banner}",
        "098:" + "/".join(f"{idc} - {code}" for idc, code in errors),
    ]
    return "".join(f"{line}\r\n" for line in lines)


X_KEY_TEST = ("IT1111111113/00001/T/E", [("999.9999", "9999999999999999.99", "IT1111111113")])
G_KEY_TEST = ("T/9999/9999", [("999.99999", "9999999999999.99")] * 10, "A" * 15)
