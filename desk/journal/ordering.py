"""The order in which a subject's events happened, where the journal has them in another.

An event that is put back goes at the journal's end, after others that came later. An event of the
kind `REORDERED` then lists the numbers of those that came first. A history is given in that order,
with its numbers dealt out again, so that no reader need know of it.
"""

from collections.abc import Sequence

from desk.journal.records import EVENT_NUMBERS, Action, Event


def as_they_happened(events: Sequence[Event]) -> list[Event]:
    """The events of one subject, oldest first, each under its own number."""
    found: list[Event] = []
    for event in events:
        if event.action == Action.REORDERED:
            first = {seq: place for place, seq in enumerate(event.detail["order"])}
            found.sort(key=lambda one: first.get(one.seq, len(first)))
        found.append(event)
    return found


def renumbered(events: list[Event]) -> list[Event]:
    """The events of any subjects, which must be in the order of their numbers."""
    subjects = {event.subject for event in events if event.action == Action.REORDERED}
    if not subjects:
        return events
    found = [event for event in events if event.subject not in subjects]
    for subject in subjects:
        own = [event for event in events if event.subject == subject]
        new: dict[int, int] = {}  # by stored number, of the events so far
        for place, event in zip(own, as_they_happened(own), strict=True):
            named = {
                key: max((to for old, to in new.items() if old <= event.detail[key]), default=0)
                for key in EVENT_NUMBERS
                if key in event.detail
            }
            found.append(event._replace(seq=place.seq, detail={**event.detail, **named}))
            new[event.seq] = place.seq
    return sorted(found, key=lambda event: event.seq)
