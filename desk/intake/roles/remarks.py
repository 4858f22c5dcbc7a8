"""Free text that could change a row: another figure, side or account, or another row's name."""

import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal

from desk.domain.core.language import tr
from desk.domain.orders.order import Account
from desk.intake.figures import amount_in, is_figure, quote_in, reads
from desk.intake.names import starts_with_name
from desk.intake.numbers import UNITS, quoted
from desk.intake.roles.accounts import account_under, names_own_account
from desk.intake.roles.arithmetic import LOT, is_price
from desk.intake.roles.doubts import Answers, ColumnRole, Option, WordMeaning
from desk.intake.roles.layout import Layout
from desk.intake.roles.questions import RowInDoubt, answer_name, column_name
from desk.intake.roles.words import FREE_TEXT, sides_in_title
from desk.intake.tables import Row, column_letter

_NO_TERMS = re.compile(
    r"\b(ore|alle|delle|h|entro le|until|before)\.? ?([01]?\d|2[0-3])[.,:][0-5]\d\b"
    r"|\b\d\d?[.:]\d\d ?[ap]m\b|\d\d?:\d\d|\b\d\d?([/.-])\d\d?\3(\d{4}|\d\d)\b"
    r"|(\b(tel|telefono|cell|phone|fax|int)\b\W*|\+\d\d )\d[\d ./-]*",
    re.I,
)
_AMOUNT = re.compile(
    rf"(?<![\w.,/-])(\d+([.,]\d+)? ?({'|'.join(UNITS)})|[1-9]\d{{0,2}}([.,']\d{{3}})*[.,']000"
    r"|[1-9]\d*0000)\b",
    re.I,
)
_QUOTE = re.compile(r"(?<![\w.,/-])(\d{1,3}[.,]\d{1,4}|9\d|10\d)(?![.,/]?\w)")
_OWN = re.compile(r"\b(conto proprio|c/proprio|own account|prop|proprietary|di propriet[aà])", re.I)
_REFERENCE = re.compile(r"(rif|ref|riferimento|reference|id|ordine|order( id)?)\W*", re.I)
_PART = re.compile(
    r"\W*(di cui|of which|o/w|thereof|(current |existing )?(position|holding)|posizione"
    r"|(gi[aà] )?in portafoglio)\b",
    re.I,
)
_CHANGE = re.compile(
    r"\b(sostitui\w+|replac\w+|ridott[oa]|aumentat[oa]|reduced|increased|amended to|rinunci\w+"
    r"|passed|tolt[oa]|fuori|leave out|not approved|non approvat[oa]|solo se|only if|aspett\w+)\b",
    re.I,
)


def order_reference_column(layout: Layout) -> int | None:
    roles = layout.sheet.column_roles
    told = (n for n in roles if roles[n] is ColumnRole.REFERENCE)
    headed = (n for n, one in enumerate(layout.labels) if _REFERENCE.fullmatch(one))
    return next(told, next((n for n in headed if n not in roles), None))


class Remarks:
    """Finds the free text that puts a row in doubt, or replaces it."""

    def __init__(
        self,
        layout: Layout,
        side: WordMeaning | None,
        rows: Sequence[Row],
        others: Sequence[int],
        is_dead: Callable[[Row], bool],
    ) -> None:
        """Looks over `rows`, which could be this auction's.

        The `others` are columns with no role.
        """
        self._layout, self._side, self._is_dead = layout, side, is_dead
        self._roles = {role: n for n, role in layout.sheet.column_roles.items()}
        self._reference = order_reference_column(layout)
        clients = [n for role, n in self._roles.items() if role is ColumnRole.CLIENT]
        self._columns = [*others, *clients]
        names = ((str(row.at(self._reference)).lower(), row) for row in rows)
        self._by_reference = {name: row for name, row in names if name}
        self._replaced = {
            other.number: text
            for row in (rows if layout.answers.words else ())
            for _, text in self._texts(row)
            if layout.answers.words.get(answer_name("replaced", text)) is WordMeaning.DEAD
            for other in self._named(row, text)
        }

    def replacement(self, row: Row) -> str | None:
        """The note that, on the user's word, puts another row in this one's place."""
        return self._replaced.get(row.number)

    def doubts(self, row: Row) -> Iterator[RowInDoubt]:
        label = str(row.at(self._reference))
        part = [(self._reference or 0, label)] if _PART.match(label) else []
        for column, text in (*part, *self._texts(row)):
            if text in self._replaced.values():
                continue  # the user has said what it means
            named = [one for one in self._named(row, text) if not self._is_dead(one)]
            named = [one for one in named if one.number not in self._replaced]
            if not (named or _PART.match(text) or self._changes(row, column, text)):
                continue
            cause = tr(
                "{text} in column {column} may change what is to be sent.",
                text=quoted(text),
                column=column_name(column, self._layout.labels),
            )
            doubt = RowInDoubt(row, cause, text, answer_name(column_letter(column), text))
            if named:
                names = ", ".join(str(one.at(self._reference)) for one in named)
                label = tr("Leave out {references} instead", references=names)
                told = Answers(words={answer_name("replaced", text): WordMeaning.DEAD})
                doubt.other_options.append(Option(label, told))
            yield doubt

    def _texts(self, row: Row) -> Iterator[tuple[int, str]]:
        for column in self._columns:
            cell = row.at(column)
            if column != self._reference and isinstance(cell, str) and cell and not is_figure(cell):
                yield column, cell

    def _named(self, row: Row, text: str) -> list[Row]:
        """The other rows that the text names.

        A bare number counts only with a word like `replaces`.
        """
        words = re.findall(r"\w(?:[\w/.-]*\w)?", text.lower())
        if not re.search(r"sostitu|replac|annull|cancel|modific|amend|\br[ie]f\b", text, re.I):
            words = [one for one in words if not one.isdigit() and not one.isalpha()]
        found = (self._by_reference.get(word) for word in words)
        return [one for one in found if one and one is not row]

    def _changes(self, row: Row, column: int, text: str) -> bool:
        layout = self._layout
        is_client = column == self._roles.get(ColumnRole.CLIENT)
        if starts_with_name(text) and not FREE_TEXT.search(layout.label(column)):
            return False
        if not is_client and _CHANGE.search(text):
            return True
        if self._side and sides_in_title(text) - {self._side} and text.lower() != "sales":
            return True
        if ColumnRole.CLIENT in self._roles and _OWN.search(text):
            account = self._roles.get(ColumnRole.ACCOUNT)
            said = account_under(layout.label(account), str(row.at(account)))
            client = str(row.at(self._roles[ColumnRole.CLIENT]))
            if said is not Account.OWN and not names_own_account(client):
                return True
        text = _NO_TERMS.sub(" ", text)
        for found in _AMOUNT.finditer(text):
            amount = amount_in(found[0]) if reads(amount_in, found[0]) else None
            if amount is None or (amount >= LOT and amount != layout.amounts.get(row.number)):
                return True
        if not reads(quote_in, ours := row.at(layout.quote)):
            return False
        levels = _QUOTE.findall(_AMOUNT.sub(" ", text))
        quotes = (
            Decimal(one.replace(",", ".")) for one in levels if not (is_client and one.isdigit())
        )
        reach = 10 if is_price(quote_in(ours)) else 1
        return any(0 < abs(one - quote_in(ours)) < reach for one in quotes)


def without_times(text: str) -> str:
    """The text without its times, dates and telephone numbers."""
    return _NO_TERMS.sub(" ", text)
