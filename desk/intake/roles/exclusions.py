"""Excluding rows that name no other security, because of their block's title, a term or a day."""

import re
from collections.abc import Sequence
from datetime import date, timedelta

from desk.domain.core.auction import Auction, Operation
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.headings import is_only_a_unit, unit_in
from desk.intake.moments import read_day
from desk.intake.names import Fit, naming_of
from desk.intake.numbers import quoted
from desk.intake.roles.layout import Layout
from desk.intake.roles.marks import DEAD, DOUBTFUL, mark_in
from desk.intake.roles.questions import ColumnInDoubt
from desk.intake.roles.words import FREE_TEXT
from desk.intake.tables import Row, at_row, column_letter

_DAY = r"\d{4}-\d\d-\d\d|\d\d?[/.-]\d\d?[/.-]\d{4}"
_PAST = r"precedent[ei]|scors[ae]|vecchi[ae]?|storico|ieri|previous|last|old|past|yesterday"
_THINGS = r"ordini|offerte|richieste|ast[ae]|orders|bids|auctions?"
_GONE = rf"(?:{DEAD}|{_PAST})"
_DEAD_TITLE = re.compile(
    rf"\W*(({_THINGS}) (di )?{_GONE}|{_GONE} ({_THINGS}))( del| of)?\W*({_DAY})?\W*", re.I
)
_DOUBTFUL_TITLE = re.compile(rf"\b({_PAST}|scenario|alternativ[ae]|simulazione)\b", re.I)
_DATED_TITLE = re.compile(rf"\W*(asta|auction)( del| of)?\W*({_DAY})\W*", re.I)
_LIVE_TITLE = re.compile(
    rf"\W*(({_THINGS}) (di oggi|odiern[aei]|attiv[ei]|valid[ei]|da inviare)"
    rf"|(today's|live|active) ({_THINGS})|oggi|today)\W*",
    re.I,
)

_TERM_LABEL = re.compile(r"|bot|btp|durata|tenor|term|termine|scadenza|maturity|tipo|type")
_TERM = re.compile(
    r"(?P<start>[ots])/?n|overnight|(?P<count>\d{1,3}) ?"
    r"(?P<period>gg?|giorn[oi]|d|days?|w|weeks?|sett\w*|m|mes[ei]|months?|y|years?|ann[oi])"
)
_DAYS_IN = {"g": 1, "d": 1, "w": 7, "s": 7, "m": 30, "y": 365, "a": 365}
_AUCTION_DAY = re.compile(r"(data|giorno) (d'|dell'|di )?asta|auction (date|day)")
_EARLIEST_ORDER = timedelta(days=10)
_ALTERNATIVES = re.compile(r"scenario?|ipotesi|alternativa|opzione|option|versione?|case")
_FOREIGN_MONEY = re.compile(r"usd|gbp|chf|jpy|[$£¥]")
_UNIT_LABEL = re.compile(r"|units?|unit[aà]'?( di misura)?|u\.?m|scala|scale|divisa|valuta|ccy")
_CURRENCY_LABELS = ("divisa", "valuta", "ccy")
_NO_BID = re.compile(r"limite?|mid|max|min|massimo|minimo|plafond|budget|mercato|market|ref|mts")


