"""Quotes typed against the reference, kept at this seat for its next launch.

The journal's draft holds plain quotes, and it decides: these only say how they were typed.
"""

from PySide6.QtCore import QSettings

from desk.ui.rounds.line_card import LineCard, same_bids

_BETWEEN = ";"


def remember(memory: QSettings, key: str, card: LineCard) -> None:
    ladder = card.ladder
    quotes = [one.quote if ladder.notation.is_relative(one) else "" for one in ladder.typed()]
    if not (any(quotes) and card.is_open):
        memory.remove(key)
    elif memory.value(key) != (kept := _BETWEEN.join(quotes)):
        memory.setValue(key, kept)


def recall(memory: QSettings, key: str, card: LineCard) -> None:
    """Not if the draft or the reference has changed meanwhile: a launch never changes a bid."""
    ladder, typed = card.ladder, list(card.ladder.typed())
    for number, quote in enumerate(str(memory.value(key)).split(_BETWEEN)[: len(typed)]):
        if ladder.notation.is_relative(cells := typed[number]._replace(quote=quote)):
            typed[number] = cells
    is_the_draft = same_bids([ladder.notation.to_draft(one) for one in typed], ladder.draft)
    if is_the_draft and card.is_open and ladder.notation.reference is not None:
        ladder.write(typed)
