"""A window's drafts without the window: one history, and lines that stay out."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.domain.core.bids import Cells
from desk.workflows.bidding import bid, kept_drafts
from desk.workflows.bidding.line_draft import Stay, same_bids
from desk.workflows.bidding.open_drafts import OpenDrafts
from desk.workflows.bidding.overview import take_overview
from tests.support.round_screen import LINES, announcement
from tests.support.samples import rows

FIRST, SECOND = TWO = LINES[:2]
_lines = st.sampled_from(TWO)
_cells = st.builds(
    Cells, st.sampled_from(["", "+4", "-2", "99,5", "x"]), st.sampled_from(["", "5m", "20m"])
)
_rows = st.lists(_cells, max_size=3)
_steps = st.one_of(
    st.tuples(st.just("write"), st.dictionaries(_lines, _rows, min_size=1)),
    st.tuples(st.just("type"), _lines, _rows),
    st.tuples(st.just("reference"), _lines, st.sampled_from([None, "99.40", "99.62"])),
    st.tuples(st.just("hold"), _lines, st.booleans()),
)


@pytest.fixture
def day(bank):
    bank.deliver(*map(announcement, range(2)))
    return bank


def opened(bank, drafts=None, cursor_in=""):
    drafts = drafts or OpenDrafts(in_millions=False)
    drafts.follow(take_overview(bank.desk), bank.clock(), cursor_in)
    return drafts


def save(bank, drafts):
    for line in sorted(drafts.unsaved):
        kept_drafts.keep_whole(bank.desk, line, drafts.start_saving(line))
        drafts.finish_saving(line)


def take(drafts, step, now):
    match step:
        case "write", typed:
            drafts.write(typed)
        case "type", line, typed:
            drafts.type_in(line, typed, object())
        case "reference", line, level:
            drafts.set_reference(line, level and Decimal(level), now)
        case "hold", line, held:
            drafts.hold(line, held=held)


def both(drafts):
    return [drafts.draft(line) for line in TWO]


@given(st.lists(_steps, max_size=8))
def test_undo_gives_back_each_earlier_state_and_redo_each_later_one(day, steps):
    drafts = opened(day)
    states = [both(drafts)]
    for step in steps:
        take(drafts, step, day.clock())
        states += [both(drafts)] if both(drafts) != states[-1] else []
    for state in states[-2::-1]:
        drafts.undo(TWO)
        assert both(drafts) == state
    assert drafts.undo(TWO) == []
    for state in states[1:]:
        drafts.redo(TWO)
        assert both(drafts) == state


@settings(max_examples=25)
@given(st.lists(_steps, max_size=6))
def test_another_window_opens_on_the_same_bids_reference_and_hold(day, steps):
    drafts = opened(day)
    for step in steps:
        take(drafts, step, day.clock())
    save(day, drafts)
    for ours, theirs in zip(both(drafts), both(opened(day)), strict=True):
        assert same_bids(ours.rows, theirs.rows)
        assert (ours.reference, ours.held) == (theirs.reference, theirs.held)


def test_a_save_of_rows_does_not_lift_a_hold_that_it_has_not_seen(day):
    here, there = opened(day), opened(day)
    here.write({FIRST: rows("99.50 5m")})
    there.hold(FIRST, held=True)
    save(day, there)
    save(day, here)
    assert opened(day, here).draft(FIRST).stay(day.dossier(FIRST)) is Stay.HELD


def test_undo_does_not_take_back_a_colleagues_edit(day):
    here, there = opened(day), opened(day)
    here.write({FIRST: rows("99.50 5m"), SECOND: rows("99.60 5m")})
    save(day, here)
    opened(day, there).write({FIRST: rows("99.40 9m")})
    save(day, there)
    assert opened(day, here).undo(TWO) == [SECOND]
    assert here.draft(FIRST).rows == tuple(rows("99.40 9m"))


def test_a_draft_that_a_release_stored_is_withdrawn_if_it_is_the_older(day):
    day.place(FIRST, "99.50 5m")
    day.clock.advance(5)
    with day.desk.write() as writer:
        writer.save_draft(FIRST, rows("99.50 5m"))
    assert opened(day).draft(FIRST).stay(day.dossier(FIRST)) is None
    day.clock.advance(5)
    bid.send(day.desk, bid.review_withdrawal(day.desk, FIRST))
    assert opened(day).draft(FIRST).stay(day.dossier(FIRST)) is Stay.WITHDRAWN


@pytest.mark.parametrize("is_answered", [True, False])
def test_an_emptied_grid_gives_way_to_a_colleagues_draft_under_the_cursor(day, is_answered):
    day.place(FIRST, "99,50 20m")
    (day.place if is_answered else day.submit)(FIRST, "99,52 20m")
    ours, theirs = opened(day), opened(day)
    for typed in (rows("99,54 20m"), ()):
        ours.write({FIRST: typed})
        save(day, ours)
    opened(day, theirs).write({FIRST: rows("99,56 30m")})
    save(day, theirs)
    assert opened(day, ours, cursor_in=FIRST).offer(FIRST) is None
    assert same_bids(ours.draft(FIRST).rows, rows("99,56 30m"))
