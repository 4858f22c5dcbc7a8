"""What every layout draws with: the form's values, ruled tables and the signature's box."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Paragraph, Table

from forms.typeset import (
    JUSTIFIED,
    LEFT,
    REGULAR,
    italian_date,
    markup,
    printable,
    style,
    text,
)
from forms.wording import PLACEHOLDER, Block, Wording

MARGIN = 20 * mm
WIDTH = A4[0] - 2 * MARGIN
BLANK = "." * 40


class Box(NamedTuple):
    """In points from the bottom left of a page; pages count from 0."""

    page: int
    left: float
    bottom: float
    right: float
    top: float


class SignatureBox(Flowable):  # type: ignore[misc]
    """Notes where it lands, so that a digital signature can go in the same place."""

    def __init__(self, width: float, height: float, *, ruled: bool = False) -> None:
        super().__init__()
        self.width, self.height, self._ruled = width, height, ruled
        self.placed = Box(0, 0, 0, 0, 0)

    def draw(self) -> None:
        x, y = self.canv.absolutePosition(0, 0)
        self.placed = Box(self.canv.getPageNumber() - 1, x, y, x + self.width, y + self.height)
        if self._ruled:
            self.canv.setLineWidth(0.6)
            self.canv.line(0, 0, self.width, 0)


class Struck(Flowable):  # type: ignore[misc]
    """A line through an unused cell, so that nothing can be added after signing."""

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, 2
        return self.width, self.height

    def draw(self) -> None:
        self.canv.setLineWidth(1.4)
        self.canv.line(0, 1, self.width, 1)


class Tick(Flowable):  # type: ignore[misc]
    def __init__(self, ticked: bool) -> None:
        super().__init__()
        self.width = self.height = 10
        self._ticked = ticked

    def draw(self) -> None:
        canvas: Canvas = self.canv
        canvas.setLineWidth(0.9)
        canvas.rect(0, -2, 10, 10)
        if self._ticked:
            canvas.lines([(2, 0, 8, 6), (2, 6, 8, 0)])


def table(
    rows: Sequence[Sequence[object]],
    widths: Sequence[float],
    *commands: tuple[object, ...],
    least_height: float = 0,
    padding: float = 0,
) -> Table:
    everywhere = ((0, 0), (-1, -1))
    base = [
        ("FONT", *everywhere, REGULAR),
        ("VALIGN", *everywhere, "MIDDLE"),
        *((f"{side}PADDING", *everywhere, padding) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *everywhere, 2) for side in ("TOP", "BOTTOM")),
    ]
    heights = [least_height] * len(rows)
    return Table(rows, widths, style=[*base, *commands], hAlign="LEFT", minRowHeights=heights)


def grid(
    rows: Sequence[Sequence[object]],
    widths: Sequence[float],
    *commands: tuple[object, ...],
    least_height: float = 0,
) -> Table:
    """Ruled thickly enough to survive a fax."""
    lines = ("GRID", (0, 0), (-1, -1), 1, "black")
    return table(rows, widths, lines, *commands, least_height=least_height, padding=6)


@dataclass
class Sheet:
    """A value that is absent prints as a space to fill in by hand."""

    wording: Wording
    values: Mapping[str, Any]
    signature: SignatureBox = field(default_factory=lambda: SignatureBox(0, 0))

    def __getitem__(self, name: str) -> str:
        value = self.values.get(name)
        if value is None:
            return ""
        return italian_date(value) if isinstance(value, dt.date) else printable(str(value), name)

    def paragraph(self, block: Block, size: float = 11, *, justified: bool = True) -> Paragraph:
        source = printable(block.text, f"{self.wording.name}.{block.id}")
        filled = PLACEHOLDER.sub(
            lambda found: f"<b>{markup(self[found[1]])}</b>" if self[found[1]] else BLANK,
            markup(source),
        )
        shape = style(size, False, JUSTIFIED if justified else LEFT, 6 * mm if block.mark else 0)
        return Paragraph(filled, shape, bulletText=block.mark or None)

    def labelled(self, block: Block, *, filled: bool = True, width: float = WIDTH) -> Table:
        rows = [
            [text(label, 10), text(self[name.strip("{}")] if filled else "", bold=True)]
            for label, name in block.labels
        ]
        rule = ("LINEBELOW", (1, 0), (1, -1), 0.4, "black")
        room = ("TOPPADDING", (0, 0), (-1, -1), 3)
        gap = ("RIGHTPADDING", (0, 0), (0, -1), 6)
        return table(rows, [50 * mm, width - 50 * mm], rule, room, gap)

    def signature_box(self, width: float, height: float, *, ruled: bool = False) -> SignatureBox:
        self.signature = SignatureBox(width, height, ruled=ruled)
        return self.signature
