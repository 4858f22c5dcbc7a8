"""What a review says and offers when the link is down."""

from collections.abc import Callable
from typing import Protocol, TypeVar, runtime_checkable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QPushButton

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.gateway.contract import LinkDown
from desk.ui.kit.dialogs import Dialog
from desk.workflows.core.desk import Desk

T = TypeVar("T")


@runtime_checkable
class Recovers(Protocol):
    def recover(self) -> None: ...


class RecoveryOffer(QPushButton):
    """A button that appears when the link fails. It closes the review and opens recovery."""

    def __init__(self, review: Dialog, *, has_bids: bool = True) -> None:
        super().__init__(tr("Recovery (Ctrl+R)"), review)
        page = review.parent()
        self._review = review
        self._page = page if has_bids and isinstance(page, Recovers) else None
        self.setAutoDefault(False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.hide()
        self.clicked.connect(self._recover)
        QShortcut(QKeySequence("Ctrl+R"), review).activated.connect(self._recover)

    def attempt(
        self,
        send: Callable[[Desk], T],
        done: Callable[[T], object],
        refused: Callable[[Refused], object] | None = None,
    ) -> None:
        def job(desk: Desk) -> T | LinkDown | Refused:
            try:
                return send(desk)
            except (LinkDown, Refused) as error:
                return error

        def conclude(result: T | LinkDown | Refused) -> None:
            if isinstance(result, LinkDown):
                verdict = tr("Nothing was sent.")
                self.offer(f"{str(result).removesuffix(verdict).rstrip()} {verdict}")
            elif isinstance(result, Refused):
                self._review.complain(str(result))
                if refused:
                    refused(result)
            else:
                done(result)

        self.hide()
        self._review.attempt(job, conclude)

    def offer(self, problem: str) -> None:
        advice = tr("Telephone the Bank.")
        if self._page:
            advice = tr("To bid by telephone and form, open Recovery with Ctrl+R.")
            self.show()
        self._review.complain(f"{problem}\n{advice}")

    def _recover(self) -> None:
        if self._page and not self.isHidden():
            self._review.reject()
            self._page.recover()
