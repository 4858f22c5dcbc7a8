"""Lays a plan out as rows of cells."""

from datetime import time
from decimal import Decimal
from itertools import groupby

from tests.tables.model import FORMATS, Figure, Line, Style, rounded

_SHOW_MERGES = tuple(format for format in FORMATS if format != "csv")
_FIGURES = {"amount", "second amount", "cash", "running", "weight"}


class Layout:
    def __init__(self, plan):
        self.plan, self.case, self.columns = plan, plan.case, plan.columns
        self.random, self.words, self.chance = plan.random, plan.words, plan.chance
        self.margin = int(self.chance(12))
        self.sides = self.words("sides").split("/")
        if plan.first.operation.value == "buyback":
            self.sides.reverse()
        self.accounts = self.words("accounts").split("/")
        self.live, self.dead = self.words("live"), self.words("dead")
        if "status" in self.columns and plan.dead == "word" and self.chance(20):
            self.live = ""
        self.at_market = self.words("at_market") if self.chance(75) else ""
        self.accrued = self.random.choice((0, Decimal("0.35165")))
        self.cash_style = Style(self.random.choice((2, 2, 0)), grouped=self.chance(80))
        self.rows = {}  # by the id of an item
        self.running = 0

    def build(self):
        plan, case = self.plan, self.case
        self._wrong_sides()
        headings = self._headings()
        if not plan.is_bare:
            self._titles()
        if plan.in_sections:
            self._sections(headings)
        else:
            self._one_block(headings)
        if not plan.is_bare and self.chance(12):
            case.lines += [Line([]), Line([""] * self.margin + [self.words("footer")])]
        # The first column holds the titles, which must stay in sight.
        if "old" in self.columns[1:] and self.chance(70):
            case.hidden_columns.append(self._at("old"))
        if plan.dead in ("hidden", "struck") and (
            plan.has_total or {"running", "weight"} & set(self.columns)
        ):
            case.flawed("sums leave out a row that looks live", ["csv"])
        self._spoil()
        if not plan.flaw and plan.dead != "hidden" and plan.dead != "struck":
            self._merge_down()
        return case

    def _at(self, column):
        return self.margin + self.columns.index(column)

    def _add(self, cells, **looks):
        row = [""] * self.margin + [cells.get(column, "") for column in self.columns]
        self.case.lines.append(Line(row, **looks))

    def _banner(self, text):
        row = len(self.case.lines)
        self.case.lines.append(Line([""] * self.margin + [text], bold=True))
        if self.chance(40):
            self.case.merges.append((row, self.margin, row, self._at(self.columns[-1])))

    def _titles(self):
        plan = self.plan
        if self.chance(38):
            name = "BTP" if plan.auctions[1:] else _name(plan.first)
            self._banner(self.words("title", name=name, day=f"{plan.first.cutoff:%d/%m/%Y}"))
        if plan.amounts.unit.endswith("in title"):
            self._banner(self.words("title_" + plan.amounts.unit.split()[0]))
        if self.case.lines and self.chance(60):
            self.case.lines.append(Line([]))

    def _headings(self):
        plan, words, kind = self.plan, self.words, self.plan.quote_kind
        topics = {
            "quote": f"{kind}_limit" if plan.is_orders else kind,
            "amount": "nominal" if plan.first.security and self.chance(65) else "amount",
            "market": "market_price" if kind == "price" else "market_yield",
            "implied": "implied_yield" if kind == "price" else "implied_price",
        }
        topics["second amount"] = topics["amount"]
        if topics["amount"] == "nominal" and plan.amounts.unit == "euros" and self.chance(12):
            topics["cash"] = "bare_cash"
        headings = {}
        for column in self.columns:
            while (heading := words(topics.get(column, column))) in headings.values():
                pass
            headings[column] = heading
        unit = plan.amounts.unit
        if unit.endswith("in heading"):
            headings["amount"] = words(unit.split()[-3], name=headings["amount"])
        elif unit == "euros" and self.chance(15):
            headings["amount"] = words("euros", name=headings["amount"])
        if "second amount" in headings:
            headings["second amount"] = headings["amount"]
        restyle = self.random.choices(
            (str, str.upper, str.lower, _as_field, _wrapped), (74, 12, 4, 6, 4)
        )[0]
        return {column: restyle(heading) for column, heading in headings.items()}

    def _one_block(self, headings):
        plan, items = self.plan, self.case.items
        left, right = sorted((self._at("quote"), self._at("amount")))
        if not plan.is_bare:
            if right - left == 1 and self.chance(7):
                row = len(self.case.lines)
                self.case.lines.append(Line([""] * left + [self.words("band")], bold=True))
                self.case.merges.append((row, left, row, right))
            self._add(headings, bold=True)
        by_line = len(plan.auctions) > 1
        has_subtotals = plan.has_total and self.chance(45 if by_line else 12 * plan.is_orders)
        is_labelled = self.chance(85)
        if by_line and not has_subtotals and not plan.flaw and self.chance(25):
            self.random.shuffle(items)
        for name, run in groupby(items, lambda i: _name(i.auction) if by_line else i.client):
            group = list(run)
            self._items(group)
            if has_subtotals and (by_line or len(group) > 1):
                self._total(group, self.words("subtotal", name=name), is_labelled=is_labelled)
                self.case.traits += ["subtotals"] * ("subtotals" not in self.case.traits)
        if plan.has_total:
            if self.chance(25):
                self.case.lines.append(Line([]))
            self._total(items, self.words("total"), is_labelled=self.chance(75), is_last=True)

    def _sections(self, headings):
        self.case.traits.append("sections")
        form = self.random.choice(("{isin}", "{name}", "{name} - {isin}", "{isin} {name}"))
        for one, run in groupby(self.case.items, lambda item: item.auction):
            group, self.running = list(run), 0
            self._banner(form.format(isin=one.security.isin, name=_name(one)))
            self._add(headings, bold=True)
            self._items(group)
            if self.plan.has_total:
                self._total(group, self.words("total"), is_labelled=True, is_last=True)
            self.case.lines.append(Line([]))

    def _items(self, items):
        for item in items:
            self.rows[id(item)] = len(self.case.lines)
            self.running += item.euros * _is_summed(item)
            struck = tuple(map(self._at, self.columns)) if item.dead == "struck" else ()
            cells = {column: self._cell(column, item) for column in self.columns}
            self._add(cells, hidden=item.dead == "hidden", struck=struck)

    def _cell(self, column, item):
        plan, one = self.plan, item.auction
        whole = [i for i in self.case.items if i.auction is one or not plan.in_sections]
        share = Decimal(item.euros * _is_summed(item)) / _sum(whole)
        return {
            "quote": lambda: plan.quote_cell(item.quote) if item.quote else self.at_market,
            "amount": lambda: plan.amounts.cell(item.euros),
            "second amount": lambda: plan.amounts.cell(item.euros + 2_000_000),
            "cash": lambda: self._cash([item]) if item.quote else "",
            "running": lambda: plan.amounts.cell(self.running) if _is_summed(item) else "",
            "implied": lambda: self._implied(item) if item.quote else "",
            "market": lambda: plan.quote_cell(plan.level - 2 * one.tick),
            "old": lambda: plan.quote_cell((item.quote or plan.level) - 3 * one.tick),
            "weight": lambda: Figure(rounded(share, 8), Style(1, percent=True)),
            "number": lambda: Figure(Decimal(len(self.rows))),
            "reference": lambda: _reference_cell(item.reference),
            "date": lambda: one.settlement,
            "time": lambda: time(9, len(self.rows)),
            "client": lambda: item.client,
            "account": lambda: self.accounts[item.is_own],
            "isin": lambda: one.security.isin,
            "description": lambda: _name(one),
            "side": lambda: self.sides[item.dead == "side"],
            "status": lambda: self.dead if item.dead == "word" else self.live,
            "currency": lambda: "EUR",
            "trader": lambda: self.random.choice(("MR", "gbianchi", "L. Conti")),
            "note": lambda: self.words("notes") if self.chance(40) else "",
        }[column]()

    def _price(self, item):
        if self.plan.quote_kind == "price":
            return item.quote
        return rounded(100 / (1 + item.quote * 182 / 36000), 3)

    def _implied(self, item):
        if self.plan.quote_kind != "price":
            return Figure(self._price(item), Style(3))
        years = item.auction.security.maturity.year - 2026
        return Figure(rounded((4 + (100 - item.quote) / years) * 100 / item.quote, 6), Style(3))

    def _cash(self, items):
        accrued = self.accrued if self.plan.quote_kind == "price" else 0
        cash = sum(rounded(i.euros * (self._price(i) + accrued) / 100, 2) for i in items if i.quote)
        if self.plan.amounts.unit.endswith("in title"):
            return Figure(Decimal(cash) / self.plan.amounts.divisor, Style(2, grouped=True))
        return Figure(Decimal(cash), self.cash_style)

    def _total(self, items, label, *, is_labelled, is_last=False):
        plan, euros = self.plan, _sum(items)
        if is_last and plan.flaw == "wrong total":
            euros, is_labelled = euros + self.random.randint(1, 9) * 1_000_000, True
        summed = [item for item in items if _is_summed(item)]
        cells = {"amount": plan.amounts.cell(euros), "cash": self._cash(summed)}
        if is_labelled:
            place = next(column for column in self.columns if column not in _FIGURES)
            if place == "old":
                place = "quote"  # that column may be hidden
            if summed and all(item.quote for item in summed) and self.chance(20):
                mean = sum(item.quote * item.euros for item in summed) / _sum(summed)
                cells["quote"] = plan.quote_cell(rounded(mean, 4))
            cells[place] = label
        if is_last:
            trait = "total" if is_labelled else "unlabelled total"
            self.case.traits += [trait] * (trait not in self.case.traits)
        self._add(cells, bold=True)

    def _ours(self):
        return [item for item in self.case.items if item.auction is self.case.auctions[0]]

    def _wrong_sides(self):
        wrong = {"wrong side": self.case.items, "mixed sides": self._ours()[-1:]}
        for item in wrong.get(self.plan.flaw, ()):
            item.dead = "side"

    def _spoil(self):
        case, flaw = self.case, self.plan.flaw
        row, amount = self.rows[id(self._ours()[0])], self._at("amount")
        if flaw == "merged amount" and self.rows[id(self._ours()[1])] == row + 1:
            case.merges.append((row, amount, row + 1, amount))
            case.lines[row + 1].cells[amount] = ""
            case.flawed(flaw, _SHOW_MERGES, meaningless=True)
            # Text shows a row without an amount, which may be listed and left out.
            self._ours()[1].dead = "word"
            case.flawed(flaw, ["csv"])
        elif flaw == "partly struck":
            case.lines[row].struck = (amount,)
            case.flawed(flaw, _SHOW_MERGES, meaningless=True)
        elif flaw == "unknown status":
            case.lines[row].cells[self._at("status")] = self.random.choice(("ZK", "cod. 47", "T9"))
            case.flawed(flaw, meaningless=True)
        elif flaw and flaw != "merged amount":
            case.flawed(flaw, meaningless=flaw == "two amounts")

    def _merge_down(self):
        columns = [c for c in ("isin", "description", "client", "side") if c in self.columns]
        if not columns or not self.chance(14):
            return
        column, lines = self.random.choice(columns), self.case.lines
        at, rows = self._at(column), set(self.rows.values())
        runs = groupby(range(len(lines)), lambda row: row in rows and lines[row].cells[at])
        for top, *below in [list(run) for value, run in runs if value]:
            if below:
                self.case.merges.append((top, at, below[-1], at))
                self.case.traits += [f"merged {column}"] * (
                    f"merged {column}" not in self.case.traits
                )
                if column == "client" or (column != "side" and self.plan.auctions[1:]):
                    self.case.flawed("blanks where a merge was", ["csv"])
            for row in below:
                lines[row].cells[at] = ""


def _is_summed(item):
    return item.dead in ("", "side")


def _sum(items):
    return sum(item.euros for item in items if _is_summed(item))


def _name(auction):
    return auction.security.description if auction.security else "OPTES"


def _reference_cell(reference):
    if not reference.isdigit():
        return reference
    return reference if reference[0] == "0" else Figure(Decimal(reference))


def _as_field(heading):
    return heading.upper().replace(" ", "_") if heading.replace(" ", "").isalpha() else heading


def _wrapped(heading):
    return "\n".join(heading.split(" ", 1))
