"""Invents what a table means, and which columns and rows will say so."""

from decimal import Decimal
from functools import cache
from random import Random

from tests.support.four_lines import AUCTIONS
from tests.support.samples import auction
from tests.tables.figures import MILLION, amounts, quote_writer
from tests.tables.layout import Layout
from tests.tables.model import Case, Item
from tests.tables.words import Words

_SAMPLES = {"6X0-btp": 50, "6X0-bot": 25, "6X0-buyback": 13, "6G0-collection": 12}
_FLAWS = (
    *("wrong side", "mixed sides", "wrong total", "wrong total", "merged amount"),
    *("partly struck", "two amounts", "unknown status"),
)
_CLIENTS = (
    *("Alfa SGR", "Banca del Lario", "Fondo Pensione Aurora", "Vesta Assicurazioni S.p.A."),
    *("Northgate Capital LLP", "Cassa di Valdera", "Müller & Söhne KG", "Delta 3 SICAV"),
    *("Total Return Fund", "Bianchi, Verdi & C.", "Fondazione Sant'Elia", "BCC Alto Tevere"),
)
_auction = cache(auction)


def generate(seed, *, held_back=False):
    return Layout(Plan(seed, held_back)).build()


class Plan:
    def __init__(self, seed, held_back):
        self.random = random = Random(seed)
        language = "it" if self.chance(55) else "en"
        self.words = Words(random, language, held_back)
        self.flaw = random.choice(_FLAWS) if self.chance(12) else ""
        kind = random.choices(("bids", "round", "orders"), (48, 12, 40))[0]
        self.is_orders = kind == "orders"
        self.auctions = self._auctions(kind)
        self.first = self.auctions[0]
        self.quote_kind = self.first.quote_kind.value
        wanted = self.auctions if kind == "round" else [random.choice(self.auctions)]
        self.case = Case(seed, kind, language, wanted, self.words("sheet"))
        self.is_bare = kind == "bids" and not (self.flaw or self.auctions[1:]) and self.chance(4)
        self.in_sections = len(self.auctions) > 1 and self.chance(30)
        self.dead = "" if self.is_bare or self.flaw else self._death()
        self.has_total = self.flaw == "wrong total" or (not self.is_bare and self.chance(38))
        self.amounts = amounts(random, self.words, language, plain=self.is_bare)
        self.quote_cell = quote_writer(random, language, is_price=self.quote_kind == "price")
        self.columns = ["quote", "amount"] if self.is_bare else self._columns()
        self._hide_decimals()
        self.level = Decimal(random.randint(9650, 10250)) / 100
        if self.quote_kind != "price":
            self.level = Decimal(random.randint(2410, 2900)) / 1000
        for one in self.auctions:
            self.case.items += self._items(one)
        self.case.traits += [self.quote_kind, self.amounts.unit]
        self.case.traits += [f"dead by {self.dead}"] * bool(self.dead)

    def chance(self, percent):
        return self.random.random() * 100 < percent

    def _auctions(self, kind):
        if kind == "round" or self.chance(10):
            return self.random.sample(AUCTIONS, self.random.randint(2, 4))
        names = list(_SAMPLES)
        if self.is_orders or "side" in self.flaw:
            names.remove("6G0-collection")  # a deposit has no clients, and is not bought or sold
        return [_auction(self.random.choices(names, [_SAMPLES[name] for name in names])[0])]

    def _death(self):
        return self.random.choices(("", "word", "hidden", "struck"), (76, 13, 6, 5))[0]

    def _columns(self):
        chance, has_security = self.chance, self.first.security is not None
        needs_name = len(self.auctions) > 1 and not self.in_sections
        naming = self.random.choice((["isin"], ["isin"], ["description"], ["isin", "description"]))
        before = {
            "number": not self.is_orders and chance(18),
            "reference": self.is_orders,
            "date": chance(14),
            "time": self.is_orders and chance(25),
            "client": self.is_orders,
            "account": self.is_orders and chance(22),
            **dict.fromkeys(naming, needs_name or (has_security and chance(25))),
            "side": "side" in self.flaw or (has_security and chance(28)),
        }
        after = {
            "second amount": self.flaw == "two amounts",
            "cash": has_security and chance(26),
            "running": chance(11),
            "implied": has_security and chance(14),
            "market": chance(12),
            "old": chance(4),
            "weight": chance(8),
            "currency": chance(7),
            "status": self.dead == "word" or self.flaw == "unknown status" or chance(10),
            "trader": chance(10),
            "note": chance(20),
        }
        middle = self.random.sample(["quote", "amount"], 2)
        columns = [*filter(before.get, before), *middle, *filter(after.get, after)]
        if chance(18):
            self.random.shuffle(columns)
        return columns

    def _hide_decimals(self):
        """Only where no sum would then disagree with what is shown."""
        style = self.amounts.style
        has_sums = self.has_total or {"cash", "running", "weight"} & set(self.columns)
        in_millions = self.amounts.divisor * 1000**style.scale == MILLION
        if in_millions and style.places == 2 and not has_sums and self.chance(40):
            self.amounts = self.amounts._replace(style=style._replace(places=1))
            self.case.traits.append("hidden decimals")

    def _items(self, one):
        random = self.random
        least = 2 if self.dead or self.flaw or self.has_total else 1
        count = random.randint(2, 9) if self.is_orders else random.randint(least, one.max_bids)
        ticks = random.sample(range(-15, 16), count)
        if self.chance(75):
            ticks.sort(reverse=self.quote_kind == "price")
        step = random.choice((MILLION, MILLION, 5 * MILLION, 500_000, 250_000))
        if one.security is None:
            step = random.choice((5, 10)) * MILLION
        items = []
        for tick in ticks:
            euros = max(step * random.randint(1, 30), one.min_amount // 100)
            if self.is_orders and self.chance(25):
                euros = 50_000 * random.randint(2, 19)
            quote = self.level + tick * one.tick
            items.append(Item(one, quote, euros, self.amounts.shown(euros)))
        if self.is_orders:
            self._give_owners(items)
        for item in random.sample(items, 2 if count > 4 and self.chance(30) else 1):
            item.dead = self.dead
        return items

    def _give_owners(self, items):
        form = self.random.choice(("ORD-{}", "{}", "2026/{}", "A{}", "00{}"))
        start = 1000 * len(self.case.items) + self.random.randint(1001, 1900)
        for place, item in enumerate(items):
            is_repeat = place and not items[place - 1].is_own and self.chance(20)
            item.client = items[place - 1].client if is_repeat else self.random.choice(_CLIENTS)
            item.reference = form.format(start + place)
            if "account" in self.columns and self.chance(25):
                item.is_own, item.client = True, "Trading book"
            if place and self.chance(12):
                item.quote = None
