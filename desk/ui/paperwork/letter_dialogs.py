"""Signing a letter."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import button, label
from desk.ui.paperwork.certificate_picker import KeyPicker
from desk.workflows.paperwork import letters
from desk.workflows.paperwork.documents import Document


class SignDialog(Dialog):
    signed = Signal(object)

    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        name: str,
        values: Mapping[str, Any],
        unstamped: bool = False,
    ) -> None:
        super().__init__(parent, backend, tr("Sign digitally"))
        self._name, self._values, self._unstamped = name, values, unstamped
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
            lambda desk: letters.fill_and_sign(
                desk, self._name, self._values, key, secret, unstamped=self._unstamped
            ),
            hand_over,
            Lane.FORMS,
        )
