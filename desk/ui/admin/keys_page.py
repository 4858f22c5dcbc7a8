"""The keys: where they are kept, who entered them and when, and their tests."""

from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.domain.core.times import show_day
from desk.gateway.keys import KeyKind
from desk.ui.admin.key_entry import KeyEntryDialog
from desk.ui.admin.key_tests import KeyTests
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.widgets import STRETCH, button, column, label, panel, row
from desk.workflows.admin import keys
from desk.workflows.core.desk import Desk


class _Found(NamedTuple):
    about: str
    held: dict[KeyKind, tuple[str, str]]
    is_locked: bool = False


class KeysPage(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._held: dict[KeyKind, tuple[str, str]] = {}
        self.about = label(wrap=True)
        self.states = {kind: label(wrap=True) for kind in KeyKind}
        self.change = {k: button(tr("New key…"), partial(self._enter, k, True)) for k in KeyKind}
        self.again = {
            k: button(tr("Enter again…"), partial(self._enter, k, False)) for k in KeyKind
        }
        self.unlock = button(tr("Try the keyring again"), self._ask_keyring_again)
        self.unlock.hide()
        cards = []
        for kind in KeyKind:
            actions = row(self.change[kind], self.again[kind], STRETCH)
            heading = label(kind.label, size=16, bold=True)
            cards.append(panel(column(heading, self.states[kind], actions, margin=14)))
            if backend.desk.sealer.module is None:
                cards[-1].hide()
        heading = label(tr("Key test"), size=16, bold=True)
        tests = panel(column(heading, KeyTests(backend), margin=14))
        top = column(self.about, row(self.unlock, STRETCH))
        self.setLayout(column(top, row(*cards), tests, STRETCH, spacing=12, margin=14))
        backend.changed.connect(self._refresh)
        self._look_in_vault()

    def _enter(self, kind: KeyKind, is_new: bool) -> None:
        dialog = KeyEntryDialog(self, self._backend, kind, is_new=is_new)
        dialog.accepted.connect(self._look_in_vault)
        dialog.open()

    def _ask_keyring_again(self) -> None:
        self._backend.run(self, lambda desk: desk.vault.ask_again(), lane=Lane.SLOW)
        self._look_in_vault()

    def _look_in_vault(self) -> None:
        def show(found: _Found) -> None:
            self.about.setText(found.about)
            self.unlock.setVisible(found.is_locked)
            self._held = found.held
            self._refresh()

        self._backend.run(self, _look, show, self.about.setText, Lane.SLOW)

    def _refresh(self) -> None:
        changes = {change.kind: change for change in self._backend.overview.keys.changes}
        for kind in KeyKind:
            lines = [tr("Not entered on this PC.")]
            if not self.unlock.isHidden():
                lines = [tr("Out of reach while the keyring is locked.")]
            if kind in self._held:
                lines = [tr("Check values: {values}", values=", ".join(self._held[kind]))]
            if change := changes.get(kind):
                lines.append(
                    tr(
                        "Entered on {day} by {names}. Due for replacement on {due}.",
                        day=show_day(change.at),
                        names=", ".join(change.custodians),
                        due=show_day(change.due),
                    )
                )
            self.states[kind].setText("\n".join(lines))
            self.again[kind].setVisible(kind in changes)


def _look(desk: Desk) -> _Found:
    if desk.sealer.module is None:
        about = tr("Your bank's network adapter encrypts and authenticates: no key is kept here.")
        return _Found(about, {})
    held = keys.check_values(desk)
    if trouble := desk.vault.trouble:
        advice = tr(
            "Keys entered now last only until Asta Desk closes. Unless the keyring stores them"
            " first, the next start uses any older keys that it holds."
        )
        return _Found(f"{trouble} {advice}", held, is_locked=True)
    if desk.settings.rehearsal:
        about = tr(
            "Rehearsal needs no keys. It uses a stand-in module that is not BICRYPT or MODSIA."
            " Custodians can practise entering a key here; it is not used, and not kept."
        )
    elif desk.vault.is_lasting:
        about = tr("Keys are kept in the system keyring, and never in a file, log or database.")
    else:
        about = tr(
            "This PC has no keyring, so the keys must be entered each time Asta Desk starts."
        )
    return _Found(about, held)