class Exclusions:
    """Finds the rows that are not today's bids, by their title, term or day."""

    def __init__(self, layout: Layout, auction: Auction, rows: Sequence[Row]) -> None:
        """Looks over `rows`, which are those that could be this auction's bids."""
        self._layout, self._auction = layout, auction
        self._values = {n: {mark_in(row, n) for row in rows} for n in layout.other_columns(rows)}
        self._under: dict[int, tuple[Row, bool]] = {}  # a title, and whether it is surely dead
        self._read_titles()

    def reason_to_skip(self, row: Row) -> str | None:
        """Why the row is not a bid of today's, if so. A row that is merely in doubt is refused."""
        title, is_dead = self._under.get(row.number, (None, False))
        if title and is_dead:
            return tr("it is under the title {title}", title=quoted(title.text))
        for column in self._values:
            if self._is_another_auctions(mark_in(row, column), self._label(column)):
                other = quoted(f"{self._layout.label(column)} {row.at(column)}")
                return tr("it is for {other}", other=other)
        if title:
            sentence = tr(
                "It is under {title}, and may not be meant for this auction."
                " Remove the row, or that title.",
                title=quoted(title.text),
            )
            raise at_row(row, sentence)
        for column in self._values:
            if doubt := self._doubt(mark_in(row, column), column):
                name = f"{column_letter(column)} {self._layout.label(column)}".strip()
                text = quoted(str(row.at(column)))
                place = tr("{text} in column {column}:", text=text, column=name)
                if _FOREIGN_MONEY.fullmatch(mark_in(row, column)) or _UNIT_LABEL.fullmatch(
                    self._label(column) or "-"
                ):
                    raise at_row(row, f"{place} {doubt}")
                raise ColumnInDoubt(row, f"{place} {doubt}", column)
        return None

    def is_under_dead_title(self, row: Row) -> bool:
        """Whether the row's title says that it is cancelled, and not just of an earlier auction."""
        title, is_dead = self._under.get(row.number, (None, False))
        return bool(title and is_dead and DOUBTFUL.search(title.text))

    def _label(self, column: int) -> str:
        return self._layout.label(column).lower().strip(" .:?")

    def _read_titles(self) -> None:
        layout = self._layout
        headings = [one.cells for one in (layout.header, layout.subheader) if one]
        under: tuple[Row, bool] | None = None
        for row in (*layout.titles, *layout.body):
            is_above = bool(layout.titles) and row.number <= layout.titles[-1].number
            if row.cells in headings or layout.is_total(row):
                continue
            if layout.has_figures(row) and not is_above:
                if under:
                    self._under[row.number] = under
            elif _DEAD_TITLE.fullmatch(row.text):
                under = row, True
            elif _LIVE_TITLE.fullmatch(row.text):
                under = None
            elif _DATED_TITLE.fullmatch(row.text):
                is_today = _day_in(row.text) == self._auction.cutoff.date()
                under = None if is_today else (row, False)
            elif not is_above and (DOUBTFUL.search(row.text) or _DOUBTFUL_TITLE.search(row.text)):
                under = row, False
            elif under:  # these words may end the dead block, or be a note within it
                under = under[0], False

    def _is_another_auctions(self, mark: str, label: str) -> bool:
        auction = self._auction
        if day := _day_in(mark):
            if _AUCTION_DAY.fullmatch(label):
                return day != auction.cutoff.date()
            return label in ("scadenza", "maturity") and auction.repayment not in (None, day)
        term = _TERM.fullmatch(mark)
        if not term or not _TERM_LABEL.fullmatch(label) or auction.operation is Operation.EXCHANGE:
            return False
        if not label and term["period"] == "m":  # as likely millions as months
            return False
        if auction.repayment is None:
            return naming_of(mark, auction).fit is Fit.OTHER
        days = (auction.repayment - auction.settlement).days
        if term["count"]:
            said = int(term["count"]) * _DAYS_IN[term["period"][0]]
            return abs(days - said) > max(3, said // 5)  # a weekend or a holiday stretches a term
        starts_today = auction.settlement == auction.cutoff.date()
        return days > 5 or starts_today != (term["start"] in (None, "o"))

    def _doubt(self, mark: str, column: int) -> str | None:
        label, values = self._label(column), self._values[column]
        if _FOREIGN_MONEY.fullmatch(mark):
            return tr("bids are in euros.")
        if FREE_TEXT.search(label):
            return None
        is_unit = mark and _UNIT_LABEL.fullmatch(label) and is_only_a_unit(mark)
        is_unit = is_unit and (unit_in(mark) > 1 or label not in _CURRENCY_LABELS)
        if is_unit and unit_in(mark) != self._layout.unit:
            return tr("a column of units is not read. Put the unit in the amount's heading.")
        is_mixed = len(values) > 1
        is_flagged_off = mark == "0" and values <= {"0", "1", ""} and is_mixed
        is_limit = _NO_BID.fullmatch(mark) and is_mixed and not re.search("tipo|type", label)
        if is_flagged_off or is_limit:
            return tr("the row may not be a bid. Remove the row, or that column.")
        if is_mixed and _ALTERNATIVES.fullmatch(label):
            return tr("the table holds alternatives. Keep only the bids to send.")
        return self._doubt_of_auction(mark, label, is_mixed=is_mixed)

    def _doubt_of_auction(self, mark: str, label: str, *, is_mixed: bool) -> str | None:
        day = _day_in(mark)
        is_old = day and day < self._auction.cutoff.date() - _EARLIEST_ORDER
        is_unread_day = _AUCTION_DAY.fullmatch(label) and mark and not day
        is_unread_term = label in ("bot", "tenor") or (
            label == "durata" and self._auction.repayment
        )
        is_unread = is_unread_day or (is_unread_term and mark and not _TERM.fullmatch(mark))
        if (is_old and label in ("data", "date")) or (is_unread and is_mixed):
            return tr("the row may be for another auction. Remove the row, or that column.")
        return None


def _day_in(text: str) -> date | None:
    try:
        return read_day(found[0]) if (found := re.search(_DAY, text)) else None
    except Unreadable:
        return None
