"""The checks that the Bank makes on receiving an application, with its own codes."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import TypeAlias

from desk.domain.core.auction import Agreement, Auction, Method, Operation
from desk.domain.core.bids import Bid
from desk.domain.core.times import seconds_between
from desk.gateway.security import NotAuthentic, Sealer
from desk.rni import optes, securities
from desk.rni.applications import KEY_TEST_BIDS, KEY_TEST_CONTACT, bids_of
from desk.rni.codec import decode, is_well_formed
from desk.rni.errors import MalformedMessage
from desk.rni.message import BANK_ABI, Message
from desk.rni.wire import Wire, read_wire
from desk.simulator.state import Listing

Error: TypeAlias = tuple[str, str]  # IDC and code

_BADLY_FORMED = {
    "6X1": {"040": "309", "6C0": "308", "031": "311", "601": "312", "010": "304"},
    "6G1": {"040": "520", "020": "521", "D31": "502", "601": "503", "6G0": "515", "6GG": "525"},
    "6G8": {"020": "521", "D31": "502", "601": "503", "040": "504", "050": "599"},
}
_NOT_AUTHENTIC = {"6X1": ("010", "304"), "6G1": ("010", "517")}
_NOT_READABLE = {"6X1": ("6C9", "306"), "6G1": ("6G6", "501"), "6G8": ("6GC", "514")}


class Rejected(Exception):
    def __init__(self, errors: Sequence[Error]) -> None:
        self.errors = list(dict.fromkeys(errors))


def open_message(wire: Wire, sealer: Sealer) -> Message:
    """Form, then authentication, then decryption."""
    formal = _BADLY_FORMED[wire.type]
    if errors := [(idc, code) for idc, code in formal.items() if not is_well_formed(wire, idc)]:
        raise Rejected(errors)
    if wire.type == "6G8" and not wire.value("6GC").partition("/")[0].isdigit():
        raise Rejected([("6GC", "512")])
    try:
        return decode(sealer.unseal(read_wire(wire.text())))
    except NotAuthentic:
        raise Rejected([_NOT_AUTHENTIC[wire.type]]) from None
    except MalformedMessage as error:
        code = formal.get(error.idc)
        if wire.type == "6G1" and error.idc == "6G6" and sealer.module is None:
            # Where nothing was encrypted, the fault is in the figures themselves.
            code = "519" if all(line[0].isdigit() for line in wire.fields.get("6G6", ())) else "518"
        raise Rejected([(error.idc, code) if code else _NOT_READABLE[wire.type]]) from None


def key_test_errors(message: securities.Application | optes.Application) -> Iterator[Error]:
    if isinstance(message, securities.Application):
        if bids_of(message)[:1] != KEY_TEST_BIDS[Agreement.SECURITIES]:
            yield "6C9", "306"
        return
    if bids_of(message) != KEY_TEST_BIDS[Agreement.OPTES]:
        yield "6G6", "550"
    if message.contact != KEY_TEST_CONTACT:
        yield "6GG", "551"


def securities_errors(
    message: securities.Application,
    auction: Auction,
    listing: Listing,
    now: datetime,
    specialist: bool,
) -> Iterator[Error]:
    """Faults in the bids themselves are dealt with after the cut-off (art. 10.2)."""
    if auction.specialists_only and not specialist:
        yield "040", "305" if auction.operation is Operation.SUPPLEMENTARY else "300"
    if seconds_between(listing.cutoff, now) > 0:
        yield "601", "301"
    if listing.held and message.stamp <= listing.held.stamp:
        yield "601", "302"
    if listing.form is not None:
        yield "6C9", "307"


def optes_errors(
    message: optes.Application, auction: Auction, listing: Listing, now: datetime, announced: date
) -> Iterator[Error]:
    # A rehearsal begun just before midnight has its cut-offs on the next day.
    if message.date not in (announced, auction.cutoff.date(), listing.cutoff.date()):
        yield "D31", "522"
    if listing.cancelled:
        yield "6G0", "527"
    if seconds_between(listing.cutoff, now) > 0:
        yield "601", "524"
    if listing.form is not None:
        yield "6G0", "516"
    if not message.contact:
        yield "6GG", "525"
    bids = bids_of(message)
    if listing.held and message.stamp <= listing.held.stamp:
        yield "601", "523"
    elif not bids and not (listing.held and listing.held.bids):
        yield "6G6", "540"
    yield from (("6G6", code) for code in _bid_codes(auction, bids))


def answer_errors(message: optes.ContractAnswer, dealer: str, due: date | None) -> Iterator[Error]:
    if message.recipient != BANK_ABI:
        yield "050", "599"
    if message.sender != dealer:
        yield "040", "504"
    if due is None:
        yield "6GC", "513"
    elif message.date != due:
        yield "D31", "522"


def _bid_codes(auction: Auction, bids: Sequence[Bid]) -> Iterator[str]:
    rates = [bid.quote for bid in bids if bid.quote]
    if auction.method is Method.FIXED:
        tests = {
            "531": sum(bid.amount > 0 for bid in bids) > 1,
            "532": any(rate != auction.fixed_rate for rate in rates),
            "533": len(rates) > 1,
        }
    else:
        limit = auction.limit_rate
        beyond = limit is not None and any(auction.rank(r) > auction.rank(limit) for r in rates)
        tests = {
            "530": len(set(rates)) < len(rates),
            "534": len(rates) < len(bids),
            "537": len(bids) > auction.max_bids,
            "539" if auction.lowest_wins else "538": beyond,
        }
    tests["535"] = any(bid.amount == 0 for bid in bids)
    tests["536"] = any(0 < bid.amount < auction.min_amount for bid in bids)
    return (code for code in sorted(tests) if tests[code])
