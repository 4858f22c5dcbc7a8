"""Asks for the mail password or the Microsoft 365 sign-in, and is hidden if neither is needed."""

import contextlib
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QTimer, QUrl, Signal
from PySide6.QtGui import QDesktopServices, QGuiApplication
from PySide6.QtWidgets import QLineEdit, QWidget

from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.widgets import button, column, label, say
from desk.workflows.admin.mail_account import MailAccount, Need
from desk.workflows.core.desk import Desk

if TYPE_CHECKING:
    from desk.gateway.microsoft import BrowserSignIn

T = TypeVar("T")


class MailLogin(QWidget):
    """Call `refresh` to show it, and pass each job that uses the mail server through `around`."""

    signed_in = Signal()
    _used = Signal()

    def __init__(self, backend: Backend, lane: Lane) -> None:
        super().__init__()
        self._backend, self._lane = backend, lane
        self._attempt: BrowserSignIn | None = None
        self.password = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        self.password.setPlaceholderText(tr("Mail password"))
        self.password.setAccessibleName(tr("Mail password"))
        self.sign_in = button(tr("Sign in to Microsoft 365…"), self._begin)
        self.note = label(wrap=True)
        self.note.hide()
        self.setLayout(column(self.password, self.sign_in, self.note))
        self._watch = QTimer(self, interval=100)  # no lane waits while someone is in the browser
        self._watch.timeout.connect(self._finish_if_over)
        self._used.connect(self.refresh)
        self.hide()

    def refresh(self) -> None:
        # Not in the owner's lane, which a keyring's prompt would hold up.
        self._backend.run(self, lambda d: MailAccount.of(d).need(), self._ask_for, lane=Lane.SLOW)

    def around(self, job: Callable[[Desk], T]) -> Callable[[Desk], T]:
        """The job, with the password as now typed. If the login fails, it is asked for again."""
        password = self.password.text()
        self.password.clear()

        def with_login(desk: Desk) -> T:
            MailAccount.of(desk).offer(password)
            try:
                return job(desk)
            finally:
                with contextlib.suppress(RuntimeError):  # the widget may be gone by now
                    self._used.emit()

        return with_login

    def _ask_for(self, need: Need) -> None:
        self.password.setVisible(need is Need.PASSWORD)
        self.sign_in.setVisible(need is Need.SIGN_IN)
        self.setVisible(need is not Need.NOTHING)

    def _say(self, tone: Tone, text: str) -> None:
        say(self.note, tone, text)
        self.note.setVisible(bool(text))

    def _begin(self) -> None:
        self._watch.stop()
        if self._attempt:
            self._attempt.cancel()
        self.sign_in.setEnabled(False)
        self._backend.run(
            self, lambda d: MailAccount.of(d).begin_sign_in(), self._browse, self._fail, self._lane
        )

    def _browse(self, attempt: "BrowserSignIn") -> None:
        self._attempt = attempt
        self.destroyed.connect(lambda: attempt.cancel())
        self.sign_in.setEnabled(True)
        self._watch.start()
        if QDesktopServices.openUrl(QUrl(attempt.url)):
            self._say(Tone.PLAIN, tr("Finish the sign-in in your browser."))
        else:
            QGuiApplication.clipboard().setText(attempt.url)
            self._say(
                Tone.CAUTION, tr("No browser opened. The address is copied: paste it in one.")
            )

    def _finish_if_over(self) -> None:
        if (attempt := self._attempt) and attempt.is_over:
            self._watch.stop()
            self._backend.run(
                self,
                lambda desk: MailAccount.of(desk).finish_sign_in(attempt),
                self._succeed,
                self._fail,
                self._lane,
            )

    def _succeed(self, _: None) -> None:
        self._say(Tone.PLAIN, "")
        self._ask_for(Need.NOTHING)
        self.signed_in.emit()

    def _fail(self, sentence: str) -> None:
        self.sign_in.setEnabled(True)
        self._say(Tone.BAD, sentence)
