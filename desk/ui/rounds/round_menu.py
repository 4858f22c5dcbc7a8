"""Every key of the round's screen, in one menu where it can be looked up."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit.dialogs import show_problem
from desk.ui.kit.widgets import shortcut
from desk.ui.rounds.filling import Filling
from desk.ui.rounds.round_lines import RoundLines
from desk.ui.rounds.round_packing import RoundPacking


def key_hint() -> str:
    return tr(
        "A tick: Alt+↑↓ row, Ctrl+↑↓ line, Ctrl+Shift+↑↓ round   ·   Alt+←→ next line   ·   Ctrl+L"
        " reference, then +4 bids against it   ·   Ctrl+V paste   ·   Ctrl+T ticket   ·   Ctrl+R"
        " recovery   ·   Ctrl+Enter review"
    )


def key_hint_once_closed() -> str:
    return tr("F6 results or ladders   ·   Ctrl+T ticket   ·   Ctrl+PgUp, Ctrl+PgDown other rounds")


class RoundMenu(QMenu):
    """Its keys work only while the lines are on screen."""

    def __init__(
        self,
        page: QWidget,
        lines: RoundLines,
        filling: Filling,
        packing: RoundPacking | None = None,
    ) -> None:
        super().__init__(page)
        self._lines = lines
        self._add(tr("Paste from a spreadsheet"), "Ctrl+Shift+V", filling.paste)
        self._add(tr("Open a file…"), "Ctrl+O", filling.open_file)
        self._add(tr("Copy from an earlier auction…"), "Ctrl+E", self._copy_earlier)
        self._add(tr("What was left out…"), "F4", filling.show_notes)
        self.addSeparator()
        self._add(tr("Link a workbook…"), "Ctrl+Shift+O", filling.link)
        self._add(tr("Take the workbook's changes"), "F5", filling.take_workbook)
        self._add(tr("Unlink the workbook"), "", partial(filling.workbook.link, None))
        self.addSeparator()
        if packing:
            self._add(tr("Pack the line's orders"), "F9", packing.pack_line)
            self._add(tr("Pack the round's orders"), "Shift+F9", packing.pack_round)
            self.addSeparator()
        for up, down, held, move in (
            (tr("Row up a tick"), tr("Row down a tick"), "Alt", lines.move_row),
            (tr("Line up a tick"), tr("Line down a tick"), "Ctrl", lines.move_ladder),
            (tr("Round up a tick"), tr("Round down a tick"), "Ctrl+Shift", lines.move_round),
        ):
            self._add(up, f"{held}+Up", partial(move, 1))
            self._add(down, f"{held}+Down", partial(move, -1))
        self.addSeparator()
        self._add(tr("Reference"), "Ctrl+L", lines.edit_reference)
        self._add(tr("Past auctions"), "Ctrl+P", lines.open_past)
        self._add(tr("Put the bids that stand into the grid"), "Ctrl+B", lines.take_standing)
        self._add(tr("Take their draft"), "Ctrl+D", lines.take_colleagues)
        self._add(tr("Clear the line"), "Ctrl+Shift+Del", lines.clear_line)
        self._add(tr("Undo"), "Ctrl+Z", lines.undo)
        shortcut(lines, "Alt+Left", partial(lines.step, -1))
        shortcut(lines, "Alt+Right", partial(lines.step, 1))
        shortcut(lines, "Ctrl+Y", self._point_to_the_ticket)
        for number in range(2):
            shortcut(lines, f"Alt+{number + 1}", partial(lines.fix, number))

    def _copy_earlier(self) -> None:
        from desk.ui.bidding.import_preview import EarlierBidsDialog  # heavy: the readers of tables

        def put(rows: Sequence[Cells]) -> None:
            if card and card in self._lines.cards.values():
                self._lines.replace({card.dossier.id: card.as_typed(rows)})
            else:
                text = tr("Another auction is on screen now, so nothing was changed.")
                show_problem(self._lines, text)

        if card := self._lines.current:
            dialog = EarlierBidsDialog(self._lines, self._lines.backend, card.auction)
            dialog.taken.connect(put)
            dialog.open()

    def _point_to_the_ticket(self) -> None:
        if card := self._lines.current:
            text = tr("To type a yield for a price, open the ticket with Ctrl+T.")
            card.note("sending", [Statement(Tone.CAUTION, text)])  # the next edit clears it

    def _add(self, title: str, keys: str, action: Callable[[], object]) -> None:
        made = self.addAction(title)
        made.setShortcut(QKeySequence(keys))
        made.triggered.connect(lambda: action())
        self._lines.addAction(made)
