"""The ways in which a sheet writes its amounts and quotes."""

from decimal import Decimal
from typing import NamedTuple

from tests.tables.model import Figure, Style, rounded

MILLION = 10**6
_SECTIONS = ("{0}",) * 6 + ("{0};[Red]-{0}", '{0};({0});"-"', '{0}_);({0});"-"_);@')
_UNITS = {
    "euros": 56,
    "millions in heading": 14,
    "thousands in heading": 5,
    "millions in title": 5,
    "thousands in title": 2,
    "millions in format": 3,
    "scaled by format": 3,
    "scaled, with millions in heading": 2,
    "scaled, with thousands in heading": 2,
    "euros as text": 5,
    "millions as text": 3,
}


class Amounts(NamedTuple):
    unit: str
    divisor: int  # of the stored number
    style: Style
    language: str

    def cell(self, euros):
        value = Decimal(euros) / self.divisor
        if self.unit.endswith("as text"):
            return self.style.show(value, self.language)
        return Figure(value, self.style)

    def shown(self, euros):
        if self.style.places is None:
            return euros
        size = self.divisor * 1000**self.style.scale
        return int(rounded(Decimal(euros) / size, self.style.places) * size)


def amounts(random, words, language, *, plain):
    unit = "euros" if plain else random.choices(list(_UNITS), list(_UNITS.values()))[0]
    mark, sections = " " + words("million_marks"), random.choice(_SECTIONS)
    whole = Style(0, grouped=True, sections=sections)
    two = whole._replace(places=2)
    euros = [Style(), Style(0), whole, whole, whole, two, whole._replace(before="€ ")]
    millions = [Style(), Style(), Style(2), two]
    divisor, styles = {
        "euros": (1, [*euros, two._replace(after=" €")]),
        "millions in heading": (MILLION, millions),
        "thousands in heading": (1000, [Style(), whole]),
        "millions in title": (MILLION, millions),
        "thousands in title": (1000, [Style(), whole]),
        "millions in format": (MILLION, [Style(2, after=mark)]),
        "scaled by format": (
            1,
            [two._replace(scale=2, after=mark), Style(0, scale=1, after="k")],
        ),
        "scaled, with millions in heading": (1, [two._replace(scale=2)]),
        "scaled, with thousands in heading": (1, [whole._replace(scale=1)]),
        "euros as text": (1, euros),
        "millions as text": (MILLION, [Style(after=mark), Style(after=mark.strip())]),
    }[unit]
    return Amounts(unit, divisor, random.choice(styles), language)


def quote_writer(random, language, *, is_price):
    if is_price:
        style = random.choice([Style(), Style(2), Style(2), Style(3), Style(4)])
    else:
        style = random.choice([Style(), Style(3), Style(3, percent=True), Style(3, after="%")])
    as_text = random.random() < 0.08

    def write(quote):
        value = quote / 100 if style.percent else quote
        return style.show(value, language) if as_text else Figure(value, style)

    return write
