"""The drafts that one window has open: its edits, their one history, and colleagues' changes."""

import uuid
from collections import deque
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Cells
from desk.journal.records import Author
from desk.workflows.bidding.kept_drafts import Save
from desk.workflows.bidding.line_draft import (
    DraftSource,
    LineDraft,
    departure_references,
    has_left,
    restored,
    same_bids,
)
from desk.workflows.bidding.notation import Notation
from desk.workflows.bidding.overview import Overview
from desk.workflows.tables.market_levels import MarketLevel

_MOST_UNDONE = 100


class ColleaguesDraft(NamedTuple):
    """A draft that was saved in another window, and its editor."""

    draft: LineDraft
    editor: Author


class _Change(NamedTuple):
    before: LineDraft
    after: LineDraft
    gone: frozenset[str]  # what had left for the line by then


_Step = dict[str, _Change]  # by auction


@dataclass
class _Line:
    dossier: Dossier
    notation: Notation
    own: LineDraft = field(default_factory=LineDraft)
    shown: LineDraft = field(default_factory=LineDraft)  # `own`, or the newer bids that it follows
    stored: object = None  # the journal's draft, as this window last took or overwrote it
    editor: Author | None = None  # of that draft, if it was made elsewhere
    offer: ColleaguesDraft | None = None
    saves: list[str] = field(default_factory=list)  # this window's, latest last
    matched: dict[str, str] = field(default_factory=dict)  # workbooks that no save has noted yet
    saving: int = 0  # saves under way
    is_edited_here: bool = False
    sets_hold: bool = False  # the next save does
    sets_reference: bool = False
    awaits_reference: bool = False  # the overview has yet to show the one typed here
    just_sent: frozenset[str] = frozenset()  # from here, which the overview may not show yet

    @property
    def gone(self) -> frozenset[str]:
        return departure_references(self.dossier) | self.just_sent

    @property
    def is_out(self) -> bool:
        """Whether the draft is withdrawn or overtaken, regardless of any hold."""
        return self.shown.left_behind(self.dossier) is not None

    def put(self, draft: LineDraft) -> None:
        self.own, self.notation = draft, replace(self.notation, reference=draft.level)
        self.shown = draft.following(self.dossier, self.notation)


