"""Choosing the certificate to sign with, and typing its PIN or passphrase."""

from PySide6.QtWidgets import QLineEdit, QWidget

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.fields import Choice
from desk.ui.kit.widgets import button, column, label, row, say
from desk.workflows.paperwork import signatures
from desk.workflows.paperwork.signatures import SigningKey


class KeyPicker(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._signer = ""
        self.keys: list[SigningKey] = []
        self.choice = Choice(tr("Certificate"))
        self.secret = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        self.note = label(wrap=True, muted=True)
        self.caution = label(wrap=True)
        self.other = button(tr("Key file…"), self._add_file, small=True)
        again = button(tr("Look again"), lambda: self.look_for(self._signer), small=True)
        others = row(self.other, again, None)
        self.setLayout(column(self.choice, self.caution, self.secret, others, self.note))
        self.choice.currentIndexChanged.connect(self._ask_for_secret)

    def look_for(self, signer: str) -> None:
        def show(found: tuple[list[SigningKey], list[str]]) -> None:
            keys, problems = found
            self._offer(keys)
            empty = "" if keys else tr("No card or key file was found for {name}.", name=signer)
            say(self.note, Tone.CAUTION, " ".join(problems) or empty)

        self._signer = signer
        self._offer([])
        say(self.note, Tone.PLAIN, tr("Looking for certificates…"))
        self._backend.run(
            self, lambda desk: signatures.signing_keys(desk, signer), show, self._fail, Lane.FORMS
        )

    def take(self) -> tuple[SigningKey, str]:
        """The secret is cleared, so that a second click cannot try a wrong PIN again."""
        if not self.keys:
            raise Refused(tr("Choose a certificate, or print the form and sign it by hand."))
        secret = self.secret.text()
        self.secret.clear()
        return self.choice.value, secret

    def _add_file(self) -> None:
        def add(key: SigningKey) -> None:
            self._offer([key, *self.keys])
            self.note.clear()

        if path := paper.file_to_open(self, tr("Key file"), "*.p12 *.pfx"):
            self._backend.run(
                self, lambda _: signatures.key_file(path), add, self._fail, Lane.FORMS
            )

    def _offer(self, keys: list[SigningKey]) -> None:
        self.keys = keys
        self.choice.offer([(key, key.label) for key in keys])
        self.choice.setCurrentIndex(0)
        self._ask_for_secret()

    def _ask_for_secret(self) -> None:
        name = self.choice.value.secret_name if self.keys else ""
        caution = self.choice.value.caution if self.keys else ""
        say(self.caution, Tone.CAUTION, caution)
        self.caution.setVisible(bool(caution))
        self.secret.clear()
        self.secret.setPlaceholderText(name)
        self.secret.setAccessibleName(name)
        self.secret.setVisible(bool(name))
        if self.secret.isVisible():
            self.secret.setFocus()

    def _fail(self, sentence: str) -> None:
        say(self.note, Tone.BAD, sentence)
