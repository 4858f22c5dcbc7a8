"""Entering what comes by news feed: an auction's terms, or its new cut-off."""

from contextlib import suppress
from datetime import datetime

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desk.book.hand_terms import TENDERS
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Method, Operation, QuoteKind
from desk.domain.core.default_figures import figures_for
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount, show_quote
from desk.domain.core.times import in_rome, seconds_between, show_countdown, show_moment
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import button, label, row
from desk.workflows.bidding import news_feed
from desk.workflows.core.desk import Desk

_SECURITY_KINDS = ("BTP", "BOT", "CTZ", "BTPI", "CCTEU", "CCT")
_TENDER_FIELDS = ("tender", "repayment", "rate")
_LOAN_FIELDS = ("isin", "security_kind", "description", "quote_kind")


def _what_fields() -> list[Field]:
    operations = [(one, auction_text.operation_name(one)) for one in Operation]
    methods = [(one, auction_text.method_name(one)) for one in Method]
    quotes = [(one, auction_text.quote_name(one)) for one in (QuoteKind.PRICE, QuoteKind.YIELD)]
    return [
        Field("operation", tr("Kind"), Kind.CHOICE, choices=operations),
        Field("method", tr("Method"), Kind.CHOICE, choices=methods),
        Field(
            "security_kind", tr("Security"), Kind.CHOICE, choices=[(k, k) for k in _SECURITY_KINDS]
        ),
        Field("quote_kind", tr("Bids give a"), Kind.CHOICE, choices=quotes),
        Field("isin", "ISIN"),
        Field("description", tr("Description")),
        Field("exchange_isins", tr("Securities accepted"), Kind.LINES),
        Field("tender", tr("Tender"), hint="2026/0412"),
        Field("rate", tr("Limit or fixed rate"), Kind.NUMBER),
    ]


def _figure_fields() -> list[Field]:
    return [
        Field("day", tr("Auction day"), Kind.DAY),
        Field("time", tr("Cut-off"), Kind.TIME),
        Field("settlement", tr("Settlement"), Kind.DAY),
        Field("repayment", tr("Repayment"), Kind.DAY),
        Field("offered", tr("On offer"), Kind.EUROS),
        Field("min_amount", tr("Minimum bid"), Kind.EUROS),
        Field("increment", tr("Step"), Kind.EUROS),
        Field("tick", tr("Tick"), Kind.NUMBER),
        Field("max_bids", tr("Bids allowed"), Kind.NUMBER),
    ]


class HandTermsDialog(Dialog):
    entered = Signal(str)

    def __init__(self, parent: QWidget, backend: Backend) -> None:
        super().__init__(parent, backend, tr("Enter an auction by hand"), width=820)
        self.what = FieldForm(_what_fields())
        self.figures = FieldForm(_figure_fields(), {"day": backend.now().date()})
        self.enter = button(tr("Add to the board"), lambda: self.guarded(self._enter), primary=True)
        about = tr(
            "Copy the terms from the news feed. A figure left empty follows Annex 3, and is shown"
            " in grey. If the announcement comes, its terms replace these."
        )
        forms = row(self.what, self.figures, spacing=24)
        self.lay_out(label(about, muted=True, wrap=True), forms, None, actions=[self.enter])
        self.what.editors["security_kind"].currentIndexChanged.connect(self._usual_method)
        self.what.edited.connect(self._adapt)
        self._adapt()

    def _usual_method(self) -> None:
        is_bill = self.what.editors["security_kind"].value == "BOT"
        usual = (Method.MULTIPLE, QuoteKind.YIELD) if is_bill else (Method.UNIFORM, QuoteKind.PRICE)
        self.what.set_values(dict(zip(("method", "quote_kind"), usual, strict=True)))

    def _unused(self) -> tuple[str, ...]:
        operation = self.what.editors["operation"].value
        unused = _LOAN_FIELDS if operation in TENDERS else _TENDER_FIELDS
        return unused if operation is Operation.EXCHANGE else (*unused, "exchange_isins")

    def _adapt(self) -> None:
        for form in (self.what, self.figures):
            for field in form.fields:
                form.show_field(field.key, field.key not in self._unused())
        operation, method, kind, quote = (
            self.what.editors[f.key].value for f in self.what.fields[:4]
        )
        quote = QuoteKind.RATE if operation in TENDERS else quote
        usual = figures_for(self.backend.desk.rules, operation, method, quote, kind)
        for key, text in (
            ("min_amount", show_amount(usual.min_amount)),
            ("increment", show_amount(usual.increment)),
            ("tick", show_quote(usual.tick)),
            ("max_bids", str(usual.max_bids)),
        ):
            self.figures.editors[key].setPlaceholderText(text)

    def _enter(self) -> None:
        def show(auction_id: str) -> None:
            self.entered.emit(auction_id)
            self.accept()

        typed = self.what.values() | self.figures.values()
        values = {key: value for key, value in typed.items() if key not in self._unused()}
        day, time = values.pop("day"), values.pop("time")
        values["cutoff"] = day and time and in_rome(day, time)
        values.setdefault("quote_kind", QuoteKind.RATE)
        self.attempt(lambda desk: news_feed.enter_terms(desk, values), show, Lane.FORMS)


class ExtensionDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, auction: Auction) -> None:
        super().__init__(parent, backend, tr("Extended cut-off"))
        self._auction = auction
        dossier = backend.overview.dossiers.get(auction.id, Dossier(id=auction.id))
        self._announced = dossier.announced_cutoff or auction.cutoff
        kinds = [(True, tr("A correction of the last one")), (False, tr("A further extension"))]
        fields = [
            Field("corrects", tr("This is"), Kind.CHOICE, choices=kinds),
            Field("day", tr("Auction day"), Kind.DAY),
            Field("time", tr("New cut-off"), Kind.TIME),
            Field("announced", tr("Announced at"), Kind.TIME, tr("now")),
        ]
        self.form = FieldForm(fields, {"day": auction.cutoff.date(), "corrects": dossier.extended})
        self.form.show_field("corrects", dossier.extended)
        about = tr("A recovery form sent before the extension becomes void (securities art. 15.8).")
        if auction.agreement is Agreement.OPTES:
            about = tr("A recovery form already sent still stands (OPTES art. 16.3).")
        self.effect = label(size=16, bold=True, wrap=True)
        self.record = button(tr("Record"), lambda: self.guarded(self._record), primary=True)
        self.undo = button(tr("Undo the last extension"), self._undo)
        title = label(auction_text.full_title(auction), size=16, bold=True)
        content = (title, self.form, self.effect, label(about, wrap=True))
        self.lay_out(*content, actions=[self.undo, self.record])
        self.enter_presses(self.record)
        self.undo.setVisible(dossier.extended)
        self.form.edited.connect(self._show_effect)
        self._show_effect()
        self.form.editors["time"].setFocus()

    def _cutoff(self) -> datetime:
        values = self.form.values()
        if not (values["day"] and values["time"]):
            raise Unreadable(tr("Enter the day and time of the new cut-off."))
        return in_rome(values["day"], values["time"])

    def _show_effect(self) -> None:
        """Says in words how far the cut-off moves, since a slip of an hour is easy to miss."""
        self.form.show_field("announced", not self.form.editors["corrects"].value)
        text = tr(
            "Announced cut-off: {time}.", time=show_moment(self._announced, self.backend.now())
        )
        with suppress(Unreadable):
            if (gain := seconds_between(self._announced, self._cutoff())) > 0:
                text += " " + tr("This is {span} later.", span=show_countdown(gain))
        self.effect.setText(text)

    def _record(self) -> None:
        values, cutoff, auction_id = self.form.values(), self._cutoff(), self._auction.id
        announced = values["announced"] and in_rome(self.backend.now().date(), values["announced"])

        def record(desk: Desk) -> None:
            if values["corrects"]:
                news_feed.correct_cutoff(desk, auction_id, cutoff)
            else:
                news_feed.extend_cutoff(desk, auction_id, cutoff, announced)

        self.attempt(record, lane=Lane.FORMS)

    def _undo(self) -> None:
        auction_id = self._auction.id
        self.attempt(lambda desk: news_feed.correct_cutoff(desk, auction_id, None), lane=Lane.FORMS)
