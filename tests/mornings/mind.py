"""What one trader means, worked out from their keys. It shares no code with the product."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from tests.mornings.meaning import Draft, Saved, rows_of


class State(NamedTuple):
    """All of a line that undo can give back."""

    draft: Draft
    reference: Decimal | None
    held: bool


class Change(NamedTuple):
    before: State
    after: State
    departures: int


class Mind:
    """It knows of the journal only what its window knew when that last looked."""

    def __init__(self, user, lines, shared, bank):
        self.user, self.lines, self._shared, self._bank = user, lines, shared, bank
        self.is_linked = False
        self.restart()

    def restart(self):
        self.drafts = dict.fromkeys(self.lines, Draft())
        self.offered, self._read, self._history = {}, {}, []
        self._edited_here, self._idle, self._left = set(), set(), set()
        self.look(cursor=None)

    def look(self, cursor):
        shared = self._shared
        self.departures = {
            line: [replace(one) for one in gone] for line, gone in self._bank.departures.items()
        }
        self.references, self.held = dict(shared.references), set(shared.held)
        self.orders = {line: shared.orders_in(line) for line in self.lines}
        self.workbook, self.forms = dict(shared.workbook), dict(shared.forms)
        for line in self.lines:
            self._follow_newer_bids(line)
            if (saved := shared.drafts.get(line)) is not self._read.get(line):
                self._read[line], self.offered[line] = saved, saved.draft
                self._left.discard(line)
                if line != cursor:
                    self._give_way(line)
            if theirs := self.offered.get(line):
                is_same = theirs.figures == self.drafts[line].figures
                if is_same or not self._has_unsent_edits(line):
                    self._give_way(line)
            self._follow_reference(line)

    def see_offers(self, cursor, offering):
        """Once the cursor has left a line, a draft that was only offered may replace ours.

        `offering` says, of each line on the screen, whether it still offers one.
        """
        self._left |= self.offered.keys() - {cursor}
        for line in self.lines:
            if line in self._left and line in self.offered and not offering.get(line, True):
                self._give_way(line)
                self._follow_reference(line)

    def see_saves(self, saved_among):
        """A step that changed nothing to be seen may have saved its line, or not."""
        for line in saved_among(self._idle) if self._idle else ():
            self._save(line)
        self._idle.clear()

    def is_out(self, line):
        return line in self.held or bool(self.drafts[line].since_touched(self.departures[line]))

    def standing(self, line):
        told = [one for one in self.departures[line] if one.is_answered and one.fate == "taken"]
        told = [one for one in told if one.is_form] or told
        return told[-1].listed if told else []

    def last_sent(self, line):
        return next((one.listed for one in reversed(self.departures[line]) if one.may_count), [])

    def workbook_offers(self):
        """The lines that the workbook has changed since they were last taken from it."""
        return {
            line: bids
            for line, bids in self.workbook.items()
            if bids != self.drafts[line].from_workbook
            and Draft(rows_of(bids)).figures != self.drafts[line].figures
        }

    def edit(self, rows, *, insists=False, **details):
        """One step for undo. It touches each line whose bids it changes, or all if it insists."""
        states = {}
        for line, new in rows.items():
            now = self.drafts[line]
            given = {"worst_case": None} | {name: each[line] for name, each in details.items()}
            draft = replace(now, rows=new, **given)
            if insists or draft.figures != now.figures:
                draft = replace(draft, seen=len(self.departures[line]))
            states[line] = self._state(line)._replace(draft=draft)
        self._take_step(states)

    def type_in(self, line, rows):
        self.edit({line: rows}, insists=True)
        self._edited_here.add(line)

    def hold(self, line):
        self._take_step({line: self._state(line)._replace(held=line not in self.held)})

    def release(self, line):
        """Sending a line by itself ends its hold."""
        if line in self.held:
            self._put(line, self._state(line)._replace(held=False))

    def set_reference(self, line, level):
        if level != self.references.get(line):
            draft = self._gently(line, self.drafts[line].counted_from(level))
            self._take_step({line: State(draft, level, line in self.held)})

    def take_offer(self, line):
        if line in self.offered:
            before = self._state(line)
            self._adopt(line)
            gone = len(self.departures[line])
            self._history.append({line: Change(before, self._state(line), gone)})

    def undo(self, lines, *, has_shown):
        """A step that changed nothing to be seen may take a Ctrl+Z, or be passed over."""
        for step in reversed(self._history):
            states = {x: self._undone(x, step.pop(x)) for x in list(step) if x in lines}
            is_seen = any(self._looks(x, one) != self._looks(x) for x, one in states.items())
            for line, state in states.items():
                self._put(line, state)
            if is_seen or (states and not has_shown):
                return is_seen
        return False

    def _undone(self, line, change):
        """It gives back what the step changed. It brings back no line that has gone out since."""
        (before, after, departures), now = change, self._state(line)
        reference = now.reference if before.reference == after.reference else before.reference
        draft = before.draft
        if before.reference != reference:
            draft = draft.as_plain()
        if departures != len(self.departures[line]):
            draft = self._gently(line, draft)
        return State(draft, reference, now.held if before.held == after.held else before.held)

    def _looks(self, line, state=None):
        draft, reference, held = state or self._state(line)
        return draft.rows, draft.since_touched(self.departures[line]), reference, held

    def _state(self, line):
        return State(self.drafts[line], self.references.get(line), line in self.held)

    def _gently(self, line, draft):
        """A change that brings back no line that is withdrawn or overtaken."""
        now, gone = self.drafts[line], self.departures[line]
        is_touched = draft.figures != now.figures and not now.since_touched(gone)
        return replace(draft, seen=len(gone) if is_touched else now.seen)

    def _take_step(self, states):
        gone = self.departures
        step = {x: Change(self._state(x), state, len(gone[x])) for x, state in states.items()}
        self._history.append(step)
        for line, state in states.items():
            self._put(line, state)

    def _put(self, line, state):
        now, shared = self._state(line), self._shared
        if self._looks(line, state) == self._looks(line):
            self.drafts[line] = state.draft
            self._idle.add(line)
            return
        if state.draft.figures != now.draft.figures:
            self._edited_here.add(line)
        if state.reference != now.reference:
            self.references[line] = shared.references[line] = state.reference
        if state.held != now.held:
            for held in (self.held, shared.held):
                (held.add if state.held else held.discard)(line)
        self.drafts[line] = state.draft
        self._save(line)

    def _save(self, line):
        self._read[line] = self._shared.drafts[line] = Saved(self.drafts[line], self.user)
        self.offered.pop(line, None)

    def _give_way(self, line):
        """Undo must not take back what a colleague did."""
        if self.offered[line].figures != self.drafts[line].figures:
            self._forget_history(line)
        self._adopt(line)

    def _adopt(self, line):
        self.drafts[line] = self.offered.pop(line)
        self._edited_here.discard(line)
        self._follow_newer_bids(line)

    def _has_unsent_edits(self, line):
        draft, gone = self.drafts[line], self.departures[line]
        sent = [tuple(sorted(bids)) for bids in (self.standing(line), self.last_sent(line))]
        sent += [one.bids for one in gone if one.bids and not one.is_form][-1:]
        is_withdrawn = gone and not gone[-1].bids and not self.last_sent(line)
        has_gone = draft.is_whole and draft.bids in sent and not is_withdrawn
        has_nothing_to_lose = has_gone or draft.is_blank or draft.since_touched(gone)
        return line in self._edited_here and not has_nothing_to_lose

    def _follow_newer_bids(self, line):
        draft, gone = self.drafts[line], self.departures[line]
        if draft.since_touched(gone) == "overtaken" and draft.has_gone(gone):
            self.drafts[line] = replace(draft, rows=rows_of(self.last_sent(line)))

    def _follow_reference(self, line):
        now = self.drafts[line]
        if (counted := now.counted_from(self.references.get(line))) == now:
            return
        if line in self.offered:  # their reference came with their bids, and moves none of ours
            self.drafts[line] = now.as_plain().counted_from(self.references.get(line))
        elif counted.figures == now.figures:
            self.drafts[line] = counted
        else:
            self._put(line, self._state(line)._replace(draft=self._gently(line, counted)))
            self._forget_history(line)

    def _forget_history(self, line):
        for step in self._history:
            step.pop(line, None)