class OpenDrafts:
    def __init__(self, in_millions: bool) -> None:
        self.unsaved: set[str] = set()
        self._in_millions, self._overview = in_millions, Overview()
        self._lines: dict[str, _Line] = {}
        self._done: deque[_Step] = deque(maxlen=_MOST_UNDONE)
        self._undone: deque[_Step] = deque(maxlen=_MOST_UNDONE)
        self._typing_in: object = None

    def knows(self, auction_id: str) -> bool:
        dossier = self._overview.dossiers.get(auction_id)
        return auction_id in self._lines or bool(dossier and dossier.auction)

    def draft(self, auction_id: str) -> LineDraft:
        return self._line(auction_id).shown

    def notation(self, auction_id: str) -> Notation:
        return self._line(auction_id).notation

    def offer(self, auction_id: str) -> ColleaguesDraft | None:
        return self._line(auction_id).offer

    def editor(self, auction_id: str) -> Author | None:
        return self._line(auction_id).editor

    def follows_newer_bids(self, auction_id: str) -> bool:
        line = self._line(auction_id)
        return line.shown is not line.own

    def has_history(self, auction_ids: Collection[str]) -> bool:
        return any(not step.keys().isdisjoint(auction_ids) for step in self._done)

    def as_meant_now(self, auction_id: str) -> LineDraft:
        """The draft without whatever keeps it out of its round, for a line sent by itself."""
        line = self._line(auction_id)
        return replace(line.shown, held=False, seen=line.gone)

    def follow(self, overview: Overview, now: datetime, cursor_in: str = "") -> None:
        """Brings the drafts up to date with the journal.

        In the line `cursor_in`, a colleague's draft does not replace unsent edits.
        """
        self._overview = overview
        for name, line in self._lines.items():
            if (dossier := overview.dossiers.get(name)) and dossier.auction:
                self._follow(line, dossier, now, is_guarded=name == cursor_in)

    def type_in(self, auction_id: str, typed: Sequence[Cells], cell: object) -> None:
        """Takes a keystroke's rows. All the keys of one visit to a cell are one step of undo."""
        line = self._line(auction_id)
        after = replace(line.shown.with_typed(line.notation, typed), seen=line.gone)
        if self._typing_in == (cell, line.gone) and self._done and auction_id in self._done[-1]:
            step = self._done[-1]
            step[auction_id] = step[auction_id]._replace(after=after)
            self._put(auction_id, after)
        else:
            self._take_step({auction_id: after})
            self._typing_in = cell, line.gone

    def tidy(self, auction_id: str, typed: Sequence[Cells]) -> None:
        """Rewrites the same bids as the desk writes them, once the cursor has left a cell."""
        line, self._typing_in = self._line(auction_id), None
        if line.shown is line.own:
            line.put(replace(line.own, typed=tuple(typed)))

    def write(
        self,
        typed: Mapping[str, Sequence[Cells]],
        source: DraftSource = DraftSource.TYPED,
        *,
        insists: bool = False,
        markets: Mapping[str, MarketLevel] | None = None,
        **details: Mapping[str, object],
    ) -> None:
        """Replaces the rows of several lines, as one step of undo.

        A line whose bids stay the same is not touched, unless the trader `insists`. Each of
        `details` names a field of the drafts, and gives its value for each line. `markets` are part
        of the same step, and may be for other lines too.
        """
        changed = {}
        for name, rows in typed.items():
            line = self._line(name)
            after = line.shown.with_typed(line.notation, rows, source)
            after = replace(after, **{key: each[name] for key, each in details.items()})  # type: ignore[arg-type]
            is_touched = insists or not same_bids(after.rows, line.shown.rows)
            changed[name] = replace(after, seen=line.gone) if is_touched else after
        for name, market in (markets or {}).items():
            line = self._line(name)
            after = replace(changed.get(name, line.shown), market=market)
            level = market.level if after.reference is None else after.level
            changed[name] = after.counted_from(replace(line.notation, reference=level))
        self._take_step(changed)

    def set_reference(self, auction_id: str, level: Decimal | None, now: datetime) -> None:
        line = self._line(auction_id)
        if level != line.shown.reference:
            self._take_step({auction_id: _counted(line, level, level, now)})

    def hold(self, auction_id: str, *, held: bool) -> None:
        self._take_step({auction_id: replace(self.draft(auction_id), held=held)})

    def note_workbook(self, auction_id: str, name: str, digest: str) -> None:
        """Notes that the line already holds what a workbook gives. The next edit saves the note."""
        line = self._line(auction_id)
        line.matched[name] = digest
        line.put(replace(line.own, workbooks={**line.own.workbooks, name: digest}))

    def note_sent(self, auction_id: str, reference: str, *, releases: bool) -> None:
        line = self._line(auction_id)
        line.just_sent |= {reference}
        if releases and line.shown.held:
            self._put(auction_id, replace(line.shown, held=False))

    def take_offer(self, auction_id: str) -> None:
        if offer := (line := self._line(auction_id)).offer:
            self._done.append({auction_id: _Change(line.shown, offer.draft, line.gone)})
            self._adopt(line, offer)

    def undo(self, auction_ids: Collection[str]) -> list[str]:
        """Undoes the last step in these lines, and gives the lines that it changed."""
        return self._reverse(self._done, self._undone, auction_ids)

    def redo(self, auction_ids: Collection[str]) -> list[str]:
        return self._reverse(self._undone, self._done, auction_ids)

    def start_saving(self, auction_id: str) -> Save:
        line, token = self._line(auction_id), uuid.uuid4().hex
        self.unsaved.discard(auction_id)
        line.saves.append(token)
        line.saving += 1
        line.matched = {}
        state = {**line.own.state(line.notation), "save": token}
        save = Save(line.own.rows, state, line.sets_hold, line.sets_reference, line.own.reference)
        line.sets_hold = line.sets_reference = False
        return save

    def finish_saving(self, auction_id: str, failed: Save | None = None) -> None:
        line = self._line(auction_id)
        line.saving -= 1
        if failed:
            self.unsaved.add(auction_id)
            line.sets_hold |= failed.sets_hold
            line.sets_reference |= failed.sets_reference

    def _line(self, auction_id: str) -> _Line:
        if auction_id not in self._lines:
            dossier = self._overview.dossiers[auction_id]
            line = self._lines[auction_id] = _Line(dossier, self._notation_in_force(dossier))
            line.put(self._stored_draft(dossier))
            if stored := self._overview.drafts.get(auction_id):
                line.stored, line.editor = self._stored(auction_id), stored.editor
        return self._lines[auction_id]

    def _notation_in_force(self, dossier: Dossier) -> Notation:
        assert dossier.auction
        reference = self._overview.guard.references.get(dossier.id)
        return Notation(dossier.auction, reference.level if reference else None, self._in_millions)

    def _stored(self, auction_id: str) -> object:
        return self._overview.drafts.get(auction_id), self._overview.draft_states.get(auction_id)

    def _stored_draft(self, dossier: Dossier) -> LineDraft:
        stored, states = self._overview.drafts.get(dossier.id), self._overview.draft_states
        notation = self._notation_in_force(dossier)
        return restored(stored, states.get(dossier.id, {}), dossier, notation)

    def _follow(self, line: _Line, dossier: Dossier, now: datetime, *, is_guarded: bool) -> None:
        name, in_force = dossier.id, self._notation_in_force(dossier)
        if dossier is not line.dossier:
            line.dossier, line.notation = dossier, replace(in_force, reference=line.own.level)
            line.put(line.own)
        if name in self.unsaved or line.saving:
            return
        stored, state = self._overview.drafts.get(name), self._overview.draft_states.get(name, {})
        if line.saves and state.get("save") == line.saves[-1]:
            line.offer, line.awaits_reference = None, False
            _follow_hold(line, state["held"])
        elif stored and state.get("save") not in line.saves and self._stored(name) != line.stored:
            theirs = ColleaguesDraft(self._stored_draft(dossier), stored.editor)
            line.awaits_reference = False
            is_same = same_bids(theirs.draft.rows, line.shown.rows)
            if is_guarded and _has_unsent_edits(line) and not is_same:
                line.offer = theirs
                _follow_hold(line, theirs.draft.held)
            else:
                self._adopt(line, theirs)
                if not is_same:
                    self._forget_history(name)
        if not line.awaits_reference:
            self._follow_reference(line, in_force.reference, now)

    def _follow_reference(self, line: _Line, level: Decimal | None, now: datetime) -> None:
        """Follows a change of the line's reference. Only one that somebody typed moves a bid."""
        name, typed, before = line.dossier.id, line.dossier.reference, line.own
        if typed is None and before.market:
            level = before.market.level
        if (typed, level) == (before.reference, before.level):
            return
        if typed not in (None, before.reference) and not line.offer:
            after = _counted(line, typed, level, now)
            if not same_bids(after.rows, line.shown.rows):
                self.unsaved.add(name)
                self._forget_history(name)
        else:
            after = before.counted_from(replace(line.notation, reference=level))
        line.put(replace(after, reference=typed))

    def _adopt(self, line: _Line, theirs: ColleaguesDraft) -> None:
        workbooks = {**line.matched, **theirs.draft.workbooks}
        line.put(replace(theirs.draft, workbooks=workbooks))
        line.stored, line.editor = self._stored(line.dossier.id), theirs.editor
        line.offer, line.saves, line.is_edited_here = None, [], False

    def _forget_history(self, auction_id: str) -> None:
        """Drops the line's undo history, so that undo cannot take back a colleague's edit."""
        for steps in (self._done, self._undone):
            for step in steps:
                step.pop(auction_id, None)

    def _take_step(self, drafts: Mapping[str, LineDraft]) -> None:
        lines = {name: self._line(name) for name in drafts}
        step = {
            name: _Change(line.shown, drafts[name], line.gone)
            for name, line in lines.items()
            if drafts[name] != line.shown
        }
        self._typing_in = None
        if step:
            self._done.append(step)
            self._undone.clear()
        for name, change in step.items():
            self._put(name, change.after)

    def _put(self, auction_id: str, draft: LineDraft) -> None:
        line = self._line(auction_id)
        line.sets_hold |= draft.held != line.own.held
        if draft.reference != line.own.reference:
            line.sets_reference = line.awaits_reference = True
        line.is_edited_here |= not same_bids(draft.rows, line.shown.rows)
        line.stored, line.editor, line.offer = self._stored(auction_id), None, None
        line.put(draft)
        self.unsaved.add(auction_id)

    def _reverse(
        self, source: deque[_Step], target: deque[_Step], names: Collection[str]
    ) -> list[str]:
        self._typing_in, reversal = None, {}
        for step in reversed(source):
            for name in [name for name in step if name in names]:
                line = self._line(name)
                if (before := _undone(line, step.pop(name))) != line.shown:
                    reversal[name] = _Change(line.shown, before, line.gone)
                    self._put(name, before)
            if reversal:
                target.append(reversal)
                break
        return list(reversal)


