"""A generated table: its cells, and what it means in each format."""

from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

FORMATS = ("xlsx", "xls", "ods", "html", "csv")
TEXT_FORMATS = ("html", "csv")
SWAP_MARKS = str.maketrans(".,", ",.")


class Style(NamedTuple):
    """A number format, which can also say what it displays."""

    places: int | None = None  # None is General
    grouped: bool = False
    scale: int = 0  # the power of a thousand that it divides by
    percent: bool = False
    before: str = ""
    after: str = ""
    sections: str = "{0}"

    @property
    def code(self):
        if self.places is None:
            return "General"
        digits = "#,##" * self.grouped + ("0." + "0" * self.places).rstrip(".")
        before, after = (f'"{text}"' if text else "" for text in (self.before, self.after))
        return self.sections.format(before + digits + "," * self.scale + "%" * self.percent + after)

    def show(self, value, language):
        value = Decimal(value) * (100 if self.percent else 1) / 1000**self.scale
        if self.places is None:
            digits = f"{value.normalize():f}"
        else:
            digits = format(rounded(value, self.places), ",f" if self.grouped else "f")
        digits = digits.translate(SWAP_MARKS) if language == "it" else digits
        return self.before + digits + "%" * self.percent + self.after


def rounded(value, places):
    return Decimal(value).quantize(Decimal(10) ** -places, ROUND_HALF_UP)


class Figure(NamedTuple):
    value: Decimal
    style: Style = Style()


@dataclass
class Item:
    """A bid or an order."""

    auction: object
    quote: Decimal | None
    euros: int
    shown_euros: int  # differs where the format hides decimals
    reference: str = ""
    client: str = ""
    is_own: bool = False
    # Why it does not count: "word", "hidden", "struck" or "side".
    dead: str = ""

    def counts_in(self, format):
        return not self.dead or (format == "csv" and self.dead in ("hidden", "struck"))


@dataclass
class Line:
    cells: list
    hidden: bool = False
    struck: tuple = ()  # columns
    bold: bool = False


@dataclass
class Case:
    seed: int
    kind: str  # "bids", "round" or "orders"
    language: str
    auctions: list  # those that the reader is asked for
    name: str = ""
    items: list = field(default_factory=list)
    lines: list = field(default_factory=list)
    merges: list = field(default_factory=list)  # top, left, bottom, right, counted from 0
    hidden_columns: list = field(default_factory=list)
    traits: list = field(default_factory=list)
    # By format, why a refusal is right there.
    flaws: dict = field(default_factory=dict)
    # The formats in which no reading is right.
    meaningless_in: tuple = ()

    def flawed(self, why, formats=FORMATS, *, meaningless=False):
        self.flaws = dict.fromkeys(formats, why) | self.flaws
        if meaningless:
            self.meaningless_in += tuple(formats)

    def meaning(self, format, *, as_stored=False):
        """What a right reading holds, in the sheet's order within each line."""
        if format in self.meaningless_in:
            return None
        found = []
        for auction in self.auctions:
            for item in self.items:
                if item.auction is auction and item.counts_in(format):
                    is_shown = format in TEXT_FORMATS and not as_stored
                    cents = 100 * (item.shown_euros if is_shown else item.euros)
                    who = (item.reference, "own account" if item.is_own else item.client)
                    found.append(
                        (*(who if self.kind == "orders" else [auction.id]), item.quote, cents)
                    )
        return found
