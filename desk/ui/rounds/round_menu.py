"""Every key of the round and the ticket, in one menu where it can be looked up."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.intake.cells import copied_text
from desk.ui.bidding.columns import column_title, columns_of
from desk.ui.kit.dialogs import show_problem
from desk.ui.kit.widgets import shortcut
from desk.ui.rounds.import_bar import ImportBar
from desk.ui.rounds.line_actions import LineActions
from desk.ui.rounds.line_card import LineCard
from desk.ui.rounds.round_lines import RoundLines
from desk.ui.rounds.round_packing import RoundPacking


def key_hint(auction: Auction | None = None) -> str:
    """The hint on keys for the line with the cursor. Its example differs for prices and yields."""
    example = "+4" if auction is None or auction.quote_kind is QuoteKind.PRICE else "r+2"
    return tr(
        "A tick: Alt+↑↓ row, Ctrl+↑↓ line, Ctrl+Shift+↑↓ round  ·  Ctrl+L reference, then {example}"
        "  ·  Ctrl+H hold  ·  Ctrl+W withdraw  ·  Ctrl+T ticket  ·  Ctrl+R recovery  ·  Ctrl+Enter"
        " review",
        example=example,
    )


def key_hint_once_closed() -> str:
    return tr("F6 results or ladders   ·   Ctrl+T ticket   ·   Ctrl+PgUp, Ctrl+PgDown other rounds")


class RoundMenu(QMenu):
    """The menu of a round or a ticket. Its keys work only while the lines are on screen."""

    def __init__(
        self,
        page: QWidget,
        lines: RoundLines,
        filling: ImportBar,
        packing: RoundPacking | None = None,
        actions: LineActions | None = None,
    ) -> None:
        super().__init__(page)
        self._lines, is_round = lines, not lines.is_alone
        self.for_a_line = QMenu(page)
        self._add_controls(actions or LineActions(page, lines, filling))
        self.addSeparator()
        self._add(tr("Paste from a spreadsheet"), "Ctrl+Shift+V", filling.paste)
        self._add(tr("Open a file…"), "Ctrl+O", filling.open_file)
        self._add(tr("Copy the grid"), "Ctrl+Shift+C", self.copy)
        self._add(tr("Copy from an earlier auction…"), "Ctrl+E", self.copy_earlier)
        self._add(tr("What was left out…"), "F4", filling.show_notes)
        self._add(tr("Show the sheet…"), "F7", filling.table.show)
        self._add(tr("Kept answers…"), "Shift+F7", filling.table.show_kept)
        self.addSeparator()
        self._add(tr("Link a workbook…"), "Ctrl+Shift+O", filling.link)
        self._add(tr("Take the workbook's changes"), "F5", filling.take_workbook)
        self._add(tr("Unlink the workbook"), "", partial(filling.workbook.link, None))
        self.addSeparator()
        if packing:
            self._add(tr("Pack the line's orders"), "F9", packing.pack_line)
        if packing and is_round:
            self._add(tr("Pack the round's orders"), "Shift+F9", packing.pack_round)
        self._add_moves()
        self._add(tr("Reference"), "Ctrl+L", lines.edit_reference)
        self._add(tr("Type a yield"), "Ctrl+Y", lines.edit_yield)
        self._add(tr("Past auctions"), "Ctrl+P", lines.open_past)
        self._add(tr("Put the bids that stand into the grid"), "Ctrl+B", lines.take_standing)
        self._add(tr("Take their draft"), "Ctrl+D", lines.take_colleagues)
        self._add(tr("Clear the line"), "Ctrl+Shift+Del", lines.clear_line)
        self._add(tr("Undo"), "Ctrl+Z", lines.undo)
        shortcut(lines, "Alt+Left", partial(lines.step, -1))
        shortcut(lines, "Alt+Right", partial(lines.step, 1))
        for number in range(2):
            shortcut(lines, f"Alt+{number + 1}", partial(lines.fix, number))
        lines.menu_wanted.connect(self._pop_up)
        for menu in (self, self.for_a_line):
            menu.aboutToShow.connect(self._name_the_hold)

    def copy(self) -> None:
        if card := self._lines.current:
            titles = {one: column_title(card.auction, one) for one in columns_of(card.auction)}
            QApplication.clipboard().setText(copied_text(titles, card.draft.rows))

    def copy_earlier(self) -> None:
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

    def _add_controls(self, actions: LineActions) -> None:
        send = self._add(tr("Send only this line…"), "Ctrl+Shift+Return", actions.review_line)
        send.setShortcuts([send.shortcut(), QKeySequence("Ctrl+Shift+Enter")])
        self._hold = self._add(tr("Hold this line"), "Ctrl+H", self._lines.toggle_hold)
        self._add(tr("Withdraw this line…"), "Ctrl+W", actions.withdraw_line)
        if not self._lines.is_alone:
            self._add(tr("Withdraw every line…"), "Ctrl+Shift+W", actions.withdraw_all)
        self.for_a_line.addActions(self.actions())

    def _add_moves(self) -> None:
        lines = self._lines
        self.addSeparator()
        for up, down, held, move in (
            (tr("Raise the row a tick"), tr("Lower the row a tick"), "Alt", lines.move_row),
            (tr("Raise the line a tick"), tr("Lower the line a tick"), "Ctrl", lines.move_ladder),
            (
                tr("Raise every line a tick"),
                tr("Lower every line a tick"),
                "Ctrl+Shift",
                lines.move_round,
            ),
        )[: 2 if lines.is_alone else 3]:
            for title, key, ticks in ((up, "Up", 1), (down, "Down", -1)):
                made = self._add(title, f"{held}+{key}", partial(move, ticks))
                if lines.is_alone:  # on the board beside it, these keys move the cursor
                    made.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.addSeparator()

    def _pop_up(self, card: LineCard) -> None:
        card.ladder.go_to(*card.ladder.place() or ())
        self._lines.choose(card)
        self.for_a_line.popup(card.menu.mapToGlobal(card.menu.rect().bottomLeft()))

    def _name_the_hold(self) -> None:
        is_held = (card := self._lines.current) and card.draft.held
        self._hold.setText(tr("Release this line") if is_held else tr("Hold this line"))

    def _add(self, title: str, keys: str, action: Callable[[], object]) -> QAction:
        def act() -> None:
            if action != self._lines.undo:
                self._lines.commit()
            action()

        made = self.addAction(title)
        made.setShortcut(QKeySequence(keys))
        made.triggered.connect(lambda: act())
        self._lines.addAction(made)
        return made
