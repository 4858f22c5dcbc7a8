"""A form's paragraphs beside the desk's copy of the Agreement, and the page that they make."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QTabWidget, QWidget

from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.ui.paperwork.agreement_view import AgreementView
from desk.ui.paperwork.paragraph_editor import ParagraphEditor
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import adoption, documents
from desk.workflows.paperwork.adoption import Copy, Offer
from desk.workflows.paperwork.letters import PURPOSES
from forms.adopting.paragraph_titles import TITLES
from forms.wording import wording_for

_PREVIEW_DELAY_MS = 300


class WordingDialog(Dialog):
    opened = Signal(object)  # a Copy, which serves for the next form too

    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        name: str,
        own: Mapping[str, str],
        values: Mapping[str, Any] | None = None,
    ) -> None:
        super().__init__(parent, backend, f"{tr('Wording')}: {tr(PURPOSES[name])}", width=820)
        self._name, self._seen, self._values = name, own, values or {}
        self._offer: Offer | None = None
        self.paragraphs = {
            key: ParagraphEditor(name, key, str(own.get(key, "")))
            for key in wording_for(name).paragraphs
        }
        self.editors = {key: one.box for key, one in self.paragraphs.items()}
        self.agreement, self.preview = AgreementView(), paper.Preview()
        self.found = label(wrap=True)
        self.browse = button(tr("Open the Agreement…"), self._browse)
        self.adopt = button(tr("Adopt the marked passages"), self._adopt)
        self.adopt.setEnabled(False)
        self.save = button(tr("Save"), self._save, primary=True)
        self.tabs = QTabWidget()
        source = column(row(self.browse, STRETCH, self.adopt), self.found, self.agreement, margin=6)
        self.tabs.addTab(holding(source), tr("Your copy of the Agreement"))
        self.tabs.addTab(self.preview.in_scroll_area(), tr("Preview"))
        self._arrange()
        self._timer = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MS)
        self._timer.timeout.connect(self._draw)
        self._timer.start()
        for key, one in self.paragraphs.items():
            one.box.textChanged.connect(self._timer.start)
            one.selection_wanted.connect(partial(self._take_selection, key))
            self.agreement.copyAvailable.connect(one.take.setEnabled)

    def look_in(self, source: Callable[[], Copy]) -> None:
        self.attempt(lambda _: adoption.offer(source(), self._name), self._show_offer, Lane.FORMS)

    def _arrange(self) -> None:
        about = tr(
            "The Bank expects its own text. Adopt it from the Agreement that you signed, and read"
            " each paragraph before you save. What is in braces stands for the form's data."
        )
        if not self.paragraphs:
            about = tr("This form has labels only, and no running text.")
        editors = scrolling(holding(column(*self.paragraphs.values(), STRETCH, margin=4)))
        sides = row(self.tabs, editors, spacing=12)
        sides.setStretch(0, 1)
        sides.setStretch(1, 1)
        self.lay_out(label(about, muted=True, wrap=True), sides, actions=[self.save])
        self.resize(1240, 680)

    def _browse(self) -> None:
        if path := paper.file_to_open(self, tr("Your copy of the Agreement"), "*.pdf *.txt"):
            self.look_in(partial(adoption.open_copy, path))

    def _show_offer(self, offer: Offer) -> None:
        self._offer = offer
        self.opened.emit(offer.copy)
        self.agreement.show_offer(offer)
        self.adopt.setEnabled(bool(offer.passages))
        where = {"name": offer.copy.file_name, "number": wording_for(self._name).annex}
        unmatched = [tr(TITLES[key]) for key in self.paragraphs if key not in offer.passages]
        if offer.annex is None:
            sentence = tr(
                "This form was not found in {name}. Is it the right Agreement, in Italian?"
                " You can still select each passage yourself.",
                name=offer.copy.file_name,
            )
        elif unmatched:
            sentence = tr("Select the passage yourself for: {titles}.", titles="; ".join(unmatched))
        else:
            sentence = tr("Annex {number} of {name}: a likely passage for each paragraph.", **where)
        say(self.found, Tone.CAUTION if unmatched else Tone.PLAIN, sentence)

    def _adopt(self) -> None:
        for key, passage in self._offer.passages.items() if self._offer else ():
            self._put(key, passage)

    def _take_selection(self, key: str) -> None:
        self._put(key, self.agreement.selection)

    def _put(self, key: str, passage: str) -> None:
        if self._offer:
            text = adoption.as_paragraph(self._offer.copy, passage, self._name, key)
            self.paragraphs[key].put(text)

    def _texts(self) -> dict[str, str]:
        return {key: one.text for key, one in self.paragraphs.items() if not one.is_ours}

    def _draw(self) -> None:
        def draw(desk: Desk) -> list[QImage]:
            return paper.images(documents.render(desk, self._name, self._values, wording=texts).pdf)

        def show(pages: list[QImage]) -> None:
            if not self.preview.pages:  # the last attempt failed, and said why
                self.complain("")
            self.preview.show_pages(pages)

        def fail(sentence: str) -> None:
            self.preview.show_pages(())
            self.complain(sentence)

        texts = self._texts()
        self.backend.run(self, draw, show, fail, Lane.FORMS)

    def _save(self) -> None:
        texts = self._texts()
        self.attempt(
            lambda desk: documents.replace_wording(desk, self._name, texts, self._seen),
            lane=Lane.FORMS,
        )