def _has_unsent_edits(line: _Line) -> bool:
    bids = [bid for bid in line.shown.bids(line.notation.auction) if bid]
    has_gone = len(bids) == sum(not row.blank for row in line.shown.rows) and has_left(
        line.dossier, bids
    )
    return line.is_edited_here and not (has_gone or line.is_out or line.shown.is_blank)


def _follow_hold(line: _Line, held: bool) -> None:
    if held != line.own.held:
        line.put(replace(line.own, held=held))


def _counted(line: _Line, typed: Decimal | None, level: Decimal | None, now: datetime) -> LineDraft:
    """The draft under a new reference level.

    Relative quotes follow it, but keep their figures if the level is removed or bidding has closed.
    """
    notation, before = replace(line.notation, reference=level), line.shown
    if level is None or not line.dossier.is_open(now):
        return replace(before.counted_from(notation), reference=typed)
    after = replace(before.with_typed(notation, before.typed, before.source), reference=typed)
    is_touched = not (line.is_out or same_bids(after.rows, before.rows))
    return replace(after, seen=line.gone) if is_touched else after


def _undone(line: _Line, change: _Change) -> LineDraft:
    """The draft as it was before the change, but with any later withdrawal or colleague's hold."""
    before, now = change.before, line.shown
    if before.held == change.after.held:
        before = replace(before, held=now.held)
    if before.market == change.after.market:
        before = replace(before, market=now.market)
    takes_back_a_market = before.market != now.market and before.reference == now.reference
    if before.reference == change.after.reference and not takes_back_a_market:
        before = replace(before.counted_from(line.notation), reference=now.reference)
    if change.gone == line.gone:
        return before
    is_touched = not (line.is_out or same_bids(before.rows, now.rows))
    return replace(before, seen=line.gone if is_touched else now.seen)
