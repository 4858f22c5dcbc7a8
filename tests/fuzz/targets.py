"""What must hold of the readers, whatever they are given."""

import contextlib

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding import application_rules
from desk.domain.core import auction_text
from desk.domain.core.bids import Entry
from desk.domain.core.errors import Unreadable
from desk.domain.core.money import euros, plain, show_amount
from desk.intake.files import read_bid_text
from desk.intake.numbers import read_amount, read_quote
from desk.protocol.rni_filing import stored
from desk.rni.announcements import ANNOUNCEMENTS, auction_of
from desk.rni.codec import decode, encode
from desk.rni.explain import explain
from desk.rni.wire import read_wire
from tests.support.samples import RULES, auction

BTP = auction("6X0-btp")


def messages(data):
    """A message is refused in words, or can be explained, filed, written back and bid on."""
    try:
        wire = read_wire(data)
        explain(wire, RULES).text()
        message = None if wire.returned else decode(wire)
    except Unreadable:
        return
    clear = stored(wire, data).clear
    clear.encode()
    if message:
        assert decode(read_wire(clear)) == message
    if message and clear.isascii():  # we read more than we would write
        assert decode(read_wire(encode(message, "PR").text())).cro == message.cro
    if isinstance(message, ANNOUNCEMENTS):
        terms = auction_of(message, RULES)
        auction_text.changed_terms(BTP, terms)
        application_rules.check(terms, [Entry(1, read_quote("96.5"), 10**9)])
        valuer_for(terms).cash(read_quote("2.5"), 10**9)


def numbers(data):
    """A figure is refused in words, or reads back the same as it is shown."""
    text = data.decode(errors="replace")
    with contextlib.suppress(Unreadable):
        quote = read_quote(text)
        assert quote.is_finite()
        application_rules.check(BTP, [Entry(1, quote, 10**9)])
        valuer_for(BTP).other_quote(quote)
        assert read_quote(plain(quote)) == quote
    with contextlib.suppress(Unreadable):
        amount = read_amount(text)
        application_rules.check(BTP, [Entry(1, read_quote("96.5"), amount)])
        assert read_amount(show_amount(amount)) == read_amount(plain(euros(amount))) == amount
    with contextlib.suppress(Unreadable):
        read_bid_text(text, BTP)
