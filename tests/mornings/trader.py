"""One trader's steps: the keys that each takes, and what the trader means by them."""

from decimal import Decimal

from tests.mornings import wording
from tests.mornings.dialogs import InDialogs
from tests.mornings.meaning import Row, packed, price_at, rows_of, worst_case
from tests.mornings.mind import Mind
from tests.mornings.outside import bids_by_line, table
from tests.mornings.plan import MILLION, ROWS
from tests.mornings.rules import KEYBOARD, MEANT, require
from tests.mornings.screen import Screen
from tests.mornings.window_checks import read_row

_QUOTE, _AMOUNT = 0, 1
_ARROWS = {1: "Up", -1: "Down"}
_REVIEW_KEYS = {
    "round": "Ctrl+Return",
    "line": "Ctrl+Shift+Return",
    "withdraw": "Ctrl+W",
    "withdraw all": "Ctrl+Shift+W",
}


class Trader:
    def __init__(self, morning, seat):
        self.morning, self.seat, self.user = morning, seat, seat.user
        self.screen = Screen(seat, morning.lines, lambda key: morning.keys.append(key))
        self.mind = Mind(seat.user, morning.lines, morning.shared, morning.bank)
        self.in_millions = seat.user in morning.plan.in_millions
        self.is_behind = self._is_hurried = False
        self.dialogs = InDialogs(self)

    def act(self, action, *arguments):
        """A window that is a step behind takes this step on what it last saw, and catches up."""
        if action == "fall_behind":
            self.is_behind = True
            return
        if not self.morning.is_open:
            return
        if hasattr(self.dialogs, action):
            getattr(self.dialogs, action)(*arguments)
        else:
            self.dialogs.escape()
            getattr(self, action)(*arguments)
        self.seat.pause()
        self._see_saves()
        self.count("steps", "taken a step behind", self.is_behind)
        self.count("steps", "taken in the ticket", self.screen.is_on_ticket)
        self.is_behind = False

    def hurry(self, first, second):
        """Two steps with no Enter and no pause between, so that the first is not yet saved."""
        self._is_hurried = True
        getattr(self, first[0])(*first[1:])
        self._is_hurried = False
        getattr(self, second[0])(*second[1:])
        self.count("steps", "taken in a hurry")

    def look(self):
        self.seat.look()
        self.mind.look(self.screen.cursor[0])
        self._see_offers()

    def _see_saves(self):
        self.mind.see_saves(lambda lines: self.morning.office.just_saved(self.user, lines))

    def _see_offers(self):
        if self.mind.offered:
            offering = {line: card.offers for line, card in self.screen.cards().items()}
            self.mind.see_offers(self.screen.cursor[0], offering)

    def count(self, heading, name, times=1):
        self.morning.tally[heading, name] += times

    # Getting about

    def open_ticket(self, number):
        self._go_to_round()
        self._go_to(number)
        self.screen.press("Ctrl+T")

    def _go_to_round(self):
        if self.screen.is_on_ticket:
            self.screen.press("Ctrl+1")
            self._see_offers()

    def _go_to(self, number, row=None, column=_QUOTE):
        """With no row, any cell of the line will do."""
        screen, line = self.screen, self.morning.lines[number]
        if screen.cursor[0] != line:
            self._go_to_round()
        for _ in range(len(self.morning.lines) + ROWS + 3):
            here, cell = screen.cursor
            if here != line:
                screen.press("Alt+Right")
            elif cell is None:
                screen.press("Tab")
            elif row is not None and cell == 2 * row + column and not screen.is_all_selected:
                screen.press("Down", "Up")  # so that typing replaces it
            elif row is None or cell == 2 * row + column:
                self._see_offers()
                return line
            elif cell // 2 != row:
                screen.press("Down" if cell // 2 < row else "Up")
            else:
                screen.press("Tab" if column == _AMOUNT else "Shift+Tab")
        require(False, KEYBOARD, f"No key leads to {line.name}.")
        return line

    # Editing

    def type_bid(self, number, row, quote, millions):
        line = self._go_to(number, row)
        meant = Row(slip=quote)  # a sign alone says nothing in a yield
        if quote[0] == "r" or (quote[0] in "+-" and not line.is_bot):
            meant = Row(offset=Decimal(quote.lstrip("r")) / 100)
        elif quote[0].isdigit():
            meant = Row(Decimal(quote))
        elif quote[0] == "-" and self.mind.references.get(line) is None:
            return  # with no reference it is a negative yield, which nobody here means
        self._type(wording.typed(quote))
        meant = meant.counted_from(self.mind.references.get(line))
        self._put(line, row, meant._replace(euros=self.mind.drafts[line].rows[row].euros))
        self.count(
            "typed", "slips" if meant.slip else "relative" if meant[2] is not None else "plain"
        )
        self.type_amount(number, row, millions)

    def type_amount(self, number, row, millions):
        line = self._go_to(number, row, _AMOUNT)
        self._type(f"{millions}" if self.in_millions else f"{millions}m")
        self._put(line, row, self.mind.drafts[line].rows[row]._replace(euros=millions * MILLION))

    def type_yield(self, number, row, rate):
        if self.morning.lines[number].is_bot:
            return
        line = self._go_to(number, row)
        self.screen.press("Ctrl+Y")
        self._type(wording.typed(rate))
        shown, price = self.screen.cards()[line].cells[row][_QUOTE], price_at(line, rate)
        is_near = shown[:1].isdigit() and abs(wording.figure(shown) - price) <= Decimal("0.02")
        require(is_near, MEANT, f"{rate}% is {price}, not {shown!r}.")
        self._put(line, row, Row(wording.figure(shown), self.mind.drafts[line].rows[row].euros))
        self.count("typed", "yields")

    def _type(self, text):
        self.screen.type(text)
        if not self._is_hurried:
            self.screen.press("Return")

    def _put(self, line, number, row):
        rows = list(self.mind.drafts[line].rows)
        rows[number] = row
        self.mind.type_in(line, tuple(rows))

    def set_reference(self, number, level):
        line = self._go_to(number)
        self.screen.press("Ctrl+L")
        self._type(wording.typed(level))
        self.mind.set_reference(line, Decimal(level))
        self.count("edits", "references")

    def paste(self, bids):
        self._go_to_round()
        meant = bids_by_line(self.morning.lines, bids)
        self.screen.copy([map(wording.typed, row) for row in table(meant)])
        self.screen.press("Ctrl+V")
        self._fill(meant, "pastes")

    def paste_bare(self, number, bids):
        """With no headings, the figures mean what they would if they were typed."""
        meant = bids_by_line(self.morning.lines, {number: bids})
        unit, line = MILLION if self.in_millions else 1, self._go_to(number)
        self.screen.copy(
            [(wording.typed(quote), str(euros // unit)) for quote, euros in meant[line]]
        )
        self.screen.press("Ctrl+V")
        if self.screen.is_on_ticket:  # it first shows how the table was read
            self.screen.press("Return")
        self._fill(meant, "pastes")

    def _fill(self, bids, name, *, insists=False, **details):
        self.mind.edit(
            {line: rows_of(some) for line, some in bids.items()}, insists=insists, **details
        )
        self.count("edits", name)

    def link(self):
        if self.morning.shared.workbook and not self.mind.is_linked:
            self._go_to_round()
            self.screen.press("Ctrl+Shift+O")
            self.mind.is_linked = True

    def take_workbook(self):
        if self.mind.is_linked:
            self._go_to_round()
            self.screen.press("F5")
            if offered := self.mind.workbook_offers():
                self._fill(offered, "takings of the workbook", from_workbook=offered)

    def move_row(self, number, row, ticks):
        line = self._go_to(number, row)
        self.screen.press(f"Alt+{_ARROWS[ticks]}")
        rows = list(self.mind.drafts[line].rows)
        rows[row] = rows[row].moved(ticks * line.tick)
        self._move({line: tuple(rows)})

    def move_line(self, number, ticks):
        line = self._go_to(number)
        self.screen.press(f"Ctrl+{_ARROWS[ticks]}")
        self._move({line: self._moved(line, ticks)})

    def move_round(self, ticks):
        self._go_to_round()
        self.screen.press(f"Ctrl+Shift+{_ARROWS[ticks]}")
        lines = [x for x in self.morning.lines if not self.mind.is_out(x)]
        self._move({line: self._moved(line, ticks) for line in lines})

    def _moved(self, line, ticks):
        """An empty line starts from what was last sent."""
        draft = self.mind.drafts[line]
        rows = rows_of(self.mind.last_sent(line)) if draft.is_blank else draft.rows
        return tuple(row.moved(ticks * line.tick) for row in rows)

    def _move(self, rows):
        changed = [line for line in rows if rows[line] != self.mind.drafts[line].rows]
        self.mind.edit(rows)
        self.count("edits", "moves", bool(changed))

    def clear(self, number):
        line = self._go_to(number)
        self.screen.press("Ctrl+Shift+Del")
        self._fill({line: ()}, "clearings")

    def take_standing(self, number):
        line = self._go_to(number)
        self.screen.press("Ctrl+B")
        if standing := self.mind.standing(line):
            self._fill({line: standing}, "takings of what stands")

    def take_theirs(self, number):
        line = self._go_to(number)
        self.screen.press("Ctrl+D")
        self.count("edits", "takings of a colleague's draft", line in self.mind.offered)
        self.mind.take_offer(line)

    def hold(self, number):
        line = self._go_to(number)
        self.screen.press("Ctrl+H")
        self.mind.hold(line)
        self.count("edits", "holds" if line in self.mind.held else "releases")

    def undo(self):
        """The ticket undoes only its own line's steps."""

        def seen():
            """“40m” in place of “40,000,000” is no change."""
            return {
                line: ([read_row(self, line, *x) for x in card.cells], card.reference, card.status)
                for line, card in self.screen.cards().items()
            }

        before = seen()
        self.screen.press("Ctrl+Z")
        self.count("edits", "undone", self.mind.undo(list(before), has_shown=seen() != before))

    def pack_line(self, number):
        line = self._go_to(number)
        self.screen.press("F9")
        self._pack([line])

    def pack_round(self):
        self._go_to_round()
        self.screen.press("Shift+F9")
        self._pack([line for line in self.morning.lines if not self.mind.is_out(line)])

    def _pack(self, lines):
        orders = self.mind.orders
        if bids := {line: packed(line, orders[line]) for line in lines if orders[line]}:
            worst = {line: worst_case(line, orders[line], some) for line, some in bids.items()}
            self._fill(bids, "packings", insists=True, worst_case=worst)

    def restart(self):
        self.seat.stop()
        self._see_saves()
        self.seat.start()
        self.mind.restart()
        self.count("steps", "restarts")

    # Leaving the grid

    def review(self, kind, number=None):
        line = None if number is None else self._go_to(number)
        if line is None:
            self._go_to_round()
        is_tickets_own = kind == "line" and self.screen.is_on_ticket
        self.screen.press("Ctrl+Return" if is_tickets_own else _REVIEW_KEYS[kind])
        self.dialogs.opened(kind, [line] if line else self.morning.lines)

    def recover(self):
        is_alone = self.screen.is_on_ticket
        self.screen.press("Ctrl+R")
        self.dialogs.opened("form" if is_alone else "forms", list(self.screen.cards()))

    def bid_once_more(self):
        """From wherever the morning has left the window, with a bid that no limit can refuse."""
        bank, forms = self.morning.bank, self.morning.shared.forms
        for number, line in enumerate(self.morning.lines):
            if not (bank.is_locked(line) or line in forms):
                for step in (("clear", number), ("type_bid", number, 0, str(line.level), 2)):
                    self.act(*step)
                    self.morning.settle()
                for step in (("review", "line", number), ("approve_here",), ("send",)):
                    self.act(*step)
                    self.morning.settle()
                return
