"""Signing a letter, and replacing an annex's paragraphs."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, scrolling
from desk.ui.paperwork.certificate_picker import KeyPicker
from desk.workflows.paperwork import documents, letters
from desk.workflows.paperwork.documents import Document
from forms.wording import fields_of, wording_for


class SignDialog(Dialog):
    signed = Signal(object)

    def __init__(
        self, parent: QWidget, backend: Backend, name: str, values: Mapping[str, Any]
    ) -> None:
        super().__init__(parent, backend, tr("Sign digitally"))
        self._name, self._values = name, values
        self.keys = KeyPicker(backend)
        self.keys.look_for(values["signer"])
        self.sign = button(tr("Sign"), lambda: self.guarded(self._sign), primary=True)
        self.sign.setDefault(True)
        about = label(tr("To be signed by {name}.", name=values["signer"]), size=15)
        self.lay_out(about, self.keys, actions=[self.sign])

    def _sign(self) -> None:
        def hand_over(document: Document) -> None:
            self.accept()
            self.signed.emit(document)

        key, secret = self.keys.take()
        self.attempt(
            lambda desk: letters.fill_and_sign(desk, self._name, self._values, key, secret),
            hand_over,
            Lane.FORMS,
        )


class WordingDialog(Dialog):
    def __init__(
        self, parent: QWidget, backend: Backend, name: str, own: Mapping[str, str]
    ) -> None:
        super().__init__(parent, backend, tr("Wording"), width=820)
        self._name = name
        self.editors: dict[str, QPlainTextEdit] = {}
        paragraphs = column(spacing=3)
        for key, ours in wording_for(name).paragraphs.items():
            editor = self.editors[key] = QPlainTextEdit(
                str(own.get(key, ours)), tabChangesFocus=True
            )
            editor.setPlaceholderText(ours)
            editor.setAccessibleName(key)
            editor.setFixedHeight(84)
            paragraphs.addWidget(label(key, size=12, muted=True))
            paragraphs.addWidget(editor)
        about = tr(
            "Replace any paragraph with the text of the Agreement that you signed. Empty it to go"
            " back to ours. These stand for the form's data: {fields}",
            fields=" ".join(f"{{{field}}}" for field in fields_of(name)),
        )
        if not self.editors:
            about = tr("This form has labels only, and no running text.")
        self.save = button(tr("Save"), self._save, primary=True)
        body = scrolling(holding(column(paragraphs, STRETCH)))
        self.lay_out(label(about, muted=True, wrap=True), body, actions=[self.save])
        self.resize(820, 600)

    def _save(self) -> None:
        texts = {key: editor.toPlainText().strip() for key, editor in self.editors.items()}
        self.attempt(
            lambda desk: documents.replace_wording(desk, self._name, texts), lane=Lane.FORMS
        )
